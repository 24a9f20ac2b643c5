//! Draws a comparison as text for a terminal. Each change is a header and a body:
//!
//! ```text
//! line 3: update /project/version
//!     [-1.0-]{+1.1+}
//! ```

mod inline;
mod style;

pub use inline::spaced;
pub use style::{DEFAULT_CONTEXT, Style};

use std::collections::BTreeMap;

use super::model::{Change, Comparison, FirstLine, Shape, Text, Verb};
use super::path;
use super::terminal::{excerpt, safe};
use crate::xml::Span;
use crate::xml::lines::indent_before;
use style::Ink;

/// A path is cut from the left to this many characters, so that a header fits a wide terminal.
const PATH_WIDTH: usize = 90;
/// This many characters of something moved or copied are shown, which is enough to recognise it.
const TRANSFER_WIDTH: usize = 100;

pub fn write(comparison: &Comparison, style: Style) -> String {
    let mut out = comparison.note.as_ref().map(|note| safe(note) + "\n").unwrap_or_default();
    for change in &comparison.changes {
        out += &(style.paint(Ink::Cyan, &header(comparison, change)) + "\n");
        match change.shape {
            Shape::Block => {
                write_block(&comparison.old, change.scope.old, '-', Ink::Red, style, &mut out);
                write_block(&comparison.new, change.scope.new, '+', Ink::Green, style, &mut out);
            }
            Shape::Transfer => {
                let start = excerpt(comparison.new.slice(change.scope.new), TRANSFER_WIDTH);
                out += &format!("    {}\n", safe(&start));
            }
            Shape::Words => write_indented(&inline::words(comparison, change, style), &mut out),
            Shape::Verbatim => write_indented(&inline::verbatim(comparison, change, style), &mut out),
            Shape::TitleOnly => {}
        }
    }
    out
}

/// The line that introduces a change, such as `line 7: move /list/item[3], from old line 2`.
pub fn header(comparison: &Comparison, change: &Change) -> String {
    if let Some(title) = &change.title {
        return title.clone();
    }
    let FirstLine { old: old_line, new: new_line } = comparison.first_line(change);
    let line =
        if change.verb == Verb::Delete { format!("old line {old_line}") } else { format!("line {new_line}") };
    let mut header = format!("{line}: {} {}", change.verb.name(), path::shortened(&change.path, PATH_WIDTH));
    if let Some(old_path) = &change.old_path {
        header += &format!(", from old line {old_line}");
        if !path::have_one_parent(old_path, &change.path) {
            header += &format!(" {}", path::shortened(old_path, PATH_WIDTH / 2));
        }
    }
    header.trim_end().to_owned()
}

/// Writes each line of a span after a sign, without the indentation of the span's first line.
fn write_block(text: &Text, span: Span, sign: char, ink: Ink, style: Style, out: &mut String) {
    let indent = indent_before(&text.text, span.start).unwrap_or_default();
    for line in text.slice(span).lines() {
        let line = format!("  {sign} {}", line.strip_prefix(indent).unwrap_or(line));
        *out += &(style.paint(ink, line.trim_end_matches([' ', '\r'])) + "\n");
    }
}

fn write_indented(lines: &str, out: &mut String) {
    for line in lines.lines().filter(|line| !line.is_empty()) {
        out.extend(["    ", line, "\n"]);
    }
}

/// How many changes there are of each kind, such as `2 insert, 1 move`.
pub fn summary(comparison: &Comparison) -> String {
    let mut counts: BTreeMap<Verb, usize> = BTreeMap::new();
    for change in &comparison.changes {
        *counts.entry(change.verb).or_default() += 1;
    }
    let counts: Vec<String> = counts.iter().map(|(verb, count)| format!("{count} {}", verb.name())).collect();
    if counts.is_empty() {
        comparison.note.clone().unwrap_or_else(|| "no changes".into())
    } else {
        counts.join(", ")
    }
}
