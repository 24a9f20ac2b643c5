//! A conflict's likely answer, and the reason for it. Nothing applies a suggestion unless the user asks.

use super::Pick;
use crate::sides::{Role, Side};

/// What is suggested for one place of a conflict. The places of a conflict share the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub reason: Reason,
    pub answer: Answer,
}

/// What would take the place of the conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Version(Role),
    /// This side, then the other.
    Both(Side),
    /// What no version has, in the same form as the sides: source, an attribute's raw value, or plain text.
    Source(String),
}

/// The kinds of suggestion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// One side made the other's change, and more: `rule 3` became `rule 4` and `criterion 4`.
    Contains,
    /// The edits do not meet inside the word or value: `a.gif` became `a.svg` and `b.gif`.
    Finer,
    /// Both sides raised a version number: `1.2.0` became `1.2.1` and `1.3.0`.
    GreaterVersion,
    /// The edits do not overlap, and the merge only doubted that they belong together.
    Reading,
    /// With both sides' edits, a count or a position would be wrong, and the right one is known.
    Number,
    /// Both sides added something of their own at one place.
    BothAdditions,
}

impl Reason {
    const ALL: [Reason; 6] = [
        Reason::Contains,
        Reason::Finer,
        Reason::GreaterVersion,
        Reason::Reading,
        Reason::Number,
        Reason::BothAdditions,
    ];

    /// How a conflict element stores it. These names never change.
    pub fn name(self) -> &'static str {
        match self {
            Reason::Contains => "contains",
            Reason::Finer => "finer",
            Reason::GreaterVersion => "version",
            Reason::Reading => "reading",
            Reason::Number => "number",
            Reason::BothAdditions => "additions",
        }
    }

    pub fn from_name(name: &str) -> Option<Reason> {
        Reason::ALL.into_iter().find(|reason| reason.name() == name)
    }
}

impl Suggestion {
    pub fn pick(&self) -> Pick<'_> {
        match &self.answer {
            Answer::Version(role) => Pick::One(*role),
            Answer::Both(first) => Pick::Both(*first),
            Answer::Source(source) => Pick::Text(source),
        }
    }

    /// The reason in a few words.
    pub fn why(&self) -> String {
        let words = match (self.reason, &self.answer) {
            (Reason::Contains, Answer::Version(Role::Ours)) => "ours has their change too",
            (Reason::Contains, Answer::Version(Role::Theirs)) => "theirs has our change too",
            (Reason::Contains, _) => "one side has the other's change too",
            (Reason::Finer, _) => "the edits combine at a finer grain",
            (Reason::GreaterVersion, _) => "the greater version",
            (Reason::Reading, _) => "the likeliest reading, with both sides' edits",
            (Reason::Number, _) => "both sides' edits, with the number set right",
            (Reason::BothAdditions, _) => "both additions",
        };
        words.to_owned()
    }
}
