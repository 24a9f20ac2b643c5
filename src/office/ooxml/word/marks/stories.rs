//! Reads and writes the parts of one document, and keeps its notes and comments in step with its text.

use super::markers::{self, COMMENT_REFERENCE};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::ooxml::namespaces::Namespaces;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::word::document::{Document, Part, known_parts};
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::ooxml::word::markup::{ID, is_note, shown};
use crate::office::ooxml::word::notes;
use crate::office::tree::Element;

pub fn read(package: &Parts) -> Result<Document, OfficeError> {
    let read_part = |(name, kind): (String, _)| Ok((name.clone(), Part { kind, tree: package.tree(&name)? }));
    known_parts(package).into_iter().map(read_part).collect::<Result<_, _>>().map(Document)
}

pub fn write(package: &mut Parts, mut document: Document) {
    for root in document.roots_mut() {
        Namespaces::default().declare_used(root);
    }
    for (name, part) in document.0 {
        package.set(&name, part.tree.source());
    }
}

/// Word counts bookmarks, comments and tracked changes together, so an id is free only if none of them has it.
pub fn free_ids<'a>(stories: impl Iterator<Item = &'a Element>) -> FreeIds {
    FreeIds::besides(stories.flat_map(Element::all).filter_map(|element| element.get(ID)))
}

/// Where both sides of a conflict stand in the text, a note that both refer to is copied. A comment is not.
pub fn refer_to_each_once(document: &mut Document) {
    let mut seen = Set::default();
    for story in document.stories_mut() {
        markers::remove(story, &mut |own| {
            own.name == COMMENT_REFERENCE && !seen.insert(own.get(ID).map(str::to_owned))
        });
    }
    notes::attach(document);
    notes::detach(document);
}

/// A note or a comment.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NoteId {
    name: String,
    id: String,
}

impl NoteId {
    pub fn of(note: &Element) -> Option<NoteId> {
        let id = note.get(ID).filter(|_| is_note(note))?;
        Some(NoteId { name: note.name.to_string(), id: id.to_owned() })
    }

    pub fn referred_to_by(reference: &Element) -> Option<NoteId> {
        let name = reference.name.strip_suffix("Reference")?;
        Some(NoteId { name: name.to_owned(), id: reference.get(ID)?.to_owned() })
    }
}

pub fn references(document: &Document) -> Set<NoteId> {
    document.stories().flat_map(shown).filter_map(NoteId::referred_to_by).collect()
}

/// Removes the notes and comments that have lost their references.
pub fn remove_orphans(document: &mut Document, referred_to_before: &Set<NoteId>) {
    // A note that goes may hold the reference to a comment, so it takes two rounds.
    for _ in 0..2 {
        let lost = referred_to_before - &references(document);
        for root in document.stories_mut() {
            root.children
                .retain(|node| !node.element().and_then(NoteId::of).is_some_and(|note| lost.contains(&note)));
        }
    }
}
