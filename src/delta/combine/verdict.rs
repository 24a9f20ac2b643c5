//! What a rule of the merge table can decide.

use super::EditId;
use crate::conflict::ConflictKind;
use crate::delta::Notice;
use crate::xml::Span;

/// One decision of a rule about one or more edits.
pub enum Verdict<'a> {
    /// The two edits stand or fall together, as the ends of a move do.
    Tied(EditId, EditId),
    /// Both sides made this edit, so it is written once.
    Same(EditId, EditId),
    /// The two edits have the same effect. Another verdict says which of them is written.
    Equivalent(EditId, EditId),
    /// `edit` need not be written as long as `because` is. This ties the two.
    Needless { edit: EditId, because: EditId },
    /// These edits are one conflict.
    Conflict(Vec<EditId>, ConflictKind),
    /// A sentence that says which learned rule makes a conflict of this edit.
    Evidence(EditId, String),
    /// This text is written in place of the edit, and of the edits that are needless because of it.
    Rewritten(EditId, Rewrite),
    /// The side that made this delete inserted something in its place that may be a new form of the deleted
    /// node.
    Replaced(EditId),
    /// The two edits change one tag, and are merged attribute by attribute.
    SameTag(EditId, EditId),
    /// The insert gets this place among the inserts of both sides.
    Placed(EditId, Placement),
    /// The insert goes along with its left neighbour, which the other side moves. `with` is the cut of that
    /// move.
    Travels { insert: EditId, with: EditId },
    /// The declaration of this prefix stays, although this change to a tag drops it.
    KeepsPrefix(EditId, &'a str),
    /// The user is told this about the edit.
    Notice(EditId, Notice),
}

/// A merged text that neither side has as a whole, such as a list with the new items of both.
pub struct Rewrite {
    /// The span of the base that the text replaces.
    pub old: Span,
    pub text: String,
}

/// Where an inserted sibling goes among the others of its gap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    /// Inserts at one offset are written in rising order.
    pub order: u32,
    /// The offset in the base at which the insert is written, if that is not the offset of its own splice.
    pub at: Option<u32>,
    /// The insert goes along with its left neighbour, which the other side moved.
    pub travels: bool,
    /// The insert of the other side that is written straight before this one, if any.
    pub follows: Option<EditId>,
}
