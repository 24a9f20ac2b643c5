//! Merges the three grids of one sheet, cell with cell. This file walks the grid and finds the three versions of
//! each cell; `one_cell.rs` merges them.

mod chooser;
mod conflicts;
mod one_cell;
mod shapes;
pub mod spans;
mod tags;

use chooser::Chooser;
use conflicts::Conflicts;
use one_cell::StyledCell;
pub use one_cell::UNSURE;

use super::cell::CELL;
use super::grid::{DEFAULT_STYLE, Grid, Line, Row, STYLE};
use super::styles::Styles;
use crate::office::grid::{Direction, MAX_COLUMNS, MAX_ROWS, Piece, Runs, Sheet};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// The style of a cell for which neither it, nor its row, nor its column names one.
const PLAIN_STYLE: &str = "Default";

pub fn merge_grids(sheet: &Sheet, grids: &Three<Grid>, styles: &mut Styles, favor: Option<Role>) -> Grid {
    let mut merger = Merger {
        sheet,
        grids,
        chooser: Chooser::new(styles, favor),
        conflicts: Conflicts::new(sheet, grids),
    };
    let mut columns = Runs::default();
    let rest_of_column = |role: Role, position| grids[role].columns.rest_of_run(position);
    sheet.columns.for_each_piece(MAX_COLUMNS, rest_of_column, |piece| {
        columns.push(piece.len, merger.line(Direction::Column, piece));
    });
    let mut rows = Runs::default();
    let rest_of_row = |role: Role, position| grids[role].rows.rest_of_run(position);
    sheet
        .rows
        .for_each_piece(MAX_ROWS, rest_of_row, |piece| rows.push(piece.len, merger.row(piece, &columns)));
    let mut merged = Grid { columns, rows, indentation: grids.ours.indentation.clone() };
    if favor.is_none() {
        merger.conflicts.write_into(&mut merged);
    }
    merged
}

/// The position of a row or column in each version that has it.
type Sources = Three<Option<u32>>;

/// One row in each version.
#[derive(Clone, Copy)]
struct RowVersions<'a> {
    positions: Sources,
    /// `None` also where a version's file ends before this row.
    rows: Three<Option<&'a Row>>,
}

struct Merger<'a> {
    sheet: &'a Sheet,
    grids: &'a Three<Grid>,
    chooser: Chooser<'a>,
    conflicts: Conflicts<'a>,
}

impl<'a> Merger<'a> {
    fn line(&mut self, direction: Direction, piece: Piece) -> Line {
        let grids = self.grids;
        let versions = |sources: Sources| Three::from_fn(|role| grids[role].line(direction, sources[role]?));
        let neighbours = self.sheet.axis(direction).neighbours(piece.band).map(|both| both.map(versions));
        let (line, contests) = tags::merge(&mut self.chooser, direction, versions(piece.start), neighbours);
        for contest in contests {
            self.conflicts.add_about_lines(direction, piece.lines(), contest);
        }
        line
    }

