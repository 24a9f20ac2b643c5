//! Readings in which an element that seems edited was unwrapped: its tags went, and its content stayed.

use std::iter::successors;

use super::costs::TOLERANCE;
use super::inquiry::Inquiry;
use super::places::NEAREST;
use super::plausible::CHANGED_TWICE;
use crate::delta::Link;
use crate::xml::NodeId;
use crate::xml::lexical::trim;

impl Inquiry<'_> {
    /// If an element's content now stands beside its partner, the element may have been unwrapped and the
    /// partner be new. An example is `<g><a/></g>` to `<a/><g><b/></g>`.
    pub fn as_unwrapped(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old)?;
        let outside = self.new.parent(new);
        let mut kept = self.old.children(old).filter_map(|child| self.own.new_of(child)).peekable();
        let lost_its_children = kept.peek().is_some() && kept.all(|id| self.new.parent(id) == outside);
        let lost_its_words = || {
            let words = trim(self.old.slice(self.old.content(old)));
            self.old.has_text(old)
                && self.new.has_text(outside)
                && !self.new.source(new).contains(words)
                && self.judge.spend(self.new.span(outside).len())
                && self.new.source(outside).matches(words).count()
                    >= self.old.source(self.old.parent(old)).matches(words).count()
        };
        (lost_its_children || lost_its_words()).then(|| vec![Link { old, new: None }])
    }

    /// Like [`Self::as_unwrapped`], where the children stand both beside the partner and in it. From
    /// `<g><a/></g>` to `<a/><g><a/></g>`, either `<a/>` may be the copy.
    pub fn as_unwrapped_beside_a_copy(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old).filter(|_| self.old.has_children(old))?;
        let count = self.old.children(old).count();
        let before = successors(Some(new), |&id| self.new.previous_sibling(id)).nth(count);
        let links_from = |first: NodeId| {
            let beside = successors(Some(first), |&id| self.new.next_sibling(id));
            let are_equal = |&(child, id): &(NodeId, NodeId)| {
                self.own.old_of(id).is_none() && self.old.hash(child) == self.new.hash(id)
            };
            let pairs = self.old.children(old).zip(beside).take_while(are_equal);
            let mut links = Vec::from_iter(pairs.map(|(child, id)| Link { old: child, new: Some(id) }));
            links.push(Link { old, new: None });
            (links.len() > count).then_some(links)
        };
        [before, self.new.next_sibling(new)].into_iter().flatten().find_map(links_from)
    }

    /// If an element's tag changed, its partner may instead be one of its children, which lost its wrapper.
    pub fn as_its_child(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old).filter(|&new| self.old.tag_hash(old) != self.new.tag_hash(new))?;
        let is_better = |&child: &NodeId| {
            self.own.new_of(child).is_none()
                && self.old.is_element(child)
                && self.likeness(child, new) >= CHANGED_TWICE
                && self.edit_cost(child, new) <= self.edit_cost(old, new) + TOLERANCE
                && self.old.has_children(child) == self.new.has_children(new)
        };
        let child = self.old.children(old).take(NEAREST).find(is_better)?;
        Some(vec![Link { old, new: None }, Link { old: child, new: Some(new) }])
    }
}
