//! Where a version stores the keys of its elements, and the duplicates among them.

use crate::xml::NodeId;

/// The hash that stands for no key, or for a key that is not trusted.
const NO_KEY: u64 = 0;

/// The hash of each element's key. Most nodes have no key, so a node holds only a small index.
#[derive(Debug)]
pub(super) struct KeyTable {
    /// For each node, an index into `hashes`. All nodes without a key point at the first entry.
    slots: Vec<u32>,
    hashes: Vec<u64>,
}

impl KeyTable {
    /// A table in which no node has a key yet.
    pub fn new(node_count: usize) -> KeyTable {
        KeyTable { slots: vec![0; node_count], hashes: vec![NO_KEY] }
    }

    pub fn get(&self, id: NodeId) -> Option<u64> {
        Some(self.hashes[self.slots[id.index()] as usize]).filter(|&key| key != NO_KEY)
    }

    pub fn set(&mut self, id: NodeId, key: u64) {
        self.slots[id.index()] = self.hashes.len() as u32;
        self.hashes.push(key);
    }

    pub fn remove(&mut self, id: NodeId) {
        self.hashes[self.slots[id.index()] as usize] = NO_KEY;
    }
}

/// An element with the hash of a key that was learned for it.
#[derive(Clone, Copy)]
pub(super) struct LearnedKey {
    pub element: NodeId,
    pub key: u64,
}

/// Two elements that claim what only one may have, such as a key, an id, or the place of the only `title`.
#[derive(Clone, Copy, Debug)]
pub struct Duplicate {
    /// A hash of what they claim. The same duplicate has the same signature in every version.
    pub signature: u64,
    pub nodes: [NodeId; 2],
}
