//! The rule for a wrap, unwrap, split or join, and the other side's edits in and around it.
//!
//! Edits that overlap the very tags are left to `overlaps.rs`.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Op, Splice, Weight};
use crate::sides::Side;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// An edit inside wrapped, split or joined content is normally taken. It conflicts if the two edits together
/// would be ill-formed or could mean two things, as when two wraps cross.
///
/// ```text
/// base:   <p>We meet on Friday at noon.</p>
/// ours:   <p>We <b>meet on Friday</b> at noon.</p>
/// theirs: <p>We meet on <i>Friday at noon</i>.</p>
/// result: a conflict of the kind "structure"
/// ```
pub fn wraps_and_seams<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let own: Vec<EditId> = all.own_edits(side).filter(|&id| all.edit(id).restructures()).collect();
        if own.is_empty() {
            continue;
        }
        // The other side's edits, by the offset at which each of their splices starts.
        let mut others: Vec<(u32, EditId)> = (all.ids(side.other()))
            .flat_map(|id| all.edit(id).splices.iter().map(move |splice| (splice.old.start, id)))
            .collect();
        others.sort_unstable();
        for id in own {
            let span = all.extent(id).padded(all.base.text());
            let from = &others[others.partition_point(|&(start, _)| start < span.start)..];
            let near: Vec<EditId> =
                from.iter().take_while(|&&(start, _)| start <= span.end).map(|&(_, other)| other).collect();
            for &other in &near {
                if repeats_a_part(all, id, other) {
                    verdicts.push(Verdict::Conflict(vec![id, other], ConflictKind::Structure));
                }
            }
            match all.edit(id).op {
                Op::Split(element) | Op::Join(element) => {
                    verdicts.extend(near.iter().filter_map(|&other| judge_seam(all, id, element, other)))
                }
                Op::Wrap(wrapper) => {
                    verdicts.extend(judge_wrap(all, id, wrapper, &near));
                    verdicts.extend(judge_emptied_wrap(all, id, &near));
                }
                _ => {}
            }
        }
    }
    verdicts
}

/// Whether `other` adds a node that the change of structure `id` adds too.
///
/// The splices of a wrap or a split include whatever its side added right next to the new tags. If the other
/// side added the same node there as an edit of its own, taking both would write that node twice.
fn repeats_a_part(all: &Combination, id: EditId, other: EditId) -> bool {
    let added = |id: EditId, splice: Splice| {
        let (version, matching) = (all.version(id.side), &all.delta(id.side).matching);
        let is_whole = move |node| splice.new.contains(version.span(node));
        let new = version.nodes_in(splice.new).filter(|&node| matching.old_of(node).is_none());
        new.map(move |node| if is_whole(node) { version.hash(node) } else { version.tag_hash(node) })
    };
    let theirs = all.edit(other).first();
    let place = theirs.old.padded(all.base.text());
    let touches = |splice: &&Splice| splice.old.start <= place.end && place.start <= splice.old.end;
    let is_repeated = |&splice: &Splice| {
        added(other, theirs).next().is_some_and(|first| added(id, splice).any(|own| own == first))
    };
    all.is_own(other)
        && all.within(other).is_none()
        && all.edit(id).splices.iter().filter(touches).any(is_repeated)
}

/// A split copies the element's tags and a join drops one pair of them, so the other side must leave those
/// tags alone (`natural/split-and-renamed`). Nor may it wrap content across the seam.
fn judge_seam<'a>(all: &Combination<'a>, id: EditId, element: NodeId, other: EditId) -> Option<Verdict<'a>> {
    let (seam, edit) = (all.edit(id).hull().old, all.edit(other));
    let conflict = || Some(Verdict::Conflict(vec![id, other], ConflictKind::Structure));
    match edit.op {
        _ if !all.is_own(other) => None,
        Op::Tag { old, weight: Weight::Layout, .. } if old == element => {
            Some(Verdict::Needless { edit: other, because: id })
        }
        Op::Tag { old, .. } | Op::Unwrap(old) if old == element => conflict(),
        Op::Wrap(_) if edit.parent == element && edit.hull().old.overlaps(seam) => conflict(),
        _ => None,
    }
}

