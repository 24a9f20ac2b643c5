//! What a merge tells its caller about each conflict in its result.

use super::ConflictKind;
use crate::xml::NodeId;

/// A conflict that stands in a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conflict {
    /// `None` where the way it is marked does not say: a merge by lines, or a comment in an office document.
    pub kind: Option<ConflictKind>,
    /// Why it is a conflict, in words.
    pub cause: String,
    /// Counted from 1. It is 0 in an office document, where a line means nothing to the reader.
    pub line: usize,
    /// The conflict element in the parsed file, if it is written as one.
    pub element: Option<NodeId>,
}
