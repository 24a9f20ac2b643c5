//! Takes the rows and columns out of a `table:table` as runs, and writes them back. A row that is repeated a
//! million times stays one run.

use std::rc::Rc;

use super::cell::{CELL, outline_value, value_of};
use super::markup::OdfElement;
use crate::office::grid::{Area, Counted, Direction, Outline, Runs, Size, fold_equal_where};
use crate::office::tree::{Element, Node};

pub const TABLE: &str = "table:table";
pub const ROW: &str = "table:table-row";
pub const COLUMN: &str = "table:table-column";
pub const ROWS_REPEATED: &str = "table:number-rows-repeated";
pub const COLUMNS_REPEATED: &str = "table:number-columns-repeated";
pub const STYLE: &str = "table:style-name";
/// On a row or column: the style of its cells that name none.
pub const DEFAULT_STYLE: &str = "table:default-cell-style-name";

/// A row without its cells, or a column.
#[derive(Clone, PartialEq)]
pub struct Line {
    pub tag: Element,
    /// The groups that the line lies in, outermost first.
    pub groups: Rc<[Group]>,
}

/// An element around some rows or columns, such as the header rows.
#[derive(Clone, PartialEq)]
pub struct Group {
    tag: Element,
    /// It alternates among sibling groups, so that two equal ones in a row are not written back as one.
    is_odd: bool,
}

#[derive(Clone)]
pub struct Row {
    pub line: Line,
    pub cells: Runs<Element>,
    /// `None` unless the file is indented. Neighbouring rows share it.
    pub indentation: Option<Rc<Indentation>>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Indentation {
    before_cell: Option<Node>,
    before_end_tag: Option<Node>,
}

#[derive(Clone, Default)]
pub struct Grid {
    pub columns: Runs<Line>,
    pub rows: Runs<Row>,
    /// The white space before each row and column, in an indented file.
    pub indentation: Option<Node>,
}

pub struct TakenGrid {
    pub grid: Grid,
    /// Where the grid stood among the children of its table.
    pub position: usize,
}

pub fn is_group(element: &Element) -> bool {
    matches!(
        &*element.name,
        "table:table-rows"
            | "table:table-header-rows"
            | "table:table-row-group"
            | "table:table-columns"
            | "table:table-header-columns"
            | "table:table-column-group"
    )
}

fn is_grid_part(node: &Node) -> bool {
    node.is(ROW) || node.is(COLUMN) || node.element().is_some_and(is_group)
}

/// Removes the attribute that repeats the element, and returns its count.
fn take_count(element: &mut Element, attribute: &str) -> u32 {
    let count = element.count(attribute);
    element.remove(attribute);
    count
}

fn if_blank(node: Option<&Node>) -> Option<Node> {
    node.filter(|node| node.is_blank()).cloned()
}

impl Grid {
    /// Leaves the table as it is.
    pub fn of(table: &Element) -> Grid {
        Grid::take(&mut table.clone()).grid
    }

    pub fn take(table: &mut Element) -> TakenGrid {
        let first = table.children.iter().position(is_grid_part).unwrap_or(table.children.len());
        let end = table.children.iter().rposition(is_grid_part).map_or(first, |last| last + 1);
        let mut grid = Grid { indentation: if_blank(table.children[..first].last()), ..Grid::default() };
        let nodes: Vec<Node> = table.children.drain(first..end).collect();
        table.children.shrink_to_fit();
        grid.add_lines(nodes, &Rc::from([]));
        TakenGrid { grid, position: first }
    }

    fn add_lines(&mut self, nodes: Vec<Node>, groups: &Rc<[Group]>) {
        let mut is_odd = false;
        for node in nodes {
            let Node::Element(mut tag) = node else { continue };
            let children = std::mem::take(&mut tag.children);
            if is_group(&tag) {
                is_odd = !is_odd;
                self.add_lines(children, &groups.iter().cloned().chain([Group { tag, is_odd }]).collect());
            } else if tag.name == ROW {
                let count = take_count(&mut tag, ROWS_REPEATED);
                let indentation = self.indentation_of(&children);
                let line = Line { tag, groups: groups.clone() };
                self.rows.push(count, Row { line, cells: cell_runs(children), indentation });
            } else {
                let count = take_count(&mut tag, COLUMNS_REPEATED);
                self.columns.push(count, Line { tag, groups: groups.clone() });
            }
        }
    }

    /// The indentation of the next row, which has these children.
    fn indentation_of(&self, children: &[Node]) -> Option<Rc<Indentation>> {
        let own = Indentation {
            before_cell: if_blank(children.first()),
            before_end_tag: if_blank(children.last()),
        };
        if own == Indentation::default() {
            return None;
        }
        let previous = self.rows.last().and_then(|row| row.indentation.clone());
        Some(previous.filter(|previous| **previous == own).unwrap_or_else(|| own.into()))
    }

    /// For a sheet, which goes on without end.
    pub fn sheet_outline(&self) -> Outline {
        Outline::new(&self.rows, |row| &row.cells, outline_value, None)
    }

    /// For a table in a text or on a slide.
    pub fn table_outline(&self) -> Outline {
        let size = Size { rows: self.rows.len(), columns: self.columns.len() };
        Outline::new(&self.rows, |row| &row.cells, value_of, Some(size))
    }

