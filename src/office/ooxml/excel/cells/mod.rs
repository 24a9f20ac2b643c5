//! The cells of a sheet. They are not held as a tree, which would take ten times the room of their XML.

mod read;
mod write;

use std::sync::Arc;

use compact_str::CompactString;
pub use read::{read_columns, small_element, stored_rows, take_rows};
pub use write::{Indexes, cell_element, columns_element, rows_source};

use super::note::Note;
use crate::hash;
use crate::office::grid::{Area, Deletion, Direction, Position, Runs};
use crate::office::tree::Element;

#[derive(Clone, Default)]
pub struct Grid {
    pub columns: Runs<Line>,
    pub rows: Runs<Row>,
}

/// A row without its cells, or a column. The default is one that the file does not mention.
#[derive(Clone, Default, PartialEq, Hash)]
pub struct Line {
    /// Its attributes, without its position and its style. Lines with the same attributes share it.
    pub tag: Option<Arc<Element>>,
    /// The style of its cells that the file does not mention.
    pub style: Option<u32>,
}

#[derive(Clone, Default)]
pub struct Row {
    pub line: Line,
    pub cells: Runs<Cell>,
}

/// The default is a cell that the file does not mention.
#[derive(Clone, Default, PartialEq, Hash)]
pub struct Cell {
    /// An index into `cellXfs`. With `None`, the cell has the style of its row, or else of its column.
    pub style: Option<u32>,
    pub value: Value,
    /// What else the `c` element has, such as the `vm` of a picture in the cell. It belongs to the value.
    pub rest: Option<Box<Element>>,
    pub note: Option<Box<Note>>,
}

#[derive(Clone, Default, PartialEq, Hash)]
pub enum Value {
    /// Also for a cell that only holds a result of an array formula in another cell.
    #[default]
    Empty,
    Literal(Literal, CompactString),
    /// An index into the shared strings.
    Shared(u32),
    /// An `is` element.
    Inline(Box<Element>),
    /// Its stored result is not read.
    Formula(Box<Formula>),
}

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Literal {
    Number,
    Boolean,
    Error,
    Date,
}

#[derive(Clone, Default, PartialEq, Hash)]
pub struct Formula {
    /// As it is typed, without the `=`. A shared formula is written out for each of its cells.
    pub text: String,
    /// The `f` element without its text, if it has attributes, such as the range of an array formula.
    pub tag: Option<Box<Element>>,
}

impl Line {
    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.tag.as_ref()?.get(attribute)
    }
}

impl Cell {
    /// Whether the file has a `c` element for it.
    pub fn is_stored(&self) -> bool {
        self.style.is_some() || self.value != Value::Empty
    }
}

impl Formula {
    /// The cells that an array formula or a data table fills.
    pub fn filled_area(&self) -> Option<Area> {
        super::formula::area_of(self.tag.as_ref()?.get("ref")?)
    }
}

impl Grid {
    pub fn line(&self, direction: Direction, position: u32) -> Option<&Line> {
        match direction {
            Direction::Row => self.rows.get(position).map(|row| &row.line),
            Direction::Column => self.columns.get(position),
        }
    }

    pub fn lines_mut(&mut self, direction: Direction, lines: std::ops::Range<u32>) -> Vec<&mut Line> {
        match direction {
            Direction::Row => self.rows.isolate(lines, Row::default).map(|row| &mut row.line).collect(),
            Direction::Column => self.columns.isolate(lines, Line::default).collect(),
        }
    }

    /// The style that a cell of this row and column has if the file does not mention it.
    pub fn inherited_style(&self, row: Option<&Row>, column: u32) -> u32 {
        row.and_then(|row| row.line.style).or_else(|| self.columns.get(column)?.style).unwrap_or(0)
    }

    pub fn cell(&self, position: Position) -> Option<&Cell> {
        self.rows.get(position.row)?.cells.get(position.column)
    }

    /// The grid grows if it must.
    pub fn cell_mut(&mut self, position: Position) -> Option<&mut Cell> {
        self.cells_mut(Area { first: position, last: position }).next()
    }

    /// Cuts the area's cells out of their runs, so that they can be changed alone.
    pub fn cells_mut(&mut self, area: Area) -> impl Iterator<Item = &mut Cell> {
        let rows = self.rows.isolate(area.rows(), Row::default);
        rows.flat_map(move |row| row.cells.isolate(area.columns(), Cell::default))
    }

    /// The cells in the area, row by row. A run of equal ones comes once.
    pub fn cells_in(&self, area: Area) -> impl Iterator<Item = (Position, &Cell)> {
        self.rows.within(area.rows()).flat_map(move |row| {
            let cells = row.item.cells.within(area.columns());
            cells.map(move |cell| (Position { row: row.start, column: cell.start }, cell.item))
        })
    }

    pub fn cells(&self) -> impl Iterator<Item = (Position, &Cell)> {
        self.cells_in(Area::SHEET)
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = (Position, &mut Cell)> {
        self.rows.runs_mut().flat_map(|(row, line)| {
            line.cells.runs_mut().map(move |(column, cell)| (Position { row, column }, cell))
        })
    }

    pub fn notes(&self) -> impl Iterator<Item = (Position, &Note)> {
        self.cells().filter_map(|(position, cell)| Some((position, cell.note.as_deref()?)))
    }

    /// A hash of all that `cols` and `sheetData` hold.
    pub fn digest(&self) -> u64 {
        // It is never 0, which stands for a sheet that the file lacks.
        let mut state = 1;
        for column in self.columns.iter().filter(|column| *column.item != Line::default()) {
            state = (column.start..column.start + column.count)
                .fold(state, |state, at| hash::of((state, at, column.item)));
        }
        for row in self.rows.iter() {
            if row.item.line != Line::default() {
                state = hash::of((state, row.start, row.count, &row.item.line));
            }
            for run in row.item.cells.iter().filter(|run| run.item.is_stored()) {
                let Cell { style, value, rest, .. } = run.item;
                state = hash::of((state, [row.start, row.count, run.start, run.count], style, value, rest));
            }
        }
        state
    }

    /// Removes rows or columns. References to them stay as they are.
    pub fn delete(&mut self, deletion: &Deletion) {
        self.rows.remove(&deletion.rows);
        self.columns.remove(&deletion.columns);
        for row in self.rows.items_mut() {
            row.cells.remove(&deletion.columns);
        }
    }

    pub fn has_formulas(&self) -> bool {
        self.cells().any(|(_, cell)| matches!(cell.value, Value::Formula(_)))
    }
}
