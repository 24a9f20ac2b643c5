//! Remembers answers about a version's words that take long to find, and that a merge asks for again and again.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::hash::Map;
use crate::xml::NodeId;

/// A version keeps at most this many features, which take 2 MB. That is enough for all but large files.
const MAX_FEATURES: usize = 1 << 18;

#[derive(Debug, Default)]
pub(super) struct Memos {
    lone_words: Mutex<Map<Box<str>, bool>>,
    features: Mutex<KeptFeatures>,
}

#[derive(Debug, Default)]
struct KeptFeatures {
    by_node: Map<NodeId, Arc<Vec<u64>>>,
    count: usize,
}

fn locked<T>(memo: &Mutex<T>) -> MutexGuard<'_, T> {
    memo.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Memos {
    /// For each word that was asked about, whether it occurs exactly once.
    pub fn lone_words(&self) -> MutexGuard<'_, Map<Box<str>, bool>> {
        locked(&self.lone_words)
    }

    /// The features of a node. `make` is called unless they were kept. It runs outside the lock, so that the
    /// threads of the two sides do not wait for each other.
    pub fn features(&self, id: NodeId, make: impl FnOnce() -> Arc<Vec<u64>>) -> Arc<Vec<u64>> {
        if let Some(known) = locked(&self.features).by_node.get(&id) {
            return known.clone();
        }
        let features = make();
        let mut kept = locked(&self.features);
        if kept.count + features.len() < MAX_FEATURES {
            // The entry itself counts too, so that nodes without features cannot pile up.
            kept.count += features.len() + 1;
            kept.by_node.insert(id, features.clone());
        }
        features
    }
}
