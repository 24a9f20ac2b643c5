//! Builds the [`View`](crate::office::View) of a document, a workbook or a presentation: what its reader sees, as
//! things with settings.
//!
//! `names/` lists what has a name for the user, and `unseen.rs` what nobody sees. All else goes into a digest.

mod describe;
mod document;
mod drawing;
mod names;
mod other_parts;
mod properties;
mod sheets;
mod slides;
mod source;
mod unseen;
mod values;
mod word;

pub use document::of;
