//! Tables in texts and on slides.
//!
//! A new column is one new cell in every row, and the engine cannot know that a row which the other side
//! added needs such a cell too. So where a side added or removed columns, all three versions are first given
//! the merged shape. The engine then only has to merge cell with cell.

use super::cell::{CELL, FORMULA};
use super::grid::{Grid, Row, TABLE};
use super::markup::OdfElement;
use crate::office::grid::{Axes, Axis, MAX_COLUMNS, Runs};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// An attribute that numbers the rows and cells of a reshaped table. `rules.toml` makes it the key of a row.
const KEY: &str = "grid-row";
/// Each cell of a reshaped table is written out, so a larger table is left to the engine as it is.
const MAX_CELLS: u64 = 1_000_000;

pub fn reshape(trees: &mut Three<Element>) {
    let tables = trees.base.all().filter(|element| element.name == TABLE);
    let names: Vec<String> = tables.filter_map(|table| table.get("table:name")).map(str::to_owned).collect();
    for name in names {
        let is_it = |element: &Element| element.name == TABLE && element.get("table:name") == Some(&name);
        let found = trees.each_ref().map(|tree| tree.all().find(|element| is_it(element)).ok_or(()));
        let Some(mut tables) = found.transpose().ok().and_then(reshaped) else { continue };
        for role in Role::ALL {
            if let Some(table) = trees[role].find_mut(&is_it) {
                *table = std::mem::take(&mut tables[role]);
            }
        }
    }
}

pub fn remove_keys(tree: &mut Element) {
    tree.walk(&mut |element| _ = element.remove(KEY));
}

/// The three versions of a table in the merged shape. `None` if that is not needed, or not safe.
fn reshaped(tables: Three<&Element>) -> Option<Three<Element>> {
    let both_changed = tables.map(Element::meaning).winner_by(|a, b| a == b).is_none();
    let has_formulas = |table: &&Element| table.all().any(|cell| cell.get(FORMULA).is_some());
    if !both_changed || tables.iter().any(has_formulas) {
        return None;
    }
    let mut tables = tables.map(Element::clone);
    let taken = Three::from_fn(|role| Grid::take(&mut tables[role]));
    let grids = taken.each_ref().map(|taken| &taken.grid);
    let axes = Axes::new(grids.map(Grid::table_outline));
    let columns_changed =
        axes.columns.moves_lines() || grids.iter().any(|grid| grid.columns.len() != grids.base.columns.len());
    if !columns_changed || !can_reshape(&axes) {
        return None;
    }
    for role in Role::ALL {
        let position = taken[role].position;
        tables[role].children.splice(position..position, in_merged_shape(grids, &axes, role).into_nodes());
    }
    Some(tables)
}

fn can_reshape(Axes { rows, columns }: &Axes) -> bool {
    let is_certain = |axis: &Axis| !axis.is_ambiguous && axis.contested.is_empty();
    let size = |axis: &Axis| axis.bands.iter().map(|band| u64::from(band.len)).sum::<u64>();
    is_certain(rows)
        && is_certain(columns)
        && size(rows) * size(columns) <= MAX_CELLS
        && size(columns) <= MAX_COLUMNS.into()
}

/// One version in the merged shape. What it lacks comes from the side that added it.
fn in_merged_shape(grids: Three<&Grid>, axes: &Axes, role: Role) -> Grid {
    let mut grid = Grid { indentation: grids[role].indentation.clone(), ..Grid::default() };
    // A new column changes the widths of the others. So every version gets the columns of a side that changed
    // their number, where that side has them.
    let mut sides = Side::BOTH;
    sides.sort_by_key(|&side| grids[side].columns.len() == grids.base.columns.len());
    for column in axes.columns.lines() {
        if let Some(line) = sides.into_iter().find_map(|side| grids[side].columns.get(column[side]?)) {
            grid.columns.push(1, line.clone());
        }
    }
    let sources = [role, Role::Ours, Role::Theirs];
    for (row_number, row) in axes.rows.lines().enumerate() {
        let row_in = |source: Role| grids[source].rows.get(row[source]?);
        let Some(model) = sources.into_iter().find_map(row_in) else { continue };
        let mut cells = Runs::default();
        for (column_number, column) in axes.columns.lines().enumerate() {
            let found = sources.into_iter().find_map(|source| row_in(source)?.cells.get(column[source]?));
            let cell = found.cloned().unwrap_or_else(|| empty_cell_for(model));
            cells.push(1, cell.with(KEY, &column_number.to_string()));
        }
        let mut line = model.line.clone();
        line.tag.set(KEY, &row_number.to_string());
        grid.rows.push(1, Row { line, cells, indentation: model.indentation.clone() });
    }
    grid
}

/// The cell where one side's new row crosses the other's new column. It looks like the first of its row.
fn empty_cell_for(row: &Row) -> Element {
    let Some(first) = row.cells.get(0) else { return Element::new(CELL) };
    first.shell().with_children(first.elements().find(|child| child.is_paragraph()).map(Element::shell))
}
