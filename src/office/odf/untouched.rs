//! Gives what neither side changed the base's bytes back, noise and all, so that flat files keep small diffs.

use std::collections::VecDeque;

use super::formatting::Flow;
use super::ids::STABILISED;
use super::tree::Element;
use crate::hash::{self, Map};

fn is_unit(element: &Element) -> bool {
    element.is_paragraph()
        || matches!(
            &*element.name,
            "table:table" | "table:table-row" | "table:table-cell" | "table:table-column"
        )
}

fn units(tree: &Element) -> impl Iterator<Item = &Element> {
    tree.all().filter(|element| is_unit(element))
}

/// The same however spans are cut. Those that only carried an rsid have lost their style by now.
fn digest(unit: &Element) -> u64 {
    let mut holder = Element::default().holding([unit.clone()]);
    let flow = Flow::strip(&mut holder);
    hash::of((holder.source(), flow.digest()))
}

/// `quiet_base` is `base` without save noise, and has the same units in the same order.
pub fn restore(merged: &mut Element, quiet_base: &Element, base: &Element) {
    let has_ids =
        |unit: &Element| unit.all().flat_map(Element::attributes).any(|found| STABILISED.contains(&found.0));
    let mut originals: Map<u64, VecDeque<&Element>> = Map::default();
    for (quiet, original) in units(quiet_base).zip(units(base)).filter(|pair| !has_ids(pair.1)) {
        originals.entry(digest(quiet)).or_default().push_back(original);
    }
    visit(merged, &mut |unit| originals.get_mut(&digest(unit))?.pop_front().cloned());
}

fn visit(element: &mut Element, next_original: &mut dyn FnMut(&Element) -> Option<Element>) {
    match is_unit(element).then(|| next_original(element)).flatten() {
        Some(original) => {
            // Its parts are used up too, so that their look-alikes further on get their own bytes.
            units(element).skip(1).for_each(|inner| _ = next_original(inner));
            *element = original;
        }
        None => element.elements_mut().for_each(|child| visit(child, next_original)),
    }
}
