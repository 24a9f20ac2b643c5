//! Parse, diff, patch and merge XML and OpenDocument files by their structure, in memory.
//!
//! Start with [`Document::parse`], then call [`merge()`], [`diff()`] or [`patch()`].
#![warn(clippy::unwrap_used, clippy::expect_used)]

mod api;
#[cfg(feature = "cli")]
mod cli;
mod conflict;
mod delta;
mod diff;
mod fault;
mod format;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
#[cfg(feature = "cli")]
mod git;
mod hash;
mod memory;
mod merge;
mod office;
mod parallel;
mod patch;
mod review;
mod rules;
mod sequence;
mod sides;
mod view;
mod write;
mod xml;

pub use api::{Delta, Document, Error, ErrorKind, Merged, Options, Side, diff, merge, patch};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;
