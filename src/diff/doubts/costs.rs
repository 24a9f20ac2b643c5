//! The cost of a reading: how much work it says the author did, in hundredths of one action.
//!
//! Only differences in cost matter. A reading is good if it costs at most [`TOLERANCE`] more than the best.

use super::inquiry::Inquiry;
use crate::diff::age::Age;
use crate::diff::similarity::is_bare;
use crate::rules::Order;
use crate::xml::NodeId;

pub const DELETE: u32 = 100;
pub const MOVE: u32 = 100;
/// The least that changing a node costs.
const EDIT: u32 = 100;
/// The cost of writing all of a node's words and values. Writing half of them costs half.
pub const WRITE: u32 = 100;
pub const INSERT: u32 = EDIT + WRITE;
/// The cost of putting a new node in the very place of a deleted one. It is more than rewriting the node,
/// and clearly less than a delete and an insert in two places.
pub const REPLACE: u32 = 250;
/// Added to an edit that changes the tag name.
const RENAME: u32 = 30;
/// Added to an edit that changes the key. It is above the tolerance, so of two equally alike candidates only
/// the one with the same key is good.
const REKEY: u32 = 70;
/// With this tolerance, two candidates are both good if their likenesses are within 40 points of each other.
pub const TOLERANCE: u32 = 40;

/// A partner fits far better than a rival if the rival differs by twice as much, plus this many points. A
/// partner that differs by 10% beats all rivals that differ by over 30%.
const FAR_BETTER: u32 = 10;
/// The likeness of an empty `<a/>` and an `<a>` with content. The empty one has nothing that speaks against the match.
const BARE: u32 = 70;

fn is_far_better(likeness: u32, than: u32) -> bool {
    2 * (100 - likeness) + FAR_BETTER < 100 - than
}

impl Inquiry<'_> {
    /// How alike the two are, in percent. Keys are left out where both have one.
    pub fn likeness(&self, old: NodeId, new: NodeId) -> u32 {
        *self.likenesses.borrow_mut().entry((old, new)).or_insert_with(|| self.compare(old, new))
    }

    fn compare(&self, old: NodeId, new: NodeId) -> u32 {
        if self.judge.same_kind(old, new) && (is_bare(self.old, old) != is_bare(self.new, new)) {
            return BARE;
        }
        if self.old.key(old).is_none() || self.new.key(new).is_none() {
            return self.judge.likeness(old, new);
        }
        let both = self.judge.unkeyed(Age::Old, old).zip(self.judge.unkeyed(Age::New, new));
        both.map_or(0, |(old, new)| old.likeness(&new))
    }

    pub fn have_same_key(&self, old: NodeId, new: NodeId) -> bool {
        self.old.key(old).is_some() && self.old.key(old) == self.new.key(new)
    }

    /// Whether the old node has no children and both have the same start tag, so that they are one field with
    /// two values. A short value may change altogether, as a cell does.
    pub fn are_one_field(&self, old: NodeId, new: NodeId) -> bool {
        !self.old.has_children(old) && self.old.tag_hash(old) == self.new.tag_hash(new)
    }

    /// Whether the first reading gives `old` or `new` a much better partner than they would be to each other.
    /// Only a partner that was edited and did not move counts.
    ///
    /// A partner is also much better if it kept all the old words and values, and `new` did not. If `a b` has
    /// the partner `a b c d`, then a new `a x` is at best a changed copy.
    pub fn has_better_partner(&self, old: NodeId, new: NodeId) -> bool {
        let keeps_all = |old, new| {
            let both = self.judge.features(Age::Old, old).zip(self.judge.features(Age::New, new));
            both.is_some_and(|(before, after)| before.shared(&after) == before.len())
        };
        let beats_them = |a: NodeId, b: NodeId| {
            self.old.hash(a) != self.new.hash(b)
                && (self.judge.same_kind(a, b) || !self.judge.same_kind(old, new))
                && !self.has_moved(a)
                && ((a == old && self.likeness(old, new) < 100 && keeps_all(a, b) && !keeps_all(old, new))
                    || is_far_better(self.likeness(a, b), self.likeness(old, new)))
        };
        self.own.new_of(old).is_some_and(|partner| beats_them(old, partner))
            || self.own.old_of(new).is_some_and(|origin| beats_them(origin, new))
    }

    /// Whether the two are far more like each other than like their partners. That outweighs the cost of a move.
    pub fn beat_their_partners(&self, old: NodeId, new: NodeId) -> bool {
        let is_weak =
            |a, b| !self.have_same_key(a, b) && is_far_better(self.likeness(old, new), self.likeness(a, b));
        // Likeness ignores order, so to it the rows `3 0 0` and `0 0 3` are equal.
        self.old.traits(old).children != Order::Positional
            && self.own.new_of(old).is_some_and(|partner| is_weak(old, partner))
            && self.own.old_of(new).is_none_or(|origin| is_weak(origin, new))
    }

    /// Whether the two are equal, or are known to differ only in a renumbered id.
    pub fn is_as_it_was(&self, old: NodeId, new: NodeId) -> bool {
        self.old.hash(old) == self.new.hash(new)
            || (self.own.found.renumbered.contains(&old) && self.own.new_of(old) == Some(new))
    }

    /// The cost of turning the old node into the new one, without moving it.
    pub fn edit_cost(&self, old: NodeId, new: NodeId) -> u32 {
        if self.is_as_it_was(old, new) {
            return 0;
        }
        let renamed = if self.judge.same_kind(old, new) { 0 } else { RENAME };
        let rekeyed = if self.judge.keys_differ(old, new) { REKEY } else { 0 };
        EDIT + WRITE * (100 - self.likeness(old, new)) / 100 + renamed + rekeyed
    }
}
