//! Turns the styles of cells into settings. A setting counts only where it differs from that of a plain cell.

use super::numbers::{built_in_format, shows_date};
use crate::hash::Map;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::view::describe::Describer;
use crate::office::tree::Element;
use crate::office::view::{Content, NUMBER_FORMAT, OTHER, Settings, SettingsBuilder, Thing, Value};

/// The attributes of an `xf` that hold an index, each with the list that it points into.
const LISTS: [(&str, &str); 3] = [("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")];

#[derive(Clone, Default)]
pub struct Look {
    pub settings: Settings,
    pub shows_date: bool,
}

pub struct Looks<'a> {
    pub describer: Describer<'a>,
    styles: &'a Element,
    /// The entries of each of the part's lists.
    lists: Map<&'a str, Vec<&'a Element>>,
    number_formats: Map<u32, String>,
    /// Of a cell that nobody has formatted.
    plain: Settings,
    /// By the index that a cell has.
    of_cells: Vec<Look>,
}

impl<'a> Looks<'a> {
    pub fn new(describer: Describer<'a>, styles: &'a Element) -> Looks<'a> {
        let lists = styles.elements().map(|list| (&*list.name, entries(list))).collect();
        let codes =
            styles.list("numFmts").filter_map(|own| Some((own.number("numFmtId")?, own.plain("formatCode"))));
        let number_formats = codes.collect();
        let mut looks =
            Looks { describer, styles, lists, number_formats, plain: Settings::NONE, of_cells: Vec::new() };
        looks.plain =
            looks.entry("cellXfs", Some(0)).map(|format| looks.settings(format)).unwrap_or_default();
        let named = styles.list("cellStyles").filter(|style| style.number("builtinId") != Some(0));
        let names: Map<u32, String> =
            named.filter_map(|own| Some((own.number("xfId")?, own.plain("name")))).collect();
        let look = |format: &Element| {
            let mut settings = looks.unlike_plain(format);
            if let Some(name) = format.number("xfId").and_then(|id| names.get(&id)) {
                settings.add_words("style", name);
            }
            Look { settings: settings.build(), shows_date: shows_date(&looks.number_format(format)) }
        };
        looks.of_cells =
            entries(styles.child("cellXfs").unwrap_or(&Element::default())).into_iter().map(look).collect();
        looks
    }

    pub fn of_cell(&self, style: u32) -> Look {
        self.of_cells.get(style as usize).cloned().unwrap_or_default()
    }

    /// What a conditional format or a table sets. `index` is the value of a `dxfId`.
    pub fn of_rule(&self, index: &str) -> Settings {
        let format = self.entry("dxfs", index.parse().ok());
        format.map(|format| self.describer.settings_but(format, &[]).build()).unwrap_or_default()
    }

    /// Adds the look of a plain cell, and the styles that the user has made. The built-in ones show in their cells.
    pub fn add_styles(&self, content: &mut Vec<Content>, workbook: &mut SettingsBuilder) {
        content.push(Thing::block("style", self.plain.clone()).known_as("default cell style".into()).into());
        let mut own: Vec<&Element> =
            self.styles.list("cellStyles").filter(|own| own.get("builtinId").is_none()).collect();
        own.sort_by_key(|style| style.get("name"));
        for style in own {
            let settings =
                self.entry("cellStyleXfs", style.number("xfId")).map(|format| self.unlike_plain(format));
            let thing = Thing::block("style", settings.unwrap_or_default().build());
            content.push(thing.known_as(format!("cell style “{}”", style.plain("name"))).into());
        }
        if let Some(palette) = self.styles.child("colors").and_then(|colours| self.describer.digest(colours))
        {
            workbook.add("palette", Value::digest(palette));
        }
        for style in self.styles.list("tableStyles") {
            let looks =
                style.elements().map(|part| (part.get("type"), part.get("dxfId").map(|id| self.of_rule(id))));
            workbook.add("table-styles", Value::digest((style.get("name"), looks.collect::<Vec<_>>())));
        }
    }

    fn entry(&self, list: &str, index: Option<u32>) -> Option<&'a Element> {
        self.lists.get(list)?.get(index? as usize).copied()
    }

    fn number_format(&self, format: &Element) -> String {
        let id = format.number("numFmtId").unwrap_or(0);
        let code = self.number_formats.get(&id).map(String::as_str).or(built_in_format(id));
        code.map_or_else(|| format!("built-in {id}"), str::to_owned)
    }

    fn settings(&self, format: &Element) -> Settings {
        let mut settings = SettingsBuilder::default();
        for (attribute, list) in LISTS {
            if let Some(entry) = self.entry(list, format.number(attribute).or(Some(0))) {
                self.describer.add(format, entry, &mut settings);
            }
        }
        for child in format.elements() {
            self.describer.add(format, child, &mut settings);
        }
        let code = self.number_format(format);
        if !code.eq_ignore_ascii_case("general") {
            settings.add_words(NUMBER_FORMAT, code);
        }
        let mut kept = SettingsBuilder::default();
        for (name, value) in settings.build().iter().filter(|(name, value)| !is_nothing(name, &value.words)) {
            kept.add(name, value.clone());
        }
        kept.build()
    }

    fn unlike_plain(&self, format: &Element) -> SettingsBuilder {
        let (own, mut settings) = (self.settings(format), SettingsBuilder::default());
        for difference in self.plain.differences(&own) {
            let none = || if difference.name == OTHER { Value::digest(()) } else { Value::words("none") };
            settings.add(difference.name, difference.new.cloned().unwrap_or_else(none));
        }
        settings
    }
}

/// A cell inherits nothing, so what is turned off is the same as what is left out.
fn is_nothing(setting: &str, words: &str) -> bool {
    match setting {
        "protection" => false,
        // Each of these is the colour of plain text.
        "colour" => matches!(words, "automatic" | "theme 1" | "#000000" | "palette 8"),
        _ => matches!(words, "none" | "baseline"),
    }
}

/// An entry that has alternatives is still one entry.
fn entries(list: &Element) -> Vec<&Element> {
    fn chosen(entry: &Element) -> &Element {
        let choice = entry.child("mc:Choice").and_then(|choice| choice.elements().next());
        choice.unwrap_or(entry)
    }
    list.elements().map(chosen).collect()
}
