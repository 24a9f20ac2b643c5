//! Lets one side remove paragraphs that the other side only brushed against.
//!
//! A *sweep* is one change of format that a side made to many paragraphs, as by selecting all and choosing a
//! spacing. If the other side deleted some of them, nobody's work is lost by that. Nor is it if the paragraph's mark
//! got another font, or if a save moved the end of a bookmark into it. Formatting just the paragraph that the other
//! side deleted still is a conflict.

use super::conflicts::version;
use super::lowered::{ATOM, Atom, FORMAT, IS, Store, WordText};
use crate::hash::{self, Map, Set};
use crate::office::flow::TextMarkup;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::word::markup::BOOKMARK_END;
use crate::office::ooxml::word::meaning::meaning;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Side, Three};

/// A property of a paragraph, with the meaning of its new value. `None` means that it was removed.
#[derive(PartialEq, Eq, Hash)]
struct Change<'a> {
    property: &'a str,
    value: Option<u64>,
}

fn is_conflict(element: &Element) -> bool {
    matches!(element.conflict(), Some(EngineConflict::Content { .. }))
}

/// `merged` and `versions` are lowered, and have no spans.
pub fn settle_conflicts(merged: &mut Element, versions: &Three<Element>, store: &Store) {
    if !merged.all().any(is_conflict) {
        return;
    }
    // Where a paragraph was moved to, a conflict has no base. That place and its old one must be decided together.
    let arrivals =
        merged.all().filter(|conflict| is_conflict(conflict) && version(conflict, Role::Base).is_empty());
    let moved = arrivals.flat_map(paragraphs).map(text_in).filter(|words| !words.is_empty()).collect();
    let formats = versions.each_ref().map(formats_by_words);
    let sweeps = Side::BOTH.map(|side| {
        let kept = formats.base.iter().filter(|(words, _)| formats[side.other()].contains_key(*words));
        let pairs: Set<(&str, &str)> =
            kept.filter_map(|(words, old)| Some(((*old)?, (*formats[side].get(words)?)?))).collect();
        pairs.into_iter().flat_map(|(old, new)| changes(store, old, new)).collect()
    });
    let judge = Judge { store, sweeps, moved };
    merged.walk(&mut |parent| {
        parent.children.retain(|node| !node.element().is_some_and(|child| judge.is_mere_removal(child)))
    });
}

fn paragraphs(element: &Element) -> impl Iterator<Item = &Element> {
    element.all().filter(|found| WordText::is_paragraph(found))
}

/// It is `None` for words that stand in paragraphs of different formats.
fn formats_by_words(story: &Element) -> Map<u64, Option<&str>> {
    let mut formats: Map<u64, Option<&str>> = Map::default();
    for paragraph in paragraphs(story) {
        let format = paragraph.get(FORMAT);
        let known = formats.entry(hash::of(text_in(paragraph))).or_insert(format);
        *known = known.filter(|_| *known == format);
    }
    formats
}

/// Those to the format of the paragraph's mark are left out.
fn changes<'a>(store: &'a Store, old: &str, new: &str) -> Vec<Change<'a>> {
    let [old, new] = [old, new].map(|name| {
        let all =
            store.shell(name).and_then(|shell| shell.child("w:pPr")).into_iter().flat_map(Element::elements);
        let own = all.filter(|property| property.name != "w:rPr");
        own.map(|property| (&*property.name, meaning(property))).collect::<Map<&str, u64>>()
    });
    let changed = old.keys().chain(new.keys()).filter(|property| old.get(*property) != new.get(*property));
    changed.map(|&property| Change { property, value: new.get(property).copied() }).collect()
}

struct Judge<'a> {
    store: &'a Store,
    /// For ours and theirs: the changes that it made to paragraphs which all versions have.
    sweeps: [Set<Change<'a>>; 2],
    moved: Set<String>,
}

impl Judge<'_> {
    /// Whether this is a conflict in which one side has nothing, and the other side has only brushed against the base.
    fn is_mere_removal(&self, conflict: &Element) -> bool {
        let is_brushed_by = |side: Side| {
            let (base, own) = (version(conflict, Role::Base), version(conflict, side.into()));
            version(conflict, side.other().into()).is_empty()
                && base != own
                && self.are_alike(base, own, side)
        };
        is_conflict(conflict)
            && Side::BOTH.into_iter().any(is_brushed_by)
            && !paragraphs(conflict).any(|paragraph| self.moved.contains(&text_in(paragraph)))
    }

    fn are_alike(&self, base: &[Node], own: &[Node], side: Side) -> bool {
        let [base, own] = [base, own]
            .map(|nodes| Vec::from_iter(nodes.iter().filter(|node| !self.is_end_of_bookmark(node))));
        let is_alike = |pair: (&Node, &Node)| match pair {
            (Node::Element(old), Node::Element(new)) if old.name == new.name && old.name != ATOM => {
                let [old_format, new_format] =
                    [old, new].map(|element| element.get(FORMAT).unwrap_or_default());
                let is_swept = WordText::is_paragraph(old)
                    && changes(self.store, old_format, new_format)
                        .iter()
                        .all(|change| self.sweeps[side as usize].contains(change));
                (is_swept || old_format == new_format) && self.are_alike(&old.children, &new.children, side)
            }
            (old, new) => old == new,
        };
        base.len() == own.len() && base.into_iter().zip(own).all(is_alike)
    }

    fn is_end_of_bookmark(&self, node: &Node) -> bool {
        let atom = node.element().and_then(|atom| self.store.atom(atom.get(IS)?));
        matches!(atom, Some(Atom::Alone(edge)) if edge.name == BOOKMARK_END)
    }
}
