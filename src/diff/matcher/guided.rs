//! Matches siblings as a guide says, before any other step. Without a guide, nothing happens here.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::state::{Matcher, Pool};
use crate::diff::matched::Pair;
use crate::xml::NodeId;

/// Changed siblings are compared each with each only if that makes at most this many pairs. Beyond that, they
/// are found as any other moved node is.
const MAX_PAIRS: usize = 250_000;

impl Matcher<'_> {
    /// Returns the pairs that divide the other children into pools, in order. If order is ignored, none do.
    pub fn match_guided(&mut self, parents: Pair, children: &Pool) -> Vec<(NodeId, NodeId)> {
        let Some(guide) = self.guide else { return Vec::new() };
        // Among words, an element is known by its place.
        if self.old.has_text(parents.old) || self.new.has_text(parents.new) {
            return Vec::new();
        }
        let nodes = self.still_free(children);
        let mut pairs = guide.pairs(&nodes.old, &nodes.new);
        for &(old, new) in &pairs {
            self.pair(old, new);
        }
        if guide.ignores_order() {
            self.match_most_alike(self.still_free(&nodes));
            return Vec::new();
        }
        pairs.sort_unstable();
        pairs
    }

    /// Matches changed siblings without keys, wherever they stand. The best pairs come first.
    fn match_most_alike(&mut self, Pool { mut old, mut new }: Pool) {
        old.retain(|&id| self.old.key(id).is_none());
        new.retain(|&id| self.new.key(id).is_none());
        if old.len().saturating_mul(new.len()) > MAX_PAIRS {
            return;
        }
        let mut candidates = Vec::new();
        for &before in &old {
            for &after in new.iter().filter(|&&after| self.judge.same_kind(before, after)) {
                candidates
                    .extend(self.judge.score(before, after).map(|score| (Reverse(score), before, after)));
            }
        }
        candidates.sort_unstable();
        for (_, before, after) in candidates {
            if self.are_free(before, after) {
                self.pair(before, after);
            }
        }
    }
}

/// Divides each pool at the pairs that [`Matcher::match_guided`] returned.
pub fn divided(pools: Vec<Pool>, pairs: &[(NodeId, NodeId)]) -> Vec<Pool> {
    if pairs.is_empty() {
        return pools;
    }
    let mut parts: BTreeMap<(usize, usize), Pool> = BTreeMap::new();
    for (index, pool) in pools.into_iter().enumerate() {
        for id in pool.old {
            parts.entry((index, pairs.partition_point(|&(old, _)| old < id))).or_default().old.push(id);
        }
        for id in pool.new {
            parts.entry((index, pairs.partition_point(|&(_, new)| new < id))).or_default().new.push(id);
        }
    }
    parts.into_values().collect()
}
