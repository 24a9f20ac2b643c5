//! Conflicts as namespaced elements, which keep the file well-formed. `docs/conflicts.md` specifies them.
//!
//! `write.rs` decides where each element stands and what it holds, and `spell.rs` gives its text.
//! `read.rs` finds the elements in a file again, and `resolve.rs` replaces them by what was picked.

mod error;
mod placed;
mod read;
mod resolve;
mod spell;
mod target;
mod write;

pub use error::ElementError;
pub use placed::{PlacedConflict, Position};
pub use read::{ConflictElement, all_in, cause, find, kind, read};
pub use resolve::resolve;
pub use target::Target;
pub use write::{place, write};
