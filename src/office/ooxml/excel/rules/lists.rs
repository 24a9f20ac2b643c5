//! Gathers the rules of a sheet in two lists, and puts them back.
//!
//! A file has them in up to four places, since a rule that refers to another sheet, or is of a newer kind, stands in
//! an extension. In the lists each rule has its own `sqref`, and one from an extension still has its prefix.

use indexmap::IndexMap;

use super::rule::CELLS;
use crate::office::ooxml::excel::keyed;
use crate::office::ooxml::excel::keyed::schema::{CONDITIONS, VALIDATIONS};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;

const EXTENSIONS: &str = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main";
const EXTENSION_FORMULAS: &str = "http://schemas.microsoft.com/office/excel/2006/main";
const CONDITIONS_URI: &str = "{78C0D931-6437-407d-A8EE-F0AAD7539E65}";
const VALIDATIONS_URI: &str = "{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}";
/// Says that a conditional format belongs to a pivot table.
const OF_PIVOT: &str = "pivot";

pub fn lower(sheet: &mut Element) {
    let mut groups = sheet.take_where(|child| child.name == "conditionalFormatting");
    groups.extend(take_extension(sheet, CONDITIONS_URI));
    let mut conditions = Vec::new();
    for mut group in groups {
        take_cells_in(&mut group);
        for mut rule in group.take_where(|child| child.local() == "cfRule") {
            rule.set_or_remove(CELLS, group.get(CELLS));
            rule.set_or_remove(OF_PIVOT, group.get(OF_PIVOT));
            conditions.push(rule);
        }
    }
    // The second half of a data bar has no priority.
    conditions.sort_by_key(|rule| rule.number("priority").unwrap_or(u32::MAX));
    keyed::insert(sheet, Element::new(CONDITIONS).with_children(conditions));

    let extended = take_extension(sheet, VALIDATIONS_URI);
    if let Some(list) = keyed::ensure(sheet, VALIDATIONS) {
        list.remove("count");
        for mut rule in extended {
            take_cells_in(&mut rule);
            list.children.push(rule.into());
        }
    }
}

/// Removes the extension, and returns the entries of its list, with the usual prefixes.
fn take_extension(sheet: &mut Element, uri: &str) -> Vec<Element> {
    let Some(list) = sheet.child_mut("extLst") else { return Vec::new() };
    let extensions =
        list.take_where(|extension| extension.get("uri").is_some_and(|own| own.eq_ignore_ascii_case(uri)));
    if list.elements().next().is_none() {
        sheet.take_child("extLst");
    }
    let mut entries: Vec<Element> =
        extensions.iter().flat_map(Element::elements).flat_map(Element::elements).cloned().collect();
    for entry in &mut entries {
        entry.walk(&mut |element| {
            if element.name.contains(':') {
                let prefix = if matches!(element.local(), "f" | CELLS) { "xm" } else { "x14" };
                *element = element.renamed(&format!("{prefix}:{}", element.local()));
            }
        });
    }
    entries
}

/// An extension has its cells in a child.
fn take_cells_in(element: &mut Element) {
    if let Some(cells) = element.take_child("xm:sqref") {
        element.set_plain(CELLS, &cells.own_text());
    }
}

pub fn raise(sheet: &mut Element) {
    let mut groups: IndexMap<(bool, String, Option<String>), Vec<Element>> = IndexMap::new();
    let position = sheet.children.iter().position(|node| node.is(CONDITIONS)).unwrap_or(0);
    for mut rule in sheet.take_child(CONDITIONS).unwrap_or_default().take_where(|_| true) {
        let key = (is_extended(&rule), rule.remove(CELLS).unwrap_or_default(), rule.remove(OF_PIVOT));
        groups.entry(key).or_default().push(rule);
    }
    let (mut plain, mut extended) = (Vec::new(), Vec::new());
    for ((is_extended, cells, of_pivot), rules) in groups {
        let mut group =
            Element::new(if is_extended { "x14:conditionalFormatting" } else { "conditionalFormatting" });
        group.set_or_remove(OF_PIVOT, of_pivot.as_deref());
        let group = group.with(CELLS, &cells).with_children(rules);
        if is_extended { extended.push(group) } else { plain.push(group.into()) }
    }
    sheet.children.splice(position..position, plain);
    add_extension(sheet, CONDITIONS_URI, Element::new("x14:conditionalFormattings"), extended);

    let mut list = sheet.take_child(VALIDATIONS).unwrap_or_default();
    let extended = list.take_where(is_extended);
    let count = list.elements().count();
    if count > 0 {
        keyed::insert(sheet, list.with("count", &count.to_string()));
    }
    add_extension(
        sheet,
        VALIDATIONS_URI,
        Element::new("x14:dataValidations").with("count", &extended.len().to_string()),
        extended,
    );
}

fn is_extended(rule: &Element) -> bool {
    rule.name.contains(':')
}

fn add_extension(sheet: &mut Element, uri: &str, list: Element, mut entries: Vec<Element>) {
    if entries.is_empty() {
        return;
    }
    for entry in &mut entries {
        let cells = entry.remove(CELLS).unwrap_or_default();
        entry.children.push(Element::new("xm:sqref").with_text(&cells).into());
    }
    let list = list.with("xmlns:xm", EXTENSION_FORMULAS).with_children(entries);
    let extension = Element::new("ext").with("uri", uri).with("xmlns:x14", EXTENSIONS).with_children([list]);
    if let Some(extensions) = keyed::ensure(sheet, "extLst") {
        // Excel writes conditions first and validity rules next, and wants to find them in that order.
        let index =
            extensions.elements().take_while(|other| other.get("uri") == Some(CONDITIONS_URI)).count();
        extensions.children.insert(index, extension.into());
    }
}
