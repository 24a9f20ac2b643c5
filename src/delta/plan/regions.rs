//! Finds the regions: the spans of the base that are written as conflicts.
//!
//! A region is balanced content, and every edit that reaches into it is contested. So each side of a conflict
//! shows what that side's author wrote there, and never a mixture of the two sides.

use std::ops::Range;

use super::{Plan, Region, Step};
use crate::delta::{Combination, EditId, Fate};
use crate::xml::Span;
use crate::xml::lexical::is_blank;

/// Fills in the plan's regions. Returns false if more edits had to be contested, which makes the plan out of
/// date.
pub fn find(all: &mut Combination, plan: &mut Plan) -> bool {
    let mut regions: Vec<Region> = Vec::new();
    for mut seed in seeds(all, &plan.steps) {
        while let Some(last) = regions.pop_if(|last| belong_together(all, &plan.steps, last, &seed)) {
            all.ledger.tie(last.leader, seed.leader);
            let span = last.span.hull(seed.span);
            let steps = last.steps.start.min(seed.steps.start)..last.steps.end.max(seed.steps.end);
            seed = Region { span, steps, ..last };
        }
        regions.push(seed);
    }
    let intruders = intruders(all, &plan.steps, &regions);
    for intruder in &intruders {
        all.ledger.tie(intruder.leader, intruder.edit);
    }
    for region in &mut regions {
        region.group = all.ledger.group(region.leader);
    }
    plan.regions = regions;
    intruders.is_empty()
}

/// The smallest possible region for each contested step, in the order of the base. These regions may overlap.
fn seeds(all: &Combination, steps: &[Step]) -> Vec<Region> {
    let mut seeds = Vec::new();
    for (index, step) in steps.iter().enumerate().filter(|(_, step)| step.fate == Fate::Contested) {
        let Some(leader) = step.edit else { continue };
        let Some(kind) = all.ledger.conflict_kind(leader) else { continue };
        let span = all.extent(leader);
        let inner = steps_within(steps, span);
        let steps =
            if span.is_empty() { index..index + 1 } else { inner.start.min(index)..inner.end.max(index + 1) };
        seeds.push(Region { span, steps, kind, group: 0, leader });
    }
    seeds.sort_by_key(|seed| (seed.span.start, seed.steps.start));
    seeds
}

/// The indexes of the steps that start inside a span that is not empty.
///
/// A step at the very start of the span counts only if it replaces a part of the span. If the span is `<b/>`
/// in `<a/><b/>`, the delete of `<b/>` is inside. An insert between the two elements is outside, and so is a
/// step that reaches beyond `<b/>`.
fn steps_within(steps: &[Step], span: Span) -> Range<usize> {
    let before = |step: &Step| {
        step.old.start < span.start
            || (step.old.start == span.start && (step.old.is_empty() || step.old.end > span.end))
    };
    steps.partition_point(before)..steps.partition_point(|step| step.old.start < span.end)
}

/// Whether two regions become one: they overlap, or their edits are tied and only white space lies between
/// them.
fn belong_together(all: &Combination, steps: &[Step], first: &Region, second: &Region) -> bool {
    if first.span.overlaps(second.span) || second.steps.start < first.steps.end {
        return true;
    }
    all.ledger.group(first.leader) == all.ledger.group(second.leader)
        && steps[first.steps.end..second.steps.start].iter().all(|step| step.edit.is_none())
        && is_blank(all.base.slice(Span::new(first.span.end.min(second.span.start), second.span.start)))
}

/// An edit that is taken so far, but that reaches into a region and so must be contested too.
struct Intruder {
    edit: EditId,
    /// The leader of that region.
    leader: EditId,
}

fn intruders(all: &Combination, steps: &[Step], regions: &[Region]) -> Vec<Intruder> {
    let is_taken = |step: &&Step| step.edit.is_some() && step.fate == Fate::Taken;
    let mut found = Vec::new();
    // The taken steps that start before the current region and may reach into it.
    let mut open: Vec<&Step> = Vec::new();
    let mut seen = 0;
    for region in regions {
        open.extend(steps[seen.min(region.steps.start)..region.steps.start].iter().filter(is_taken));
        seen = region.steps.end;
        open.retain(|step| step.old.overlaps(region.span) || step.old.end > region.span.start);
        // A move of content around the whole region is no intruder: the conflict moves along.
        let only_moves_it = |id| all.cut_by(id).any(|moved| moved.old.encloses(region.span));
        let outer = open.iter().filter(|step| step.old.overlaps(region.span)).filter_map(|step| step.edit);
        let inner = steps[region.steps.clone()].iter().filter(is_taken).filter_map(|step| step.edit);
        for edit in outer.filter(|&id| !only_moves_it(id)).chain(inner) {
            found.push(Intruder { edit, leader: region.leader });
        }
    }
    found
}
