//! A table as runs of equal rows and cells. A million repeated rows stay one run.

use std::ops::Range;
use std::rc::Rc;

use super::axis::{Axis, Band, Lines};
use super::references::without_references;
use super::tree::{Element, Node};
use crate::hash;
use crate::sides::Three;

pub const ROWS_REPEATED: &str = "table:number-rows-repeated";
pub const COLUMNS_REPEATED: &str = "table:number-columns-repeated";
/// The size of a sheet in LibreOffice and Excel.
pub const MAX_ROWS: u32 = 1 << 20;
pub const MAX_COLUMNS: u32 = 1 << 14;
/// A repeated value is looked at in this many of its rows and columns; the rest add nothing to tell lines apart.
const MAX_REPEATS_SEEN: u32 = 64;

/// Each item with the position at which its run ends.
pub struct Runs<T>(pub Vec<(u32, T)>);

impl<T> Default for Runs<T> {
    fn default() -> Self {
        Runs(Vec::new())
    }
}

impl<T> Runs<T> {
    pub fn len(&self) -> u32 {
        self.0.last().map_or(0, |run| run.0)
    }

    pub fn push(&mut self, count: u32, item: T) {
        self.0.push((self.len().saturating_add(count).min(2 * MAX_ROWS), item));
    }

    /// The item at a position, and for how many positions it goes on.
    pub fn at(&self, position: u32) -> (Option<&T>, u32) {
        self.0
            .get(self.0.partition_point(|run| run.0 <= position))
            .map_or((None, u32::MAX), |run| (Some(&run.1), run.0 - position))
    }

    /// (start, count, item)
    pub fn iter(&self) -> impl Iterator<Item = (u32, u32, &T)> {
        self.0.iter().scan(0, |start, (end, item)| Some((*start, end - std::mem::replace(start, *end), item)))
    }
}

/// A row or column without its cells, and the groups that it lies in, outermost first.
#[derive(Clone, PartialEq)]
pub struct Line {
    pub tag: Element,
    pub groups: Rc<[(usize, Element)]>,
}

pub struct Row {
    pub line: Line,
    pub cells: Runs<Element>,
    /// The white space of a flat file before a cell, and before the row's end tag.
    pub spacing: Option<Rc<[Option<Node>; 2]>>,
}

#[derive(Default)]
pub struct Grid {
    pub columns: Runs<Line>,
    pub rows: Runs<Row>,
    /// The white space of a flat file before a row.
    pub lead: Option<Node>,
}

fn is_group(element: &Element) -> bool {
    let kinds = [
        "table-rows",
        "table-header-rows",
        "table-row-group",
        "table-columns",
        "table-header-columns",
        "table-column-group",
    ];
    element.name.strip_prefix("table:").is_some_and(|name| kinds.contains(&name))
}

fn is_grid_part(node: &Node) -> bool {
    node.is("table:table-row") || node.is("table:table-column") || node.element().is_some_and(is_group)
}

/// What identifies a cell's content wherever it stands; `None` if it has none.
pub fn value_of(cell: &Element) -> Option<u64> {
    if let Some(formula) = cell.get("table:formula") {
        return Some(hash::of(without_references(formula)));
    }
    let stored = cell.attributes().find(|found| found.0.starts_with("office:") && found.0.ends_with("value"));
    let text = stored.map_or_else(|| cell.text().trim().to_owned(), |found| found.1.to_owned());
    let objects: Vec<&str> = cell.all().filter_map(|inner| inner.get("xlink:href")).collect();
    let note = cell.child("office:annotation").filter(|_| text.is_empty()).map(Element::text);
    (!text.is_empty() || !objects.is_empty() || note.is_some()).then(|| hash::of((text, objects, note)))
}

impl Grid {
    /// Takes the rows and columns out of the table, and returns where they stood.
    pub fn take(table: &mut Element) -> (Grid, usize) {
        let first = table.children.iter().position(is_grid_part).unwrap_or(table.children.len());
        let end = table.children.iter().rposition(is_grid_part).map_or(first, |last| last + 1);
        let mut grid = Grid {
            lead: first.checked_sub(1).map(|before| table.children[before].clone()).filter(Node::is_blank),
            ..Grid::default()
        };
        let nodes: Vec<Node> = table.children.drain(first..end).collect();
        table.children.shrink_to_fit();
        grid.add(nodes, &Rc::from([]));
        (grid, first)
    }

