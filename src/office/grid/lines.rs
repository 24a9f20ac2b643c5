//! The rows or the columns of one version, reduced to hashes of the values that they hold.

use std::collections::BTreeMap;
use std::ops::Range;

use super::address::{MAX_COLUMNS, MAX_ROWS, column_name};
use super::runs::Runs;
use crate::hash;
use crate::rules::Features;

/// A repeated value is looked at in only so many of its rows and columns. More would not help to tell
/// lines apart.
const MAX_REPEATS_SEEN: u32 = 64;

/// Which kind of line is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    Row,
    Column,
}

impl Direction {
    pub fn word(self) -> &'static str {
        match self {
            Direction::Row => "row",
            Direction::Column => "column",
        }
    }

    /// Such as `row 4`, `columns B to D`, or `the rows from 9 on`.
    pub fn name_of(self, lines: &Range<u32>) -> String {
        let (word, limit) = (self.word(), if self == Direction::Row { MAX_ROWS } else { MAX_COLUMNS });
        let label =
            |line: u32| if self == Direction::Row { (line + 1).to_string() } else { column_name(line) };
        match lines.len() {
            0 | 1 => format!("{word} {}", label(lines.start)),
            _ if lines.end >= limit => format!("the {word}s from {} on", label(lines.start)),
            _ => format!("{word}s {} to {}", label(lines.start), label(lines.end - 1)),
        }
    }
}

/// All the rows of a version, or all its columns.
#[derive(Default)]
pub struct Lines {
    /// The lines that hold something, in rising order.
    pub filled: Vec<FilledLine>,
    /// The number of lines. It is `None` for a sheet, which goes on without end.
    pub length: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    Plain,
    Formula,
    /// A formula over several rows, such as the sum of a column.
    Summary,
}

/// What a cell that is not empty holds.
pub struct Value {
    /// It must be the same wherever the cell stands.
    pub hash: u64,
    pub kind: ValueKind,
    /// A hash of the cell's comment. A comment does not help to recognise a line, but it counts as a change.
    pub note: Option<u64>,
}

impl From<u64> for Value {
    fn from(hash: u64) -> Value {
        Value { hash, kind: ValueKind::Plain, note: None }
    }
}

/// A value in its line.
#[derive(Clone, Copy)]
pub struct Entry {
    pub hash: u64,
    /// The column of a value in a row, or the row of a value in a column.
    pub cross: u32,
    pub kind: ValueKind,
}

#[derive(Clone, Default)]
pub struct FilledLine {
    pub position: u32,
    /// In rising order.
    pub entries: Vec<Entry>,
    notes: Vec<u64>,
    digest: u64,
}

impl FilledLine {
    fn add(&mut self, cross: u32, value: &Value) {
        self.entries.push(Entry { hash: value.hash, cross, kind: value.kind });
        self.notes.extend(value.note);
        self.digest = hash::of((self.digest, value.hash));
    }

    pub fn hashes(&self) -> impl Iterator<Item = u64> {
        self.entries.iter().map(|entry| entry.hash)
    }

    /// It is the same for two lines with the same values in the same order.
    pub fn digest(&self) -> u64 {
        self.digest
    }

    pub fn features(&self) -> Features {
        self.hashes().collect::<Vec<_>>().into()
    }

    /// The values that were typed, as against formulas.
    pub fn plain(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.kind == ValueKind::Plain)
    }

    pub fn plain_features(&self) -> Features {
        self.plain().map(|entry| entry.hash).collect::<Vec<_>>().into()
    }

    /// The first typed value. It is usually the name of a row, or the heading of a column.
    pub fn key(&self) -> Option<u64> {
        self.plain().next().map(|entry| entry.hash)
    }

    pub fn entry_at(&self, cross: u32) -> Option<&Entry> {
        self.entries.binary_search_by_key(&cross, |entry| entry.cross).ok().map(|index| &self.entries[index])
    }
}

impl Lines {
    pub fn filled_within(&self, range: &Range<u32>) -> &[FilledLine] {
        let index = |position| self.filled.partition_point(|line| line.position < position);
        &self.filled[index(range.start)..index(range.end)]
    }

