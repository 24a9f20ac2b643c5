//! Doubts that a node which seems edited may be another node in its place.
//!
//! ```text
//! base   <user><login>kim</login><role>guest</role></user>
//! own    <user><login>lee</login><role>guest</role></user>
//! other  <user><login>kim</login><role>admin</role></user>
//! ```
//!
//! The two edits touch different fields, but lee must not get the rights that the other side gave to kim.

use super::inquiry::Inquiry;
use crate::delta::{Doubt, Link};
use crate::diff::age::Age;
use crate::diff::similarity::DISTINCTIVE;
use crate::hash::Set;
use crate::rules::{Features, Field, Order, Version};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::text::split_space;

/// An element with more words and values than this is a container, not a record: its content keeps
/// its meaning when the key changes.
const MAX_RECORD_VALUES: usize = 40;
/// A value with this many letters is not in two fields by chance, as `10`, `true` or `default` may be.
const TELLING_LETTERS: usize = 10;
/// In a list with fewer records than this, even a field such as `<role>` may have another value in each. So
/// in such a list, an unchanged field does not prove that a record is still the same one.
const MIN_PROOF: usize = 5;
/// A name has at most this many words, as in `Ann Marie van Dijk`. A longer text counts as a sentence.
const MAX_NAME_WORDS: usize = 4;
/// Searching this many bytes takes about as long as one step of the judge's budget.
const SEARCH_SPEED: usize = 16;
/// This many siblings in each direction are read to learn which fields tell them apart.
const NEIGHBOURS: usize = 16;

