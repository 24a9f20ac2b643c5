//! Shows documents and their differences to people.
//!
//! `comparison/` compares two files, and `changes/` gathers the edits of their delta into the changes that a
//! person would count. The result (`model.rs`) is drawn by `text/`, `json.rs` or `html/`. `annotated.rs` draws
//! the delta itself, and `unfold.rs` prepares a single file for git's own line diff.
//!
//! The text and the page are for people, and share what makes a diff easy to read: `hunks.rs`, `moved.rs`,
//! `inside.rs` and `invisible.rs`.

pub mod annotated;
mod changes;
pub mod comparison;
pub mod html;
mod hunks;
pub mod ignore;
mod inside;
mod invisible;
pub mod json;
mod marks;
mod model;
mod moved;
pub mod path;
pub mod preview;
pub mod terminal;
pub mod text;
pub mod unfold;
