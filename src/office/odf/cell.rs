//! What one cell holds: its value or formula, and how a conflict's comment quotes that.

use super::comments::ANNOTATION;
use super::markup::{OdfElement, is_paragraph};
use super::references;
use crate::hash;
use crate::office::comment::Comment;
use crate::office::grid::{Value, ValueKind};
use crate::office::tree::Element;
use crate::sides::Three;
use crate::xml::text::{collapsed, escaped_value, unescaped};

pub const CELL: &str = "table:table-cell";
pub const COVERED_CELL: &str = "table:covered-table-cell";
pub const FORMULA: &str = "table:formula";
pub const VALUE: &str = "office:value";
pub const VALUE_TYPE: &str = "office:value-type";
pub const COLUMNS_SPANNED: &str = "table:number-columns-spanned";
pub const ROWS_SPANNED: &str = "table:number-rows-spanned";

/// The attribute that holds a value of this type.
fn value_attribute(value_type: &str) -> &'static str {
    match value_type {
        "date" => "office:date-value",
        "time" => "office:time-value",
        "boolean" => "office:boolean-value",
        _ => VALUE,
    }
}

fn describes_value(attribute: &str) -> bool {
    attribute.starts_with("office:") || attribute == "calcext:value-type"
}

/// A hash of the cell's content that is the same wherever the cell stands. `None` for an empty cell.
pub fn value_of(cell: &Element) -> Option<u64> {
    if let Some(formula) = cell.get(FORMULA) {
        return Some(hash::of(references::without_references(formula)));
    }
    let stored = cell.attributes().find(|(name, _)| name.starts_with("office:") && name.ends_with("value"));
    let text = stored.map_or_else(|| cell.text().trim().to_owned(), |(_, value)| value.to_owned());
    let objects: Vec<&str> = cell.all().filter_map(|inner| inner.get("xlink:href")).collect();
    let note = cell.child(ANNOTATION).filter(|_| text.is_empty()).map(Element::text);
    (!text.is_empty() || !objects.is_empty() || note.is_some()).then(|| hash::of((text, objects, note)))
}

/// What lining up the rows and columns of a sheet needs to know of a cell.
pub fn outline_value(cell: &Element) -> Option<Value> {
    let note = extras_of(cell);
    let kind = match cell.get(FORMULA) {
        None => ValueKind::Plain,
        Some(formula) if spans_rows(formula) => ValueKind::Summary,
        Some(_) => ValueKind::Formula,
    };
    Some(Value { hash: value_of(cell).or(note)?, kind, note })
}

/// Whether the formula has a range such as `[.D2:.D9]`, with several rows and no `$`.
fn spans_rows(formula: &str) -> bool {
    let row =
        |corner: &str| corner.strip_prefix('.')?.trim_start_matches(char::is_alphabetic).parse::<u32>().ok();
    let mut ranges = formula.split('[').filter_map(|rest| rest.split_once(']')?.0.split_once(':'));
    ranges.any(|(first, last)| row(first).zip(row(last)).is_some_and(|(first, last)| first != last))
}

/// Whether a child of a cell is a picture, chart or drawing that is anchored to it.
pub fn is_shape(child: &Element) -> bool {
    child.name.starts_with("draw:") || child.name.starts_with("dr3d:")
}

/// The words of the cell's comment, without its author and date.
pub fn note_text(cell: &Element) -> Option<String> {
    let blocks = cell.child(ANNOTATION)?.elements().filter(|child| child.name.starts_with("text:"));
    Some(collapsed(&blocks.map(Element::text).collect::<Vec<_>>().join(" ")))
}

/// A hash of what the cell holds besides its value: the words of its comment, and the kinds of its shapes.
pub fn extras_of(cell: &Element) -> Option<u64> {
    let shapes: Vec<&str> =
        cell.elements().filter(|child| is_shape(child)).map(|shape| &*shape.name).collect();
    let note = note_text(cell);
    (note.is_some() || !shapes.is_empty()).then(|| hash::of((note, shapes)))
}

/// The formula as people type it, or else the text that the cell shows.
pub fn shown_value(cell: &Element) -> String {
    cell.get(FORMULA).map_or_else(|| collapsed(&cell.text()), references::readable)
}

pub fn is_formula(element: &Element) -> bool {
    element.get(FORMULA).is_some() && element.name.ends_with("table-cell")
}

/// If the element is a cell with a formula, removes its stored result. That result may be stale, and
/// LibreOffice would show it without calculating.
pub fn drop_result(element: &mut Element) {
    if is_formula(element) {
        element.remove_attributes(|name, _| describes_value(name));
        element.children.retain(|node| !is_paragraph(node) && !node.is_blank());
    }
}

/// The comment for a cell whose content both sides changed.
pub fn conflict_comment(cells: Three<&Element>) -> Comment {
    let Three { ours, theirs, .. } = cells;
    let look_alike = shown_value(ours) == shown_value(theirs);
    Comment {
        sides: cells.map(|cell| Some(if look_alike { exact_value(cell) } else { shown_value(cell) })),
        ..Comment::keeping_ours("both sides changed this cell")
    }
}

/// What the cell shows, and after it what that may hide: the unrounded value, or where its links lead.
fn exact_value(cell: &Element) -> String {
    let stored = cell.get(VALUE_TYPE).and_then(|value_type| cell.get(value_attribute(value_type)));
    let hidden = stored.into_iter().chain(cell.all().filter_map(|inner| inner.get("xlink:href")));
    hidden.fold(shown_value(cell), |text, more| format!("{text} ({})", unescaped(more)))
}

/// Gives the cell the content of the comment's `Their cell` line, which earlier releases wrote. Returns false if
/// it has none.
pub fn fill_with_theirs(cell: &mut Element, comment: &Comment) -> bool {
    let Some(line) = &comment.their_cell else { return false };
    let (value_type, value) = line.split_once(' ').unwrap_or((line, ""));
    cell.remove_attributes(|name, _| (describes_value(name) && name != "office:currency") || name == FORMULA);
    cell.children.retain(|node| !is_paragraph(node));
    if value_type == "formula" {
        cell.set(FORMULA, &escaped_value(value));
    } else if !value.is_empty() {
        cell.set(VALUE_TYPE, &escaped_value(value_type));
        let mut shown = value;
        if value_type != "string" {
            cell.set(value_attribute(value_type), &escaped_value(value));
            shown = comment.sides.theirs.as_deref().unwrap_or(value);
        }
        cell.children.push(Element::new("text:p").with_text(shown).into());
    }
    true
}
