//! Writes the tree of a document as XML, and notes where each thing and each place stands in it.

use std::ops::Range;

use super::lines;
use super::model::{PlaceStart, Tag, View};
use super::settings::Settings;
use super::sheet::{Row, Sheet, WrittenRow, WrittenSheet, stretches};
use super::thing::{Content, Form, Place, Thing};
use crate::office::grid::Runs;
use crate::xml::Span;
use crate::xml::text::{escaped, escaped_value};

/// Stands for each space after the first, since the comparison takes a run of white space for one space.
const NO_BREAK_SPACE: char = '\u{a0}';

impl View {
    pub fn of(content: Vec<Content>) -> View {
        let lines = lines::write(&content);
        let mut writer = Writer::default();
        writer.thing(Thing::block("document", Settings::NONE).holding(content), false);
        View { lines, ..writer.view }
    }
}

#[derive(Default)]
struct Writer {
    view: View,
    section: String,
    /// The parts of the section that are open, such as a table's cell and a footnote in it.
    parts: Vec<String>,
    follows_space: bool,
}

impl Writer {
    fn offset(&self) -> u32 {
        self.view.xml.len() as u32
    }

    fn start_place(&mut self) {
        let name = self.parts.iter().fold(self.section.clone(), |name, part| name + ", " + part);
        self.view.places.push(PlaceStart { start: self.offset(), name });
    }

    /// Each thing has its own lines, unless it is `in_line` with a paragraph or row around it.
    fn thing(&mut self, Thing { name, form, key, settings, place, content, .. }: Thing, in_line: bool) {
        let outer_parts = self.parts.len();
        if let Some(place) = place {
            match place {
                Place::FromHere(section) => self.section = section,
                Place::Part(part) => self.parts.push(part),
            }
            self.start_place();
        }
        let is_empty = content.is_empty() && form != Form::Paragraph;
        let start_tag = self.start_tag(name, key.as_deref(), &settings, 0..1, is_empty);
        let index = self.view.tags.len();
        self.view.tags.push(Tag { name, form, key, settings, start_tag, whole: start_tag });
        if form != Form::Format {
            self.follows_space = form == Form::Paragraph;
        }
        if !is_empty {
            self.content(content, in_line || form != Form::Block);
            self.view.xml.extend(["</", name, ">"]);
            self.view.tags[index].whole.end = self.offset();
        }
        if self.parts.len() > outer_parts {
            self.parts.pop();
            self.start_place();
        }
        if !in_line {
            self.view.xml.push('\n');
        }
    }

    fn content(&mut self, content: Vec<Content>, in_line: bool) {
        if !in_line {
            self.view.xml.push('\n');
        }
        for piece in content {
            match piece {
                Content::Text(text) => self.text(&text),
                Content::Thing(thing) => self.thing(thing, in_line),
                Content::Sheet(sheet) => self.sheet(sheet),
                Content::Place(section) => {
                    self.section = section;
                    self.start_place();
                }
            }
        }
    }

    fn text(&mut self, text: &str) {
        let has_second_space = text.contains("  ") || (self.follows_space && text.starts_with(' '));
        if !has_second_space && !text.is_empty() {
            self.view.xml += &escaped(text);
            self.follows_space = text.ends_with(' ');
            return;
        }
        for character in escaped(text).chars() {
            let is_space = character == ' ';
            self.view.xml.push(if is_space && self.follows_space { NO_BREAK_SPACE } else { character });
            self.follows_space = is_space;
        }
    }

    /// `positions` are the rows or columns that the element stands for.
    fn start_tag(
        &mut self,
        name: &str,
        key: Option<&str>,
        settings: &Settings,
        positions: Range<u32>,
        is_empty: bool,
    ) -> Span {
        let start = self.offset();
        let xml = &mut self.view.xml;
        xml.extend(["<", name]);
        let key = key.map(|key| ("key", key.to_owned()));
        let times = (positions.len() > 1).then(|| ("times", positions.len().to_string()));
        let settings = settings.iter().map(|(name, value)| (name, value.to_string()));
        for (name, value) in key.into_iter().chain(settings).chain(times) {
            xml.extend([" ", name, "=\"", &escaped_value(&value), "\""]);
        }
        xml.push_str(if is_empty { "/>" } else { ">" });
        Span::new(start, self.offset())
    }

    fn sheet(&mut self, sheet: Sheet) {
        self.section = sheet.name.clone();
        self.start_place();
        let start_tag = self.start_tag("sheet", Some(&sheet.name), &sheet.settings, 0..1, false);
        self.view.xml.push('\n');
        let (mut columns, mut rows) = (Runs::default(), Runs::default());
        for run in sheet.columns.iter() {
            columns.push(run.count, self.start_tag("column", None, run.item, 0..run.count, true));
            self.view.xml.push('\n');
        }
        for run in sheet.rows.iter() {
            for stretch in stretches(&run, run.item.has_values()) {
                rows.push(stretch.len() as u32, self.row(run.item, stretch));
                self.view.xml.push('\n');
            }
        }
        self.view.xml += "</sheet>";
        let whole = Span::new(start_tag.start, self.offset());
        self.view.sheets.push(WrittenSheet { sheet, whole, start_tag, columns, rows });
        self.view.xml.push('\n');
    }

    fn row(&mut self, row: &Row, positions: Range<u32>) -> WrittenRow {
        let start = self.start_tag("row", None, &row.settings, positions, false).start;
        let mut cells = Runs::default();
        for run in row.cells.iter() {
            let cell = run.item;
            for stretch in stretches(&run, cell.has_value() || cell.settings.is_empty()) {
                let count = stretch.len() as u32;
                let start = self.start_tag("cell", None, &cell.settings, stretch, false).start;
                self.follows_space = true;
                self.text(&cell.with_comment());
                self.view.xml += "</cell>";
                cells.push(count, Span::new(start, self.offset()));
            }
        }
        self.view.xml += "</row>";
        WrittenRow { whole: Span::new(start, self.offset()), cells }
    }
}
