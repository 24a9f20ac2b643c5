//! Deltas as files. `docs/deltas.md` describes them for users.
//!
//! A [`Patch`] is a delta that needs no document: it is a list of *hunks*, each of which holds its old value,
//! its new value and some context. [`record_contents`] makes a patch from two versions, [`mod@format`] stores
//! it, and [`algebra`] derives patches from other patches.
//!
//! [`apply_to_content`] applies a patch to a file. If the file is the patch's old version, the stored offsets
//! are all that is needed. Any other file goes through these stages:
//!
//! 1. `target` indexes the file.
//! 2. `search` lists the places that a hunk could have, and rates them.
//! 3. `place` chooses one place for each hunk, or rejects the hunk's edit.
//! 4. `restore` writes the old values at those places to get a base, and the new values to get theirs.
//! 5. The ordinary merge combines these two with the file, which is ours.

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
mod lines;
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
mod search;
mod settings;
mod source;
mod target;
mod tidy;
mod tokens;

pub use apply::{Applied, ApplyError, apply, apply_to_content};
pub use both::Both;
pub use model::{Patch, Summary};
pub use placement::Placement as Fate;
pub use placement::{Miss, Placement, State};
pub use record::{record, record_contents};
pub use settings::{Placing, Settings};
pub use source::SourceError;
