//! Merges a table on the grid: its rows and columns are lined up, and then each cell is merged by itself.
//! Every row of the result has one cell for each column.

use super::conflicts::{copies, taking};
use super::markup::{DrawingElement, words_of};
use super::meaning::substance;
use super::properties::{Rules, merge_slot};
use crate::hash::{self, Set};
use crate::office::grid::{Axes, Axis, Outline, Runs, Size, Value, ValueKind};
use crate::office::tree::{Element, Node};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// A cell with one of these is hidden by a merged cell.
const COVERED: [&str; 2] = ["hMerge", "vMerge"];
const SPANS: [&str; 2] = ["rowSpan", "gridSpan"];

/// The position of a row or a column in each version.
type Line = Three<Option<u32>>;

struct Table<'a> {
    element: &'a Element,
    columns: Vec<&'a Element>,
    /// Without their cells.
    rows: Vec<Element>,
    cells: Vec<Vec<&'a Element>>,
}

impl<'a> Table<'a> {
    /// `None` if the table is ragged, or has children that are not known.
    fn read(element: &'a Element) -> Option<Table<'a>> {
        let columns: Vec<&Element> = element.member("tblGrid")?.elements().collect();
        let mut table = Table { element, columns, rows: Vec::new(), cells: Vec::new() };
        for row in element.elements().filter(|child| !matches!(child.local(), "tblPr" | "tblGrid")) {
            let (cells, others): (Vec<_>, Vec<_>) = row.elements().partition(|child| child.local() == "tc");
            if row.local() != "tr" || cells.len() != table.columns.len() {
                return None;
            }
            table.rows.push(row.shell().with_children(copies(others)));
            table.cells.push(cells);
        }
        Some(table)
    }

    fn cell(&self, row: Option<u32>, column: Option<u32>) -> Option<&'a Element> {
        self.cells.get(row? as usize)?.get(column? as usize).copied()
    }

    /// Lines are known by their words. The look of a cell only counts as a change.
    fn outline(&self) -> Outline {
        let rows = one_by_one(self.cells.iter().map(|row| one_by_one(row.iter().copied())));
        let value_of = |cell: &&Element| {
            let words = words_of(cell);
            (!words.is_empty()).then(|| Value {
                hash: hash::of(words),
                kind: ValueKind::Plain,
                note: substance(cell),
            })
        };
        let size = Size { rows: rows.len(), columns: rows.last().map_or(0, Runs::len) };
        Outline::new(&rows, |row| row, value_of, Some(size))
    }

    fn words_of_lines(&self) -> WordsOfLines {
        let words = |cells: Vec<&Element>| {
            Features::from(Vec::from_iter(
                cells.into_iter().map(words_of).filter(|words| !words.is_empty()).map(hash::of),
            ))
        };
        let column = |index: usize| self.cells.iter().filter_map(|row| row.get(index).copied()).collect();
        WordsOfLines {
            rows: self.cells.iter().cloned().map(words).collect(),
            columns: (0..self.columns.len()).map(column).map(words).collect(),
        }
    }

    /// The words of the cells that merged cells hide. `None` if those are not exactly the cells that say so.
    fn hidden_words(&self) -> Option<Set<String>> {
        let (mut covered, mut hidden) = (Set::default(), Set::default());
        for (row, cells) in self.cells.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                let is_covered = COVERED.iter().any(|name| matches!(cell.get(name), Some("1" | "true")));
                if is_covered != covered.contains(&(row, column)) {
                    return None;
                }
                if is_covered {
                    hidden.extend(Some(words_of(cell)).filter(|words| !words.is_empty()));
                    continue;
                }
                let [height, width] = SPANS.map(|name| cell.count(name) as usize);
                let fits = height <= self.cells.len() - row && width <= cells.len() - column;
                let mut area =
                    (0..height).flat_map(|down| (0..width).map(move |right| (row + down, column + right)));
                if !fits || !area.all(|position| covered.insert(position)) {
                    return None;
                }
            }
        }
        Some(hidden)
    }
}

struct WordsOfLines {
    rows: Vec<Features>,
    columns: Vec<Features>,
}

/// The grid takes a moved line for a deleted one and a new one. If the other side deleted the line or moved it too,
/// it would come back, or be there twice.
fn is_moved_and_removed(axis: &Axis, lines: Three<&Vec<Features>>) -> bool {
    let kept: Set<u32> = axis.lines().filter_map(|line| line.base).collect();
    let gone = Vec::from_iter((0..).zip(lines.base).filter(|(index, _)| !kept.contains(index)));
    let is_same = |a: &Features, b: &Features| a.containment(b) == 100;
    let added_by = |side: Side| {
        let added = axis.lines().filter(move |line| line.base.is_none() && line[side.other()].is_none());
        Vec::from_iter(added.filter_map(|line| lines[side].get(line[side]? as usize)))
    };
    let added = Side::BOTH.map(added_by);
    gone.into_iter().any(|(_, old)| {
        let is_moved = |side: Side| added[side as usize].iter().any(|new| is_same(old, new));
        let is_left = |side: Side| !is_moved(side) && lines[side].iter().any(|own| is_same(old, own));
        Side::BOTH.into_iter().any(|side| is_moved(side) && !is_left(side.other()))
    })
}

