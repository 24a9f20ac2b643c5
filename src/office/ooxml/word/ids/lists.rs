//! Shares the ids of lists (`w:num`) and of their formats (`w:abstractNum`).
//!
//! Many lists look alike and differ only in where their counting starts, so a list is known above all by the
//! paragraphs in it.

use super::renaming::{Thing, renamings};
use crate::hash::{self, Map};
use crate::office::ooxml::word::document::{Document, Kind};
use crate::office::ooxml::word::markup::{PARAGRAPH, list_of, shown, text, value_of};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

const FORMAT_ID: &str = "w:abstractNumId";

type Describe = fn(&Document) -> Vec<Thing>;

pub fn share(documents: &mut Three<Document>) {
    let steps: [(&str, Describe); 3] =
        [("w:numPicBullet", picture_bullets), ("w:num", lists), ("w:abstractNum", formats)];
    for (definer, describe) in steps {
        let renamings = renamings(documents.each_ref().map(describe));
        for role in Role::ALL {
            renamings[role].apply_to_definitions(&mut documents[role], definer);
        }
    }
}

fn entries<'a>(document: &'a Document, name: &'a str) -> impl Iterator<Item = &'a Element> {
    document.entries(Kind::Numbering).filter(move |entry| entry.name == name)
}

fn meaning_of_children(entry: &Element, name: &str) -> u64 {
    hash::of(Vec::from_iter(entry.elements().filter(|child| child.name == name).map(meaning)))
}

fn picture_bullets(document: &Document) -> Vec<Thing> {
    let described = |bullet: &Element| {
        let clues = vec![Some(meaning_of_children(bullet, "w:pict"))];
        Some(Thing { id: bullet.get("w:numPicBulletId")?.to_owned(), clues })
    };
    entries(document, "w:numPicBullet").filter_map(described).collect()
}

/// For each list, a hash of each style and paragraph that uses it.
fn users(document: &Document) -> Map<&str, Vec<u64>> {
    let paragraphs = document.stories().flat_map(shown).filter(|element| element.name == PARAGRAPH);
    let mut users: Map<&str, Vec<u64>> = Map::default();
    for user in document.entries(Kind::Styles).chain(paragraphs) {
        if let Some(id) = list_of(user) {
            let words = user.get("w:styleId").map_or_else(|| text(user), str::to_owned);
            users.entry(id).or_default().extend((!words.is_empty()).then(|| hash::of(words)));
        }
    }
    users
}

fn lists(document: &Document) -> Vec<Thing> {
    let formats: Map<&str, &Element> = entries(document, "w:abstractNum")
        .filter_map(|format| Some((format.get(FORMAT_ID)?, format)))
        .collect();
    let users = users(document);
    let described = |list: &Element| {
        let id = list.get("w:numId")?;
        let format = value_of(list, FORMAT_ID).and_then(|id| formats.get(id));
        // Word gives each format a mark that lasts. LibreOffice gives none.
        let mark = format.and_then(|format| value_of(format, "w:nsid"));
        let levels = format.filter(|_| mark.is_none()).map(|format| meaning_of_children(format, "w:lvl"));
        let look = hash::of((mark, levels, meaning_of_children(list, "w:lvlOverride")));
        let users = users.get(id).map_or(&[][..], Vec::as_slice);
        // The least hash picks the same paragraph wherever it stands in the list.
        let [first, last, any] = [users.first(), users.last(), users.iter().min()];
        let clues = vec![
            Some(hash::of((look, first))),
            last.map(|last| hash::of((look, last))),
            any.map(|any| hash::of((look, any))),
            first.map(|first| hash::of((mark, first))),
            last.map(|last| hash::of((mark, last))),
            Some(hash::of((look, id))),
            mark.map(|_| look),
        ];
        Some(Thing { id: id.to_owned(), clues })
    };
    entries(document, "w:num").filter_map(described).collect()
}

/// The lists have their shared ids already.
fn formats(document: &Document) -> Vec<Thing> {
    let mut first_lists: Map<&str, &str> = Map::default();
    for list in entries(document, "w:num") {
        if let (Some(format), Some(id)) = (value_of(list, FORMAT_ID), list.get("w:numId")) {
            first_lists.entry(format).or_insert(id);
        }
    }
    let described = |format: &Element| {
        let id = format.get(FORMAT_ID)?;
        let (mark, list) = (value_of(format, "w:nsid"), first_lists.get(id));
        let levels = meaning_of_children(format, "w:lvl");
        let clues = vec![
            Some(hash::of((mark, list, levels))),
            list.map(|list| hash::of((mark, list))),
            Some(mark.map_or(levels, hash::of)),
        ];
        Some(Thing { id: id.to_owned(), clues })
    };
    entries(document, "w:abstractNum").filter_map(described).collect()
}
