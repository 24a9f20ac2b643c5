//! Office documents: all that their formats have in common, and one folder for each suite.
//!
//! The engine cannot merge an office document as it stands, because every save renumbers styles, cuts the
//! text into other runs and rewrites whole parts. So each version is first *lowered* to a form without
//! that noise. The engine merges the lowered versions, and the result is *raised* to a document again.
//!
//! The code here knows no element of any format. It calls a format through [`Suite`] and [`Portable`], and
//! offers it the [`tree`], the text [`flow`], the [`grid`] and the merge of [`properties`] to build on.
//! `docs/office-formats.md` lists the stages of a merge, and tells how to add a format.

pub mod archive;
mod chapters;
mod comment;
mod conflict;
mod counterparts;
mod engine;
mod error;
mod file;
mod flow;
mod grid;
pub mod odf;
pub mod ooxml;
mod order;
pub mod package;
mod parts;
mod pipeline;
mod portable;
mod properties;
mod report;
mod resolve;
mod suite;
mod tracking;
mod tree;
mod unchanged;
pub mod view;

pub use conflict::OfficeConflict;
pub use error::OfficeError;
pub use file::Container;
pub use pipeline::{Redline, conflicts, merge, merge_in_full, redline, view};
pub use portable::{Portable, SaveNoise, StyleNames};
pub use resolve::resolve;
pub use suite::{Suite, open_package};
pub use view::View;
