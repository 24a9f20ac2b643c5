//! A merge is clean only if every good reading of the two sides gives the same result.
//!
//! Doubts about the same nodes form a dispute. The element around it is merged under each pair of
//! readings, and the pairs in which the sides share the most edits are kept: a cherry-picked change is
//! one change. If those agree, one of them is adopted. If not, the doubts stay in the deltas, and
//! `combine` makes a conflict of the edits that they concern.

use crate::delta::{Combination, Delta, Doubt, Shared};
use crate::diff::{Reading, read_off, read_sides};
use crate::hash::{self, Map};
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Side};
use crate::write::render_span;
use crate::xml::NodeId;
use crate::xml::lexical::is_space;

/// Adopting a reading brings new pairs of nodes, which may be in doubt in turn. Real merges need two rounds.
const ROUNDS: usize = 4;
/// A dispute with more pairs of readings than this is a conflict without being tried.
const MAX_PAIRS: usize = 100;
/// So many bytes may be merged on trial, which takes some tenths of a second, and beyond that
/// [`TRIALS_PER_BYTE`] times the document. Disputes past the budget are conflicts.
const TRIAL_BYTES: usize = 48 << 20;
const TRIALS_PER_BYTE: usize = 4;

/// The doubts of ours and of theirs that are about the same nodes.
#[derive(Default)]
struct Dispute([Vec<Doubt>; 2]);

/// The merge under one pair of readings.
struct Trial {
    /// For each side, the doubt that was followed; `None` for its first reading.
    choice: [Option<usize>; 2],
    shared: Shared,
    /// A hash of the result with ours at each conflict, and one with theirs.
    result: [u64; 2],
}

/// The deltas of ours and theirs, each with the doubts that could not be settled.
pub fn deltas<'a>(base: &'a Version, ours: &'a Version, theirs: &'a Version) -> (Delta<'a>, Delta<'a>) {
    let size = base.text().len();
    let mut readings = read_sides(base, ours, theirs);
    let mut budget = TRIAL_BYTES + TRIALS_PER_BYTE * size;
    let mut unsettled = Dispute::default();
    for round in 1..=ROUNDS {
        let [ours, theirs] = &readings;
        let (ours, theirs) = parallel::both(size, || ours.doubts(theirs), || theirs.doubts(ours));
        // No trial is needed to see that an edit to a node is lost if the node was replaced.
        let [ours, theirs]: [(Vec<_>, Vec<_>); 2] =
            [ours, theirs].map(|doubts| doubts.into_iter().partition(|doubt| doubt.is_about_identity));
        unsettled = Dispute([ours.0, theirs.0]);
        // The nodes for which a reading was adopted. Their other doubts are out of date.
        let mut reread: Vec<NodeId> = Vec::new();
        for dispute in disputes([ours.1, theirs.1]) {
            if reread.iter().any(|&other| dispute.meets(base, other, &readings)) {
                continue;
            }
            let trials = dispute.trials(&readings, &mut budget);
            let best = trials.as_deref().map(best_of).unwrap_or_default();
            let agree = !best.is_empty() && best.iter().all(|trial| trial.result == best[0].result);
            let choice = best.first().map_or([None; 2], |trial| trial.choice);
            if choice != [None; 2] && round < ROUNDS {
                readings = dispute.adopted(readings, choice);
                reread.extend(dispute.old_nodes());
            } else if !agree || choice != [None; 2] {
                for (kept, doubts) in unsettled.0.iter_mut().zip(dispute.0) {
                    kept.extend(doubts);
                }
            }
        }
        if reread.is_empty() {
            break;
        }
    }
    read_off(readings, unsettled.0)
}

/// The trials that no other outweighs, in their order.
///
/// Almost any change can be read as if it held a part of the other side's. So sharing more speaks against
/// the first readings only if it also leaves less to explain.
fn best_of(trials: &[Trial]) -> Vec<&Trial> {
    let beats = |a: &Trial, b: &Trial| {
        a.shared.outweighs(b.shared) && (a.choice == [None; 2] || a.shared.total < b.shared.total)
    };
    trials.iter().filter(|trial| !trials.iter().any(|other| beats(other, trial))).collect()
}

