//! Finds and adds the children of an element, and keeps their order and count true.

use indexmap::IndexMap;

use super::schema::{self, key_of, order_in, rank_in};
use crate::hash::Map;
use crate::office::ooxml::excel::markup::{ExcelElement, recount};
use crate::office::tree::{Element, Node};

/// The children by their keys. If two have one key, the second gets a number.
pub fn children_by_key(parent: &Element) -> IndexMap<String, &Element> {
    let mut seen: Map<String, usize> = Map::default();
    let numbered = parent.elements().map(|child| {
        let key = key_of(child);
        let count = seen.entry(key.clone()).and_modify(|count| *count += 1).or_insert(1);
        (if *count == 1 { key } else { format!("{key}{TWIN}{count}") }, child)
    });
    numbered.collect()
}

/// Stands before the number of a child whose key an earlier one has.
pub const TWIN: char = '\n';

/// Adds a child where the standard wants it, or else at the end.
pub fn insert(parent: &mut Element, child: Element) {
    let order = order_in(parent).unwrap_or_default();
    let rank = rank_in(order, &child).unwrap_or(usize::MAX);
    let is_later = |node: &Node| {
        node.element().and_then(|other| rank_in(order, other)).is_some_and(|other| other > rank)
    };
    let index = parent.children.iter().position(is_later).unwrap_or(parent.children.len());
    parent.children.insert(index, child.into());
    tidy(parent);
}

/// The child with this name. It is added if there is none.
pub fn ensure<'a>(parent: &'a mut Element, name: &str) -> Option<&'a mut Element> {
    if parent.child(name).is_none() {
        insert(parent, Element::new(name));
    }
    parent.child_mut(name)
}

/// Sorts the entries of those lists that must be in the order of the sheet, and makes the counts true.
pub fn tidy(list: &mut Element) {
    let line = |attribute: &'static str| {
        move |node: &Node| node.element().and_then(|entry| entry.number(attribute)).unwrap_or(u32::MAX)
    };
    match list.local() {
        "rowBreaks" | "colBreaks" => {
            list.children.sort_by_key(line("id"));
            list.set_number("count", list.elements().count());
            list.set_number("manualBreakCount", list.elements().filter(|entry| entry.is_on("man")).count());
        }
        "autoFilter" => list.children.sort_by_key(line("colId")),
        _ if schema::may_be_left_out(list) => recount(list),
        _ => {}
    }
}
