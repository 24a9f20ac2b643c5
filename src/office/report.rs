//! What a merge of office documents has to tell the user, besides the conflicts that it marks in place.

use std::fmt;

use super::comment::Comment;
use super::grid::Moves;
use super::tracking::Untracked;
use crate::sides::Three;
use crate::xml::Content;
use crate::xml::text::collapsed;

/// Filled in by the stages of one merge.
#[derive(Default)]
pub struct Report {
    pub notices: Vec<Notice>,
    pub unplaced: Vec<Unplaced>,
    /// What git calls each version.
    pub labels: Three<Option<String>>,
    /// What the sides did to the rows, columns and sheets of the part that was merged last.
    pub moves: Option<Moves>,
    pub contested_parts: Vec<ContestedPart>,
}

/// A picture or another part that both sides changed, and that cannot be merged. The result has ours.
pub struct ContestedPart {
    pub name: String,
    pub theirs: Content,
}

impl Report {
    /// One comment for each unplaced conflict.
    pub fn unplaced_comments(&self) -> Vec<Comment> {
        self.unplaced.iter().map(|conflict| Comment::keeping_ours(&conflict.to_string())).collect()
    }
}

/// Something that the user should know, and that leaves the merge clean.
pub enum Notice {
    SignatureRemoved {
        part: String,
    },
    /// Both sides changed a property of the document, such as its title.
    PropertyContested {
        name: String,
        detail: String,
        theirs: String,
    },
    ResultsDropped,
    Untracked(Untracked),
    /// What the merge of one part of a zip file had to say.
    InPart {
        part: String,
        text: String,
    },
    /// Both sides updated a table of contents or another index, and one of the two was kept.
    IndexOutdated {
        name: String,
    },
}

impl fmt::Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Notice::SignatureRemoved { part } => write!(
                out,
                "warning: the merge breaks the digital signature in {part}, so it was removed; sign the document again"
            ),
            Notice::PropertyContested { name, detail, theirs } => {
                let name = collapsed(&format!("{name} {detail}"));
                write!(out, "note: both sides changed the property {name}; took ours, not {theirs:?}")
            }
            Notice::IndexOutdated { name } => {
                write!(out, "note: both sides updated the index {name:?}; kept one, so update it once more")
            }
            Notice::InPart { part, text } => write!(out, "{text} (in {part})"),
            Notice::Untracked(what) => what.fmt(out),
            Notice::ResultsDropped => {
                write!(
                    out,
                    "note: formulas have no stored results now; they recalculate when the file is opened"
                )
            }
        }
    }
}

/// A conflict that has no place in the body where a comment could stand, such as one about a picture or a
/// style. Its comment goes to the start of the document.
pub enum Unplaced {
    /// Both sides changed a part that cannot be merged.
    PartContested {
        part: String,
    },
    ObjectRemovedAndChanged {
        part: String,
    },
    ReferenceToMovedCells,
    /// The engine found a conflict in an element that cannot hold a comment. `place` names the element.
    InElement {
        cause: String,
        place: String,
        theirs: String,
    },
}

impl fmt::Display for Unplaced {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unplaced::PartContested { part } => write!(out, "both sides changed the part {part}"),
            Unplaced::ObjectRemovedAndChanged { part } => {
                write!(out, "one side removed the object {part}, and the other changed it")
            }
            Unplaced::ReferenceToMovedCells => out.write_str(
                "one side added a range or formula that refers to cells which the other removed or moved; check it",
            ),
            Unplaced::InElement { cause, place, theirs } => {
                let theirs = if theirs.is_empty() { "nothing" } else { theirs };
                out.write_str(&collapsed(&format!("{cause} ({place}); theirs: {theirs}")))
            }
        }
    }
}
