//! Finds breaches: edits that are each sound on their own side, but that together break a rule which all
//! three versions keep. The caller makes a conflict of each breach.
//!
//! [`CHECKS`] lists the checks. To add one, write a file with a function of one of the forms in [`Check`], and
//! add a line to the list; `docs/architecture.md` has all the steps.
//!
//! A check starts from what the sides changed (`changes.rs`), and reads the rest of the document only when it
//! has a suspect (`budget.rs`).

mod breach;
mod budget;
mod changes;
mod check;
mod children;
mod headings;
mod positions;
mod references;
mod rows;
mod sweeps;
mod unique;
mod value;

pub use breach::Breach;

use crate::delta::{Combination, EditId};
use crate::rules::Version;
use crate::xml::Span;
use budget::Budget;
use changes::Changes;
use check::{Check, Confirmation, Merged};

/// Checks of the same form run in this order. The order can decide which explanation a conflict gets.
const CHECKS: &[Check] = &[
    Check::BothSides(unique::doubled),
    Check::BothSides(rows::ragged),
    Check::EachWayThenResult(references::dangling),
    Check::EachWay(positions::renumbered),
    Check::EachWay(positions::shifted_paths),
    Check::EachWay(sweeps::missed),
    Check::EachWay(rows::in_old_columns),
    Check::EachWay(headings::taken_away),
    Check::OfResult(children::out_of_shape),
];

/// What the checks find out from the edits alone. This first step can run while the result is being parsed.
#[derive(Default)]
pub struct Inspection<'a> {
    /// Ours and theirs. `None` unless both sides have changes of their own, since a breach needs both.
    changes: Option<[Changes<'a>; 2]>,
    found: Vec<Breach>,
    confirmations: Vec<Confirmation<'a>>,
}

impl<'a> Inspection<'a> {
    pub fn of_edits(all: &Combination<'a>) -> Inspection<'a> {
        let Some([ours, theirs]) = Changes::of_both(all) else { return Inspection::default() };
        let budget = Budget::for_document(all.base);
        let (mut found, mut confirmations) = (Vec::new(), Vec::new());
        for check in CHECKS {
            if let Check::BothSides(run) = check {
                found.extend(run(all, &ours, &theirs, &budget));
            }
        }
        for (one, other) in [(&ours, &theirs), (&theirs, &ours)] {
            for check in CHECKS {
                match check {
                    Check::EachWay(run) => found.extend(run(all, one, other, &budget)),
                    Check::EachWayThenResult(run) => confirmations.push(run(all, one, other, &budget)),
                    Check::BothSides(_) | Check::OfResult(_) => {}
                }
            }
        }
        Inspection { changes: Some([ours, theirs]), found, confirmations }
    }

    /// Runs the checks that need the result, and returns the breaches of both steps. `written` says where in
    /// the result each edit was written.
    pub fn breaches(
        self,
        all: &Combination<'a>,
        result: &Version,
        written: &[(Span, EditId)],
    ) -> Vec<Breach> {
        let Inspection { changes: Some([ours, theirs]), mut found, confirmations } = self else {
            return Vec::new();
        };
        for check in CHECKS {
            if let Check::OfResult(run) = check {
                found.extend(run(all, &ours, &theirs, &Merged { result, written }));
            }
        }
        for confirm in confirmations {
            found.extend(confirm(result));
        }
        found
    }
}
