//! Checks that tables are regular. Two changes that are each sound can break one: a side joins two cells,
//! say, and the other inserts a row between them.

use std::ops::Range;

use super::cell::{COLUMNS_SPANNED, COVERED_CELL, ROWS_SPANNED};
use super::grid::{COLUMNS_REPEATED, ROW, ROWS_REPEATED, TABLE, is_group};
use super::markup::OdfElement;
use crate::office::tree::Element;

/// Whether every table of a text or a slide is regular. The merged cells of a sheet are laid out anew by the
/// merge, so they need no check.
pub fn tables_are_whole(tree: &Element) -> bool {
    let is_whole =
        |table| if tree.body().is_some() { is_regular(table) } else { row_widths(table).is_some() };
    tree.is_spreadsheet() || tree.all().filter(|element| element.name == TABLE).all(is_whole)
}

/// Whether the covered cells of one table are exactly those under a cell that spans several, and all its rows
/// have the same width. Tables inside it are not looked at.
pub fn is_regular(table: &Element) -> bool {
    row_widths(table).is_some_and(|widths| widths.windows(2).all(|pair| pair[0] == pair[1]))
}

/// The area of a cell that spans several.
struct Area {
    columns: Range<u32>,
    /// The first row below the area.
    end_row: u32,
}

impl Area {
    fn columns_shared_with(&self, columns: &Range<u32>) -> u32 {
        self.columns.end.min(columns.end).saturating_sub(self.columns.start.max(columns.start))
    }
}

fn rows_of(table: &Element) -> Vec<&Element> {
    let ungrouped = |child| if is_group(child) { rows_of(child) } else { vec![child] };
    table.elements().flat_map(ungrouped).filter(|row| row.name == ROW).collect()
}

/// The width of each row, or `None` if the areas and the covered cells do not agree.
fn row_widths(table: &Element) -> Option<Vec<u32>> {
    let (mut areas, mut widths) = (Vec::<Area>::new(), Vec::new());
    let mut position = 0u32;
    for row in rows_of(table) {
        areas.retain(|area| area.end_row > position);
        position = position.saturating_add(row.count(ROWS_REPEATED));
        widths.push(row_width(row, position, &mut areas)?);
    }
    Some(widths)
}

/// `areas` are those that reach down into the row, and the row's own are added to them. `end_row` is the first
/// row after this one and its repeats.
fn row_width(row: &Element, end_row: u32, areas: &mut Vec<Area>) -> Option<u32> {
    let mut width = 0u32;
    // So many covered cells must still come in this row.
    let mut expected: u64 = areas.iter().map(|area| u64::from(area.columns.end - area.columns.start)).sum();
    for cell in row.elements() {
        let columns = width..width.saturating_add(cell.count(COLUMNS_REPEATED));
        let reaching = areas.iter().filter(|area| area.end_row >= end_row);
        let hidden = reaching.map(|area| area.columns_shared_with(&columns)).fold(0, u32::saturating_add);
        let covered = if cell.name == COVERED_CELL { columns.end - columns.start } else { 0 };
        if hidden != covered {
            return None;
        }
        expected = expected.saturating_sub(hidden.into());
        let (more_columns, more_rows) = (cell.count(COLUMNS_SPANNED) - 1, cell.count(ROWS_SPANNED) - 1);
        if more_columns > 0 || more_rows > 0 {
            areas.push(Area {
                columns: columns.start..columns.end.saturating_add(more_columns),
                end_row: end_row.saturating_add(more_rows),
            });
            expected += u64::from(more_columns);
        }
        width = columns.end;
    }
    (expected == 0).then_some(width)
}
