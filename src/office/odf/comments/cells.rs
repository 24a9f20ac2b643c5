//! Finds and edits the cells of a sheet by their position, in XML that repeats rows, columns and cells.

use std::ops::Range;

use crate::office::comment::digest;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS};
use crate::office::odf::cell::{CELL, FORMULA, VALUE_TYPE};
use crate::office::odf::grid::{COLUMN, COLUMNS_REPEATED, ROW, ROWS_REPEATED, TABLE, is_group};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::path::lineage;
use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;

pub const COVERED_CELL: &str = "table:covered-table-cell";

/// The row and the column count from 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub sheet: String,
    pub row: u32,
    pub column: u32,
}

/// What can be repeated.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Row,
    Column,
    Cell,
}

pub fn is_cell(element: &Element) -> bool {
    matches!(&*element.name, CELL | COVERED_CELL)
}

pub fn sheet_name(table: &Element) -> String {
    unescaped(table.get("table:name").unwrap_or_default()).into_owned()
}

pub fn sheets(tree: &Element) -> impl Iterator<Item = &Element> {
    tree.body().into_iter().flat_map(Element::elements).filter(|child| child.name == TABLE)
}

pub fn sheet_mut<'a>(tree: &'a mut Element, name: &str) -> Option<&'a mut Element> {
    tree.body_mut()?.elements_mut().find(|child| child.name == TABLE && sheet_name(child) == name)
}

impl Kind {
    fn includes(self, element: &Element) -> bool {
        match self {
            Kind::Row => element.name == ROW,
            Kind::Column => element.name == COLUMN,
            Kind::Cell => is_cell(element),
        }
    }

    fn repeat(self) -> &'static str {
        if self == Kind::Row { ROWS_REPEATED } else { COLUMNS_REPEATED }
    }

    fn with_count(self, mut element: Element, count: u32) -> Node {
        if count > 1 {
            element.set(self.repeat(), &count.to_string());
        } else {
            element.remove(self.repeat());
        }
        element.into()
    }

    /// How many of this kind the nodes stand for.
    pub fn count(self, nodes: &[Node]) -> u32 {
        let counts = nodes.iter().filter_map(Node::element).map(|element| match element {
            _ if self.includes(element) => element.count(self.repeat()),
            _ if is_group(element) => self.count(&element.children),
            _ => 0,
        });
        counts.fold(0, u32::saturating_add)
    }

    /// Makes an element start at this position.
    fn split(self, parent: &mut Element, mut position: u32) {
        for index in 0..parent.children.len() {
            let count = self.count(&parent.children[index..=index]);
            match parent.children[index].element_mut() {
                _ if position == 0 => return,
                Some(group) if position < count && is_group(group) => return self.split(group, position),
                Some(run) if position < count => {
                    let halves =
                        [position, count - position].map(|count| self.with_count(run.clone(), count));
                    parent.children.splice(index..=index, halves);
                    return;
                }
                _ => position -= count,
            }
        }
    }

    /// Adds empty ones, until there are so many.
    fn extend(self, parent: &mut Element, total: u32) {
        let limit = if self == Kind::Row { MAX_ROWS } else { MAX_COLUMNS };
        let missing = total.min(limit).saturating_sub(self.count(&parent.children));
        let empty = match self {
            _ if missing == 0 => return,
            Kind::Row => Element::new(ROW).with_children([Element::new(CELL)]),
            Kind::Column => Element::new(COLUMN),
            Kind::Cell => Element::new(CELL),
        };
        let nodes = &parent.children;
        let after_last = (0..nodes.len()).rfind(|&index| self.count(&nodes[index..=index]) > 0);
        let position = after_last.map_or(if self == Kind::Column { 0 } else { nodes.len() }, |last| last + 1);
        parent.children.insert(position, self.with_count(empty, missing));
    }

    /// Each element of this kind, with the positions that it stands for.
    pub fn all_mut(self, parent: &mut Element) -> Vec<(Range<u32>, &mut Element)> {
        let mut open: Vec<&mut Element> =
            parent.children.iter_mut().rev().filter_map(Node::element_mut).collect();
        let (mut all, mut start) = (Vec::new(), 0_u32);
        while let Some(element) = open.pop() {
            if self.includes(element) {
                let end = start.saturating_add(element.count(self.repeat()));
                all.push((start..end, element));
                start = end;
            } else if is_group(element) {
                open.extend(element.children.iter_mut().rev().filter_map(Node::element_mut));
            }
        }
        all
    }

    /// The elements that stand for exactly these positions. They are split off or added as needed.
    pub fn isolate(self, parent: &mut Element, range: Range<u32>) -> Vec<&mut Element> {
        self.extend(parent, range.end);
        self.split(parent, range.start);
        self.split(parent, range.end);
        let all = self.all_mut(parent).into_iter();
        all.filter(|(own, _)| range.contains(&own.start)).map(|(_, element)| element).collect()
    }

    /// Removes these positions, and the groups that are then empty.
    pub fn remove(self, parent: &mut Element, range: Range<u32>) {
        let end = range.end.min(self.count(&parent.children));
        for element in self.isolate(parent, range.start.min(end)..end) {
            *element = Element::default();
        }
        remove_emptied(parent);
    }
}

fn remove_emptied(parent: &mut Element) {
    parent.children.retain_mut(|node| match node.element_mut() {
        Some(group) if is_group(group) => {
            remove_emptied(group);
            group.elements().next().is_some()
        }
        Some(element) => !element.name.is_empty(),
        None => true,
    });
}

pub fn cell_mut(table: &mut Element, row: u32, column: u32) -> Option<&mut Element> {
    let row = Kind::Row.isolate(table, row..row.saturating_add(1)).pop()?;
    Kind::Cell.isolate(row, column..column.saturating_add(1)).pop()
}

/// The first cell of the sheet, row, column or cell that the path leads to or into.
pub fn position(tree: &Element, path: &[usize]) -> Option<Position> {
    let lineage = lineage(tree, path);
    let depth = lineage.iter().position(|element| element.name == TABLE)?;
    let mut position = Position { sheet: sheet_name(lineage[depth]), row: 0, column: 0 };
    for (pair, &index) in lineage[depth..].windows(2).zip(&path[depth..]) {
        let [parent, child] = pair else { break };
        let add = |kind: Kind, sum: &mut u32| {
            if kind.count(&parent.children[index..=index]) > 0 {
                *sum = sum.saturating_add(kind.count(&parent.children[..index]));
            }
        };
        add(Kind::Row, &mut position.row);
        add(Kind::Column, &mut position.column);
        add(Kind::Cell, &mut position.column);
        if is_cell(child) {
            break;
        }
    }
    Some(position)
}

/// A digest that changes when rows or columns are inserted or deleted before the last value of any sheet.
pub fn layout(tree: &Element) -> String {
    let extents = sheets(tree).map(|table| {
        let (mut rows, mut last_row, mut last_column) = (0_u32, 0, 0);
        for row in table.all().filter(|element| element.name == ROW) {
            rows = rows.saturating_add(row.count(ROWS_REPEATED));
            let has_value = |cell: &Element| cell.get(VALUE_TYPE).or(cell.get(FORMULA)).is_some();
            if let Some(last) = row.children.iter().rposition(|node| node.element().is_some_and(has_value)) {
                last_row = rows;
                last_column = last_column.max(Kind::Cell.count(&row.children[..=last]));
            }
        }
        format!("{} {last_row} {last_column}\n", sheet_name(table))
    });
    digest(&extents.collect::<String>())
}
