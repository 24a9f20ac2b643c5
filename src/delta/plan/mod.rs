//! Turns the fates of the edits into a plan for the writer: one list of steps, and the regions that become
//! conflicts.

mod layout;
mod model;
mod regions;
mod steps;

pub use model::{Plan, Region, Replacement, Step};

use super::combine::{Combination, complete_conflicts};
use crate::conflict::ConflictKind;

/// Each round of widening the conflicts can draw in more edits. Real merges need up to four rounds. After
/// this many, all edits are contested, which leaves nothing to draw in.
const MAX_WIDENINGS: usize = 32;

/// Makes the plan. Where a conflict would not be well-formed or complete without some further edits, this
/// contests those edits too and starts again.
pub fn plan(all: &mut Combination) -> Plan {
    let mut widenings = 0;
    loop {
        if widenings == MAX_WIDENINGS {
            all.contest(&all.all_ids().collect::<Vec<_>>(), ConflictKind::Document);
        }
        let mut plan = steps::list(all);
        if regions::find(all, &mut plan) && !complete_conflicts(all, &plan.regions) {
            layout::decide(all, &mut plan);
            return plan;
        }
        widenings += 1;
    }
}
