//! Finds the edits that are sound on their own side, but together break a rule that all three versions keep.
//!
//! Each check starts from what the sides changed, and reads the rest of the document only for a suspect.

mod changes;
mod children;
mod headings;
mod positions;
mod references;
mod rows;
mod sweeps;
mod unique;

use std::cell::Cell;

use crate::conflict::ConflictKind;
use crate::delta::{Combination, EditId};
use crate::rules::Version;
use crate::xml::Span;
use changes::Changes;

/// The checks may read this many nodes, which takes under a second, and the document [`READINGS`] times more.
/// No real merge comes near it.
const FREE_NODES: usize = 20_000_000;
const READINGS: usize = 100;

pub struct Breach {
    pub edits: Vec<EditId>,
    pub cause: ConflictKind,
    /// The rule, and what shows it, in one sentence.
    pub evidence: String,
}

impl Breach {
    fn new(edits: impl Into<Vec<EditId>>, evidence: String) -> Breach {
        Breach { edits: edits.into(), cause: ConflictKind::Rule, evidence }
    }
}

/// How many more nodes the checks may read. Past that, a suspect is let go.
pub struct Budget(Cell<usize>);

impl Budget {
    /// False if there is not that much left.
    fn spend(&self, nodes: usize) -> bool {
        let left = self.0.get().checked_sub(nodes);
        self.0.set(left.unwrap_or(0));
        left.is_some()
    }
}

/// What is known before the result is read, so that the two can be done at once.
pub struct Inspection<'a> {
    changes: Option<[Changes<'a>; 2]>,
    found: Vec<Breach>,
    references: Vec<references::Suspect<'a>>,
}

impl<'a> Inspection<'a> {
    pub fn of_edits(all: &Combination<'a>) -> Inspection<'a> {
        let (changes, mut found, mut references) = (Changes::of_both(all), Vec::new(), Vec::new());
        let budget = Budget(Cell::new(FREE_NODES + READINGS * all.base.node_count()));
        if let Some([ours, theirs]) = &changes {
            found.extend(unique::doubled(all, ours, theirs, &budget));
            found.extend(rows::ragged(all, [ours, theirs]));
            for (one, other) in [(ours, theirs), (theirs, ours)] {
                references.extend(references::suspects(all, one, other, &budget));
                found.extend(positions::renumbered(all, one, other));
                found.extend(positions::shifted_paths(all, one, other, &budget));
                found.extend(sweeps::missed(all, one, other));
                found.extend(rows::in_old_columns(all, one, other, &budget));
                found.extend(headings::taken_away(all, one, other));
            }
        }
        Inspection { changes, found, references }
    }

    /// `written` says where each edit went in the result.
    pub fn breaches(
        self,
        all: &Combination<'a>,
        result: &Version,
        written: &[(Span, EditId)],
    ) -> Vec<Breach> {
        let Inspection { changes: Some([ours, theirs]), mut found, references } = self else {
            return Vec::new();
        };
        found.extend(children::out_of_shape(all, [&ours, &theirs], result, written));
        found.extend(references::confirmed(references, result));
        found
    }
}
