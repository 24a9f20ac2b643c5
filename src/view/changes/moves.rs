//! Moves as changes. Neighbours that moved together are one change.

use super::gatherer::Gatherer;
use crate::delta::{Delta, Edit, Move, Splice};
use crate::hash::Set;
use crate::rules::Version;
use crate::view::model::{Change, Verb};
use crate::xml::{NodeId, Span};

impl Gatherer<'_> {
    /// Adds the moves. Returns the indexes of the edits that only cut or paste, and so need no change of their own.
    pub fn moves(&mut self) -> Set<usize> {
        let delta = self.delta;
        let Delta { old, new, edits, .. } = delta;
        let mut shown = Set::default();
        let mut previous: Option<Splice> = None;
        for moved in &delta.moves {
            for index in [moved.cut, moved.paste] {
                if only_moves(delta, &edits[index], moved) {
                    shown.insert(index);
                }
            }
            let (from, to) = (node_at(old, moved.old), node_at(new, moved.new));
            if self.ignores_move(moved, from, to) {
                continue;
            }
            let scope = Splice { old: moved.old, new: moved.new };
            let follows_previous = previous.is_some_and(|previous| {
                previous.old.padded(old.text()).end == scope.old.start
                    && previous.new.padded(new.text()).end == scope.new.start
            });
            match self.changes.last_mut() {
                Some(last) if follows_previous => last.scope = last.scope.hull(scope),
                _ => {
                    let (old_path, path) = (self.old_paths.of(from), self.new_paths.of(to));
                    self.changes.push(Change::transfer(Verb::Move, old_path, path, scope));
                }
            }
            previous = Some(scope);
        }
        shown
    }
}

/// Whether the edit removes and inserts nothing but white space and what moved.
fn only_moves(delta: &Delta, edit: &Edit, moved: &Move) -> bool {
    let has_nothing_else = |version: &Version, span: Span, moved: Span| {
        let trimmed = span.trimmed(version.text());
        trimmed.is_empty() || trimmed == moved
    };
    edit.splices.len() == 1
        && has_nothing_else(delta.old, edit.first().old, moved.old)
        && has_nothing_else(delta.new, edit.first().new, moved.new)
}

/// The first node in the span. For a sentence, which has none, the element around it.
fn node_at(version: &Version, span: Span) -> NodeId {
    version.nodes_in(span).next().unwrap_or_else(|| version.container(span))
}
