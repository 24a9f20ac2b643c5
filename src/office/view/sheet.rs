//! A sheet in a view. It goes on without end, and all cells past those that it lists are empty and unformatted.

use std::ops::Range;

use super::settings::{STORED_AS, Settings};
use crate::office::grid::{Run, Runs, fold_equal};
use crate::xml::Span;

/// A run of equal rows or cells is written out up to this length. A sheet can repeat one a million times.
const MAX_SPELLED_OUT: u32 = 32;

pub struct Sheet {
    pub name: String,
    pub settings: Settings,
    pub(super) columns: Runs<Settings>,
    pub(super) rows: Runs<Row>,
}

#[derive(Default)]
pub struct Row {
    pub(super) settings: Settings,
    pub(super) cells: Runs<Cell>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Cell {
    /// What one types into the cell. References are spelled `A1`, `Sheet1.A1` or `Sheet1!A1`.
    pub value: String,
    pub is_formula: bool,
    /// A hash of the text that a formula showed when it was saved.
    pub result: Option<u64>,
    pub comment: Option<Box<str>>,
    /// All of its formatting, also what it has from its row or column.
    pub settings: Settings,
}

impl Sheet {
    pub fn new(name: String, settings: Settings, columns: Runs<Settings>, rows: Runs<Row>) -> Sheet {
        Sheet { name, settings, columns: normalised(columns), rows: normalised(rows) }
    }

    pub(super) fn has_numbers(&self) -> bool {
        let is_number =
            |cell: &Cell| cell.value.parse::<f64>().is_ok() && cell.settings.get(STORED_AS).is_none();
        self.rows.iter().any(|row| row.item.cells.iter().any(|cell| is_number(cell.item)))
    }
}

impl Row {
    pub fn new(settings: Settings, cells: Runs<Cell>) -> Row {
        Row { settings, cells: normalised(cells) }
    }

    pub(super) fn has_values(&self) -> bool {
        self.cells.iter().any(|run| run.item.has_value())
    }

    /// The values on one line: `Glue | 2 | =B2*4`.
    pub(super) fn values(&self) -> String {
        let mut values = Vec::new();
        for run in self.cells.up_to_last(Cell::has_value) {
            for stretch in stretches(&run, true) {
                let (value, count) = (run.item.with_comment(), stretch.len());
                values.push(if count > 1 { format!("{value} ({count} times)") } else { value });
            }
        }
        values.join(" | ")
    }
}

impl PartialEq for Row {
    fn eq(&self, other: &Row) -> bool {
        let [own, others] = [self, other].map(|row| row.cells.iter().map(|run| (run.count, run.item)));
        self.settings == other.settings && own.eq(others)
    }
}

impl Cell {
    pub(super) fn has_value(&self) -> bool {
        !self.value.is_empty() || self.comment.is_some()
    }

    pub(super) fn with_comment(&self) -> String {
        self.comment
            .as_ref()
            .map_or_else(|| self.value.clone(), |comment| format!("{} [comment: {comment}]", self.value))
    }
}

/// Where a save cuts the runs, and how many blank ones it adds at the end, does not count.
fn normalised<T: Default + PartialEq>(runs: Runs<T>) -> Runs<T> {
    let mut folded = fold_equal(runs.into_counted());
    folded.pop_if(|last| last.item == T::default());
    let mut runs = Runs::with_capacity(folded.len());
    for run in folded {
        runs.push(run.count, run.item);
    }
    runs
}

/// How a run is written: position by position if it is short and `has_values`, and otherwise once.
pub(super) fn stretches<T>(run: &Run<T>, has_values: bool) -> impl Iterator<Item = Range<u32>> + use<T> {
    let step = if has_values && run.count <= MAX_SPELLED_OUT { 1 } else { run.count.max(1) };
    (run.start..run.start + run.count).step_by(step as usize).map(move |start| start..start + step)
}

/// A sheet, with the place of each of its parts in the view's XML.
pub(super) struct WrittenSheet {
    pub sheet: Sheet,
    pub whole: Span,
    pub start_tag: Span,
    pub columns: Runs<Span>,
    pub rows: Runs<WrittenRow>,
}

pub(super) struct WrittenRow {
    pub whole: Span,
    pub cells: Runs<Span>,
}

/// A part that the sheet does not list has an empty span, near to where it would stand.
impl WrittenSheet {
    pub fn column_span(&self, column: u32) -> Span {
        self.columns.get(column).copied().unwrap_or(Span::at(self.start_tag.end))
    }

    pub fn row_span(&self, row: u32) -> Span {
        self.rows.get(row).map_or(Span::at(self.whole.end), |row| row.whole)
    }

    pub fn cell_span(&self, row: u32, column: u32) -> Span {
        let listed = self.rows.get(row).and_then(|row| row.cells.get(column));
        listed.copied().unwrap_or(Span::at(self.row_span(row).end))
    }
}
