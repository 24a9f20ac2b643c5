//! Reads the rows and columns of a sheet.

use std::sync::Arc;

use super::{Cell, Formula, Line, Literal, Row, Value};
use crate::hash::Map;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS, Position, Runs};
use crate::office::ooxml::excel::formula::{copied, position_of};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::obstacle::Obstacle;
use crate::office::ooxml::excel::text::text_element;
use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;
use crate::xml::{Document, NodeId, Span};

/// A shared formula stands once in the file and is written out for each cell, so a small file could fill the
/// memory. This allows a million cells of 500 characters each.
const MAX_SHARED_FORMULA_BYTES: usize = 1 << 29;
/// Inline strings nest four levels. Nothing in a cell needs many more.
const MAX_DEPTH_IN_CELL: usize = 16;

pub struct TakenRows {
    pub rows: Runs<Row>,
    /// The XML of the sheet with an empty `sheetData`.
    pub rest: String,
}

fn sheet_data(document: &Document) -> Option<NodeId> {
    document.child_elements(document.root()?).find(|&child| document.local_name(child) == "sheetData")
}

/// The content of `sheetData`, with the results of its formulas.
pub fn stored_rows(document: &Document) -> &str {
    sheet_data(document).map_or("", |data| document.slice(document.content(data)))
}

pub fn take_rows(document: &Document) -> Result<TakenRows, Obstacle> {
    let Some(data) = sheet_data(document) else {
        return Ok(TakenRows { rows: Runs::default(), rest: document.text().to_owned() });
    };
    let mut reader = Reader {
        document,
        tags: Map::default(),
        shared: shared_formulas(document, data),
        shared_bytes: 0,
        array_ends: Vec::new(),
    };
    let mut rows = Runs::default();
    for node in document.child_elements(data) {
        let number = document.attribute(node, "r").map(|number| number.parse::<u32>().ok()?.checked_sub(1));
        let row = number.unwrap_or(Some(rows.len())).filter(|&row| row < MAX_ROWS);
        let row = row.ok_or(Obstacle::CellsOutOfOrder)?;
        push_at(&mut rows, row, 1, reader.row(node, row)?)?;
    }
    let content = document.content(data);
    let after = Span::new(content.end, document.text().len() as u32);
    Ok(TakenRows {
        rows,
        rest: [document.slice(Span::new(0, content.start)), document.slice(after)].concat(),
    })
}

pub fn read_columns(lists: &[Element]) -> Result<Runs<Line>, Obstacle> {
    let mut tags: Vec<&Element> = lists.iter().flat_map(Element::elements).collect();
    tags.sort_by_key(|tag| tag.number("min"));
    let mut columns = Runs::default();
    for tag in tags {
        let first = tag.number("min").unwrap_or(1).saturating_sub(1).max(columns.len());
        let end = tag.number("max").unwrap_or(0).min(MAX_COLUMNS);
        let mut rest = tag.clone();
        rest.remove_attributes(|name, _| matches!(name, "min" | "max" | "style"));
        if first < end {
            push_at(
                &mut columns,
                first,
                end - first,
                Line { tag: Some(rest.into()), style: tag.number("style") },
            )?;
        }
    }
    Ok(columns)
}

fn push_at<T: Default>(runs: &mut Runs<T>, position: u32, count: u32, item: T) -> Result<(), Obstacle> {
    let gap = position.checked_sub(runs.len()).ok_or(Obstacle::CellsOutOfOrder)?;
    if gap > 0 {
        runs.push(gap, T::default());
    }
    runs.push(count, item);
    Ok(())
}

struct SharedFormula {
    text: String,
    /// The cell that it is written for.
    cell: Position,
}

/// By their `si`. They are collected first, because the text need not stand in the first of the cells.
fn shared_formulas(document: &Document, data: NodeId) -> Map<&str, SharedFormula> {
    let shared = |node: NodeId| {
        let cell =
            document.attribute(document.parent(node), "r").or_else(|| document.attribute(node, "ref"))?;
        let cell = position_of(cell.split(':').next()?)?;
        Some((document.attribute(node, "si")?, SharedFormula { text: text_of(document, node), cell }))
    };
    let is_formula = |&node: &NodeId| document.has_text(node) && document.local_name(node) == "f";
    document.subtree(data).filter(is_formula).filter_map(shared).collect()
}

fn text_of(document: &Document, node: NodeId) -> String {
    unescaped(document.slice(document.content(node))).into_owned()
}

struct Reader<'a> {
    document: &'a Document,
    /// The tags of rows, by their attributes.
    tags: Map<Vec<(&'a str, &'a str)>, Arc<Element>>,
    shared: Map<&'a str, SharedFormula>,
    shared_bytes: usize,
    /// For each column, the row after the last that an array formula has filled so far.
    array_ends: Vec<u32>,
}

