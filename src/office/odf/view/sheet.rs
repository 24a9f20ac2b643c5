//! The view of a sheet.

use super::features::add_feature;
use super::looks::Usage;
use super::reader::{Reader, paragraphs_of};
use super::shapes::{is_shape, shape};
use super::tables::{Line, Parts, add_merged_cells, is_count};
use crate::hash;
use crate::office::grid::{MAX_COLUMNS, Runs, column_name};
use crate::office::odf::cell::{FORMULA, VALUE_TYPE};
use crate::office::odf::grid::{COLUMNS_REPEATED, DEFAULT_STYLE, STYLE};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::references::readable;
use crate::office::tree::Element;
use crate::office::view::{
    Cell, Content, Place, Row, STORED_AS, Settings, SettingsBuilder, Sheet, Thing, Value, has_other_script,
};
use crate::xml::text::unescaped;

/// Sheets used to end after this many columns. What reaches that far is meant for the whole row.
const FORMER_COLUMNS: u32 = 1024;
/// A cell shows its value rounded, which could hide a change. So the value in one of these is used.
const STORED_VALUES: [&str; 4] =
    ["office:value", "office:date-value", "office:time-value", "office:boolean-value"];

/// Adds the sheet, and after it what is on the sheet besides its cells.
pub fn add_sheet<'a>(reader: &mut Reader<'a>, table: &'a Element, content: &mut Vec<Content>) {
    let name = unescaped(table.get("table:name").unwrap_or_default()).into_owned();
    let parts = Parts::of(table);
    let mut settings = reader.settings_without(table, |attribute| attribute == "table:name");
    if settings.clone().build().get("page-style").is_some_and(|style| style.words == "Default") {
        settings.remove("page-style");
    }
    let mut builder = Builder { reader, name: &name, column_styles: Runs::default(), shapes: Vec::new() };
    let (mut columns, mut rows) = (Runs::default(), Runs::default());
    for column in parts.columns {
        let count = to_the_end(columns.len(), column.count);
        builder.column_styles.push(count, column.element.get(DEFAULT_STYLE));
        columns.push(count, builder.line_settings(column));
    }
    for row in parts.rows {
        let cells = builder.cells(row.element, rows.len());
        rows.push(row.count, Row::new(builder.line_settings(row), cells));
    }
    let mut rest = builder.shapes;
    for other in parts.others {
        match &*other.name {
            "table:shapes" => {
                rest.extend(
                    other
                        .elements()
                        .map(|child| shape(reader, child).at(Place::FromHere(name.clone())).into()),
                );
            }
            "loext:table-protection" => {
                settings.add("protection", Value::digest(reader.source().digest(other)))
            }
            _ => add_feature(reader, other, &name, &mut rest),
        }
    }
    content.push(Content::Sheet(Sheet::new(name, settings.build(), columns, rows)));
    content.append(&mut rest);
}

/// The length of a run of columns.
fn to_the_end(start: u32, count: u32) -> u32 {
    if count > 1 && start.saturating_add(count) == FORMER_COLUMNS { MAX_COLUMNS - start } else { count }
}

struct Builder<'r, 'a> {
    reader: &'r mut Reader<'a>,
    name: &'r str,
    /// The style of each column's cells that name none.
    column_styles: Runs<Option<&'a str>>,
    /// The shapes that are anchored to cells.
    shapes: Vec<Content>,
}

impl<'a> Builder<'_, 'a> {
    fn line_settings(&mut self, line: Line<'a>) -> Settings {
        let mut settings =
            self.reader.settings_without(line.element, |name| is_count(name) || name == DEFAULT_STYLE);
        settings.add_all(&line.groups.build());
        settings.build()
    }

    fn cells(&mut self, row: &'a Element, row_index: u32) -> Runs<Cell> {
        let mut cells = Runs::default();
        for element in row.elements() {
            let start = cells.len();
            let cell = self.unstyled_cell(element, row_index, start);
            let end =
                start.saturating_add(to_the_end(start, element.count(COLUMNS_REPEATED))).min(MAX_COLUMNS);
            let own_style = element.get(STYLE).or(row.get(DEFAULT_STYLE));
            while cells.len() < end {
                let column = cells.len();
                let of_one_style = self.column_styles.rest_of_run(column).filter(|_| own_style.is_none());
                let name = own_style.or_else(|| *self.column_styles.get(column)?).unwrap_or_default();
                let usage = Usage { family: "table-cell", name, has_other_script: has_other_script(element) };
                let settings = self.reader.looks.settings(usage).and(&cell.settings);
                cells.push(
                    of_one_style.unwrap_or(u32::MAX).min(end - column),
                    Cell { settings, ..cell.clone() },
                );
            }
        }
        cells
    }

    fn unstyled_cell(&mut self, cell: &'a Element, row: u32, column: u32) -> Cell {
        let is_shown = |name: &str| {
            is_count(name)
                || [STYLE, FORMULA, VALUE_TYPE, "office:string-value"].contains(&name)
                || STORED_VALUES.contains(&name)
        };
        let formula = cell.get(FORMULA);
        // The currency of a formula's result is stored with that result, and may be missing as that may.
        let mut settings = self.reader.settings_without(cell, |name| {
            is_shown(name) || (formula.is_some() && name == "office:currency")
        });
        add_merged_cells(cell, &mut settings);
        let stored = formula
            .map(readable)
            .or_else(|| STORED_VALUES.iter().find_map(|name| cell.get(name)).map(str::to_owned));
        let (mut paragraphs, mut comment) = (Vec::new(), None);
        for child in cell.elements() {
            if child.is_annotation() {
                comment = Some(paragraphs_of(child).into());
                if child.get("office:display") == Some("true") {
                    settings.add_words("comment-shown", "true");
                }
            } else if is_shape(child) {
                let address = format!("{}{}", column_name(column), row + 1);
                let mut thing =
                    shape(self.reader, child).at(Place::FromHere(format!("{}.{address}", self.name)));
                thing.settings = thing.settings.and(&Settings::one("cell", Value::words(address)));
                self.shapes.push(thing.into());
            } else if stored.is_none() || !child.is_paragraph() {
                self.reader.add_block(child, &mut paragraphs, &mut settings);
            }
        }
        let value = stored.unwrap_or_else(|| text_value(cell, paragraphs, &mut settings));
        let result = formula.and(cell.child("text:p")).map(|shown| hash::of(shown.text()));
        Cell { value, is_formula: formula.is_some(), result, comment, settings: settings.build() }
    }
}

fn text_value(cell: &Element, paragraphs: Vec<Content>, settings: &mut SettingsBuilder) -> String {
    let content = Thing::block("cell", Settings::NONE).holding(paragraphs);
    if let Some(details) = content.details() {
        settings.add("text-formatting", details);
    }
    let text =
        cell.get("office:string-value").map_or_else(|| content.words(), |text| unescaped(text).into_owned());
    // Sums leave out a number that is stored as text.
    if cell.get(VALUE_TYPE) == Some("string")
        && (text.parse::<f64>().is_ok_and(f64::is_finite) || text.starts_with('='))
    {
        settings.add_words(STORED_AS, "text");
    }
    text
}
