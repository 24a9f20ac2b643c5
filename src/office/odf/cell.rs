//! What one cell holds: its value or formula, and how a conflict's comment stores that.

use super::comments::ANNOTATION;
use super::markup::{OdfElement, is_paragraph};
use super::references;
use crate::hash;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::sides::Three;
use crate::xml::text::{collapsed, escaped_value, unescaped};

pub const CELL: &str = "table:table-cell";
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
    let is_plain = |child: &Element| {
        child.name == ANNOTATION || (child.is_paragraph() && child.elements().next().is_none())
    };
    let has_our_shape = ours.name == theirs.name
        && [COLUMNS_SPANNED, ROWS_SPANNED].into_iter().all(|name| ours.get(name) == theirs.get(name));
    Comment {
        sides: cells.map(|cell| Some(shown_value(cell))),
        their_cell: if has_our_shape && theirs.elements().all(is_plain) { as_one_line(theirs) } else { None },
        ..Comment::keeping_ours("both sides changed this cell")
    }
}

/// The cell's type and content, such as `float 18`. `None` for a text of several lines.
fn as_one_line(cell: &Element) -> Option<String> {
    let value_type = cell.get(VALUE_TYPE).unwrap_or("string");
    match (cell.get(FORMULA), cell.get(value_attribute(value_type))) {
        (Some(formula), _) => Some(format!("formula {}", unescaped(formula))),
        (None, Some(value)) => Some(format!("{value_type} {value}")),
        (None, None) => {
            Some(format!("string {}", cell.text().trim_end_matches('\n'))).filter(|line| !line.contains('\n'))
        }
    }
}

/// Gives the cell the content that the comment stores for theirs. Returns false if it stores none.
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
