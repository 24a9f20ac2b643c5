//! What the versions are called where a conflict is written.

use crate::sides::Three;

/// The length of git's own marker lines, unless the `conflict-marker-size` attribute says otherwise.
pub const GIT_MARKER_SIZE: usize = 7;

/// How conflicts are labelled, as elements or as git's markers.
#[derive(Clone, Debug)]
pub struct Labels {
    /// Git's name for each version, such as `HEAD`.
    pub names: Three<Option<String>>,
    /// The length of git's marker lines.
    pub marker_size: usize,
}

impl Default for Labels {
    fn default() -> Self {
        Labels { names: Three::default(), marker_size: GIT_MARKER_SIZE }
    }
}
