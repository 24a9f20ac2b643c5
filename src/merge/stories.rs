//! Tells what each side did at a conflict, from the edits that the conflict holds.
//!
//! ```text
//! ours moved `item` "Save" to `menu` "File"; theirs deleted it
//! ```

use crate::conflict::{self, ConflictKind, DraftConflict, Form, Story};
use crate::delta::{Combination, EditId, Op, Tag};
use crate::hash::Map;
use crate::rules::Version;
use crate::rules::learn::keys::is_name;
use crate::sides::Side;
use crate::xml::lexical::is_blank;
use crate::xml::tag::Attribute;
use crate::xml::text::quoted;
use crate::xml::{Kind, NodeId, Piece, Span};

/// A story tells this many of a side's changes and counts the rest, so that it fits on a line or two.
const MAX_TOLD: usize = 2;

/// One change, as in `moved` + `` `item` "Save" `` + `` to `menu` "File" ``.
struct Deed {
    start: String,
    /// The node of the base that it is about, if the words name one.
    node: Option<NodeId>,
    end: String,
}

impl Deed {
    fn plain(words: String) -> Deed {
        Deed { start: words, node: None, end: String::new() }
    }

    fn about(start: impl Into<String>, node: NodeId, end: impl Into<String>) -> Deed {
        Deed { start: start.into(), node: Some(node), end: end.into() }
    }
}

/// Gives a story to each conflict whose three texts would not tell it as well.
pub fn add(all: &Combination, conflicts: &mut [DraftConflict]) {
    let mut edits: Map<usize, Vec<EditId>> = Map::default();
    for id in all.all_ids().filter(|&id| all.is_contested(id) && !all.edit(id).is_layout()) {
        edits.entry(all.ledger.group(id)).or_default().push(id);
    }
    for group in conflict::groups_of(conflicts) {
        let first = &conflicts[group[0]];
        let edits = edits.get(&first.group).filter(|_| first.kind != ConflictKind::Document && !all.baseless);
        let is_text = |id: &EditId| matches!(all.edit(*id).op, Op::Text { .. }) && !all.is_part_of_move(*id);
        let story = match edits {
            Some(edits) if group.len() > 1 || !edits.iter().all(is_text) => Some(told(all, edits)),
            _ if all.baseless && first.kind != ConflictKind::Name => {
                let places = Vec::from_iter(group.iter().map(|&index| conflicts[index].texts()));
                Some(Story::of_places(&places, Some(ConflictKind::Added), first.form()))
                    .filter(|_| first.kind != ConflictKind::Added || group.len() > 1)
            }
            _ => None,
        };
        for index in group {
            conflicts[index].story.clone_from(&story);
        }
    }
}

fn told(all: &Combination, edits: &[EditId]) -> Story {
    // The node that was named last. If the next change is to the same node, the node is just "it".
    let mut named = None;
    let mut story = Story::from_fn(|side| {
        let mut own = Vec::from_iter(edits.iter().copied().filter(|&id| id.side == side && !is_cut(all, id)));
        // What both sides did is not what they disagree about, so it comes last.
        own.sort_by_key(|&id| (!all.is_own(id), !matches!(all.edit(id).op, Op::Delete(_))));
        let deeds = match replacement(all, &own) {
            Some(deed) => vec![deed],
            None => own.iter().take(MAX_TOLD).map(|&id| deed(all, id)).collect(),
        };
        let mut phrases = Vec::new();
        for Deed { start, node, end } in deeds {
            let is_same = std::mem::replace(&mut named, node) == node;
            let object =
                |node| if is_same { " it".to_owned() } else { format!(" {}", label(all.base, node)) };
            phrases.push([start, node.map(object).unwrap_or_default(), end].concat());
        }
        match own.len().saturating_sub(MAX_TOLD) {
            0 if phrases.is_empty() => Story::NOTHING.to_owned(),
            0 => phrases.join(" and "),
            1 => format!("{}, and made 1 more change", phrases.join(", ")),
            more => format!("{}, and made {more} more changes", phrases.join(", ")),
        }
    });
    if story.theirs == story.ours {
        story.theirs = "did so too, but differently".to_owned();
    }
    story
}

/// One deed for a side that only deleted one node and inserted another, if that one took its place or its name.
fn replacement(all: &Combination, edits: &[EditId]) -> Option<Deed> {
    let &[delete, insert] = edits else { return None };
    let (Op::Delete(old), Op::Insert(new)) = (all.edit(delete).op, all.edit(insert).op) else { return None };
    let version = all.version(insert.side);
    let (gone, added) = (all.place(delete), all.place(insert));
    let is_in_its_place = added.start == gone.start || added.start == gone.end;
    match (is_in_its_place, label(all.base, old) == label(version, new)) {
        _ if all.moved_node(insert).is_some() => None,
        (true, true) => Some(Deed::about("rewrote", old, "")),
        (true, false) => Some(Deed::about("replaced", old, format!(" with {}", label(version, new)))),
        (false, true) => Some(Deed::about("moved", old, destination(all, insert.side, old, new))),
        (false, false) => None,
    }
}