impl Inquiry<'_> {
    /// The doubt that a touched node was replaced, if there is reason for it.
    pub fn doubt_of_identity(&self, old: NodeId) -> Option<Doubt> {
        let new = self.own.new_of(old).filter(|&new| !self.is_as_it_was(old, new))?;
        // Once the judge's budget is spent, no rival would be seen. Then only a key is trusted.
        let is_in_doubt =
            self.may_be_replaced(old, new) || (self.judge.is_spent() && !self.have_same_key(old, new));
        is_in_doubt.then(|| Doubt::of_identity(vec![old], vec![new]))
    }

    /// The reading in which a cell is a new one. A cell is matched by its column, even if it has another tag
    /// and none of its old content.
    pub fn as_replaced(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old)?;
        let is_cell = self.old.traits(self.old.parent(old)).children == Order::Positional;
        let keeps_nothing =
            || self.old.tag_hash(old) != self.new.tag_hash(new) && self.likeness(old, new) == 0;
        (is_cell && keeps_nothing()).then(|| vec![Link { old, new: None }])
    }

    /// Whether the evidence for the pair is weak, and the other side made a change that is meant for the old node.
    fn may_be_replaced(&self, old: NodeId, new: NodeId) -> bool {
        let Some(theirs) = self.other.new_of(old) else { return false };
        if self.other.is_unchanged(old) || self.old.root() == Some(old) {
            return false;
        }
        // If both sides gave the node another key or name, that edit is shared or conflicts, and needs no doubt.
        let label = |version: &Version, id| (version.local_name(id).to_owned(), version.key(id));
        let both_relabel = label(self.old, old) != label(self.new, new)
            && label(self.old, old) != label(self.other.new, theirs);
        let is_weak = self.own.found.guessed.contains(&old)
            || (self.judge.keys_differ(old, new) && !self.has_only_a_new_key(old, new))
            || self.is_copy_of_another(old, new)
            || self.is_another_field(old, new, theirs)
            || self.loses_all_that_names_it(old, new, theirs);
        is_weak
            && !both_relabel
            && !self.has_their_text(old, new, theirs)
            && self.other_changed_its_values(old, theirs)
    }

    /// Whether the record is surely the old one under a new key. That is so if the key differs only in case.
    /// It is also so if nothing else changed and the record holds a sentence that no sibling has, since nobody
    /// would write that sentence again for another record.
    fn has_only_a_new_key(&self, old: NodeId, new: NodeId) -> bool {
        let version = self.old;
        let is_own_sentence = |id: NodeId| {
            let text = trim(version.slice(version.content(id)));
            version.has_text(id)
                && split_space(text).nth(MAX_NAME_WORDS).is_some()
                && self.judge.spend(version.span(version.parent(old)).len() / SEARCH_SPEED)
                && version.source(version.parent(old)).matches(text).nth(1).is_none()
        };
        // If a newcomer of the same kind stands beside it, either may be the old record and the other its copy.
        let is_newcomer = |id: NodeId| self.own.old_of(id).is_none() && self.judge.same_kind(old, id);
        if [self.new.previous_element(new), self.new.next_element(new)].into_iter().flatten().any(is_newcomer)
        {
            return false;
        }
        let key_is_a_name = split_space(&version.key_text(old)).nth(1).is_none();
        version.key_text(old).to_lowercase() == self.new.key_text(new).to_lowercase()
            || (key_is_a_name
                && self.likeness(old, new) == 100
                && version.subtree(old).take(MAX_RECORD_VALUES).any(is_own_sentence))
    }

    /// Whether all that the other side did to the node is to give it the text that it has here too.
    fn has_their_text(&self, old: NodeId, new: NodeId, theirs: NodeId) -> bool {
        let other = self.other.new;
        self.old.has_text(old)
            && self.old.tag_hash(old) == other.tag_hash(theirs)
            && trim(self.new.slice(self.new.content(new))) == trim(other.slice(other.content(theirs)))
    }

    /// Whether a node that seems to have moved and changed now equals another old node. It is then more likely
    /// a copy of that node.
    fn is_copy_of_another(&self, old: NodeId, new: NodeId) -> bool {
        self.has_moved(old) && self.by_hash().contains_key(&self.new.hash(new))
    }

    /// Whether a field that seems renamed is another field. The name of a field is its key: `<width>10</width>`
    /// does not become `<height>10</height>`, which must not get the other side's new width. But `<host>` may
    /// well become `<hostname>`.
    fn is_another_field(&self, old: NodeId, new: NodeId, theirs: NodeId) -> bool {
        let (before, after) = (self.old.local_name(old), self.new.local_name(new));
        let is_extended = before.starts_with(after) || after.starts_with(before);
        let has_new_value = || {
            let other = self.other.new;
            trim(self.old.slice(self.old.content(old))) != trim(other.slice(other.content(theirs)))
                || self
                    .old
                    .attributes(old)
                    .any(|found| other.attribute(theirs, found.name) != Some(found.value))
        };
        let is_telling = || {
            let value = trim(self.old.slice(self.old.content(old)));
            value.chars().filter(|letter| letter.is_alphabetic()).count() >= TELLING_LETTERS
                && value == trim(self.new.slice(self.new.content(new)))
        };
        !self.judge.same_kind(old, new)
            && !is_extended
            && has_new_value()
            && !is_telling()
            && !self.old.is_prose(self.old.parent(old))
            && self.old.key(old).is_none()
            && !self.old.has_children(old)
            && (self.old.is_atomic(old) || self.judge.variety(Age::Old, old) <= 1)
    }

    /// Whether a record without a key lost what identifies it, as the user in this file's example does.
    ///
    /// A field *names* a record if it holds a short text that is different in each sibling, as `<login>` does.
    /// The answer is yes if this side alone changed the first such field, unless another naming field is
    /// unchanged and so proves that the record is still the same.
    fn loses_all_that_names_it(&self, old: NodeId, new: NodeId, theirs: NodeId) -> bool {
        let version = self.old;
        if version.key(old).is_some()
            || version.traits(old).paired.is_some()
            || version.is_prose(version.parent(old))
            || version.has_children(old) && version.has_text(old)
        {
            return false;
        }
        let before = std::iter::successors(version.previous_sibling(old), |&id| version.previous_sibling(id));
        let after = std::iter::successors(Some(old), |&id| version.next_sibling(id));
        let near = before.take(NEIGHBOURS).chain(after.take(NEIGHBOURS));
        let siblings: Vec<NodeId> = near.filter(|&id| version.name(id) == version.name(old)).collect();
        let tells_apart = |field: &Field| {
            let mut seen = Set::default();
            // Numbers and sentences differ from record to record without naming any.
            let is_new_name = |value: &str| {
                value.contains(char::is_alphabetic) && split_space(value).nth(MAX_NAME_WORDS).is_none()
            };
            siblings.iter().all(|&id| {
                field.value(version, id).is_some_and(|value| is_new_name(value) && seen.insert(value))
            })
        };
        if siblings.len() < 2 {
            return false;
        }
        let mut naming = Field::all_of(version, old).take(MAX_RECORD_VALUES).filter(tells_apart);
        let is_kept = |field: Field, side: &Version, id| field.value(side, id) == field.value(version, old);
        let is_gone = |field: Field| {
            field.value(version, old).is_some_and(|value| !self.new.source(new).contains(value))
        };
        naming.next().is_some_and(|first| is_gone(first) && is_kept(first, self.other.new, theirs))
            && (siblings.len() < MIN_PROOF
                || !naming
                    .any(|field| is_kept(field, self.new, new) && is_kept(field, self.other.new, theirs)))
            && !self.keeps_words_of_its_own(old, new, &siblings)
    }

    /// Whether the record kept several words that none of its siblings has.
    fn keeps_words_of_its_own(&self, old: NodeId, new: NodeId, siblings: &[NodeId]) -> bool {
        let (Some(before), Some(after)) =
            (self.judge.features(Age::Old, old), self.judge.features(Age::New, new))
        else {
            return false;
        };
        let others =
            siblings.iter().filter(|&&id| id != old).filter_map(|&id| self.judge.features(Age::Old, id));
        others.fold(Features::clone(&before), |own, other| own.without(&other)).shared(&after) >= DISTINCTIVE
    }

    /// Whether the other side changed values that belong to this very node. Changes to keyed records inside it
    /// do not count, nor do changes inside a large container: they stay right whatever the node around them is.
    fn other_changed_its_values(&self, old: NodeId, theirs: NodeId) -> bool {
        let (version, other) = (self.old, self.other);
        let is_record =
            self.judge.features(Age::Old, old).is_none_or(|values| values.len() <= MAX_RECORD_VALUES);
        if !is_record {
            return version.has_text(old) || !version.is_element(old);
        }
        let is_changed_record = |id: &NodeId| {
            version.key(*id).is_some() && version.has_children(*id) && other.new_of(*id).is_some()
        };
        let mut changed = version.children(old).filter(|&child| !other.is_unchanged(child)).peekable();
        changed.peek().is_none()
            || !changed.all(|child| is_changed_record(&child))
            || version.tag_hash(old) != other.new.tag_hash(theirs)
            || version.children(old).count() != other.new.children(theirs).count()
    }
}
