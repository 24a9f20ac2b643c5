//! Pairs the lines of the base with those of a side that may have sorted or moved them.
//!
//! Where anchors cross, position no longer says which line is which. So there the lines that are no anchors
//! are paired too, as far as their values and their neighbours allow.

use std::collections::BTreeMap;
use std::ops::Range;

use super::anchors::{self, Anchor, Evidence, Pair, SAME_LINE_PERCENT};
use super::lines::{FilledLine, Lines};
use super::placements::knots;
use crate::hash::{Map, Set};
use crate::rules::Features;
use crate::sequence;

/// A line that moved and got a new key is still the same line if it keeps this percentage of its typed values.
const REKEYED_PERCENT: u32 = 75;
/// The most pairs of left-over lines that are compared in one sheet. It takes about a tenth of a second.
const MAX_COMPARISONS: usize = 1_000_000;

pub struct Pairing {
    /// In the order of the base. No line is in two pairs.
    pub pairs: Vec<Pair>,
    /// The lines of the base whose fate is a guess.
    pub guessed: Vec<u32>,
}

pub fn pair(base: &Lines, side: &Lines) -> Pairing {
    let all = anchors::find(base, side);
    let mut pairing = Pairing { pairs: Vec::new(), guessed: anchors::halved(base, side, &all) };
    let anchors = trusted(base, side, all, &mut pairing.guessed);
    let permuted = permuted_lines(base, side);
    let targets: Vec<u32> = anchors.iter().map(|&(_, in_side)| in_side).collect();
    let is_calm = |knot: &Range<usize>| knot.len() == 1 && !permuted.contains(&anchors[knot.start].0);
    let calm = knots(&targets).into_iter().filter(is_calm).map(|knot| knot.start);
    let (mut first, mut start, mut comparisons) = (0, (0, 0), MAX_COMPARISONS);
    for index in calm.chain([anchors.len()]) {
        let end = anchors.get(index).copied().unwrap_or((base.end(), side.end()));
        if first < index || (start.0..end.0).contains(&permuted.start) {
            let mut region = Region::new(base, side, start, end);
            region.pair_all(&anchors[first..index], &mut comparisons);
            pairing.pairs.extend(region.partners);
            pairing.guessed.extend(region.guessed);
        }
        pairing.pairs.extend(anchors.get(index));
        (first, start) = (index + 1, (end.0 + 1, end.1 + 1));
    }
    pairing
}

/// Leaves one anchor for each line of the side. An anchor out of order needs better evidence than one in
/// order: `Rope 5` may have been deleted, and `Glue 5` added elsewhere.
fn trusted(base: &Lines, side: &Lines, all: Vec<Anchor>, guessed: &mut Vec<u32>) -> Vec<Pair> {
    let pairs: Vec<Pair> = all.iter().map(|anchor| anchor.pair).collect();
    if pairs.is_sorted_by(|a, b| a.1 < b.1) {
        return pairs;
    }
    let mut best: Map<u32, Anchor> = Map::default();
    for &anchor in &all {
        let known = best.entry(anchor.pair.1).or_insert(anchor);
        if known.evidence < anchor.evidence {
            *known = anchor;
        }
    }
    let (single, outdone): (Vec<Pair>, Vec<Pair>) =
        pairs.iter().partition(|&pair| best[&pair.1].pair == *pair);
    guessed.extend(outdone.iter().map(|&(line, _)| line));

    let keys: Set<u64> = base.filled.iter().filter_map(FilledLine::key).collect();
    let is_convincing = |&(in_base, in_side): &Pair| {
        best[&in_side].evidence == Evidence::Equal
            || base
                .at(in_base)
                .zip(side.at(in_side))
                .is_some_and(|(old, new)| is_same_record(old, new, &keys))
    };
    let in_order = sequence::longest_rising(&single);
    let (kept, weak): (Vec<Pair>, Vec<Pair>) =
        single.iter().partition(|&pair| in_order.binary_search(pair).is_ok() || is_convincing(pair));
    guessed.extend(weak.iter().map(|&(line, _)| line));
    let targets: Vec<u32> = kept.iter().map(|&(_, in_side)| in_side).collect();
    let crossed = knots(&targets).into_iter().filter(|knot| knot.len() > 1).flat_map(|knot| &kept[knot]);
    guessed.extend(crossed.filter(|pair| !is_convincing(pair)).map(|&(line, _)| line));
    kept
}

/// `keys` are those of the base. A line that has the key of another one was probably sorted beside a column
/// of running numbers.
fn is_same_record(old: &FilledLine, new: &FilledLine, keys: &Set<u64>) -> bool {
    let (old_values, new_values) = (old.plain_features(), new.plain_features());
    let has_known_key = new.key().is_some_and(|key| keys.contains(&key));
    old.key() == new.key()
        || (old_values.shared(&new_values) > 1
            && (has_known_key || old_values.containment(&new_values) >= REKEYED_PERCENT))
}

/// If the side has the same lines as the base in another order: the stretch of the base in which the order
/// differs. This finds a sort even where all the lines that it moved have twins.
fn permuted_lines(base: &Lines, side: &Lines) -> Range<u32> {
    let [old, new] =
        [base, side].map(|lines| lines.filled.iter().map(FilledLine::digest).collect::<Vec<_>>());
    let sum = |digests: &[u64]| digests.iter().copied().fold(0, u64::wrapping_add);
    let differs = |(old, new): (&u64, &u64)| old != new;
    match (old.iter().zip(&new).position(differs), old.iter().zip(&new).rposition(differs)) {
        (Some(first), Some(last)) if old.len() == new.len() && sum(&old) == sum(&new) => {
            base.filled[first].position..base.filled[last].position + 1
        }
        _ => u32::MAX..u32::MAX,
    }
}

