//! A merge is clean only if every good reading of the two sides gives the same result.
//!
//! Doubts about the same nodes form a dispute. The element around it is merged under each pair of
//! readings, and the pairs in which the sides share the most edits are kept: a cherry-picked change is
//! one change. If those agree, one of them is adopted. If not, the doubts stay in the deltas, and
//! `combine` makes a conflict of the edits that they concern.

use crate::delta::{Combination, Delta, Doubt, Shared};
use crate::diff::{Reading, read_off, read_sides};
use crate::hash::{self, Map, Set};
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Side};
use crate::write::render_span;
use crate::xml::NodeId;
use crate::xml::lexical::is_blank;

/// Adopting a reading brings new pairs of nodes, which may be in doubt in turn. Real merges need two rounds.
const ROUNDS: usize = 4;
/// A dispute with more pairs of readings than this is a conflict without being tried.
const MAX_PAIRS: usize = 100;
/// So many bytes may be merged on trial, which takes about a second, and beyond that [`TRIALS_PER_BYTE`]
/// times the document. Disputes past the budget are conflicts.
const TRIAL_BYTES: usize = 48 << 20;
const TRIALS_PER_BYTE: usize = 4;
/// Merging a node takes about as long as copying so many bytes.
const BYTES_PER_NODE: usize = 64;

/// The doubts of ours and of theirs that are about the same nodes.
#[derive(Default)]
struct Dispute([Vec<Doubt>; 2]);

/// For each side, the position of the doubt that is followed; `None` for its first reading.
type Choice = [Option<usize>; 2];
const FIRST_READINGS: Choice = [None; 2];

/// The merge under one pair of readings.
struct Trial {
    choice: Choice,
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
        let mut open = Dispute([ours, theirs]);
        // No trial is needed to see that an edit to a node is lost if the node was replaced.
        unsettled = Dispute(
            open.0.each_mut().map(|all| all.extract_if(.., |doubt| doubt.is_about_identity).collect()),
        );
        let mut reread = Reread::default();
        for dispute in disputes(open.0) {
            if dispute.nodes(&readings).any(|node| reread.reaches(node)) {
                continue;
            }
            match dispute.trials(&readings, &mut budget).as_deref().and_then(agreed_choice) {
                Some(FIRST_READINGS) => {}
                Some(choice) if round < ROUNDS => {
                    for node in dispute.nodes(&readings) {
                        reread.add(node);
                    }
                    readings = dispute.adopted(readings, choice);
                }
                _ => unsettled.append(dispute),
            }
        }
        if reread.nodes.is_empty() {
            break;
        }
    }
    read_off(readings, unsettled.0)
}

/// A node of one of the three versions.
#[derive(Clone, Copy)]
struct Node<'a> {
    role: Role,
    version: &'a Version,
    id: NodeId,
}

/// The nodes for which a reading was adopted in this round. Doubts in and around them are out of date.
#[derive(Default)]
struct Reread {
    nodes: Set<(Role, NodeId)>,
    ancestors: Set<(Role, NodeId)>,
}

impl Reread {
    fn add(&mut self, Node { role, version, id }: Node) {
        self.nodes.insert((role, id));
        self.ancestors.extend(version.lineage(id).map(|outer| (role, outer)));
    }

    fn reaches(&self, Node { role, version, id }: Node) -> bool {
        !self.nodes.is_empty()
            && (self.ancestors.contains(&(role, id))
                || version.lineage(id).any(|outer| self.nodes.contains(&(role, outer))))
    }
}

/// The first of the pairs of readings that no other outweighs, if all those give one result.
///
/// Almost any change can be read as if it held a part of the other side's. So sharing more speaks against
/// the first readings only if it also leaves less to explain.
fn agreed_choice(trials: &[Trial]) -> Option<Choice> {
    let beats = |a: &Trial, b: &Trial| {
        a.shared.outweighs(b.shared) && (a.choice == FIRST_READINGS || a.shared.total < b.shared.total)
    };
    let mut best = trials.iter().filter(|trial| !trials.iter().any(|other| beats(other, trial)));
    let first = best.next()?;
    best.all(|trial| trial.result == first.result).then_some(first.choice)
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

    /// All old and new nodes that are in doubt.
    fn nodes<'a>(&self, readings: &[Reading<'a>; 2]) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let mut nodes = Vec::from_iter(self.old_nodes().map(|id| Node {
            role: Role::Base,
            version: readings[0].old,
            id,
        }));
        for side in Side::BOTH {
            let ids = self.0[side as usize].iter().flat_map(|doubt| &doubt.new);
            nodes.extend(ids.map(|&id| Node { role: side.into(), version: readings[side as usize].new, id }));
        }
        nodes.into_iter()
    }

    fn append(&mut self, other: Dispute) {
        for (own, doubts) in self.0.iter_mut().zip(other.0) {
            own.extend(doubts);
        }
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
        let choices = |side: Side| [None].into_iter().chain((0..self.0[side as usize].len()).map(Some));
        let pairs = choices(Side::Ours).count() * choices(Side::Theirs).count();
        if pairs > MAX_PAIRS || *budget == 0 {
            return None;
        }
        let (base, scope) = (readings[0].old, self.scope(readings));
        let (span, one_trial) =
            (base.span(scope), base.span(scope).len() + BYTES_PER_NODE * base.subtree(scope).len());
        if pairs * one_trial > *budget {
            // Finding the scope was work too.
            *budget = budget.saturating_sub(one_trial);
            return None;
        }
        *budget -= pairs * one_trial;
        let first = [readings[0].excerpt(scope)?, readings[1].excerpt(scope)?];
        let mut trials = Vec::new();
        for ours in choices(Side::Ours) {
            for theirs in choices(Side::Theirs) {
                let (a, b) = read_off(self.adopted(first.clone(), [ours, theirs]), Default::default());
                let mut all = Combination::new(a, b);
                let (shared, plan) = (all.shared(), all.plan());
                let result = [Role::Ours, Role::Theirs].map(|role| {
                    hash_without_indentation(&render_span(&all, &plan, Some(role), span).draft.text)
                });
                trials.push(Trial { choice: [ours, theirs], shared, result });
            }
        }
        Some(trials)
    }

    fn adopted<'a>(&self, [ours, theirs]: [Reading<'a>; 2], choice: Choice) -> [Reading<'a>; 2] {
        let follow = |reading: Reading<'a>, side: Side| match choice[side as usize] {
            Some(index) => reading.changed_by(&self.0[side as usize][index]),
            None => reading,
        };
        [follow(ours, Side::Ours), follow(theirs, Side::Theirs)]
    }
}

/// Two readings may put the same nodes in place with other indentation.
fn hash_without_indentation(text: &str) -> u64 {
    let pieces = text.split_inclusive('>').map(|piece| match piece.split_once('<') {
        Some((before, tag)) if is_blank(before) => tag,
        _ => piece,
    });
    pieces.filter(|piece| !is_blank(piece)).fold(0, |state, piece| hash::of((state, piece)))
}
