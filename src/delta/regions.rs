//! The stretches of the base that are written as conflicts.
//!
//! Invariant: a region is balanced content, and every edit that reaches into it is contested. So each side
//! of a conflict is what that side's author wrote.

use std::ops::Range;

use super::{Combination, EditId, Plan, Status, Step};
use crate::conflict::ConflictKind;
use crate::xml::Span;
use crate::xml::lexical::is_blank;

#[derive(Clone, Debug)]
pub struct Region {
    pub span: Span,
    pub steps: Range<usize>,
    pub cause: ConflictKind,
    /// Equal for regions that must be resolved together.
    pub group: usize,
    /// One of its contested edits.
    leader: EditId,
}

/// Fills in the plan's regions. False if more edits had to be contested, so the plan is out of date.
pub fn find(all: &mut Combination, plan: &mut Plan) -> bool {
    let mut seeds: Vec<Region> = Vec::new();
    for (index, step) in plan.steps.iter().enumerate().filter(|(_, step)| step.status == Status::Contested) {
        let Some((leader, cause)) = step.edit.and_then(|id| Some((id, all.ledger.cause(id)?))) else {
            continue;
        };
        let span = all.extent(leader);
        let inner = steps_within(&plan.steps, span);
        let steps =
            if span.is_empty() { index..index + 1 } else { inner.start.min(index)..inner.end.max(index + 1) };
        seeds.push(Region { span, steps, cause, group: 0, leader });
    }
    seeds.sort_by_key(|seed| (seed.span.start, seed.steps.start));
    let mut regions: Vec<Region> = Vec::new();
    for mut seed in seeds {
        while let Some(last) = regions.pop_if(|last| belong_together(all, &plan.steps, last, &seed)) {
            all.ledger.tie(last.leader, seed.leader);
            let span = last.span.hull(seed.span);
            seed = Region {
                span,
                steps: last.steps.start.min(seed.steps.start)..last.steps.end.max(seed.steps.end),
                ..last
            };
        }
        regions.push(seed);
    }
    let drawn_in = straddlers(all, plan, &regions);
    drawn_in.iter().for_each(|&(leader, id)| all.ledger.tie(leader, id));
    regions.iter_mut().for_each(|region| region.group = all.ledger.group(region.leader));
    plan.regions = regions;
    drawn_in.is_empty()
}

/// Those strictly inside a span that is not empty, and those that replace something from its start.
fn steps_within(steps: &[Step], span: Span) -> Range<usize> {
    let before = |step: &Step| {
        step.old.start < span.start
            || (step.old.start == span.start && (step.old.is_empty() || step.old.end > span.end))
    };
    steps.partition_point(before)..steps.partition_point(|step| step.old.start < span.end)
}

fn belong_together(all: &Combination, steps: &[Step], first: &Region, second: &Region) -> bool {
    if first.span.overlaps(second.span) || second.steps.start < first.steps.end {
        return true;
    }
    all.ledger.group(first.leader) == all.ledger.group(second.leader)
        && steps[first.steps.end..second.steps.start].iter().all(|step| step.edit.is_none())
        && is_blank(all.base.slice(Span::new(first.span.end.min(second.span.start), second.span.start)))
}

/// The edits that are taken but cannot be, given these regions; each with an edit of its region.
fn straddlers(all: &Combination, plan: &Plan, regions: &[Region]) -> Vec<(EditId, EditId)> {
    let taken = |step: &&Step| step.edit.is_some() && step.status != Status::Contested;
    let mut found = Vec::new();
    let mut open: Vec<&Step> = Vec::new();
    let mut seen = 0;
    for region in regions {
        open.extend(plan.steps[seen.min(region.steps.start)..region.steps.start].iter().filter(taken));
        seen = region.steps.end;
        open.retain(|step| step.old.overlaps(region.span) || step.old.end > region.span.start);
        let only_moves_it = |id| all.cut_by(id).any(|moved| moved.old.encloses(region.span));
        let outer = open.iter().filter(|step| step.old.overlaps(region.span)).filter_map(|step| step.edit);
        found.extend(outer.filter(|&id| !only_moves_it(id)).map(|id| (region.leader, id)));
        let inner = plan.steps[region.steps.clone()].iter().filter(taken).filter_map(|step| step.edit);
        found.extend(inner.map(|id| (region.leader, id)));
    }
    found
}
