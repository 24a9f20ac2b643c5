//! Which node of the old version is which node of the new one.

use crate::xml::{Document, NodeId};

const UNMATCHED: u32 = u32::MAX;

#[derive(Debug)]
pub struct Matching {
    new_of: Vec<u32>,
    old_of: Vec<u32>,
}

impl Matching {
    pub fn new(old: &Document, new: &Document) -> Matching {
        Matching { new_of: vec![UNMATCHED; old.node_count()], old_of: vec![UNMATCHED; new.node_count()] }
    }

    pub fn link(&mut self, old: NodeId, new: NodeId) {
        self.new_of[old.index()] = new.0;
        self.old_of[new.index()] = old.0;
    }

    pub fn unlink(&mut self, old: NodeId, new: NodeId) {
        self.new_of[old.index()] = UNMATCHED;
        self.old_of[new.index()] = UNMATCHED;
    }

    pub fn new_of(&self, old: NodeId) -> Option<NodeId> {
        Some(NodeId(self.new_of[old.index()])).filter(|id| id.0 != UNMATCHED)
    }

    pub fn old_of(&self, new: NodeId) -> Option<NodeId> {
        Some(NodeId(self.old_of[new.index()])).filter(|id| id.0 != UNMATCHED)
    }
}
