//! Keeps track of the conflicts that are also written with the edits of both sides, to become a suggestion.
//!
//! That is done where the merge only doubts that the edits fit together, and where they would fit once a number is
//! set right. The text counts only if every edit of the conflict found its place in it.

use crate::conflict::{ConflictKind, DraftConflict};
use crate::delta::{Combination, Fate, Mend, Plan, Region, Step};
use crate::hash::{Map, Set};
use crate::sides::Side;
use crate::xml::Span;

/// A number in a side's version, and what is written in its place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    side: Side,
    pub span: Span,
    pub right: usize,
}

#[derive(Default)]
pub struct Blend {
    /// The groups of the conflicts that are written so.
    groups: Set<usize>,
    /// Sorted.
    numbers: Vec<Number>,
    /// The indexes of the steps that were written into such a text.
    written: Set<usize>,
}

impl Blend {
    pub fn new(all: &Combination, plan: &Plan) -> Blend {
        let mut blend = Blend::default();
        // For each group that breaks rules, whether numbers would mend them all.
        let mut can_be_mended: Map<usize, bool> = Map::default();
        for evidence in &all.evidence {
            *can_be_mended.entry(all.ledger.group(evidence.edit)).or_insert(true) &= evidence.mend.is_some();
            if let Some(Mend::Position { side, span, right }) = evidence.mend {
                blend.numbers.push(Number { side, span, right });
            }
        }
        blend.numbers.sort_unstable();
        blend.numbers.dedup_by_key(|number| (number.side, number.span));
        let is_wanted = |region: &&Region| match can_be_mended.get(&region.group) {
            Some(&can) => can && region.kind == ConflictKind::Rule,
            None => region.kind.is_doubt(),
        };
        blend.groups = plan.regions.iter().filter(is_wanted).map(|region| region.group).collect();
        blend
    }

    pub fn is_wanted(&self, region: &Region) -> bool {
        self.groups.contains(&region.group)
    }

    /// Whether a contested step is applied. What both sides did is written once.
    pub fn takes(all: &Combination, step: &Step) -> bool {
        // Two sides that put white space at one point would double it.
        let Some(id) = step.edit else { return !step.old.is_empty() || step.side == all.layout_winner };
        let other_tag = all.same_tag.get(&id).and_then(|&other| all.new_tag(other));
        match all.new_tag(id).zip(other_tag) {
            // Of two changes to one tag, one is needless only because a taken tag is merged. That is not done here.
            Some((own, other)) if !own.same_name(other) || !own.changes(other).is_empty() => {
                !all.edit(id).is_layout()
            }
            _ => !all.ledger.is_needless(id),
        }
    }

    /// The numbers to set right in a span of a side's version, in their order.
    pub fn numbers_in(&self, side: Side, span: Span) -> Vec<Number> {
        let first =
            self.numbers.partition_point(|number| (number.side, number.span.start) < (side, span.start));
        let is_within = |number: &&Number| number.side == side && span.contains(number.span);
        self.numbers[first..].iter().take_while(is_within).copied().collect()
    }

    pub fn note_written(&mut self, step: usize) {
        self.written.insert(step);
    }

    /// Takes the text away from each conflict in which an edit was left out: it overlaps another one, or it counts
    /// on a merged text that only a taken edit gets.
    pub fn drop_incomplete(&self, all: &Combination, plan: &Plan, conflicts: &mut [DraftConflict]) {
        if self.groups.is_empty() {
            return;
        }
        let mut incomplete = Set::default();
        for (index, step) in plan.steps.iter().enumerate().filter(|(_, step)| step.fate == Fate::Contested) {
            let Some(id) = step.edit.filter(|&id| !all.edit(id).is_layout()) else { continue };
            if all.rewrites.contains_key(&id) || (Blend::takes(all, step) && !self.written.contains(&index)) {
                incomplete.insert(all.ledger.group(id));
            }
        }
        for conflict in conflicts.iter_mut().filter(|conflict| incomplete.contains(&conflict.group)) {
            conflict.with_both_edits = None;
        }
    }
}
