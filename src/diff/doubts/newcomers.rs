//! An index of what one side inserted, in which other partners for an old node are looked up.

use crate::diff::age::Age;
use crate::diff::reading::Reading;
use crate::hash::Map;
use crate::xml::NodeId;

/// A side's new nodes that have no partner, on all levels.
pub struct Newcomers {
    /// In document order.
    pub all: Vec<NodeId>,
    /// The same nodes, each listed under its hash and again under its key.
    by_hash_or_key: Map<u64, Vec<NodeId>>,
    /// The new nodes whose partner has other content, each under its hash. These are not newcomers.
    pub edited: Map<u64, NodeId>,
}

impl Newcomers {
    pub fn of(reading: &Reading) -> Newcomers {
        let version = reading.new;
        let (mut all, mut by_hash_or_key) = (Vec::new(), Map::<u64, Vec<NodeId>>::default());
        let (mut edited, mut id) = (Map::default(), NodeId(1));
        while id.index() < version.node_count() {
            let origin = reading.old_of(id);
            if reading.found.is_free(Age::New, id) {
                all.push(id);
                for hash_or_key in [Some(version.hash(id)), version.key(id)].into_iter().flatten() {
                    by_hash_or_key.entry(hash_or_key).or_default().push(id);
                }
            }
            if origin.is_some_and(|old| !reading.is_unchanged(old)) {
                edited.insert(version.hash(id), id);
            }
            let is_closed = |old| reading.is_unchanged(old) || reading.is_opaque(old);
            id = if origin.is_some_and(is_closed) || version.is_atomic(id) {
                version.after(id)
            } else {
                NodeId(id.0 + 1)
            };
        }
        Newcomers { all, by_hash_or_key, edited }
    }

    pub fn with_hash_or_key(&self, hash_or_key: u64) -> &[NodeId] {
        self.by_hash_or_key.get(&hash_or_key).map_or(&[], Vec::as_slice)
    }
}
