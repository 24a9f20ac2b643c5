//! Makes all that refers to the cells of a spreadsheet follow the cells that a side moved.

use super::follower::{Follower, TABLE_NAME, name_of};
use super::sheet_order::SheetOrder;
use super::{recorded, sizes, spelling, validations};
use crate::hash::{self, Map, Set};
use crate::office::grid::{DoubtfulThings, Home, Moves, Position, Sheet, Shift, Shifter};
use crate::office::odf::cell;
use crate::office::odf::cell_merge::UNSURE;
use crate::office::odf::grid::{DEFAULT_STYLE, Grid, STYLE, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::objects;
use crate::office::odf::styles::Styles;
use crate::office::report::{Notice, Report, Unplaced};
use crate::office::tree::Element;
use crate::sides::{Role, Three};
use crate::xml::text::escaped_value;

/// How a formula starts that is spelled as in Excel, without brackets around its references.
const EXCEL_FORMULA: &str = "msoxl:";

/// Makes the references of all versions point into the merged sheets, and drops the results of formulas.
/// `grids` has the cells of each of the `sheets`.
pub fn shift_references(
    trees: &mut Three<Element>,
    sheets: &[Sheet],
    grids: &mut [Three<Grid>],
    styles: &mut Styles,
    favor: Option<Role>,
    report: &mut Report,
) {
    let names = trees.each_ref().map(sheet_names);
    let is_removed = |name: &&String| sheets.iter().all(|sheet| sheet.names.base != **name);
    let moves =
        Moves { sheets: sheets.to_vec(), removed: names.base.iter().filter(is_removed).cloned().collect() };
    let order = SheetOrder::new(names, &moves);
    let mut doubts = DoubtfulThings::new(favor);
    let (mut has_formulas, mut frames) = (false, Three::<Vec<Element>>::default());
    let mut old_links = Set::default();
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        let mut version = Version { tree: &mut trees[role], grids: &mut *grids, role };
        version.walk(&mut |element| {
            has_formulas |= cell::is_formula(element);
            cell::drop_result(element);
        });
        if !moves.is_still() {
            let has_stray_conflict = version.follow(&moves, &mut doubts);
            version.follow_links(moves.of(role), &mut old_links);
            if version.follow_styles(moves.of(role), styles, &mut doubts) || has_stray_conflict {
                report.unplaced.push(Unplaced::ReferenceToMovedCells);
            }
            version.rename_sheets(moves.of(role));
        }
        version.walk(&mut |element| objects::take_frame(element, &mut frames[role]));
        order.renumber_unnamed_ranges(version.tree, role);
    }
    recorded::merge(trees, &moves, &order, &mut doubts);
    objects::align_frames(&mut frames, &moves, favor);
    objects::share_shape_lists(trees);
    let rule_names = validations::share(trees);
    for role in Role::ALL {
        let mut version = Version { tree: &mut trees[role], grids: &mut *grids, role };
        version.walk(&mut |element| {
            objects::put_frame_back(element, &mut frames[role]);
            if let Some(shared) =
                element.get(validations::RULE_OF_CELL).and_then(|name| rule_names[role].get(name))
            {
                element.set(validations::RULE_OF_CELL, shared);
            }
        });
    }
    if has_formulas {
        report.notices.push(Notice::ResultsDropped);
    }
    report.moves = Some(moves);
}

fn sheet_names(tree: &Element) -> Vec<String> {
    tree.body()
        .into_iter()
        .flat_map(Element::elements)
        .filter(|child| child.name == TABLE)
        .map(name_of)
        .collect()
}

/// One version of a spreadsheet, whose grids have been taken out of its tree.
struct Version<'a> {
    tree: &'a mut Element,
    grids: &'a mut [Three<Grid>],
    role: Role,
}

