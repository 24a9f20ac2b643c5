//! Tells which paragraphs are headings, and keeps the bookmarks that Word sets by itself out of the merge.
//!
//! Each update of a table of contents puts new bookmarks on all headings. During the merge, a heading only lists the
//! names of those that something refers to, in an attribute. So their coming and going conflicts with nothing.

use super::document::{Document, Kind};
use super::free_ids::FreeIds;
use super::markup::{
    BOOKMARK_END, BOOKMARK_START, ID, NAME, PARAGRAPH, is_properties, shown, targets, value_of, walk_shown,
};
use super::noise::{HEADING_MARKS, INCIDENTAL, START_OF_HEADING_MARK, is_automatic_bookmark};
use crate::hash::{Map, Set};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// The level that a paragraph or a style sets, from 1 on. Word counts from 0, and calls that of ordinary text 9.
fn outline_level(element: &Element) -> Option<u32> {
    let level: u32 = value_of(element.child("w:pPr")?, "w:outlineLvl")?.parse().ok()?;
    (level < 9).then(|| level + 1)
}

/// The level of each style that any version has for headings, by its id.
pub fn heading_styles(documents: &Three<Document>) -> Map<String, u32> {
    let built_in_level =
        |style: &Element| value_of(style, "w:name")?.to_lowercase().strip_prefix("heading ")?.parse().ok();
    let with_level = |style: &Element| {
        Some((style.get("w:styleId")?.to_owned(), outline_level(style).or_else(|| built_in_level(style))?))
    };
    documents.iter().flat_map(|document| document.entries(Kind::Styles)).filter_map(with_level).collect()
}

/// `None` if the block is no heading.
pub fn heading_level(block: &Element, heading_styles: &Map<String, u32>) -> Option<u32> {
    outline_level(block).or_else(|| heading_styles.get(value_of(block.child("w:pPr")?, "w:pStyle")?).copied())
}

/// Ours keeps the automatic bookmarks, marked as [`INCIDENTAL`]. The other versions lose them.
pub fn set_bookmarks_aside(document: &mut Document, role: Role) {
    let wanted: Set<String> = document.stories().flat_map(targets).collect();
    for story in document.stories_mut() {
        let mut ids = Set::<String>::default();
        story.walk(&mut |parent| {
            let is_paragraph = parent.name == PARAGRAPH;
            let mut listed = Vec::new();
            for start in parent.elements_mut().filter(|child| child.name == BOOKMARK_START) {
                let name = start.get(NAME).unwrap_or_default().to_owned();
                let is_listed =
                    is_paragraph && name.starts_with(START_OF_HEADING_MARK) && wanted.contains(&name);
                if is_listed || (is_automatic_bookmark(&name) && !wanted.contains(&name)) {
                    ids.extend(start.get(ID).map(str::to_owned));
                    start.set(INCIDENTAL, "");
                }
                listed.extend(is_listed.then_some(name));
            }
            if !listed.is_empty() {
                parent.set(HEADING_MARKS, &listed.join(" "));
            }
        });
        if ids.is_empty() {
            continue;
        }
        story.walk(&mut |parent| {
            for end in parent.elements_mut().filter(|child| child.name == BOOKMARK_END) {
                if end.get(ID).is_some_and(|id| ids.contains(id)) {
                    end.set(INCIDENTAL, "");
                }
            }
            if role != Role::Ours {
                parent
                    .children
                    .retain(|node| node.element().is_none_or(|edge| edge.get(INCIDENTAL).is_none()));
            }
        });
    }
}

/// Gives each heading the bookmarks that it lists and that the document lacks.
pub fn put_bookmarks_back(document: &mut Document) {
    let elements = || document.stories().flat_map(shown);
    let mut free = FreeIds::besides(elements().filter_map(|element| element.get(ID)));
    let starts = elements().filter(|element| element.name == BOOKMARK_START);
    let mut present: Set<String> = starts.filter_map(|start| start.get(NAME)).map(str::to_owned).collect();
    for story in document.stories_mut() {
        walk_shown(story, &mut |heading| {
            let Some(names) = heading.remove(HEADING_MARKS) else { return };
            for name in names.split(' ').filter(|name| present.insert((*name).to_owned())) {
                let id = free.next_number();
                let properties = heading
                    .children
                    .iter()
                    .rposition(|node| node.element().is_some_and(|child| is_properties(&child.name)));
                let start = Element::new(BOOKMARK_START).with(ID, &id).with(NAME, name);
                heading.children.insert(properties.map_or(0, |at| at + 1), start.into());
                heading.children.push(Element::new(BOOKMARK_END).with(ID, &id).into());
            }
        });
        story.walk(&mut |element| {
            element.remove_attributes(|name, _| name == INCIDENTAL || name == HEADING_MARKS)
        });
    }
}
