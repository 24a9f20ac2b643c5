//! The results of a table's formulas. A side that changes a number changes the sum too, which is no edit of the
//! sum's cell. Writer works the results out again when it opens the document. Other programs show what is
//! stored, so plain sums, which are most formulas, are worked out here.

use std::ops::RangeInclusive;

use crate::office::grid::Address;
use crate::office::odf::cell::{FORMULA, VALUE};
use crate::office::odf::grid::{ROW, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

/// Sums are rounded to nine decimals, so that 0.1 and 0.2 give 0.3.
const PRECISION: f64 = 1e9;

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

/// Gives each plain sum in the merged tables its result.
pub fn update_sums(merged: &mut Element) {
    merged.walk(&mut |table| {
        if table.name != TABLE || !cells_mut(table).iter().flatten().any(|cell| cell.get(FORMULA).is_some()) {
            return;
        }
        let mut rows = cells_mut(table);
        // The names of cells depend on merged and repeated cells, in ways that are not followed here.
        if rows
            .iter()
            .flatten()
            .flat_map(|cell| cell.attributes())
            .any(|(name, _)| name.starts_with("table:number-"))
        {
            return;
        }
        for row in 0..rows.len() {
            for column in 0..rows[row].len() {
                if let Some(sum) = sum_for(rows[row][column], &rows) {
                    show(rows[row][column], &sum.to_string());
                }
            }
        }
    });
}

fn cells_mut(parent: &mut Element) -> Vec<Vec<&mut Element>> {
    let rows = parent.elements_mut().flat_map(|child| match &*child.name {
        ROW => vec![child.elements_mut().collect()],
        "table:table-header-rows" => cells_mut(child),
        _ => Vec::new(),
    });
    rows.collect()
}

/// The rows and the columns of a formula such as `ooow:sum <B2:B9>`.
fn summed_range(formula: &str) -> Option<(RangeInclusive<usize>, RangeInclusive<usize>)> {
    let argument = formula.strip_prefix("ooow:sum")?.trim_matches([' ', '(', ')']);
    let (first, last) = argument.strip_prefix("&lt;")?.strip_suffix("&gt;")?.split_once(':')?;
    let (first, last) = (Address::parse(first)?, Address::parse(last)?);
    Some((first.row? as usize..=last.row? as usize, first.column? as usize..=last.column? as usize))
}

/// `None` unless the cell sums one range, in which each cell has a value or else no digit at all.
fn sum_for(cell: &Element, rows: &[Vec<&mut Element>]) -> Option<f64> {
    let (down, across) = summed_range(cell.get(FORMULA)?)?;
    let mut sum = 0.0;
    for row in rows.get(down)? {
        for cell in row.get(across.clone())? {
            sum += match cell.get(VALUE) {
                Some(value) => value.parse::<f64>().ok()?,
                None if cell.text().contains(char::is_numeric) => return None,
                None => 0.0,
            };
        }
    }
    Some((sum * PRECISION).round() / PRECISION).filter(|sum| sum.is_finite())
}

/// A result in a number format of its own, such as `1,200.00 €`, is left to Writer.
fn show(cell: &mut Element, result: &str) {
    let stored = cell.get(VALUE).map(str::to_owned);
    if let Some(Node::Text(shown)) = shown_number(cell)
        && stored.as_deref() == Some(shown.as_str())
    {
        *shown = result.into();
        cell.set(VALUE, result);
    }
}
