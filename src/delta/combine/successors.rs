//! A record that a side deletes may live on in one that it inserts under another key or in another gap.
//! Then the other side's deletes within it are not taken care of, and two such records are rivals.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Clash, Op};
use crate::hash::Set;
use crate::sides::Side;
use crate::xml::NodeId;

/// The likeness, in percent and apart from their keys, at which an inserted record continues a deleted one.
const CONTINUED: u32 = 40;
/// The same for a key of several words, such as a message: half of them are still there.
const REWORDED: u32 = 50;
/// A delete is compared with this many inserts before and after it.
const NEARBY: usize = 16;

/// Each side's inserts of new nodes by their parent, in document order.
pub struct Newcomers(BTreeMap<(Side, NodeId), Vec<EditId>>);

impl Combination<'_> {
    pub(super) fn newcomers(&self) -> Newcomers {
        let mut found = BTreeMap::<_, Vec<EditId>>::new();
        for id in self.all_ids().filter(|&id| self.inserted(id).is_some() && self.moved_node(id).is_none()) {
            found.entry((id.side, self.edit(id).parent)).or_default().push(id);
        }
        Newcomers(found)
    }

    /// `removed` are the hashes of the parts that the other side deleted from the record.
    pub(super) fn successor(
        &self,
        delete: EditId,
        newcomers: &Newcomers,
        removed: &Set<u64>,
    ) -> Option<EditId> {
        let (edit, base) = (self.edit(delete), self.base);
        let (Op::Delete(old), false) = (edit.op, self.is_part_of_move(delete)) else { return None };
        let inserts = newcomers.0.get(&(delete.side, edit.parent)).filter(|_| base.has_children(old))?;
        let at = inserts.partition_point(|&id| self.edit(id).first().old < edit.first().old);
        let key = base.key_features(old);
        let rest = base.features(old).without(&key);
        let continues = |id: &EditId| {
            self.inserted(*id).is_some_and(|(version, new)| {
                let other = || version.features(new).without(&version.key_features(new));
                let is_reworded = || key.len() > 1 && key.likeness(&version.key_features(new)) >= REWORDED;
                version.name(new) == base.name(old)
                    && self.ledger.twin(*id).is_none()
                    && (version.subtree(new).any(|part| removed.contains(&version.hash(part)))
                        || (rest.len() > 0 && rest.likeness(&other()) >= CONTINUED)
                        || is_reworded())
            })
        };
        inserts[at.saturating_sub(NEARBY)..].iter().copied().take(2 * NEARBY).find(continues)
    }

    /// Both sides deleted a record, and each has a new form of it in its place.
    pub(super) fn judge_successors(&mut self, newcomers: &Newcomers) {
        for ours in self.ids(Side::Ours) {
            let Some(theirs) = self.ledger.twin(ours) else { continue };
            let in_place = |delete: EditId| {
                let found = self.successor(delete, newcomers, &Set::default());
                found.filter(|&insert| {
                    self.edit(insert).first().old.start == self.edit(delete).first().old.end
                })
            };
            if let Some((a, b)) = in_place(ours).and_then(|a| Some((a, in_place(theirs)?))) {
                self.contest(&[ours, a, b], Clash::Replace);
            }
        }
    }
}
