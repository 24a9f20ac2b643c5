//! Gives the base's exact bytes back to what neither side changed, so that git shows a small diff for a flat
//! file. This works on *units*: paragraphs, and tables and their rows, columns and cells.

use std::collections::VecDeque;

use super::cell::CELL;
use super::grid::{COLUMN, ROW, TABLE};
use super::markup::{CHANGES, OdfElement};
use super::noise::{has_made_up_id, is_index};
use super::text::OdfText;
use crate::hash::{self, Map};
use crate::office::flow::Flow;
use crate::office::tree::{Element, Node};

/// The units of the base that are not used up yet, by their [`digest`], in the order of the document.
struct Originals<'a>(Map<u64, VecDeque<&'a Element>>);

/// The base of a flat file, as it was read and without the noise of saving.
pub struct Bases {
    pub original: Element,
    pub quiet: Element,
}

pub fn restore(merged: &mut Element, Bases { original: base, quiet: quiet_base }: &Bases) {
    let mut originals = Originals(Map::default());
    for (quiet, original) in units(quiet_base).zip(units(base)).filter(|(_, original)| !has_ids(original)) {
        originals.0.entry(digest(quiet)).or_default().push_back(original);
    }
    originals.restore_in(merged);
}

/// The ids have been replaced everywhere else, so a unit that holds one cannot come back as it was.
fn has_ids(unit: &Element) -> bool {
    unit.all().any(has_made_up_id)
}

fn is_unit(element: &Element) -> bool {
    element.is_paragraph() || matches!(&*element.name, TABLE | ROW | CELL | COLUMN)
}

/// Lowering rewrites indexes and takes out the list of changes. The other units stay, in their order.
fn units(tree: &Element) -> impl Iterator<Item = &Element> {
    let mut stack = vec![tree];
    let all = std::iter::from_fn(move || {
        let next = stack.pop()?;
        if !is_index(next) && next.name != CHANGES {
            stack.extend(next.children.iter().rev().filter_map(Node::element));
        }
        Some(next)
    });
    all.filter(|element| is_unit(element))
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
            && !has_ids(element)
            && let Some(original) = self.take(element)
        {
            // The units inside it are used up too, so that their twins further on get their own bytes.
            for inner in units(element).skip(1) {
                self.take(inner);
            }
            *element = original.clone();
        } else if !is_index(element) && element.name != CHANGES {
            for child in element.elements_mut() {
                self.restore_in(child);
            }
        }
    }
}
