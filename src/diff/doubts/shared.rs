//! Readings under which this side made a change that the other side made too.

use super::{Inquiry, is_unchanged};
use crate::delta::Link;
use crate::xml::NodeId;

impl Inquiry<'_> {
    /// Where the other side inserted what this side has as an edited old node, this side may have inserted it too.
    pub(super) fn shared_inserts(&self, parent: NodeId) -> Vec<Vec<Link>> {
        let Some(there) = self.other.new_of(parent) else { return Vec::new() };
        if self.other.new.children(there).all(|child| self.other.old_of(child).is_some()) {
            return Vec::new();
        }
        let inserted = self.other_newcomers();
        let is_their_insert = |&(old, new): &(NodeId, NodeId)| {
            self.old.hash(old) != self.new.hash(new)
                && inserted.marked(self.new.hash(new)).iter().any(|&id| self.other.new.parent(id) == there)
        };
        let staying = self.staying(parent);
        staying
            .iter()
            .filter(|pair| is_their_insert(pair))
            .map(|&(old, _)| vec![Link { old, new: None }])
            .collect()
    }

    /// The reverse: where this side inserted just what the other side made of an old node, it may have made
    /// that change too. From `a b` to `a2 a`, it then gave `b` the value of `a`.
    pub(super) fn changed_as_theirs(&self, old: NodeId) -> Option<Vec<Link>> {
        let own = self.own.new_of(old).filter(|_| is_unchanged(self.own, old))?;
        let theirs = self.other.new_of(old).filter(|_| !is_unchanged(self.other, old))?;
        let is_their_form =
            |id: &NodeId| self.own.old_of(*id).is_none() && self.new.hash(*id) == self.other.new.hash(theirs);
        let shifted = |(new, gone): (Option<NodeId>, Option<NodeId>)| {
            let (new, gone) = (new.filter(is_their_form)?, gone.filter(|&id| self.own.new_of(id).is_none())?);
            let links = vec![Link { old, new: Some(new) }, Link { old: gone, new: Some(own) }];
            self.judge.same_kind(gone, own).then_some(links)
        };
        shifted((self.new.previous_sibling(own), self.old.next_sibling(old)))
            .or_else(|| shifted((self.new.next_sibling(own), self.old.previous_sibling(old))))
    }
}