    /// `None` if the line is empty.
    pub fn at(&self, position: u32) -> Option<&FilledLine> {
        self.filled_within(&(position..position + 1)).first()
    }

    /// The lines of a sheet without the values outside `crosses`.
    pub fn cut_to(&self, crosses: &Range<u32>) -> Lines {
        let cut = |line: &FilledLine| {
            let mut cut = FilledLine { position: line.position, ..FilledLine::default() };
            for &Entry { hash, cross, kind } in
                line.entries.iter().filter(|entry| crosses.contains(&entry.cross))
            {
                cut.add(cross, &Value { hash, kind, note: None });
            }
            cut
        };
        Lines {
            filled: self.filled.iter().map(cut).filter(|line| !line.entries.is_empty()).collect(),
            length: None,
        }
    }

    /// The position after the last line, or in a sheet after the last line that holds something.
    pub fn end(&self) -> u32 {
        self.length.unwrap_or_else(|| self.filled.last().map_or(0, |line| line.position + 1))
    }

    /// The values of `len` lines, each hashed together with its line's distance from `start`.
    pub fn values(&self, start: u32, len: u32) -> Features {
        let mut hashes = Vec::new();
        for line in self.filled_within(&(start..start + len)) {
            hashes.extend(line.hashes().map(|value| hash::of((line.position - start, value))));
        }
        hashes.into()
    }

    /// Whether `len` lines from `start` have a value or a comment that so many lines of `base` lack.
    pub fn adds_to(&self, start: u32, base: &Lines, base_start: u32, len: u32) -> bool {
        let notes = |lines: &Lines, start: u32| -> Features {
            let filled = lines.filled_within(&(start..start + len)).iter();
            filled.flat_map(|line| line.notes.iter().copied()).collect::<Vec<_>>().into()
        };
        self.values(start, len).without(&base.values(base_start, len)).len() > 0
            || notes(self, start).without(&notes(base, base_start)).len() > 0
    }

    /// Whether `len` lines from `start` have a value in a cell where so many lines of `base` have none or another.
    pub fn fills_cell(&self, start: u32, base: &Lines, base_start: u32, len: u32) -> bool {
        self.filled_within(&(start..start + len)).iter().any(|line| {
            let old = base.at(base_start + line.position - start);
            let old_value = |cross: u32| Some(old?.entry_at(cross)?.hash);
            line.entries.iter().any(|entry| old_value(entry.cross) != Some(entry.hash))
        })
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
    /// `value_of` gives `None` for an empty cell.
    pub fn new<Row, Cell, V: Into<Value>>(
        rows: &Runs<Row>,
        cells_of: impl Fn(&Row) -> &Runs<Cell>,
        value_of: impl Fn(&Cell) -> Option<V>,
        size: Option<Size>,
    ) -> Outline {
        let seen = |start: u32, count: u32| start..start + count.min(MAX_REPEATS_SEEN);
        let mut filled_rows = Vec::new();
        let mut by_column = BTreeMap::<u32, FilledLine>::new();
        for row in rows.iter() {
            let mut line = FilledLine::default();
            for cell in cells_of(row.item).iter() {
                let Some(value) = value_of(cell.item).map(Into::into) else { continue };
                for column in seen(cell.start, cell.count) {
                    line.add(column, &value);
                    let in_column = by_column.entry(column).or_default();
                    for position in seen(row.start, row.count) {
                        in_column.add(position, &value);
                    }
                }
            }
            if !line.entries.is_empty() {
                filled_rows.extend(
                    seen(row.start, row.count).map(|position| FilledLine { position, ..line.clone() }),
                );
            }
        }
        let filled_columns = by_column.into_iter().map(|(position, line)| FilledLine { position, ..line });
        Outline {
            rows: Lines { filled: filled_rows, length: size.map(|size| size.rows) },
            columns: Lines { filled: filled_columns.collect(), length: size.map(|size| size.columns) },
        }
    }

    pub(super) fn lines(&self, direction: Direction) -> &Lines {
        match direction {
            Direction::Row => &self.rows,
            Direction::Column => &self.columns,
        }
    }
}