/// Gathers the doubts that have a node in common, directly or through others.
fn disputes(doubts: [Vec<Doubt>; 2]) -> Vec<Dispute> {
    let all: Vec<(Side, Doubt)> = Side::BOTH
        .into_iter()
        .zip(doubts)
        .flat_map(|(side, doubts)| doubts.into_iter().map(move |doubt| (side, doubt)))
        .collect();
    // A union-find forest over the doubts.
    let mut leaders: Vec<usize> = (0..all.len()).collect();
    let leader = |leaders: &mut [usize], mut index: usize| {
        while leaders[index] != index {
            leaders[index] = leaders[leaders[index]];
            index = leaders[index];
        }
        index
    };
    let mut first_about: Map<(Option<Side>, NodeId), usize> = Map::default();
    for (index, (side, doubt)) in all.iter().enumerate() {
        let old = doubt.old.iter().map(|&node| (None, node));
        for node in old.chain(doubt.new.iter().map(|&node| (Some(*side), node))) {
            let first = *first_about.entry(node).or_insert(index);
            let (a, b) = (leader(&mut leaders, first), leader(&mut leaders, index));
            leaders[a.max(b)] = a.min(b);
        }
    }
    let mut disputes: Vec<Dispute> = all.iter().map(|_| Dispute::default()).collect();
    for (index, (side, doubt)) in all.into_iter().enumerate() {
        disputes[leader(&mut leaders, index)].0[side as usize].push(doubt);
    }
    disputes.retain(|dispute| dispute.old_nodes().next().is_some());
    // Outer nodes come first, since their reading decides what the inner ones are.
    disputes.sort_by_key(|dispute| dispute.old_nodes().min());
    disputes
}

impl Dispute {
    fn old_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.0.iter().flatten().flat_map(|doubt| doubt.old.iter().copied())
    }

    /// Whether reading the old node `other` anew may have changed what this dispute is about.
    fn meets(&self, base: &Version, other: NodeId, readings: &[Reading; 2]) -> bool {
        let nest = |version: &Version, a: NodeId, b: NodeId| a.max(b) < version.after(a.min(b));
        let in_side = |(doubts, reading): (&Vec<Doubt>, &Reading)| {
            let Some(partner) = reading.new_of(other) else { return false };
            doubts.iter().flat_map(|doubt| &doubt.new).any(|&node| nest(reading.new, node, partner))
        };
        self.old_nodes().any(|node| nest(base, node, other)) || self.0.iter().zip(readings).any(in_side)
    }

    /// The innermost node that holds all that is in doubt, and that can be merged on its own.
    fn scope(&self, readings: &[Reading; 2]) -> NodeId {
        let base = readings[0].old;
        let holds =
            |version: &Version, outer: NodeId, inner: NodeId| outer < inner && inner < version.after(outer);
        let fits = |&scope: &NodeId| {
            let in_side = |(doubts, reading): (&Vec<Doubt>, &Reading)| {
                let mut nodes = doubts.iter().flat_map(|doubt| &doubt.new);
                reading.new_of(scope).is_some_and(|outer| nodes.all(|&node| holds(reading.new, outer, node)))
                    && reading.is_self_contained(scope)
            };
            self.old_nodes().all(|node| holds(base, scope, node)) && self.0.iter().zip(readings).all(in_side)
        };
        let first = self.old_nodes().next().unwrap_or(NodeId::DOCUMENT);
        base.lineage(first).find(fits).unwrap_or(NodeId::DOCUMENT)
    }

    /// One for each pair of readings, the first readings first. `None` if that would cost too much.
    fn trials(&self, readings: &[Reading; 2], budget: &mut usize) -> Option<Vec<Trial>> {
        let scope = self.scope(readings);
        let choices = self
            .0
            .each_ref()
            .map(|doubts| Vec::from_iter([None].into_iter().chain((0..doubts.len()).map(Some))));
        let (pairs, span) = (choices[0].len() * choices[1].len(), readings[0].old.span(scope));
        *budget = budget.checked_sub(pairs * span.len()).filter(|_| pairs <= MAX_PAIRS)?;
        let first = [readings[0].excerpt(scope)?, readings[1].excerpt(scope)?];
        let mut trials = Vec::new();
        for &ours in &choices[0] {
            for &theirs in &choices[1] {
                let (a, b) = read_off(self.adopted(first.clone(), [ours, theirs]), Default::default());
                let mut all = Combination::new(a, b);
                let (shared, plan) = (all.shared(), all.plan());
                let result = [Role::Ours, Role::Theirs]
                    .map(|role| hash_without_space(&render_span(&all, &plan, Some(role), span).draft.text));
                trials.push(Trial { choice: [ours, theirs], shared, result });
            }
        }
        Some(trials)
    }

    fn adopted<'a>(&self, [ours, theirs]: [Reading<'a>; 2], choice: [Option<usize>; 2]) -> [Reading<'a>; 2] {
        let follow = |reading: Reading<'a>, side: usize| match choice[side] {
            Some(index) => reading.changed_by(&self.0[side][index]),
            None => reading,
        };
        [follow(ours, 0), follow(theirs, 1)]
    }
}

/// Two readings may put the same nodes in place with other indentation.
fn hash_without_space(text: &str) -> u64 {
    hash::of(text.bytes().filter(|&byte| !is_space(byte)).collect::<Vec<u8>>())
}
