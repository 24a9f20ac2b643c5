//! Merges the formatting of characters apart from the words.
//!
//! A save cuts a paragraph into spans as it likes, and making a word bold changes the tags around words that
//! the other side may edit. So the engine never sees the spans:
//!
//! 1. [`History::strip`] takes the spans out of each version, and remembers the format of each character.
//! 2. The engine merges the bare text.
//! 3. [`History::restore`] traces each character of the result to the three versions, merges the formats that
//!    it has there, and writes new spans.
//!
//! ```text
//! base    a yelow sash
//! ours    a <b>yelow sash</b>
//! theirs  a yellow sash
//! result  a <b>yellow sash</b>
//! ```
//!
//! Being part of a tracked insertion is treated like a format. So one side can accept an insertion while the
//! other corrects a word in it.

mod chance;
mod characters;
mod history;
mod markup;
mod paragraphs;
mod spans;
mod trace;

pub use characters::Flow;
pub use history::History;
pub use markup::{Boundary, Format, Inline, TextMarkup};
