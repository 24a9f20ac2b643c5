//! What a person can choose at a conflict.

use crate::sides::{Role, Side};

/// What takes the place of a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick<'a> {
    One(Role),
    /// This side, then the other.
    Both(Side),
    /// Source text that a person typed.
    Text(&'a str),
}
