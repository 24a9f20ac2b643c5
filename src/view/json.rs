//! Writes comparisons as JSON. `docs/comparing.md` specifies the format.

use serde::Serialize;

use super::model::{Change, Comparison, Values, Verb};
use super::terminal::is_dangerous;

const FORMAT_VERSION: u32 = 1;

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    differs: bool,
    changes: Vec<Entry<'a>>,
    notes: Vec<Note<'a>>,
}

#[derive(Serialize)]
struct Note<'a> {
    file: &'a str,
    text: &'a str,
}

#[derive(Serialize)]
struct Entry<'a> {
    op: &'static str,
    /// The same as `op`, except that an update may be a `rename` or `layout` here.
    kind: &'static str,
    file: &'a str,
    path: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    old_path: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    old_line: usize,
    new_line: usize,
    edits: Vec<Edit<'a>>,
    #[serde(flatten)]
    names: Option<Names<'a>>,
    /// Only if the path names one text or one attribute.
    #[serde(flatten)]
    value: Option<Value<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    attributes: Vec<Attribute<'a>>,
}

#[derive(Serialize)]
struct Names<'a> {
    old_name: &'a str,
    new_name: &'a str,
}

#[derive(Clone, Copy, Serialize)]
struct Value<'a> {
    old_value: Option<&'a str>,
    new_value: Option<&'a str>,
}

#[derive(Serialize)]
struct Attribute<'a> {
    name: &'a str,
    #[serde(flatten)]
    value: Value<'a>,
}

impl<'a> Entry<'a> {
    fn add_values(&mut self, values: &'a Values) {
        match values {
            Values::Text { old, new } => {
                self.value = Some(Value { old_value: Some(old), new_value: Some(new) })
            }
            Values::Tag { names, attributes } => {
                self.names = names.as_ref().map(|[old, new]| Names { old_name: old, new_name: new });
                for found in attributes {
                    let value = Value { old_value: found.old.as_deref(), new_value: found.new.as_deref() };
                    self.attributes.push(Attribute { name: &found.name, value });
                }
                if let (None, [only]) = (names, &self.attributes[..]) {
                    self.value = Some(only.value);
                }
            }
        }
    }
}

#[derive(Serialize)]
struct Edit<'a> {
    old: &'a str,
    new: &'a str,
}

fn entry<'a>(comparison: &'a Comparison, change: &'a Change) -> Entry<'a> {
    let op = if matches!(change.verb, Verb::Rename | Verb::Layout) { Verb::Update } else { change.verb };
    let line = comparison.first_line(change);
    let marks = if change.marks.is_empty() { std::slice::from_ref(&change.scope) } else { &change.marks };
    let edits = marks
        .iter()
        .map(|mark| Edit { old: comparison.old.slice(mark.old), new: comparison.new.slice(mark.new) });
    let mut entry = Entry {
        op: op.name(),
        kind: change.verb.name(),
        file: &comparison.new.name,
        path: &change.path,
        old_path: change.old_path.as_deref(),
        title: change.title.as_deref(),
        old_line: line.old,
        new_line: line.new,
        edits: edits.collect(),
        names: None,
        value: None,
        attributes: Vec::new(),
    };
    if let Some(values) = &change.values {
        entry.add_values(values);
    }
    entry
}

pub fn write(comparisons: &[Comparison]) -> Result<String, serde_json::Error> {
    let changes = comparisons
        .iter()
        .flat_map(|comparison| comparison.changes.iter().map(|change| entry(comparison, change)));
    let notes = comparisons.iter().filter_map(|comparison| {
        Some(Note { file: &comparison.new.name, text: comparison.note.as_deref()? })
    });
    let differs = comparisons.iter().any(|comparison| comparison.differs);
    let json = serde_json::to_string_pretty(&Report {
        version: FORMAT_VERSION,
        differs,
        changes: changes.collect(),
        notes: notes.collect(),
    })?;
    Ok(terminal_safe(json) + "\n")
}

/// Escapes the characters that JSON allows as they are, but that a terminal would obey.
fn terminal_safe(json: String) -> String {
    if json.is_ascii() && !json.contains('\x7f') {
        return json;
    }
    let mut out = String::with_capacity(json.len());
    for character in json.chars() {
        if character != '\n' && is_dangerous(character) {
            out += &format!("\\u{:04x}", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}
