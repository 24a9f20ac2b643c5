//! A side's matches together with its two versions, and the questions that a merge asks of them.

use super::age::Age;
use super::matched::{Matched, Pair};
use crate::rules::Version;
use crate::xml::NodeId;

/// One way to explain a side's change: which node of the base each node of the side is taken to be.
#[derive(Clone)]
pub struct Reading<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub(super) found: Matched,
}

impl<'a> Reading<'a> {
    pub fn new_of(&self, old: NodeId) -> Option<NodeId> {
        self.found.matching.new_of(old)
    }

    pub fn old_of(&self, new: NodeId) -> Option<NodeId> {
        self.found.matching.old_of(new)
    }

    /// Whether the old node is still there with the same content, in whatever place.
    pub(super) fn is_unchanged(&self, old: NodeId) -> bool {
        self.new_of(old).is_some_and(|new| self.new.hash(new) == self.old.hash(old))
    }

    /// Whether the content of this old node is compared as one value, so that nothing inside it is matched.
    pub(super) fn is_opaque(&self, old: NodeId) -> bool {
        self.old.is_atomic(old)
            || self.found.coarse.contains(&old)
            || self.new_of(old).is_some_and(|new| self.new.is_atomic(new))
    }

    /// Whether this old node is kept in one piece, and nothing moved into or out of it.
    pub fn is_self_contained(&self, old: NodeId) -> bool {
        let Some(new) = self.new_of(old) else { return false };
        let stays_within = |age, version: &Version, own, other_version: &Version, other: NodeId| {
            let inside = other..other_version.after(other);
            version.subtree(own).filter_map(|id| self.found.partner(age, id)).all(|id| inside.contains(&id))
        };
        !self.found.joined.holds(old)
            && !self.found.parts.holds(new)
            && stays_within(Age::Old, self.old, old, self.new, new)
            && stays_within(Age::New, self.new, new, self.old, old)
    }

    /// The part of this reading that lies within one old node, which must be self-contained.
    pub fn excerpt(&self, old: NodeId) -> Option<Reading<'a>> {
        let found = self.found.excerpt(self.old, self.new, Pair { old, new: self.new_of(old)? });
        Some(Reading { old: self.old, new: self.new, found })
    }
}
