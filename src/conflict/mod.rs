//! Conflicts: what one is, and how it is written into a file, found there again and resolved.
//!
//! The engine's result is a [`Draft`], whose conflicts are data. [`element`] writes them as XML elements, and
//! [`git_markers`] as git's marker lines. Whichever way it is written, each is reported as a [`Conflict`].

mod draft;
pub mod element;
pub mod git_markers;
mod kind;
mod labels;
mod pick;
mod report;

pub use draft::{Draft, DraftConflict, Site, variant};
pub use kind::ConflictKind;
pub use labels::Labels;
pub use pick::Pick;
pub use report::Conflict;
