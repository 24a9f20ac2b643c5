//! Matches siblings as a guide says, before any other step. Without a guide, nothing happens here.

use std::cmp::Reverse;

use super::state::{Matcher, Pool};
use crate::diff::matched::Pair;

/// Changed siblings are compared each with each only if that makes at most this many pairs. Beyond that, they
/// are found as any other moved node is.
const MAX_PAIRS: usize = 250_000;

impl Matcher<'_> {
    pub fn match_guided(&mut self, parents: Pair, children: &Pool) {
        let Some(guide) = self.guide else { return };
        let nodes = self.still_free(children);
        // An only child is matched without help. Among words, an element is known by its place.
        if nodes.old.len().max(nodes.new.len()) < 2
            || self.old.has_text(parents.old)
            || self.new.has_text(parents.new)
        {
            return;
        }
        for (old, new) in guide.pairs(&nodes.old, &nodes.new) {
            self.pair(old, new);
        }
        if guide.ignores_order() {
            self.match_most_alike(self.still_free(&nodes));
        }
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