    fn add(&mut self, nodes: Vec<Node>, groups: &Rc<[(usize, Element)]>) {
        let mut seen = 0;
        for node in nodes {
            let Node::Element(mut tag) = node else { continue };
            let children = std::mem::take(&mut tag.children);
            if is_group(&tag) {
                // The count's parity keeps two groups apart that follow each other.
                seen += 1;
                self.add(children, &groups.iter().cloned().chain([(seen % 2, tag)]).collect());
                continue;
            }
            let repeat = if tag.name == "table:table-row" { ROWS_REPEATED } else { COLUMNS_REPEATED };
            let count = tag.count(repeat);
            tag.take(repeat);
            let line = Line { tag, groups: groups.clone() };
            if repeat == COLUMNS_REPEATED {
                self.columns.push(count, line);
                continue;
            }
            let spacing =
                [children.first(), children.last()].map(|node| node.filter(|node| node.is_blank()).cloned());
            let spacing = Some(spacing).filter(|spacing| spacing.iter().any(Option::is_some));
            let last = self.rows.0.last().and_then(|run| run.1.spacing.clone());
            let spacing = spacing
                .map(|spacing| last.filter(|last| **last == spacing).unwrap_or_else(|| spacing.into()));
            let mut cells = Runs(Vec::with_capacity(children.iter().filter_map(Node::element).count()));
            for node in children {
                let Node::Element(mut cell) = node else { continue };
                let count = cell.count(COLUMNS_REPEATED);
                cell.take(COLUMNS_REPEATED);
                cells.push(count, cell);
            }
            self.rows.push(count, Row { line, cells, spacing });
        }
    }

    /// Its rows and its columns. A Writer table is `finite`.
    fn lines(&self, finite: bool) -> [Lines; 2] {
        let (mut rows, mut columns) = (Vec::new(), std::collections::BTreeMap::<u32, Vec<u64>>::new());
        for (start, count, row) in self.rows.iter() {
            let cells =
                row.cells.iter().filter_map(|(start, count, cell)| Some((start, count, value_of(cell)?)));
            let values: Vec<(u32, u64)> = cells
                .flat_map(|(start, count, value)| {
                    (start..start + count.min(MAX_REPEATS_SEEN)).map(move |column| (column, value))
                })
                .collect();
            for position in (start..start + count.min(MAX_REPEATS_SEEN)).filter(|_| !values.is_empty()) {
                rows.push((position, values.iter().map(|cell| cell.1).collect()));
                values.iter().for_each(|&(column, value)| columns.entry(column).or_default().push(value));
            }
        }
        [
            Lines { filled: rows, length: finite.then(|| self.rows.len()) },
            Lines { filled: columns.into_iter().collect(), length: finite.then(|| self.columns.len()) },
        ]
    }

    /// Equal neighbours are folded into one repeated element.
    pub fn nodes(self) -> Vec<Node> {
        let mut lines: Vec<(u32, &str, Line)> =
            self.columns.iter().map(|(_, count, line)| (count, COLUMNS_REPEATED, line.clone())).collect();
        let counts: Vec<u32> = self.rows.iter().map(|run| run.1).collect();
        for (count, (_, Row { mut line, cells, spacing })) in counts.into_iter().zip(self.rows.0) {
            let [lead, closing] = spacing.map(Rc::unwrap_or_clone).unwrap_or_default();
            line.tag.children.reserve_exact(cells.0.len());
            let counts: Vec<u32> = cells.iter().map(|run| run.1).collect();
            for (count, cell) in
                folded(counts.into_iter().zip(cells.0.into_iter().map(|run| run.1)).collect())
            {
                line.tag
                    .children
                    .extend(lead.iter().cloned().chain([repeated(cell, COLUMNS_REPEATED, count).into()]));
            }
            line.tag.children.extend(closing);
            lines.push((count, ROWS_REPEATED, line));
        }
        let lines =
            folded(lines.into_iter().map(|(count, attribute, line)| (count, (attribute, line))).collect());
        let lines = lines
            .into_iter()
            .map(|(count, (attribute, line))| Line { tag: repeated(line.tag, attribute, count), ..line });
        let mut nodes = grouped(lines.collect(), 0, &self.lead);
        // The table still has the space before its first column.
        nodes.drain(..usize::from(self.lead.is_some() && !nodes.is_empty()));
        nodes
    }
}

/// The rows and the columns of one table in three versions.
pub fn axes(grids: Three<&Grid>, finite: bool) -> [Axis; 2] {
    let mut lines = grids.map(|grid| grid.lines(finite));
    [0, 1].map(|direction| Axis::new(&Three::from_fn(|role| std::mem::take(&mut lines[role][direction]))))
}

