//! The results of a table's formulas. A side that changes a number changes the sum too, which is no edit of the
//! sum's cell. Writer works the results out again when it opens the document.

use crate::office::odf::cell::{FORMULA, VALUE};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

/// If both sides have a new result in a cell, a side that left the formula alone gets the base's result back.
pub fn keep_one(cells: Three<&mut Element>) {
    let Some(formula) = cells.base.get(FORMULA) else { return };
    if cells.each_ref().map(|cell| (cell.get(VALUE), cell.text())).winner_by(|a, b| a == b).is_some() {
        return;
    }
    let Some(side) =
        [Side::Theirs, Side::Ours].into_iter().find(|&side| cells[side].get(FORMULA) == Some(formula))
    else {
        return;
    };
    let (base, cell) = (cells.base, if side == Side::Ours { cells.ours } else { cells.theirs });
    if let Some(value) = base.get(VALUE) {
        cell.set(VALUE, value);
    }
    if let (Some(old), Some(new)) = (shown_number(base), shown_number(cell)) {
        *new = old.clone();
    }
}

fn shown_number(element: &mut Element) -> Option<&mut Node> {
    element.children.iter_mut().find_map(|node| match node {
        Node::Text(_) if !node.is_blank() => Some(node),
        Node::Element(child) if !child.is_annotation() => shown_number(child),
        _ => None,
    })
}