fn one_by_one<T>(items: impl Iterator<Item = T>) -> Runs<T> {
    let mut runs = Runs::default();
    for item in items {
        runs.push(1, item);
    }
    runs
}

/// The merged table, or a conflict in its place. `None` if the tables can only be taken as wholes.
pub fn merge(versions: Three<&Element>, rules: Rules) -> Option<Node> {
    let tables = versions.map(|version| Table::read(version).ok_or(())).transpose().ok()?;
    let Axes { rows, columns } = Axes::new(tables.each_ref().map(Table::outline));
    if [&rows, &columns].iter().any(|axis| axis.is_ambiguous || !axis.doubts.conflicts.is_empty()) {
        return None;
    }
    let lines = tables.each_ref().map(Table::words_of_lines);
    if is_moved_and_removed(&rows, lines.each_ref().map(|lines| &lines.rows))
        || is_moved_and_removed(&columns, lines.each_ref().map(|lines| &lines.columns))
    {
        return None;
    }
    let merger = Merger { tables, rules };
    let table_for = |role: Role| merger.table(&lines_for(role, &rows), &lines_for(role, &columns));
    let merged = if rows.contested.is_empty() && columns.contested.is_empty() {
        table_for(Role::Ours)
    } else {
        Element::content_conflict(Three::from_fn(|role| vec![table_for(role).into()]))
    };
    let holder = Element::default().with_children([merged]);
    let is_sound = Side::BOTH
        .into_iter()
        .all(|side| taking(side.into(), &holder).elements().all(|table| merger.is_sound(table)));
    holder.children.into_iter().next().filter(|_| is_sound)
}

/// A line that one side deleted and the other changed is there only for the versions that have it.
fn lines_for(role: Role, axis: &Axis) -> Vec<Line> {
    axis.lines().filter(|line| line.base.is_none() || line[role].is_some()).collect()
}

struct Merger<'a> {
    tables: Three<Table<'a>>,
    rules: Rules<'a>,
}

impl Merger<'_> {
    fn table(&self, rows: &[Line], columns: &[Line]) -> Element {
        let own = self.tables.ours.element;
        let looks = self.tables.each_ref().map(|table| table.element.member("tblPr").into_iter().collect());
        let grid = own.member("tblGrid").map(Element::shell).unwrap_or_default();
        let mut table = own.shell().with_children(merge_slot(&looks, self.rules));
        table
            .children
            .push(grid.with_children(columns.iter().flat_map(|&column| self.column(column))).into());
        for &row in rows {
            let tags = Three::from_fn(|role| self.tables[role].rows.get(row[role]? as usize));
            let mut merged = self.merge_present(tags);
            if let Some(tag) = merged.first_mut().and_then(Node::element_mut) {
                tag.children.splice(..0, columns.iter().flat_map(|&column| self.cell(row, column)));
            }
            table.children.extend(merged);
        }
        table
    }

    fn column(&self, column: Line) -> Vec<Node> {
        let versions = Three::from_fn(|role| self.tables[role].columns.get(column[role]? as usize).copied());
        // A new column changes the widths of the others, which is no cause for a conflict.
        let has_new_count = |side: Side| self.tables[side].columns.len() != self.tables.base.columns.len();
        let merged = self.merge_present(versions);
        match Side::BOTH.into_iter().find(|&side| has_new_count(side)) {
            Some(side) => taking(side.into(), &Element::default().with_children(merged)).children,
            None => merged,
        }
    }

    fn cell(&self, row: Line, column: Line) -> Vec<Node> {
        let versions = Three::from_fn(|role| self.tables[role].cell(row[role], column[role]));
        if versions.iter().any(Option::is_some) {
            return self.merge_present(versions);
        }
        // One side's new row crosses the other's new column here.
        let neighbour = Role::ALL.into_iter().find_map(|role| self.tables[role].cell(row[role], Some(0)));
        vec![empty_cell_like(neighbour).into()]
    }

    /// A side that lacks the element has no say in it: whether it stays was decided for its whole line.
    fn merge_present(&self, versions: Three<Option<&Element>>) -> Vec<Node> {
        let Three { base, ours, theirs } = versions;
        let filled = Three { base, ours: ours.or(theirs).or(base), theirs: theirs.or(ours).or(base) };
        merge_slot(&filled.map(|version| version.into_iter().collect()), self.rules)
    }

    /// Whether the table has cells, its merged cells fit together, and these hide no words that both sides show.
    fn is_sound(&self, merged: &Element) -> bool {
        let Some(table) = Table::read(merged).filter(|table| table.cell(Some(0), Some(0)).is_some()) else {
            return false;
        };
        let hidden_before: Set<String> =
            self.tables.iter().filter_map(Table::hidden_words).flatten().collect();
        table.hidden_words().is_some_and(|hidden| hidden.is_subset(&hidden_before))
    }
}

fn empty_cell_like(model: Option<&Element>) -> Element {
    let text = Element::new("a:txBody").with_children(["a:bodyPr", "a:lstStyle", "a:p"].map(Element::new));
    Element::new("a:tc")
        .with_children([text])
        .with_children(model.and_then(|model| model.member("tcPr")).cloned())
}
