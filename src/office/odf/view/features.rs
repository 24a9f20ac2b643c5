//! The view of what stands apart from the text and the cells: filters, named ranges, forms, and anything unknown.

use super::names::{CELLS, display_name, feature_name, is_list_of_features};
use super::reader::{Reader, paragraphs_of};
use super::source::{VALIDATIONS, declared_as};
use super::unseen::is_unseen_element;

use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::office::view::{Content, Place, SettingsBuilder, Thing};
use crate::xml::tag::local_name;

const NAMES: [&str; 5] = ["style:name", "table:name", "text:name", "draw:name", "form:name"];
/// How the name of a filter's range starts if the user gave it none.
const NAMELESS_RANGE: &str = "__Anonymous_Sheet_DB__";

/// `sheet` is the name of the sheet that holds the element, or else empty.
pub fn add_feature<'a>(
    reader: &mut Reader<'a>,
    element: &'a Element,
    sheet: &str,
    content: &mut Vec<Content>,
) {
    // A declaration is shown wherever it is used.
    if is_unseen_element(element) || element.name == VALIDATIONS || declared_as(element).is_some() {
        return;
    }
    if is_list_of_features(&element.name) {
        for child in element.elements() {
            add_feature(reader, child, sheet, content);
        }
        return;
    }
    let name = feature_name(&element.name);
    let settings = match name {
        Some("tracked-change") => tracked_change(element),
        _ => {
            let mut settings = reader.settings_without(element, |attribute| NAMES.contains(&attribute));
            reader.source().add_inside(element, &mut settings);
            settings
        }
    };
    let noun = match element.get("text:note-class") {
        Some(class) => format!("{class} settings"),
        None => name.unwrap_or(local_name(&element.name)).replace('-', " "),
    };
    let thing = Thing::block(name.unwrap_or("setting"), settings.build());
    let own_name =
        NAMES.iter().find_map(|name| element.get(name)).filter(|name| !name.starts_with(NAMELESS_RANGE));
    let cells = thing.settings.get(CELLS).and_then(|cells| cells.words.split(", ").next());
    let place = cells.or(Some(sheet).filter(|sheet| !sheet.is_empty())).map(str::to_owned);
    content.push(Content::Thing(match (own_name, place) {
        (Some(own_name), _) => thing.known_as(format!("{noun} “{}”", display_name(own_name))),
        // It has no key, since its cells may shift.
        (None, Some(place)) => thing.at(Place::FromHere(place)),
        (None, None) => thing.known_as(noun),
    }));
}

/// A tracked change of a sheet. Its address and the ids of other changes in it shift with every later edit.
fn tracked_change(change: &Element) -> SettingsBuilder {
    let mut settings = SettingsBuilder::default();
    let kind =
        [Some(local_name(&change.name)), change.get("table:type"), change.get("table:acceptance-state")];
    settings.add_words("type", kind.into_iter().flatten().collect::<Vec<_>>().join(" ").replace('-', " "));
    for (element, name) in [("dc:creator", "by"), ("dc:date", "on")] {
        if let Some(found) = change.find(element) {
            settings.add_words(name, found.text());
        }
    }
    for cell in change.all().filter(|inner| inner.name == "table:change-track-table-cell") {
        let value = cell.get("office:value").map_or_else(|| paragraphs_of(cell), str::to_owned);
        if !value.is_empty() {
            settings.add_words("old-value", value);
        }
    }
    settings
}
