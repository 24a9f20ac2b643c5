//! Finds the conflicts that are marked in a document, also after LibreOffice has saved it.

use super::accept::{Region, regions_of_merges};
use super::cell::CELL;
use super::comments::cells::COVERED_CELL;
use super::comments::{self, ANNOTATION};
use super::grid::{COLUMNS_REPEATED, ROW, ROWS_REPEATED, TABLE};
use super::manifest::CONTENT;
use super::markup::{self, CHANGES, OdfElement};
use super::track::{CHANGE_ID, DELETION_POINT, START_POINT};
use crate::hash::Map;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::grid::column_name;
use crate::office::tree::{Element, Node};
use crate::sides::Side;
use crate::xml::Document;
use crate::xml::text::{collapsed, unescaped};

/// `content` is the main part of a package, or a flat file.
pub fn in_content(content: &[u8]) -> Result<Vec<OfficeConflict>, OfficeError> {
    // Building the tree costs ten times what parsing does, and most documents have no conflict.
    let document = Document::read(content).map_err(|error| OfficeError::Part(CONTENT.into(), error))?;
    let mentions = |name: &str| memchr::memmem::find(document.text().as_bytes(), name.as_bytes()).is_some();
    let may_have_marks = mentions("annotation") || mentions("changed-region");
    drop(document);
    Ok(if may_have_marks { in_tree(&markup::read(CONTENT, content)?) } else { Vec::new() })
}

pub fn in_tree(tree: &Element) -> Vec<OfficeConflict> {
    let mut finder = Finder {
        regions: regions_of_merges(tree),
        is_spreadsheet: tree.is_spreadsheet(),
        ..Finder::default()
    };
    if let Some(body) = tree.body() {
        finder.visit(body);
    }
    finder.found
}

#[derive(Default)]
struct Finder {
    regions: Map<String, Region>,
    is_spreadsheet: bool,
    found: Vec<OfficeConflict>,
    /// The last heading, slide or commented cell.
    place: String,
    cell: CellPosition,
    slides_seen: usize,
    /// Between the start and end points of a tracked change: the side whose text that is.
    inside_change: Option<Side>,
    /// What the current paragraph has said so far.
    paragraph: String,
    /// How many conflicts had been found when the current paragraph began.
    found_before_paragraph: usize,
}

/// The row and the column count from 0.
#[derive(Default)]
struct CellPosition {
    sheet: String,
    row: u32,
    column: u32,
}

/// The comment of another conflict, such as one about a style, may stand amid the tracked changes of this one.
fn takes_changes(conflict: &OfficeConflict) -> bool {
    conflict.comment.as_ref().is_none_or(|comment| comment.tracked)
}

impl Finder {
    fn visit(&mut self, element: &Element) {
        let marked = comments::read_all(element);
        if !marked.is_empty() {
            for comment in marked {
                self.start_conflict(Some(comment));
            }
            return;
        }
        self.read_point(element);
        if element.name == CHANGES {
            return;
        }
        self.enter(element);
        for node in &element.children {
            match node {
                Node::Element(child) => self.visit(child),
                Node::Text(text) => match self.inside_change {
                    Some(side) => self.add_to_side(side, &unescaped(text)),
                    None if node.is_blank() => {}
                    None => self.add_context(&unescaped(text)),
                },
                Node::Other(_) => {}
            }
        }
        self.leave(element);
    }

    fn start_conflict(&mut self, comment: Option<Comment>) {
        self.found.push(OfficeConflict::new(comment, self.place.clone(), self.paragraph.clone()));
    }

    /// If the element is a point of a change that a merge wrote, adds the change to the conflict before it.
    fn read_point(&mut self, point: &Element) {
        let Some((id, region)) = point.get(CHANGE_ID).and_then(|id| Some((id, self.regions.get(id)?))) else {
            return;
        };
        let deleted = region.deleted.iter().map(Element::text).collect::<Vec<_>>().join(" ");
        self.inside_change = (point.name == START_POINT).then_some(region.side);
        if !self.found.iter().rev().any(takes_changes) {
            // The user has deleted the comment, and left the change.
            self.start_conflict(None);
        }
        if let Some(conflict) = self.found.iter_mut().rfind(|conflict| takes_changes(conflict)) {
            conflict.changes.push(id.to_owned());
        }
        if point.name == DELETION_POINT {
            self.add_to_side(Side::Ours, &deleted);
        }
    }

    fn add_to_side(&mut self, side: Side, text: &str) {
        if let Some(conflict) = self.found.iter_mut().rfind(|conflict| takes_changes(conflict)) {
            conflict.sides[side].get_or_insert_default().push_str(text);
        }
    }

    /// The text follows the paragraph's conflicts so far, and precedes those that are still to come.
    fn add_context(&mut self, text: &str) {
        self.paragraph += text;
        for conflict in
            self.found[self.found_before_paragraph..].iter_mut().filter(|found| found.is_tracked())
        {
            let [_, after] = &mut conflict.context;
            *after += text;
        }
    }

    fn enter(&mut self, element: &Element) {
        match &*element.name {
            "text:h" => self.place = collapsed(&element.text()),
            "draw:page" => {
                self.slides_seen += 1;
                self.place = format!("slide {}", self.slides_seen);
            }
            TABLE => {
                let sheet = element.get("table:name").unwrap_or_default().to_owned();
                self.cell = CellPosition { sheet, row: 0, column: 0 };
            }
            CELL | COVERED_CELL if self.is_spreadsheet && element.child(ANNOTATION).is_some() => {
                let CellPosition { sheet, row, column } = &self.cell;
                self.place = format!("{sheet}.{}{}", column_name(*column), u64::from(*row) + 1);
            }
            _ => {}
        }
    }

    fn leave(&mut self, element: &Element) {
        if element.is_paragraph() {
            self.paragraph.clear();
            self.found_before_paragraph = self.found.len();
        } else if element.name == ROW {
            self.cell.row = self.cell.row.saturating_add(element.count(ROWS_REPEATED));
            self.cell.column = 0;
        } else if element.name.ends_with("table-cell") {
            self.cell.column = self.cell.column.saturating_add(element.count(COLUMNS_REPEATED));
        }
    }
}
