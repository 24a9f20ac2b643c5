//! Spreadsheets. The cells of each sheet that all versions have are taken out and merged on a grid. The
//! engine merges all that is around them, and the merged cells are then put back.

use super::cell::{CELL, value_of};
use super::cell_merge::{merge_grids, spans};
use super::comments;
use super::grid::{Grid, TABLE, TakenGrid};
use super::markup::OdfElement;
use super::references::{name_of, shift_references};
use super::sheet_names;
use super::styles::Styles;
use crate::office::comment::Comment;
use crate::office::grid::{NamedSheet, Sheet, match_sheets};
use crate::office::order::{self, MergedOrder};
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// The element that stands where a grid was taken out. Its `id` is an index into [`MergedGrids`].
const PLACEHOLDER: &str = "grid";

/// The merged cells of each sheet, until they are put back.
pub struct MergedGrids(Vec<Option<Grid>>);

impl MergedGrids {
    pub fn put_back(&mut self, tree: &mut Element) {
        let Some(body) = tree.body_mut() else { return };
        for child in body.elements_mut() {
            if child.is_conflict_part() {
                // Several versions of conflicts can hold one sheet, as when a side moved it.
                child.walk(&mut |table| fill(table, |index| self.0.get(index)?.clone()));
            }
        }
        for table in body.elements_mut() {
            fill(table, |index| self.0.get_mut(index)?.take());
        }
    }
}

/// If the element has a placeholder, puts the grid with its index there.
fn fill(table: &mut Element, grid_for: impl FnOnce(usize) -> Option<Grid>) {
    let Some(position) = table.children.iter().position(|node| node.is(PLACEHOLDER)) else { return };
    let index = table.children[position].element().and_then(|mark| mark.get("id")?.parse().ok());
    table
        .children
        .splice(position..=position, index.and_then(grid_for).map(Grid::into_nodes).unwrap_or_default());
}

/// Merges the cells, and leaves the trees without them.
pub fn merge(
    trees: &mut Three<Element>,
    styles: &mut Styles,
    favor: Option<Role>,
    report: &mut Report,
) -> MergedGrids {
    let (mut sheets, mut grids, mut areas) = (Vec::new(), Vec::new(), Vec::new());
    let mut matched = match_sheets(&trees.each_ref().map(named_sheets), |table| values(table));
    if favor.is_none() {
        sheet_names::mark_reused(trees, &matched);
    }
    sheet_names::separate(trees, &mut matched, favor);
    for (index, names) in matched.into_iter().enumerate() {
        let mut versions = Three::from_fn(|role| take_grid(&mut trees[role], &names[role], index));
        areas.push(spans::take(&mut versions));
        sheets.push(Sheet::new(names, &versions.each_ref().map(Grid::sheet_outline), favor));
        grids.push(versions);
    }
    shift_references(trees, &sheets, &mut grids, styles, favor, report);
    settle_order(trees, &sheets, favor);
    let merged = sheets.iter().zip(&grids).zip(&areas).map(|((sheet, versions), areas)| {
        let mut merged = merge_grids(sheet, versions, styles, favor);
        spans::put_back(&mut merged, sheet, areas, versions, favor);
        Some(merged)
    });
    MergedGrids(merged.collect())
}

/// If the sides moved sheets in ways that contradict each other, both get the order of one. The engine would
/// make a conflict of all that is in those sheets.
fn settle_order(trees: &mut Three<Element>, sheets: &[Sheet], favor: Option<Role>) {
    let index_of = |table: &Element| sheets.iter().position(|sheet| sheet.merged_name() == name_of(table));
    let lists: Three<Vec<usize>> =
        trees.each_ref().map(|tree| sheet_names::tables(tree).filter_map(index_of).collect());
    let MergedOrder::Contested(orders) = order::merge(lists.each_ref().map(Vec::as_slice), |_| true) else {
        return;
    };
    let wanted = &orders[favor.unwrap_or(Role::Ours)];
    for side in Side::BOTH {
        let children = trees[side].body_mut().into_iter().flat_map(Element::elements_mut);
        let mut places: Vec<&mut Element> =
            children.filter(|child| child.name == TABLE && index_of(child).is_some()).collect();
        let mut tables: Vec<Element> = places.iter_mut().map(|place| std::mem::take(*place)).collect();
        tables.sort_by_cached_key(|table| wanted.iter().position(|&index| index_of(table) == Some(index)));
        if let Some(first) = tables.first_mut().filter(|_| side == Side::Ours && favor.is_none()) {
            let names = |order: &Vec<usize>| {
                order.iter().map(|&index| sheets[index].merged_name()).collect::<Vec<_>>().join(", ")
            };
            let sides = orders.each_ref().map(|order| Some(names(order)));
            comments::put_in(
                first,
                &Comment { sides, ..Comment::keeping_ours("both sides changed the order of the sheets") },
            );
        }
        for (place, table) in places.into_iter().zip(tables) {
            *place = table;
        }
    }
}

pub fn named_sheets(tree: &Element) -> Vec<NamedSheet<&Element>> {
    sheet_names::tables(tree).map(|table| NamedSheet { name: name_of(table), content: table }).collect()
}

fn values(table: &Element) -> Features {
    table.all().filter(|element| element.name == CELL).filter_map(value_of).collect::<Vec<_>>().into()
}

fn take_grid(tree: &mut Element, sheet: &str, index: usize) -> Grid {
    let Some(table) = sheet_names::table_mut(tree, sheet) else { return Grid::default() };
    let TakenGrid { grid, position } = Grid::take(table);
    table.children.insert(position, Element::new(PLACEHOLDER).with("id", &index.to_string()).into());
    grid
}
