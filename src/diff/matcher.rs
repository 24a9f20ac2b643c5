//! Matches nodes from the top down, certain evidence first.

use super::similarity::{Age, DISTINCTIVE, Judge};
use crate::delta::Matching;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::xml::{NodeId, Span};

/// Wraps and moves bring new pairs, whose children may be wrapped or moved in turn. Real edits
/// need two rounds; each further one would read all the leftovers again.
const ROUNDS: usize = 3;

/// Unmatched siblings that stand in the same place of the two versions.
#[derive(Default)]
pub struct Gap {
    pub old: Vec<NodeId>,
    pub new: Vec<NodeId>,
}

/// Runs of siblings that together stand for one element of the other version.
#[derive(Default)]
pub struct Runs {
    pub last_of: Map<NodeId, NodeId>,
    first_of: Map<NodeId, NodeId>,
}

impl Runs {
    pub fn add(&mut self, run: &[NodeId]) {
        if let [first, .., last] = *run {
            self.last_of.insert(first, last);
            self.first_of.extend(run[1..].iter().map(|&member| (member, first)));
        }
    }

    /// The node itself unless it starts a run.
    pub fn last(&self, id: NodeId) -> NodeId {
        self.last_of.get(&id).copied().unwrap_or(id)
    }

    /// The first of the run that this node continues.
    pub fn first(&self, id: NodeId) -> Option<NodeId> {
        self.first_of.get(&id).copied()
    }

    pub fn span(&self, version: &Version, id: NodeId) -> Span {
        version.span(id).hull(version.span(self.last(id)))
    }

    pub fn content(&self, version: &Version, id: NodeId) -> Span {
        version.content(id).hull(version.content(self.last(id)))
    }

    fn children(&self, version: &Version, id: NodeId) -> Vec<NodeId> {
        let last = self.last(id);
        let members =
            std::iter::successors(Some(id), |&node| version.next_sibling(node).filter(|_| node != last));
        members.flat_map(|member| version.children(member)).collect()
    }
}

pub struct Matched {
    pub matching: Matching,
    /// By old id: the subtree has the same bytes as its match.
    pub identical: Vec<bool>,
    /// Old elements that were joined.
    pub joined: Runs,
    /// New elements that are the parts of a split.
    pub parts: Runs,
    pub recast: Vec<NodeId>,
    pub doubtful: Vec<NodeId>,
    /// Old elements whose content counts as one value.
    pub coarse: Set<NodeId>,
}

impl Matched {
    pub fn runs(&self, age: Age) -> &Runs {
        if age == Age::Old { &self.joined } else { &self.parts }
    }

    pub fn partner(&self, age: Age, id: NodeId) -> Option<NodeId> {
        if age == Age::Old { self.matching.new_of(id) } else { self.matching.old_of(id) }
    }

    pub fn is_free(&self, age: Age, id: NodeId) -> bool {
        self.partner(age, id).is_none() && self.runs(age).first(id).is_none()
    }
}

pub struct Matcher<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub judge: Judge<'a>,
    pub found: Matched,
    /// Pairs whose children have not been looked at.
    pub pending: Vec<(NodeId, NodeId)>,
    pub leftovers: Vec<Gap>,
    /// Old nodes that were as good a match as the neighbour that was taken.
    pub runners_up: Vec<NodeId>,
}

pub fn match_nodes(old: &Version, new: &Version) -> Matched {
    let (joined, parts, recast, doubtful, coarse) = Default::default();
    let identical = vec![false; old.node_count()];
    let found =
        Matched { matching: Matching::new(old, new), identical, joined, parts, recast, doubtful, coarse };
    let judge = Judge::new(old, new);
    let (pending, leftovers, runners_up) = Default::default();
    let mut matcher = Matcher { old, new, judge, found, pending, leftovers, runners_up };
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
    let gone = matcher.free(Age::Old, &matcher.runners_up);
    matcher.found.doubtful.extend(gone);
    matcher.found
}

impl Matcher<'_> {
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
            self.found.identical[old.index()] = true;
            return;
        }
        self.found.matching.link(old, new);
        self.pending.push((old, new));
        let is_root = self.old.parent(old) == NodeId::DOCUMENT && self.old.root() == Some(old);
        if !is_root && (self.judge.keys_differ(old, new) || self.is_another_field(old, new)) {
            self.found.recast.push(old);
        }
    }

    /// The name of a field is its key: `<width>10</width>` does not become `<height>10</height>`.
    fn is_another_field(&self, old: NodeId, new: NodeId) -> bool {
        !self.judge.same_kind(old, new)
            && !self.old.is_prose(self.old.parent(old))
            && self.old.key(old).is_none()
            && !self.old.has_children(old)
            && (self.old.is_atomic(old) || self.judge.variety(Age::Old, old) < DISTINCTIVE - 1)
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
