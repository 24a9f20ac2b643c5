//! The view of a sheet: rows of cells, up to the last that holds something.

use std::ops::Range;

use super::blocks::add_blocks;
use super::reader::{MAX_SPELLED_OUT, Reader, as_attributes, attribute, is_object, paragraphs_of};
use crate::office::grid::{Run, column_name};
use crate::office::odf::cell::{FORMULA, VALUE, shown_value, value_of};
use crate::office::odf::comments::ANNOTATION;
use crate::office::odf::grid::{DEFAULT_STYLE, Grid, Row, STYLE};
use crate::office::tree::Element;
use crate::office::view::View;
use crate::xml::text::{escaped, escaped_value, unescaped};

/// Adds the named ranges and named formulas that are anywhere inside `parent`.
pub fn add_named_ranges(view: &mut View, parent: &Element) {
    for range in
        parent.all().filter(|inner| matches!(&*inner.name, "table:named-range" | "table:named-expression"))
    {
        let name = range.get("table:name").unwrap_or_default();
        let target =
            range.get("table:cell-range-address").or(range.get("table:expression")).unwrap_or_default();
        view.start_place("named ranges");
        view.add_line(
            &format!("<range{}{}/>", attribute("name", name), attribute("is", target)),
            &format!("{name} = {}", unescaped(target)),
        );
    }
}

pub fn add_sheet(reader: &mut Reader, table: &Element) {
    let name = unescaped(table.get("table:name").unwrap_or_default());
    reader.view.start_place(&name);
    reader.view.add_line(&format!("<sheet name=\"{}\">", escaped_value(&name)), &format!("== {name}"));
    if let Some(shapes) = table.child("table:shapes") {
        add_blocks(reader, shapes);
    }
    let grid = Grid::take(&mut table.clone()).grid;
    for rows in grid.rows.up_to_last(|row| row.cells.iter().any(|cells| is_filled(cells.item))) {
        for position in shown_positions(&rows) {
            let number = position + 1;
            reader.view.start_place(&format!("{name}, row {number}"));
            reader.view.xml += &format!("<row{}>", times(&rows));
            let values = add_cells(reader, &grid, rows.item, |column| {
                format!("{name}.{}{number}", column_name(column))
            });
            reader.view.add_line("</row>", &values.join(" | "));
        }
    }
    reader.view.add_line("</sheet>", "");
}

fn is_filled(cell: &Element) -> bool {
    value_of(cell).is_some()
}

/// A short run is shown at each of its positions. A long one is shown once, with [`times`].
fn shown_positions<T>(run: &Run<T>) -> Range<u32> {
    run.start..run.start + if run.count > MAX_SPELLED_OUT { 1 } else { run.count }
}

fn times<T>(run: &Run<T>) -> String {
    if run.count > MAX_SPELLED_OUT { format!(" times=\"{}\"", run.count) } else { String::new() }
}

/// Adds the row's cells to the XML, and returns their texts. `place_of` names the cell in a column.
fn add_cells(reader: &mut Reader, grid: &Grid, row: &Row, place_of: impl Fn(u32) -> String) -> Vec<String> {
    let mut texts = Vec::new();
    for cells in row.cells.up_to_last(is_filled) {
        let cell = cells.item;
        for column in shown_positions(&cells) {
            let style = cell.get(STYLE).or_else(|| grid.columns.get(column)?.tag.get(DEFAULT_STYLE));
            let look = if is_filled(cell) { as_attributes(&reader.look(style)) } else { String::new() };
            let text = cell_text(reader, cell);
            reader.view.start_place(&place_of(column));
            reader.view.xml += &format!("<cell{look}{}>{}</cell>", times(&cells), escaped(&text));
            texts.push(text);
        }
    }
    texts
}

fn cell_text(reader: &Reader, cell: &Element) -> String {
    // A cell shows its number rounded, which could hide a change. So the stored number is used.
    let stored = cell.get(VALUE).filter(|_| cell.get(FORMULA).is_none());
    let mut text = stored.map_or_else(|| shown_value(cell), str::to_owned);
    if let Some(note) = cell.child(ANNOTATION) {
        text += &format!(" [comment: {}]", paragraphs_of(note));
    }
    text.extend(cell.all().filter(|inner| is_object(inner)).map(|object| reader.object(object).plain));
    text
}
