//! Writes the tree of a document as plain text, which git compares line by line.
//!
//! The words of a paragraph stay together, so that a search finds them. All that is not text follows between
//! double brackets, where a digest stands for the details:
//!
//! ```text
//! Wear a sash. [footnote: Ask at the gate.] ⟦style Text body, bold, 5d41402a⟧
//! ```

use std::hash::Hash;

use super::settings::{CONTENT, OTHER, STORED_AS, Settings, Value, phrase};
use super::sheet::{Row, Sheet, stretches};
use super::thing::{Content, Form, Thing};
use crate::hash;
use crate::office::grid::column_name;

/// A line names at most so many formats of its words or cells. The digest covers the rest.
const MAX_INNER_FORMATS: usize = 4;
/// A format is known by its text and by so many characters before it. Its offset would change with each edit.
const CHARACTERS_BEFORE: usize = 8;

pub fn write(content: &[Content]) -> String {
    let mut out = String::new();
    add_lines(content, &mut out);
    out
}

fn add_lines(content: &[Content], out: &mut String) {
    for piece in content {
        match piece {
            Content::Thing(thing) if thing.form == Form::Block => add_block(thing, out),
            Content::Thing(thing) if thing.form == Form::Remark => {
                let mut line = Line::default();
                line.add_inline(thing);
                out.extend([&line.take_text(), "\n"]);
            }
            Content::Thing(thing) => {
                let mut line = Line::with_settings(&thing.settings);
                line.add_content(thing);
                let text = line.take_text();
                let text = if text.is_empty() { text } else { format!("{}{text}", thing.label) };
                // An empty paragraph takes up room, so it has an empty line.
                *out += &(line.after(&text) + "\n");
            }
            Content::Sheet(sheet) => add_sheet(sheet, out),
            Content::Text(text) => out.extend([text, "\n"]),
            Content::Place(_) => {}
        }
    }
}

fn add_block(block: &Thing, out: &mut String) {
    let mut line = Line::with_settings(&block.settings);
    if block.label.is_empty() && (!block.settings.is_empty() || block.content.is_empty()) {
        line.notes.insert(0, block.key.clone().unwrap_or_else(|| phrase(block.name, "")));
    }
    line.write_unless_empty(&block.label, out);
    add_lines(&block.content, out);
}

fn add_sheet(sheet: &Sheet, out: &mut String) {
    Line::with_settings(&sheet.settings).write_unless_empty(&format!("== {}", sheet.name), out);
    for run in sheet.columns.iter().filter(|run| !run.item.is_empty()) {
        let mut line = Line::with_settings(run.item);
        let [first, last] = [run.start, run.start + run.count.max(1) - 1].map(column_name);
        line.notes.insert(
            0,
            if first == last { format!("column {first}") } else { format!("columns {first}:{last}") },
        );
        line.write_unless_empty("", out);
    }
    let has_numbers = sheet.has_numbers();
    for run in sheet.rows.iter() {
        for stretch in stretches(&run, run.item.has_values()) {
            add_row(run.item, stretch.len(), has_numbers, out);
        }
    }
}

fn add_row(row: &Row, count: usize, sheet_has_numbers: bool, out: &mut String) {
    let mut line = Line::with_settings(&row.settings);
    match (count, row.has_values()) {
        (1, true) => {}
        (1, false) => line.notes.insert(0, "empty row".into()),
        (_, true) => line.notes.insert(0, format!("{count} times")),
        (_, false) => line.notes.insert(0, format!("{count} empty rows")),
    }
    // Where all cells hold text, that is not worth saying of each.
    let is_worth_saying =
        |settings: &Settings| settings.iter().any(|(name, _)| sheet_has_numbers || name != STORED_AS);
    for run in row.cells.iter().filter(|run| is_worth_saying(&run.item.settings)) {
        line.add_inner(run.item.settings.in_words(), (run.start, run.count, &run.item.settings));
    }
    line.write_unless_empty(&row.values(), out);
}

/// The parts of one line.
#[derive(Default)]
struct Line {
    text: String,
    /// Pictures, footnotes and the like, which follow the text.
    attached: String,
    notes: Vec<String>,
    inner_formats: Vec<String>,
    /// A hash of all that the line does not spell out.
    details: Option<u64>,
}

