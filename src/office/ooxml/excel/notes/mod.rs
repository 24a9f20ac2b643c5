//! The notes of a sheet. A file spreads them over three parts: their words, their boxes in a VML drawing, and the
//! threads of newer versions of Excel.

mod boxes;
mod merge;

use std::collections::BTreeMap;

pub use boxes::{control_shapes, roomy_box};
use indexmap::IndexSet;
pub use merge::{from_xml, merge, to_xml};

use super::cells::Grid;
use super::formula::area_of;
use super::keyed;
use super::markup::ExcelElement;
use super::note::Note;
use super::tabs::root_of;
use crate::office::error::OfficeError;
use crate::office::grid::{Area, Position};
use crate::office::ooxml::markup::{COMPATIBILITY, SPREADSHEET, with_declaration};
use crate::office::ooxml::package::{Parts, Target};
use crate::office::tree::Element;

/// One of the parts that hold notes.
struct Kind {
    link: &'static str,
    name: &'static str,
    content_type: &'static str,
}

const COMMENTS: Kind = Kind {
    link: "comments",
    name: "xl/comments1.xml",
    content_type: "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml",
};
const THREADS: Kind = Kind {
    link: "http://schemas.microsoft.com/office/2017/10/relationships/threadedComment",
    name: "xl/threadedComments/threadedComment1.xml",
    content_type: "application/vnd.ms-excel.threadedcomments+xml",
};
const BOXES: Kind = Kind {
    link: "vmlDrawing",
    name: "xl/drawings/vmlDrawing1.vml",
    content_type: "application/vnd.openxmlformats-officedocument.vmlDrawing",
};
const THREADS_NAMESPACE: &str = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments";
const REVISIONS_NAMESPACE: &str = "http://schemas.microsoft.com/office/spreadsheetml/2014/revision";
/// The child of a sheet that refers to the drawing with the boxes.
const LEGACY_DRAWING: &str = "legacyDrawing";

/// The notes without their boxes.
pub fn read_words(document: &Parts, sheet: &str) -> Result<BTreeMap<Position, Note>, OfficeError> {
    let root =
        |kind: Kind| document.related(sheet, kind.link).map(|name| root_of(document, name)).transpose();
    let take_cell = |element: &mut Element| Some(area_of(&element.remove("ref")?)?.first);
    let mut notes: BTreeMap<Position, Note> = BTreeMap::new();
    let mut comments = root(COMMENTS)?.unwrap_or_default();
    let authors: Vec<String> = comments.list("authors").map(Element::own_text).collect();
    for mut comment in comments.take_child("commentList").unwrap_or_default().take_where(|_| true) {
        let author =
            comment.number("authorId").and_then(|id| authors.get(id as usize)).cloned().unwrap_or_default();
        comment.remove("authorId");
        notes.extend(take_cell(&mut comment).map(|cell| (cell, Note { comment, author, ..Note::default() })));
    }
    for mut entry in root(THREADS)?.unwrap_or_default().take_where(|entry| entry.local() == "threadedComment")
    {
        if let Some(cell) = take_cell(&mut entry) {
            notes.entry(cell).or_insert_with(|| Note::new("", "")).thread.push(entry);
        }
    }
    Ok(notes)
}

/// The VML drawing of a sheet, without the boxes of its notes. What remains are controls such as buttons.
#[derive(Clone, PartialEq, Hash)]
pub struct LegacyDrawing {
    pub part: String,
    pub root: Element,
}

/// Puts the notes into the cells, and takes the reference to their drawing out of the sheet's `root`.
pub fn read(
    document: &Parts,
    sheet: &str,
    root: &mut Element,
    grid: &mut Grid,
) -> Result<Option<LegacyDrawing>, OfficeError> {
    let mut notes = read_words(document, sheet)?;
    let reference = root.take_child(LEGACY_DRAWING);
    let part = reference.and_then(|reference| document.link(sheet, reference.get("r:id")?)?.part());
    let mut drawing = None;
    if let Some((name, part)) = part.and_then(|name| Some((name, document.get(name)?))) {
        let mut root = boxes::read(name, &part.content)?;
        for (cell, shape) in boxes::take_boxes(&mut root) {
            notes.entry(cell).and_modify(|note| note.shape = Some(shape));
        }
        drawing = Some(LegacyDrawing { part: name.to_owned(), root });
    }
    for (position, note) in notes {
        if let Some(cell) = grid.cell_mut(position) {
            cell.note = Some(note.into());
        }
    }
    Ok(drawing)
}

