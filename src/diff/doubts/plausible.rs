//! Whether an old and a new node have enough in common to be one node at all.
//!
//! The more the author would have changed at once (the place, the name, the key), the more alike the rest must be.

use std::rc::Rc;

use super::costs::TOLERANCE;
use super::inquiry::Inquiry;
use crate::diff::age::Age;
use crate::diff::similarity::{DISTINCTIVE, EDITED};
use crate::rules::Features;
use crate::xml::NodeId;

/// The likeness, in percent, that an edited node needs in another place, or under another name or key.
pub const CHANGED_TWICE: u32 = 50;
/// The likeness that is enough if the new node still has something that the other side removed from the old one.
const KEEPS_REMOVED: u32 = 25;
/// The likeness that a record needs if it went from `id="1"` to `id="2"`, while `id="1"` is still in use.
const RENUMBERED: u32 = 60;
/// To win against the record that has the old key, a record with another key must be this many points more alike.
const MARGIN: u32 = 15;

impl Inquiry<'_> {
    /// Whether a reading in which `old` became `new` is worth pricing.
    pub fn is_plausible(&self, old: NodeId, new: NodeId) -> bool {
        let has_their_name = self.other.new_of(old).is_some_and(|id| {
            self.new.is_element(new) && self.other.new.local_name(id) == self.new.local_name(new)
        });
        let is_renamed = !self.judge.same_kind(old, new) && !has_their_name;
        if is_renamed && !(self.old.is_element(old) && self.new.is_element(new)) {
            return false;
        }
        let is_their_form = self.is_their_form(old, new);
        // If the partner around `new` has the old start tag, the partner is the old node, and no wrapper.
        let wrapper = self.partner_around(old, new);
        if wrapper.is_some_and(|outer| self.old.tag_hash(old) == self.new.tag_hash(outer)) && !is_their_form {
            return false;
        }
        if self.old.hash(old) == self.new.hash(new) || is_their_form {
            return self.may_have_gone_there(old, new);
        }
        if self.belies_the_key(old, new) {
            return true;
        }
        if self.has_better_partner(old, new) || self.judge.is_nested(old, new) || self.new.is_conflict(new) {
            return false;
        }
        // In `<key>size</key><integer>1</integer>`, the value goes with the key. After another key it is
        // another value.
        if self.old.pair_head(old).is_some() {
            return self.may_undo_a_removal(old, new);
        }
        let is_known_by_key = self.have_same_key(old, new)
            && (self.keeps_parent(old, new) || (self.old.has_children(old) && self.is_recognisable(old)));
        is_known_by_key
            || self.is_in_their_wrapper(old, new)
            || self.may_undo_a_removal(old, new)
            || self.is_alike_enough(old, new, is_renamed)
    }

    /// Whether the two are alike enough. The more of name, key and place have changed, the more likeness it
    /// takes. `is_renamed` is false for a rename that the other side made too.
    fn is_alike_enough(&self, old: NodeId, new: NodeId, is_renamed: bool) -> bool {
        let (partner, origin) = (self.own.new_of(old), self.own.old_of(new));
        let is_rekeyed = self.judge.keys_differ(old, new);
        let is_moved =
            self.partner_around(old, new).is_none() && !self.is_in_place(old, self.with_wrapper(new), origin);
        let shares_the_rename = !is_renamed && !self.judge.same_kind(old, new) && partner.is_none();
        if shares_the_rename && !is_moved && !is_rekeyed {
            return true;
        }
        let is_only_a_key = || self.judge.unkeyed(Age::Old, old).is_none_or(|rest| rest.len() == 0);
        let key_lives_on = || partner.is_some_and(|id| self.old.key_text(old) == self.new.key_text(id));
        if is_rekeyed && ((is_moved && is_only_a_key()) || key_lives_on()) {
            return false;
        }
        let likeness = self.likeness(old, new);
        // A sibling that seems to have moved here may be this field, which was given the sibling's value.
        let took_a_value = || self.are_one_field(old, new) && origin.is_some_and(|id| self.has_moved(id));
        // If the partner shares little more than the name, a newcomer that is about as alike will do.
        let rivals_the_partner =
            || origin.is_none() && partner.is_some_and(|id| likeness + TOLERANCE >= self.likeness(old, id));
        match [is_renamed, is_rekeyed, is_moved].into_iter().filter(|&changed| changed).count() {
            0 => likeness >= EDITED || took_a_value() || rivals_the_partner(),
            1 if is_moved && !self.shares_more_than_boilerplate(old, new) => false,
            1 => {
                (likeness >= CHANGED_TWICE || (is_rekeyed && self.is_key_reworded(old, new)))
                    && self.may_have_gone_there(old, new)
            }
            _ => likeness == 100 && (self.keeps_parent(old, new) || self.is_recognisable(old)),
        }
    }

    /// The old node's partner, if `new` lies inside it.
    fn partner_around(&self, old: NodeId, new: NodeId) -> Option<NodeId> {
        self.own.new_of(old).filter(|&outer| self.is_inside(new, outer))
    }

    /// The inserted wrapper around a new node, or else the node itself.
    fn with_wrapper(&self, new: NodeId) -> NodeId {
        self.new_wrapper(new).unwrap_or(new)
    }

    /// Whether the old node would keep its parent as `new`, apart from wrappers.
    fn keeps_parent(&self, old: NodeId, new: NodeId) -> bool {
        self.own.new_of(self.old.parent(old)) == Some(self.new.parent(self.with_wrapper(new)))
            || self.partner_around(old, new).is_some()
    }

    /// Whether the old node is unique, or says enough to be recognised in another place.
    fn is_recognisable(&self, old: NodeId) -> bool {
        self.only_one_with(self.old.hash(old)).is_some() || self.judge.variety(Age::Old, old) >= DISTINCTIVE
    }

    /// Whether the old node may have got to the place of `new`. A common field such as `<scope>test</scope>`
    /// is not taken to have moved out of a deleted record, or into an inserted one.
    fn may_have_gone_there(&self, old: NodeId, new: NodeId) -> bool {
        let both_parents_last = self.own.new_of(self.old.parent(old)).is_some()
            && self.own.old_of(self.new.parent(self.with_wrapper(new))).is_some();
        self.keeps_parent(old, new) || both_parents_last || self.is_recognisable(old)
    }

    /// Whether `new` equals what the other side made of the old node. It also counts if both sides deleted the
    /// old node, and the other side inserted a node equal to `new`.
    fn is_their_form(&self, old: NodeId, new: NodeId) -> bool {
        match self.other.new_of(old) {
            Some(theirs) => self.other.new.hash(theirs) == self.new.hash(new),
            None => {
                self.judge.same_kind(old, new)
                    && self.own.new_of(old).is_none()
                    && !self.judge.keys_differ(old, new)
                    && !self.other_newcomers().with_hash_or_key(self.new.hash(new)).is_empty()
            }
        }
    }

    /// Whether the other side wrapped the old field, and `new` is that field with another value, in the same
    /// wrapper and in the old field's place.
    fn is_in_their_wrapper(&self, old: NodeId, new: NodeId) -> bool {
        let (Some(wrapper), Some(theirs)) = (self.new_wrapper(new), self.other.new_of(old)) else {
            return false;
        };
        let their_wrapper = self.other.new.parent(theirs);
        self.own.new_of(old).is_none()
            && self.other.old_of(their_wrapper).is_none()
            && self.other.new.tag_hash(their_wrapper) == self.new.tag_hash(wrapper)
            && self.are_one_field(old, new)
            && self.is_in_place(old, wrapper, None)
    }

    /// Whether the old node was matched by its key, but its content went to `new`, which has another key.
    ///
    /// ```text
    /// old  <db name="main" host="a" port="1"/>
    /// new  <db name="main" host="b" port="2"/><db name="main_old" host="a" port="1"/>
    /// ```
    pub fn belies_the_key(&self, old: NodeId, new: NodeId) -> bool {
        let Some(partner) = self.own.new_of(old).filter(|&id| self.have_same_key(old, id)) else {
            return false;
        };
        if !self.judge.same_kind(old, new) || !self.judge.keys_differ(old, new) {
            return false;
        }
        let is_number = self.old.key_text(old).contains(|character: char| character.is_ascii_digit());
        // Numbers are dealt out anew, but names seldom are. So if a similar record still has the old name, it is
        // the old record. The exception is a newcomer with a variant of the name, as `db_old` beside `db`.
        let is_variant = || self.new.key_text(new).contains(&self.old.key_text(old));
        if !is_number
            && self.own.old_of(new).is_none()
            && self.likeness(old, partner) >= EDITED
            && !is_variant()
        {
            return false;
        }
        let least = (self.likeness(old, partner) + MARGIN).max(if is_number { RENUMBERED } else { 100 });
        // One value, such as `true`, passes from one key to another by chance.
        let has_values = || self.judge.unkeyed(Age::Old, old).is_some_and(|rest| rest.len() > 1);
        self.own.new_of(self.old.parent(old)) == Some(self.new.parent(new))
            && self.likeness(old, new) >= least
            && has_values()
            && self.own.old_of(new).is_none_or(|origin| self.likeness(origin, new) < self.likeness(old, new))
    }

    /// Whether the two share a word or value that the old node's neighbours of the same name lack.
    fn shares_more_than_boilerplate(&self, old: NodeId, new: NodeId) -> bool {
        let Some((own, after)) = self.judge.features(Age::Old, old).zip(self.judge.features(Age::New, new))
        else {
            return true;
        };
        let neighbours = [self.old.previous_sibling(old), self.old.next_sibling(old)].into_iter().flatten();
        let like_it = neighbours
            .filter(|&id| self.old.name(id) == self.old.name(old) && self.old.hash(id) != self.old.hash(old));
        let usual = like_it.filter_map(|id| self.judge.features(Age::Old, id));
        usual.fold(Features::clone(&own), |rest, other| rest.without(&other)).shared(&after) > 0
    }

    /// Whether the key has several words, as a message has, and about half of them are still there.
    fn is_key_reworded(&self, old: NodeId, new: NodeId) -> bool {
        let key = self.old.key_features(old);
        key.len() > 1 && key.likeness(&self.new.key_features(new)) >= CHANGED_TWICE
    }

    /// Whether `new` could bring back something that the other side removed from `old`.
    ///
    /// Say that the other side removed a user's admin role, and this side seems to have deleted that user and
    /// inserted another. If the newcomer is the old user, the role comes back unnoticed. So little evidence is
    /// enough here: the newcomer has the old key, or stands in the old place, or has what was removed.
    pub fn may_undo_a_removal(&self, old: NodeId, new: NodeId) -> bool {
        let are_unmatched = self.own.new_of(old).is_none() && self.own.old_of(new).is_none();
        let Some(theirs) = self.other.new_of(old).filter(|_| are_unmatched) else { return false };
        // This compares the texts, because a key has no hash where a sibling has the same key.
        let has_its_key =
            || !self.old.key_parts(old).is_empty() && self.old.key_text(old) == self.new.key_text(new);
        if self.judge.same_kind(old, new) && (has_its_key() || self.is_in_place(old, new, None)) {
            return true;
        }
        let has_removed = |(before, after): (Rc<Features>, Rc<Features>)| {
            before.likeness(&after) >= KEEPS_REMOVED
                && self.judge.spend(self.other.new.span(theirs).len())
                && before.without(&self.other.new.features(theirs)).shared(&after) > 0
        };
        self.judge.features(Age::Old, old).zip(self.judge.features(Age::New, new)).is_some_and(has_removed)
    }
}
