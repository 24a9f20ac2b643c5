//! Conflicts as namespaced elements, which keep the file well-formed. `docs/conflicts.md` specifies them.

mod read;
mod resolve;
mod write;

pub use read::{ConflictElement, ElementError, Target, all_in, cause, find, read};
pub use resolve::resolve;
pub use write::write;
