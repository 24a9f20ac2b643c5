//! Lines up two sequences of hashes, such as the children of an element or the words of a paragraph.
//!
//! An alignment is a list of pairs, each a position in the old sequence and a position in the new one that
//! hold the same value:
//!
//! ```text
//! old   A B C D
//! new   A C X D      pairs: (0, 0), (2, 1), (3, 3)
//! ```

use std::ops::Range;

use similar::{Algorithm, DiffOp};

use crate::hash::{Map, Set};

/// Pairs of an old and a new position. Both positions rise, unless a function says otherwise.
pub type Pairs = Vec<(usize, usize)>;

/// The most edits that [`fewest_edits`] looks for. The memory that it needs grows with the square of this
/// number.
const MAX_EDIT_DISTANCE: usize = 1500;
/// The most comparisons that one search may make. They take some tens of milliseconds.
const MAX_STEPS: usize = 40_000_000;
/// Sequences up to this length skip the test in [`is_futile`], since searching them in vain costs no more
/// than the test.
const SHORT: usize = 16;

/// The unpaired stretches before, between and after the pairs, each as its old and its new positions. One of
/// the two ranges can be empty, but not both.
pub fn between(
    pairs: &[(usize, usize)],
    old_len: usize,
    new_len: usize,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut from = (0, 0);
    let mut stretches = Vec::new();
    for &(old, new) in pairs.iter().chain([&(old_len, new_len)]) {
        if (old, new) != from {
            stretches.push((from.0..old, from.1..new));
        }
        from = (old + 1, new + 1);
    }
    stretches
}

/// Adds to `pairs` what `align` finds in each stretch between them.
pub fn refine(pairs: Pairs, old: &[u64], new: &[u64], align: impl Fn(&[u64], &[u64]) -> Pairs) -> Pairs {
    let mut all = pairs.clone();
    for (in_old, in_new) in between(&pairs, old.len(), new.len()) {
        if !in_old.is_empty() && !in_new.is_empty() {
            let found = align(&old[in_old.clone()], &new[in_new.clone()]);
            all.extend(found.into_iter().map(|(i, j)| (in_old.start + i, in_new.start + j)));
        }
    }
    all.sort_unstable();
    all
}

/// Pairs the values with which both sequences start, and those with which both end.
pub fn common_ends(old: &[u64], new: &[u64]) -> Pairs {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    (0..head).map(|i| (i, i)).chain((1..=tail).rev().map(|i| (old.len() - i, new.len() - i))).collect()
}

/// Drops each run of at most `longest` consecutive pairs that could just as well be paired one position
/// further along.
///
/// Take old `A A` and new `X A`. Pairing the first old `A` means that `X` was inserted and an `A` deleted.
/// Pairing the second means that the first `A` became `X`. Equal hashes cannot tell which happened, so the
/// first pairing is dropped, and the caller can match those values by other means.
pub fn without_slidable(pairs: Pairs, old: &[u64], new: &[u64], longest: usize) -> Pairs {
    let runs: Vec<&[(usize, usize)]> = pairs.chunk_by(|&(i, j), &next| next == (i + 1, j + 1)).collect();
    let mut kept = Pairs::new();
    let (mut old_from, mut new_from) = (0, 0);
    for (index, run) in runs.iter().enumerate() {
        let (old_start, new_start) = run[0];
        let (old_to, new_to) = runs.get(index + 1).map_or((old.len(), new.len()), |next| next[0]);
        let in_old = Run::new(old_start..old_start + run.len(), old_from..old_to);
        let in_new = Run::new(new_start..new_start + run.len(), new_from..new_to);
        let is_slidable =
            run.len() <= longest && (in_old.can_slide(old, &in_new) || in_new.can_slide(new, &in_old));
        if !is_slidable {
            kept.extend_from_slice(run);
        }
        (old_from, new_from) = (in_old.end, in_new.end);
    }
    kept
}

/// The positions that a run of consecutive pairs takes up in one of the two sequences.
struct Run {
    start: usize,
    end: usize,
    has_unpaired_before: bool,
    has_unpaired_after: bool,
}

impl Run {
    /// `room` reaches from the end of the previous run to the start of the next.
    fn new(positions: Range<usize>, room: Range<usize>) -> Run {
        Run {
            start: positions.start,
            end: positions.end,
            has_unpaired_before: room.start < positions.start,
            has_unpaired_after: positions.end < room.end,
        }
    }

