//! Turns styles into settings. Direct formatting counts only where it differs from what the thing has anyway.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::names::display_name;
use super::source::{FAMILY, Source};
use super::unseen::{is_for_other_script, is_implied};
use super::values::add_attribute;
use crate::hash::Map;
use crate::office::odf::styles::{NAME, PARENT};
use crate::office::tree::Element;
use crate::office::view::{Format, Settings, SettingsBuilder, Value};

/// How far the parents of a style are followed. Real styles have a few generations.
const MAX_GENERATIONS: usize = 32;
/// Named styles that all text and all cells have unless they say otherwise.
const NEUTRAL_STYLES: [&str; 4] = ["Standard", "standard", "Default", "Default_20_Paragraph_20_Font"];
const PARAGRAPH: &str = "paragraph";
const TEXT: &str = "text";
/// Attributes that set all four sides at once, each with the attributes of the single sides.
const SHORTHANDS: [(&str, [&str; 4]); 3] = [
    ("fo:border", ["fo:border-left", "fo:border-right", "fo:border-top", "fo:border-bottom"]),
    ("fo:margin", ["fo:margin-left", "fo:margin-right", "fo:margin-top", "fo:margin-bottom"]),
    ("fo:padding", ["fo:padding-left", "fo:padding-right", "fo:padding-top", "fo:padding-bottom"]),
];

/// By their holder, such as `style:text-properties`, and by their attribute or element in it.
type Properties<'a> = BTreeMap<(&'a str, &'a str), Value>;

/// A style as an element uses it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Usage<'a> {
    pub family: &'a str,
    pub name: &'a str,
    /// Whether the settings for Asian and complex scripts make a difference here.
    pub has_other_script: bool,
}

/// Remembers its results, since a few hundred styles format a whole document.
pub struct Looks<'a> {
    pub source: Source<'a>,
    /// Whether the conditional formats of cells are listed elsewhere, so that their styles only repeat them.
    pub lists_conditions: bool,
    inherited: Map<(&'a str, &'a str), Rc<Properties<'a>>>,
    settings: Map<Usage<'a>, Settings>,
    formats: Map<(Usage<'a>, Vec<&'a str>), Vec<Format>>,
}

impl<'a> Looks<'a> {
    pub fn new(source: Source<'a>) -> Looks<'a> {
        Looks {
            source,
            lists_conditions: false,
            inherited: Map::default(),
            settings: Map::default(),
            formats: Map::default(),
        }
    }

    /// The name of the named style, and the direct formatting on top of it.
    pub fn settings(&mut self, usage: Usage<'a>) -> Settings {
        if let Some(known) = self.settings.get(&usage) {
            return known.clone();
        }
        let (named, mut direct) = self.split(usage.family, usage.name);
        if inherits_from_shape(usage.family, named) {
            // A save spells out the usual direction of writing.
            direct
                .retain(|(_, attribute), value| *attribute != "style:writing-mode" || value.words != "lr-tb");
        } else {
            drop_repeated(&mut direct, &self.inherited(usage.family, named));
        }
        let settings = as_settings(named, direct, usage.has_other_script).build();
        self.settings.insert(usage, settings.clone());
        settings
    }

    /// The formats of text within spans of these styles, from the outermost inwards.
    pub fn formats(&mut self, paragraph: Usage<'a>, spans: &[&'a str]) -> Vec<Format> {
        let key = (paragraph, spans.to_vec());
        if let Some(known) = self.formats.get(&key) {
            return known.clone();
        }
        let (paragraph_style, paragraph_direct) = self.split(PARAGRAPH, paragraph.name);
        let mut around = Properties::clone(&self.inherited(PARAGRAPH, paragraph_style));
        around.extend(paragraph_direct.clone());
        let (mut names, mut direct) = (Vec::new(), Properties::new());
        for span in spans {
            let (named, own) = self.split(TEXT, span);
            around.extend(Properties::clone(&self.inherited(TEXT, named)));
            names.extend(Some(named).filter(|named| !named.is_empty()));
            direct.extend(own);
        }
        if inherits_from_shape(PARAGRAPH, paragraph_style) {
            direct.retain(|key, value| paragraph_direct.get(key) != Some(value));
        } else {
            drop_repeated(&mut direct, &around);
        }
        let settings = as_settings(&names.join(", "), direct, paragraph.has_other_script).build();
        let formats: Vec<Format> = settings.iter().map(Format::of).collect();
        self.formats.insert(key, formats.clone());
        formats
    }

    /// What a named style, a default style or a page layout sets.
    pub fn definition(&mut self, style: &'a Element, has_other_script: bool) -> SettingsBuilder {
        let (family, parent) = (style.get(FAMILY).unwrap_or_default(), style.get(PARENT).unwrap_or_default());
        let inherited =
            if style.get(NAME).is_some() { self.inherited(family, parent) } else { Rc::default() };
        let mut own = self.properties(style);
        own.retain(|key, value| {
            !is_nothing(key, value) || inherited.get(key).is_some_and(|above| !is_nothing(key, above))
        });
        as_settings("", own, has_other_script)
    }

