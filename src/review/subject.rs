//! What a person is asked about, and what they can answer.

use super::Item;
use crate::conflict::{Answer, Pick, Suggestion};

/// Why some decisions are refused, such as that the result would not be well-formed.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

pub(super) fn refusal(why: impl ToString) -> Refusal {
    Refusal(why.to_string())
}

/// The answer for one item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    Take(Pick<'static>),
    /// Source that was typed or suggested.
    Text(String),
}

impl Decision {
    pub(super) fn pick(&self) -> Pick<'_> {
        match self {
            Decision::Take(pick) => *pick,
            Decision::Text(text) => Pick::Text(text),
        }
    }
}

impl From<&Suggestion> for Decision {
    fn from(suggestion: &Suggestion) -> Decision {
        match &suggestion.answer {
            Answer::Version(role) => Decision::Take(Pick::One(*role)),
            Answer::Both(first) => Decision::Take(Pick::Both(*first)),
            Answer::Source(text) => Decision::Text(text.clone()),
        }
    }
}

/// What a person is asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// One that gets no answer stays marked in the file.
    Conflicts,
    /// One that gets no answer is not applied.
    Edits,
}

impl Topic {
    pub fn noun(self) -> &'static str {
        match self {
            Topic::Conflicts => "conflict",
            Topic::Edits => "edit",
        }
    }
}

/// A list of items to decide: a file's conflicts, or a delta's edits.
pub trait Subject {
    fn topic(&self) -> Topic;

    fn items(&self) -> &[Item];

    /// The file with one decision for each item; `None` leaves that item as it is.
    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal>;

    /// Like [`Subject::result`], but only to be looked at, so it need not be checked.
    fn unchecked_result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        self.result(decisions)
    }

    /// A sentence for each key that these decisions double, and each rule of the document that they break.
    fn warnings(&self, _decisions: &[Option<Decision>]) -> Vec<String> {
        Vec::new()
    }
}
