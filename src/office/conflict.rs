//! A conflict as it is found in a merged office document: a comment, tracked changes, or both.

use super::comment::{Change, Comment, Scope};
use crate::conflict::Pick;
use crate::sides::{Role, Side, Three};

pub struct OfficeConflict {
    /// The heading above the conflict, or its cell or slide. It is empty if there is none of these.
    pub place: String,
    pub cause: String,
    /// What each version says here, as far as the document records it.
    pub sides: Three<Option<String>>,
    /// What the paragraph says before the conflict, and after it.
    pub context: [String; 2],
    /// `None` if the user deleted the comment and left the tracked changes.
    pub(super) comment: Option<Comment>,
    /// The ids of the tracked changes that hold the two sides.
    pub(super) changes: Vec<String>,
}

impl OfficeConflict {
    /// A conflict with no tracked changes so far. `before` is the text of the paragraph up to it.
    pub(super) fn new(comment: Option<Comment>, place: String, before: String) -> OfficeConflict {
        let (cause, sides) = match &comment {
            Some(comment) => (comment.cause.clone(), comment.sides.clone()),
            None => ("a tracked change from a merge is still open".to_owned(), Three::default()),
        };
        OfficeConflict { place, cause, sides, context: [before, String::new()], comment, changes: Vec::new() }
    }

    /// Whether tracked changes hold the two sides, so that the user can also take both or type a text.
    pub fn is_tracked(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Whether the merge was refused whole. Resolving this conflict for ours then loses all their changes.
    pub fn is_whole_document(&self) -> bool {
        self.comment.as_ref().is_some_and(|comment| comment.scope == Scope::WholeDocument)
    }

    /// What git called this version, if the comment tells it.
    pub fn label(&self, role: Role) -> Option<&str> {
        self.comment.as_ref()?.labels[role].as_deref()
    }

    /// False if the document holds too little of this side to take it.
    pub fn can_give(&self, side: Side) -> bool {
        self.comment.as_ref().is_none_or(|comment| comment.can_give(side))
    }

    /// Whether this pick removes a slide, rows or the like, on which other conflicts may be marked.
    pub fn removes_with(&self, pick: Pick) -> bool {
        self.comment.as_ref().is_some_and(|comment| {
            comment.shown.is_some_and(|shown| pick == Pick::One(shown.other().into()))
                && comment.switch.changes.iter().any(Change::removes)
        })
    }

    /// The base's text, if it can be put back exactly.
    pub fn base(&self) -> Option<&str> {
        self.sides.base.as_deref().filter(|_| self.is_tracked())
    }

    /// The place and the cause, on one line.
    pub fn summary(&self) -> String {
        if self.place.is_empty() { self.cause.clone() } else { format!("{}: {}", self.place, self.cause) }
    }
}
