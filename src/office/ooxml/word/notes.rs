//! Moves each footnote, endnote and comment into the element that refers to it, and back into its own part.
//!
//! ```text
//! <w:footnoteReference w:id="2"><w:footnote w:id="2"><w:p>…</w:p></w:footnote></w:footnoteReference>
//! ```
//!
//! So a note is known by its place and needs no id. It goes where its reference goes, and deleting the reference
//! conflicts with an edit of the note.

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::document::{Document, Kind};
use super::markup::{FALLBACK, ID};
use super::meaning::meaning;
use crate::hash::{Map, Set};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

#[derive(Clone, Copy)]
struct Notes {
    part: Kind,
    reference: &'static str,
}

/// Comments come first, because they may stand in the other two.
const ALL: [Notes; 3] = [
    Notes { part: Kind::Comments, reference: "w:commentReference" },
    Notes { part: Kind::Footnotes, reference: "w:footnoteReference" },
    Notes { part: Kind::Endnotes, reference: "w:endnoteReference" },
];

/// The separators stay in their parts, and so does a note that nothing refers to.
pub fn attach(document: &mut Document) {
    for Notes { part, reference } in ALL {
        let entries =
            document.entries(part).filter(|note| note.get("w:type").is_none_or(|kind| kind == "normal"));
        let notes: Map<String, Element> =
            entries.filter_map(|note| Some((note.get(ID)?.to_owned(), note.clone()))).collect();
        if notes.is_empty() {
            continue;
        }
        let mut attached = Set::default();
        for story in document.0.values_mut().filter(|story| story.kind.has_paragraphs() && story.kind != part)
        {
            attach_in(&mut story.tree, reference, &notes, &mut attached);
        }
        if let Some(root) = document.root_mut(part) {
            root.children.retain(|node| {
                !node.element().and_then(|note| note.get(ID)).is_some_and(|id| attached.contains(id))
            });
        }
    }
}

fn attach_in<'a>(
    parent: &mut Element,
    reference: &str,
    notes: &'a Map<String, Element>,
    attached: &mut Set<&'a str>,
) {
    for child in parent.elements_mut() {
        if child.name != reference {
            attach_in(child, reference, notes, attached);
        } else if let Some((id, note)) = child.get(ID).and_then(|id| notes.get_key_value(id)) {
            attached.insert(id);
            child.children = vec![note.clone().into()];
        }
    }
}

/// Footnotes and endnotes are numbered in the order of the text, as a save numbers them. LibreOffice relies on that.
pub fn detach(document: &mut Document) {
    for notes in ALL.into_iter().rev() {
        let ids = document.entries(notes.part).filter_map(|note| note.get(ID)?.parse::<i32>().ok());
        let last_number = ids.max().unwrap_or(0).into();
        let mut taker = Taker { notes, last_number, taken: IndexMap::new(), of_our_side: Map::default() };
        for story in document.stories_mut() {
            taker.take_from(story, None);
        }
        if let Some(root) = document.root_mut(notes.part) {
            root.children.extend(taker.taken.into_values().map(Node::from));
        }
    }
}

struct Taker {
    notes: Notes,
    last_number: i64,
    taken: IndexMap<String, Element>,
    /// The ids of the notes on our side of the current conflict, by their meaning. Their side shares these.
    of_our_side: Map<u64, VecDeque<String>>,
}

impl Taker {
    /// `version` tells which version of a conflict the parent is in.
    fn take_from(&mut self, parent: &mut Element, version: Option<Role>) {
        if parent.conflict().is_some() {
            self.of_our_side.clear();
        }
        for child in parent.elements_mut() {
            if child.name != self.notes.reference {
                // Like the base of a conflict, a copy for older programs has no notes of its own.
                let copy = (child.name == FALLBACK).then_some(Role::Base);
                let own = Role::ALL.into_iter().find(|&role| child.holds_version(role));
                self.take_from(child, copy.or(version).or(own));
            } else if let Some(Node::Element(note)) = child.children.pop()
                && version != Some(Role::Base)
            {
                match self.notes.part {
                    Kind::Comments => self.add_comment(note),
                    _ => child.set(ID, &self.add_note(note, version)),
                }
            }
        }
    }

    /// Returns its id.
    fn add_note(&mut self, note: Element, version: Option<Role>) -> String {
        let twins = version.map(|_| self.of_our_side.entry(meaning(&note)).or_default());
        let id = (self.last_number + 1).to_string();
        match (twins, version) {
            (Some(twins), Some(Role::Ours)) => twins.push_back(id.clone()),
            (Some(twins), _) if !twins.is_empty() => return twins.pop_front().unwrap_or_default(),
            _ => {}
        }
        self.last_number += 1;
        self.taken.insert(id.clone(), note.with(ID, &id));
        id
    }

    /// A comment keeps its id, which its range has too. If it comes twice with different words, those conflict.
    fn add_comment(&mut self, comment: Element) {
        let id = comment.get(ID).unwrap_or_default().to_owned();
        let Some(first) = self.taken.get_mut(&id) else {
            self.taken.insert(id, comment);
            return;
        };
        if !first.elements().map(meaning).eq(comment.elements().map(meaning)) {
            let versions = Three {
                base: Vec::new(),
                ours: std::mem::take(&mut first.children),
                theirs: comment.children,
            };
            first.children = vec![Element::content_conflict(versions).into()];
        }
    }
}
