//! The text of the comment that marks a conflict in an office document.
//!
//! An office suite drops the elements that it does not know when it saves. So all that `resolve` needs
//! stands in the lines of an ordinary comment, which `docs/opendocument.md` specifies:
//!
//! ```text
//! Merge conflict: both sides changed this cell
//! Ours: 15
//! Base: 12
//! Theirs: 18
//! Shown: ours
//! Our branch: HEAD
//! Their branch: topic
//! For xmldelta resolve, version 2: eyJjaGFuZ2VzIjpb…
//! ```

mod apply;
mod route;
mod switch;

pub use route::{Landmarks, key_from};
pub use switch::{Area, Change, Route, Start, Step, Switch, digest, from_base64, source_of, to_base64};

use super::error::Refusal;
use crate::sides::{Role, Side, Three};
use crate::xml::text::collapsed;

/// The author of the comments and tracked changes that a merge writes.
pub const AUTHOR: &str = "xmldelta";
/// Their date is fixed, so that a merge gives the same bytes on every run.
pub const DATE: &str = "2000-01-01T00:00:00";

const TITLE: &str = "Merge conflict: ";
const SHOWN: &str = "Shown";
const THEIR_CELL: &str = "Their cell";
const BRANCHES: [(Side, &str); 2] = [(Side::Ours, "Our branch"), (Side::Theirs, "Their branch")];
/// Starts the line that holds the [`Switch`].
pub const SWITCH: &str = "For xmldelta resolve, version 2";
/// Stands for a switch that is kept out of sight, where a save drops it.
pub const TOO_LARGE: &str =
    "The other side is too large for a comment. To take it, run xmldelta resolve before you save.";
const MISSING: &str = "These lines of theirs are not in this document:";
/// Starts each of those lines, so that none is taken for a field.
const QUOTE: &str = "> ";
const TRACKED: &str = "Reject the change for ours, or accept it for theirs; then delete this comment.";
/// Ends the first line in a document whose merge was refused. Nothing else in the document records that.
const NOT_MERGED: &str = "; none of their changes are in this document";

/// The cause of a conflict about an attribute, until the suite has put it into words.
pub const UNWORDED: &str = "both sides changed this";

/// How much of the document a conflict is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// One place. The rest of the document is merged.
    #[default]
    Local,
    /// The merge was refused, and the document is ours alone.
    WholeDocument,
}

#[derive(Clone, Debug, Default)]
pub struct Comment {
    pub cause: String,
    pub scope: Scope,
    /// The side that the document shows. It is `None` if tracked changes show both, or if the comment only
    /// asks the user to check something.
    pub shown: Option<Side>,
    /// Tracked changes follow the comment, and hold the two sides.
    pub tracked: bool,
    /// What each version says at this place, if the comment quotes it.
    pub sides: Three<Option<String>>,
    /// If the merge was refused: the paragraphs and rows that only theirs has.
    pub missing: Vec<String>,
    /// What git calls each version, such as `HEAD`.
    pub labels: Three<Option<String>>,
    /// In version 1 of the marks: their cell's type, a space, and its value, formula or text.
    pub their_cell: Option<String>,
    /// What gives the side that is not shown.
    pub switch: Switch,
    /// A save has dropped the switch, because that was too large for the comment.
    pub lost_its_switch: bool,
    /// It is not part of the lines.
    pub wording: Wording,
}

/// What the suite still has to put into words when it places the comment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wording {
    #[default]
    Done,
    /// The cause does not name the thing yet.
    Thing,
    /// The sides are the raw values of the attribute that the first change sets.
    Attribute,
}

fn label(role: Role) -> &'static str {
    match role {
        Role::Base => "Base",
        Role::Ours => "Ours",
        Role::Theirs => "Theirs",
    }
}

impl Comment {
    pub fn new(cause: &str) -> Comment {
        Comment { cause: collapsed(cause), ..Comment::default() }
    }

    /// For a conflict at which the document shows ours.
    pub fn keeping_ours(cause: &str) -> Comment {
        Comment { shown: Some(Side::Ours), ..Comment::new(cause) }
    }

