//! What an edit does, as named by the `op` attribute of a delta file.

use std::fmt;

use crate::delta::Op;

/// The values of a hunk say what to write. Its kind only steers the search for its place, and the test
/// whether two deltas are independent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum EditKind {
    Insert,
    Delete,
    /// A change to text or to a tag.
    Update,
    /// A delete that is directly followed by an insert.
    Replace,
    Move,
    Wrap,
    Unwrap,
    Split,
    Join,
    /// The kind of layout, and of an edit whose file gives no `op`.
    #[default]
    Unnamed,
    /// An `op` that this version of xmldelta does not know. It is written back as it was read.
    Unknown(String),
}

impl EditKind {
    pub fn of(op: Op) -> EditKind {
        match op {
            Op::Insert(_) => EditKind::Insert,
            Op::Delete(_) => EditKind::Delete,
            Op::Tag { .. } | Op::Text { .. } => EditKind::Update,
            Op::Wrap(_) => EditKind::Wrap,
            Op::Unwrap(_) => EditKind::Unwrap,
            Op::Split(_) => EditKind::Split,
            Op::Join(_) => EditKind::Join,
        }
    }

    pub fn named(name: &str) -> EditKind {
        use EditKind::*;
        let known = [Insert, Delete, Update, Replace, Move, Wrap, Unwrap, Split, Join, Unnamed];
        known.into_iter().find(|kind| kind.name() == name).unwrap_or_else(|| Unknown(name.to_owned()))
    }

    pub fn name(&self) -> &str {
        match self {
            EditKind::Insert => "insert",
            EditKind::Delete => "delete",
            EditKind::Update => "update",
            EditKind::Replace => "replace",
            EditKind::Move => "move",
            EditKind::Wrap => "wrap",
            EditKind::Unwrap => "unwrap",
            EditKind::Split => "split",
            EditKind::Join => "join",
            EditKind::Unnamed => "",
            EditKind::Unknown(name) => name,
        }
    }

    /// The kind of the edit that undoes this one.
    pub fn inverse(&self) -> EditKind {
        match self {
            EditKind::Insert => EditKind::Delete,
            EditKind::Delete => EditKind::Insert,
            EditKind::Wrap => EditKind::Unwrap,
            EditKind::Unwrap => EditKind::Wrap,
            EditKind::Split => EditKind::Join,
            EditKind::Join => EditKind::Split,
            other => other.clone(),
        }
    }

    /// Whether the edit still applies if the file has moved the element that it concerns. A correction
    /// follows its paragraph to the new place. But to delete or move what the file has moved is a conflict.
    pub fn follows_moves(&self) -> bool {
        !matches!(self, EditKind::Delete | EditKind::Replace | EditKind::Move)
    }

    /// Whether the edit puts new tags around content that stays, or into it.
    pub fn adds_tags(&self) -> bool {
        matches!(self, EditKind::Wrap | EditKind::Split)
    }
}

impl fmt::Display for EditKind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_name_is_kept() {
        let kind = EditKind::named("Delete");
        assert_eq!(kind.inverse().to_string(), "Delete");
        assert!(kind.follows_moves());
        assert_eq!(EditKind::named("delete"), EditKind::Delete);
    }
}
