//! The view of a sheet.

use super::features::Features;
use super::lines::{Builder, Draft, Workbook, add_usual_sizes};
use super::notes::notes;
use crate::office::error::OfficeError;
use crate::office::grid::{Area, MAX_COLUMNS, MAX_ROWS, Position, Runs};
use crate::office::ooxml::excel::formula::area_of;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::tabs::StoredSheet;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::source::Part;
use crate::office::tree::Element;
use crate::office::view::{Cell, Content, Row, Settings, SettingsBuilder, Sheet, Value};

/// Adds the sheet, and after it what is on the sheet besides its cells.
pub fn add_sheet(
    workbook: &Workbook,
    part: Part,
    name: String,
    mut settings: SettingsBuilder,
    StoredSheet { mut root, grid }: StoredSheet,
    content: &mut Vec<Content>,
) -> Result<(), OfficeError> {
    let describer = Describer::new(part);
    let notes = notes(part, &workbook.people)?;
    let marks = take_marks(describer, &mut root);
    let sizes = root.take_child("sheetFormatPr").unwrap_or_default();
    add_usual_sizes(&sizes, &mut settings);
    let builder = Builder::new(workbook, describer, &grid);
    let (mut columns, mut rows) = (builder.columns(&sizes), builder.rows());
    for (position, note) in notes {
        if let Some(cell) = cell_at(&mut rows, position) {
            cell.comment = Some(note.into());
        }
    }
    for (position, more) in marks {
        if let Some(cell) = cell_at(&mut rows, position) {
            cell.settings = cell.settings.clone().and(&more);
        }
    }
    let page_break = Settings::one("break", Value::words("page"));
    for line in take_breaks(&mut root, "rowBreaks", MAX_ROWS) {
        for row in rows.isolate(line..line + 1, Draft::default) {
            row.settings = row.settings.clone().and(&page_break);
        }
    }
    for line in take_breaks(&mut root, "colBreaks", MAX_COLUMNS) {
        for column in columns.isolate(line..line + 1, Settings::default) {
            *column = column.clone().and(&page_break);
        }
    }

    let features =
        Features { describer, looks: &workbook.looks, sheet: &name }.of_sheet(&root, &mut settings)?;
    let mut finished = Runs::default();
    for row in rows.into_counted() {
        finished.push(row.count, Row::new(row.item.settings, row.item.cells));
    }
    content.push(Content::Sheet(Sheet::new(name, settings.build(), columns, finished)));
    content.extend(features.into_iter().map(Content::from));
    Ok(())
}

fn cell_at(rows: &mut Runs<Draft>, Position { row, column }: Position) -> Option<&mut Cell> {
    rows.isolate(row..row + 1, Draft::default).next()?.cells.isolate(column..column + 1, Cell::default).next()
}

/// Takes out the merged cells and the links, which are settings of their first cells.
fn take_marks(describer: Describer, sheet: &mut Element) -> Vec<(Position, Settings)> {
    let lists = sheet.take_where(|list| list.name == "mergeCells" || list.name == "hyperlinks");
    let mark = |entry: &Element| {
        let area: Area = area_of(entry.get("ref")?)?;
        let mut settings = SettingsBuilder::default();
        if entry.name == "mergeCell" {
            settings.add_merged_cells(area.columns().len() as u32, area.rows().len() as u32);
            return Some((area.first, settings.build()));
        }
        let mut target = describer.target(entry.get("r:id").unwrap_or_default());
        if entry.get("location").is_some() {
            target.words += &format!("#{}", entry.plain("location"));
        }
        if area.first != area.last {
            target.words += &format!(" on {}", area.name());
        }
        settings.add("link", target);
        describer.add_attributes_but(entry, &["ref", "r:id", "location", "display"], &mut settings);
        Some((area.first, settings.build()))
    };
    let mut marks: Vec<_> = lists.iter().flat_map(Element::elements).filter_map(mark).collect();
    marks.sort_by_key(|(position, _)| *position);
    marks
}

/// The rows or columns with which the user has started a page.
fn take_breaks(sheet: &mut Element, list: &str, limit: u32) -> Vec<u32> {
    let list = sheet.take_child(list).unwrap_or_default();
    let manual = list.elements().filter(|entry| entry.is_on("man"));
    manual.filter_map(|entry| entry.number("id")).filter(|&line| line < limit).collect()
}
