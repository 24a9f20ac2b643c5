//! Wraps, unwraps, splits and joins against edits that lie within their span but not on their tags.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Op, Splice, Weight};
use crate::sides::Side;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

pub fn wraps_and_seams<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let own: Vec<EditId> = all.own_edits(side).filter(|&id| all.edit(id).restructures()).collect();
        if own.is_empty() {
            continue;
        }
        let mut others: Vec<(u32, EditId)> = (all.ids(side.other()))
            .flat_map(|id| all.edit(id).splices.iter().map(move |splice| (splice.old.start, id)))
            .collect();
        others.sort_unstable();
        for id in own {
            let span = all.extent(id).padded(all.base.text());
            let first = others.partition_point(|other| other.0 < span.start);
            let near: Vec<EditId> =
                others[first..].iter().take_while(|other| other.0 <= span.end).map(|other| other.1).collect();
            let doubling = near.iter().filter(|&&other| repeats_a_part(all, id, other));
            verdicts
                .extend(doubling.map(|&other| Verdict::Conflict(vec![id, other], ConflictKind::Structure)));
            match all.edit(id).op {
                Op::Split(element) | Op::Join(element) => {
                    verdicts.extend(near.iter().filter_map(|&other| judge_seam(all, id, element, other)))
                }
                Op::Wrap(wrapper) => verdicts.extend(judge_wrap(all, id, wrapper, &near)),
                _ => {}
            }
        }
    }
    verdicts
}

/// A change of structure takes along what its side added next to the tags, or wrapped between them. If the
/// other side added the same there as an edit of its own, both together would write it twice.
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

/// A split or join copies or drops the element's tags, so those must be left alone.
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

fn judge_wrap<'a>(all: &Combination<'a>, id: EditId, wrapper: NodeId, near: &[EditId]) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    let text = all.base.text();
    let (parent, wrapped) = (all.edit(id).parent, all.edit(id).hull().old.trimmed(text));
    let content = all.base.content(parent).trimmed(text);
    let replaces_last = near.iter().any(
        |&other| matches!(all.edit(other).op, Op::Delete(node) if all.base.span(node).end == wrapped.end),
    );
    let mut removals = Vec::new();
    for &other in near {
        let edit = all.edit(other);
        let span = edit.hull().old.trimmed(text);
        let inside = edit.parent == parent && wrapped.encloses(span);
        let clashes = match edit.op {
            Op::Wrap(_) if edit.parent == parent && span.overlaps(wrapped) => {
                let same_name = wrappers(all, other).any(|name| wrappers(all, id).any(|own| own == name));
                same_name || span.contains(wrapped) == wrapped.contains(span)
            }
            // The same wrapper, around so much new text that it was not seen as one.
            Op::Text { within: None, .. } if edit.parent == parent && wrapped.contains(span) => {
                let (version, name) = (all.version(other.side), all.version(id.side).local_name(wrapper));
                let replaces = !span.is_empty() && all.ledger.twin(other).is_none();
                replaces && version.nodes_in(edit.first().new).any(|node| version.local_name(node) == name)
            }
            // Moved into the wrapper by one side, and elsewhere by the other.
            Op::Delete(_) if inside && all.is_part_of_move(other) => moves_out(all, other, wrapped),
            // All its siblings went into the wrapper: does it belong inside or out?
            // The same goes for what takes the place of the last node in there.
            Op::Insert(_) if edit.parent == parent && !inside && all.ledger.twin(other).is_none() => {
                let at = edit.first().old.start;
                (at == wrapped.end && replaces_last)
                    || (wrapped.contains(content) && (at <= content.start || at >= content.end))
            }
            _ => false,
        };
        if edit.parent == parent
            && span.overlaps(wrapped)
            && is_blank(all.version(other.side).slice(edit.hull().new))
        {
            removals.push((span, other));
        }
        if clashes {
            verdicts.push(Verdict::Conflict(vec![id, other], ConflictKind::Structure));
        }
    }
    let mut rest = wrapped;
    for (span, _) in &removals {
        if span.start <= rest.start {
            rest = Span::new(span.end.clamp(rest.start, rest.end), rest.end).trimmed(text);
        }
    }
    if rest.is_empty() {
        verdicts.extend(
            removals.into_iter().map(|(_, other)| Verdict::Conflict(vec![id, other], ConflictKind::Delete)),
        );
    }
    verdicts
}

/// The names of all the elements that a wrap opens.
fn wrappers<'a>(all: &Combination<'a>, id: EditId) -> impl Iterator<Item = &'a str> {
    let (version, tags) = (all.version(id.side), all.edit(id).first().new);
    let opened = version.nodes_in(tags).filter(move |&node| version.span(node).end > tags.end);
    opened.map(|node| version.local_name(node))
}

fn moves_out(all: &Combination, cut: EditId, of: Span) -> bool {
    all.cut_by(cut).any(|moved| !of.encloses(all.edit(EditId::new(cut.side, moved.paste)).hull().old))
}
