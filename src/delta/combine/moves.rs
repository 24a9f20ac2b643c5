//! Something that both sides take from its place, and at least one of them moves.

use super::{Combination, EditId};
use crate::delta::{Clash, Move};
use crate::rules::Order;
use crate::sides::Side;
use crate::xml::Span;

impl Combination<'_> {
    pub(super) fn judge_moves(&mut self) {
        for ours in self.ids(Side::Ours) {
            let Some(theirs) = self.ledger.twin(ours) else { continue };
            let pastes = |id: EditId| {
                let paste = |moved: &Move| (moved.old, EditId::new(id.side, moved.paste));
                let mut pastes: Vec<(Span, EditId)> = self.cut_by(id).map(paste).collect();
                pastes.sort_unstable();
                pastes
            };
            let (a, b) = (pastes(ours), pastes(theirs));
            if a.len() == b.len()
                && a.iter().zip(&b).all(|(x, y)| x.0 == y.0 && self.ledger.twin(x.1) == Some(y.1))
            {
                continue;
            }
            let parent = self.edit(ours).parent;
            let only_reorders = |&(span, paste): &(Span, EditId)| {
                self.edit(paste).parent == parent
                    && self
                        .moved_node(paste)
                        .is_some_and(|node| self.base.parent(node) == parent && self.base.span(node) == span)
            };
            if self.base.traits(parent).children == Order::Unordered && a.iter().chain(&b).all(only_reorders)
            {
                // A delete beats a reorder, and between two reorders ours wins.
                let losers = if b.is_empty() { a } else { b };
                losers.into_iter().for_each(|(_, paste)| self.ledger.yield_to(paste, ours));
            } else {
                self.ledger.clash(ours, theirs, Clash::Move);
            }
        }
    }
}
