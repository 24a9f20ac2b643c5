//! Records which node of the old version became which node of the new version.

use std::ops::Range;

use crate::xml::{Document, NodeId};

const UNMATCHED: u32 = u32::MAX;

/// The partner of each node in a range of ids. Nodes outside the range have none.
#[derive(Clone, Debug)]
struct Partners {
    /// The id of the node whose partner is `ids[0]`.
    first: u32,
    ids: Vec<u32>,
}

impl Partners {
    fn none(document: &Document) -> Partners {
        Partners { first: 0, ids: vec![UNMATCHED; document.node_count()] }
    }

    fn of(&self, id: NodeId) -> Option<NodeId> {
        let partner = *self.ids.get(id.0.wrapping_sub(self.first) as usize)?;
        (partner != UNMATCHED).then_some(NodeId(partner))
    }

    fn set(&mut self, id: NodeId, partner: u32) {
        if let Some(slot) = self.ids.get_mut(id.0.wrapping_sub(self.first) as usize) {
            *slot = partner;
        }
    }

    fn excerpt(&self, range: Range<NodeId>) -> Partners {
        let ids =
            self.ids[(range.start.0 - self.first) as usize..(range.end.0 - self.first) as usize].to_vec();
        Partners { first: range.start.0, ids }
    }
}

/// Pairs of an old and a new node, which can be looked up from either end.
#[derive(Clone, Debug)]
pub struct Matching {
    new_of: Partners,
    old_of: Partners,
}

impl Matching {
    /// A matching in which no node has a partner yet.
    pub fn new(old: &Document, new: &Document) -> Matching {
        Matching { new_of: Partners::none(old), old_of: Partners::none(new) }
    }

    /// A copy that knows only the nodes in these ranges. Its cost depends on the size of the ranges, and not
    /// on the size of the documents.
    pub fn excerpt(&self, old: Range<NodeId>, new: Range<NodeId>) -> Matching {
        Matching { new_of: self.new_of.excerpt(old), old_of: self.old_of.excerpt(new) }
    }

    pub fn link(&mut self, old: NodeId, new: NodeId) {
        self.new_of.set(old, new.0);
        self.old_of.set(new, old.0);
    }

    pub fn unlink(&mut self, old: NodeId, new: NodeId) {
        self.new_of.set(old, UNMATCHED);
        self.old_of.set(new, UNMATCHED);
    }

    pub fn new_of(&self, old: NodeId) -> Option<NodeId> {
        self.new_of.of(old)
    }

    pub fn old_of(&self, new: NodeId) -> Option<NodeId> {
        self.old_of.of(new)
    }
}
