//! The view of the rows and columns of a sheet.

use super::cells::{CellReader, Strings};
use super::looks::Looks;
use super::notes::People;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS, Runs};
use crate::office::ooxml::excel::cells::{self, Grid, Line};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::values::{Measure, attribute_in_words};
use crate::office::tree::Element;
use crate::office::view::{Cell, Settings, SettingsBuilder};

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

/// Unless the user has set them, these follow from the font and the screen.
pub fn add_usual_sizes(sizes: &Element, settings: &mut SettingsBuilder) {
    if let Some(height) = sizes.get("defaultRowHeight").filter(|_| sizes.is_on("customHeight")) {
        settings.add_words("row-height", attribute_in_words(sizes, "", height, Measure::Points));
    }
    if let Some(width) = sizes.get("defaultColWidth").and_then(width_in_words) {
        settings.add_words("column-width", width);
    }
    if sizes.is_on("zeroHeight") {
        settings.add_words("hidden-rows", "true");
    }
}

/// A width counts digits. Each save rounds it to the pixels of its screen.
fn width_in_words(width: &str) -> Option<String> {
    Some(format!("{} characters", width.parse::<f64>().ok()?.round()))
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
        let usual = sizes.get("defaultColWidth").and_then(width_in_words);
        let mut columns = Runs::default();
        for run in self.grid.columns.iter() {
            let mut settings = self.line_settings(run.item);
            let is_set = run.item.tag.as_ref().is_some_and(|tag| tag.is_on("customWidth"));
            let width = run.item.get("width").and_then(width_in_words);
            if let Some(width) = width.filter(|width| is_set && Some(width) != usual.as_ref()) {
                settings.add_words("width", width);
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
        if let Some(tag) = row.line.tag.as_ref().filter(|tag| tag.is_on("customHeight")) {
            settings.add_words(
                "height",
                attribute_in_words(tag, "", tag.get("ht").unwrap_or_default(), Measure::Points),
            );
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
