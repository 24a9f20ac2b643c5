//! Fast hashes for matching in memory. They are never stored, and equal hashes are confirmed
//! before content is dropped.

use std::hash::{BuildHasher, Hash};

use foldhash::{fast, quality};

/// Nothing may depend on the order in which these two iterate.
pub type Map<K, V> = std::collections::HashMap<K, V, fast::FixedState>;
pub type Set<K> = std::collections::HashSet<K, fast::FixedState>;

pub fn of(value: impl Hash) -> u64 {
    quality::FixedState::with_seed(0).hash_one(value)
}
