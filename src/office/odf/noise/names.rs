//! The names that the office suite suggests for new tables, sections and pictures.

use std::collections::BTreeMap;

use crate::hash::Map;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::rules::Features;
use crate::sides::{Side, Three};

const TABLE_NAME: &str = "table:name";
/// A new table holds the content of an old one if their words are alike by this percentage, and by
/// [`LEAD_PERCENT`] more than those of the table that has the old name.
const COPY_PERCENT: u32 = 80;
const LEAD_PERCENT: u32 = 25;
/// Only so many new tables are compared with each rewritten one, which keeps the work linear.
const MAX_COPIES: usize = 100;

/// The attribute that names a table, section or picture, for which the office suite suggests a name.
fn name_attribute(element: &Element, in_spreadsheet: bool) -> Option<&'static str> {
    match &*element.name {
        "table:table" if !in_spreadsheet => Some(TABLE_NAME),
        "text:section" => Some("text:name"),
        "draw:page" => None,
        name => (name.starts_with("draw:") && element.get("svg:width").is_some()).then_some("draw:name"),
    }
}

/// Both sides call their new picture `Image1`. Theirs becomes `Image1_2`, so that the engine keeps both.
pub fn separate_new(trees: &mut Three<Element>) {
    let in_spreadsheet = trees.ours.is_spreadsheet();
    let meanings: Three<Map<String, u64>> = trees.each_ref().map(|tree| {
        let entry = |element: &Element| {
            Some((element.get(name_attribute(element, in_spreadsheet)?)?.to_owned(), element.meaning()))
        };
        tree.all().filter_map(entry).collect()
    });
    trees.theirs.walk(&mut |element| {
        let Some(attribute) = name_attribute(element, in_spreadsheet) else { return };
        let Some(name) = element.get(attribute).filter(|name| !meanings.base.contains_key(*name)) else {
            return;
        };
        if meanings.ours.get(name).is_some_and(|&ours| ours != element.meaning()) {
            let is_free = |new: &String| meanings.iter().all(|names| !names.contains_key(new));
            let new = (2..).map(|number| format!("{name}_{number}")).find(is_free).unwrap_or_default();
            element.set(attribute, &new);
        }
    });
}

/// A user copies a table, and types over the original. The name of the table then leads to other content, while
/// the old content has a new name. The two names are exchanged, so that the other side's edits follow the content.
pub fn follow_copied_tables(trees: &mut Three<Element>) {
    let names_a_table = |element: &Element| {
        element.get("table:formula").is_some()
            || element.get("xlink:href").is_some_and(|link| link.ends_with("table"))
    };
    if trees.ours.is_spreadsheet() || trees.iter().any(|tree| tree.all().any(names_a_table)) {
        return;
    }
    let texts: Three<BTreeMap<String, String>> = trees.each_ref().map(|tree| {
        let entry = |table: &Element| Some((table.get(TABLE_NAME)?.to_owned(), table.text()));
        tree.all().filter(|element| element.name == "table:table").filter_map(entry).collect()
    });
    for side in Side::BOTH {
        let exchanged = exchanged_names(&texts.base, &texts[side]);
        if !exchanged.is_empty() {
            trees[side].walk(&mut |element| {
                element.change_values(|name, value| {
                    exchanged.get(value).filter(|_| name == TABLE_NAME).cloned()
                });
            });
        }
    }
}

/// Takes the text of each table by its name.
fn exchanged_names(base: &BTreeMap<String, String>, side: &BTreeMap<String, String>) -> Map<String, String> {
    let new = side.iter().filter(|(name, _)| !base.contains_key(*name)).take(MAX_COPIES);
    let copies: Vec<(&String, Features)> = new.map(|(name, text)| (name, Features::of_text(text))).collect();
    let mut exchanged = Map::default();
    for (name, old) in base.iter().filter(|_| !copies.is_empty()) {
        let Some(rewritten) = side.get(name).filter(|own| *own != old) else { continue };
        let old = Features::of_text(old);
        let enough = COPY_PERCENT.max(old.likeness(&Features::of_text(rewritten)) + LEAD_PERCENT);
        let mut heirs = copies
            .iter()
            .filter(|(copy, words)| !exchanged.contains_key(*copy) && old.likeness(words) >= enough);
        if let (Some(&(copy, _)), None) = (heirs.next(), heirs.next()) {
            exchanged.extend([(name.clone(), copy.clone()), (copy.clone(), name.clone())]);
        }
    }
    exchanged
}
