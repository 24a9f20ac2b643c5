//! Writes the rows and columns of a sheet, as Excel spells them. Formulas get no results.

use std::fmt::Write;

use super::{Cell, Grid, Line, Literal, Row, Value};
use crate::office::grid::{Area, Counted, MAX_COLUMNS, MAX_ROWS, Position, Runs, column_name, fold_equal};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;
use crate::xml::text::escaped;

/// The width that Excel gives a column with its usual font. A `col` without a width would be hidden.
const USUAL_WIDTH: &str = "9.140625";

/// Gives the index that the file has for a style or a string.
pub trait Indexes {
    fn style(&mut self, style: u32) -> u32;
    fn string(&mut self, string: u32) -> Value;
}

/// `None` if no column is mentioned. `default_width` is that of the sheet.
pub fn columns_element(
    columns: &Runs<Line>,
    default_width: Option<&str>,
    indexes: &mut dyn Indexes,
) -> Option<Element> {
    let runs = columns.within(0..MAX_COLUMNS).map(|run| Counted { count: run.count, item: run.item });
    let (mut list, mut end) = (Element::new("cols"), 0);
    for Counted { count, item: line } in fold_equal(runs.collect()) {
        end += count as usize;
        if *line == Line::default() {
            continue;
        }
        let mut column = Element::new("col");
        column.set_number("min", end + 1 - count as usize);
        column.set_number("max", end);
        column.set("width", line.get("width").or(default_width).unwrap_or(USUAL_WIDTH));
        if let Some(style) = line.style {
            column.set_number("style", indexes.style(style) as usize);
        }
        for (name, value) in line.tag.iter().flat_map(|tag| tag.attributes()) {
            column.set(name, value);
        }
        list.children.push(column.into());
    }
    (!list.children.is_empty()).then_some(list)
}

pub struct RowsSource {
    /// The content of `sheetData`.
    pub xml: String,
    /// The smallest area that holds all the cells written.
    pub dimension: Area,
}

pub fn rows_source(grid: &Grid, indexes: &mut dyn Indexes) -> RowsSource {
    let names: Vec<String> =
        (0..grid.rows.iter().map(|row| row.item.cells.len()).max().unwrap_or(0).min(MAX_COLUMNS))
            .map(column_name)
            .collect();
    let (mut xml, mut dimension) = (String::new(), None::<Area>);
    for run in grid.rows.within(0..MAX_ROWS) {
        let row = run.item;
        let cells: Vec<_> = row.cells.within(0..MAX_COLUMNS).filter(|cell| cell.item.is_stored()).collect();
        if cells.is_empty() && row.line == Line::default() {
            continue;
        }
        let columns =
            cells.first().zip(cells.last()).map(|(first, last)| [first.start, last.start + last.count - 1]);
        for number in run.start..run.start + run.count {
            write_row_tag(&mut xml, row, number, columns, indexes);
            let Some([first, last]) = columns else {
                xml += "/>";
                continue;
            };
            xml.push('>');
            for cell in &cells {
                for column in cell.start..cell.start + cell.count {
                    let style = cell.item.style.unwrap_or_else(|| grid.inherited_style(Some(row), column));
                    _ = write!(xml, "<c r=\"{}{}\"", names[column as usize], number + 1);
                    write_cell(&mut xml, cell.item, indexes.style(style), indexes);
                }
            }
            xml += "</row>";
            let start = Position { row: number, column: first };
            let area = dimension.get_or_insert(Area { first: start, last: start });
            area.first.column = area.first.column.min(first);
            area.last = Position { row: number, column: area.last.column.max(last) };
        }
    }
    RowsSource { xml, dimension: dimension.unwrap_or(Area::of_cell(Position::FIRST)) }
}

/// `columns` are the first and the last that have a cell.
fn write_row_tag(
    xml: &mut String,
    row: &Row,
    number: u32,
    columns: Option<[u32; 2]>,
    indexes: &mut dyn Indexes,
) {
    _ = write!(xml, "<row r=\"{}\"", number + 1);
    // This is a hint for loading, which may be left out but must not be too narrow.
    let is_wide_enough = |spans: &&str| {
        let ends =
            spans.split_once(':').and_then(|(from, to)| from.parse::<u32>().ok().zip(to.parse::<u32>().ok()));
        ends.is_some_and(|(from, to)| columns.is_none_or(|[first, last]| from <= first + 1 && last < to))
    };
    if let Some(spans) = row.line.get("spans").filter(is_wide_enough) {
        _ = write!(xml, " spans=\"{spans}\"");
    }
    if let Some(style) = row.line.style {
        _ = write!(xml, " s=\"{}\" customFormat=\"1\"", indexes.style(style));
    }
    for (name, value) in
        row.line.tag.iter().flat_map(|tag| tag.attributes()).filter(|(name, _)| *name != "spans")
    {
        xml.extend([" ", name, "=\"", value, "\""]);
    }
}

/// Writes all that comes after the cell's address.
fn write_cell(xml: &mut String, cell: &Cell, style: u32, indexes: &mut dyn Indexes) {
    if style != 0 {
        _ = write!(xml, " s=\"{style}\"");
    }
    let dealt = if let Value::Shared(string) = cell.value { Some(indexes.string(string)) } else { None };
    let value = dealt.as_ref().unwrap_or(&cell.value);
    if let Some(kind) = type_of(value) {
        xml.extend([" t=\"", kind, "\""]);
    }
    let mut content = content_of(value);
    if let Some(rest) = &cell.rest {
        for (name, value) in rest.attributes() {
            xml.extend([" ", name, "=\"", value, "\""]);
        }
        content += &Element::default().with_children(rest.children.clone()).source();
    }
    xml.extend(if content.is_empty() { ["/>", "", ""] } else { [">", &content, "</c>"] });
}

/// The XML of a cell's value alone, as a sheet with this one cell. A shared string must have been made inline.
pub fn cell_element(cell: &Cell) -> String {
    struct AsTheyAre;
    impl Indexes for AsTheyAre {
        fn style(&mut self, style: u32) -> u32 {
            style
        }
        fn string(&mut self, string: u32) -> Value {
            Value::Shared(string)
        }
    }
    let mut xml = "<c".to_owned();
    write_cell(&mut xml, cell, 0, &mut AsTheyAre);
    xml
}

fn type_of(value: &Value) -> Option<&'static str> {
    match value {
        Value::Empty | Value::Formula(_) | Value::Literal(Literal::Number, _) => None,
        Value::Literal(Literal::Boolean, _) => Some("b"),
        Value::Literal(Literal::Error, _) => Some("e"),
        Value::Literal(Literal::Date, _) => Some("d"),
        Value::Shared(_) => Some("s"),
        Value::Inline(_) => Some("inlineStr"),
    }
}

fn content_of(value: &Value) -> String {
    match value {
        Value::Empty => String::new(),
        Value::Literal(_, text) => format!("<v>{}</v>", escaped(text)),
        Value::Shared(index) => format!("<v>{index}</v>"),
        Value::Inline(text) => text.source(),
        Value::Formula(formula) => formula
            .tag
            .as_deref()
            .cloned()
            .unwrap_or_else(|| Element::new("f"))
            .with_text(&formula.text)
            .source(),
    }
}
