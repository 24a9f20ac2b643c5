//! One conflict, as the kinds of suggestion see it.

use crate::conflict::{Answer, ConflictKind, Form};
use crate::sides::{Role, Three};

/// Longer conflicts are not compared token by token. Nobody reads so much to check a suggestion, and the
/// comparison would slow down a merge that has many of them.
const MAX_BYTES: usize = 64 * 1024;

pub struct Question<'a> {
    /// `None` if the marks do not say.
    pub kind: Option<ConflictKind>,
    pub form: Form,
    /// The names of the element and the attribute that hold the conflict, and the element's key.
    pub subject: String,
    pub places: Vec<Place<'a>>,
}

pub struct Place<'a> {
    /// Empty for a version that has nothing here.
    pub sides: Three<&'a str>,
    /// The text with the edits of both sides, if the merge knows them and they do not overlap.
    pub with_both_edits: Option<&'a str>,
}

impl<'a> Question<'a> {
    pub fn of_texts(sides: Three<&'a str>, form: Form) -> Question<'a> {
        let places = vec![Place { sides, with_both_edits: None }];
        Question { kind: None, form, subject: String::new(), places }
    }

    /// Whether the texts of the places tell what the conflict is about, and are short enough to compare. They
    /// do not if something moved from place to place, or if the trouble lies in the rest of the document.
    pub(super) fn is_about_its_texts(&self) -> bool {
        use ConflictKind::{Document, Encoding, Invalid, Move, Reference, Rule};
        let bytes: usize =
            self.places.iter().flat_map(|place| place.sides.iter()).map(|side| side.len()).sum();
        let is_gone = |place: &Place| place.sides.ours.is_empty() && place.sides.theirs.is_empty();
        bytes <= MAX_BYTES
            && !matches!(self.kind, Some(Document | Encoding | Invalid | Move | Reference | Rule))
            && !self.places.iter().any(is_gone)
    }

    /// The sides, if the conflict has one place and its texts tell what it is about.
    pub(super) fn only_place(&self) -> Option<Three<&'a str>> {
        match &self.places[..] {
            [place] if self.is_about_its_texts() => Some(place.sides),
            _ => None,
        }
    }

    /// The same answer for each place.
    pub(super) fn everywhere(&self, answer: Answer) -> Vec<Answer> {
        vec![answer; self.places.len()]
    }
}

impl Place<'_> {
    /// Names the version that has this text, if one has.
    pub(super) fn answer_for(&self, text: &str) -> Answer {
        let role = [Role::Ours, Role::Theirs, Role::Base].into_iter().find(|&role| self.sides[role] == text);
        role.map_or_else(|| Answer::Source(text.to_owned()), Answer::Version)
    }
}
