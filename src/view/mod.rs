//! Shows documents and their differences to people.
//!
//! `comparison/` compares two files, and `changes/` gathers the edits of their delta into the changes that a
//! person would count. The result (`model.rs`) is drawn by `text/`, `json.rs` or `html.rs`. `annotated.rs` draws
//! the delta itself, and `unfold.rs` prepares a single file for git's own line diff.

pub mod annotated;
mod changes;
pub mod comparison;
pub mod html;
pub mod ignore;
pub mod json;
mod marks;
mod model;
pub mod path;
pub mod preview;
pub mod terminal;
pub mod text;
pub mod unfold;
