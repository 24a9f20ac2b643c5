//! Why two deltas cannot be combined.

use crate::patch::model::Hunk;

#[derive(Debug, thiserror::Error)]
pub enum AlgebraError {
    #[error("the second delta does not start from the version that the first one gives")]
    NotInSequence,
    #[error("the two deltas do not start from the same version")]
    OtherBase,
    #[error("the two deltas are not independent")]
    Dependent(Vec<Dependent>),
}

/// Two edits that cannot both be made without a conflict, by their numbers. `None` stands for layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dependent {
    /// The edit of the delta that is rebased.
    pub own: Option<usize>,
    /// The edit of the delta that it is rebased onto.
    pub other: Option<usize>,
}

impl Dependent {
    pub(super) fn of(own: &Hunk, other: &Hunk) -> Dependent {
        Dependent { own: own.edit, other: other.edit }
    }
}

/// Whether two digests can name the same version. An unknown digest can name any.
pub(super) fn may_be_equal(a: Option<blake3::Hash>, b: Option<blake3::Hash>) -> bool {
    a.zip(b).is_none_or(|(a, b)| a == b)
}
