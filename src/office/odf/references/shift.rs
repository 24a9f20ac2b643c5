//! Makes the references of a spreadsheet follow the cells that a side moved.

use super::spelling;
use crate::hash::Set;
use crate::office::grid::{Sheet, Shifter};
use crate::office::odf::cell;
use crate::office::odf::cell_merge::UNSURE;
use crate::office::odf::grid::{Grid, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::sheets::{NAME, name_of, named_sheets};
use crate::office::report::{Notice, Report, Unplaced};
use crate::office::tree::Element;
use crate::sides::{Side, Three};
use crate::xml::text::escaped_value;

/// Makes the references of all versions point into the merged sheets, and drops the results of formulas.
/// `grids` has the cells of each of the `sheets`.
pub fn shift_references(
    trees: &mut Three<Element>,
    sheets: &[Sheet],
    grids: &mut [Three<Grid>],
    report: &mut Report,
) {
    let in_base = named_sheets(&trees.base).into_iter().map(|sheet| sheet.name);
    let removed: Set<String> =
        in_base.filter(|name| sheets.iter().all(|sheet| sheet.names.base != *name)).collect();
    let mut has_formulas = false;
    let unsure = Three::from_fn(|role| {
        let mut rewriter =
            Rewriter { shifter: Shifter { sheets, role, removed: &removed }, met_formula: false };
        for (sheet, versions) in sheets.iter().zip(&mut *grids) {
            rewriter.rewrite_cells(&mut versions[role], &sheet.names[role]);
        }
        let unsure = rewriter.rewrite_rest(&mut trees[role]);
        has_formulas |= rewriter.met_formula;
        unsure
    });
    if Side::BOTH.into_iter().any(|side| !unsure[side].is_subset(&unsure.base)) {
        report.unplaced.push(Unplaced::ReferenceToMovedCells);
    }
    if has_formulas {
        report.notices.push(Notice::ResultsDropped);
    }
}

/// Rewrites the references of one version.
struct Rewriter<'a> {
    shifter: Shifter<'a>,
    met_formula: bool,
}

impl Rewriter<'_> {
    fn drop_result(&mut self, element: &mut Element) {
        self.met_formula |= cell::is_formula(element);
        cell::drop_result(element);
    }

    /// Shifts the references in the attributes of an element of the sheet `home`. Returns false if the cells
    /// that one of them meant are gone, or if their place is a guess.
    fn shift(&self, element: &mut Element, home: &str) -> bool {
        let mut is_sure = true;
        element.change_values(|name, value| {
            spelling::rewritten(name, value, &mut |corners| is_sure &= self.shifter.shift(corners, home))
        });
        is_sure
    }

    fn rewrite_cells(&mut self, grid: &mut Grid, home: &str) {
        for cell in grid.rows.items_mut().flat_map(|row| row.cells.items_mut()) {
            self.drop_result(cell);
            let mut is_sure = true;
            cell.walk(&mut |element| is_sure &= self.shift(element, home));
            if !is_sure {
                cell.set(UNSURE, "");
            }
        }
    }

    /// Rewrites what is not in a grid, such as named ranges and new sheets, and gives each sheet its merged
    /// name. Returns a hash of each tag that has a reference which could not be shifted for certain.
    fn rewrite_rest(&mut self, tree: &mut Element) -> Set<u64> {
        let Shifter { sheets, role, .. } = self.shifter;
        let mut unsure = Set::default();
        for child in tree.body_mut().into_iter().flat_map(Element::elements_mut) {
            let home = name_of(child);
            child.walk(&mut |element| {
                self.drop_result(element);
                if !self.shift(element, &home) {
                    unsure.insert(element.shell().meaning());
                }
            });
            if let Some(sheet) = sheets.iter().find(|sheet| child.name == TABLE && sheet.names[role] == home)
            {
                child.set(NAME, &escaped_value(sheet.merged_name()));
            }
        }
        unsure
    }
}
