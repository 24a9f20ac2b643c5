//! Merges a list whose entries have keys, such as the layouts of a master or the replies to a comment.

use super::properties::{Occupants, Rules, merge_attributes, merge_slot};
use crate::hash::Map;
use crate::office::order::{self, MergedOrder};
use crate::office::tree::{Element, Node};

pub type KeyOf = fn(&Element) -> Option<u64>;

/// Merges a slot that holds the list. A side without the list has no entries. Where the sides disagree on the
/// order, it is ours. `None` if an entry has no key of its own.
pub fn merge(lists: &Occupants, key_of: KeyOf, rules: Rules) -> Option<Vec<Node>> {
    let model = *lists.ours.first().or(lists.theirs.first())?;
    let empty = model.shell();
    let lists = lists.each_ref().map(|own| own.first().copied().unwrap_or(&empty));
    let keyed = lists.map(|list| keyed(list, key_of).ok_or(())).transpose().ok()?;
    let keys = lists.map(|list| list.elements().filter_map(key_of).collect::<Vec<u64>>());
    let order = match order::merge(keys.each_ref().map(Vec::as_slice), |_| true) {
        MergedOrder::Agreed(order) => order,
        MergedOrder::Contested(orders) => orders.ours,
    };
    let entries = order.into_iter().flat_map(|key| {
        merge_slot(&keyed.each_ref().map(|entries| Vec::from_iter(entries.get(&key).copied())), rules)
    });
    let merged = merge_attributes(lists).with_children(entries);
    let has_entries = !merged.children.is_empty();
    Some(Vec::from_iter(has_entries.then(|| merged.into())))
}

fn keyed(list: &Element, key_of: KeyOf) -> Option<Map<u64, &Element>> {
    let entries: Map<u64, &Element> =
        list.elements().filter_map(|entry| Some((key_of(entry)?, entry))).collect();
    (entries.len() == list.elements().count()).then_some(entries)
}
