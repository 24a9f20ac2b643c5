//! Tracked changes that show two versions at once: the conflicts of a merge, and redlines.
//!
//! `track/` writes them and `settle.rs` accepts or rejects them. `mark.rs` uses both to mark conflicts, which
//! `find.rs` and `resolve.rs` read again.

mod anchors;
mod comments;
mod contested;
mod draft;
mod fields;
mod find;
mod hidden;
mod likeness;
mod mark;
mod markers;
mod redline;
mod resolve;
mod revisions;
mod settle;
mod span;
mod stories;
mod text;
mod track;
mod wording;

pub use draft::draft;
pub use find::conflicts;
pub use mark::{add_comments, mark};
pub use redline::redline;
pub use resolve::resolve;
