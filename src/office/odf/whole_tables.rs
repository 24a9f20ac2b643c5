//! Keeps the tables of texts and slides regular, whichever side of their conflicts the user takes.
//!
//! Cells cannot be tracked, so a conflict among the cells of a row becomes a conflict about the row. If the rows
//! still do not fit together, as when one side joined cells where the other inserted a row, the whole table does.

use std::cell::OnceCell;

use super::grid::{ROW, TABLE};
use super::markup::{self, OdfElement};
use super::shape;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::rules::Features;
use crate::sides::{Role, Three};
use crate::xml::Content;

const NAME: &str = "table:name";
/// A table of one version is taken for a merged table of another name if their words are alike by this percentage.
const SAME_TABLE_PERCENT: u32 = 50;

/// The comment about an attribute of a row stands in that row for now, and is no cell.
fn is_regular(table: &Element) -> bool {
    let holds_comment = |row: &Element| row.name == ROW && row.elements().any(|child| !is_cell(child));
    if !table.all().any(holds_comment) {
        return shape::is_regular(table);
    }
    let mut bare = table.clone();
    bare.walk(&mut |row| {
        if row.name == ROW {
            row.children.retain(|node| node.element().is_some_and(is_cell));
        }
    });
    shape::is_regular(&bare)
}

fn is_cell(element: &Element) -> bool {
    element.name.ends_with("table-cell")
}

fn is_content_conflict(element: &Element) -> bool {
    matches!(element.conflict(), Some(EngineConflict::Content { .. }))
}

/// A copy in which each conflict is replaced by these versions of it.
fn taking(element: &Element, roles: &[Role]) -> Element {
    let mut copy = element.shell();
    for node in &element.children {
        match node {
            Node::Element(conflict) if is_content_conflict(conflict) => {
                let versions = conflict.versions();
                copy.children.extend(roles.iter().flat_map(|&role| taking(&versions[role], roles).children));
            }
            Node::Element(child) => copy.children.push(taking(child, roles).into()),
            Node::Text(_) | Node::Other(_) => copy.children.push(node.clone()),
        }
    }
    copy
}

fn as_one_conflict(versions: Three<Element>) -> Element {
    Element::content_conflict(versions.map(|version| vec![version.into()]))
}

fn versions_of(element: &Element) -> Three<Element> {
    Three::from_fn(|role| taking(element, &[role]))
}

/// `sources` are the lowered versions that the engine merged. They are read again only if a table is broken.
pub fn widen_conflicts(merged: &mut Element, sources: &Three<Content>, favor: Option<Role>) {
    let originals = OnceCell::new();
    let original_versions = |table: &Element| {
        let read = || sources.each_ref().map(|source| markup::read("", source.clone())).transpose().ok();
        let trees: &Three<Element> = originals.get_or_init(read).as_ref()?;
        trees.each_ref().map(|tree| original_of(table, tree).ok_or(())).transpose().ok()
    };
    widen_in(merged, &original_versions, favor);
}

/// The table of a version from which a merged table comes. The tables on slides have no names.
fn original_of(merged: &Element, version: &Element) -> Option<Element> {
    let tables = || version.all().filter(|element| element.name == TABLE);
    let namesake = tables().find(|table| table.get(NAME).is_some_and(|name| merged.get(NAME) == Some(name)));
    let most_alike = || {
        let words = Features::of_text(&merged.text());
        let rated = tables().map(|table| (Features::of_text(&table.text()).likeness(&words), table));
        rated.filter(|(likeness, _)| *likeness >= SAME_TABLE_PERCENT).max_by_key(|(likeness, _)| *likeness)
    };
    namesake.or_else(|| Some(most_alike()?.1)).cloned()
}

fn widen_in(
    element: &mut Element,
    original_versions: &dyn Fn(&Element) -> Option<Three<Element>>,
    favor: Option<Role>,
) {
    for child in element.elements_mut().filter(|child| !child.is_conflict_part()) {
        widen_in(child, original_versions, favor);
    }
    if element.name == ROW && element.elements().any(is_content_conflict) {
        *element = as_one_conflict(versions_of(element));
    } else if element.name == TABLE && !stays_regular(element) {
        let are_regular =
            |versions: &Three<Element>| is_regular(&versions.ours) && is_regular(&versions.theirs);
        // A table that a side saved irregular is left as it is.
        // The merged versions are better than the original ones, since each has the other side's clean edits.
        let merged = Some(versions_of(element)).filter(are_regular);
        if let Some(mut versions) = merged.or_else(|| original_versions(element).filter(are_regular)) {
            *element = match favor {
                Some(role) => std::mem::take(&mut versions[role]),
                None => as_one_conflict(versions),
            };
        }
    }
}

/// Until a conflict about rows is settled, the document holds the rows of both sides.
fn stays_regular(table: &Element) -> bool {
    if !table.all().any(is_content_conflict) {
        return is_regular(table);
    }
    let choices: [&[Role]; 3] = [&[Role::Ours], &[Role::Theirs], &[Role::Ours, Role::Theirs]];
    choices.into_iter().all(|roles| is_regular(&taking(table, roles)))
}