    /// For an attribute that the sides gave different values, of which the document shows ours. The values are
    /// escaped as in XML. The suite puts the conflict into words when it places the comment.
    pub fn about_attribute(name: &str, values: Three<Option<&str>>) -> Comment {
        let sides = values.map(|value| value.map(str::to_owned));
        let change = Change::Attribute { name: name.to_owned(), value: sides.theirs.clone() };
        Comment { sides, wording: Wording::Attribute, ..Comment::keeping_ours(UNWORDED) }
            .switched_by([change])
    }

    /// Adds the changes that turn the element which the comment is about into the side that is not shown.
    pub fn switched_by(mut self, changes: impl IntoIterator<Item = Change>) -> Comment {
        self.switch.changes.extend(changes);
        self
    }

    /// For the start of a document whose merge was refused.
    pub fn not_merged(why: &Refusal) -> Comment {
        Comment { scope: Scope::WholeDocument, ..Comment::keeping_ours(&format!("{why}{NOT_MERGED}")) }
    }

    /// Whether the comment, with the document around it, is enough to take this side.
    pub fn can_give(&self, side: Side) -> bool {
        let is_in_document = self.tracked || self.shown.is_none_or(|shown| shown == side);
        // Version 1 of the marks has no switch, and puts back a cell or a line from the quotes.
        let is_quoted = side == Side::Theirs && (self.their_cell.is_some() || self.sides.theirs.is_some());
        is_in_document || (is_quoted && !self.lost_its_switch) || !self.switch.changes.is_empty()
    }

    /// Whether a line is the first of a conflict's comment.
    pub fn starts_at(line: &str) -> bool {
        line.starts_with(TITLE)
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![format!("{TITLE}{}", self.cause)];
        for role in Role::ALL {
            if let Some(text) = &self.sides[role] {
                lines.push(format!("{}: {}", label(role), text.replace('\n', " ")));
            }
        }
        if let Some(side) = self.shown {
            lines.push(format!("{SHOWN}: {}", Role::from(side).name()));
        }
        for (side, name) in BRANCHES {
            lines.extend(self.labels[side].as_ref().map(|label| format!("{name}: {}", collapsed(label))));
        }
        if let Some(cell) = &self.their_cell {
            lines.push(format!("{THEIR_CELL}: {cell}"));
        }
        if self.tracked {
            lines.push(TRACKED.to_owned());
        }
        if !self.missing.is_empty() {
            lines.push(MISSING.to_owned());
            lines.extend(self.missing.iter().map(|line| format!("{QUOTE}{line}")));
        }
        if !self.switch.changes.is_empty() {
            lines.push(format!("{SWITCH}: {}", self.switch.encoded()));
        }
        lines
    }

    /// Reads what [`Comment::lines`] wrote, or returns `None` for a comment that a person wrote. The first
    /// line decides, and not the author, because a spreadsheet program may rewrite the author.
    pub fn from_lines(lines: &[String]) -> Option<Comment> {
        let cause = lines.first()?.strip_prefix(TITLE)?;
        let field = |name: &str| {
            lines.iter().find_map(|line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim_start()))
        };
        let mut labels = Three::default();
        for (side, name) in BRANCHES {
            labels[side] = field(name).map(str::to_owned);
        }
        Some(Comment {
            labels,
            missing: lines.iter().filter_map(|line| line.strip_prefix(QUOTE)).map(str::to_owned).collect(),
            lost_its_switch: lines.iter().any(|line| line == TOO_LARGE),
            wording: Wording::Done,
            cause: cause.to_owned(),
            scope: if cause.ends_with(NOT_MERGED) { Scope::WholeDocument } else { Scope::Local },
            shown: Side::BOTH.into_iter().find(|&side| field(SHOWN) == Some(Role::from(side).name())),
            tracked: lines.iter().any(|line| line == TRACKED),
            sides: Three::from_fn(|role| field(label(role)).map(str::to_owned)),
            their_cell: field(THEIR_CELL).map(str::to_owned),
            switch: field(SWITCH).and_then(Switch::decoded).unwrap_or_default(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scope_of_a_comment_survives_in_its_lines() {
        for comment in [Comment::not_merged(&Refusal::BothAdded), Comment::keeping_ours("a cause")] {
            let read = Comment::from_lines(&comment.lines()).unwrap();
            assert_eq!((read.scope, read.shown, read.cause), (comment.scope, comment.shown, comment.cause));
        }
    }
}