impl Version<'_> {
    /// Visits the elements of the body, and the columns, rows and cells with all that is in them.
    fn walk(&mut self, visit: &mut dyn FnMut(&mut Element)) {
        if let Some(body) = self.tree.body_mut() {
            body.walk(visit);
        }
        for grid in self.grids.iter_mut().map(|versions| &mut versions[self.role]) {
            for column in grid.columns.items_mut() {
                visit(&mut column.tag);
            }
            for row in grid.rows.items_mut() {
                visit(&mut row.line.tag);
                for cell in row.cells.items_mut() {
                    cell.walk(visit);
                }
            }
        }
    }

    /// Returns true if there is a conflict that belongs to nothing which could be marked.
    fn follow(&mut self, moves: &Moves, doubts: &mut DoubtfulThings) -> bool {
        let shifter = moves.of(self.role);
        let is_moved = !shifter.is_still();
        let mut follower = Follower::new(&shifter, self.role, doubts);
        let stray = follower.follow(self.tree, Home::on(""));
        for (sheet, versions) in moves.sheets.iter().zip(&mut *self.grids) {
            for (row, line) in versions[self.role].rows.runs_mut() {
                for (column, cell) in line.cells.runs_mut() {
                    let home = Home { sheet: &sheet.names[self.role], cell: Some(Position { row, column }) };
                    let is_foreign =
                        cell.get(cell::FORMULA).is_some_and(|text| text.starts_with(EXCEL_FORMULA));
                    if follower.follow(cell, home).is_some()
                        || (is_foreign && is_moved)
                        || sizes::breaks_array(cell, &shifter, home)
                    {
                        cell.set(UNSURE, "");
                    }
                }
            }
        }
        stray.is_some_and(|range| doubts.is_conflict(self.role, hash::of(range)))
    }

    /// Calc leaves hyperlinks as they are when it moves cells. So a link that the base has says nothing about
    /// a side's rows, and stays. A new one follows the other side's changes.
    fn follow_links(&mut self, shifter: Shifter, old_links: &mut Set<String>) {
        let is_base = self.role == Role::Base;
        self.walk(&mut |element| {
            let Some(link) = element.get("xlink:href").filter(|link| link.starts_with('#')) else { return };
            if is_base {
                old_links.insert(link.to_owned());
            } else if !old_links.contains(link)
                && let Some(new) =
                    spelling::rewritten_link(link, &mut |corners| _ = shifter.shift(corners, Home::on("")))
            {
                element.set("xlink:href", &new);
            }
        });
    }

    /// A cell's automatic style can hold conditions. Such a cell gets the style with the shifted ones. Returns
    /// true if one of them is a conflict that no conditional format shows.
    fn follow_styles(&mut self, shifter: Shifter, styles: &mut Styles, doubts: &mut DoubtfulThings) -> bool {
        let role = self.role;
        let mut shifted: Map<String, Option<String>> = Map::default();
        let mut has_conflict = false;
        let mut shift_style = |name: &str| {
            let mut style = styles.definition(name).filter(|style| style.child("style:map").is_some())?;
            style.remove("style:name");
            if Follower::new(&shifter, role, doubts).follow(&mut style, Home::on("")).is_some() {
                has_conflict |= doubts.is_conflict(role, style.meaning());
            }
            Some(styles.name_for(style, Some(name)))
        };
        self.walk(&mut |element| {
            element.change_values(|attribute, name| {
                if ![STYLE, DEFAULT_STYLE].contains(&attribute) {
                    return None;
                }
                if !shifted.contains_key(name) {
                    shifted.insert(name.to_owned(), shift_style(name));
                }
                shifted.get(name)?.clone()
            });
        });
        has_conflict && self.tree.find("calcext:conditional-formats").is_none()
    }

    fn rename_sheets(&mut self, shifter: Shifter) {
        let children = self.tree.body_mut().into_iter().flat_map(Element::elements_mut);
        for table in children.filter(|child| child.name == TABLE) {
            if let Some(sheet) = shifter.sheet(&name_of(table)) {
                table.set(TABLE_NAME, &escaped_value(sheet.merged_name()));
            }
        }
    }
}
