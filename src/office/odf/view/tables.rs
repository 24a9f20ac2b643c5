//! The view of a table in a text or on a slide, and what it has in common with a sheet.

use super::reader::Reader;
use super::unseen::is_unseen_element;
use crate::office::odf::cell::{COLUMNS_SPANNED, ROWS_SPANNED};
use crate::office::odf::grid::{COLUMN, COLUMNS_REPEATED, ROW, ROWS_REPEATED, is_group};
use crate::office::tree::Element;
use crate::office::view::{Content, Form, SettingsBuilder, Thing, Value};

/// A repeated row, column or cell of a table is written out up to this many times. A file can claim any count.
const MAX_REPEATS: u32 = 64;
const COVERED_CELL: &str = "table:covered-table-cell";

/// A row or a column, with the settings that it has from the groups around it.
pub struct Line<'a> {
    pub element: &'a Element,
    pub count: u32,
    pub groups: SettingsBuilder,
}

/// The children of a table, with its groups of rows and columns dissolved.
#[derive(Default)]
pub struct Parts<'a> {
    pub columns: Vec<Line<'a>>,
    pub rows: Vec<Line<'a>>,
    pub others: Vec<&'a Element>,
}

impl<'a> Parts<'a> {
    pub fn of(table: &'a Element) -> Parts<'a> {
        let mut parts = Parts::default();
        parts.add_children(table, &SettingsBuilder::default());
        parts
    }

    fn add_children(&mut self, parent: &'a Element, groups: &SettingsBuilder) {
        for element in parent.elements() {
            let line = |repeats| Line { element, count: element.count(repeats), groups: groups.clone() };
            match &*element.name {
                ROW => self.rows.push(line(ROWS_REPEATED)),
                COLUMN => self.columns.push(line(COLUMNS_REPEATED)),
                name if is_group(element) => {
                    let mut inner = groups.clone();
                    if name.contains("header") {
                        inner.add_words("repeated-heading", "true");
                    } else if name.ends_with("group") {
                        inner.add_words(
                            "group",
                            if element.get("table:display") == Some("false") { "closed" } else { "open" },
                        );
                    }
                    self.add_children(element, &inner);
                }
                _ => self.others.push(element),
            }
        }
    }
}

/// Whether an attribute only says how often a row, column or cell occurs, or how many cells are merged into it.
pub fn is_count(attribute: &str) -> bool {
    [ROWS_REPEATED, COLUMNS_REPEATED, ROWS_SPANNED, COLUMNS_SPANNED].contains(&attribute)
}

pub fn add_merged_cells(cell: &Element, settings: &mut SettingsBuilder) {
    settings.add_merged_cells(cell.count(COLUMNS_SPANNED), cell.count(ROWS_SPANNED));
}

pub fn table<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let mut settings = reader.settings(element);
    let Parts { columns, rows, others } = Parts::of(element);
    for other in others {
        if other.name == "text:soft-page-break" {
            reader.turn_page();
        } else if !is_unseen_element(other) {
            settings.add_other(reader.source().digest(other));
        }
    }
    let mut other_settings = Vec::new();
    for column in columns {
        let mut own = reader.settings_without(column.element, is_count);
        let width = own.remove("width").unwrap_or_default();
        let own = own.build();
        for _ in 0..column.count.min(MAX_REPEATS) {
            settings.add("column-widths", width.clone());
            other_settings.push(own.clone());
        }
    }
    if other_settings.iter().any(|own| !own.is_empty()) {
        settings.add_other(other_settings);
    }
    let mut content = Vec::new();
    for line in rows {
        for _ in 0..copies(line.element, line.count) {
            let index = content.len() as u32;
            content.push(reader.aside(|reader| row(reader, &line, index)).into());
        }
    }
    Thing::block("table", settings.build()).holding(content)
}

/// How often a repeated row or cell is written out. One that holds a table is written once, or else repeats
/// within repeats could make the view huge.
fn copies(element: &Element, count: u32) -> u32 {
    let holds_table = || element.all().skip(1).any(|inner| inner.name == ROW);
    if count > 1 && !holds_table() { count.min(MAX_REPEATS) } else { 1 }
}

/// The settings of a row or cell. They include its count if it is not written out so many times.
fn counted_settings<'a>(reader: &mut Reader<'a>, element: &'a Element, count: u32) -> SettingsBuilder {
    // The text of a cell shows its value.
    let mut settings = reader.settings_without(element, |name| is_count(name) || name.starts_with("office:"));
    if copies(element, count) != count {
        settings.add("repeats", Value::words(count.to_string()));
    }
    settings
}

fn row<'a>(reader: &mut Reader<'a>, line: &Line<'a>, index: u32) -> Thing {
    let mut settings = counted_settings(reader, line.element, line.count);
    settings.add_all(&line.groups.clone().build());
    let mut cells: Vec<Content> = Vec::new();
    for cell in line.element.elements() {
        let count = cell.count(COLUMNS_REPEATED);
        for _ in 0..copies(cell, count) {
            let mut own = counted_settings(reader, cell, count);
            add_merged_cells(cell, &mut own);
            let name = if cell.name == COVERED_CELL { "covered-cell" } else { "cell" };
            cells.push(reader.container(name, cell, own).in_table_at(cells.len() as u32, index).into());
        }
    }
    Thing::new("row", Form::Row, settings.build()).holding(cells)
}