    fn row_versions(&self, positions: Sources) -> RowVersions<'a> {
        RowVersions { positions, rows: Three::from_fn(|role| self.grids[role].rows.get(positions[role]?)) }
    }

    /// `columns` are the merged columns.
    fn row(&mut self, down: Piece, columns: &Runs<Line>) -> Row {
        let (sheet, grids) = (self.sheet, self.grids);
        let own = self.row_versions(down.start);
        let around =
            sheet.rows.neighbours(down.band).map(|both| both.map(|sources| self.row_versions(sources)));
        let line = self.line(Direction::Row, down);
        // A cell may take its style from its column or its neighbours, so a piece also ends where those change.
        let rest_of_run = |role: Role, position| {
            let rows =
                [&own].into_iter().chain(around.iter().flatten()).filter_map(|versions| versions.rows[role]);
            let of_cells = rows.filter_map(|row| row.cells.rest_of_run(position));
            of_cells.chain(grids[role].columns.rest_of_run(position)).min()
        };
        let mut cells = Runs::default();
        sheet.columns.for_each_piece(MAX_COLUMNS, rest_of_run, |across| {
            let mut cell = self.cell(own, around, down, across);
            let column_style = columns.get(cells.len()).and_then(|column| column.tag.get(DEFAULT_STYLE));
            if line.tag.get(DEFAULT_STYLE).is_none()
                && cell.get(STYLE) == Some(column_style.unwrap_or(PLAIN_STYLE))
            {
                cell.remove(STYLE);
            }
            cells.push(across.len, cell);
        });
        if cells.len() == 0 {
            cells.push(1, Element::new(CELL));
        }
        cells.shrink_to_fit();
        let indentation = own.rows.iter().flatten().next().and_then(|row| row.indentation.clone());
        Row { line, cells, indentation }
    }

    fn versions<'b>(
        &self,
        row: RowVersions<'b>,
        columns: Sources,
        empty: &'b Element,
    ) -> Three<Option<StyledCell<'b>>>
    where
        'a: 'b,
    {
        Three::from_fn(|role| {
            let column = row.positions[role].and(columns[role])?;
            let cell = row.rows[role].and_then(|row| row.cells.get(column)).unwrap_or(empty);
            let style = cell
                .get(STYLE)
                .or_else(|| row.rows[role]?.line.tag.get(DEFAULT_STYLE))
                .or_else(|| self.grids[role].columns.get(column)?.tag.get(DEFAULT_STYLE));
            Some(StyledCell::new(cell, style.unwrap_or(PLAIN_STYLE)))
        })
    }

    /// `around` are the rows above and below, if `own` is an inserted row.
    fn cell(
        &mut self,
        own: RowVersions<'a>,
        around: Option<[RowVersions<'a>; 2]>,
        down: Piece,
        across: Piece,
    ) -> Element {
        let (sheet, empty) = (self.sheet, Element::new(CELL));
        let unsorted_row = sheet.rows.unsorted_sources(down.in_result, across.in_result);
        let row = unsorted_row.map_or(own, |sources| self.row_versions(sources));
        let columns =
            sheet.columns.unsorted_sources(across.in_result, down.in_result).unwrap_or(across.start);
        let mut found = self.versions(row, columns, &empty);
        let is_new = found.base.is_none();
        if is_new && found.ours.is_some() && found.theirs.is_some() {
            found.base = Some(StyledCell::new(&empty, PLAIN_STYLE));
        }
        let Some(mut versions) = found.filled() else { return empty };
        if found.base.is_none() {
            let neighbours = match around {
                Some(rows) => Some(rows.map(|row| self.versions(row, columns, &empty))),
                None => sheet
                    .columns
                    .neighbours(across.band)
                    .map(|both| both.map(|at| self.versions(row, at, &empty))),
            };
            if let Some(neighbours) = neighbours {
                take_after_neighbours(
                    &mut versions,
                    if found.ours.is_none() { Role::Ours } else { Role::Theirs },
                    neighbours,
                );
            }
        }
        let mut merged = self.chooser.merge_cell(versions);
        if is_new && super::cell::value_of(&merged.cell).is_some() {
            merged.mark_as_typed_by(found.map(|version| version.is_some()));
        }
        self.conflicts.add_about_cells(
            down,
            across,
            merged.changes,
            merged.comments,
            merged.contested_styles,
        );
        merged.cell
    }
}

/// A new line takes the format and the validation of the lines around it. So if the other side gave one to the
/// cells on both hands, and the new cell still has their old one, it gets the new one too.
fn take_after_neighbours<'a>(
    versions: &mut Three<StyledCell<'a>>,
    other: Role,
    [before, after]: [Three<Option<StyledCell<'a>>>; 2],
) {
    let both = |role: Role| before[role].zip(after[role]);
    let (Some((old_before, old_after)), Some((before, after))) = (both(Role::Base), both(other)) else {
        return;
    };
    let own = versions.base;
    if [old_before.style, old_after.style] == [own.style; 2] && before.style == after.style {
        versions[other].style = before.style;
    }
    if [old_before.validation, old_after.validation] == [own.validation; 2]
        && before.validation == after.validation
    {
        versions[other].validation = before.validation;
    }
}
