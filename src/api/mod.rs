//! The library: all that is public. It stays small, since every item here is a promise to its users.

mod answers;
mod delta;
mod document;
mod error;
mod merged;
mod operations;
mod options;

pub use delta::{Delta, Edit};
pub use document::Document;
pub use error::{Error, ErrorKind};
pub use merged::{Conflict, Merged, Pick};
pub(crate) use operations::{Patched, diff_with_culprit, patch_with_report};
pub use operations::{diff, merge, merge_validated, patch};
pub use options::{Options, Side};

pub use crate::conflict::ConflictKind;
pub use crate::merge::{Markers, Warning};
