//! Merged cells. Their spans are taken out of each version, so that the cells merge as plain ones, and the
//! areas that result are then laid over the merged grid.

use crate::hash::Set;
use crate::office::comment::Change;
use crate::office::grid::{Area, MAX_COLUMNS, MAX_ROWS, MergedArea, Position, Sheet, merge_areas};
use crate::office::odf::cell::{CELL, COLUMNS_SPANNED, COVERED_CELL, ROWS_SPANNED, extras_of, value_of};
use crate::office::odf::comments::put_in;
use crate::office::odf::grid::Grid;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// One for each row of a sheet. A small file can claim more by repeating cells. Those keep their spans, and are
/// merged as they are.
const MAX_AREAS: usize = MAX_ROWS as usize;

/// The merged cells of each version. Afterwards the grids have plain cells only.
pub fn take(grids: &mut Three<Grid>) -> Three<Vec<Area>> {
    let areas = grids.each_ref().map(|grid| areas_of(grid).take(MAX_AREAS + 1).collect::<Vec<_>>());
    if areas.iter().any(|areas| areas.len() > MAX_AREAS) {
        return Three::default();
    }
    for role in Role::ALL.into_iter().filter(|&role| !areas[role].is_empty()) {
        for (_, row) in grids[role].rows.runs_mut() {
            for (_, cell) in row.cells.runs_mut() {
                cell.remove_attributes(|name, _| matches!(name, COLUMNS_SPANNED | ROWS_SPANNED));
                if cell.name == COVERED_CELL {
                    rename(cell, CELL);
                }
            }
        }
    }
    areas
}

fn areas_of(grid: &Grid) -> impl Iterator<Item = Area> {
    grid.rows.iter().flat_map(|rows| {
        let spanning = rows.item.cells.iter().filter(|cells| {
            cells.item.name == CELL
                && (cells.item.count(COLUMNS_SPANNED) > 1 || cells.item.count(ROWS_SPANNED) > 1)
        });
        spanning.flat_map(move |cells| {
            let (height, width) = (
                cells.item.count(ROWS_SPANNED).min(MAX_ROWS),
                cells.item.count(COLUMNS_SPANNED).min(MAX_COLUMNS),
            );
            (rows.start..rows.start + rows.count).flat_map(move |row| {
                (cells.start..cells.start + cells.count).map(move |column| Area {
                    first: Position { row, column },
                    last: Position { row: row + height - 1, column: column + width - 1 },
                })
            })
        })
    })
}

/// Merges the areas of the three `versions`, and gives them to the merged grid.
pub fn put_back(
    merged: &mut Grid,
    sheet: &Sheet,
    areas: &Three<Vec<Area>>,
    versions: &Three<Grid>,
    favor: Option<Role>,
) {
    let leader = if favor == Some(Role::Theirs) { Side::Theirs } else { Side::Ours };
    let result = merge_areas(sheet, areas, leader);
    let mut comments = Vec::new();
    for kept in result.kept {
        let MergedArea { area, side, .. } = kept;
        if kept.is_new && favor != Some(side.into()) && hides_more(merged, &versions[side], kept) {
            comments.push((area.first, kept.hiding_comment().switched_by(spans_of(area))));
        } else {
            cover(merged, area);
        }
    }
    for (dropped, rival) in result.dropped {
        comments.push(match rival {
            Some(rival) => {
                let switch = spans_of(dropped.area).into_iter().filter(|_| rival.first == dropped.area.first);
                (rival.first, dropped.dropped_comment(Some(rival)).switched_by(switch))
            }
            None => (dropped.area.first, dropped.dropped_comment(None)),
        });
    }
    for (position, comment) in comments.iter().filter(|_| favor.is_none()) {
        for cell in merged.cells_mut(Area { first: *position, last: *position }) {
            put_in(cell, comment);
        }
    }
}

fn span_attributes(area: Area) -> [(&'static str, String); 2] {
    [(COLUMNS_SPANNED, area.columns().len().to_string()), (ROWS_SPANNED, area.rows().len().to_string())]
}

fn spans_of(area: Area) -> [Change; 2] {
    span_attributes(area).map(|(name, value)| Change::Attribute { name: name.to_owned(), value: Some(value) })
}

/// Whether the area would cover something in the merged grid that it does not cover in its own version.
fn hides_more(merged: &Grid, version: &Grid, area: MergedArea) -> bool {
    let covered = |grid: &Grid, area: Area| -> Set<(Option<u64>, Option<u64>)> {
        let content = |cell: &Element| (value_of(cell), extras_of(cell));
        area.covered()
            .into_iter()
            .flat_map(|area| grid.cells(area))
            .map(content)
            .filter(|content| *content != (None, None))
            .collect()
    };
    !covered(merged, area.area).is_subset(&covered(version, area.in_side))
}

/// The element is built anew, since one that was read may remember how its tag was spelled.
fn rename(cell: &mut Element, name: &str) {
    let mut renamed = Element::new(name).with_children(std::mem::take(&mut cell.children));
    for (attribute, value) in cell.attributes() {
        renamed.set(attribute, value);
    }
    *cell = renamed;
}

fn cover(grid: &mut Grid, area: Area) {
    for cell in grid.cells_mut(area) {
        rename(cell, COVERED_CELL);
    }
    for first in grid.cells_mut(Area { first: area.first, last: area.first }) {
        rename(first, CELL);
        for (name, value) in span_attributes(area) {
            first.set(name, &value);
        }
    }
}
