//! Lining up two sequences of hashes. Each function returns rising pairs of equal positions.

use std::ops::Range;

use similar::{Algorithm, DiffOp};

use crate::hash::{Map, Set};

pub type Pairs = Vec<(usize, usize)>;

/// The most edits that `fewest_edits` looks for; its memory grows with the square of this.
const MAX_EDIT_DISTANCE: usize = 1500;
/// The most comparisons that one search may make, which is some tens of milliseconds.
const MAX_STEPS: usize = 40_000_000;
/// Up to this length, searching two sequences in vain costs no more than testing them for a shared value.
const SHORT: usize = 16;

/// The stretches that lie before, between and after the pairs, where either side has any.
pub fn between(
    pairs: &[(usize, usize)],
    old_len: usize,
    new_len: usize,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut from = (0, 0);
    let mut gaps = Vec::new();
    for &(old, new) in pairs.iter().chain([&(old_len, new_len)]) {
        if (old, new) != from {
            gaps.push((from.0..old, from.1..new));
        }
        from = (old + 1, new + 1);
    }
    gaps
}

/// Adds to `pairs` what `align` finds in each stretch between them.
pub fn refine(pairs: Pairs, old: &[u64], new: &[u64], align: impl Fn(&[u64], &[u64]) -> Pairs) -> Pairs {
    let mut all = pairs.clone();
    for (a, b) in between(&pairs, old.len(), new.len()) {
        if !a.is_empty() && !b.is_empty() {
            all.extend(
                align(&old[a.clone()], &new[b.clone()]).into_iter().map(|(i, j)| (a.start + i, b.start + j)),
            );
        }
    }
    all.sort_unstable();
    all
}

pub fn common_ends(old: &[u64], new: &[u64]) -> Pairs {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    (0..head).map(|i| (i, i)).chain((1..=tail).rev().map(|i| (old.len() - i, new.len() - i))).collect()
}

/// Drops each run of at most `longest` pairs that could as well lie one further along equal values, between a
/// gap in one sequence and a gap in the other. Equality cannot say which of those values is the changed one.
pub fn without_slidable(pairs: Pairs, old: &[u64], new: &[u64], longest: usize) -> Pairs {
    let runs: Vec<&[(usize, usize)]> = pairs.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == *b).collect();
    let end_of = |run: &[(usize, usize)]| (run[0].0 + run.len(), run[0].1 + run.len());
    let is_slidable = |index: usize| {
        let (run, start, end) = (runs[index], runs[index][0], end_of(runs[index]));
        let from = index.checked_sub(1).map_or((0, 0), |before| end_of(runs[before]));
        let to = runs.get(index + 1).map_or((old.len(), new.len()), |next| next[0]);
        let is_even = |values: &[u64]| values.iter().all(|&value| value == values[0]);
        let repeats =
            |values: &[u64], (from, start, end, to): (usize, usize, usize, usize), other: [bool; 2]| {
                (other[0] && end < to && is_even(&values[start..=end]))
                    || (other[1] && from < start && is_even(&values[start - 1..end]))
            };
        run.len() <= longest
            && (repeats(old, (from.0, start.0, end.0, to.0), [from.1 < start.1, end.1 < to.1])
                || repeats(new, (from.1, start.1, end.1, to.1), [from.0 < start.0, end.0 < to.0]))
    };
    (0..runs.len()).filter(|&index| !is_slidable(index)).flat_map(|index| runs[index]).copied().collect()
}

/// The values that occur once in each, in the old order. These pairs may cross.
pub fn unique_pairs(old: &[u64], new: &[u64]) -> Pairs {
    const ABSENT: usize = usize::MAX;
    const REPEATED: usize = usize::MAX - 1;
    let mut places: Map<u64, [usize; 2]> = Map::with_capacity_and_hasher(old.len(), Default::default());
    for (side, values) in [old, new].into_iter().enumerate() {
        for (index, &value) in values.iter().enumerate() {
            let place = &mut places.entry(value).or_insert([ABSENT; 2])[side];
            *place = if *place == ABSENT { index } else { REPEATED };
        }
    }
    let mut pairs: Pairs =
        places.into_values().filter(|&[i, j]| i.max(j) < REPEATED).map(|[i, j]| (i, j)).collect();
    pairs.sort_unstable();
    pairs
}

/// The longest selection of the pairs, which rise in their first member, that rises in both.
pub fn longest_rising<A: Copy, B: Copy + Ord>(pairs: &[(A, B)]) -> Vec<(A, B)> {
    if pairs.is_sorted_by_key(|pair| pair.1) {
        return pairs.to_vec();
    }
    // `tails[k]` ends the best selection of length k + 1 found so far.
    let mut tails: Vec<usize> = Vec::new();
    let mut previous = vec![None; pairs.len()];
    for (index, pair) in pairs.iter().enumerate() {
        let length = tails.partition_point(|&tail| pairs[tail].1 < pair.1);
        previous[index] = length.checked_sub(1).map(|before| tails[before]);
        match tails.get_mut(length) {
            Some(tail) => *tail = index,
            None => tails.push(index),
        }
    }
    let backwards = std::iter::successors(tails.last().copied(), |&index| previous[index]);
    let mut chosen: Vec<_> = backwards.map(|index| pairs[index]).collect();
    chosen.reverse();
    chosen
}

