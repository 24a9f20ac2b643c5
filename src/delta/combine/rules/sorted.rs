//! Both sides' new records in one gap, in key order where the base keeps its records sorted.

use std::cmp::Ordering;

use crate::delta::combine::{Combination, EditId};
use crate::delta::tag_merge::compare_versions;
use crate::hash::Map;
use crate::xml::NodeId;
use crate::xml::lexical::leading_space;

/// Fewer records than this may be in order by chance.
const MIN_SORTED: usize = 4;

type KeyOrder = fn(&str, &str) -> Ordering;

/// By bytes, ignoring case, by number, and by the last part of a key of several first.
const ORDERS: [KeyOrder; 4] = [
    str::cmp,
    |a, b| a.to_lowercase().cmp(&b.to_lowercase()),
    compare_versions,
    |a, b| a.rsplit(' ').cmp(b.rsplit(' ')),
];

/// For a parent and a kind of child, the order in which the base keeps those, if any.
#[derive(Default)]
pub struct KeyOrders<'a>(Map<(NodeId, &'a str), Option<KeyOrder>>);

impl<'a> KeyOrders<'a> {
    /// Both runs as one in key order, or `None` unless the base's records are sorted.
    pub fn merged(
        &mut self,
        all: &Combination<'a>,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
    ) -> Option<Vec<EditId>> {
        let (version, sample) = ours
            .iter()
            .filter_map(|&id| all.inserted(id))
            .find(|(version, node)| version.key(*node).is_some())?;
        let (base, name) = (all.base, version.name(sample));
        let compare = (*self.0.entry((parent, name)).or_insert_with(|| {
            let siblings =
                base.child_elements(parent).filter(|&id| base.key(id).is_some() && base.name(id) == name);
            let keys: Vec<String> = siblings.map(|id| base.key_text(id)).collect();
            ORDERS
                .into_iter()
                .find(|compare| keys.len() >= MIN_SORTED && keys.is_sorted_by(|a, b| compare(a, b).is_le()))
        }))?;
        // Each side's own order is kept, even where it is not sorted.
        let (mut ours, mut theirs) = (
            keyed_records(all, ours)?.into_iter().peekable(),
            keyed_records(all, theirs)?.into_iter().peekable(),
        );
        let next = || match (ours.peek(), theirs.peek()) {
            (Some(a), Some(b)) if compare(&b.0, &a.0).is_lt() => theirs.next(),
            _ => ours.next().or_else(|| theirs.next()),
        };
        Some(std::iter::from_fn(next).flat_map(|record| record.1).collect())
    }
}

/// Each record's key, with the record and the comments and paired value that belong to it.
fn keyed_records(all: &Combination, run: &[EditId]) -> Option<Vec<(String, Vec<EditId>)>> {
    let mut records: Vec<(String, Vec<EditId>)> = Vec::new();
    let mut comments = Vec::new();
    for &id in run {
        let (version, node) = all.inserted(id)?;
        let same_line = !leading_space(version.slice(all.edit(id).first().new)).contains('\n');
        let trails =
            version.pair_head(node).is_some() || (all.is_comment(id) && same_line && comments.is_empty());
        comments.push(id);
        if let Some(last) = records.last_mut().filter(|_| trails) {
            last.1.append(&mut comments);
        } else if !all.is_comment(id) {
            version.key(node)?;
            records.push((version.key_text(node), std::mem::take(&mut comments)));
        }
    }
    records.last_mut()?.1.append(&mut comments);
    Some(records)
}
