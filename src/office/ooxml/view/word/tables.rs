//! The view of a table in a text.

use super::inline::bookmark;
use super::reader::{Landmark, Reader};
use super::remarks::author;
use crate::hash::Map;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::{Measure, attribute_in_words, value_of};
use crate::office::tree::Element;
use crate::office::view::{Content, Form, SettingsBuilder, Thing};

/// Word's tables have 63 columns at most. A file can claim any count.
const MAX_SPAN: u32 = 64;

struct Row<'e> {
    settings: SettingsBuilder,
    cells: Vec<Cell<'e>>,
}

struct Cell<'e> {
    element: &'e Element,
    column: u32,
    width: u32,
    /// The number of rows that it covers. It is 0 if a cell above covers it.
    height: u32,
}

pub fn table(reader: &mut Reader, element: &Element) -> Thing {
    let mut settings = SettingsBuilder::default();
    let properties = element.child("w:tblPr");
    let styles = properties.map(|properties| reader.styles.add_name(properties, "w:tblStyle", &mut settings));
    let outer_styles = std::mem::replace(&mut reader.table_styles, styles.unwrap_or_default());
    let rows = members(reader, element, "w:tr", &mut settings);
    let mut rows: Vec<Row> = rows.into_iter().map(|element| row(reader, element)).collect();
    count_heights(&mut rows);
    let landmark = std::mem::replace(&mut reader.landmark, Landmark::Outer);
    let mut content = Vec::new();
    for (index, Row { settings, cells }) in (0..).zip(rows) {
        let cells = cells.iter().map(|own| cell(reader, own).in_table_at(own.column, index).into());
        content.push(Content::from(Thing::new("row", Form::Row, settings.build()).holding(cells.collect())));
    }
    (reader.landmark, reader.table_styles) = (landmark, outer_styles);
    Thing::block("table", settings.build()).holding(content)
}

/// The rows of a table or the cells of a row, also those in content controls. All else is added to `settings`.
fn members<'e>(
    reader: &mut Reader,
    parent: &'e Element,
    name: &str,
    settings: &mut SettingsBuilder,
) -> Vec<&'e Element> {
    let mut found = Vec::new();
    for child in seen_children(parent) {
        match &*child.name {
            own if own == name => found.push(child),
            "w:sdt" | "w:sdtContent" | "w:customXml" => found.extend(members(reader, child, name, settings)),
            "w:tblPr" | "w:trPr" | "w:tblPrEx" => add_properties(reader, child, settings),
            "w:bookmarkStart" => reader.bookmarks.extend(bookmark(child)),
            "w:tblGrid" => {
                for width in child.elements().filter_map(|column| column.get("w:w")) {
                    settings.add_words("column-widths", attribute_in_words(child, "", width, Measure::Twips));
                }
            }
            _ => reader.describer.add(parent, child, settings),
        }
    }
    found
}

/// Of a table, a row or a cell.
fn add_properties(reader: &mut Reader, properties: &Element, settings: &mut SettingsBuilder) {
    for property in seen_children(properties) {
        match &*property.name {
            // The width of a cell repeats that of its columns.
            "w:tblStyle" | "w:gridSpan" | "w:vMerge" | "w:tcW" => {}
            "w:ins" | "w:cellIns" => settings.add("tracked-insertion", author(property)),
            "w:del" | "w:cellDel" => settings.add("tracked-deletion", author(property)),
            name if name.ends_with("Change") => settings.add("tracked-formatting", author(property)),
            _ => reader.describer.add(properties, property, settings),
        }
    }
}

fn row<'e>(reader: &mut Reader, element: &'e Element) -> Row<'e> {
    let span = |properties: Option<&Element>, name| value_of(properties?, name)?.parse::<u32>().ok();
    let mut settings = SettingsBuilder::default();
    let mut column = span(element.child("w:trPr"), "w:gridBefore").unwrap_or(0).min(MAX_SPAN);
    let mut cells = Vec::new();
    for element in members(reader, element, "w:tc", &mut settings) {
        let properties = element.child("w:tcPr");
        let width = span(properties, "w:gridSpan").unwrap_or(1).clamp(1, MAX_SPAN);
        let merge = properties.and_then(|properties| properties.child("w:vMerge"));
        let is_covered = merge.is_some_and(|merge| merge.get("w:val") != Some("restart"));
        cells.push(Cell { element, column, width, height: u32::from(!is_covered) });
        column = column.saturating_add(width);
    }
    Row { settings, cells }
}

/// The file only says of each cell whether it continues the one above.
fn count_heights(rows: &mut [Row]) {
    let mut covered_below: Map<u32, u32> = Map::default();
    for cell in rows.iter_mut().rev().flat_map(|row| &mut row.cells) {
        if cell.height == 0 {
            *covered_below.entry(cell.column).or_default() += 1;
        } else {
            cell.height += covered_below.remove(&cell.column).unwrap_or(0);
        }
    }
}

fn cell(reader: &mut Reader, cell: &Cell) -> Thing {
    let mut settings = SettingsBuilder::default();
    settings.add_merged_cells(cell.width, cell.height.max(1));
    let mut content = Vec::new();
    for child in seen_children(cell.element) {
        if child.name == "w:tcPr" {
            add_properties(reader, child, &mut settings);
        } else {
            reader.add_block(child, &mut content, &mut settings);
        }
    }
    Thing::block(if cell.height == 0 { "covered-cell" } else { "cell" }, settings.build()).holding(content)
}