/// A search is slowest where it finds nothing, as between the anchors of a shuffled list.
fn is_futile(old: &[u64], new: &[u64]) -> bool {
    old.len().max(new.len()) > SHORT && old.first() != new.first() && {
        let values: Set<u64> = old.iter().copied().collect();
        !new.iter().any(|value| values.contains(value))
    }
}

/// The alignment with the fewest inserts, deletes and substitutions, preferring the last of these:
/// in a table of zeros, a changed cell must not be read as a shift. `None` past the budget.
pub fn fewest_edits(old: &[u64], new: &[u64]) -> Option<Pairs> {
    let (n, m) = (old.len() as isize, new.len() as isize);
    if n.abs_diff(m) > MAX_EDIT_DISTANCE {
        return None;
    }
    if is_futile(old, new) {
        return Some(Pairs::new());
    }
    // `fronts[d][d + k]` is how far into `old` d edits reach on diagonal k (new minus old position).
    let mut fronts: Vec<Vec<i32>> = Vec::new();
    let entry = |fronts: &[Vec<i32>], d: isize, k: isize| {
        let Some(front) = usize::try_from(d - 1).ok().map(|before| &fronts[before]) else {
            return Some((0, 0));
        };
        let reach = |from: isize| {
            usize::try_from(d - 1 + from).ok().and_then(|at| front.get(at)).filter(|&&i| i >= 0)
        };
        // The last of equal maxima wins, so substitution comes last.
        [(k - 1, 0), (k + 1, 1), (k, 1)]
            .into_iter()
            .filter_map(|(from, advance)| Some((*reach(from)? as isize + advance, from)))
            .filter(|&(i, _)| i <= n && i + k <= m && i + k >= 0)
            .max_by_key(|&(i, _)| i)
    };
    let mut steps = 0;
    for d in 0..=MAX_EDIT_DISTANCE as isize {
        let slide = |k: isize| {
            let Some((i, _)) = entry(&fronts, d, k) else { return -1 };
            let run =
                old[i as usize..].iter().zip(&new[(i + k) as usize..]).take_while(|(a, b)| a == b).count();
            steps += run + 1;
            (i + run as isize) as i32
        };
        let front: Vec<i32> = (-d..=d).map(slide).collect();
        let done = (m - n).abs() <= d && front[(d + m - n) as usize] as isize == n;
        fronts.push(front);
        let in_place = |&i: &usize| old[i] == new[i];
        if done && n == m && (0..old.len()).filter(in_place).count() as isize + d >= n {
            return Some((0..old.len()).filter(in_place).map(|i| (i, i)).collect());
        } else if done {
            let (mut pairs, mut k) = (Pairs::new(), m - n);
            for d in (0..=d).rev() {
                let (start, from) = entry(&fronts, d, k)?;
                let end = fronts[d as usize][(d + k) as usize] as isize;
                pairs.extend((start..end).rev().map(|i| (i as usize, (i + k) as usize)));
                k = from;
            }
            pairs.reverse();
            return Some(pairs);
        }
        if steps > MAX_STEPS {
            break;
        }
    }
    None
}

/// A long common subsequence. Long inputs are first cut at their unique values; a stretch that is
/// still past the budget stays unmatched.
pub fn common(old: &[u64], new: &[u64]) -> Pairs {
    let affordable = |old: &[u64], new: &[u64]| old.len().saturating_mul(new.len()) <= MAX_STEPS;
    let myers = |old: &[u64], new: &[u64]| {
        if !affordable(old, new) {
            return fewest_edits(old, new).unwrap_or_default();
        }
        let equal =
            similar::capture_diff_slices(Algorithm::Myers, old, new).into_iter().filter_map(|op| match op {
                DiffOp::Equal { old_index, new_index, len } => {
                    Some((old_index..old_index + len).zip(new_index..))
                }
                _ => None,
            });
        equal.flatten().collect()
    };
    refine(common_ends(old, new), old, new, |old, new| match (old, new) {
        ([_], [_]) => Pairs::new(),
        _ if is_futile(old, new) => Pairs::new(),
        _ if affordable(old, new) => myers(old, new),
        _ => refine(longest_rising(&unique_pairs(old, new)), old, new, myers),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_among_equal_values_is_a_substitution() {
        assert_eq!(fewest_edits(&[0, 0, 0, 0], &[0, 7, 0, 0]).unwrap(), [(0, 0), (2, 2), (3, 3)]);
        assert_eq!(fewest_edits(&[0, 1, 0, 0], &[0, 0, 1, 0]).unwrap(), [(0, 0), (3, 3)]);
    }

    #[test]
    fn long_sequences_that_share_one_value_or_none() {
        let (old, mut new) = (Vec::from_iter(0..5000), Vec::from_iter(5000..10_000));
        assert_eq!(fewest_edits(&old, &new), Some(Pairs::new()));
        assert_eq!(common(&old, &new), []);
        new[70] = old[70];
        assert_eq!(fewest_edits(&old[..100], &new[..100]).unwrap(), [(70, 70)]);
        assert_eq!(common(&old, &new), [(70, 70)]);
    }

    #[test]
    fn alignments_pair_equal_values_in_order() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut list = || (0..random.usize(..9)).map(|_| random.u64(..3)).collect::<Vec<_>>();
            let (old, new) = (list(), list());
            for pairs in [fewest_edits(&old, &new).unwrap(), common(&old, &new)] {
                assert!(pairs.iter().all(|&(i, j)| old[i] == new[j]));
                assert!(pairs.windows(2).all(|two| two[0].0 < two[1].0 && two[0].1 < two[1].1));
            }
        }
    }
}
