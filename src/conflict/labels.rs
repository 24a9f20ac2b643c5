//! What the versions are called where a conflict is written.

use crate::sides::Three;

/// How conflicts are labelled, in either style.
#[derive(Clone, Debug)]
pub struct Labels {
    pub names: Three<Option<String>>,
    /// The length of git's marker lines.
    pub marker_size: usize,
}

impl Default for Labels {
    fn default() -> Self {
        Labels { names: Three::default(), marker_size: 7 }
    }
}
