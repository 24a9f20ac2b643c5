//! Tables in text documents and slides. Where a side added or removed columns, all three versions are given
//! the merged shape first, so that the engine only has to merge cell with cell.

use super::axis::{Axis, Band};
use super::grid::{Grid, MAX_COLUMNS, Row, Runs, axes};
use super::tree::Element;
use crate::sides::{Role, Three};

/// Keys the rows of a reshaped table for the engine.
const ROW_KEY: &str = "grid-row";
/// Each cell of a reshaped table is spelled out, so a larger one is left to the engine.
const MAX_CELLS: u64 = 1_000_000;

fn is_named(name: &str) -> impl Fn(&Element) -> bool {
    move |element| element.name == "table:table" && element.get("table:name") == Some(name)
}

pub fn reshape(trees: &mut Three<Element>) {
    let tables = trees.base.all().filter(|element| element.name == "table:table");
    for name in tables.filter_map(|table| table.get("table:name")).map(str::to_owned).collect::<Vec<_>>() {
        let found =
            trees.each_ref().map(|tree| tree.all().find(|element| is_named(&name)(element)).ok_or(()));
        let Ok(tables) = found.transpose() else { continue };
        let has_formulas = |table: &&Element| table.all().any(|cell| cell.get("table:formula").is_some());
        if tables.map(Element::meaning).winner_by(|a, b| a == b).is_some() || tables.iter().any(has_formulas)
        {
            continue;
        }
        let mut tables = tables.map(Element::clone);
        let taken = Three::from_fn(|role| Grid::take(&mut tables[role]));
        let grids = taken.each_ref().map(|taken| &taken.0);
        let [rows, columns] = axes(grids, true);
        let size = |axis: &Axis| axis.bands.iter().map(|band| u64::from(band.len)).sum::<u64>();
        let same_width =
            grids.iter().all(|grid| grid.columns.len() == grids.base.columns.len()) && !columns.shifts();
        let is_certain = |axis: &Axis| !axis.ambiguous && axis.disputed.is_empty();
        if same_width
            || !is_certain(&rows)
            || !is_certain(&columns)
            || size(&rows) * size(&columns) > MAX_CELLS
            || size(&columns) > MAX_COLUMNS.into()
        {
            continue;
        }
        for role in Role::ALL {
            let (place, mut table) = (taken[role].1, std::mem::take(&mut tables[role]));
            table.children.splice(place..place, projected(grids, &rows, &columns, role).nodes());
            trees[role].find_mut(&is_named(&name)).into_iter().for_each(|old| *old = table.clone());
        }
    }
}

fn positions(axis: &Axis) -> impl Iterator<Item = Three<Option<u32>>> {
    axis.bands.iter().flat_map(|&Band { len, start }| {
        (0..len).map(move |offset| start.map(|start| start.map(|start| start + offset)))
    })
}

/// One version in the merged shape. What it lacks comes from the side that added it.
fn projected(grids: Three<&Grid>, rows: &Axis, columns: &Axis, role: Role) -> Grid {
    let sources = [role, Role::Ours, Role::Theirs];
    let mut grid = Grid { lead: grids[role].lead.clone(), ..Grid::default() };
    for column in positions(columns) {
        // Widths change together, so one side's columns are taken in every version.
        let line = [Role::Ours, Role::Theirs].into_iter().filter_map(|from| {
            Some((
                grids[from].columns.len() == grids.base.columns.len(),
                grids[from].columns.at(column[from]?).0?,
            ))
        });
        line.min_by_key(|found| found.0).into_iter().for_each(|(_, line)| grid.columns.push(1, line.clone()));
    }
    for (number, row) in positions(rows).enumerate() {
        let row_in = |from: Role| grids[from].rows.at(row[from]?).0;
        let Some(model) = sources.into_iter().find_map(row_in) else { continue };
        let mut cells: Runs<Element> = Runs::default();
        for (index, column) in positions(columns).enumerate() {
            let own = sources.into_iter().find_map(|from| row_in(from)?.cells.at(column[from]?).0).cloned();
            // Where a new row crosses a new column.
            let blank = || {
                model.cells.at(0).0.map_or_else(
                    || Element::new("table:table-cell"),
                    |cell| {
                        cell.shell().holding(
                            cell.elements().filter(|child| child.is_paragraph()).take(1).map(Element::shell),
                        )
                    },
                )
            };
            cells.push(1, own.unwrap_or_else(blank).with(ROW_KEY, &index.to_string()));
        }
        let mut line = model.line.clone();
        line.tag.set(ROW_KEY, &number.to_string());
        grid.rows.push(1, Row { line, cells, spacing: model.spacing.clone() });
    }
    grid
}

pub fn remove_keys(tree: &mut Element) {
    tree.walk(&mut |element| _ = element.take(ROW_KEY));
}
