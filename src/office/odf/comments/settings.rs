//! The properties of a style or an element, under the names that LibreOffice's dialogs give them.

use std::collections::BTreeMap;

use super::luggage::{VALIDATION, VALIDATIONS};
use super::names::{shown_name, spelled_out};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::styles::{self, is_reference};
use crate::office::tree::Element;
use crate::xml::text::unescaped;

/// The value of each property, by its name.
pub type Settings = BTreeMap<String, String>;

/// The attributes whose name, spelled out, is not the application's word.
const PROPERTIES: [(&str, &str); 28] = [
    (VALIDATION, "validity"),
    ("style:font-name", "font"),
    ("fo:font-family", "font"),
    ("fo:color", "font colour"),
    ("fo:text-align", "alignment"),
    ("fo:text-indent", "first line indent"),
    ("fo:line-height", "line spacing"),
    ("fo:margin-left", "left margin"),
    ("fo:margin-right", "right margin"),
    ("fo:margin-top", "top margin"),
    ("fo:margin-bottom", "bottom margin"),
    ("fo:page-width", "paper width"),
    ("fo:page-height", "paper height"),
    ("style:print-orientation", "orientation"),
    ("style:text-underline-style", "underlining"),
    ("style:text-line-through-style", "strikethrough"),
    ("style:parent-style-name", "style"),
    ("style:data-style-name", "number format"),
    ("style:master-page-name", "page style"),
    ("draw:master-page-name", "master slide"),
    ("style:num-format", "numbering"),
    ("svg:x", "horizontal position"),
    ("svg:y", "vertical position"),
    ("text:anchor-type", "anchor"),
    ("table:cell-range-address", "range"),
    ("table:target-range-address", "range"),
    ("table:print-ranges", "print range"),
    ("xlink:href", "source"),
];
/// Of a paragraph, these margins have other names.
const OF_PARAGRAPH: [(&str, &str); 4] = [
    ("fo:margin-left", "indent before text"),
    ("fo:margin-right", "indent after text"),
    ("fo:margin-top", "spacing above"),
    ("fo:margin-bottom", "spacing below"),
];
/// They say nothing that a reader sees.
const UNSEEN: [&str; 4] = ["style:name", "style:family", "officeooo:rsid", "officeooo:paragraph-rsid"];
/// A font property has a twin for Asian scripts and one for complex scripts, which a dialog sets along with it.
const SCRIPTS: [&str; 2] = [" asian", " complex"];

/// `holder` is the name of the element that has the attribute.
fn property(holder: &str, attribute: &str) -> String {
    let of_paragraph = OF_PARAGRAPH.iter().filter(|_| holder == "style:paragraph-properties");
    match of_paragraph.chain(&PROPERTIES).find(|(known, _)| *known == attribute) {
        Some((_, word)) => (*word).to_owned(),
        None if attribute.ends_with(":style-name") => "style".to_owned(),
        None => spelled_out(attribute).replace("font name", "font"),
    }
}

/// A number format, roughly as its code reads: `0.00 %`, `year-month-day`.
fn number_format(style: &Element) -> String {
    let pieces = style.elements().filter(|piece| piece.name.starts_with("number:")).map(|piece| {
        let places = piece.get("number:decimal-places").and_then(|places| places.parse::<u8>().ok());
        let whole = if piece.get("number:grouping") == Some("true") { "#,##0" } else { "0" };
        match places {
            _ if !piece.children.is_empty() => piece.text(),
            Some(places @ 1..) => format!("{whole}.{}", "0".repeat(places.into())),
            _ if piece.name == "number:number" => whole.to_owned(),
            _ => spelled_out(&piece.name),
        }
    });
    pieces.collect()
}

fn automatic<'a>(tree: &'a Element, name: &str) -> Option<&'a Element> {
    styles::definitions(tree).find(|(own, _)| *own == name).map(|(_, style)| style)
}

/// What an attribute sets. One that names an automatic style of `tree` sets all that this style does.
pub fn of_attribute(tree: &Element, holder: &str, name: &str, value: &str) -> Settings {
    let mut settings = Settings::new();
    match automatic(tree, value).filter(|_| is_reference(name)) {
        Some(style) if !style.name.starts_with("number:") => add_all(tree, style, "", &mut settings),
        _ => _ = settings.insert(property(holder, name), shown_value(tree, name, value)),
    }
    settings
}

/// What these elements set, with all that is in them.
pub fn of_elements<'a>(tree: &Element, elements: impl Iterator<Item = &'a Element>) -> Settings {
    let mut settings = Settings::new();
    for element in elements {
        add_all(tree, element, "", &mut settings);
    }
    settings
}

/// The condition of the validity rule with this name.
fn condition(tree: &Element, rule: &str) -> Option<String> {
    let mut rules = tree.body()?.child(VALIDATIONS)?.elements();
    let condition = rules.find(|known| known.get("table:name") == Some(rule))?.get("table:condition")?;
    Some(unescaped(condition).trim_start_matches("of:").to_owned())
}

fn shown_value(tree: &Element, name: &str, value: &str) -> String {
    match automatic(tree, value).filter(|style| is_reference(name) && style.name.starts_with("number:")) {
        Some(style) => number_format(style),
        None if name == VALIDATION => condition(tree, value).unwrap_or_else(|| value.to_owned()),
        None if name.ends_with("-name") => shown_name(value),
        None => unescaped(value).into_owned(),
    }
}

/// `part` says which part of the style the element is about, such as `header `.
fn add_all(tree: &Element, element: &Element, part: &str, settings: &mut Settings) {
    let part = match (&*element.name, element.get("text:level")) {
        (_, Some(level)) => &format!("level {level} "),
        ("style:header-style", _) => "header ",
        ("style:footer-style", _) => "footer ",
        ("style:tab-stop", _) => "tab stop ",
        ("style:columns", _) => "columns ",
        _ => part,
    };
    for (name, value) in element.attributes().filter(|(name, _)| !UNSEEN.contains(name)) {
        let value = shown_value(tree, name, value);
        let all = settings.entry(format!("{part}{}", property(&element.name, name))).or_default();
        if !all.split(", ").any(|known| known == value) {
            *all = if all.is_empty() { value } else { format!("{all}, {value}") };
        }
    }
    for child in element.elements().filter(|child| !child.is_annotation()) {
        add_all(tree, child, part, settings);
    }
}

/// The names of the properties in which two sides differ.
pub fn differences<'a>(ours: &'a Settings, theirs: &'a Settings) -> Vec<&'a str> {
    let differs = |name: &str| ours.get(name) != theirs.get(name);
    let is_twin = |name: &str| SCRIPTS.iter().filter_map(|script| name.strip_suffix(script)).any(differs);
    let only_theirs = theirs.keys().filter(|name| !ours.contains_key(*name));
    ours.keys()
        .chain(only_theirs)
        .map(String::as_str)
        .filter(|name| differs(name) && !is_twin(name))
        .collect()
}

/// The values of these properties. With several, each value follows its name.
pub fn values(settings: &Settings, names: &[&str]) -> String {
    let value = |name: &str| settings.get(name).map_or("(not set)", String::as_str);
    match names {
        [only] => value(only).to_owned(),
        _ => names.iter().map(|name| format!("{name} {}", value(name))).collect::<Vec<_>>().join("; "),
    }
}
