//! The doubts that are left in the deltas are those on which the merge depends, so each is a conflict.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Doubt, Op};
use crate::sides::Side;
use crate::xml::Span;

/// One side's edits by where their splices lie in one version, sorted.
struct Places(Vec<(Span, EditId)>);

impl Places {
    fn new(mut places: Vec<(Span, EditId)>) -> Places {
        places.sort_unstable();
        Places(places)
    }

    fn starting_in(&self, span: Span) -> impl Iterator<Item = (Span, EditId)> {
        let from = &self.0[self.0.partition_point(|edit| edit.0.start < span.start)..];
        from.iter().copied().take_while(move |edit| edit.0.start <= span.end)
    }

    /// The last edit that starts before the span, if it reaches into it.
    fn around(&self, span: Span) -> Option<EditId> {
        let before = self.0[..self.0.partition_point(|edit| edit.0.start < span.start)].last();
        before.filter(|edit| edit.0.overlaps(span)).map(|edit| edit.1)
    }

    /// The edits that change, remove or add the node at `span`, or something in it.
    fn concerning(&self, span: Span) -> impl Iterator<Item = EditId> {
        let inside = self.starting_in(span).filter(move |edit| edit.0.overlaps(span));
        inside.map(|edit| edit.1).chain(self.around(span))
    }
}

pub fn that_are_left<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    if Side::BOTH.iter().all(|&side| all.delta(side).doubts.is_empty()) {
        return Vec::new();
    }
    let places = |side: Side, is_old: bool| {
        let edits = all.ids(side).filter(|&id| !all.edit(id).is_layout());
        let spans = edits.flat_map(|id| {
            all.edit(id).splices.iter().map(move |splice| (if is_old { splice.old } else { splice.new }, id))
        });
        Places::new(spans.collect())
    };
    let old = Side::BOTH.map(|side| places(side, true));
    let mut found = Vec::new();
    for side in Side::BOTH {
        let new = places(side, false);
        found.extend(all.delta(side).doubts.iter().map(|doubt| concerned(all, doubt, side, &old, &new)));
    }
    found.into_iter().map(|edits| Verdict::Conflict(edits, ConflictKind::Identity)).collect()
}

fn concerned(all: &Combination, doubt: &Doubt, side: Side, old: &[Places; 2], new: &Places) -> Vec<EditId> {
    let old_spans = || doubt.old.iter().map(|&node| all.base.span(node));
    let mut edits: Vec<EditId> =
        old.iter().flat_map(|places| old_spans().flat_map(|span| places.concerning(span))).collect();
    if edits.iter().all(|&id| id.side == side || !all.adds_to_the_other_side(id)) {
        if doubt.is_about_identity {
            return Vec::new();
        }
        // The other side left the nodes alone, so what is in doubt is the place of its inserts beside them.
        let others = &old[side.other() as usize];
        let beside = old_spans().flat_map(|span| others.starting_in(span.padded(all.base.text())));
        edits.extend(beside.map(|edit| edit.1).filter(|&id| matches!(all.edit(id).op, Op::Insert(_))));
    }
    edits.extend(doubt.new.iter().flat_map(|&node| new.concerning(all.version(side).span(node))));
    // The first edit decides the cause, which must not depend on which side is ours.
    edits.sort_by_key(|id| id.side != side);
    edits
}
