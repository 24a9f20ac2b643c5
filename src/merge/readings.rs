//! Settles the doubts of the two sides. A merge is clean only if every good reading gives the same result.
//!
//! Doubts about the same nodes form a dispute. The element around a dispute is merged on trial under each
//! pair of readings, one of ours and one of theirs. The pairs in which the sides share the most edits are
//! kept, so that a cherry-picked change counts as one change. If those pairs all give the same result, one of
//! them is adopted. If not, the doubts stay in the deltas, and the merge table makes a conflict of the edits
//! that they concern.

use crate::delta::{self, Combination, Delta, Doubt, Shared, combine};
use crate::diff::{Reading, TriedReading, read_off, read_sides};
use crate::hash::{self, Map, Set};
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Side};
use crate::write::render_span;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// Adopting a reading pairs nodes anew, and the new pairs may be in doubt in turn. Real merges need two
/// rounds.
const ROUNDS: usize = 4;
/// A dispute with more pairs of readings than this is a conflict without being tried.
const MAX_PAIRS: usize = 100;
/// The budget for trial merges, in bytes merged. This much takes about a second. A dispute that the budget no
/// longer covers is a conflict.
const TRIAL_BYTES: usize = 48 << 20;
/// The budget grows by this many times the size of the document, so that a large document can have trials
/// too.
const TRIALS_PER_BYTE: usize = 4;
/// Merging one node takes about as long as copying this many bytes.
const BYTES_PER_NODE: usize = 64;

/// Doubts of both sides that are about the same nodes.
#[derive(Default)]
struct Dispute {
    /// Those of ours, and those of theirs.
    doubts: [Vec<Doubt>; 2],
}

/// One reading of ours and one of theirs. Each is the position of one of that side's doubts in a dispute, or
/// `None` for the side's first reading, which is the one that the diff chose.
type ReadingPair = [Option<usize>; 2];
const FIRST_READINGS: ReadingPair = [None; 2];

/// The merge of a dispute under one pair of readings.
struct Trial<'a> {
    pair: ReadingPair,
    shared: Shared,
    /// `None` once another trial has beaten this one, so that its result is of no interest.
    merge: Option<Combination<'a>>,
}

impl Trial<'_> {
    /// Almost any change can be read as if it included a part of the other side's change. So a pair other than
    /// the first readings does not win just by sharing more edits. It must also need fewer edits in all.
    fn beats(&self, other: &Trial) -> bool {
        self.shared.outweighs(other.shared)
            && (self.pair == FIRST_READINGS || self.shared.total < other.shared.total)
    }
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
        let mut open = [ours, theirs];
        // A doubt about identity needs no trial. If the node was replaced, an edit to it is lost, so the two
        // readings cannot agree.
        unsettled.doubts =
            open.each_mut().map(|doubts| doubts.extract_if(.., |doubt| doubt.is_about_identity).collect());
        let mut reread = Reread::default();
        for dispute in disputes(open) {
            if dispute.nodes(&readings).any(|node| reread.reaches(node)) {
                continue;
            }
            match dispute.tried(&readings, &mut budget) {
                Some(FIRST_READINGS) => {}
                Some(pair) if round < ROUNDS => {
                    for node in dispute.nodes(&readings) {
                        reread.add(node);
                    }
                    readings = dispute.adopted(readings, pair);
                }
                _ => unsettled.append(dispute),
            }
        }
        if reread.nodes.is_empty() {
            break;
        }
    }
    read_off(readings, unsettled.doubts)
}

/// A node of one of the three versions.
#[derive(Clone, Copy)]
struct Node<'a> {
    role: Role,
    version: &'a Version,
    id: NodeId,
}

/// The nodes for which another reading was adopted in this round. A doubt in or around one of them is out of
/// date, and is left for the next round to find again.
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

    /// Whether the node is one of the reread nodes, lies inside one, or holds one.
    fn reaches(&self, Node { role, version, id }: Node) -> bool {
        !self.nodes.is_empty()
            && (self.ancestors.contains(&(role, id))
                || version.lineage(id).any(|outer| self.nodes.contains(&(role, outer))))
    }
}

/// The readings of one side, each with its part of a [`ReadingPair`].
type Choices<'a> = Vec<(Option<usize>, TriedReading<'a>)>;

/// A trial of each pair of readings. `cost` is that of one trial, in bytes.
fn trials<'a>(mut ours: Choices<'a>, mut theirs: Choices<'a>, cost: usize) -> Vec<Trial<'a>> {
    let their_count = theirs.len();
    let mut waiting = (0..ours.len() * their_count).map(|index| {
        let (our_choice, our_reading) = &mut ours[index / their_count];
        let (their_choice, their_reading) = &mut theirs[index % their_count];
        ([*our_choice, *their_choice], our_reading.read_off_with(their_reading))
    });
    let merged = |(pair, (ours, theirs))| {
        let all = combine(ours, theirs);
        Trial { pair, shared: all.shared(), merge: Some(all) }
    };
    let mut trials: Vec<Trial> = Vec::new();
    while let Some(first) = waiting.next() {
        let (first, second) = parallel::both(cost, || merged(first), || waiting.next().map(merged));
        for mut trial in [first].into_iter().chain(second) {
            for earlier in &mut trials {
                if earlier.beats(&trial) {
                    trial.merge = None;
                } else if trial.beats(earlier) {
                    earlier.merge = None;
                }
            }
            trials.push(trial);
        }
    }
    trials
}

