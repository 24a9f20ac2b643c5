//! What a person is asked about, and what they can answer.

use super::Item;
use crate::conflict::Pick;

/// Why some decisions are refused, such as that the result would not be well-formed.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

/// The answer for one item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    Take(Pick<'static>),
    /// Source that the person typed.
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

/// A list of items to decide: a file's conflicts, or a delta's edits.
pub trait Subject {
    fn items(&self) -> &[Item];

    /// The file with one decision for each item; `None` leaves that item as it is.
    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal>;
}
