//! Gives a paragraph, a row or a table its own bytes back, if it means the same as one of ours or of theirs.

use crate::hash::Map;
use crate::office::ooxml::word::markup::{FALLBACK, PARAGRAPH, ROW, TABLE};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::tree::Element;
use crate::sequence;
use crate::sides::Role;

fn is_unit(element: &Element) -> bool {
    matches!(&*element.name, PARAGRAPH | ROW | TABLE | "w:sdt")
}

fn is_searched(element: &Element) -> bool {
    element.name != FALLBACK && !element.holds_version(Role::Base)
}

/// In the order of the document, each before those within it.
fn units(parent: &Element) -> Vec<&Element> {
    fn collect<'a>(parent: &'a Element, found: &mut Vec<&'a Element>) {
        for child in parent.elements().filter(|child| is_searched(child)) {
            found.extend(is_unit(child).then_some(child));
            collect(child, found);
        }
    }
    let mut found = Vec::new();
    collect(parent, &mut found);
    found
}

/// The first of the `sides` that has a unit gives it.
pub fn restore(merged: &mut Element, sides: &[&Element]) {
    let wanted: Vec<u64> = units(merged).into_iter().map(meaning).collect();
    let mut originals: Vec<Option<&Element>> = vec![None; wanted.len()];
    let mut anywhere: Map<u64, &Element> = Map::default();
    for side in sides {
        let own = units(side);
        let meanings: Vec<u64> = own.iter().map(|unit| meaning(unit)).collect();
        // Empty paragraphs all mean the same, so their order must tell which is which.
        for (in_merged, in_side) in sequence::common(&wanted, &meanings) {
            originals[in_merged].get_or_insert(own[in_side]);
        }
        for (meaning, unit) in meanings.into_iter().zip(own) {
            anywhere.entry(meaning).or_insert(unit);
        }
    }
    let moved_or_in_place =
        |(original, meaning): (Option<_>, _)| original.or_else(|| anywhere.get(&meaning).copied());
    replace(merged, &mut originals.into_iter().zip(wanted).map(moved_or_in_place));
}

fn replace(parent: &mut Element, originals: &mut dyn Iterator<Item = Option<&Element>>) {
    for child in parent.elements_mut().filter(|child| is_searched(child)) {
        if is_unit(child)
            && let Some(original) = originals.next().flatten()
        {
            for _ in units(child) {
                originals.next();
            }
            child.clone_from(original);
        } else {
            replace(child, originals);
        }
    }
}
