//! Fast hashes, for matching in memory.
//!
//! These hashes are never stored in a file. Two different values can share a hash, so code that drops content
//! because it is equal to other content must compare the content itself first.

use std::hash::{BuildHasher, Hash};

use foldhash::{fast, quality};

/// A hash map with a fast hasher. No output may depend on the order in which it iterates.
pub type Map<K, V> = std::collections::HashMap<K, V, fast::FixedState>;
/// A hash set with a fast hasher. No output may depend on the order in which it iterates.
pub type Set<K> = std::collections::HashSet<K, fast::FixedState>;

/// A hash that is mixed well enough to stand for the value in comparisons.
pub fn of(value: impl Hash) -> u64 {
    quality::FixedState::with_seed(0).hash_one(value)
}
