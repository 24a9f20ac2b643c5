//! The rule for the doubts that `merge/readings.rs` could not settle.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Doubt, Op, Splice};
use crate::sides::Side;
use crate::xml::Span;

/// Where one splice of an edit lies in one version.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    span: Span,
    edit: EditId,
}

/// The places of one side's edits in one version, sorted.
struct Places(Vec<Place>);

impl Places {
    /// `span_of` picks the old or the new span of a splice. Changes of layout are left out.
    fn new(all: &Combination, side: Side, span_of: fn(&Splice) -> Span) -> Places {
        let mut places = Vec::new();
        for edit in all.ids(side).filter(|&id| !all.edit(id).is_layout()) {
            places.extend(all.edit(edit).splices.iter().map(|splice| Place { span: span_of(splice), edit }));
        }
        places.sort_unstable();
        Places(places)
    }

    /// The places that start inside the span or on its boundary.
    fn starting_in(&self, span: Span) -> impl Iterator<Item = Place> {
        let from = &self.0[self.0.partition_point(|place| place.span.start < span.start)..];
        from.iter().copied().take_while(move |place| place.span.start <= span.end)
    }

    /// The last edit that starts before the span, if it reaches into the span.
    fn around(&self, span: Span) -> Option<EditId> {
        let before = self.0[..self.0.partition_point(|place| place.span.start < span.start)].last();
        before.filter(|place| place.span.overlaps(span)).map(|place| place.edit)
    }

    /// The edits that change, remove or add the node at `span`, or something in that node.
    fn concerning(&self, span: Span) -> impl Iterator<Item = EditId> {
        let inside = self.starting_in(span).filter(move |place| place.span.overlaps(span));
        inside.map(|place| place.edit).chain(self.around(span))
    }
}

/// The result depends on which reading is right, so the edits that a doubt concerns become one conflict.
/// Here, ours may or may not have deleted the item that theirs marked.
///
/// ```text
/// base:   <ul><li>eggs</li><li>eggs</li></ul>
/// ours:   <ul><li>eggs</li></ul>
/// theirs: <ul><li class="done">eggs</li><li>eggs</li></ul>
/// result: a conflict of the kind "identity"
/// ```
pub fn that_are_left<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    if Side::BOTH.iter().all(|&side| all.delta(side).doubts.is_empty()) {
        return Vec::new();
    }
    let old = Side::BOTH.map(|side| Places::new(all, side, |splice| splice.old));
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let new = Places::new(all, side, |splice| splice.new);
        for doubt in &all.delta(side).doubts {
            verdicts.push(Verdict::Conflict(concerned(all, doubt, side, &old, &new), ConflictKind::Identity));
        }
    }
    verdicts
}

/// The edits of both sides that a doubt of `side` concerns. `old` has each side's places in the base, and
/// `new` has the places of `side` in its own version.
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
        edits.extend(beside.map(|place| place.edit).filter(|&id| matches!(all.edit(id).op, Op::Insert(_))));
    }
    edits.extend(doubt.new.iter().flat_map(|&node| new.concerning(all.version(side).span(node))));
    // The first edit decides the kind of the conflict, and that must not depend on which side is ours.
    edits.sort_by_key(|id| id.side != side);
    edits
}
