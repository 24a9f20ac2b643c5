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
}

/// Why two lines are taken for one. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// They are alike, and share so many values that occur once in each version.
    Alike { unique_values: usize, have_same_key: bool },
    /// They are equal, and neither version has another such line.
    Equal,
}

/// In the order of the base. Pairs may cross, and two may have the same line of the side.
pub fn find(base: &Lines, side: &Lines) -> Vec<Anchor> {
    let digests = |lines: &Lines| lines.filled.iter().map(FilledLine::digest).collect::<Vec<_>>();
    let pair_of =
        |in_base: usize, in_side: usize| (base.filled[in_base].position, side.filled[in_side].position);
    let mut best: Map<usize, Anchor> = Map::default();
    for (in_base, in_side) in sequence::unique_pairs(&digests(base), &digests(side)) {
        best.insert(in_base, Anchor { pair: pair_of(in_base, in_side), evidence: Evidence::Equal });
    }
    for same_pair in lines_sharing_a_unique_value(base, side).chunk_by(|a, b| a == b) {
        let (in_base, in_side) = same_pair[0];
        let (old, new) = (&base.filled[in_base], &side.filled[in_side]);
        let evidence =
            Evidence::Alike { unique_values: same_pair.len(), have_same_key: old.key() == new.key() };
        if best.get(&in_base).is_none_or(|known| known.evidence < evidence)
            && old.features().containment(&new.features()) >= SAME_LINE_PERCENT
        {
            best.insert(in_base, Anchor { pair: pair_of(in_base, in_side), evidence });
        }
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
