//! Lines up the three versions of each table, and makes formulas and charts follow its rows and columns.

use indexmap::IndexMap;

use super::joins::uneven_rows;
use super::reshape::reshaped;
use super::strays::{self, NewRows};
use crate::hash::{Map, Set};
use crate::office::comment::Comment;
use crate::office::grid::{Axes, Corner, DoubtfulThings, Fate, Home, Moves, Sheet, Shift, Shifter};
use crate::office::odf::comments;
use crate::office::odf::grid::{Grid, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::objects;
use crate::office::odf::references::{Follower, follow_table_formulas, formula_of, name_of};
use crate::office::report::Report;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// An object has tables of its own.
const OBJECT: &str = "draw:object";

/// Whether the versions have formulas, charts, embedded sheets, or a table that both sides changed and whose columns or
/// new rows may not fit. The engine cannot merge those as they stand.
pub fn must_be_lowered(trees: &Three<Element>) -> bool {
    let refers_to_cells = |element: &Element| {
        matches!(&*element.name, "chart:chart" | "office:spreadsheet") || formula_of(element).is_some()
    };
    let LinedUp { moves, strays, .. } = line_up(trees, false);
    trees.iter().flat_map(Element::all).any(refers_to_cells)
        || moves.sheets.iter().any(|table| table.columns.moves_lines())
        || !strays.is_empty()
}

pub fn reshape(trees: &mut Three<Element>, favor: Option<Role>, report: &mut Report) {
    let (mut has_formulas, mut has_objects, mut is_chart) = (false, false, false);
    for element in trees.iter().flat_map(Element::all) {
        has_formulas |= formula_of(element).is_some();
        has_objects |= element.name == OBJECT;
        is_chart |= element.name == "office:chart";
    }
    let LinedUp { moves, uneven, changed_by_both, strays } = line_up(trees, has_formulas || has_objects);
    let mut doubts = DoubtfulThings::new(favor);
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        if has_formulas {
            let shift = TableShift { shifter: moves.of(role), uneven: &uneven[role] };
            follow_table_formulas(&mut trees[role], "", &shift, role, &mut doubts);
        }
        // The series of a chart with data of its own are ranges of its table.
        if is_chart && !has_objects {
            Follower::new(&moves.of(role), role, &mut doubts).follow(&mut trees[role], Home::on(""));
        }
    }
    if has_objects {
        align_objects(trees, &moves, favor);
    }
    let tables = trees.each_ref().map(tables_by_name);
    let mut shaped: Three<Map<String, Element>> = Three::default();
    for sheet in moves.sheets.iter().filter(|sheet| changed_by_both.contains(&sheet.names.base)) {
        let name = &sheet.names.base;
        let Some(mut new) = versions_of(&tables, name).and_then(|versions| reshaped(versions, sheet)) else {
            continue;
        };
        for role in Role::ALL {
            shaped[role].insert(name.clone(), std::mem::take(&mut new[role]));
        }
    }
    for role in Role::ALL {
        replace_tables(&mut trees[role], &mut shaped[role]);
    }
    if favor.is_none() && !strays.is_empty() {
        trees.ours.walk(&mut |table| {
            if let Some(cause) = strays.get(&name_of(table)).filter(|_| table.name == TABLE) {
                comments::put_in(table, &Comment::new(cause));
            }
        });
    }
    report.moves = Some(moves);
}

#[derive(Default)]
struct LinedUp {
    moves: Moves,
    /// For each version and table, the rows of the result whose cells it may name wrongly.
    uneven: Three<Map<String, Set<u32>>>,
    changed_by_both: Set<String>,
    /// The cause of a conflict about the new rows of a table, by its name.
    strays: Map<String, &'static str>,
}

/// A table that only one side changed matters only if something may refer to it.
fn line_up(trees: &Three<Element>, may_be_referred_to: bool) -> LinedUp {
    let tables = trees.each_ref().map(tables_by_name);
    let mut lined_up = LinedUp::default();
    let new_rows = Side::BOTH.map(|side| {
        let new = tables[side].iter().filter(|(name, _)| !tables.base.contains_key(*name));
        NewRows::of(new.map(|(_, table)| *table))
    });
    for name in tables.base.keys() {
        let Some(versions) = versions_of(&tables, name) else {
            lined_up.moves.removed.insert(name.clone());
            continue;
        };
        let meanings = versions.map(Element::meaning);
        if meanings.winner_by(|a, b| a == b).is_none() {
            lined_up.changed_by_both.insert(name.clone());
        } else if !may_be_referred_to || meanings.iter().all(|&meaning| meaning == meanings.base) {
            continue;
        }
        let grids = versions.map(Grid::of);
        let sheet = Sheet::of_table(name, Axes::new(grids.each_ref().map(Grid::table_outline)));
        for role in Role::ALL.into_iter().filter(|_| may_be_referred_to) {
            lined_up.uneven[role].insert(name.clone(), uneven_rows(grids.each_ref(), &sheet, role));
        }
        let stray_cause = |side: Side| strays::cause(&sheet, side, &grids, &new_rows[side.other() as usize]);
        lined_up
            .strays
            .extend(Side::BOTH.into_iter().find_map(stray_cause).map(|cause| (name.clone(), cause)));
        lined_up.moves.sheets.push(sheet);
    }
    lined_up
}

/// Of two tables with one name, the first counts.
fn tables_by_name(tree: &Element) -> IndexMap<String, &Element> {
    let (mut tables, mut unvisited) = (IndexMap::default(), vec![tree]);
    while let Some(element) = unvisited.pop() {
        if element.name == TABLE && element.get("table:name").is_some() {
            tables.entry(name_of(element)).or_insert(element);
        }
        let children = element.children.iter().rev().filter_map(Node::element);
        unvisited.extend(children.filter(|child| child.name != OBJECT));
    }
    tables
}

fn versions_of<'a>(tables: &Three<IndexMap<String, &'a Element>>, name: &str) -> Option<Three<&'a Element>> {
    tables.each_ref().map(|tables| tables.get(name).copied().ok_or(())).transpose().ok()
}

fn replace_tables(element: &mut Element, tables: &mut Map<String, Element>) {
    if tables.is_empty() || element.name == OBJECT {
        return;
    }
    if element.name == TABLE
        && let Some(new) = tables.remove(&name_of(element))
    {
        *element = new;
    }
    for child in element.elements_mut() {
        replace_tables(child, tables);
    }
}

fn align_objects(trees: &mut Three<Element>, moves: &Moves, favor: Option<Role>) {
    let mut frames = Three::<Vec<Element>>::default();
    for role in Role::ALL {
        trees[role].walk(&mut |element| objects::take_frame(element, &mut frames[role]));
    }
    objects::align_frames(&mut frames, moves, favor);
    for role in Role::ALL {
        trees[role].walk(&mut |element| objects::put_frame_back(element, &mut frames[role]));
    }
}

/// Writer does not count the cells that a merged cell hides on its right. In such a row, `C2` may be the
/// fourth column.
struct TableShift<'a> {
    shifter: Shifter<'a>,
    uneven: &'a Map<String, Set<u32>>,
}

impl Shift for TableShift<'_> {
    fn shift(&self, corners: &mut [Corner], home: Home) -> Fate {
        let fate = self.shifter.shift(corners, home);
        let is_uneven = |row| self.uneven.get(home.sheet).is_some_and(|rows| rows.contains(&row));
        if corners.iter().filter_map(|corner| corner.address.row).any(is_uneven) {
            fate.max(Fate::Guessed)
        } else {
            fate
        }
    }
}
