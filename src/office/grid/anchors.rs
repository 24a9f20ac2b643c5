//! Finds the lines of a side that can be recognised by their values.

use super::lines::{FilledLine, Lines};
use crate::hash::Map;
use crate::sequence;

/// Two lines can be one line, edited, if they share this percentage of the values of the shorter one.
pub const SAME_LINE_PERCENT: u32 = 50;

/// The position of a line in the base, and its position in a side.
pub type Pair = (u32, u32);

#[derive(Clone, Copy)]
pub struct Anchor {
    pub pair: Pair,
    pub evidence: Evidence,
    /// Another line of the side that shares as many unique values with the line of the base.
    rival: Option<u32>,
}

/// Why two lines are taken for one. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// They are alike, and share so many values that occur once in each version.
    Alike { unique_values: usize, have_same_key: bool },
    /// They are equal, and neither version has another such line.
    Equal,
}

impl Anchor {
    /// The better of two anchors for one line of the base.
    fn better(self, other: Anchor) -> Anchor {
        let (winner, loser) = if self.evidence < other.evidence { (other, self) } else { (self, other) };
        match (winner.evidence, loser.evidence) {
            (Evidence::Alike { unique_values: one, .. }, Evidence::Alike { unique_values: other, .. })
                if one == other =>
            {
                Anchor { rival: Some(loser.pair.1), ..winner }
            }
            _ => winner,
        }
    }

    fn distance_to_rival(&self) -> Option<i64> {
        Some(i64::from(self.rival?) - i64::from(self.pair.1))
    }
}

/// The lines of the base of which one half stayed, while the other half slid along. Nothing tells which half
/// is the line: `2 Paint` may now be `2 Sand`, or `3 Paint` in a list that was numbered anew. One such line
/// may be chance, unless lines came or went. Its neighbours are in doubt too, as one of their halves may be gone.
pub fn halved(base: &Lines, side: &Lines, anchors: &[Anchor]) -> Vec<u32> {
    let shortest = if base.filled.len() == side.filled.len() { 2 } else { 1 };
    let runs = anchors.chunk_by(|a, b| a.distance_to_rival() == b.distance_to_rival());
    let mut lines = Vec::new();
    for run in runs.filter(|run| run.len() >= shortest) {
        let (first, last) = (run[0], run[run.len() - 1]);
        if let Some(distance) = first.distance_to_rival() {
            let slid_up = u32::from(distance < 0);
            lines.extend(first.pair.0.saturating_sub(slid_up)..=last.pair.0 + 1);
        }
    }
    lines
}

/// In the order of the base. Pairs may cross, and two may have the same line of the side.
pub fn find(base: &Lines, side: &Lines) -> Vec<Anchor> {
    let digests = |lines: &Lines| lines.filled.iter().map(FilledLine::digest).collect::<Vec<_>>();
    let pair_of =
        |in_base: usize, in_side: usize| (base.filled[in_base].position, side.filled[in_side].position);
    let mut best: Map<usize, Anchor> = Map::default();
    for (in_base, in_side) in sequence::unique_pairs(&digests(base), &digests(side)) {
        best.insert(
            in_base,
            Anchor { pair: pair_of(in_base, in_side), evidence: Evidence::Equal, rival: None },
        );
    }
    for same_pair in lines_sharing_a_unique_value(base, side).chunk_by(|a, b| a == b) {
        let (in_base, in_side) = same_pair[0];
        let (old, new) = (&base.filled[in_base], &side.filled[in_side]);
        if old.features().containment(&new.features()) < SAME_LINE_PERCENT {
            continue;
        }
        let evidence =
            Evidence::Alike { unique_values: same_pair.len(), have_same_key: old.key() == new.key() };
        let found = Anchor { pair: pair_of(in_base, in_side), evidence, rival: None };
        best.entry(in_base).and_modify(|known| *known = known.better(found)).or_insert(found);
    }
    let mut anchors: Vec<Anchor> = best.into_values().collect();
    anchors.sort_unstable_by_key(|anchor| anchor.pair);
    anchors
}

/// For each value that occurs once in both versions, the indexes of the two filled lines that hold it. Sorted.
fn lines_sharing_a_unique_value(base: &Lines, side: &Lines) -> Vec<(usize, usize)> {
    let values_and_lines = |lines: &Lines| -> (Vec<u64>, Vec<usize>) {
        let numbered = lines.filled.iter().enumerate();
        numbered.flat_map(|(index, line)| line.hashes().map(move |value| (value, index))).unzip()
    };
    let (base_values, base_lines) = values_and_lines(base);
    let (side_values, side_lines) = values_and_lines(side);
    let unique = sequence::unique_pairs(&base_values, &side_values);
    let mut pairs: Vec<_> = unique.into_iter().map(|(old, new)| (base_lines[old], side_lines[new])).collect();
    pairs.sort_unstable();
    pairs
}
