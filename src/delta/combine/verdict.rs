//! What a rule of the merge table can decide.

use super::EditId;
use crate::conflict::ConflictKind;
use crate::delta::Notice;
use crate::xml::Span;

pub enum Verdict<'a> {
    /// The two stand or fall together, as the ends of a move do.
    Tied(EditId, EditId),
    /// Both sides made this edit, so it is written once.
    Same(EditId, EditId),
    /// The two have the same effect. Another verdict says which one is written.
    Twins(EditId, EditId),
    /// The edit need not be written as long as the other is.
    Needless {
        edit: EditId,
        because: EditId,
    },
    /// These edits are one conflict.
    Conflict(Vec<EditId>, ConflictKind),
    /// The learned rule that makes a conflict of this edit, in a sentence.
    Evidence(EditId, String),
    /// This is written in place of the edit, and of those that are needless because of it.
    Rewritten(EditId, Rewrite),
    /// Something that may be a new form of the deleted node took its place.
    Replaced(EditId),
    /// The two change one tag, and are merged attribute by attribute.
    SameTag(EditId, EditId),
    Placed(EditId, Placement),
    /// The insert goes along with its left neighbour, which the other side moves.
    Travels {
        insert: EditId,
        with: EditId,
    },
    /// The declaration of this prefix stays, although the change to the tag drops it.
    KeepsPrefix(EditId, &'a str),
    Notice(EditId, Notice),
}

/// A text that neither side has as a whole.
pub struct Rewrite {
    /// What it replaces in the base.
    pub old: Span,
    pub text: String,
}

/// Where an inserted sibling goes among the others of its gap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    pub order: u32,
    /// Another offset in the base than its own.
    pub at: Option<u32>,
    /// It goes along with its left neighbour, which the other side moved.
    pub travels: bool,
    /// The insert that it now follows, if that is the other side's.
    pub follows: Option<EditId>,
}