    /// Whether the run could move by one position in `values`, so that the value that it leaves behind faces
    /// an unpaired value in the other sequence. `other` is the same run in that sequence.
    fn can_slide(&self, values: &[u64], other: &Run) -> bool {
        let all_equal = |values: &[u64]| values.iter().all(|&value| value == values[0]);
        let forwards =
            other.has_unpaired_before && self.has_unpaired_after && all_equal(&values[self.start..=self.end]);
        let backwards = other.has_unpaired_after
            && self.has_unpaired_before
            && all_equal(&values[self.start - 1..self.end]);
        forwards || backwards
    }
}

/// Pairs the values that occur exactly once in each sequence. The old positions rise, but the new ones need
/// not.
pub fn unique_pairs(old: &[u64], new: &[u64]) -> Pairs {
    const ABSENT: usize = usize::MAX;
    const REPEATED: usize = usize::MAX - 1;
    // For each value, its position in `old` and its position in `new`.
    let mut places: Map<u64, [usize; 2]> = Map::with_capacity_and_hasher(old.len(), Default::default());
    for (which, values) in [old, new].into_iter().enumerate() {
        for (index, &value) in values.iter().enumerate() {
            let place = &mut places.entry(value).or_insert([ABSENT; 2])[which];
            *place = if *place == ABSENT { index } else { REPEATED };
        }
    }
    let mut pairs: Pairs =
        places.into_values().filter(|&[i, j]| i.max(j) < REPEATED).map(|[i, j]| (i, j)).collect();
    pairs.sort_unstable();
    pairs
}

/// Takes pairs whose first members rise, and selects as many as possible whose second members rise too. Given
/// [`unique_pairs`], it keeps the values that stayed in order and leaves out those that moved.
pub fn longest_rising<A: Copy, B: Copy + Ord>(pairs: &[(A, B)]) -> Vec<(A, B)> {
    if pairs.is_sorted_by_key(|pair| pair.1) {
        return pairs.to_vec();
    }
    // Of all selections of length k + 1 found so far, `tails[k]` is the last pair of the one that ends
    // lowest. `previous` links each pair to the pair before it in its selection.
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

/// Whether two long sequences share no value. A search is at its slowest when there is nothing to find, which
/// is common between the anchors of a shuffled list, so it pays to test for that first.
fn is_futile(old: &[u64], new: &[u64]) -> bool {
    if old.len().max(new.len()) <= SHORT || old.first() == new.first() {
        return false;
    }
    let values: Set<u64> = old.iter().copied().collect();
    !new.iter().any(|value| values.contains(value))
}

/// The alignment that needs the fewest inserts, deletes and substitutions, or `None` if finding it would
/// exceed the budget.
///
/// Substitutions are preferred. From `0 1 0 0` to `0 0 1 0`, two cells of a table changed; the result does
/// not say that a `0` was inserted and another deleted.
pub fn fewest_edits(old: &[u64], new: &[u64]) -> Option<Pairs> {
    if old.len().abs_diff(new.len()) > MAX_EDIT_DISTANCE {
        return None;
    }
    if is_futile(old, new) {
        return Some(Pairs::new());
    }
    let mut search = EditSearch { old, new, fronts: Vec::new(), steps: 0 };
    for edits in 0..=MAX_EDIT_DISTANCE {
        search.add_front();
        if search.has_reached_end() {
            return pairs_in_place(old, new, edits).or_else(|| search.pairs());
        }
        if search.steps > MAX_STEPS {
            break;
        }
    }
    None
}

/// Pairs the values that are equal at the same position, if at most `edits` substitutions explain the rest.
fn pairs_in_place(old: &[u64], new: &[u64], edits: usize) -> Option<Pairs> {
    if old.len() != new.len() {
        return None;
    }
    let pairs: Pairs = (0..old.len()).filter(|&i| old[i] == new[i]).map(|i| (i, i)).collect();
    (pairs.len() + edits >= old.len()).then_some(pairs)
}

/// Ukkonen's search for the edit distance. It finds how far into the sequences no edit gets, then one edit,
/// then two, and so on until it reaches the end of both.
///
/// A *diagonal* is a position in `new` minus a position in `old`. Equal values and substitutions stay on their
/// diagonal, an insert moves to the next one, and a delete moves to the previous one.
struct EditSearch<'a> {
    old: &'a [u64],
    new: &'a [u64],
    /// `fronts[edits][edits + diagonal]` is the furthest position in `old` that so many edits reach on that
    /// diagonal, or [`UNREACHED`].
    fronts: Vec<Vec<i32>>,
    /// The number of comparisons so far.
    steps: usize,
}

