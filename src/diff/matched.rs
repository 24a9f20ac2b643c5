//! The result of matching, from which the edits are read off.

use super::age::Age;
use crate::delta::Matching;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::xml::{NodeId, Span};

/// An old node and a new node that are matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pair {
    pub old: NodeId,
    pub new: NodeId,
}

/// Runs of siblings that together stand for one element of the other version, such as the two halves of a
/// paragraph that was split. Only the first member of a run has a partner in the matching.
#[derive(Clone, Default)]
pub struct Runs {
    /// For the first member of each run, the last.
    pub last_of: Map<NodeId, NodeId>,
    /// For each member but the first, the first.
    first_of: Map<NodeId, NodeId>,
}

impl Runs {
    /// Records a run. A single node is no run, and is ignored.
    pub fn add(&mut self, run: &[NodeId]) {
        if let [first, .., last] = *run {
            self.last_of.insert(first, last);
            self.first_of.extend(run[1..].iter().map(|&member| (member, first)));
        }
    }

    /// The last member of the run that this node starts, or the node itself if it starts none.
    pub fn last(&self, id: NodeId) -> NodeId {
        self.last_of.get(&id).copied().unwrap_or(id)
    }

    /// The first member of the run, if this node is one of the later members.
    pub fn first(&self, id: NodeId) -> Option<NodeId> {
        self.first_of.get(&id).copied()
    }

    /// Whether the node is a member of any run.
    pub fn holds(&self, id: NodeId) -> bool {
        self.last_of.contains_key(&id) || self.first_of.contains_key(&id)
    }

    /// Dissolves the run that this node starts.
    fn remove(&mut self, first: NodeId) {
        if self.last_of.remove(&first).is_some() {
            self.first_of.retain(|_, start| *start != first);
        }
    }

    /// The span of a node, or of the whole run that it starts. `content` and `children` treat runs likewise.
    pub fn span(&self, version: &Version, id: NodeId) -> Span {
        version.span(id).hull(version.span(self.last(id)))
    }

    pub fn content(&self, version: &Version, id: NodeId) -> Span {
        version.content(id).hull(version.content(self.last(id)))
    }

    pub fn children(&self, version: &Version, id: NodeId) -> Vec<NodeId> {
        let last = self.last(id);
        let members =
            std::iter::successors(Some(id), |&node| version.next_sibling(node).filter(|_| node != last));
        members.flat_map(|member| version.children(member)).collect()
    }
}

#[derive(Clone)]
pub struct Matched {
    /// The old and the new node that hold all matched nodes. They are the documents, unless this is an excerpt.
    pub top: Pair,
    pub matching: Matching,
    /// For each old node from the top on, whether it is known to have the same bytes as its partner. Only the
    /// outermost node of an identical subtree is flagged.
    identical: Vec<bool>,
    /// Old elements that were joined.
    pub joined: Runs,
    /// New elements that are the parts of a split.
    pub parts: Runs,
    /// Old nodes that were matched only because of their place.
    pub guessed: Set<NodeId>,
    /// Old elements that were matched by their content, because their ids were renumbered.
    pub renumbered: Set<NodeId>,
    /// Old elements whose content counts as one value. See `hopeless.rs`.
    pub coarse: Set<NodeId>,
}

impl Matched {
    pub fn nothing(old: &Version, new: &Version) -> Matched {
        Matched {
            top: Pair { old: NodeId::DOCUMENT, new: NodeId::DOCUMENT },
            matching: Matching::new(old, new),
            identical: vec![false; old.node_count()],
            joined: Runs::default(),
            parts: Runs::default(),
            guessed: Set::default(),
            renumbered: Set::default(),
            coarse: Set::default(),
        }
    }

    /// A copy of the matches within one pair. No node inside the pair may have its partner outside.
    pub fn excerpt(&self, old: &Version, new: &Version, top: Pair) -> Matched {
        let (old_ids, new_ids) = (top.old..old.after(top.old), top.new..new.after(top.new));
        Matched {
            top,
            identical: self.identical[self.slot(old_ids.start)..self.slot(old_ids.end)].to_vec(),
            matching: self.matching.excerpt(old_ids, new_ids),
            joined: self.joined.clone(),
            parts: self.parts.clone(),
            guessed: Set::default(),
            renumbered: Set::default(),
            coarse: self.coarse.clone(),
        }
    }

    fn slot(&self, old: NodeId) -> usize {
        old.index() - self.top.old.index()
    }

    pub fn is_identical(&self, old: NodeId) -> bool {
        self.identical[self.slot(old)]
    }

    pub fn mark_identical(&mut self, old: NodeId) {
        let slot = self.slot(old);
        self.identical[slot] = true;
    }

    /// Takes back the match of one old node, but not those of its descendants.
    pub fn release(&mut self, old: NodeId) {
        let Some(new) = self.matching.new_of(old) else { return };
        let slot = self.slot(old);
        self.identical[slot] = false;
        self.matching.unlink(old, new);
        self.joined.remove(old);
        self.parts.remove(new);
        for marked in [&mut self.guessed, &mut self.renumbered, &mut self.coarse] {
            marked.remove(&old);
        }
    }

    pub fn runs(&self, age: Age) -> &Runs {
        age.pick(&self.joined, &self.parts)
    }

    pub fn partner(&self, age: Age, id: NodeId) -> Option<NodeId> {
        if age == Age::Old { self.matching.new_of(id) } else { self.matching.old_of(id) }
    }

    /// Whether the node is still unmatched: it has no partner, and is no later member of a run.
    pub fn is_free(&self, age: Age, id: NodeId) -> bool {
        self.partner(age, id).is_none() && self.runs(age).first(id).is_none()
    }
}
