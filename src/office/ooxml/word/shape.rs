//! What a story must be like for Word to open it: whole fields, regular tables, and everything in its place.

use super::markup::{CELL, PARAGRAPH, ROW, TABLE, VALUE, field_point, is_field_code, shown, value_of};
use crate::office::tree::Element;

#[derive(Clone, Copy, PartialEq)]
pub enum Flaw {
    BrokenField,
    RaggedTable,
    /// Such as a paragraph that stands directly in a row.
    Misplaced,
}

impl Flaw {
    pub const ALL: [Flaw; 3] = [Flaw::BrokenField, Flaw::RaggedTable, Flaw::Misplaced];
}

/// One for each place. The story must hold no conflicts.
pub fn flaws(story: &Element) -> Vec<Flaw> {
    let mut found = Vec::new();
    // For each open field, whether its result has begun.
    let mut fields: Vec<bool> = Vec::new();
    for element in shown(story) {
        match (field_point(element), fields.last_mut()) {
            (Some("begin"), _) => fields.push(false),
            (Some("separate"), Some(has_result @ false)) => *has_result = true,
            (Some("end"), Some(_)) => _ = fields.pop(),
            (Some(_), _) => found.push(Flaw::BrokenField),
            (None, None | Some(true)) if is_field_code(element) => found.push(Flaw::BrokenField),
            (None, _) if element.name == TABLE && !is_regular(element) => found.push(Flaw::RaggedTable),
            (None, _) => {}
        }
    }
    found.extend(fields.iter().map(|_| Flaw::BrokenField));
    find_misplaced(story, PARAGRAPH, &mut found);
    found
}

/// `expected` is what may stand here: paragraphs, which go for tables too, or rows, or cells.
fn find_misplaced(parent: &Element, expected: &str, found: &mut Vec<Flaw>) {
    for child in parent.elements() {
        let (kind, within) = match &*child.name {
            PARAGRAPH => (PARAGRAPH, PARAGRAPH),
            TABLE => (PARAGRAPH, ROW),
            ROW => (ROW, CELL),
            CELL => (CELL, PARAGRAPH),
            _ => (expected, expected),
        };
        let is_broken_control =
            child.name == "w:sdt" && child.elements().filter(|part| part.name == "w:sdtContent").count() > 1;
        let is_stray_content = child.name == "w:sdtContent" && parent.name != "w:sdt";
        if kind != expected || is_broken_control || is_stray_content {
            found.push(Flaw::Misplaced);
        }
        find_misplaced(child, within, found);
    }
}

/// The rows of a table or the cells of a row, also those that stand in a content control.
pub fn members<'a>(parent: &'a Element, name: &str) -> Vec<&'a Element> {
    let of_child = |child: &'a Element| match &*child.name {
        own if own == name => vec![child],
        "w:sdt" | "w:sdtContent" | "w:customXml" => members(child, name),
        _ => Vec::new(),
    };
    parent.elements().flat_map(of_child).collect()
}

pub fn column_count(table: &Element) -> usize {
    table
        .child("w:tblGrid")
        .map_or(0, |grid| grid.elements().filter(|child| child.name == "w:gridCol").count())
}

fn number(properties: Option<&Element>, name: &str) -> Option<usize> {
    value_of(properties?, name)?.parse().ok()
}

/// A cell, and the columns of the grid that it covers.
pub struct PlacedCell<'a> {
    pub cell: &'a Element,
    pub columns: std::ops::Range<usize>,
}

pub fn placed_cells(row: &Element) -> Vec<PlacedCell<'_>> {
    let mut end = number(row.child("w:trPr"), "w:gridBefore").unwrap_or(0);
    let place = |cell| {
        let start = end;
        end = end.saturating_add(number(Element::child(cell, "w:tcPr"), "w:gridSpan").unwrap_or(1));
        PlacedCell { cell, columns: start..end }
    };
    members(row, CELL).into_iter().map(place).collect()
}

/// Present if the cell is merged with those above or below it.
pub fn vertical_merge(cell: &Element) -> Option<&Element> {
    cell.child("w:tcPr")?.child("w:vMerge")
}

/// Whether the cell continues the one above it.
pub fn is_covered(cell: &Element) -> bool {
    vertical_merge(cell).is_some_and(|merge| merge.get(VALUE) != Some("restart"))
}

/// Whether every row fills the grid, and every cell that continues a merged one has that above it.
pub fn is_regular(table: &Element) -> bool {
    let (width, rows) = (column_count(table), members(table, ROW));
    let mut merged_above = Vec::new();
    for row in &rows {
        let cells = placed_cells(row);
        let after = number(row.child("w:trPr"), "w:gridAfter").unwrap_or(0);
        let is_loose = |placed: &PlacedCell| {
            is_covered(placed.cell)
                && merged_above.binary_search(&(placed.columns.start, placed.columns.end)).is_err()
        };
        if cells.last().map(|last| last.columns.end.saturating_add(after)) != Some(width)
            || cells.iter().any(is_loose)
        {
            return false;
        }
        let merged = cells.into_iter().filter(|placed| vertical_merge(placed.cell).is_some());
        merged_above = merged.map(|placed| (placed.columns.start, placed.columns.end)).collect();
    }
    !rows.is_empty()
}