impl Line {
    fn with_settings(settings: &Settings) -> Line {
        let mut line = Line { notes: settings.in_words().collect(), ..Line::default() };
        if settings.iter().any(|(_, value)| value.digest.is_some()) {
            line.add_details(settings);
        }
        line
    }

    fn add_details(&mut self, details: impl Hash) {
        self.details = Some(hash::of((self.details, details)));
    }

    fn add_inner(&mut self, formats: impl Iterator<Item = String>, details: impl Hash) {
        if self.inner_formats.len() < MAX_INNER_FORMATS {
            for format in formats {
                if self.inner_formats.len() < MAX_INNER_FORMATS && !self.inner_formats.contains(&format) {
                    self.inner_formats.push(format);
                }
            }
        }
        self.add_details(details);
    }

    fn add_content(&mut self, parent: &Thing) {
        for (index, piece) in parent.content.iter().enumerate() {
            match piece {
                Content::Text(text) => self.text += text,
                Content::Thing(thing) if matches!(parent.form, Form::Paragraph | Form::Format) => {
                    self.add_inline(thing)
                }
                Content::Thing(thing) => {
                    if index > 0 {
                        self.text += if parent.form == Form::Row { " | " } else { " ¶ " };
                    }
                    if !thing.settings.is_empty() {
                        self.add_inner(thing.settings.in_words(), (index, thing.name, &thing.settings));
                    }
                    self.add_content(thing);
                }
                Content::Sheet(_) | Content::Place(_) => {}
            }
        }
    }

    /// Adds something that stands in a paragraph.
    fn add_inline(&mut self, thing: &Thing) {
        let before: String = self.text.chars().rev().take(CHARACTERS_BEFORE).collect();
        let details = (thing.name, &thing.settings, before);
        match thing.form {
            Form::Format => {
                let start = self.text.len();
                self.add_content(thing);
                let words =
                    thing.settings.get("is").or(thing.settings.get("to")).map_or("", |value| &value.words);
                let format = (thing.name != OTHER).then(|| phrase(thing.name, words));
                self.add_inner(format.into_iter(), hash::of((details, &self.text[start..])));
            }
            Form::Sign => {
                self.text += &thing.label;
                if !thing.settings.is_empty() {
                    self.add_details(details);
                }
            }
            _ => {
                let mut inner = Line::default();
                inner.add_content(thing);
                let digest =
                    thing.settings.get(CONTENT).map(|digest| format!(" {digest}")).unwrap_or_default();
                let text = inner.take_text();
                let colon = if text.is_empty() { "" } else { ": " };
                self.attached += &format!(" [{}{digest}{colon}{text}]", phrase(thing.name, ""));
                if thing.form != Form::Remark {
                    self.add_details((details, inner.details));
                }
            }
        }
    }

    fn take_text(&mut self) -> String {
        let (text, attached) = (std::mem::take(&mut self.text), std::mem::take(&mut self.attached));
        if text.trim().is_empty() {
            attached.trim_start().to_owned()
        } else {
            text.trim_end().to_owned() + &attached
        }
    }

    /// The text, followed by the notes.
    fn after(mut self, text: &str) -> String {
        self.notes.append(&mut self.inner_formats);
        self.notes.extend(self.details.map(|details| Value::digest(details).to_string()));
        let space = if text.is_empty() { "" } else { " " };
        let line = if self.notes.is_empty() {
            text.to_owned()
        } else {
            format!("{text}{space}⟦{}⟧", self.notes.join(", "))
        };
        line.replace(['\n', '\r'], " ")
    }

    fn write_unless_empty(self, text: &str, out: &mut String) {
        let line = self.after(text);
        if !line.is_empty() {
            out.extend([&line, "\n"]);
        }
    }
}

impl Thing {
    /// The words of a paragraph or of several, without the footnotes and pictures in them.
    pub fn words(&self) -> String {
        let mut line = Line::default();
        line.add_content(self);
        line.text
    }

    /// A digest of all in the thing that is not its words. `None` if there is nothing else.
    pub fn details(&self) -> Option<Value> {
        let mut line = Line::default();
        line.add_content(self);
        line.details.map(|details| Value::digest((details, line.attached)))
    }
}
