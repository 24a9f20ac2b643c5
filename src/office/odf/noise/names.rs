//! The names that the office suite suggests for new tables, sections and pictures.

use crate::hash::Map;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::Three;

/// The attribute that names a table, section or picture, for which the office suite suggests a name.
fn name_attribute(element: &Element, in_spreadsheet: bool) -> Option<&'static str> {
    match &*element.name {
        "table:table" if !in_spreadsheet => Some("table:name"),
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
