//! Spreadsheets. The cells of each sheet that all versions have are taken out and merged on a grid. The
//! engine merges all that is around them, and the merged cells are then put back.

use super::cell::{self, CELL, value_of};
use super::cell_merge::{UNSURE, merge_grids};
use super::grid::{Grid, TABLE, TakenGrid};
use super::markup::OdfElement;
use super::references;
use super::styles::Styles;
use crate::hash::Set;
use crate::office::error::Refusal;
use crate::office::grid::{Axes, NamedSheet, Sheet, Shifter, match_sheets};
use crate::office::report::{Notice, Report, Unplaced};
use crate::office::tree::Element;
use crate::rules::Features;
use crate::sides::{Role, Side, Three};
use crate::xml::text::{escaped_value, unescaped};

const NAME: &str = "table:name";
/// The element that stands where a grid was taken out. Its `id` is an index into [`MergedGrids`].
const PLACEHOLDER: &str = "grid";

/// The merged cells of each sheet, until they are put back.
pub struct MergedGrids(Vec<Option<Grid>>);

impl MergedGrids {
    pub fn put_back(&mut self, tree: &mut Element) {
        for table in tables_mut(tree) {
            let Some(position) = table.children.iter().position(|node| node.is(PLACEHOLDER)) else {
                continue;
            };
            let index =
                table.children[position].element().and_then(|mark| mark.get("id")?.parse::<usize>().ok());
            let grid = index.and_then(|index| self.0.get_mut(index)?.take());
            table.children.splice(position..=position, grid.map(Grid::into_nodes).unwrap_or_default());
        }
    }
}

/// Merges the cells, and leaves the trees without them.
pub fn merge(
    trees: &mut Three<Element>,
    styles: &mut Styles,
    favor: Option<Role>,
    report: &mut Report,
) -> Result<MergedGrids, Refusal> {
    let (mut sheets, mut grids) = (Vec::new(), Vec::new());
    for (index, names) in
        match_sheets(&trees.each_ref().map(named_sheets), |table| values(table)).into_iter().enumerate()
    {
        let versions = Three::from_fn(|role| take_grid(&mut trees[role], &names[role], index));
        sheets.push(Sheet::new(names, Axes::new(versions.each_ref().map(Grid::sheet_outline)))?);
        grids.push(versions);
    }
    shift_references(trees, &sheets, &mut grids, report);
    report.cells_moved |= sheets.iter().any(Sheet::moves_cells);
    let merged =
        sheets.iter().zip(&grids).map(|(sheet, versions)| Some(merge_grids(sheet, versions, styles, favor)));
    Ok(MergedGrids(merged.collect()))
}

fn tables_mut(tree: &mut Element) -> impl Iterator<Item = &mut Element> {
    tree.body_mut().into_iter().flat_map(Element::elements_mut).filter(|child| child.name == TABLE)
}

fn name_of(table: &Element) -> String {
    unescaped(table.get(NAME).unwrap_or_default()).into_owned()
}

fn named_sheets(tree: &Element) -> Vec<NamedSheet<&Element>> {
    let tables = tree.body().into_iter().flat_map(Element::elements).filter(|child| child.name == TABLE);
    tables.map(|table| NamedSheet { name: name_of(table), content: table }).collect()
}

fn values(table: &Element) -> Features {
    table.all().filter(|element| element.name == CELL).filter_map(value_of).collect::<Vec<_>>().into()
}

fn take_grid(tree: &mut Element, sheet: &str, index: usize) -> Grid {
    let Some(table) = tables_mut(tree).find(|table| name_of(table) == sheet) else { return Grid::default() };
    let TakenGrid { grid, position } = Grid::take(table);
    table.children.insert(position, Element::new(PLACEHOLDER).with("id", &index.to_string()).into());
    grid
}

/// Makes the references of all versions point into the merged sheets, and drops the results of formulas.
/// `grids` has the cells of each of the `sheets`.
fn shift_references(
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
            references::rewritten(name, value, &mut |corners| is_sure &= self.shifter.shift(corners, home))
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
