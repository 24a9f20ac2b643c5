//! The forms that a check can have.

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use crate::delta::{Combination, EditId};
use crate::rules::Version;
use crate::xml::Span;

pub enum Check {
    /// For a breach in which both sides did the same sort of thing. It runs once, with ours and theirs.
    BothSides(fn(&Combination, &Changes, &Changes, &Budget) -> Vec<Breach>),
    /// For a breach in which one side changed something that the other relies on. It runs twice, with ours and
    /// theirs and then with theirs and ours.
    EachWay(fn(&Combination, &Changes, &Changes, &Budget) -> Vec<Breach>),
    /// Like `EachWay`, for a check that only finds suspects and needs the result to be sure.
    EachWayThenResult(for<'a> fn(&Combination<'a>, &Changes<'a>, &Changes<'a>, &Budget) -> Confirmation<'a>),
    /// For a breach that shows only in the result. It runs once, with ours and theirs.
    OfResult(fn(&Combination, &Changes, &Changes, &Merged) -> Vec<Breach>),
}

/// Takes the result of the merge, and returns the suspects that turn out to be breaches in it.
pub type Confirmation<'a> = Box<dyn FnOnce(&Version) -> Vec<Breach> + Send + 'a>;

/// The outcome of writing the merge.
pub struct Merged<'a> {
    /// The merged document, with ours at each conflict. It has keys but no hashes.
    pub result: &'a Version,
    /// Where in the result each edit was written.
    pub written: &'a [(Span, EditId)],
}
