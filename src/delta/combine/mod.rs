//! Runs the merge table, which decides for each edit of two deltas whether it is taken, needless or
//! contested.
//!
//! The table is the list of rules in `rules/mod.rs`. Each rule reads the two deltas and what the rules before
//! it decided, and returns verdicts. A rule changes nothing itself: only `Combination::record` acts on
//! verdicts.

mod combination;
mod edits;
mod evidence;
mod ledger;
mod meetings;
mod rules;
mod shared;
mod verdict;

pub use combination::Combination;
pub use evidence::{Evidence, Mend, WrongCount};
pub use ledger::{EditId, Fate, Ledger};
pub use shared::Shared;

use super::{Delta, Op, Region};
use crate::conflict::ConflictKind;
use crate::sides::Side;
use meetings::Meetings;
use verdict::Verdict;

/// Applies the merge table to two deltas that start from the same base.
pub fn combine<'a>(ours: Delta<'a>, theirs: Delta<'a>) -> Combination<'a> {
    let both_edit = !ours.edits.is_empty() && !theirs.edits.is_empty();
    let between_sides = if both_edit { rules::BETWEEN_SIDES } else { &[] };
    let mut all = Combination::new(ours, theirs);
    let meetings = Meetings::of(&all);
    for rule in rules::WITHIN_A_SIDE.iter().chain(between_sides) {
        let verdicts = rule(&all, &meetings);
        all.record(verdicts);
    }
    all
}

/// Combines the two versions of a file that both sides added. Ours stands in for the base, and every edit
/// that leads from ours to theirs is contested. Edits that touch each other form one conflict.
///
/// Changes to tags are left out here, because `oppose_tags` later makes a narrower conflict for each name or
/// attribute.
pub fn combine_without_base(ours_to_theirs: Delta<'_>) -> Combination<'_> {
    let mut all = combine(Delta::identity(ours_to_theirs.old), ours_to_theirs);
    all.baseless = true;
    let mut previous: Option<EditId> = None;
    for id in all.ids(Side::Theirs) {
        if !matches!(all.edit(id).op, Op::Tag { .. }) {
            let adjoins = |other: &EditId| all.place(*other).end == all.place(id).start;
            all.ledger.contest(previous.filter(adjoins).unwrap_or(id), id, ConflictKind::Added);
            previous = Some(id);
        }
    }
    all
}

/// Applies the rules that must know all conflicts and where they lie. Returns whether any rule gave a
/// verdict.
pub fn complete_conflicts(all: &mut Combination, regions: &[Region]) -> bool {
    if regions.is_empty() {
        return false;
    }
    let verdicts: Vec<Verdict> = rules::AROUND_CONFLICTS.iter().flat_map(|rule| rule(all, regions)).collect();
    let has_verdicts = !verdicts.is_empty();
    all.record(verdicts);
    has_verdicts
}
