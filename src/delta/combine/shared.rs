//! Measures how much of their change the two sides have in common.
//!
//! Where a change has several readings, `merge/readings.rs` uses this measure to prefer the readings under
//! which both sides made the same edits.

use super::{Combination, EditId};
use crate::delta::{Op, Tag};
use crate::hash::{self, Set};
use crate::sides::Side;
use crate::xml::lexical::is_blank;
use crate::xml::tag::local_name;

/// The measure for one pair of readings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shared {
    /// The number of edits, other than deletes, that both sides made. In a tag, each attribute and the name
    /// count separately.
    changes: usize,
    /// The number of nodes that both sides deleted.
    deletes: usize,
    /// A hash of the content of all nodes that either side deletes or moves. It does not depend on which of
    /// several twins is the one that goes.
    removed: u64,
    /// Each side deletes a different one of two equal nodes, so the result has fewer of them than either side
    /// has.
    loses_twins: bool,
    /// The number of changes that both sides made in all. A move counts once, and so does a change that both
    /// sides made. A new node that both sides inserted does not count at all, since two people hardly write
    /// the same node by chance.
    pub total: usize,
}

impl Shared {
    /// Whether the readings with this measure are more believable than the readings with the measure `other`.
    ///
    /// Shared deletes decide only between readings that delete and move equal nodes. Without that limit, when
    /// one side moves a node and the other deletes it, reading the move as a delete and an insert would
    /// always win.
    pub fn outweighs(self, other: Shared) -> bool {
        let shares_more = self.changes > other.changes
            || (self.changes == other.changes
                && self.removed == other.removed
                && self.deletes > other.deletes);
        shares_more && (other.loses_twins || !self.loses_twins)
    }
}

impl Combination<'_> {
    pub fn shared(&self) -> Shared {
        let is_delete = |id: EditId| matches!(self.edit(id).op, Op::Delete(_));
        let removal = |id: EditId| match self.edit(id).op {
            Op::Delete(node) => hash::of((self.base.hash(node), self.is_part_of_move(id))),
            _ => 0,
        };
        let removed = self.all_ids().map(removal).fold(0, u64::wrapping_add);
        let is_content = |id: &EditId| !self.edit(*id).is_layout();
        let total = self
            .all_ids()
            .filter(is_content)
            .filter(|id| !self.cuts.contains_key(id))
            .map(|id| self.size(id))
            .sum();
        let [ours, theirs]: [Set<u64>; 2] = Side::BOTH.map(|side| {
            self.own_edits(side)
                .filter(|&id| is_delete(id) && !self.is_part_of_move(id))
                .map(removal)
                .collect()
        });
        let mut shared =
            Shared { changes: 0, deletes: 0, removed, loses_twins: !ours.is_disjoint(&theirs), total };
        for id in self.ids(Side::Ours).filter(is_content) {
            if let Some(&other) = self.same_tag.get(&id) {
                let count = self.shared_in_tag(id, other);
                shared.changes += count;
                shared.total = shared.total.saturating_sub(count);
            } else if self.ledger.equivalent(id).is_some() && !self.inserts_an_emptied_element(id) {
                if is_delete(id) {
                    shared.deletes += 1;
                } else {
                    shared.changes += 1;
                }
                let is_new_node = self.inserted(id).is_some() && !self.is_part_of_move(id);
                let saved = usize::from(!self.cuts.contains_key(&id)) + usize::from(is_new_node);
                shared.total = shared.total.saturating_sub(saved);
            }
        }
        shared
    }

    /// Whether the edit inserts something like `<li></li>`. If each side emptied a different item, both seem
    /// to have inserted that element, although they share no change.
    fn inserts_an_emptied_element(&self, id: EditId) -> bool {
        self.inserted(id).is_some_and(|(version, node)| {
            version.is_element(node)
                && !version.is_self_closed(node)
                && is_blank(version.slice(version.content(node)))
                && version.attributes(node).next().is_none()
        })
    }

    /// The number of changes in an edit: 1, except that a tag counts its name and each attribute.
    fn size(&self, id: EditId) -> usize {
        let (Op::Tag { old, .. }, Some(new)) = (self.edit(id).op, self.new_tag(id)) else { return 1 };
        let old = Tag { version: self.base, id: old };
        old.changes(new).len() + usize::from(!old.same_name(new))
    }

    /// The number of changes that both sides made alike to one tag.
    fn shared_in_tag(&self, ours: EditId, theirs: EditId) -> usize {
        let (Op::Tag { old, .. }, Some(a), Some(b)) =
            (self.edit(ours).op, self.new_tag(ours), self.new_tag(theirs))
        else {
            return 0;
        };
        let base = Tag { version: self.base, id: old };
        let disputed = a.changes(b);
        let changes = base.changes(a);
        // Local names are compared, because one side may have renamed the prefix.
        let agreed = changes.iter().filter(|change| {
            disputed.iter().all(|other| local_name(other.name()) != local_name(change.name()))
        });
        agreed.count() + usize::from(!base.same_name(a) && a.same_name(b))
    }
}
