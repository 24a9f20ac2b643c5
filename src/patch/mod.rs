//! Deltas as files: recording one, its algebra, and placing it in a version that has moved on.

mod address;
pub mod algebra;
mod apply;
mod flatten;
pub mod format;
mod identity;
#[cfg(test)]
mod laws;
mod leftovers;
mod lines;
mod model;
mod nodes;
mod part;
mod place;
mod prefixes;
mod record;
mod restore;
mod search;
mod source;
mod target;
mod tokens;

use std::fmt;

pub use apply::{Applied, ApplyError, apply};
pub use model::{Both, Patch, Summary};
pub use place::Miss;
pub use record::record;
pub use search::State;
pub use source::SourceError;

use crate::format::portable;
use crate::rules::RulesFile;
use crate::xml::Document;

/// Each way. A fifth node would weigh 3% of the context.
const CONTEXT_NODES: usize = 4;
/// Each way; four words on both sides hardly ever recur within one paragraph.
const CONTEXT_WORDS: usize = 4;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub rules: RulesFile,
    /// From the root of the work tree; rules may be scoped by it.
    pub path: String,
}

impl Settings {
    fn rules_for(&self, document: &Document) -> RulesFile {
        portable().rules(document).unwrap_or_else(|| self.rules.clone())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Placing {
    /// The least quality of a place.
    pub threshold: f64,
    /// So many nodes around the expected place are tried, whatever their context.
    pub radius: usize,
    /// Only the delta's own old version is accepted.
    pub exact: bool,
}

impl Default for Placing {
    /// `docs/results.md` has the table that the threshold comes from.
    fn default() -> Self {
        Placing { threshold: 0.7, radius: 6, exact: false }
    }
}

/// What became of one edit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// `line` is that of the file before it was patched; 0 for a whole part.
    Placed {
        state: State,
        line: usize,
        offset: isize,
        quality: f64,
    },
    Rejected(Miss),
}

impl fmt::Display for Fate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (state, line, offset, quality) = match *self {
            Fate::Placed { state, line, offset, quality } => (state, line, offset, quality),
            Fate::Rejected(miss) => return write!(out, "rejected: {miss}"),
        };
        out.write_str(match state {
            State::Fits => "applied",
            State::Already => "skipped, already applied",
            State::Changed => "merged with what has changed",
        })?;
        if line == 0 {
            Ok(())
        } else {
            write!(out, " at line {line} (offset {offset:+}, quality {quality:.2})")
        }
    }
}
