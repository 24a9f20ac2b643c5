//! Conflicts as namespaced elements, which keep the file well-formed. `docs/conflicts.md` specifies them.
//!
//! `write.rs` decides where each element stands and what it holds, and `spell.rs` gives its text.
//! `read.rs` reads one element again, `listing.rs` all those of a file, and `resolve.rs` replaces them by what was picked.

mod error;
mod listing;
mod placed;
mod read;
mod resolve;
mod spell;
mod target;
mod write;

pub use error::ElementError;
pub use listing::{all_in, read_all, subject};
pub use placed::{PlacedConflict, Position};
pub use read::{ConflictElement, cause, find, kind, read};
pub use resolve::resolve;
pub use target::Target;
pub use write::{place, write};
