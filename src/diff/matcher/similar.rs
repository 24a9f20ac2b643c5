//! Matches changed siblings by how alike they are, and as a last resort by their place.

use std::cmp::Reverse;

use super::state::{Matcher, Pool, REACH};
use crate::diff::age::Age;
use crate::diff::similarity::{DISTINCTIVE, is_bare};
use crate::sequence::Pairs;
use crate::xml::NodeId;

/// The score that a changed node needs to be found inside a wrapper. It is more than a node needs among its
/// siblings, because the author would have done two things to it.
const WRAPPED: u32 = 60;
/// In a long list that kept its length, a pair with this score in one position needs no other candidates.
const CHANGED_IN_PLACE: u32 = 60;

/// Two nodes that may be matched, by their positions in a pool.
struct Candidate {
    old: usize,
    new: usize,
    score: u32,
}

impl Matcher<'_> {
    /// Makes the matches with the best total score among those that keep the order of the nodes.
    pub fn match_similar(&mut self, pool: &Pool) {
        let candidates = self.candidates(pool, |_, _, _| true);
        self.pair_best(pool, &candidates);
    }

    /// Like [`Self::match_similar`], for a pool in which one version's nodes come from inside wrappers.
    pub fn match_similar_across_levels(&mut self, pool: &Pool) {
        // A container has the same words as the container inside it. That must not be taken for a rename.
        let is_plausible =
            |old, new, score| score >= WRAPPED && (self.judge.same_kind(old, new) || self.old.has_text(old));
        let candidates = self.candidates(pool, is_plausible);
        self.pair_best(pool, &candidates);
    }

    /// Scores each old node against the new nodes near its position. The result is sorted by rising old
    /// position, and then by falling new position.
    fn candidates(&self, pool: &Pool, accepts: impl Fn(NodeId, NodeId, u32) -> bool) -> Vec<Candidate> {
        let (old_len, new_len) = (pool.old.len(), pool.new.len());
        let full_reach = REACH + old_len.abs_diff(new_len).min(REACH * REACH);
        let mut candidates = Vec::new();
        for (i, &old) in pool.old.iter().enumerate() {
            let centre = i * new_len / old_len;
            // This keeps the diff fast after a search and replace that changed every node.
            let changed_in_place = old_len == new_len
                && old_len > REACH
                && self.judge.score(old, pool.new[i]).is_some_and(|score| score >= CHANGED_IN_PLACE);
            let reach = if changed_in_place { 0 } else { full_reach };
            for j in (centre.saturating_sub(reach)..new_len.min(centre + reach + 1)).rev() {
                let new = pool.new[j];
                if let Some(score) = self.judge.score(old, new).filter(|&score| accepts(old, new, score)) {
                    candidates.push(Candidate { old: i, new: j, score });
                }
            }
        }
        candidates
    }

    fn pair_best(&mut self, pool: &Pool, candidates: &[Candidate]) {
        if candidates.is_empty() {
            return;
        }
        for (i, j) in heaviest_chain(candidates, pool.new.len()) {
            self.pair(pool.old[i], pool.new[j]);
        }
    }

    /// The last resort. If the new nodes are as many as the old ones and of the same kinds, each is matched
    /// with the old node in its position, provided that the two are alike or have the same structure.
    pub fn match_by_place(&mut self, pool: &Pool) {
        let pool = self.still_free(pool);
        let pairs = || pool.old.iter().copied().zip(pool.new.iter().copied());
        if pool.old.len() != pool.new.len() || !pairs().all(|(old, new)| self.judge.same_kind(old, new)) {
            return;
        }
        for (old, new) in pairs() {
            let (before, after) = (self.old.subtree(old), self.new.subtree(new));
            let same_structure = before.len() == after.len()
                && before.zip(after).all(|(a, b)| self.judge.same_kind(a, b) && self.are_free(a, b));
            let alike = self.judge.score(old, new).is_some();
            if self.judge.keys_differ(old, new) || self.old.is_conflict(old) || !(same_structure || alike) {
                continue;
            }
            self.pair(old, new);
            let only_its_value_changed = self.old.tag_hash(old) == self.new.tag_hash(new)
                && !self.old.has_children(old)
                && self.judge.features(Age::Old, old).is_some()
                && self.old.features_in(self.old.content(old)).len() <= DISTINCTIVE;
            if !alike && !only_its_value_changed && !is_bare(self.old, old) {
                self.found.guessed.insert(old);
            }
        }
    }
}

/// Some candidates whose old and new positions both rise. A better chain is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    total_score: u64,
    /// The index of its last candidate. At equal totals, the chain that ends earlier wins.
    last: Reverse<usize>,
}

/// The best chain so far that ends at each new position. This is a Fenwick tree, so that both of its
/// operations take logarithmic time.
struct BestChains(Vec<Option<Chain>>);

impl BestChains {
    /// The best of the chains that end before this new position.
    fn before(&self, position: usize) -> Option<Chain> {
        let cells = std::iter::successors(Some(position), |&cell| (cell > 0).then(|| cell & (cell - 1)));
        cells.filter_map(|cell| self.0[cell]).max()
    }

    /// Notes a chain that ends at this new position.
    fn add(&mut self, position: usize, chain: Chain) {
        let mut cell = position + 1;
        while cell < self.0.len() {
            self.0[cell] = self.0[cell].max(Some(chain));
            cell += cell & cell.wrapping_neg();
        }
    }
}

/// The positions of the candidates in the best chain, last first. `new_len` is the number of new nodes.
///
/// The candidates of one old node come with their new positions falling, so no chain holds two of them.
fn heaviest_chain(candidates: &[Candidate], new_len: usize) -> Pairs {
    let mut best = BestChains(vec![None; new_len + 1]);
    // For each candidate, the one before it in its best chain.
    let mut previous = Vec::with_capacity(candidates.len());
    for (index, candidate) in candidates.iter().enumerate() {
        let before = best.before(candidate.new);
        previous.push(before.map(|chain| chain.last.0));
        let total_score = before.map_or(0, |chain| chain.total_score) + u64::from(candidate.score);
        best.add(candidate.new, Chain { total_score, last: Reverse(index) });
    }
    let last = best.before(new_len).map(|chain| chain.last.0);
    std::iter::successors(last, |&index| previous[index])
        .map(|index| (candidates[index].old, candidates[index].new))
        .collect()
}