    /// The nodes to put where the grid was taken out. Equal neighbours become one repeated element.
    pub fn into_nodes(self) -> Vec<Node> {
        let rows = self.rows.into_counted().into_iter();
        let rows = rows.map(|Counted { count, item }| Counted { count, item: item.into_line() }).collect();
        let lines = repeated_lines(self.columns.into_counted(), COLUMNS_REPEATED)
            .chain(repeated_lines(rows, ROWS_REPEATED));
        let mut nodes = grouped(lines.collect(), 0, &self.indentation);
        // The table has kept the indentation before its first column.
        if self.indentation.is_some() && !nodes.is_empty() {
            nodes.remove(0);
        }
        nodes
    }
}

/// Reaching single lines and cells.
impl Grid {
    pub fn line(&self, direction: Direction, position: u32) -> Option<&Line> {
        match direction {
            Direction::Row => self.rows.get(position).map(|row| &row.line),
            Direction::Column => self.columns.get(position),
        }
    }

    /// Cuts the line out of its run, so that it can be changed alone.
    pub fn line_mut(&mut self, direction: Direction, position: u32) -> Option<&mut Line> {
        let one = position..position + 1;
        match direction {
            Direction::Row => self.rows.isolate(one, Row::empty).next().map(|row| &mut row.line),
            Direction::Column => self.columns.isolate(one, || Line::plain(COLUMN)).next(),
        }
    }

    /// The cells in the area. A repeated one comes once.
    pub fn cells(&self, area: Area) -> impl Iterator<Item = &Element> {
        self.rows
            .within(area.rows())
            .flat_map(move |row| row.item.cells.within(area.columns()))
            .map(|cell| cell.item)
    }

    /// Cuts the area's cells out of their runs, so that they can be changed alone. The grid grows if it must.
    pub fn cells_mut(&mut self, area: Area) -> impl Iterator<Item = &mut Element> {
        let rows = self.rows.isolate(area.rows(), Row::empty);
        rows.flat_map(move |row| row.cells.isolate(area.columns(), || Element::new(CELL)))
    }
}

impl Line {
    fn plain(name: &str) -> Line {
        Line { tag: Element::new(name), groups: [].into() }
    }

    /// The line's groups in a user's words.
    pub fn grouping(&self) -> String {
        let words = self.groups.iter().map(|group| match group.tag.get("table:display") {
            _ if group.tag.name.contains("header") => "repeated on each page",
            Some("false") => "in a closed group",
            _ => "in a group",
        });
        if self.groups.is_empty() { "in no group".to_owned() } else { words.collect::<Vec<_>>().join(", ") }
    }
}

impl Row {
    fn empty() -> Row {
        let mut cells = Runs::default();
        cells.push(1, Element::new(CELL));
        Row { line: Line::plain(ROW), cells, indentation: None }
    }

    /// The row's line, with the cells inside its tag.
    fn into_line(self) -> Line {
        let Row { mut line, cells, indentation } = self;
        let Indentation { before_cell, before_end_tag } =
            indentation.map(Rc::unwrap_or_clone).unwrap_or_default();
        let cells = fold_equal_where(cells.into_counted(), may_repeat);
        line.tag.children.reserve_exact(cells.len());
        for Counted { count, item } in cells {
            line.tag.children.extend(before_cell.clone());
            line.tag.children.push(repeated(item, COLUMNS_REPEATED, count).into());
        }
        line.tag.children.extend(before_end_tag);
        line
    }
}

/// A comment is about one cell, so a cell or row that has one is written out by itself.
fn may_repeat(element: &Element) -> bool {
    !element.all().any(Element::is_annotation)
}

fn cell_runs(children: Vec<Node>) -> Runs<Element> {
    let mut cells = Runs::with_capacity(children.iter().filter_map(Node::element).count());
    for node in children {
        if let Node::Element(mut cell) = node {
            cells.push(take_count(&mut cell, COLUMNS_REPEATED), cell);
        }
    }
    cells
}

fn repeated_lines(lines: Vec<Counted<Line>>, attribute: &str) -> impl Iterator<Item = Line> {
    let with_count =
        |Counted { count, item }: Counted<Line>| Line { tag: repeated(item.tag, attribute, count), ..item };
    fold_equal_where(lines, |line| may_repeat(&line.tag)).into_iter().map(with_count)
}

fn repeated(mut element: Element, attribute: &str, count: u32) -> Element {
    if count > 1 {
        // LibreOffice writes the count straight after the style.
        let style = element.remove(STYLE);
        element.set_first(attribute, &count.to_string());
        if let Some(style) = style {
            element.set_first(STYLE, &style);
        }
    }
    element
}

/// Wraps the lines in their groups. The outer `depth` groups are around them already.
fn grouped(lines: Vec<Line>, depth: usize, indentation: &Option<Node>) -> Vec<Node> {
    let mut nodes = Vec::new();
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        nodes.extend(indentation.clone());
        let Some(group) = line.groups.get(depth).cloned() else {
            nodes.push(line.tag.into());
            continue;
        };
        let mut members = vec![line];
        while let Some(next) = lines.next_if(|next| next.groups.get(depth) == Some(&group)) {
            members.push(next);
        }
        let inner = grouped(members, depth + 1, indentation);
        nodes.push(group.tag.with_children(inner).with_children(indentation.clone()).into());
    }
    nodes
}
