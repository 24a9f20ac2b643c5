//! Gives the three versions of a table one shape.
//!
//! A new column is one new cell in every row, and the engine cannot know that a row which the other side added
//! needs such a cell too. So where a side added or removed columns, all three versions are first given the merged
//! shape. The engine then only has to merge cell with cell.

use super::runs::shell;
use crate::hash;
use crate::office::grid::{Axes, Axis, Outline, Runs, Size, Value, ValueKind};
use crate::office::ooxml::word::markup::{CELL, PARAGRAPH, ROW, field_point, is_properties, is_seen, text};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::ooxml::word::noise::{LINE, is_noise_element};
use crate::office::ooxml::word::properties::sort_children;
use crate::office::ooxml::word::shape::{column_count, is_regular, members, placed_cells, vertical_merge};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// Word allows 63 columns. A table that claims far more is not lined up.
const MAX_COLUMNS: usize = 1000;

/// How the versions of a table fit together.
pub enum Fit {
    /// The engine can merge them as they are.
    AsTheyAre,
    Reshaped(Box<Three<Element>>),
    /// One side changed the columns, and there is no telling where the cells of the other side's new rows belong.
    Never,
}

pub fn fit(tables: Three<&Element>) -> Fit {
    let Ok(outlines) = tables.map(|table| outline(table).ok_or(())).transpose() else {
        return Fit::AsTheyAre;
    };
    let Axes { rows, columns } = Axes::new(outlines);
    let has_changed_columns = |side: Side| {
        column_count(tables[side]) != column_count(tables.base)
            || columns.lines().any(|line| line.base.is_some() != line[side].is_some())
    };
    if !Side::BOTH.into_iter().any(has_changed_columns) {
        return Fit::AsTheyAre;
    }
    let is_certain = |axis: &Axis| !axis.is_ambiguous && axis.contested.is_empty();
    if is_certain(&rows) && is_certain(&columns) && tables.iter().all(|table| is_plain_grid(table)) {
        let leader = Side::BOTH.into_iter().find(|&side| has_changed_columns(side)).unwrap_or(Side::Ours);
        let cells = tables.map(|table| members(table, ROW).into_iter().map(Row::of).collect());
        let shape = Shape { tables, cells, rows, columns, leader };
        return Fit::Reshaped(Box::new(Three::from_fn(|role| shape.table(role))));
    }
    let has_own_rows = |side: Side| rows.lines().any(|line| line.base.is_none() && line[side].is_some());
    let is_doubtful = |side: Side| has_changed_columns(side) && has_own_rows(side.other());
    if Side::BOTH.into_iter().any(is_doubtful) { Fit::Never } else { Fit::AsTheyAre }
}

fn outline(table: &Element) -> Option<Outline> {
    let (mut rows, mut width) = (Runs::default(), column_count(table));
    for row in members(table, ROW) {
        let mut cells = Runs::default();
        for placed in placed_cells(row) {
            width = Some(width.max(placed.columns.end)).filter(|&width| width <= MAX_COLUMNS)?;
            // The columns that are skipped, or covered by the cell before, hold nothing.
            for _ in cells.len() as usize..placed.columns.start {
                cells.push(1, None);
            }
            cells.push(1, Some(placed.cell));
        }
        rows.push(1, cells);
    }
    let size = Size { rows: rows.len(), columns: u32::try_from(width).ok()? };
    Some(Outline::new(&rows, |cells| cells, |cell| value_of((*cell)?), Some(size)))
}

/// A cell is known by its words. All else in it, such as a picture, only counts as a change.
fn value_of(cell: &Element) -> Option<Value> {
    cell.all().find(|found| is_seen(found) || field_point(found).is_some())?;
    let blocks = cell.elements().filter(|block| !is_properties(&block.name) && !is_noise_element(block));
    let note = hash::of(Vec::from_iter(blocks.map(meaning)));
    Some(Value { hash: hash::of(text(cell)), kind: ValueKind::Plain, note: Some(note) })
}