    /// The named style, and the direct formatting, for which a style's name stands.
    fn split(&self, family: &str, name: &'a str) -> (&'a str, Properties<'a>) {
        let Some(automatic) = self.source.automatic.get(name, family) else {
            return (name, Properties::new());
        };
        let mut direct = self.properties(automatic);
        direct.remove(&("", PARENT));
        (automatic.get(PARENT).unwrap_or_default(), direct)
    }

    /// All that a named style sets, itself or through its parents and the default style.
    fn inherited(&mut self, family: &'a str, name: &'a str) -> Rc<Properties<'a>> {
        if let Some(known) = self.inherited.get(&(family, name)) {
            return known.clone();
        }
        let named = &self.source.named;
        let parents =
            std::iter::successors(named.get(name, family), |style| named.get(style.get(PARENT)?, family));
        let lineage: Vec<&Element> = parents.take(MAX_GENERATIONS).chain(named.get("", family)).collect();
        let mut all = Properties::new();
        for style in lineage.into_iter().rev() {
            all.extend(self.properties(style));
        }
        let all = Rc::new(all);
        self.inherited.insert((family, name), all.clone());
        all
    }

    fn properties(&self, style: &'a Element) -> Properties<'a> {
        let source = &self.source;
        let own = source.attributes(style).into_iter().filter(|(name, _)| *name != NAME);
        let mut properties: Properties = own.map(|(name, value)| (("", name), value)).collect();
        let add_element = |properties: &mut Properties<'a>, holder: &'a str, element: &'a Element| {
            let known = properties.entry((holder, &element.name)).or_default();
            if says_something(element) {
                *known = Value::digest((known.digest, source.digest(element)));
            }
        };
        for holder in style.elements() {
            if holder.name.ends_with("-properties") {
                add_attributes(&mut properties, holder, source);
                for element in holder.elements() {
                    add_element(&mut properties, &holder.name, element);
                }
            } else if holder.name != "style:map" || !self.lists_conditions {
                add_element(&mut properties, "", holder);
            }
        }
        properties
    }
}

/// A save writes empty elements for tab stops and the like, and a single column as if there were several.
fn says_something(element: &Element) -> bool {
    let is_empty = element.attributes().next().is_none() && element.elements().next().is_none();
    !is_empty && element.get("fo:column-count") != Some("1")
}

fn add_attributes<'a>(properties: &mut Properties<'a>, holder: &'a Element, source: &Source<'a>) {
    let has_automatic_height = holder.get("style:use-optimal-row-height") == Some("true");
    // The attributes are sorted, so a shorthand comes before the single sides, which override it.
    for (attribute, value) in source.attributes(holder) {
        if let Some((_, sides)) = SHORTHANDS.iter().find(|(shorthand, _)| *shorthand == attribute) {
            properties.extend(sides.map(|side| ((&*holder.name, side), value.clone())));
        } else if attribute != "style:row-height" || !has_automatic_height {
            properties.insert((&holder.name, attribute), value);
        }
    }
}

/// A paragraph in a shape or in a cell of a sheet has no named style. What it inherits is not known here.
fn inherits_from_shape(family: &str, named_style: &str) -> bool {
    family == PARAGRAPH && named_style.is_empty()
}

/// Whether the value is the same as none at all.
fn is_nothing(&(holder, attribute): &(&str, &str), value: &Value) -> bool {
    // A shape is filled unless it says otherwise, and a paragraph or a page is not.
    let is_unfilled = attribute == "draw:fill"
        && value.words == "none"
        && !matches!(holder, "style:graphic-properties" | "style:drawing-page-properties");
    is_unfilled || *value == Value::default() || is_implied(attribute, &value.words)
}

fn drop_repeated(direct: &mut Properties, inherited: &Properties) {
    direct.retain(|key, value| match inherited.get(key) {
        Some(above) => above != value && !(is_nothing(key, above) && is_nothing(key, value)),
        None => !is_nothing(key, value),
    });
}

fn as_settings(named_style: &str, mut properties: Properties, has_other_script: bool) -> SettingsBuilder {
    let mut settings = SettingsBuilder::default();
    if !named_style.is_empty() && !NEUTRAL_STYLES.contains(&named_style) {
        settings.add_words("style", display_name(named_style));
    }
    join_equal_sides(&mut properties);
    for ((holder, attribute), value) in properties {
        if has_other_script || !is_for_other_script(attribute) {
            let value = if value == Value::default() { Value::words("none") } else { value };
            add_attribute(&mut settings, holder, attribute, value);
        }
    }
    settings
}

/// Four equal borders are one setting for the user. The margins of a page stay apart, since they are edited so.
fn join_equal_sides(properties: &mut Properties) {
    let mut holders: Vec<&str> = properties.keys().map(|(holder, _)| *holder).collect();
    holders.dedup();
    for holder in holders {
        for (shorthand, sides) in SHORTHANDS.into_iter().filter(|(shorthand, _)| *shorthand != "fo:margin") {
            let Some(first) = properties.get(&(holder, sides[0])).cloned() else { continue };
            if sides.iter().all(|side| properties.get(&(holder, side)) == Some(&first)) {
                properties.retain(|key, _| key.0 != holder || !sides.contains(&key.1));
                properties.insert((holder, shorthand), first);
            }
        }
    }
}
