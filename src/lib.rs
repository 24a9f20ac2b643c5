//! A git merge and diff driver that understands XML. `docs/architecture.md` is the map.
#![warn(clippy::unwrap_used, clippy::expect_used)]

mod cli;
mod delta;
mod diff;
mod git;
mod hash;
mod merge;
mod odf;
mod package;
mod parallel;
mod patch;
mod rules;
mod sequence;
mod sides;
mod view;
mod write;
mod xml;

#[doc(hidden)]
pub use cli::run;
