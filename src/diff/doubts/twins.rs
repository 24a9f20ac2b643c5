//! Readings in which twins, which are equal siblings, trade their fates.

use super::inquiry::Inquiry;
use super::places::SIBLINGS;
use crate::delta::Link;
use crate::hash::Map;
use crate::xml::NodeId;

impl Inquiry<'_> {
    /// The readings in which both sides deleted the same twin, where each seems to have deleted another one.
    ///
    /// ```text
    /// base   a b a
    /// own    b a
    /// other  a b
    /// ```
    ///
    /// By the first readings, the merge would keep no `a`. But this side too may have deleted the last `a`, and
    /// then moved `b`.
    pub fn other_twins(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Vec<Link>> {
        let (own, other) = (self.own, self.other);
        let is_kept_here_alone =
            |&&node: &&NodeId| other.new_of(node).is_none() && own.new_of(node).is_some();
        let mut kept: Map<u64, NodeId> =
            touched.iter().filter(is_kept_here_alone).map(|&node| (self.old.hash(node), node)).collect();
        if kept.is_empty() {
            return Vec::new();
        }
        let mut deleted = Vec::new();
        for child in self.old.children(parent).filter(|&child| other.new_of(child).is_some()) {
            if own.new_of(child).is_some() {
                // Both sides kept this twin, so the merge has one.
                kept.remove(&self.old.hash(child));
            } else {
                deleted.push(child);
            }
        }
        let swapped = |gone: NodeId| {
            let twin = *kept.get(&self.old.hash(gone))?;
            Some(vec![Link { old: gone, new: own.new_of(twin) }, Link { old: twin, new: None }])
        };
        deleted.into_iter().filter_map(swapped).collect()
    }

    /// The reading in which an old node has its twin's partner. Once one of two twins has moved, their order no
    /// longer tells which is which.
    pub fn traded_with_twin(&self, old: NodeId) -> Option<Vec<Link>> {
        let own = self.own.new_of(old)?;
        let before = std::iter::successors(Some(old), |&id| self.old.previous_sibling(id)).take(SIBLINGS);
        let after = std::iter::successors(Some(old), |&id| self.old.next_sibling(id)).take(SIBLINGS);
        let is_twin =
            |&id: &NodeId| self.old.hash(id) == self.old.hash(old) && self.old.key(id) == self.old.key(old);
        let twins = before.chain(after).filter(|&id| id != old).filter(is_twin);
        let has_left = |id: NodeId| self.has_moved(id) && self.wrapper_in_place(id).is_none();
        let has_other_fate = |new: &NodeId| self.new.hash(*new) != self.new.hash(own);
        let partners = twins
            .filter(|&twin| has_left(old) || has_left(twin))
            .filter_map(|twin| self.own.new_of(twin))
            .filter(has_other_fate);
        let best = partners.map(|new| self.relinked(old, new)).min()?;
        best.is_good().then_some(best.links)
    }
}