/// Whether the table has one cell in each column of each row, and nothing else.
fn is_plain_grid(table: &Element) -> bool {
    let holds_only = |parent: &Element, name: &str| {
        parent
            .elements()
            .all(|child| child.name == name || is_properties(&child.name) || is_noise_element(child))
    };
    let is_plain = |row: &Element| {
        let cells = members(row, CELL);
        holds_only(row, CELL)
            && cells.len() == column_count(table)
            && cells.iter().all(|cell| vertical_merge(cell).is_none())
    };
    is_regular(table) && holds_only(table, ROW) && members(table, ROW).into_iter().all(is_plain)
}

struct Row<'a> {
    row: &'a Element,
    cells: Vec<&'a Element>,
}

impl<'a> Row<'a> {
    fn of(row: &'a Element) -> Row<'a> {
        Row { row, cells: members(row, CELL) }
    }
}

/// The position of a row or a column in each version that has it.
type Line = Three<Option<u32>>;

struct Shape<'a> {
    tables: Three<&'a Element>,
    cells: Three<Vec<Row<'a>>>,
    rows: Axis,
    columns: Axis,
    /// A new column changes the widths of the others. So every version gets the widths of this side, which changed
    /// the columns.
    leader: Side,
}

impl<'a> Shape<'a> {
    fn row(&self, role: Role, line: Line) -> Option<&Row<'a>> {
        self.cells[role].get(line[role]? as usize)
    }

    fn cell(&self, role: Role, row: Line, column: Line) -> Option<&'a Element> {
        self.row(role, row)?.cells.get(column[role]? as usize).copied()
    }

    fn leaders(&self) -> [Role; 2] {
        [self.leader.into(), self.leader.other().into()]
    }

    /// One version in the merged shape. What it lacks comes from the side that added it.
    fn table(&self, role: Role) -> Element {
        let sources = [role, Role::Ours, Role::Theirs];
        let mut table = shell(self.tables[role]);
        if let Some(grid) = table.child_mut("w:tblGrid") {
            grid.children = self.columns.lines().filter_map(|column| self.grid_column(column)).collect();
        }
        for (number, row) in self.rows.lines().enumerate() {
            let Some(model) = sources.into_iter().find_map(|source| self.row(source, row)) else { continue };
            let cells = self.columns.lines().map(|column| {
                let found = sources.into_iter().find_map(|source| self.cell(source, row, column));
                self.with_width(found.cloned().unwrap_or_else(|| empty_cell(model)), row, column)
            });
            table.children.push(shell(model.row).with(LINE, &number.to_string()).with_children(cells).into());
        }
        table
    }

    fn grid_column(&self, column: Line) -> Option<Node> {
        let of = |role: Role| self.tables[role].child("w:tblGrid")?.elements().nth(column[role]? as usize);
        Some(self.leaders().into_iter().find_map(of)?.clone().into())
    }

    fn with_width(&self, mut cell: Element, row: Line, column: Line) -> Element {
        let top = Line::from_fn(|_| Some(0));
        let model = self
            .leaders()
            .into_iter()
            .find_map(|role| self.cell(role, row, column).or(self.cell(role, top, column)));
        if let Some(properties) = cell.child_mut("w:tcPr") {
            properties.children.retain(|node| !node.is("w:tcW"));
            properties.children.extend(
                model.and_then(|model| model.child("w:tcPr")?.child("w:tcW")).cloned().map(Node::from),
            );
            sort_children(properties);
        }
        cell
    }
}

/// The cell where one side's new row crosses the other's new column. It looks like the first of its row.
fn empty_cell(row: &Row) -> Element {
    let first = row.cells.first();
    let format = first.and_then(|cell| cell.child(PARAGRAPH)?.child("w:pPr"));
    let properties = first.and_then(|cell| cell.child("w:tcPr"));
    Element::new(CELL)
        .with_children(properties.cloned())
        .with_children([Element::new(PARAGRAPH).with_children(format.cloned())])
}