const UNREACHED: i32 = -1;

/// The edit by which the search arrives on a diagonal.
struct Arrival {
    /// The position in `old` just after the edit.
    position: isize,
    from_diagonal: isize,
}

impl EditSearch<'_> {
    /// The diagonal on which both sequences end.
    fn last_diagonal(&self) -> isize {
        self.new.len() as isize - self.old.len() as isize
    }

    fn has_reached_end(&self) -> bool {
        self.reach(self.fronts.len() as isize - 1, self.last_diagonal()) == Some(self.old.len() as isize)
    }

    fn reach(&self, edits: isize, diagonal: isize) -> Option<isize> {
        let position = *self.fronts[edits as usize].get(usize::try_from(edits + diagonal).ok()?)?;
        (position != UNREACHED).then_some(position as isize)
    }

    /// The last of `edits` edits, chosen so that it gets furthest on `diagonal`.
    fn best_arrival(&self, edits: isize, diagonal: isize) -> Option<Arrival> {
        if edits == 0 {
            return Some(Arrival { position: 0, from_diagonal: 0 });
        }
        let arrive = |from_diagonal: isize, advance: isize| {
            let position = self.reach(edits - 1, from_diagonal)? + advance;
            let is_inside = position <= self.old.len() as isize
                && (0..=self.new.len() as isize).contains(&(position + diagonal));
            is_inside.then_some(Arrival { position, from_diagonal })
        };
        let (insert, delete, substitute) =
            (arrive(diagonal - 1, 0), arrive(diagonal + 1, 1), arrive(diagonal, 1));
        // Among equals `max_by_key` takes the last, which gives the substitution its preference.
        [insert, delete, substitute].into_iter().flatten().max_by_key(|arrival| arrival.position)
    }

    /// Allows one more edit: on each diagonal, takes the best edit and then all the equal values after it.
    fn add_front(&mut self) {
        let edits = self.fronts.len() as isize;
        let mut front = vec![UNREACHED; 2 * self.fronts.len() + 1];
        for (diagonal, reach) in (-edits..).zip(&mut front) {
            let Some(Arrival { position, .. }) = self.best_arrival(edits, diagonal) else { continue };
            let (old, new) = (&self.old[position as usize..], &self.new[(position + diagonal) as usize..]);
            let equal = old.iter().zip(new).take_while(|(a, b)| a == b).count();
            self.steps += equal + 1;
            *reach = (position + equal as isize) as i32;
        }
        self.fronts.push(front);
    }

    /// Walks back from the end of both sequences, and collects the equal values between the edits.
    fn pairs(&self) -> Option<Pairs> {
        let mut pairs = Pairs::new();
        let mut diagonal = self.last_diagonal();
        for edits in (0..self.fronts.len() as isize).rev() {
            let arrival = self.best_arrival(edits, diagonal)?;
            let equal = arrival.position..self.reach(edits, diagonal)?;
            pairs.extend(equal.rev().map(|i| (i as usize, (i + diagonal) as usize)));
            diagonal = arrival.from_diagonal;
        }
        pairs.reverse();
        Some(pairs)
    }
}

/// A long common subsequence, though not always the longest. Long inputs are first cut at the values that
/// occur once in each. A stretch that still exceeds the budget stays unpaired.
pub fn common(old: &[u64], new: &[u64]) -> Pairs {
    refine(common_ends(old, new), old, new, |old, new| match (old, new) {
        // These two values differ, or `common_ends` would have paired them.
        ([_], [_]) => Pairs::new(),
        _ if is_futile(old, new) => Pairs::new(),
        _ if is_affordable(old, new) => common_within_budget(old, new),
        _ => refine(longest_rising(&unique_pairs(old, new)), old, new, common_within_budget),
    })
}

/// Whether comparing each old value with each new one would stay within the budget.
fn is_affordable(old: &[u64], new: &[u64]) -> bool {
    old.len().saturating_mul(new.len()) <= MAX_STEPS
}

/// Uses Myers' algorithm if its worst case is affordable, and otherwise a search that can give up.
fn common_within_budget(old: &[u64], new: &[u64]) -> Pairs {
    if !is_affordable(old, new) {
        return fewest_edits(old, new).unwrap_or_default();
    }
    let mut pairs = Pairs::new();
    for op in similar::capture_diff_slices(Algorithm::Myers, old, new) {
        if let DiffOp::Equal { old_index, new_index, len } = op {
            pairs.extend((old_index..old_index + len).zip(new_index..));
        }
    }
    pairs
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
