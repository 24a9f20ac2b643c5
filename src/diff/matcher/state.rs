//! The matcher's state, and the small operations that all its steps use.

use crate::diff::age::Age;
use crate::diff::matched::{Matched, Pair};
use crate::diff::similarity::Judge;
use crate::rules::Version;
use crate::sequence::{self, Pairs};
use crate::xml::NodeId;

/// How many siblings a search looks at. For example, a node is compared with those that stand at most this
/// far from its own position. That keeps the work linear, and a node further away is found as a move.
pub const REACH: usize = 24;

/// Old and new nodes among which matches are looked for. Most pools hold the siblings that stand between
/// two matched ones: from `a b c d` to `a x d`, matching `a` and `d` leaves the pool of `b c` and `x`.
#[derive(Default)]
pub struct Pool {
    pub old: Vec<NodeId>,
    pub new: Vec<NodeId>,
}

/// Says which siblings belong together, in a comparison that ignores order or small differences. Merges and
/// deltas have no guide.
pub trait Guide {
    fn ignores_order(&self) -> bool;

    /// Pairs of an old and a new sibling. No node may be in two pairs. Unless order is ignored, no two pairs
    /// may cross.
    fn pairs(&self, old: &[NodeId], new: &[NodeId]) -> Vec<(NodeId, NodeId)>;
}

pub struct Matcher<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub judge: Judge<'a>,
    pub guide: Option<&'a dyn Guide>,
    pub found: Matched,
    /// Pairs whose children are still to be matched.
    pub pending: Vec<Pair>,
    /// The children that found no partner among their siblings.
    pub leftovers: Vec<Pool>,
}

/// A hash by which a node is recognised: that of its name and key if it has a key, or else of its subtree.
pub fn signature(version: &Version, id: NodeId) -> u64 {
    version.identity(id).unwrap_or_else(|| version.hash(id))
}

pub fn signatures(version: &Version, nodes: &[NodeId]) -> Vec<u64> {
    nodes.iter().map(|&id| signature(version, id)).collect()
}

/// The pools that lie before, between and after the pairs. The pairs are rising positions in `nodes`.
pub fn pools_between(pairs: &Pairs, nodes: &Pool) -> Vec<Pool> {
    let stretches = sequence::between(pairs, nodes.old.len(), nodes.new.len());
    stretches
        .into_iter()
        .map(|(old, new)| Pool { old: nodes.old[old].to_vec(), new: nodes.new[new].to_vec() })
        .collect()
}

impl<'a> Matcher<'a> {
    pub fn new(old: &'a Version, new: &'a Version, found: Matched) -> Self {
        Matcher {
            old,
            new,
            judge: Judge::new(old, new),
            guide: None,
            found,
            pending: Vec::new(),
            leftovers: Vec::new(),
        }
    }

    /// Whether neither node has a partner yet.
    pub fn are_free(&self, old: NodeId, new: NodeId) -> bool {
        self.found.is_free(Age::Old, old) && self.found.is_free(Age::New, new)
    }

    pub fn free(&self, age: Age, nodes: &[NodeId]) -> Vec<NodeId> {
        nodes.iter().copied().filter(|&id| self.found.is_free(age, id)).collect()
    }

    pub fn still_free(&self, pool: &Pool) -> Pool {
        Pool { old: self.free(Age::Old, &pool.old), new: self.free(Age::New, &pool.new) }
    }

    /// Matches two nodes. If they have the same bytes, their descendants are matched at once. Otherwise the
    /// pair waits in `pending`.
    pub fn pair(&mut self, old: NodeId, new: NodeId) {
        let in_step = || self.old.subtree(old).zip(self.new.subtree(new));
        let is_identical = self.old.hash(old) == self.new.hash(new)
            && self.old.source(old) == self.new.source(new)
            && in_step().all(|(old, new)| self.are_free(old, new));
        if is_identical {
            for (old, new) in in_step() {
                self.found.matching.link(old, new);
            }
            self.found.mark_identical(old);
        } else {
            self.found.matching.link(old, new);
            self.pending.push(Pair { old, new });
        }
    }

    /// Pairs two nodes with equal signatures, if both are free and they can be one node.
    pub fn pair_signed(&mut self, old: NodeId, new: NodeId) {
        // In `<key>size</key><integer>1</integer>`, the value has its signature from the key before it.
        // A `<string>` in its place is another value, but `<true/>` may become `<false/>`.
        let is_flag = |version: &Version, id| !version.has_text(id) && !version.has_children(id);
        let comparable = self.judge.same_kind(old, new) || (is_flag(self.old, old) && is_flag(self.new, new));
        if comparable && self.are_free(old, new) {
            self.pair(old, new);
        }
    }
}
