//! Whether an old and a new node have enough in common to be one node at all.
//!
//! The more the author would have changed at once (the place, the name, the key), the more alike the rest must be.

use std::rc::Rc;

use super::Inquiry;
use super::costs::TOLERANCE;
use crate::diff::similarity::{Age, DISTINCTIVE, EDITED};
use crate::rules::Features;
use crate::xml::NodeId;

/// The likeness, in percent, that an edited node needs in another place, or under another name or key.
pub const CHANGED_TWICE: u32 = 50;
/// The likeness that is enough if the new node still has something that the other side removed.
const KEEPS_REMOVED: u32 = 25;
/// The likeness that a record needs under another number, while its old number is still in use.
const RENUMBERED: u32 = 60;
/// By so many points it must then be more alike than the record that has its key now.
const MARGIN: u32 = 15;

impl Inquiry<'_> {
    pub(super) fn is_plausible(&self, old: NodeId, new: NodeId) -> bool {
        let has_their_name = self.other.new_of(old).is_some_and(|id| {
            self.new.is_element(new) && self.other.new.local_name(id) == self.new.local_name(new)
        });
        let is_renamed = !self.judge.same_kind(old, new) && !has_their_name;
        if is_renamed && !(self.old.is_element(old) && self.new.is_element(new)) {
            return false;
        }
        let partner = self.own.new_of(old);
        let is_their_form = self.is_their_form(old, new);
        let wrapper = partner.filter(|&outer| outer < new && new < self.new.after(outer));
        if wrapper.is_some_and(|outer| self.old.tag_hash(old) == self.new.tag_hash(outer)) && !is_their_form {
            return false;
        }
        let outermost = self.new_wrapper(new).unwrap_or(new);
        let (old_parent, new_parent) = (self.old.parent(old), self.new.parent(outermost));
        let keeps_parent = self.own.new_of(old_parent) == Some(new_parent) || wrapper.is_some();
        let is_telling = || {
            self.only_one_with(self.old.hash(old)).is_some()
                || self.judge.variety(Age::Old, old) >= DISTINCTIVE
        };
        // `<scope>test</scope>` in a deleted or a new record says nothing about where it went or came from.
        let is_uprooted = self.own.new_of(old_parent).is_none() || self.own.old_of(new_parent).is_none();
        let may_be_there = || keeps_parent || !is_uprooted || is_telling();
        if self.old.hash(old) == self.new.hash(new) || is_their_form {
            return may_be_there();
        }
        if self.belies_the_key(old, new) {
            return true;
        }
        if self.has_better_partner(old, new) || self.judge.is_nested(old, new) || self.new.is_conflict(new) {
            return false;
        }
        // The value of a pair goes with its name, so under a new name it is another value.
        if self.old.pair_head(old).is_some() {
            return self.may_undo_a_removal(old, new);
        }
        let is_known_by_key =
            self.have_same_key(old, new) && (keeps_parent || self.old.has_children(old) && is_telling());
        if is_known_by_key || self.is_in_their_wrapper(old, new) || self.may_undo_a_removal(old, new) {
            return true;
        }
        let is_rekeyed = self.judge.keys_differ(old, new);
        let is_moved = wrapper.is_none() && !self.is_in_place(old, outermost, self.own.old_of(new));
        let shares_the_rename = has_their_name && !self.judge.same_kind(old, new) && partner.is_none();
        if shares_the_rename && !is_moved && !is_rekeyed {
            return true;
        }
        let is_only_a_key = || self.judge.unkeyed(Age::Old, old).is_none_or(|rest| rest.len() == 0);
        let key_lives_on = || partner.is_some_and(|id| self.old.key_text(old) == self.new.key_text(id));
        if is_rekeyed && ((is_moved && is_only_a_key()) || key_lives_on()) {
            return false;
        }
        let likeness = self.likeness(old, new);
        // What seems to have moved here may be this node, with a value that it took from a sibling.
        let took_a_value =
            || self.are_one_field(old, new) && self.own.old_of(new).is_some_and(|id| self.has_moved(id));
        // A partner that has little more than its name speaks for no more than a newcomer beside it.
        let matches_the_partner = || {
            self.own.old_of(new).is_none()
                && partner.is_some_and(|id| likeness + TOLERANCE >= self.likeness(old, id))
        };
        match [is_renamed, is_rekeyed, is_moved].into_iter().filter(|&changed| changed).count() {
            1 if is_moved && !self.shares_more_than_boilerplate(old, new) => false,
            0 => likeness >= EDITED || took_a_value() || matches_the_partner(),
            1 => {
                (likeness >= CHANGED_TWICE || (is_rekeyed && self.is_key_reworded(old, new)))
                    && may_be_there()
            }
            _ => likeness == 100 && (keeps_parent || is_telling()),
        }
    }

    /// Whether the other side made just this of the old node, or else deleted that and inserted just this.
    fn is_their_form(&self, old: NodeId, new: NodeId) -> bool {
        match self.other.new_of(old) {
            Some(theirs) => self.other.new.hash(theirs) == self.new.hash(new),
            None => {
                self.judge.same_kind(old, new)
                    && self.own.new_of(old).is_none()
                    && !self.judge.keys_differ(old, new)
                    && !self.other_newcomers().marked(self.new.hash(new)).is_empty()
            }
        }
    }

    /// Whether the other side wrapped the old field, and this side has the same wrapper in its place, around
    /// that field with another value.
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

    /// Whether the old node was followed by its key, but its content is rather that of `new`.
    pub(super) fn belies_the_key(&self, old: NodeId, new: NodeId) -> bool {
        let Some(partner) = self.own.new_of(old).filter(|&id| self.have_same_key(old, id)) else {
            return false;
        };
        if !self.judge.same_kind(old, new) || !self.judge.keys_differ(old, new) {
            return false;
        }
        let is_number = self.old.key_text(old).contains(|character: char| character.is_ascii_digit());
        // A name that stays with a like record is that record, unless the newcomer has a variant of it, as `db_old` is.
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

    /// Whether the two have a word or value in common that the old one's neighbours of its kind lack.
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

    /// Whether half of a key of several words, such as a message, is still there.
    fn is_key_reworded(&self, old: NodeId, new: NodeId) -> bool {
        let key = self.old.key_features(old);
        key.len() > 1 && key.likeness(&self.new.key_features(new)) >= CHANGED_TWICE
    }

    /// Deleting a node takes care of what the other side removed from it, but not if the node lives on. So
    /// little evidence is enough here: a newcomer with its key or in its very place, or one that has what
    /// was removed.
    pub(super) fn may_undo_a_removal(&self, old: NodeId, new: NodeId) -> bool {
        let are_unmatched = self.own.new_of(old).is_none() && self.own.old_of(new).is_none();
        let Some(theirs) = self.other.new_of(old).filter(|_| are_unmatched) else { return false };
        // Where it lands, its key may be doubled, and so not trusted.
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
