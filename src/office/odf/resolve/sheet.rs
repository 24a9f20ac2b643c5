//! The changes that reach beyond one cell of a sheet: formats of ranges, and deleted rows and columns.

use std::ops::Range;

use crate::office::comment::{Area, Change};
use crate::office::error::Unresolvable;
use crate::office::grid::Deletion;
use crate::office::odf::cell::{CELL, COLUMNS_SPANNED, ROWS_SPANNED};
use crate::office::odf::comments::cells::{self, Kind, Position};
use crate::office::odf::comments::parts::Parts;
use crate::office::odf::comments::{self, mentions_cells};
use crate::office::odf::grid::STYLE;
use crate::office::odf::references::follow_change;
use crate::office::tree::Element;
use crate::office::tree::path::set;

pub struct SheetEdit {
    /// The cell that held the comment.
    pub cell: Position,
    pub change: Change,
}

pub fn is_about_sheet(change: &Change) -> bool {
    matches!(
        change,
        Change::Restyle { .. }
            | Change::Column { .. }
            | Change::DeleteRows { .. }
            | Change::DeleteColumns { .. }
    )
}

fn span(start: u32, offset: i64, count: u32) -> Range<u32> {
    let start = u32::try_from(offset.saturating_add(start.into())).unwrap_or(0);
    start..start.saturating_add(count)
}

pub fn apply(parts: &mut Parts, edits: Vec<SheetEdit>) -> Result<(), Unresolvable> {
    let mut deletions = Vec::new();
    for SheetEdit { cell: Position { sheet, row, column }, change } in edits {
        let Some(table) = cells::sheet_mut(parts.main_mut(), &sheet) else { continue };
        match change {
            Change::Restyle { areas, style } => {
                for Area { down, right, rows, columns } in areas {
                    restyle(table, span(row, down, rows), span(column, right, columns), &style);
                }
            }
            Change::Column { name, value } => {
                if let Some(column) = Kind::Column.isolate(table, span(column, 0, 1)).pop() {
                    set(column, &name, value);
                }
            }
            Change::DeleteRows { before, count } => {
                deletions.push(Deletion { sheet, rows: span(row, -i64::from(before), count), columns: 0..0 });
            }
            Change::DeleteColumns { before, count } => {
                deletions.push(Deletion {
                    sheet,
                    rows: 0..0,
                    columns: span(column, -i64::from(before), count),
                });
            }
            _ => {}
        }
    }
    if deletions.is_empty() {
        return Ok(());
    }
    let open = |tree: &Element| tree.all().flat_map(comments::read_all).collect::<Vec<_>>();
    let before = open(parts.main());
    // From the end, so that the lines before keep their numbers.
    deletions.sort_by_key(|deletion| (deletion.sheet.clone(), deletion.rows.start, deletion.columns.start));
    deletions.dedup_by(|a, b| (&a.sheet, &a.rows, &a.columns) == (&b.sheet, &b.rows, &b.columns));
    for deletion in deletions.iter().rev() {
        delete(parts, deletion);
    }
    let are_unharmed = open(parts.main()).len() == before.len()
        && before.iter().all(|comment| !mentions_cells(&comment.switch.changes));
    if are_unharmed { Ok(()) } else { Err(Unresolvable::OthersFirst) }
}

fn restyle(table: &mut Element, rows: Range<u32>, columns: Range<u32>, style: &str) {
    for row in Kind::Row.isolate(table, rows) {
        for cell in Kind::Cell.isolate(row, columns.clone()) {
            cell.set(STYLE, style);
        }
    }
}

fn delete(parts: &mut Parts, deletion: &Deletion) {
    let Deletion { sheet, rows, columns } = deletion;
    if let Some(table) = cells::sheet_mut(parts.main_mut(), sheet) {
        shrink_merged_cells(table, deletion);
        if columns.is_empty() {
            Kind::Row.remove(table, rows.clone());
        } else {
            Kind::Column.remove(table, columns.clone());
            for (_, row) in Kind::Row.all_mut(table) {
                Kind::Cell.remove(row, columns.clone());
                // A row must have a cell.
                if row.elements().next().is_none() {
                    row.children.push(Element::new(CELL).into());
                }
            }
        }
    }
    for part in parts.0.iter_mut().filter(|part| !part.name.ends_with("styles.xml")) {
        let before = (!part.is_changed).then(|| part.tree.clone());
        follow_change(&mut part.tree, "", deletion);
        part.is_changed |= before.is_some_and(|before| before != part.tree);
    }
}

/// A merged cell loses the deleted lines. If its first line goes, it starts at the first that is left.
fn shrink_merged_cells(table: &mut Element, Deletion { rows, columns, .. }: &Deletion) {
    let mut restarted = Vec::new();
    for (down, row) in Kind::Row.all_mut(table) {
        for (across, cell) in Kind::Cell.all_mut(row) {
            let (deleted, start, attribute) = match columns.is_empty() {
                true => (rows, down.start, ROWS_SPANNED),
                false => (columns, across.start, COLUMNS_SPANNED),
            };
            let count = cell.count(attribute);
            let lost = deleted.end.min(start.saturating_add(count)).saturating_sub(deleted.start.max(start));
            if lost == 0 || lost == count {
                continue;
            }
            cell.set(attribute, &(count - lost).to_string());
            if deleted.contains(&start) {
                let at =
                    if columns.is_empty() { (rows.end, across.start) } else { (down.start, columns.end) };
                restarted.push((at, [ROWS_SPANNED, COLUMNS_SPANNED].map(|name| (name, cell.count(name)))));
            }
        }
    }
    for ((row, column), spans) in restarted {
        if let Some(cell) = cells::cell_mut(table, row, column) {
            cell.name = CELL.into();
            for (name, count) in spans {
                cell.set(name, &count.to_string());
            }
        }
    }
}
