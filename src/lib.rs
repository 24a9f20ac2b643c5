//! Parse, diff, patch and merge XML files and office documents by their structure, in memory.
//!
//! Start with [`Document::parse`], then call [`merge()`], [`diff()`] or [`patch()`]. A merge gives a [`Merged`],
//! whose conflicts you can [list](Merged::list_conflicts) and [resolve](Merged::resolve).
//!
//! The default feature `cli` builds the `xmldelta` command. Switch it off to use only the library, which is
//! pure Rust and reads no file, runs no program and opens no connection.
#![warn(clippy::unwrap_used, clippy::expect_used)]
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "much of view/ and review/ is drawn only by the command")
)]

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

pub use api::{
    Conflict, ConflictKind, Delta, Document, Edit, Error, ErrorKind, Markers, Merged, Options, Pick, Side,
    Warning, diff, merge, merge_validated, patch,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;

/// Makes `cargo test` run the example in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct ManualExample;
