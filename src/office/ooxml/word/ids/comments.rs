//! Shares the ids of comments.

use super::renaming::{Thing, renamings};
use crate::hash::{self, Map};
use crate::office::ooxml::word::document::{Document, Kind};
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, shown, text};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub fn share(documents: &mut Three<Document>) {
    let renamings = renamings(documents.each_ref().map(comments));
    for role in Role::ALL.into_iter().filter(|&role| !renamings[role].is_empty()) {
        for story in documents[role].stories_mut() {
            story.walk(&mut |element| {
                if element.name.starts_with("w:comment") {
                    renamings[role].apply(element, ID);
                }
            });
        }
    }
}

fn comments(document: &Document) -> Vec<Thing> {
    if document.entries(Kind::Comments).next().is_none() {
        return Vec::new();
    }
    let mut places: Map<&str, u64> = Map::default();
    for paragraph in document.stories().flat_map(shown).filter(|element| element.name == PARAGRAPH) {
        let mut words = None;
        for reference in shown(paragraph).filter(|element| element.name == "w:commentReference") {
            let words = *words.get_or_insert_with(|| hash::of(text(paragraph)));
            places.extend(reference.get(ID).map(|id| (id, words)));
        }
    }
    let described = |comment: &Element| {
        let id = comment.get(ID)?;
        let (words, place) = (text(comment), places.get(id));
        let origin = (comment.get("w:author"), comment.get("w:date"));
        let clues = [
            hash::of((origin, &words, place)),
            hash::of((origin, &words)),
            hash::of((origin, place)),
            hash::of((&words, place)),
            hash::of(origin),
        ];
        Some(Thing { id: id.to_owned(), clues: clues.map(Some).to_vec() })
    };
    document.entries(Kind::Comments).filter_map(described).collect()
}
