//! Gives the three versions of a table one shape.
//!
//! A new column is one new cell in every row, and the engine cannot know that a row which the other side
//! added needs such a cell too. So where a side added or removed columns, all three versions are first given
//! the merged shape. The engine then only has to merge cell with cell.

use super::joins::{self, Slot};
use super::results;
use crate::office::grid::{Axis, MAX_COLUMNS, Runs, Sheet};
use crate::office::odf::cell::{CELL, COLUMNS_SPANNED, FORMULA, ROWS_SPANNED};
use crate::office::odf::grid::{Grid, Row};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// An attribute that numbers the rows and cells of a reshaped table. `rules.toml` makes it the key of a row.
const KEY: &str = "grid-row";
/// Each cell of a reshaped table is written out, so a larger table is left to the engine as it is.
const MAX_CELLS: u64 = 1_000_000;

pub fn remove_keys(tree: &mut Element) {
    tree.walk(&mut |element| _ = element.remove(KEY));
}

/// The three versions of a table in the merged shape. `None` if that is not needed, or not safe.
pub fn reshaped(tables: Three<&Element>, sheet: &Sheet) -> Option<Three<Element>> {
    let mut cells = tables.iter().flat_map(|table| table.all());
    let depends_on_rows = cells.any(|cell| cell.get(FORMULA).or(cell.get(ROWS_SPANNED)).is_some());
    let mut tables = tables.map(Element::clone);
    let taken = Three::from_fn(|role| Grid::take(&mut tables[role]));
    let grids = taken.each_ref().map(|taken| &taken.grid);
    let columns_changed = sheet.columns.moves_lines()
        || grids.iter().any(|grid| grid.columns.len() != grids.base.columns.len());
    if !(columns_changed || depends_on_rows) || !can_reshape(sheet) {
        return None;
    }
    let joins = Three::from_fn(|role| joins::joins_of(grids[role], sheet, role));
    let mut slots = Three::from_fn(|role| slots_of(grids, sheet, role));
    for role in Role::ALL {
        joins::fit(&mut slots[role], &joins, role);
    }
    let Three { base, ours, theirs } = &mut slots;
    for (base, (ours, theirs)) in
        base.iter_mut().flatten().zip(ours.iter_mut().flatten().zip(theirs.iter_mut().flatten()))
    {
        results::keep_one(Three { base, ours, theirs }.map(|slot| &mut slot.cell));
    }
    for role in Role::ALL {
        let grid = in_merged_shape(grids, sheet, role, std::mem::take(&mut slots[role]));
        let position = taken[role].position;
        tables[role].children.splice(position..position, grid.into_nodes());
    }
    Some(tables)
}

fn can_reshape(Sheet { rows, columns, .. }: &Sheet) -> bool {
    let is_certain = |axis: &Axis| !axis.is_ambiguous && axis.contested.is_empty();
    let size = |axis: &Axis| axis.bands.iter().map(|band| u64::from(band.len)).sum::<u64>();
    is_certain(rows)
        && is_certain(columns)
        && size(rows) * size(columns) <= MAX_CELLS
        && size(columns) <= MAX_COLUMNS.into()
}

/// The versions that may have a line of the merged table, in the order in which `role` asks them.
fn sources(role: Role) -> [Role; 3] {
    [role, Role::Ours, Role::Theirs]
}

/// The cells of one version in the merged shape. What it lacks comes from the side that added it.
fn slots_of(grids: Three<&Grid>, sheet: &Sheet, role: Role) -> Vec<Vec<Slot>> {
    let slots_in = |row: Three<Option<u32>>| {
        let row_in = |source: Role| grids[source].rows.get(row[source]?);
        let slot = |column: Three<Option<u32>>| {
            let found = sources(role).into_iter().find_map(|source| {
                Some(Slot { cell: row_in(source)?.cells.get(column[source]?)?.clone(), source: Some(source) })
            });
            found.unwrap_or_else(|| Slot {
                cell: empty_cell_for(sources(role).into_iter().find_map(row_in)),
                source: None,
            })
        };
        sheet.columns.lines().map(slot).collect()
    };
    sheet.rows.lines().map(slots_in).collect()
}

fn in_merged_shape(grids: Three<&Grid>, sheet: &Sheet, role: Role, slots: Vec<Vec<Slot>>) -> Grid {
    let mut grid = Grid { indentation: grids[role].indentation.clone(), ..Grid::default() };
    // A new column changes the widths of the others. So every version gets the columns of a side that changed
    // their number, where that side has them.
    let mut sides = Side::BOTH;
    sides.sort_by_key(|&side| grids[side].columns.len() == grids.base.columns.len());
    for column in sheet.columns.lines() {
        if let Some(line) = sides.into_iter().find_map(|side| grids[side].columns.get(column[side]?)) {
            grid.columns.push(1, line.clone());
        }
    }
    for (row_number, (row, slots)) in sheet.rows.lines().zip(slots).enumerate() {
        let Some(model) = sources(role).into_iter().find_map(|source| grids[source].rows.get(row[source]?))
        else {
            continue;
        };
        let mut cells = Runs::default();
        for (column_number, slot) in slots.into_iter().enumerate() {
            cells.push(1, slot.cell.with(KEY, &column_number.to_string()));
        }
        let mut line = model.line.clone();
        line.tag.set(KEY, &row_number.to_string());
        grid.rows.push(1, Row { line, cells, indentation: model.indentation.clone() });
    }
    grid
}

/// The cell where one side's new row crosses the other's new column. It looks like the first of its row.
fn empty_cell_for(row: Option<&Row>) -> Element {
    let first = row.and_then(|row| row.cells.iter().map(|run| run.item).find(|cell| cell.name == CELL));
    let Some(first) = first else { return Element::new(CELL) };
    let mut cell = first.shell();
    cell.remove_attributes(|name, _| {
        name.starts_with("office:") || [FORMULA, ROWS_SPANNED, COLUMNS_SPANNED].contains(&name)
    });
    cell.with_children(first.elements().find(|child| child.is_paragraph()).map(Element::shell))
}