/// The conflicts of the wrap `id`, which adds the element `wrapper`, with the other side's edits near it.
fn judge_wrap<'a>(all: &Combination<'a>, id: EditId, wrapper: NodeId, near: &[EditId]) -> Vec<Verdict<'a>> {
    let text = all.base.text();
    let (parent, wrapped) = (all.edit(id).parent, all.edit(id).hull().old.trimmed(text));
    let content = all.base.content(parent).trimmed(text);
    let replaces_last = near.iter().any(
        |&other| matches!(all.edit(other).op, Op::Delete(node) if all.base.span(node).end == wrapped.end),
    );
    let mut verdicts = Vec::new();
    for &other in near.iter().filter(|&&other| all.edit(other).parent == parent) {
        let edit = all.edit(other);
        let span = edit.hull().old.trimmed(text);
        let inside = wrapped.encloses(span);
        let conflicts = match edit.op {
            // Two wraps may nest if their names differ. They may not cross, and around the very same content
            // nobody knows which is the outer one.
            Op::Wrap(_) if span.overlaps(wrapped) => {
                let same_name = wrappers(all, other).any(|name| wrappers(all, id).any(|own| own == name));
                same_name || span.contains(wrapped) == wrapped.contains(span)
            }
            // The other side added the same wrapper, but with so much new text that the diff saw no wrap
            // (`natural/wrapped-alike-with-more-words`).
            Op::Text { within: None, .. } if wrapped.contains(span) => {
                let (version, name) = (all.version(other.side), all.version(id.side).local_name(wrapper));
                let replaces = !span.is_empty() && all.is_own(other);
                replaces && version.nodes_in(edit.first().new).any(|node| version.local_name(node) == name)
            }
            // One side put the node into the wrapper, and the other moved it to a place outside.
            Op::Delete(_) if inside && all.is_part_of_move(other) => moves_out(all, other, wrapped),
            // An insert at the edge of the wrap could belong inside or outside, if it replaces the last
            // wrapped node (`table/last-in-wrapper-replaced`) or if all its siblings went into the wrapper.
            Op::Insert(_) if !inside && all.is_own(other) => {
                let at = edit.first().old.start;
                (at == wrapped.end && replaces_last)
                    || (wrapped.contains(content) && (at <= content.start || at >= content.end))
            }
            _ => false,
        };
        if conflicts {
            verdicts.push(Verdict::Conflict(vec![id, other], ConflictKind::Structure));
        }
    }
    verdicts
}

/// A wrap conflicts with deletes that together remove all that it wraps, since an empty wrapper would be left
/// (`natural/wrapped-and-all-deleted`).
fn judge_emptied_wrap<'a>(all: &Combination<'a>, id: EditId, near: &[EditId]) -> Vec<Verdict<'a>> {
    let text = all.base.text();
    let (parent, wrapped) = (all.edit(id).parent, all.edit(id).hull().old.trimmed(text));
    let mut verdicts = Vec::new();
    let mut rest = wrapped;
    for &other in near {
        let edit = all.edit(other);
        let span = edit.hull().old.trimmed(text);
        if edit.parent == parent
            && span.overlaps(wrapped)
            && is_blank(all.version(other.side).slice(edit.hull().new))
        {
            verdicts.push(Verdict::Conflict(vec![id, other], ConflictKind::Delete));
            if span.start <= rest.start {
                rest = Span::new(span.end.clamp(rest.start, rest.end), rest.end).trimmed(text);
            }
        }
    }
    if rest.is_empty() { verdicts } else { Vec::new() }
}

/// The names of all the elements that a wrap opens.
fn wrappers<'a>(all: &Combination<'a>, id: EditId) -> impl Iterator<Item = &'a str> {
    let (version, tags) = (all.version(id.side), all.edit(id).first().new);
    let opened = version.nodes_in(tags).filter(move |&node| version.span(node).end > tags.end);
    opened.map(|node| version.local_name(node))
}

/// Whether something that `cut` removes is pasted outside the span `of`.
fn moves_out(all: &Combination, cut: EditId, of: Span) -> bool {
    all.cut_by(cut).any(|moved| !of.encloses(all.edit(EditId::new(cut.side, moved.paste)).hull().old))
}
