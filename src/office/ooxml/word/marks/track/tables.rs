//! The properties of tables, rows and cells, and which of these can be paired.

use super::tracker::{Tracker, unless_empty};
use crate::hash;
use crate::office::ooxml::word::marks::likeness::meaning_of_all;
use crate::office::ooxml::word::marks::markers::is_marker;
use crate::office::ooxml::word::marks::revisions::{self, tracks_content};
use crate::office::ooxml::word::markup::{CELL, ROW, TABLE, is_properties};
use crate::office::ooxml::word::meaning::meaning_of_shell;
use crate::office::tracking::Fate;
use crate::office::tree::{Element, Node};

const GRID: &str = "w:tblGrid";
const OF_TABLE: &str = "w:tblPr";
const OF_ROW: &str = "w:trPr";
/// In the order in which they stand.
const PROPERTIES: [&str; 5] = [OF_TABLE, GRID, "w:tblPrEx", OF_ROW, "w:tcPr"];

/// The rows of a table, the cells of a row, or the content of anything else.
pub fn members(element: &Element) -> Vec<&Element> {
    element.elements().filter(|child| !is_properties(&child.name) && child.name != "w:proofErr").collect()
}

/// What two tables, rows or cells must share to be paired. Word cannot track a column well, so a table that
/// has gained or lost one is replaced.
pub fn kind(tracker: &Tracker, element: &Element) -> u64 {
    let properties = element.elements().filter(|child| PROPERTIES.contains(&&*child.name));
    let layout = (!tracker.tracks_formatting()).then(|| meaning_of_all(properties));
    let cells = |cells: Vec<&Element>| {
        hash::of(
            cells
                .into_iter()
                .filter(|cell| !is_marker(cell))
                .map(|cell| kind(tracker, cell))
                .collect::<Vec<_>>(),
        )
    };
    let shape = match &*element.name {
        TABLE => hash::of(
            element.child(GRID).map(|grid| grid.elements().filter(|own| own.name == "w:gridCol").count()),
        ),
        ROW => hash::of((tracker.key_of(&revisions::of_block(element)), cells(members(element)))),
        CELL => meaning_of_all(element.child("w:tcPr").and_then(|properties| properties.child("w:gridSpan"))),
        _ => hash::of((meaning_of_shell(element), cells(members(element)))),
    };
    hash::of((&element.name, layout, shape))
}

/// The new table, row or cell without its members, and with the changes of its properties tracked.
pub fn paired_shell(tracker: &mut Tracker, old: &Element, new: &Element) -> Element {
    let old_grid = old.child(GRID).filter(|&grid| {
        meaning_of_all([grid]) != meaning_of_all(new.child(GRID))
            && new.child(GRID).is_some_and(|own| own.find("w:tblGridChange").is_none())
    });
    let mut shell = new.shell();
    for name in PROPERTIES {
        let (before, after) = (old.child(name), new.child(name));
        let properties = match (name, after, old_grid) {
            (OF_TABLE, Some(after), Some(_)) => Some(tracker.with_change(after.clone(), before)),
            (GRID, Some(after), Some(before)) => {
                let columns = before.elements().filter(|own| own.name == "w:gridCol").cloned();
                let change = Element::new("w:tblGridChange").with("w:id", &tracker.id());
                Some(
                    after
                        .clone()
                        .with_children([change.with_children([Element::new(GRID).with_children(columns)])]),
                )
            }
            (GRID, ..) => after.cloned(),
            _ => unless_empty(tracker.properties(name, before, after)).or(after.cloned()),
        };
        shell.children.extend(properties.map(Node::from));
    }
    shell
}

/// A table, row or cell of one version without its members. A row is marked with the fate.
pub fn shell(tracker: &mut Tracker, element: &Element, fate: Fate) -> Element {
    let properties =
        element.elements().filter(|child| PROPERTIES.contains(&&*child.name) && child.name != OF_ROW);
    let shell = element.shell().with_children(properties.cloned());
    if element.name != ROW {
        return shell;
    }
    let mut row = element.child(OF_ROW).cloned().unwrap_or_else(|| Element::new(OF_ROW));
    row.children.retain(|node| !node.element().is_some_and(tracks_content));
    let at = row.children.iter().position(|node| node.is("w:trPrChange")).unwrap_or(row.children.len());
    row.children
        .splice(at..at, tracker.revisions(&revisions::of_block(element), fate).into_iter().map(Node::from));
    shell.with_children([row])
}
