//! Matches nodes that were wrapped in a new element, or taken out of an old one, where they stood.
//!
//! ```text
//! old  <p>Step one</p>
//! new  <ul><li><p>Step one</p></li></ul>
//! ```

use super::state::{Matcher, Pool, REACH, pools_between, signatures};
use crate::diff::age::Age;
use crate::sequence;
use crate::xml::NodeId;

/// Wrappers are looked through to this depth, which covers `<table><tr><td>`.
const MAX_WRAPPERS: usize = 3;

impl Matcher<'_> {
    /// Matches an old node with an equal node that is the only child of a new kind of element. This runs
    /// before likeness is tried, so that a similar new neighbour cannot claim the old node.
    pub fn match_wrapped_unchanged(&mut self, pool: &Pool) {
        let (old, new) = (self.old, self.new);
        if pool.old.len() > REACH {
            return;
        }
        let wrappers = pool.new.iter().take(REACH).enumerate();
        for (position, &wrapper) in wrappers.filter(|(_, id)| !new.has_text(**id) && !new.is_atomic(**id)) {
            let Some(only) = new.children(wrapper).next().filter(|&child| new.next_sibling(child).is_none())
            else {
                continue;
            };
            let is_new_kind = pool.old.iter().all(|&id| !self.judge.same_kind(id, wrapper));
            let is_equal = |id: NodeId| old.hash(id) == new.hash(only) && self.are_free(id, only);
            let equals = pool.old.iter().enumerate().filter(|(_, id)| is_equal(**id));
            let equal = equals.min_by_key(|(index, _)| index.abs_diff(position));
            if let Some((_, &node)) = equal.filter(|_| is_new_kind && self.found.is_free(Age::New, wrapper)) {
                self.pair(node, only);
            }
        }
    }

    /// Matches the children of an old element if they all stand unchanged in that element's place. This
    /// runs before names are tried, so that a new element with the wrapper's name cannot claim the wrapper.
    pub fn match_unwrapped_unchanged(&mut self, pool: &Pool) {
        let (old, new) = (self.old, self.new);
        let wrappers =
            pool.old.iter().filter(|&&id| old.has_children(id) && !old.has_text(id) && !old.is_atomic(id));
        for &wrapper in wrappers.take(REACH) {
            let first = old.hash(NodeId(wrapper.0 + 1));
            let Some(start) = pool.new.iter().take(REACH).position(|&id| new.hash(id) == first) else {
                continue;
            };
            let pairs: Vec<(NodeId, NodeId)> =
                old.children(wrapper).zip(pool.new[start..].iter().copied()).collect();
            let is_still_inside =
                |&id: &NodeId| new.children(id).take(REACH).any(|child| new.hash(child) == first);
            if pairs.len() == old.children(wrapper).count()
                && self.found.is_free(Age::Old, wrapper)
                && pairs.iter().all(|&(a, b)| old.hash(a) == new.hash(b) && self.are_free(a, b))
                && !pool.new.iter().any(is_still_inside)
            {
                for (a, b) in pairs {
                    self.pair(a, b);
                }
            }
        }
    }

    /// Looks for the pool's old nodes inside its new nodes, one level at a time, and then the other way round.
    pub fn match_wrapped(&mut self, pool: &Pool) {
        for wrapped in [Age::New, Age::Old] {
            let version = self.judge.version(wrapped);
            let mut inner = self.still_free(pool);
            for _ in 0..MAX_WRAPPERS {
                let layer = wrapped.pick(&mut inner.old, &mut inner.new);
                let wrappers = layer.iter().filter(|&&id| !version.is_atomic(id));
                *layer = wrappers.flat_map(|&id| version.children(id)).collect();
                inner = self.still_free(&inner);
                if inner.old.is_empty() || inner.new.is_empty() {
                    break;
                }
                for rest in self.match_equal(&inner) {
                    self.match_similar_across_levels(&self.still_free(&rest));
                }
                inner = self.still_free(&inner);
            }
        }
    }

    /// Matches the nodes with equal signatures that kept their order. Returns the pools between them.
    fn match_equal(&mut self, nodes: &Pool) -> Vec<Pool> {
        let pairs = sequence::common(&signatures(self.old, &nodes.old), &signatures(self.new, &nodes.new));
        for &(i, j) in &pairs {
            self.pair_signed(nodes.old[i], nodes.new[j]);
        }
        pools_between(&pairs, nodes)
    }
}