impl Reader<'_> {
    fn row(&mut self, node: NodeId, row: u32) -> Result<Row, Obstacle> {
        let document = self.document;
        let (mut attributes, mut style, mut has_style) = (Vec::new(), None, false);
        for attribute in document.attributes(node) {
            match attribute.name {
                "r" => {}
                "s" => style = attribute.value.parse().ok(),
                "customFormat" => has_style = matches!(attribute.value, "1" | "true"),
                name => attributes.push((name, attribute.value)),
            }
        }
        let tag = self.tags.entry(attributes).or_insert_with_key(|attributes| {
            let add =
                |tag: Element, (name, value): &(&str, &str)| tag.with(name, &value.replace('"', "&quot;"));
            attributes.iter().fold(Element::new("row"), add).into()
        });
        let line = Line { tag: Some(tag.clone()), style: has_style.then(|| style.unwrap_or(0)) };
        let mut cells = Runs::default();
        for node in document.child_elements(node).filter(|&child| document.local_name(child) == "c") {
            let column = document.attribute(node, "r").map(|address| Some(position_of(address)?.column));
            let column = column.unwrap_or(Some(cells.len())).filter(|&column| column < MAX_COLUMNS);
            let column = column.ok_or(Obstacle::CellsOutOfOrder)?;
            push_at(&mut cells, column, 1, self.cell(node, Position { row, column })?)?;
        }
        cells.shrink_to_fit();
        Ok(Row { line, cells })
    }

    fn cell(&mut self, node: NodeId, position: Position) -> Result<Cell, Obstacle> {
        let document = self.document;
        let (mut style, mut kind, mut rest) = (0, "n", Element::new("c"));
        for attribute in document.attributes(node) {
            match attribute.name {
                "r" => {}
                "s" => style = attribute.value.parse().unwrap_or(0),
                "t" => kind = attribute.value,
                name => rest.set(name, &attribute.value.replace('"', "&quot;")),
            }
        }
        let (mut value, mut formula) = (Value::Empty, None);
        for child in document.child_elements(node) {
            match document.local_name(child) {
                "f" => formula = self.formula(child, position)?,
                "v" if kind != "inlineStr" => {
                    value = stored_value(kind, &unescaped(document.slice(document.content(child))))
                }
                "v" => {}
                "is" => value = Value::Inline(small_element(document, child).into()),
                _ => rest.children.push(Node::Other(document.source(child).to_owned())),
            }
        }
        let is_in_array =
            self.array_ends.get(position.column as usize).is_some_and(|&end| position.row < end);
        if formula.is_some() || is_in_array {
            // This describes the result.
            rest.remove("vm");
            value = formula.map_or(Value::Empty, |formula| Value::Formula(formula.into()));
        }
        let has_rest = rest.attributes().next().is_some() || !rest.children.is_empty();
        Ok(Cell { style: Some(style), value, rest: has_rest.then(|| rest.into()), note: None })
    }

    /// `None` for the empty formula that Excel writes into the other cells of some arrays.
    fn formula(&mut self, node: NodeId, position: Position) -> Result<Option<Formula>, Obstacle> {
        let mut tag = small_element(self.document, node);
        let mut text = tag.own_text();
        tag.children.clear();
        if tag.get("t") == Some("shared") {
            if text.is_empty() {
                let shared =
                    tag.get("si").and_then(|id| self.shared.get(id)).ok_or(Obstacle::SharedFormulaLost)?;
                text = copied(&shared.text, shared.cell, position);
                self.shared_bytes += text.len();
            }
            if self.shared_bytes > MAX_SHARED_FORMULA_BYTES {
                return Err(Obstacle::TooManySharedFormulas { limit: MAX_SHARED_FORMULA_BYTES });
            }
            tag.remove_attributes(|name, _| matches!(name, "t" | "si" | "ref"));
        }
        tag.remove_attributes(|name, value| {
            matches!((name, value), ("t", "normal") | ("aca", "false" | "0"))
        });
        let has_attributes = tag.attributes().next().is_some();
        let formula = Formula { text, tag: has_attributes.then(|| tag.into()) };
        let Some(area) = formula.filled_area() else {
            return Ok(Some(formula).filter(|formula| !formula.text.is_empty()));
        };
        if area.first == position {
            self.array_ends.resize(self.array_ends.len().max(area.columns().end as usize), 0);
            self.array_ends[area.first.column as usize..=area.last.column as usize].fill(area.rows().end);
        }
        Ok(Some(formula))
    }
}

/// For the standard's own elements within a cell or a string, which hold either text or elements.
pub fn small_element(document: &Document, node: NodeId) -> Element {
    element_at_depth(document, node, 0)
}

fn element_at_depth(document: &Document, node: NodeId, depth: usize) -> Element {
    let mut element = Element::new(document.local_name(node));
    for attribute in document.attributes(node) {
        element.set(attribute.name, &attribute.value.replace('"', "&quot;"));
    }
    let content = document.slice(document.content(node));
    if document.has_children(node) && depth < MAX_DEPTH_IN_CELL {
        element.with_children(
            document.child_elements(node).map(|child| element_at_depth(document, child, depth + 1)),
        )
    } else {
        element.with_children((!content.is_empty()).then(|| Node::Text(content.into())))
    }
}

fn stored_value(kind: &str, text: &str) -> Value {
    match kind {
        _ if text.is_empty() => Value::Empty,
        "s" => text.trim().parse().map_or(Value::Empty, Value::Shared),
        "str" => Value::Inline(Element::new("is").with_children([text_element(text)]).into()),
        "b" => Value::Literal(Literal::Boolean, text.into()),
        "e" => Value::Literal(Literal::Error, text.into()),
        "d" => Value::Literal(Literal::Date, text.into()),
        _ => Value::Literal(Literal::Number, text.into()),
    }
}
