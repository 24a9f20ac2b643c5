//! Builds the [`View`](crate::office::View) of a document: what its reader sees, as small XML that the diff
//! can compare.

mod blocks;
mod document;
mod formatting;
mod inline;
mod reader;
mod sheet;

pub use document::of;
