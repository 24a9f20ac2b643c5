//! What the matcher found, before it is read off as edits.

use super::similarity::Age;
use crate::delta::Matching;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::xml::{NodeId, Span};

/// Runs of siblings that together stand for one element of the other version.
#[derive(Clone, Default)]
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

    pub fn holds(&self, id: NodeId) -> bool {
        self.last_of.contains_key(&id) || self.first_of.contains_key(&id)
    }

    /// Dissolves the run that this node starts.
    fn remove(&mut self, first: NodeId) {
        if self.last_of.remove(&first).is_some() {
            self.first_of.retain(|_, start| *start != first);
        }
    }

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
    /// The old and the new node that hold all the rest: the documents, unless this is an excerpt.
    pub top: (NodeId, NodeId),
    pub matching: Matching,
    /// By old id, counted from the top: the subtree has the same bytes as its match.
    identical: Vec<bool>,
    /// Old elements that were joined.
    pub joined: Runs,
    /// New elements that are the parts of a split.
    pub parts: Runs,
    /// Old nodes for whose match nothing speaks but their place.
    pub guessed: Set<NodeId>,
    /// Old elements that are known by their content, since their ids were dealt out anew.
    pub renumbered: Set<NodeId>,
    /// Old elements whose content counts as one value.
    pub coarse: Set<NodeId>,
}

impl Matched {
    pub fn nothing(old: &Version, new: &Version) -> Matched {
        Matched {
            top: (NodeId::DOCUMENT, NodeId::DOCUMENT),
            matching: Matching::new(old, new),
            identical: vec![false; old.node_count()],
            joined: Runs::default(),
            parts: Runs::default(),
            guessed: Set::default(),
            renumbered: Set::default(),
            coarse: Set::default(),
        }
    }

    /// A copy for one matched pair and all below it. No match may lead out of the pair.
    pub fn excerpt(&self, old: &Version, new: &Version, top: (NodeId, NodeId)) -> Matched {
        let (old_ids, new_ids) = (top.0..old.after(top.0), top.1..new.after(top.1));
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
        old.index() - self.top.0.index()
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
        if age == Age::Old { &self.joined } else { &self.parts }
    }

    pub fn partner(&self, age: Age, id: NodeId) -> Option<NodeId> {
        if age == Age::Old { self.matching.new_of(id) } else { self.matching.old_of(id) }
    }

    pub fn is_free(&self, age: Age, id: NodeId) -> bool {
        self.partner(age, id).is_none() && self.runs(age).first(id).is_none()
    }
}
