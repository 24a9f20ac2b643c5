//! Gives the base's exact bytes back to what neither side changed, so that git shows a small diff for a flat
//! file. This works on *units*: paragraphs, and tables and their rows, columns and cells.

use std::collections::VecDeque;

use super::cell::CELL;
use super::grid::{COLUMN, ROW, TABLE};
use super::ids::ID_ATTRIBUTES;
use super::markup::OdfElement;
use super::text::OdfText;
use crate::hash::{self, Map};
use crate::office::flow::Flow;
use crate::office::tree::Element;

/// The units of the base that are not used up yet, by their [`digest`], in the order of the document.
struct Originals<'a>(Map<u64, VecDeque<&'a Element>>);

/// `quiet_base` is `base` without the noise of saving. It has the same units in the same order.
pub fn restore(merged: &mut Element, quiet_base: &Element, base: &Element) {
    // The ids have been replaced everywhere else, so a unit that holds one cannot come back as it was.
    let has_ids = |unit: &Element| {
        unit.all().flat_map(Element::attributes).any(|(name, _)| ID_ATTRIBUTES.contains(&name))
    };
    let mut originals = Originals(Map::default());
    for (quiet, original) in units(quiet_base).zip(units(base)).filter(|(_, original)| !has_ids(original)) {
        originals.0.entry(digest(quiet)).or_default().push_back(original);
    }
    originals.restore_in(merged);
}

fn is_unit(element: &Element) -> bool {
    element.is_paragraph() || matches!(&*element.name, TABLE | ROW | CELL | COLUMN)
}

fn units(tree: &Element) -> impl Iterator<Item = &Element> {
    tree.all().filter(|element| is_unit(element))
}

/// A hash of the unit that does not depend on how its text is cut into spans.
fn digest(unit: &Element) -> u64 {
    let mut bare = unit.clone();
    let flow = Flow::strip::<OdfText>(&mut bare);
    hash::of((bare.source(), flow.digest()))
}

impl<'a> Originals<'a> {
    fn take(&mut self, unit: &Element) -> Option<&'a Element> {
        self.0.get_mut(&digest(unit))?.pop_front()
    }

    fn restore_in(&mut self, element: &mut Element) {
        if is_unit(element)
            && let Some(original) = self.take(element)
        {
            // The units inside it are used up too, so that their twins further on get their own bytes.
            for inner in units(element).skip(1) {
                self.take(inner);
            }
            *element = original.clone();
        } else {
            for child in element.elements_mut() {
                self.restore_in(child);
            }
        }
    }
}
