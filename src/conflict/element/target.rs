//! What a conflict element stands for.

use crate::conflict::Form;

/// What is replaced when a conflict is resolved. An element cannot stand inside a tag or outside the root,
/// so a conflict about such a place becomes the first child of the nearest element, and points to the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// The conflict element itself.
    Here {
        /// If the picked version has nothing here, so many white space characters before the element go too.
        /// Otherwise a deleted line would leave its indentation behind.
        lead: Option<usize>,
    },
    /// An attribute of the parent. The parent's tag holds our value, if we have one.
    Attribute {
        name: String,
        /// Only if the tag lacks the attribute: the names of the attributes to its left, nearest first and
        /// parted by spaces. It goes after the first of them that the tag has.
        after: Option<String>,
        /// What comes before its quoted value, if that is not the usual ` name=`.
        spelling: Option<String>,
    },
    /// The name of the parent.
    Name,
    /// Nodes outside the root, such as a DOCTYPE. Our version of them stands there.
    Outside {
        before_root: bool,
        /// How many nodes lie before them, counted from the start of the file or from the end of the root.
        index: usize,
    },
}

impl Target {
    pub(super) fn form(&self) -> Form {
        if matches!(self, Target::Attribute { .. } | Target::Name) { Form::Value } else { Form::Content }
    }
}
