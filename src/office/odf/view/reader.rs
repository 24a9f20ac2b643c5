//! The state that is kept while one part of a document is read.

use super::looks::{Looks, Usage};
use super::source::Source;
use super::unseen::is_implied;
use super::values::add_attribute;
use crate::hash::Map;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::office::view::{Content, Format, Settings, SettingsBuilder, Thing, has_other_script};
use crate::xml::text::collapsed;

/// Adds an element to some content, or else to the settings of the thing around it.
pub type AddBlock<'a> = fn(&mut Reader<'a>, &'a Element, &mut Vec<Content>, &mut SettingsBuilder);

pub struct Reader<'a> {
    /// Paragraphs, tables and shapes can hold each other. Through this, their files need not import each other.
    add_block: AddBlock<'a>,
    pub looks: Looks<'a>,
    /// The tracked changes of a text, by their ids.
    pub changes: Map<&'a str, &'a Element>,
    /// The tracked changes that have started and not yet ended. One can span many paragraphs.
    pub open_changes: Vec<(&'a str, Format)>,
    /// The ids of what is animated on this slide, in the order of the animations.
    pub animated: Vec<&'a str>,
    pub landmark: Landmark,
    /// Whether this is the generated text of an index or a table of contents.
    pub is_in_index: bool,
}

/// What names the place of a paragraph.
#[derive(Clone, Copy, PartialEq)]
pub enum Landmark {
    /// The slide, header or frame around it.
    Outer,
    /// The heading above it.
    Heading,
    /// The number of its page, as long as there has been no heading. It is 0 before the first paragraph.
    Page { number: usize, is_named: bool },
}

impl<'a> Reader<'a> {
    pub fn new(source: Source<'a>, add_block: AddBlock<'a>) -> Reader<'a> {
        Reader {
            add_block,
            looks: Looks::new(source),
            changes: Map::default(),
            open_changes: Vec::new(),
            animated: Vec::new(),
            landmark: Landmark::Outer,
            is_in_index: false,
        }
    }

    pub fn source(&self) -> &Source<'a> {
        &self.looks.source
    }

    pub fn add_block(
        &mut self,
        element: &'a Element,
        content: &mut Vec<Content>,
        outer: &mut SettingsBuilder,
    ) {
        (self.add_block)(self, element, content, outer);
    }

    /// The children of `parent`. Those that hold nothing to show are added to `settings`.
    pub fn blocks(&mut self, parent: &'a Element, settings: &mut SettingsBuilder) -> Vec<Content> {
        let mut content = Vec::new();
        for child in parent.elements() {
            self.add_block(child, &mut content, settings);
        }
        content
    }

    /// The element as a thing with all its content.
    pub fn container(
        &mut self,
        name: &'static str,
        element: &'a Element,
        mut settings: SettingsBuilder,
    ) -> Thing {
        let content = self.blocks(element, &mut settings);
        Thing::block(name, settings.build()).holding(content)
    }

    pub fn turn_page(&mut self) {
        if let Landmark::Page { number, .. } = self.landmark {
            self.landmark = Landmark::Page { number: number + 1, is_named: false };
        }
    }

    /// Reads something that stands apart from the running text, so that its headings name no place.
    pub fn aside<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let landmark = std::mem::replace(&mut self.landmark, Landmark::Outer);
        let result = read(self);
        self.landmark = landmark;
        result
    }

    /// The settings from all attributes of the element, and from its style.
    pub fn settings(&mut self, element: &'a Element) -> SettingsBuilder {
        self.settings_without(element, |_| false)
    }

    /// Most paragraphs have a style and nothing else, and can share their settings with all others of that style.
    pub fn shared_settings(&mut self, element: &'a Element) -> Settings {
        match own_style(element).filter(|_| element.attributes().count() == 1) {
            Some((_, usage)) => self.looks.settings(usage),
            None => self.settings(element).build(),
        }
    }

    /// Like [`Reader::settings`], without the attributes that the caller shows in another way.
    pub fn settings_without(
        &mut self,
        element: &'a Element,
        is_shown: impl Fn(&str) -> bool,
    ) -> SettingsBuilder {
        let mut settings = SettingsBuilder::default();
        let style = own_style(element);
        if let Some((_, usage)) = style.filter(|(attribute, _)| !is_shown(attribute)) {
            settings.add_all(&self.looks.settings(usage));
        }
        let is_wanted =
            |attribute: &str| !is_shown(attribute) && style.is_none_or(|(own, _)| own != attribute);
        for (attribute, value) in self.source().attributes_where(element, is_wanted) {
            if !is_implied(attribute, &value.words) {
                add_attribute(&mut settings, &element.name, attribute, value);
            }
        }
        let id = element.get("xml:id").or(element.get("draw:id"));
        if let Some(index) = self.animated.iter().position(|target| Some(*target) == id) {
            settings.add_words("animation", (index + 1).to_string());
        }
        settings
    }
}

/// The attribute that names the style of the element itself, and that style.
pub fn own_style(element: &Element) -> Option<(&'static str, Usage<'_>)> {
    let (attribute, family) = match &*element.name {
        "text:p" | "text:h" => ("text:style-name", "paragraph"),
        "text:list" => return None,
        "table:table" | "table:table-row" | "table:table-column" | "table:table-cell" => {
            ("table:style-name", element.name.trim_start_matches("table:"))
        }
        "table:covered-table-cell" => ("table:style-name", "table-cell"),
        "draw:page" | "style:master-page" | "style:handout-master" | "presentation:notes" => {
            ("draw:style-name", "drawing-page")
        }
        _ if element.get("presentation:style-name").is_some() => ("presentation:style-name", "presentation"),
        _ if element.get("draw:style-name").is_some() => ("draw:style-name", "graphic"),
        _ => ("text:style-name", "section"),
    };
    let name = element.get(attribute)?;
    let has_text = matches!(family, "paragraph" | "table-cell" | "presentation" | "graphic");
    Some((attribute, Usage { family, name, has_other_script: has_text && has_other_script(element) }))
}

/// The text of all paragraphs in the element, on one line.
pub fn paragraphs_of(element: &Element) -> String {
    let paragraphs: Vec<String> =
        element.all().filter(|inner| inner.is_paragraph()).map(Element::text).collect();
    collapsed(&paragraphs.join(" "))
}
