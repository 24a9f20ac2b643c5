//! Keeps the tables that both sides changed regular. One that cannot be kept so is a conflict as a whole.

use super::conflicts::{Notes, is_conflict, taking};
use super::reshape::{Fit, fit};
use crate::conflict::ConflictKind;
use crate::hash::{self, Map, Set};
use crate::office::comment::Comment;
use crate::office::counterparts::{Clues, Search};
use crate::office::ooxml::word::markup::{CELL, ROW, TABLE, text};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::ooxml::word::noise::LINE;
use crate::office::ooxml::word::shape::{is_covered, is_regular, members};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// Put on each version of a table that both sides changed, by which it is found again in the result.
const NUMBER: &str = "table-number";
const SPLIT: &str =
    "one side split this table, and the other added rows; check that they are in the right part";

/// By their numbers.
pub struct Tables(Map<String, Contested>);

struct Contested {
    originals: Three<Element>,
    can_be_merged: bool,
    /// One side split it, and the other added rows.
    has_stray_rows: bool,
}

fn clues(table: &Element, _setting: u64) -> Clues {
    let rows = members(table, ROW);
    let first_column = Vec::from_iter(rows.iter().filter_map(|row| row.find(CELL)).map(text));
    let is_telling = |words: &String| !words.is_empty();
    let [first_row, last_row] =
        [rows.first(), rows.last()].map(|row| row.map(|row| text(row)).filter(is_telling));
    let first_cell = first_column.first().filter(|words| is_telling(words)).map(hash::of);
    let by_words = [
        Some(hash::of(text(table))),
        first_row.map(hash::of),
        Some(hash::of(&first_column)),
        last_row.map(hash::of),
        first_cell,
    ];
    // At last the tables that are left are paired in their order.
    by_words.into_iter().chain([Some(0)]).collect()
}

fn words_of_rows(table: &Element) -> Set<String> {
    members(table, ROW).into_iter().map(text).filter(|words| !words.is_empty()).collect()
}

/// Whether this side has moved rows of the table into a new one, while the other side added rows.
fn has_stray_rows(table: &Three<Element>, side: Side, rows_of_new_tables: &Set<String>) -> bool {
    members(&table[side.other()], ROW).len() > members(&table.base, ROW).len()
        && words_of_rows(&table.base)
            .difference(&words_of_rows(&table[side]))
            .any(|row| rows_of_new_tables.contains(row))
}

impl Tables {
    pub fn line_up(stories: &mut Three<Element>) -> Tables {
        let search = Search {
            is_wanted: |element| element.name == TABLE,
            is_setting: |_| false,
            hash_of_setting: |_| 0,
            clues,
        };
        let counterparts = search.in_versions(stories);
        let mut changed_by_both = counterparts.values(stories, meaning);
        let rows_of_new_tables = Side::BOTH.map(|side| {
            let is_new = |number: &usize| changed_by_both.get(number).is_some_and(|own| own.base.is_none());
            let new = counterparts.each(side.into(), &stories[side]).filter(|(number, _)| is_new(number));
            Set::from_iter(new.flat_map(|(_, table)| words_of_rows(table)))
        });
        changed_by_both
            .retain(|_, own| own.iter().all(Option::is_some) && own.winner_by(|a, b| a == b).is_none());
        let mut versions: Map<String, Three<Element>> = Map::default();
        for role in Role::ALL {
            counterparts.edit(role, &mut stories[role], |number, table| {
                if changed_by_both.contains_key(&number) {
                    table.set(NUMBER, &number.to_string());
                }
            });
            for table in stories[role].all() {
                if let Some(number) = table.get(NUMBER) {
                    versions.entry(number.to_owned()).or_default()[role] = table.clone();
                }
            }
        }
        let (mut tables, mut reshaped) = (Map::default(), Map::default());
        for (number, originals) in versions {
            let fit = fit(originals.each_ref());
            let can_be_merged = !matches!(fit, Fit::Never);
            let has_stray_rows = Side::BOTH
                .into_iter()
                .any(|side| has_stray_rows(&originals, side, &rows_of_new_tables[side as usize]));
            tables.insert(number.clone(), Contested { originals, can_be_merged, has_stray_rows });
            if let Fit::Reshaped(versions) = fit {
                reshaped.insert(number, versions);
            }
        }
        for role in Role::ALL.into_iter().filter(|_| !reshaped.is_empty()) {
            stories[role].walk(&mut |table| {
                if let Some(versions) = table.get(NUMBER).and_then(|number| reshaped.get(number)) {
                    table.clone_from(&versions[role]);
                }
            });
        }
        Tables(tables)
    }

    /// Replaces each table that the merge has broken by a conflict of the tables as the sides saved them. `warn` gets
    /// those that the user should check.
    pub fn contest_broken(&self, parent: &mut Element, warn: &mut dyn FnMut(&mut Element, &Comment)) {
        for child in parent.elements_mut() {
            match child.get(NUMBER).and_then(|number| self.0.get(number)) {
                Some(table) if !table.can_be_merged || table.is_broken_in(child) => {
                    let versions = table.originals.clone().map(|version| vec![version.into()]);
                    *child = Element::conflict_of_kind(Some(ConflictKind::Structure), versions);
                }
                _ if child.holds_version(Role::Base) => {}
                table => {
                    if table.is_some_and(|table| table.has_stray_rows) {
                        warn(child, &Comment::new(SPLIT));
                    }
                    self.contest_broken(child, warn);
                }
            }
        }
    }

    pub fn remove_marks(&self, merged: &mut Element) {
        if !self.0.is_empty() {
            merged.walk(&mut |element| element.remove_attributes(|name, _| name == NUMBER || name == LINE));
        }
    }
}

/// The words in the cells that a cell above them covers. Word does not show these.
fn covered_words(table: &Element) -> impl Iterator<Item = String> {
    let cells = members(table, ROW).into_iter().flat_map(|row| members(row, CELL));
    cells.filter(|cell| is_covered(cell)).map(text).filter(|words| !words.is_empty())
}

impl Contested {
    /// A table that a side saved irregular may stay so, and words that a side saved covered too.
    fn is_broken_in(&self, merged: &Element) -> bool {
        let were_regular = Side::BOTH.into_iter().all(|side| is_regular(&self.originals[side]));
        let were_covered: Set<String> =
            Side::BOTH.into_iter().flat_map(|side| covered_words(&self.originals[side])).collect();
        let is_broken = |table: &Element| {
            (were_regular && !is_regular(table))
                || covered_words(table).any(|words| !were_covered.contains(&words))
        };
        if !merged.all().any(is_conflict) {
            return is_broken(merged);
        }
        Side::BOTH.into_iter().any(|side| {
            is_broken(&merged.shell().with_children(taking(side.into(), &merged.children, Notes::Left)))
        })
    }
}
