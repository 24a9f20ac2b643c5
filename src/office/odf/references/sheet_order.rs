//! Recorded changes and unnamed ranges name a sheet by its number, which changes when sheets come and go.

use super::fields::UNNAMED_RANGE;
use super::follower::{TABLE_NAME, name_of};
use crate::office::grid::{Moves, Sheet};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

pub struct SheetOrder {
    /// The names of each version's sheets, as that version has them.
    pub names: Three<Vec<String>>,
    /// For each sheet of each version, its number in the result. `None` if it is removed.
    numbers: Three<Vec<Option<usize>>>,
}

impl SheetOrder {
    pub fn new(names: Three<Vec<String>>, moves: &Moves) -> SheetOrder {
        let merged_names: Three<Vec<&str>> = Three::from_fn(|role| {
            let sheet_of = |name: &str| moves.sheets.iter().find(|sheet| sheet.names[role] == name);
            names[role].iter().map(|name| sheet_of(name).map_or(name.as_str(), Sheet::merged_name)).collect()
        });
        let order = merged_order(&merged_names);
        let numbers = merged_names
            .map(|names| names.iter().map(|name| order.iter().position(|other| other == name)).collect());
        SheetOrder { names, numbers }
    }

    pub fn merged_number(&self, role: Role, number: usize) -> Option<usize> {
        *self.numbers[role].get(number)?
    }

    pub fn renumber_unnamed_ranges(&self, tree: &mut Element, role: Role) {
        let ranges = tree.body_mut().and_then(|body| body.child_mut("table:database-ranges"));
        for range in ranges.into_iter().flat_map(Element::elements_mut) {
            let number = name_of(range).strip_prefix(UNNAMED_RANGE).and_then(|number| number.parse().ok());
            if let Some(number) = number.and_then(|number| self.merged_number(role, number)) {
                range.set(TABLE_NAME, &format!("{UNNAMED_RANGE}{number}"));
            }
        }
    }
}

/// The order of the side that moved sheets. Each new sheet of the other side follows the sheet that it follows
/// there, and ours come first.
fn merged_order<'a>(names: &Three<Vec<&'a str>>) -> Vec<&'a str> {
    let is_old = |name: &&str| names.base.contains(name);
    let is_kept = |name: &&str| !is_old(name) || names.iter().all(|version| version.contains(name));
    let old_ones =
        |role: Role| names[role].iter().copied().filter(is_old).filter(is_kept).collect::<Vec<_>>();
    let mut order = Three::from_fn(old_ones).merged_layout();
    for side in [Side::Theirs, Side::Ours] {
        let mut place = 0;
        for name in names[side].iter().copied().filter(is_kept) {
            place = 1 + order.iter().position(|other| *other == name).unwrap_or_else(|| {
                order.insert(place, name);
                place
            });
        }
    }
    order
}
