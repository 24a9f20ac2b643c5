//! Shares the ids of bookmarks and other ranges, and the names of the bookmarks that a table of contents uses.

use super::renaming::{Renaming, Thing, renamings};
use crate::hash;
use crate::office::ooxml::word::document::Document;
use crate::office::ooxml::word::headings;
use crate::office::ooxml::word::markup::{
    BOOKMARK_START, COMMENT_RANGE, ID, NAME, PARAGRAPH, PARAGRAPH_ID, RANGES, field_point, is_field_code,
    own_text, shown, text,
};
use crate::office::ooxml::word::noise::{HEADING_MARKS, START_OF_HEADING_MARK};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};
use crate::xml::text::escaped;

pub fn share_names_of_headings(documents: &mut Three<Document>) {
    for role in Role::ALL {
        headings::set_bookmarks_aside(&mut documents[role], role);
    }
    let renamings = renamings(documents.each_ref().map(marks_of_headings));
    for role in Role::ALL.into_iter().filter(|&role| !renamings[role].is_empty()) {
        for story in documents[role].stories_mut() {
            story.walk(&mut |element| match &*element.name {
                BOOKMARK_START => renamings[role].apply(element, NAME),
                "w:hyperlink" => renamings[role].apply(element, "w:anchor"),
                "w:fldSimple" => element.change_values(|_, code| renamed_code(code, &renamings[role])),
                PARAGRAPH => element.change_values(|attribute, names| {
                    let renamed = names.split(' ').map(|name| renamings[role].get(name).unwrap_or(name));
                    (attribute == HEADING_MARKS).then(|| Vec::from_iter(renamed).join(" "))
                }),
                _ => {}
            });
            rename_in_codes(story, &renamings[role]);
        }
    }
}

fn marks_of_headings(document: &Document) -> Vec<Thing> {
    let mut marks = Vec::new();
    for heading in document.stories().flat_map(shown).filter(|element| element.name == PARAGRAPH) {
        let names = heading.get(HEADING_MARKS).unwrap_or_default().split_whitespace();
        let mut words = None;
        for (position, name) in names.enumerate() {
            let words = *words.get_or_insert_with(|| hash::of(text(heading)));
            let by_id = heading.get(PARAGRAPH_ID).map(|id| hash::of((id, position)));
            let clues = vec![Some(hash::of((words, position))), Some(hash::of(name)), by_id];
            marks.push(Thing { id: name.to_owned(), clues });
        }
    }
    marks
}

/// `None` if the instruction of the field names no bookmark that is renamed.
fn renamed_code(code: &str, renaming: &Renaming) -> Option<String> {
    let (before, rest) = code.split_at(code.find(START_OF_HEADING_MARK)?);
    let (name, after) =
        rest.split_at(rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len()));
    Some(format!("{before}{}{after}", renaming.get(name)?))
}

/// An instruction may be cut into several runs, even within a name.
fn rename_in_codes(story: &mut Element, renaming: &Renaming) {
    fn collect<'a>(parent: &'a mut Element, found: &mut Vec<&'a mut Element>) {
        for child in parent.elements_mut() {
            if is_field_code(child) || field_point(child).is_some() {
                found.push(child)
            } else {
                collect(child, found)
            }
        }
    }
    let mut found = Vec::new();
    collect(story, &mut found);
    for runs in found.split_mut(|element| !is_field_code(element)) {
        let code: String = runs.iter().map(|run| own_text(run)).collect();
        if let (Some(new), Some((first, rest))) = (renamed_code(&code, renaming), runs.split_first_mut()) {
            first.children = vec![Node::Text(escaped(&new).into())];
            first.set("xml:space", "preserve");
            for run in rest {
                run.children.clear();
            }
        }
    }
}

/// The range of a comment has the id of the comment.
pub fn share_ids(documents: &mut Three<Document>) {
    let starts = documents.each_ref().map(|document| {
        let all = document.stories().flat_map(shown).filter(|element| element.name.ends_with("Start"));
        Vec::from_iter(all.cloned())
    });
    for range in RANGES.into_iter().filter(|range| *range != COMMENT_RANGE) {
        let described = |start: &Element| {
            let origin =
                (start.get("w:author"), start.get("w:date"), start.get("w:ed"), start.get("w:edGrp"));
            let clue = start.get(NAME).map_or_else(|| hash::of(origin), hash::of);
            Some(Thing { id: start.get(ID)?.to_owned(), clues: vec![Some(clue)] })
        };
        let renamings =
            renamings(starts.each_ref().map(|all| {
                all.iter().filter(|start| start.name == range.start).filter_map(described).collect()
            }));
        for role in Role::ALL.into_iter().filter(|&role| !renamings[role].is_empty()) {
            for story in documents[role].stories_mut() {
                story.walk(&mut |edge| {
                    if edge.name == range.start || edge.name == range.end {
                        renamings[role].apply(edge, ID);
                    }
                });
            }
        }
    }
}