/// The lines between two anchors that no other anchor crosses.
struct Region<'a> {
    base: &'a Lines,
    side: &'a Lines,
    in_base: Range<u32>,
    in_side: Range<u32>,
    /// For each line of the base that has been paired, its position in the side.
    partners: BTreeMap<u32, u32>,
    /// The lines of the side that have been paired.
    taken: Set<u32>,
    guessed: Vec<u32>,
}

/// The lines of a region that are equal to each other and still unpaired.
#[derive(Default)]
struct Twins {
    in_base: Vec<u32>,
    in_side: Vec<u32>,
}

impl<'a> Region<'a> {
    fn new(base: &'a Lines, side: &'a Lines, start: Pair, end: Pair) -> Region<'a> {
        let (in_base, in_side) = (start.0..end.0.max(start.0), start.1..end.1.max(start.1));
        Region {
            base,
            side,
            in_base,
            in_side,
            partners: BTreeMap::new(),
            taken: Set::default(),
            guessed: Vec::new(),
        }
    }

    /// Uses the surest evidence first.
    fn pair_all(&mut self, anchors: &[Pair], comparisons: &mut usize) {
        for &pair in anchors {
            self.link(pair);
        }
        // A sort brings equal lines together, and keeps their order.
        self.pair_twins(|twins| twins.in_side.len() > 1 && twins.in_side.is_sorted_by(|a, b| a + 1 == *b));
        self.pair_equal_neighbours();
        self.pair_twins(|_| true);
        self.pair_equal_neighbours();
        let (old, new) = self.unpaired();
        if !new.is_empty() {
            self.guessed.extend(old.iter().map(|line| line.position));
        }
        self.pair_between_the_same_neighbours();
        self.pair_alike(comparisons);
    }

    fn link(&mut self, (in_base, in_side): Pair) {
        self.partners.insert(in_base, in_side);
        self.taken.insert(in_side);
    }

    fn is_free(&self, (in_base, in_side): Pair) -> bool {
        self.in_base.contains(&in_base)
            && self.in_side.contains(&in_side)
            && !self.partners.contains_key(&in_base)
            && !self.taken.contains(&in_side)
    }

    fn pairs(&self) -> Vec<Pair> {
        self.partners.iter().map(|(&in_base, &in_side)| (in_base, in_side)).collect()
    }

    /// The filled lines of the base, and those of the side, that have no partner.
    fn unpaired(&self) -> (Vec<&'a FilledLine>, Vec<&'a FilledLine>) {
        let (old, new) = (self.base.filled_within(&self.in_base), self.side.filled_within(&self.in_side));
        (
            old.iter().filter(|line| !self.partners.contains_key(&line.position)).collect(),
            new.iter().filter(|line| !self.taken.contains(&line.position)).collect(),
        )
    }

    /// Pairs equal lines in their order. If some came or went, nothing tells which.
    fn pair_twins(&mut self, is_wanted: impl Fn(&Twins) -> bool) {
        let (old, new) = self.unpaired();
        let mut by_digest = BTreeMap::<u64, Twins>::new();
        for line in old {
            by_digest.entry(line.digest()).or_default().in_base.push(line.position);
        }
        for line in new {
            by_digest.entry(line.digest()).or_default().in_side.push(line.position);
        }
        for twins in by_digest.into_values().filter(|twins| !twins.in_side.is_empty() && is_wanted(twins)) {
            if twins.in_base.len() != twins.in_side.len() {
                self.guessed.extend(&twins.in_base);
            }
            for pair in twins.in_base.into_iter().zip(twins.in_side) {
                self.link(pair);
            }
        }
    }

    /// A section that moved took its empty lines with it, and those that other sections have too.
    fn pair_equal_neighbours(&mut self) {
        let pairs = self.pairs();
        for step in [1, -1] {
            for &(mut pair) in &pairs {
                loop {
                    pair = (pair.0.wrapping_add_signed(step), pair.1.wrapping_add_signed(step));
                    let digest = |lines: &Lines, position| lines.at(position).map(FilledLine::digest);
                    if !self.is_free(pair) || digest(self.base, pair.0) != digest(self.side, pair.1) {
                        break;
                    }
                    self.link(pair);
                }
            }
        }
    }

    fn pair_between_the_same_neighbours(&mut self) {
        for neighbours in self.pairs().windows(2) {
            let (before, after) = (neighbours[0], neighbours[1]);
            let between = (before.0 + 1..after.0).zip(before.1 + 1..);
            if after.1.checked_sub(before.1) == Some(after.0 - before.0)
                && between.clone().all(|pair| self.is_free(pair))
            {
                for pair in between {
                    self.link(pair);
                }
            }
        }
    }

    fn pair_alike(&mut self, comparisons: &mut usize) {
        let (old, new) = self.unpaired();
        let Some(left) = comparisons.checked_sub(old.len().saturating_mul(new.len())) else { return };
        *comparisons = left;
        let new: Vec<(u32, Features)> =
            new.into_iter().map(|line| (line.position, line.features())).collect();
        for line in old {
            let values = line.features();
            let free = new.iter().filter(|(position, _)| !self.taken.contains(position));
            let best = free.map(|(position, other)| (values.likeness(other), *position)).max();
            if let Some((_, position)) = best.filter(|&(likeness, _)| likeness >= SAME_LINE_PERCENT) {
                self.link((line.position, position));
            }
        }
    }
}
