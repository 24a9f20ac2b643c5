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

use crate::delta::{Clash, Combination, EditId};
use crate::rules::Version;
use crate::xml::Span;
use changes::Changes;

pub struct Breach {
    pub edits: Vec<EditId>,
    pub cause: Clash,
    /// The rule, and what shows it, in one sentence.
    pub evidence: String,
}

impl Breach {
    fn new(edits: impl Into<Vec<EditId>>, evidence: String) -> Breach {
        Breach { edits: edits.into(), cause: Clash::Rule, evidence }
    }
}

/// `written` says where each edit went in the result.
pub fn find(all: &Combination, result: &Version, written: &[(Span, EditId)]) -> Vec<Breach> {
    let Some([ours, theirs]) = Changes::of_both(all) else { return Vec::new() };
    let mut found = unique::doubled(all, &ours, &theirs);
    found.extend(children::out_of_shape(all, [&ours, &theirs], result, written));
    for (one, other) in [(&ours, &theirs), (&theirs, &ours)] {
        found.extend(references::dangling(all, one, other, result));
        found.extend(positions::renumbered(all, one, other));
        found.extend(positions::shifted_paths(all, one, other));
        found.extend(sweeps::missed(all, one, other));
        found.extend(rows::in_old_columns(all, one, other));
        found.extend(headings::taken_away(all, one, other));
    }
    found
}
