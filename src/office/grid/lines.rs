//! The rows or the columns of one version, reduced to hashes of the values that they hold.

use std::collections::BTreeMap;
use std::ops::Range;

use super::runs::Runs;
use crate::hash;
use crate::rules::Features;

/// A repeated value is looked at in only so many of its rows and columns. More would not help to tell
/// lines apart.
const MAX_REPEATS_SEEN: u32 = 64;

/// All the rows of a version, or all its columns.
#[derive(Default)]
pub struct Lines {
    /// The lines that hold something, in rising order.
    pub filled: Vec<FilledLine>,
    /// The number of lines. It is `None` for a sheet, which goes on without end.
    pub length: Option<u32>,
}

pub struct FilledLine {
    pub position: u32,
    /// A hash for each cell that is not empty.
    pub values: Vec<u64>,
}

impl Lines {
    pub fn filled_within(&self, range: &Range<u32>) -> &[FilledLine] {
        let index = |position| self.filled.partition_point(|line| line.position < position);
        &self.filled[index(range.start)..index(range.end)]
    }

    /// The position after the last line, or in a sheet after the last line that holds something.
    pub fn end(&self) -> u32 {
        self.length.unwrap_or_else(|| self.filled.last().map_or(0, |line| line.position + 1))
    }

    /// The values of `len` lines, each hashed together with its line's distance from `start`.
    pub fn values(&self, start: u32, len: u32) -> Features {
        let mut hashes = Vec::new();
        for line in self.filled_within(&(start..start + len)) {
            hashes.extend(line.values.iter().map(|value| hash::of((line.position - start, value))));
        }
        hashes.into()
    }

    /// Whether `len` lines from `start` hold the same values as so many lines of `other` from `other_start`.
    pub fn same_values(&self, start: u32, other: &Lines, other_start: u32, len: u32) -> bool {
        self.values(start, len).likeness(&other.values(other_start, len)) == 100
    }
}

/// The size of a table in a text or on a slide. A sheet has none.
#[derive(Clone, Copy)]
pub struct Size {
    pub rows: u32,
    pub columns: u32,
}

/// All that is needed to line up one version of a grid with the others.
pub struct Outline {
    pub(super) rows: Lines,
    pub(super) columns: Lines,
}

impl Outline {
    /// `value_of` must give the same hash for a cell's content wherever the cell stands, and `None` for an
    /// empty cell.
    pub fn new<Row, Cell>(
        rows: &Runs<Row>,
        cells_of: impl Fn(&Row) -> &Runs<Cell>,
        value_of: impl Fn(&Cell) -> Option<u64>,
        size: Option<Size>,
    ) -> Outline {
        let seen = |start: u32, count: u32| start..start + count.min(MAX_REPEATS_SEEN);
        let mut filled_rows = Vec::new();
        let mut by_column = BTreeMap::<u32, Vec<u64>>::new();
        for row in rows.iter() {
            let (mut columns, mut values) = (Vec::new(), Vec::new());
            for cell in cells_of(row.item).iter() {
                let Some(value) = value_of(cell.item) else { continue };
                for column in seen(cell.start, cell.count) {
                    columns.push(column);
                    values.push(value);
                }
            }
            if values.is_empty() {
                continue;
            }
            for position in seen(row.start, row.count) {
                filled_rows.push(FilledLine { position, values: values.clone() });
                for (&column, &value) in columns.iter().zip(&values) {
                    by_column.entry(column).or_default().push(value);
                }
            }
        }
        let filled_columns = by_column.into_iter().map(|(position, values)| FilledLine { position, values });
        Outline {
            rows: Lines { filled: filled_rows, length: size.map(|size| size.rows) },
            columns: Lines { filled: filled_columns.collect(), length: size.map(|size| size.columns) },
        }
    }
}
