//! The named styles of a text. They are known by their names, since a save may give them other ids.

use super::inherited::Inherited;
use super::lists::Lists;
use crate::hash::{Map, Set};
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::values::{has_switch, is_on, value_of};
use crate::office::tree::Element;
use crate::office::view::{Content, SettingsBuilder, Thing};
use crate::xml::text::unescaped;

/// How far the parents of a style are followed. Real styles have a few generations.
const MAX_GENERATIONS: usize = 32;

pub struct Styles<'a> {
    root: &'a Element,
    by_id: Map<&'a str, &'a Element>,
    /// The style of paragraphs that name none.
    plain: Option<&'a Element>,
    /// What all text has, for paragraphs and for characters.
    defaults: Vec<&'a Element>,
    /// The ids of the styles that something has, and of their parents.
    used: Set<&'a str>,
}

impl<'a> Styles<'a> {
    pub fn new(root: &'a Element) -> Styles<'a> {
        let by_id = root.elements().filter_map(|style| Some((style.get("w:styleId")?, style))).collect();
        let plain =
            root.elements().find(|style| is_default(style) && style.get("w:type") == Some("paragraph"));
        let defaults = root.child("w:docDefaults").into_iter().flat_map(Element::elements).collect();
        Styles { root, by_id, plain, defaults, used: Set::default() }
    }

    /// Adds the style that the child `reference` of `properties` names. Returns that style and its parents.
    pub fn add_name(
        &mut self,
        properties: &Element,
        reference: &str,
        settings: &mut SettingsBuilder,
    ) -> Vec<&'a Element> {
        let style = value_of(properties, reference).and_then(|id| self.by_id.get(id)).copied();
        if let Some(style) = style.filter(|style| !is_default(style)) {
            settings.add_words("style", name_of(style));
        }
        let parents =
            std::iter::successors(style, |style| self.by_id.get(value_of(style, "w:basedOn")?).copied());
        let lineage: Vec<&Element> = parents.take(MAX_GENERATIONS).collect();
        self.used.extend(lineage.iter().filter_map(|style| style.get("w:styleId")));
        lineage
    }

    /// Like [`Styles::add_name`] for a paragraph. `of_table` holds the styles of the table around it.
    pub fn add_to_paragraph(
        &mut self,
        properties: &Element,
        of_table: &[&'a Element],
        settings: &mut SettingsBuilder,
    ) -> Inherited<'a> {
        let mut lineage = self.add_name(properties, "w:pStyle", settings);
        if lineage.is_empty() {
            lineage.extend(self.plain);
        }
        lineage.extend(&self.defaults);
        Inherited { lineage, rivals: of_table.to_vec() }
    }

    /// The styles are sorted, since a save lists them in an order of its own.
    pub fn add_to(&self, describer: Describer, lists: &Lists, content: &mut Vec<Content>) {
        if let Some(defaults) = self.root.child("w:docDefaults") {
            let settings = describer.settings_but(defaults, &[]).build();
            content.push(Thing::block("style", settings).known_as("default style".into()).into());
        }
        let shown = self.root.elements().filter(|style| style.name == "w:style" && self.is_shown(style));
        let mut things: Vec<Thing> = shown.map(|style| self.thing(describer, lists, style)).collect();
        things.sort_by(|a, b| a.key.cmp(&b.key));
        content.extend(things.into_iter().map(Content::from));
    }

    /// Word adds styles by itself: hidden ones for its own use, and for each style of paragraphs one of characters.
    fn is_shown(&self, style: &Element) -> bool {
        let is_twin = style.get("w:type") == Some("character") && style.child("w:link").is_some();
        let is_words_own = !style.get("w:customStyle").is_some_and(is_on) && !has_switch(style, "w:qFormat");
        let is_used = style.get("w:styleId").is_some_and(|id| self.used.contains(id));
        // LibreOffice makes one of these for each level of each list.
        let is_label = style.get("w:styleId").is_some_and(|id| id.starts_with("ListLabel"));
        is_used || is_default(style) || !(is_twin || is_words_own || is_label)
    }

    fn thing(&self, describer: Describer, lists: &Lists, style: &Element) -> Thing {
        let shown = ["w:type", "w:styleId", "w:customStyle", "w:name", "w:basedOn", "w:next", "w:pPr"];
        let mut settings = describer.settings_but(style, &shown);
        for (reference, setting) in [("w:basedOn", "based-on"), ("w:next", "next-style")] {
            if let Some(other) = value_of(style, reference).and_then(|id| self.by_id.get(id)) {
                settings.add_words(setting, name_of(other));
            }
        }
        if let Some(properties) = style.child("w:pPr") {
            describer.add_all_but(properties, &["w:numPr"], &mut settings);
            lists.add_look(properties, &mut settings);
        }
        let kind = match style.get("w:type") {
            Some("character") => "character style",
            Some("table") => "table style",
            Some("numbering") => "list style",
            _ => "style",
        };
        Thing::block("style", settings.build()).known_as(format!("{kind} “{}”", name_of(style)))
    }
}

/// Whether all of its kind have this style unless they say otherwise.
fn is_default(style: &Element) -> bool {
    style.get("w:default").is_some_and(is_on)
}

/// The file has `heading 1` where Word shows `Heading 1`.
fn name_of(style: &Element) -> String {
    let name = unescaped(value_of(style, "w:name").or(style.get("w:styleId")).unwrap_or_default());
    let mut characters = name.chars();
    match characters.next() {
        Some(first) if !style.get("w:customStyle").is_some_and(is_on) => {
            first.to_uppercase().chain(characters).collect()
        }
        _ => name.into_owned(),
    }
}
