//! Matches nodes from the top down, certain evidence first.

use super::matched::Matched;
use super::siblings::mark;
use super::similarity::{Age, Judge};
use crate::delta::Doubt;
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::NodeId;

/// Wraps and moves bring new pairs, whose children may be wrapped or moved in turn. Real edits
/// need two rounds; each further one would read all the leftovers again.
const ROUNDS: usize = 3;

/// Unmatched siblings that stand in the same place of the two versions.
#[derive(Default)]
pub struct Gap {
    pub old: Vec<NodeId>,
    pub new: Vec<NodeId>,
}

pub struct Matcher<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub judge: Judge<'a>,
    pub found: Matched,
    /// Pairs whose children have not been looked at.
    pub pending: Vec<(NodeId, NodeId)>,
    pub leftovers: Vec<Gap>,
}

pub fn match_nodes(old: &Version, new: &Version) -> Matched {
    let mut matcher = Matcher::new(old, new, Matched::nothing(old, new));
    matcher.pair(NodeId::DOCUMENT, NodeId::DOCUMENT);
    matcher.descend();
    let mut unplaced = Vec::new();
    for _ in 0..ROUNDS {
        let mut gaps = std::mem::take(&mut matcher.leftovers);
        if gaps.is_empty() {
            break;
        }
        gaps.iter().for_each(|gap| matcher.match_wrapped(gap));
        let fresh = unplaced.len();
        unplaced.append(&mut gaps);
        matcher.match_far(&unplaced);
        unplaced[fresh..].iter().for_each(|gap| matcher.match_by_place(gap));
        matcher.descend();
    }
    matcher.found
}

/// The matches under the other reading that a doubt names.
pub fn rematch(old: &Version, new: &Version, mut found: Matched, doubt: &Doubt) -> Matched {
    let is_in_doubt = |id| new.lineage(id).any(|outer| doubt.new.binary_search(&outer).is_ok());
    let mut loose = Gap { old: doubt.old.clone(), new: doubt.new.clone() };
    for &node in &doubt.old {
        let last = found.joined.last(node);
        for inner in (node.0..old.after(last).0).map(NodeId) {
            // What moved out to some other place stays moved.
            let partner = found.matching.new_of(inner);
            if inner == node || partner.is_some_and(is_in_doubt) {
                found.release(inner);
            }
        }
    }
    let mut matcher = Matcher::new(old, new, found);
    for link in &doubt.links {
        if let Some(partner) = link.new {
            matcher.pair(link.old, partner);
        }
    }
    matcher.descend();
    // Where the one of two equals that moved is now the one that stayed, the other has moved.
    loose = matcher.still_free(&loose);
    let mut equals: Map<(u64, u64), Vec<NodeId>> = Map::default();
    for &id in loose.new.iter().rev() {
        equals.entry((mark(new, id), new.hash(id))).or_default().push(id);
    }
    for &id in &loose.old {
        let equal = equals.get_mut(&(mark(old, id), old.hash(id))).and_then(Vec::pop);
        if let Some(other) = equal.filter(|&other| matcher.are_free(id, other)) {
            matcher.pair(id, other);
        }
    }
    matcher.match_wrapped(&loose);
    matcher.descend();
    for gap in std::mem::take(&mut matcher.leftovers) {
        matcher.match_wrapped(&gap);
        matcher.match_by_place(&gap);
    }
    matcher.descend();
    matcher.found
}

impl<'a> Matcher<'a> {
    fn new(old: &'a Version, new: &'a Version, found: Matched) -> Self {
        Matcher { old, new, judge: Judge::new(old, new), found, pending: Vec::new(), leftovers: Vec::new() }
    }

    pub fn are_free(&self, old: NodeId, new: NodeId) -> bool {
        self.found.is_free(Age::Old, old) && self.found.is_free(Age::New, new)
    }

    pub fn free(&self, age: Age, nodes: &[NodeId]) -> Vec<NodeId> {
        nodes.iter().copied().filter(|&id| self.found.is_free(age, id)).collect()
    }

    pub fn still_free(&self, gap: &Gap) -> Gap {
        Gap { old: self.free(Age::Old, &gap.old), new: self.free(Age::New, &gap.new) }
    }

    pub fn pair(&mut self, old: NodeId, new: NodeId) {
        let both = || self.old.subtree(old).zip(self.new.subtree(new));
        if self.old.hash(old) == self.new.hash(new)
            && self.old.source(old) == self.new.source(new)
            && both().all(|(old, new)| self.are_free(old, new))
        {
            both().for_each(|(old, new)| self.found.matching.link(old, new));
            self.found.mark_identical(old);
            return;
        }
        self.found.matching.link(old, new);
        self.pending.push((old, new));
    }

    pub fn descend(&mut self) {
        while let Some((old, new)) = self.pending.pop() {
            if !self.old.is_atomic(old) && !self.new.is_atomic(new) {
                let before = self.found.joined.children(self.old, old);
                let after = self.found.parts.children(self.new, new);
                if !before.is_empty() || !after.is_empty() {
                    self.match_children((old, new), Gap { old: before, new: after });
                }
            }
        }
    }
}