fn folded<T: PartialEq>(mut runs: Vec<(u32, T)>) -> Vec<(u32, T)> {
    runs.dedup_by(|next, run| {
        run.0 += if next.1 == run.1 { next.0 } else { 0 };
        next.1 == run.1
    });
    runs
}

pub fn repeated(mut element: Element, attribute: &str, count: u32) -> Element {
    if count > 1 {
        // LibreOffice writes it straight after the style.
        let style = element.take("table:style-name");
        element.set_first(attribute, &count.to_string());
        style.iter().for_each(|style| element.set_first("table:style-name", style));
    }
    element
}

fn grouped(lines: Vec<Line>, depth: usize, lead: &Option<Node>) -> Vec<Node> {
    let (mut nodes, mut lines) = (Vec::new(), lines.into_iter().peekable());
    while let Some(line) = lines.next() {
        nodes.extend(lead.clone());
        let Some(group) = line.groups.get(depth).cloned() else {
            nodes.push(line.tag.into());
            continue;
        };
        let members = [line]
            .into_iter()
            .chain(std::iter::from_fn(|| lines.next_if(|next| next.groups.get(depth) == Some(&group))));
        let inner = grouped(members.collect(), depth + 1, lead);
        nodes.push(group.1.holding(inner).holding(lead.clone()).into());
    }
    nodes
}

/// Walks the merged axis in stretches over which no version's run changes. `extent` gives, for a version's
/// position, how far its run goes on, or `u32::MAX` past its end. `visit` gets the band's index.
pub fn stretches(
    axis: &Axis,
    limit: u32,
    extent: impl Fn(crate::sides::Role, u32) -> u32,
    mut visit: impl FnMut(usize, Band),
) {
    let mut total = 0;
    for (index, band) in axis.bands.iter().enumerate() {
        let mut done = 0;
        while done < band.len && total < limit {
            let start = band.start.map(|start| start.map(|start| start + done));
            let run = Three::from_fn(|role| start[role].map_or(u32::MAX, |position| extent(role, position)))
                .iter()
                .copied()
                .min()
                .unwrap_or(u32::MAX);
            if run == u32::MAX && index + 1 == axis.bands.len() {
                return;
            }
            let len = run.min(band.len - done).min(limit - total);
            visit(index, Band { len, start });
            (done, total) = (done + len, total + len);
        }
    }
}

/// Whether, in every table, merged cells cover exactly their area.
pub fn are_whole(tree: &Element) -> bool {
    let finite = tree.body().is_some_and(|body| body.name != "office:spreadsheet");
    tree.all().filter(|table| table.name == "table:table").all(|table| has_sound_shape(table, finite))
}

fn rows_of(table: &Element) -> Vec<&Element> {
    let inner = |child| if is_group(child) { rows_of(child) } else { vec![child] };
    table.elements().flat_map(inner).filter(|row| row.name == "table:table-row").collect()
}

fn has_sound_shape(table: &Element, finite: bool) -> bool {
    // Each merged cell as its columns, and the first row below it.
    let mut spans: Vec<(Range<u32>, u32)> = Vec::new();
    let (mut number, mut widths) = (0u32, Vec::new());
    for row in rows_of(table) {
        let below = number.saturating_add(row.count(ROWS_REPEATED));
        spans.retain(|span| span.1 > number);
        let mut column = 0u32;
        let mut owed: u64 = spans.iter().map(|span| u64::from(span.0.end - span.0.start)).sum();
        for cell in row.elements() {
            let columns = column..column.saturating_add(cell.count(COLUMNS_REPEATED));
            let (wide, tall) =
                (cell.count("table:number-columns-spanned"), cell.count("table:number-rows-spanned"));
            let shared = |span: &(Range<u32>, u32)| {
                span.0.end.min(columns.end).saturating_sub(span.0.start.max(columns.start))
            };
            let hidden: u32 =
                spans.iter().filter(|span| span.1 >= below).map(shared).fold(0, u32::saturating_add);
            if hidden != if cell.name == "table:covered-table-cell" { columns.end - columns.start } else { 0 }
            {
                return false;
            }
            owed = owed.saturating_sub(hidden.into());
            if wide > 1 || tall > 1 {
                spans.push((column..columns.end.saturating_add(wide - 1), below.saturating_add(tall - 1)));
                owed += u64::from(wide - 1);
            }
            column = columns.end;
        }
        if owed > 0 {
            return false;
        }
        widths.push(column);
        number = below;
    }
    !finite || widths.windows(2).all(|pair| pair[0] == pair[1])
}
