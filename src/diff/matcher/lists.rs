//! Matches the siblings of a list that have the same key or the same content.

use super::state::{Matcher, Pool, REACH, pools_between, signatures};
use crate::diff::age::Age;
use crate::diff::similarity::UNMISTAKABLE;
use crate::sequence::{self, Pairs};

/// How two lists of signatures line up.
struct Alignment {
    /// The positions of the nodes that kept their order.
    in_order: Pairs,
    /// The positions of the signatures that occur once in each list. These nodes may have moved.
    unique: Pairs,
    /// More than half of the old nodes have a twin, as the cells of a table of zeros do.
    is_repetitive: bool,
}

impl Alignment {
    fn of(old: &[u64], new: &[u64]) -> Alignment {
        let ends = sequence::common_ends(old, new);
        if ends.len() >= old.len().min(new.len()) {
            return Alignment { in_order: ends, unique: Pairs::new(), is_repetitive: false };
        }
        let is_repetitive = is_repetitive(old);
        let mut in_order = sequence::refine(ends, old, new, |old, new| {
            let in_place = if is_repetitive { sequence::fewest_edits(old, new) } else { None };
            in_place.unwrap_or_else(|| align_at_unique(old, new))
        });
        // From `a a b` to `a b`, either old `a` may be the one that stayed. Such twins are left to the later
        // steps. The exception is a table of equal cells, where a change most likely shifted nothing.
        if !is_repetitive || (old.len() != new.len() && old.len() <= REACH) {
            in_order = sequence::without_slidable(in_order, old, new, REACH);
        }
        Alignment { in_order, unique: sequence::unique_pairs(old, new), is_repetitive }
    }
}

fn is_repetitive(signatures: &[u64]) -> bool {
    let mut sorted = signatures.to_vec();
    sorted.sort_unstable();
    let without_twin = sorted.chunk_by(u64::eq).filter(|run| run.len() == 1).count();
    2 * without_twin < signatures.len()
}

/// Lines up the unique signatures first, and then what lies between them.
fn align_at_unique(old: &[u64], new: &[u64]) -> Pairs {
    let anchors = sequence::longest_rising(&sequence::unique_pairs(old, new));
    sequence::refine(anchors, old, new, |old, new| sequence::fewest_edits(old, new).unwrap_or_default())
}

impl Matcher<'_> {
    /// Matches the siblings with equal signatures. Returns the pools between those that kept their order.
    pub fn match_in_list(&mut self, nodes: &Pool) -> Vec<Pool> {
        let (mut old, mut new) = (signatures(self.old, &nodes.old), signatures(self.new, &nodes.new));
        self.sign_renumbered(nodes, &mut old, &mut new);
        let Alignment { mut in_order, unique, is_repetitive } = Alignment::of(&old, &new);
        for &(i, j) in &in_order {
            self.pair_signed(nodes.old[i], nodes.new[j]);
        }
        in_order.retain(|&(i, _)| !self.found.is_free(Age::Old, nodes.old[i]));
        for (i, j) in unique {
            let (old, new) = (nodes.old[i], nodes.new[j]);
            let is_unmistakable =
                || self.old.key(old).is_some() || self.judge.variety(Age::Old, old) >= UNMISTAKABLE;
            if self.are_free(old, new) && (!is_repetitive || is_unmistakable()) {
                self.pair_signed(old, new);
            }
        }
        let pools = pools_between(&in_order, nodes);
        if is_repetitive {
            for pool in &pools {
                self.match_by_place(pool);
            }
        }
        pools
    }
}
