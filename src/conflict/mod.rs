//! Conflicts: what one is, and how it is written into a file, found there again and resolved.
//!
//! The engine's result is a [`Draft`], whose conflicts are data. [`element`] writes them as XML elements, and
//! [`git_markers`] as git's marker lines. Whichever way it is written, each is reported as a [`Conflict`].
//!
//! One conflict can have several places, which form a group. It has one [`Story`], and perhaps a [`Suggestion`].

mod draft;
pub mod element;
mod form;
pub mod git_markers;
mod kind;
mod labels;
mod pick;
mod report;
pub mod settle;
mod spacing;
mod story;
pub mod suggest;
mod suggestion;

pub use draft::{Draft, DraftConflict, Site, groups_of, variant};
pub use form::Form;
pub use kind::ConflictKind;
pub use labels::Labels;
pub use pick::Pick;
pub use report::{Conflict, grouped};
pub use story::{Story, change};
pub use suggest::{compare_versions, suggest, suggest_without_base};
pub use suggestion::{Answer, Reason, Suggestion};
