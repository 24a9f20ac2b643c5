//! Deltas as files. `docs/deltas.md` describes them for users.
//!
//! A [`Patch`] is a delta that needs no document: it is a list of *hunks*, each of which holds its old value,
//! its new value and some context. [`record()`] makes a patch from two versions, [`mod@format`] stores
//! it, and [`algebra`] derives patches from other patches.
//!
//! [`apply()`] applies a patch to a file. If the file is the patch's old version, the stored offsets
//! are all that is needed. Any other file goes through these stages:
//!
//! 1. `part` rewrites the hunks' values with the file's namespace prefixes, style names and charset.
//! 2. `place` finds a place for each hunk, or rejects the hunk's edit.
//! 3. `restore` writes the old values at those places to get a base, and the new values to get theirs.
//! 4. The ordinary merge combines these two with the file, which is ours.

mod address;
pub mod algebra;
mod apply;
mod both;
mod charsets;
mod direction;
mod edit_kind;
mod flatten;
mod form;
pub mod format;
mod indents;
#[cfg(test)]
mod laws;
mod model;
mod nodes;
mod office;
mod part;
mod place;
mod placement;
mod prefixes;
mod record;
mod recorder;
mod restore;
mod settings;
mod source;
mod styles_and_tables;
mod tidy;
mod tokens;

pub use apply::{Applied, ApplyError, apply};
pub use both::Both;
pub use edit_kind::EditKind;
pub use model::{Hunk, Patch, Summary};
pub use placement::{Miss, Placement, State};
pub use record::record;
pub use settings::{Placing, Settings};
pub use source::SourceError;
