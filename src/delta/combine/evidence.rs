//! Why edits that break a rule are a conflict, and what would let them keep the rule.

use super::EditId;
use crate::rules::Count;
use crate::sides::{Side, Three};
use crate::xml::Span;

/// A sentence that says which rule a contested edit breaks. It becomes the message of the edit's conflict.
pub struct Evidence {
    pub edit: EditId,
    pub sentence: String,
    pub mend: Option<Mend>,
}

/// A number that could be set right. With that, the edits of both sides are the conflict's suggestion.
pub enum Mend {
    Count(WrongCount),
    /// The number at `span` of this side's version names an element to which the other side gave the number `right`.
    Position {
        side: Side,
        span: Span,
        right: usize,
    },
}

pub struct WrongCount {
    /// The name of the element whose children are counted.
    pub element: String,
    pub count: Count,
    /// What the count says in each version.
    pub stated: Three<usize>,
    /// The number of children after the edits of both sides.
    pub right: usize,
}
