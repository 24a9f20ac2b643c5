//! Builds the [`View`](crate::office::View) of a document: what its reader sees, as things with settings.
//!
//! `names.rs` lists what has a name for the user, and `unseen.rs` what nobody sees. All else goes into a digest.

mod blocks;
mod document;
mod features;
mod inline;
mod looks;
mod names;
mod numbers;
mod objects;
mod pages;
mod reader;
mod shapes;
mod sheet;
mod source;
mod tables;
mod unseen;
mod values;

pub use document::of;
