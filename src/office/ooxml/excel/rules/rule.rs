//! The cells and the formulas of one rule.

use crate::office::grid::{Area, Position};
use crate::office::ooxml::excel::formula::{areas_of, copied, spelled_areas};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;

pub const CELLS: &str = "sqref";

pub fn is_rule(element: &Element) -> bool {
    matches!(element.local(), "dataValidation" | "cfRule")
}

pub fn areas(rule: &Element) -> Vec<Area> {
    areas_of(rule.get(CELLS).unwrap_or_default())
}

/// The cell for which the formulas of a rule are written: the first corner of the box around its areas.
pub fn origin(areas: &[Area]) -> Position {
    let least = |line: fn(&Area) -> u32| areas.iter().map(line).min().unwrap_or(0);
    Position { row: least(|area| area.first.row), column: least(|area| area.first.column) }
}

/// Calls `change` with each formula of the rule. What it returns is the new formula.
pub fn change_formulas(rule: &mut Element, mut change: impl FnMut(&str) -> String) {
    rule.walk(&mut |element| match element.local() {
        "formula" | "formula1" | "formula2" | "f" if element.elements().next().is_none() => {
            let old = element.own_text();
            let new = change(&old);
            if new != old {
                element.set_own_text(&new);
            }
        }
        "cfvo" if element.get("val").is_some() => element.set_plain("val", &change(&element.plain("val"))),
        _ => {}
    });
}

/// Makes the rule apply to other cells. Its formulas, which are written for `from`, stay the same for each cell.
pub fn set_areas(rule: &mut Element, from: Position, new: &[Area]) {
    change_formulas(rule, |formula| copied(formula, from, origin(new)));
    if areas(rule) != new {
        rule.set(CELLS, &spelled_areas(new));
    }
}
