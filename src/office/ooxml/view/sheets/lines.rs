//! The view of the rows and columns of a sheet.

use std::ops::Range;

use super::cells::{CellReader, Strings};
use super::looks::Looks;
use super::notes::People;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS, Runs};
use crate::office::ooxml::excel::cells::{self, Grid, Line};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::view::describe::Describer;
use crate::office::tree::Element;
use crate::office::view::{Cell, Settings, SettingsBuilder, Value};

const POINTS: &str = "pt";
const CHARACTERS: &str = " characters";
/// The widths that programs give to the columns of a new sheet.
const PLAIN_WIDTHS: Range<f64> = 8.0..13.0;
/// Each row gets a copy of the styles of all columns, so a small file could fill the memory. Past this number of
/// copies, those styles are settings of the columns alone.
const MAX_COPIED_STYLES: usize = 1 << 22;

/// What all sheets share.
pub struct Workbook<'a> {
    pub looks: Looks<'a>,
    pub strings: Strings<'a>,
    pub people: People,
    pub has_dates_from_1904: bool,
}

/// A row that can still be changed.
#[derive(Clone, Default)]
pub struct Draft {
    pub settings: Settings,
    pub cells: Runs<Cell>,
}

/// `sizes` is the `sheetFormatPr`. Unless the user has set them, these follow from the font and the screen.
pub fn add_usual_sizes(sizes: &Element, settings: &mut SettingsBuilder) {
    if let Some(height) = size(sizes, "defaultRowHeight").filter(|_| sizes.is_on("customHeight")) {
        settings.add("row-height", Value::rough(height, POINTS));
    }
    if !PLAIN_WIDTHS.contains(&usual_width(sizes)) {
        settings.add("column-width", Value::rough(usual_width(sizes), CHARACTERS));
    }
    if sizes.is_on("zeroHeight") {
        settings.add_words("hidden-rows", "true");
    }
}

fn usual_width(sizes: &Element) -> f64 {
    // The base leaves out the padding of a cell, which is about one character.
    let from_base = || size(sizes, "baseColWidth").unwrap_or(PLAIN_WIDTHS.start) + 1.0;
    size(sizes, "defaultColWidth").unwrap_or_else(from_base)
}

fn size(element: &Element, attribute: &str) -> Option<f64> {
    element.get(attribute)?.parse().ok()
}

pub struct Builder<'a> {
    looks: &'a Looks<'a>,
    reader: CellReader<'a>,
    grid: &'a Grid,
    /// Whether the cells that the file does not mention get the styles of their columns.
    copies_styles: bool,
}

impl<'a> Builder<'a> {
    pub fn new(workbook: &'a Workbook<'a>, describer: Describer<'a>, grid: &'a Grid) -> Builder<'a> {
        let Workbook { looks, strings, has_dates_from_1904, .. } = workbook;
        let reader = CellReader { describer, strings, has_dates_from_1904: *has_dates_from_1904 };

        let copies_styles =
            grid.columns.iter().count().saturating_mul(grid.rows.iter().count()) <= MAX_COPIED_STYLES;
        Builder { looks, reader, grid, copies_styles }
    }

    fn line_settings(&self, line: &Line) -> SettingsBuilder {
        let sizes = ["ht", "customHeight", "width", "customWidth", "collapsed"];
        line.tag.as_ref().map(|tag| self.reader.describer.settings_but(tag, &sizes)).unwrap_or_default()
    }

    pub fn columns(&self, sizes: &Element) -> Runs<Settings> {
        let usual = Value::rough(usual_width(sizes), CHARACTERS);
        let mut columns = Runs::default();
        for run in self.grid.columns.iter() {
            let mut settings = self.line_settings(run.item);
            let width = run.item.tag.as_ref().and_then(|tag| size(tag, "width"));
            let width = width.map(|width| Value::rough(width, CHARACTERS));
            if let Some(width) = width.filter(|width| !width.is_roughly(&usual)) {
                settings.add("width", width);
            }
            if let Some(style) = run.item.style.filter(|_| !self.copies_styles) {
                settings.add_all(&self.looks.of_cell(style).settings);
            }
            columns.push(run.count, settings.build());
        }
        columns
    }

    pub fn rows(&self) -> Runs<Draft> {
        let mut rows = Runs::default();
        for run in self.grid.rows.iter() {
            rows.push(run.count, self.row(run.item));
        }
        if rows.len() < MAX_ROWS {
            rows.push(MAX_ROWS - rows.len(), self.row(&cells::Row::default()));
        }
        rows
    }

    fn row(&self, row: &cells::Row) -> Draft {
        let mut settings = self.line_settings(&row.line);
        let tag = row.line.tag.as_ref().filter(|tag| tag.is_on("customHeight"));
        if let Some(height) = tag.and_then(|tag| size(tag, "ht")) {
            settings.add("height", Value::rough(height, POINTS));
        }
        let mut cells = Runs::default();
        for run in row.cells.iter() {
            match run.item.style {
                Some(style) => cells.push(run.count, self.reader.cell(run.item, self.looks.of_cell(style))),
                None => self.fill(row, run.start + run.count, &mut cells),
            }
        }
        self.fill(row, MAX_COLUMNS, &mut cells);
        Draft { settings: settings.build(), cells }
    }

    /// Adds empty cells up to the column `end`, each with the style of its row or else of its column.
    fn fill(&self, row: &cells::Row, end: u32, cells: &mut Runs<Cell>) {
        let blank = |style: Option<u32>| Cell {
            settings: style.map(|style| self.looks.of_cell(style).settings).unwrap_or_default(),
            ..Cell::default()
        };
        if row.line.style.is_none() && self.copies_styles {
            for columns in self.grid.columns.within(cells.len()..end) {
                cells.push(columns.count, blank(columns.item.style));
            }
        }
        if cells.len() < end {
            cells.push(end - cells.len(), blank(row.line.style));
        }
    }
}
