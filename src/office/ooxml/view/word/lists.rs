//! The bullets and numbers of paragraphs. A save renumbers the lists, so a paragraph shows what its list looks like,
//! and says so if it does not go on counting from the last paragraph that looks the same.

use super::inherited::{Inherited, LEVELS};
use crate::hash::{Map, Set};
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::values::value_of;
use crate::office::tree::Element;
use crate::office::view::{SettingsBuilder, Value};
use crate::xml::text::unescaped;

pub struct Lists<'a> {
    describer: Describer<'a>,
    /// Each `w:num` and each `w:abstractNum` by its id.
    lists: Map<&'a str, &'a Element>,
    definitions: Map<&'a str, &'a Element>,
    /// The definitions of list styles, by the id of the style.
    of_styles: Map<&'a str, &'a Element>,
    /// The last count that a paragraph with this look belonged to.
    last_counts: Map<Value, Count<'a>>,
    started: Set<Count<'a>>,
}

/// Lists with one definition count together, unless one of them says where it starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Count<'a> {
    definition: Option<&'a str>,
    own_start: Option<&'a str>,
}

struct Level<'a> {
    look: Value,
    /// `None` for bullets.
    count: Option<Count<'a>>,
    first_number: Option<&'a str>,
}

impl<'a> Lists<'a> {
    pub fn new(describer: Describer<'a>, numbering: &'a Element) -> Lists<'a> {
        let by = |key: fn(&'a Element) -> Option<&'a str>| {
            numbering.elements().filter_map(|element| Some((key(element)?, element))).collect()
        };
        Lists {
            describer,
            lists: by(|list| list.get("w:numId")),
            definitions: by(|definition| definition.get("w:abstractNumId")),
            of_styles: by(|definition| value_of(definition, "w:styleLink")),
            last_counts: Map::default(),
            started: Set::default(),
        }
    }

    /// Adds the list of a paragraph with these properties. Returns its level, if it is in a list.
    pub fn add_item(
        &mut self,
        properties: &Element,
        style: &Inherited,
        settings: &mut SettingsBuilder,
    ) -> Option<usize> {
        let own = |name| value_of(properties.child("w:numPr")?, name);
        let depth = depth(own("w:ilvl").or(style.of_list("w:ilvl")));
        let of_style =
            style.of_list("w:numId").and_then(|id| self.level(id, self::depth(style.of_list("w:ilvl"))));
        let Some(level) = self.level(own("w:numId").or(style.of_list("w:numId"))?, depth) else {
            if of_style.is_some() {
                settings.add_words("list-style", "none");
            }
            return None;
        };
        if of_style.is_none_or(|of_style| of_style.look != level.look) {
            settings.add("list-style", level.look.clone());
            if depth > 0 {
                settings.add_words("list-level", (depth + 1).to_string());
            }
        }
        if let Some(count) = level.count {
            let is_new = self.started.insert(count);
            let last = self.last_counts.insert(level.look, count);
            let first_number = level.first_number.unwrap_or("0");
            match last {
                // An inner level starts again after each outer item, whichever list it is in.
                _ if last == Some(count) || (depth > 0 && !is_new) => {}
                Some(_) if !is_new => settings.add_words("continued-numbering", "true"),
                None if first_number == "1" => {}
                _ => settings.add_words("first-number", first_number),
            }
        }
        Some(depth)
    }

    /// Adds the list of a style with these properties.
    pub fn add_look(&self, properties: &Element, settings: &mut SettingsBuilder) {
        let Some(list) = properties.child("w:numPr") else { return };
        let depth = depth(value_of(list, "w:ilvl"));
        if let Some(level) = value_of(list, "w:numId").and_then(|id| self.level(id, depth)) {
            settings.add("list-style", level.look);
        }
        if depth > 0 {
            settings.add_words("list-level", (depth + 1).to_string());
        }
    }

    fn level(&self, id: &str, depth: usize) -> Option<Level<'a>> {
        let list = *self.lists.get(id)?;
        let mut definition = *self.definitions.get(value_of(list, "w:abstractNumId")?)?;
        if let Some(of_style) =
            value_of(definition, "w:numStyleLink").and_then(|style| self.of_styles.get(style))
        {
            definition = of_style;
        }
        let is_at_depth =
            |element: &&Element| element.get("w:ilvl").is_some_and(|own| own.parse() == Ok(depth));
        let change = list.elements().find(is_at_depth);
        let level =
            change.and_then(|change| change.child("w:lvl")).or(definition.elements().find(is_at_depth))?;
        let own_start = change.and_then(|change| value_of(change, "w:startOverride"));
        let start = own_start.or(value_of(level, "w:start"));

        let kind = value_of(level, "w:numFmt").unwrap_or("decimal");
        let is_counted = !matches!(kind, "bullet" | "none");
        let text = unescaped(value_of(level, "w:lvlText").unwrap_or_default());
        let rest = self.describer.settings_but(level, &["w:ilvl", "w:start", "w:pStyle"]).build();
        let inner_start = start.filter(|_| is_counted && depth > 0);
        let words = if is_counted { format!("{kind} {text}") } else { kind.to_owned() };
        let count = Count {
            definition: definition.get("w:abstractNumId"),
            own_start: own_start.and(list.get("w:numId")),
        };
        Some(Level {
            look: Value { words, ..Value::digest((rest, inner_start)) },
            count: is_counted.then_some(count),
            first_number: start,
        })
    }
}

fn depth(level: Option<&str>) -> usize {
    level.and_then(|level| level.parse().ok()).unwrap_or(0).min(LEVELS)
}