/// The names of the parts that hold the notes of a sheet.
pub fn parts<'a>(
    document: &'a Parts,
    sheet: &str,
    drawing: Option<&'a LegacyDrawing>,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let words = [COMMENTS, THREADS].map(|kind| document.related(sheet, kind.link));
    words.into_iter().flatten().chain(drawing.map(|drawing| drawing.part.as_str()))
}

/// Writes the three parts, or adds or removes them. Returns the name of the drawing, if there is one now.
pub fn write(
    document: &mut Parts,
    sheet: &str,
    grid: &Grid,
    drawing: Option<&LegacyDrawing>,
) -> Option<String> {
    let notes: Vec<(Position, &Note)> = grid.notes().collect();
    let [comments, threads] =
        [COMMENTS, THREADS].map(|kind| document.related(sheet, kind.link).map(str::to_owned));
    put(
        document,
        sheet,
        COMMENTS,
        comments,
        comments_root(&notes).map(|root| with_declaration(root).source()),
    );
    put(document, sheet, THREADS, threads, threads_root(&notes).map(|root| with_declaration(root).source()));
    let name = drawing.map(|drawing| drawing.part.clone());
    let root = boxes::root_with(document, name.as_deref(), drawing.map(|drawing| &drawing.root), &notes);
    put(document, sheet, BOXES, name, root.map(|root| root.source()))
}

/// Makes the sheet's `root` refer to its drawing again.
pub fn refer_to_drawing(document: &mut Parts, sheet: &str, root: &mut Element, drawing: String) {
    let id = document.add_link(sheet, BOXES.link, Target::Part(drawing));
    keyed::insert(root, Element::new(LEGACY_DRAWING).with("r:id", &id));
}

fn put(
    document: &mut Parts,
    sheet: &str,
    kind: Kind,
    name: Option<String>,
    content: Option<String>,
) -> Option<String> {
    match (name, content) {
        (Some(name), Some(content)) => {
            document.set(&name, content);
            Some(name)
        }
        (None, Some(content)) => {
            let name = document.add_part(kind.name, kind.content_type, content);
            document.add_link(sheet, kind.link, Target::Part(name.clone()));
            Some(name)
        }
        (Some(name), None) => {
            document.remove(&name);
            None
        }
        (None, None) => None,
    }
}

fn at_cell(element: &Element, cell: Position) -> Element {
    let mut element = element.clone();
    element.set_first("ref", &Area::of_cell(cell).name());
    element
}

fn comments_root(notes: &[(Position, &Note)]) -> Option<Element> {
    let mut authors: IndexSet<&str> = IndexSet::new();
    let mut list = Element::new("commentList");
    for (cell, note) in notes {
        let mut comment = note.comment.clone();
        // The root declares no other prefix, and only a thread needs this attribute.
        comment.remove_attributes(|name, _| name.contains(':') && name != "xr:uid");
        comment.take_where(|child| child.name != "text");
        comment.set_first("authorId", &authors.insert_full(&note.author).0.to_string());
        list.children.push(at_cell(&comment, *cell).into());
    }
    let mut root = Element::new("comments").with("xmlns", SPREADSHEET);
    if list.elements().any(|comment| comment.get("xr:uid").is_some()) {
        root = root
            .with("xmlns:mc", COMPATIBILITY)
            .with("mc:Ignorable", "xr")
            .with("xmlns:xr", REVISIONS_NAMESPACE);
    }
    let authors = authors.into_iter().map(|author| Element::new("author").with_text(author));
    (!notes.is_empty()).then(|| root.with_children([Element::new("authors").with_children(authors), list]))
}

fn threads_root(notes: &[(Position, &Note)]) -> Option<Element> {
    let entries = notes.iter().flat_map(|(cell, note)| note.thread.iter().map(|entry| at_cell(entry, *cell)));
    let root = Element::new("ThreadedComments").with("xmlns", THREADS_NAMESPACE).with("xmlns:x", SPREADSHEET);
    Some(root.with_children(entries)).filter(|root| !root.children.is_empty())
}