/// Whether the edit only takes away what its side put elsewhere. The other end tells of that.
fn is_cut(all: &Combination, id: EditId) -> bool {
    let edit = all.edit(id);
    let old = edit.first().old.trimmed(all.base.text());
    let adds_nothing = is_blank(all.version(id.side).slice(edit.first().new));
    adds_nothing && all.cut_by(id).any(|moved| moved.old.contains(old))
}

fn deed(all: &Combination, id: EditId) -> Deed {
    let (base, version, edit) = (all.base, all.version(id.side), all.edit(id));
    match edit.op {
        Op::Insert(new) => match all.moved_node(id) {
            Some(old) => Deed::about("moved", old, destination(all, id.side, old, new)),
            None => Deed::plain(format!("added {}", label(version, new))),
        },
        Op::Delete(old) => Deed::about("deleted", old, ""),
        Op::Tag { old, new, .. } => tag_deed(Tag { version: base, id: old }, Tag { version, id: new }),
        Op::Text { .. } => text_deed(all, id),
        Op::Wrap(new) => {
            let content = words_in(version, version.content(new));
            let content = content.map_or("the content".to_owned(), quoted);
            Deed::plain(format!("wrapped {content} in `{}`", version.name(new)))
        }
        Op::Unwrap(old) => Deed::about("removed the tags of", old, ""),
        Op::Split(old) => Deed::about("split", old, ""),
        Op::Join(old) => Deed::about("joined", old, " with the next"),
    }
}

/// Names the new parent of a moved node, or its new neighbour if it stayed in its parent.
fn destination(all: &Combination, side: Side, old: NodeId, new: NodeId) -> String {
    let (version, parent) = (all.version(side), all.version(side).parent(new));
    if all.delta(side).matching.old_of(parent) != Some(all.base.parent(old)) {
        // A bare wrapper, such as `<items>`, is known by the element around it.
        let is_wrapper = |&id: &NodeId| {
            let is_only_child = version.previous_element(id).is_none() && version.next_element(id).is_none();
            is_only_child && version.attributes(id).next().is_none() && version.parent(id) != NodeId::DOCUMENT
        };
        let known = version.lineage(parent).find(|id| !is_wrapper(id));
        return format!(" to {}", label(version, known.unwrap_or(parent)));
    }
    let after = |left| format!(" after {}", label(version, left));
    version.previous_element(new).map_or(" to the start".to_owned(), after)
}

fn tag_deed(old: Tag, new: Tag) -> Deed {
    if !old.same_name(new) {
        return Deed::about("renamed", old.id, format!(" to `{}`", new.name()));
    }
    let changes = old.changes(new);
    let Some(change) = changes.first() else { return Deed::about("changed the tag of", old.id, "") };
    let (name, others) = (change.name(), changes.len() - 1);
    match change.new {
        _ if others > 0 => {
            Deed::about(format!("changed `@{name}` and {others} more of the attributes of"), old.id, "")
        }
        Some(now) => Deed::about(format!("set `@{name}` of"), old.id, format!(" to {}", quoted(now.value))),
        None => Deed::about(format!("removed `@{name}` from"), old.id, ""),
    }
}

fn text_deed(all: &Combination, id: EditId) -> Deed {
    let (base, version, splice) = (all.base, all.version(id.side), all.edit(id).first());
    if let Some(moved) = all.pasted_by(id).next() {
        return Deed::plain(format!("moved {}", quoted(base.slice(moved.old))));
    }
    // The edit may change a part of a word, and the story quotes the whole word.
    let whole = all.affected(id, splice);
    let before = base.slice(Span::new(whole.start, splice.old.start));
    let after = base.slice(Span::new(splice.old.end, whole.end));
    let new = [before, version.slice(splice.new), after].concat();
    Deed::plain(conflict::change(base.slice(whole), &new, Form::Content))
}

/// A node as a reader would point it out: by its name, and its key or its first words.
fn label(version: &Version, id: NodeId) -> String {
    match version.kind(id) {
        Kind::Element => {
            let key = version.key_parts(id).first().map(|&(_, value)| value);
            // A number, such as a size, does not tell which element is meant.
            let is_telling = |found: &Attribute| found.declared_prefix().is_none() && is_name(found.value);
            let first_value = || version.attributes(id).find(is_telling);
            let detail = key
                .or_else(|| words_in(version, version.content(id)))
                .or_else(|| first_value().map(|found| found.value));
            let detail =
                detail.filter(|detail| !is_blank(detail)).map(|detail| format!(" {}", quoted(detail)));
            format!("`{}`{}", version.name(id), detail.unwrap_or_default())
        }
        Kind::Comment => format!("the comment {}", quoted(version.slice(version.content(id)))),
        Kind::Instruction => "an instruction".to_owned(),
        Kind::Doctype => "the DOCTYPE".to_owned(),
        Kind::Declaration => "the XML declaration".to_owned(),
        Kind::Document => "the top of the document".to_owned(),
    }
}

/// The first text in a span.
fn words_in(version: &Version, span: Span) -> Option<&str> {
    let text = |piece| if let Piece::Text(span, _) = piece { Some(version.slice(span)) } else { None };
    version.pieces(span).filter_map(text).find(|text| !is_blank(text))
}
