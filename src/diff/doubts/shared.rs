//! Readings under which this side made a change that the other side made too.

use super::inquiry::Inquiry;
use crate::delta::Link;
use crate::diff::matched::Pair;
use crate::xml::NodeId;

impl Inquiry<'_> {
    /// The readings in which a child that seems edited was replaced by an insert, because the other side
    /// inserted an equal node into the same parent.
    pub fn shared_inserts(&self, parent: NodeId) -> Vec<Vec<Link>> {
        let Some(there) = self.other.new_of(parent) else { return Vec::new() };
        if self.other.new.children(there).all(|child| self.other.old_of(child).is_some()) {
            return Vec::new();
        }
        let inserted = self.other_newcomers();
        let is_their_insert = |&Pair { old, new }: &Pair| {
            self.old.hash(old) != self.new.hash(new)
                && inserted
                    .with_hash_or_key(self.new.hash(new))
                    .iter()
                    .any(|&id| self.other.new.parent(id) == there)
        };
        let staying = self.staying(parent);
        staying
            .iter()
            .filter(|pair| is_their_insert(pair))
            .map(|pair| vec![Link { old: pair.old, new: None }])
            .collect()
    }

    /// The reading in which this side edited a node just as the other side did, although it seems to have
    /// inserted the edited form beside the node.
    ///
    /// ```text
    /// base   a  b
    /// other  a2 b
    /// own    a2 a
    /// ```
    ///
    /// The first reading inserts `a2` and deletes `b`. The doubt turns `a` into `a2`, and `b` into `a`.
    pub fn changed_as_theirs(&self, old: NodeId) -> Option<Vec<Link>> {
        let own = self.own.new_of(old).filter(|_| self.own.is_unchanged(old))?;
        let theirs = self.other.new_of(old).filter(|_| !self.other.is_unchanged(old))?;
        let is_their_form =
            |id: &NodeId| self.own.old_of(*id).is_none() && self.new.hash(*id) == self.other.new.hash(theirs);
        let shifted = |new: Option<NodeId>, gone: Option<NodeId>| {
            let (new, gone) = (new.filter(is_their_form)?, gone.filter(|&id| self.own.new_of(id).is_none())?);
            let links = vec![Link { old, new: Some(new) }, Link { old: gone, new: Some(own) }];
            self.judge.same_kind(gone, own).then_some(links)
        };
        shifted(self.new.previous_sibling(own), self.old.next_sibling(old))
            .or_else(|| shifted(self.new.next_sibling(own), self.old.previous_sibling(old)))
    }
}
