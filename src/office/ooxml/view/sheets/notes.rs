//! The notes and the threaded comments on the cells of a sheet.

use std::collections::BTreeMap;

use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::grid::Position;
use crate::office::ooxml::excel::formula::position_of;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::text::plain_text;
use crate::office::ooxml::view::source::Part;
use crate::office::tree::Element;
use crate::xml::text::collapsed;

/// The names of those who wrote threaded comments, by their ids.
pub struct People(Map<String, String>);

impl People {
    pub fn read(list: &Element) -> People {
        People(list.elements().map(|person| (person.plain("id"), person.plain("displayName"))).collect())
    }
}

/// The words on each cell that has any.
pub fn notes(sheet: Part, people: &People) -> Result<BTreeMap<Position, String>, OfficeError> {
    let cell_of = |note: &Element| position_of(note.get("ref")?);
    let mut notes: BTreeMap<Position, String> = BTreeMap::new();
    for comment in sheet.related_root("threadedComment")?.elements() {
        let (Some(cell), Some(text)) = (cell_of(comment), comment.local_child("text")) else { continue };
        let author =
            people.0.get(&comment.plain("personId")).map(|name| format!("{name}: ")).unwrap_or_default();
        let state = if comment.is_on("done") { " (resolved)" } else { "" };
        let thread = notes.entry(cell).or_default();
        let gap = if thread.is_empty() { "" } else { " ¶ " };
        *thread += &format!("{gap}{author}{}{state}", collapsed(&text.own_text()));
    }
    // A thread has a note too, which is only a copy for older programs.
    for note in sheet.related_root("comments")?.list("commentList") {
        if let (Some(cell), Some(text)) = (cell_of(note), note.child("text")) {
            notes.entry(cell).or_insert_with(|| collapsed(&plain_text(text)));
        }
    }
    Ok(notes)
}