/// The pair of readings to adopt: the first of the best pairs, provided that all the best pairs give the same
/// result in `span`. The best pairs are the ones that no other pair beats. To write a result takes long, so that
/// is done only as far as needed to compare them.
fn agreed_pair(trials: Vec<Trial>, span: Span, cost: usize) -> Option<ReadingPair> {
    let mut best = trials.into_iter().filter_map(|trial| Some((trial.pair, trial.merge?)));
    let (pair, first) = best.next()?;
    let Some((_, second)) = best.next() else { return Some(pair) };
    let (wanted, found) = parallel::both(cost, || result(first, span), || result(second, span));
    (found == wanted && best.all(|(_, other)| result(other, span) == wanted)).then_some(pair)
}

/// A hash of the result with ours at each conflict, and a hash of the result with theirs.
fn result(mut all: Combination, span: Span) -> [u64; 2] {
    let plan = delta::plan(&mut all);
    [Role::Ours, Role::Theirs]
        .map(|role| hash_without_indentation(&render_span(&all, &plan, Some(role), span).draft.text))
}

/// Groups the doubts into disputes. Two doubts are in one dispute if they have a node in common, directly or
/// through other doubts.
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
    // For each node, the first doubt about it. The side is `None` for a node of the base.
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
        disputes[leader(&mut leaders, index)].doubts[side as usize].push(doubt);
    }
    disputes.retain(|dispute| dispute.old_nodes().next().is_some());
    // Outer nodes come first, since their reading decides what the inner ones are.
    disputes.sort_by_key(|dispute| dispute.old_nodes().min());
    disputes
}

impl Dispute {
    fn old_nodes(&self) -> impl Iterator<Item = NodeId> {
        self.doubts.iter().flatten().flat_map(|doubt| doubt.old.iter().copied())
    }

    /// All old and new nodes that are in doubt.
    fn nodes<'a>(&self, readings: &[Reading<'a>; 2]) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let mut nodes = Vec::from_iter(self.old_nodes().map(|id| Node {
            role: Role::Base,
            version: readings[0].old,
            id,
        }));
        for side in Side::BOTH {
            let ids = self.doubts[side as usize].iter().flat_map(|doubt| &doubt.new);
            nodes.extend(ids.map(|&id| Node { role: side.into(), version: readings[side as usize].new, id }));
        }
        nodes.into_iter()
    }

    fn append(&mut self, other: Dispute) {
        for (own, doubts) in self.doubts.iter_mut().zip(other.doubts) {
            own.extend(doubts);
        }
    }

    /// The innermost node of the base that holds all the nodes in doubt, and that can be merged without the
    /// rest of the document.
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
            self.old_nodes().all(|node| holds(base, scope, node))
                && self.doubts.iter().zip(readings).all(in_side)
        };
        let first = self.old_nodes().next().unwrap_or(NodeId::DOCUMENT);
        base.lineage(first).find(fits).unwrap_or(NodeId::DOCUMENT)
    }

    /// Makes a trial of each pair of readings, starting with the first readings, and returns the
    /// [`agreed_pair`]. Returns `None` if there is none, or if the trials would cost too much.
    fn tried(&self, readings: &[Reading; 2], budget: &mut usize) -> Option<ReadingPair> {
        let choices = |side: Side| [None].into_iter().chain((0..self.doubts[side as usize].len()).map(Some));
        let pairs = choices(Side::Ours).count() * choices(Side::Theirs).count();
        if pairs > MAX_PAIRS || *budget == 0 {
            return None;
        }
        let (base, scope) = (readings[0].old, self.scope(readings));
        let (span, one_trial) =
            (base.span(scope), base.span(scope).len() + BYTES_PER_NODE * base.subtree(scope).len());
        if pairs * one_trial > *budget {
            // Finding the scope took time too, so it is charged as one trial.
            *budget = budget.saturating_sub(one_trial);
            return None;
        }
        *budget -= pairs * one_trial;
        let [ours, theirs] = Side::BOTH.map(|side| {
            let first = readings[side as usize].excerpt(scope)?;
            let tried = |choice| (choice, TriedReading::new(self.followed(first.clone(), side, choice)));
            Some(Vec::from_iter(choices(side).map(tried)))
        });
        agreed_pair(trials(ours?, theirs?, one_trial), span, one_trial)
    }

    /// The two readings, changed to follow the doubts that `pair` names.
    fn adopted<'a>(&self, [ours, theirs]: [Reading<'a>; 2], pair: ReadingPair) -> [Reading<'a>; 2] {
        [self.followed(ours, Side::Ours, pair[0]), self.followed(theirs, Side::Theirs, pair[1])]
    }

    fn followed<'a>(&self, reading: Reading<'a>, side: Side, choice: Option<usize>) -> Reading<'a> {
        match choice {
            Some(index) => reading.changed_by(&self.doubts[side as usize][index]),
            None => reading,
        }
    }
}

/// A hash of a text without the white space between its tags. Two readings may put the same nodes in the same
/// order but indent them differently, and that still counts as the same result.
fn hash_without_indentation(text: &str) -> u64 {
    let pieces = text.split_inclusive('>').map(|piece| match piece.split_once('<') {
        Some((before, tag)) if is_blank(before) => tag,
        _ => piece,
    });
    pieces.filter(|piece| !is_blank(piece)).fold(0, |state, piece| hash::of((state, piece)))
}
