//! Helps to merge two sides' changes to one style.

use std::collections::BTreeMap;

use super::markup::OdfElement;
use crate::hash::Set;
use crate::office::properties::{self, Merged};
use crate::office::tree::Element;
use crate::sides::{Side, Three};

/// Each of these sets all four edges. A save uses it where they are equal, and names each edge otherwise.
const SHORTHANDS: [&str; 4] = ["fo:margin", "fo:padding", "fo:border", "style:border-line-width"];
const EDGES: [&str; 4] = ["top", "bottom", "left", "right"];

/// The style with `fo:padding` spelled as `fo:padding-top` and so on, so that each edge merges by itself.
pub fn without_shorthands(style: &Element) -> Element {
    let mut style = style.clone();
    style.walk(&mut |holder| {
        for shorthand in SHORTHANDS {
            let Some(value) = holder.remove(shorthand) else { continue };
            for name in EDGES.map(|edge| format!("{shorthand}-{edge}")) {
                if holder.get(&name).is_none() {
                    holder.set(&name, &value);
                }
            }
        }
    });
    style
}

/// Merges a style whose properties lie at several depths, as those of a page layout or a list style do.
pub fn nested(versions: Three<&Element>) -> Merged<Element> {
    merge(versions.map(without_shorthands).each_ref())
}

fn key_of(child: &Element) -> (&str, Option<&str>) {
    (&child.name, child.get("text:level"))
}

fn merge(versions: Three<&Element>) -> Merged<Element> {
    let attributes = versions.map(|element| element.attributes().collect::<BTreeMap<&str, &str>>());
    let Merged { value: attributes, mut is_contested } = properties::merge(attributes.each_ref());
    let mut merged = Element::new(&versions.ours.name);
    for (name, value) in attributes {
        merged.set(name, value);
    }
    let mut seen = Set::default();
    let children = versions.ours.elements().chain(versions.theirs.elements());
    for key in children.map(key_of).filter(|key| seen.insert(*key)) {
        let namesakes =
            versions.map(|parent| parent.elements().filter(|child| key_of(child) == key).collect());
        let children = merge_namesakes(namesakes);
        is_contested |= children.is_contested;
        merged = merged.with_children(children.value);
    }
    Merged { value: merged, is_contested }
}

/// Merges lists that count as one value each, such as the columns of a page or the conditions of a cell.
pub fn as_one(versions: Three<Vec<&Element>>) -> Merged<Vec<Element>> {
    let meanings = versions.each_ref().map(|own| own.iter().map(|child| child.meaning()).collect::<Vec<_>>());
    let winner = meanings.winner_by(|a, b| a == b);
    let value = versions[winner.unwrap_or(Side::Ours)].iter().copied().cloned().collect();
    Merged { value, is_contested: winner.is_none() }
}

fn merge_namesakes(versions: Three<Vec<&Element>>) -> Merged<Vec<Element>> {
    let whole = as_one(versions.clone());
    match (&versions.base[..], &versions.ours[..], &versions.theirs[..]) {
        ([] | [_], [ours], [theirs]) if whole.is_contested => {
            let empty = Element::new(&ours.name);
            let merged =
                merge(Three { base: versions.base.first().copied().unwrap_or(&empty), ours, theirs });
            Merged { value: vec![merged.value], is_contested: merged.is_contested }
        }
        _ => whole,
    }
}
