//! Keeps the parts that say more about comments in step with them: which are done, which are replies, and when
//! each was written.
//!
//! These parts name a comment by the `w14:paraId` of its last paragraph, which a save may change. During the merge
//! they name it by its id.

use super::document::{Document, Kind};
use super::free_ids::FreeIds;
use super::markup::{ID, PARAGRAPH, PARAGRAPH_ID};
use crate::hash::{Map, Set};
use crate::office::tree::Element;

/// The parts, each with the attribute by which an entry names its comment.
const LISTS: [(Kind, &str); 2] = [(Kind::CommentStates, "w15:paraId"), (Kind::CommentIds, "w16cid:paraId")];
const PARENT: &str = "w15:paraIdParent";

/// Gives the entries new names for their comments, and drops those that `names` lacks.
fn rename(document: &mut Document, names: &Map<String, String>) {
    for (kind, attribute) in LISTS {
        let Some(root) = document.root_mut(kind) else { continue };
        root.children.retain_mut(|node| {
            let Some(entry) = node.element_mut() else { return true };
            match entry.get(PARENT).and_then(|old| names.get(old)) {
                Some(parent) => entry.set(PARENT, parent),
                None => _ = entry.remove(PARENT),
            }
            entry
                .get(attribute)
                .and_then(|old| names.get(old))
                .inspect(|new| entry.set(attribute, new))
                .is_some()
        });
    }
}

pub fn name_comments_by_id(document: &mut Document) {
    let mut ids = Map::default();
    for comment in document.entries(Kind::Comments) {
        for paragraph in comment.all().filter_map(|element| element.get(PARAGRAPH_ID)) {
            ids.extend(comment.get(ID).map(|id| (paragraph.to_owned(), id.to_owned())));
        }
    }
    rename(document, &ids);
}

pub fn name_comments_by_paragraph(document: &mut Document) {
    let entries = LISTS
        .iter()
        .flat_map(|&(kind, attribute)| document.entries(kind).filter_map(move |entry| entry.get(attribute)));
    let listed: Set<String> = entries.map(str::to_owned).collect();
    if !listed.is_empty() {
        let paragraphs = paragraph_ids(document, &listed);
        rename(document, &paragraphs);
    }
    let lasting: Set<String> = document
        .entries(Kind::CommentIds)
        .filter_map(|entry| entry.get("w16cid:durableId"))
        .map(str::to_owned)
        .collect();
    if let Some(dates) = document.root_mut(Kind::CommentDates) {
        let is_stale =
            |entry: &Element| entry.get("w16cex:durableId").is_some_and(|id| !lasting.contains(id));
        dates.children.retain(|node| !node.element().is_some_and(is_stale));
    }
}

/// For each listed comment, the id of its last paragraph. One that both sides edited gets a new id here.
fn paragraph_ids(document: &mut Document, listed: &Set<String>) -> Map<String, String> {
    let all = document.stories().flat_map(Element::all);
    let mut free = FreeIds::besides(all.filter_map(|element| element.get(PARAGRAPH_ID)));
    let mut ids = Map::default();
    for comment in document.entries_mut(Kind::Comments) {
        let Some(id) = comment.get(ID).filter(|id| listed.contains(*id)).map(str::to_owned) else { continue };
        if let Some(last) = comment.elements_mut().filter(|block| block.name == PARAGRAPH).last() {
            let own = last
                .get(PARAGRAPH_ID)
                .map_or_else(|| free.next(|number| format!("{number:08X}")), str::to_owned);
            last.set(PARAGRAPH_ID, &own);
            ids.insert(id, own);
        }
    }
    ids
}
