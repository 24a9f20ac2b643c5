//! An index of what one side inserted, in which other partners for an old node are looked up.

use super::is_unchanged;
use crate::diff::readings::Reading;
use crate::diff::similarity::Age;
use crate::hash::Map;
use crate::xml::NodeId;

/// A side's nodes that have no match, on all levels.
pub struct Newcomers {
    /// In document order.
    pub all: Vec<NodeId>,
    /// By their hash, and by their key.
    by_mark: Map<u64, Vec<NodeId>>,
    /// The nodes that are taken for edited old ones, by their hash.
    pub edited: Map<u64, NodeId>,
}

impl Newcomers {
    pub fn of(reading: &Reading) -> Newcomers {
        let version = reading.new;
        let (mut all, mut by_mark) = (Vec::new(), Map::<u64, Vec<NodeId>>::default());
        let (mut edited, mut id) = (Map::default(), NodeId(1));
        while id.index() < version.node_count() {
            let origin = reading.old_of(id);
            if reading.found.is_free(Age::New, id) {
                all.push(id);
                for mark in [Some(version.hash(id)), version.key(id)].into_iter().flatten() {
                    by_mark.entry(mark).or_default().push(id);
                }
            }
            if origin.is_some_and(|old| !is_unchanged(reading, old)) {
                edited.insert(version.hash(id), id);
            }
            let is_closed = |old| is_unchanged(reading, old) || reading.is_opaque(old);
            id = if origin.is_some_and(is_closed) || version.is_atomic(id) {
                version.after(id)
            } else {
                NodeId(id.0 + 1)
            };
        }
        Newcomers { all, by_mark, edited }
    }

    pub fn marked(&self, mark: u64) -> &[NodeId] {
        self.by_mark.get(&mark).map_or(&[], Vec::as_slice)
    }
}
