//! Turns the elements that format something into its settings, and all that has no name into a digest.

use super::names::{Name, Role, attribute_name, role};
use super::source::{Part, Target};
use super::unseen::{is_for_other_script, is_unseen_attribute, only_gathers, plain_value, seen_children};
use super::values::{attribute_in_words, element_in_words};
use crate::hash;
use crate::office::ooxml::package::references::is_reference;
use crate::office::tree::{Element, Node};
use crate::office::view::{Format, Settings, SettingsBuilder, Value, bytes_digest, has_other_script};
use crate::xml::text::unescaped;

/// Stops the digest of parts that link to each other in a circle. A real chain has three links at most.
const MAX_CHAIN: usize = 8;

/// Describes the elements of one part.
#[derive(Clone, Copy)]
pub struct Describer<'a> {
    pub part: Part<'a>,
    /// Whether the settings for Asian and complex scripts make a difference here.
    has_other_script: bool,
    /// How many links were followed to get here.
    chain: usize,
}

impl<'a> Describer<'a> {
    pub fn new(part: Part<'a>) -> Describer<'a> {
        Describer { part, has_other_script: true, chain: 0 }
    }

    /// For the formatting of the text in this element.
    pub fn for_text_of(self, element: &Element) -> Describer<'a> {
        Describer { has_other_script: has_other_script(element), ..self }
    }

    /// Adds an element that stands in `holder`.
    pub fn add(self, holder: &Element, element: &Element, settings: &mut SettingsBuilder) {
        if !self.has_other_script && is_for_other_script(&element.name) && element.name != "w:bidi" {
            return;
        }
        match role(&holder.name, &element.name) {
            Role::Holder => {
                self.add_all_but(element, &[], settings);
                settings.join_equal_borders();
            }
            Role::Setting(name) => {
                if let Some(value) = self.value(element, name) {
                    settings.add(name.setting, value);
                }
            }
            Role::Other => {
                if let Some(digest) = self.digest(element) {
                    settings.add_other((&holder.name, digest));
                }
            }
        }
    }

    /// Adds the attributes and children of an element, without those that the caller shows in another way.
    pub fn add_all_but(self, element: &Element, shown: &[&str], settings: &mut SettingsBuilder) {
        self.add_attributes_but(element, shown, settings);
        for child in seen_children(element).into_iter().filter(|child| !shown.contains(&&*child.name)) {
            self.add(element, child, settings);
        }
    }

    pub fn add_attributes_but(self, element: &Element, shown: &[&str], settings: &mut SettingsBuilder) {
        for (attribute, value) in
            self.attributes(element).into_iter().filter(|(name, _)| !shown.contains(name))
        {
            match (attribute_name(&element.name, attribute), self.linked(attribute, value)) {
                (Some(name), Some(target)) => settings.add(name.setting, target),
                (Some(name), None) => settings
                    .add_words(name.setting, attribute_in_words(element, attribute, value, name.measure)),
                (None, Some(target)) if target == Value::default() => {}
                (None, Some(target)) => settings.add_other((&element.name, attribute, target)),
                (None, None) => settings.add_other((&element.name, attribute, unescaped(plain_value(value)))),
            }
        }
    }

    /// Like [`Describer::add_all_but`], for a thing that has no other settings.
    pub fn settings_but(self, element: &Element, shown: &[&str]) -> SettingsBuilder {
        let mut settings = SettingsBuilder::default();
        self.add_all_but(element, shown, &mut settings);
        settings
    }

    /// The attributes that a reader may notice, in the order of their names.
    fn attributes(self, element: &Element) -> Vec<(&str, &str)> {
        let is_seen = |&(name, value): &(&str, &str)| {
            !is_unseen_attribute(element, name, value)
                && (self.has_other_script || !is_for_other_script(name))
        };
        let mut attributes: Vec<_> = element.attributes().filter(is_seen).collect();
        attributes.sort_unstable();
        attributes
    }

    fn value(self, element: &Element, name: Name) -> Option<Value> {
        let digest = self.digest(element)?;
        if let Some(target) = element.get("r:id").filter(|id| !id.is_empty()).map(|id| self.target(id)) {
            return Some(Value { words: target.words, ..Value::digest(digest) });
        }
        let mut seen = Element::new(&element.name).with_children(element.children.iter().cloned());
        for (attribute, value) in self.attributes(element) {
            seen.set(attribute, value);
        }
        let summary = element_in_words(&seen, name.measure);
        let digest = Value::digest(digest).digest.filter(|_| !summary.is_complete);
        Some(Value { digest, ..Value::words(summary.words) }).filter(|value| *value != Value::default())
    }

    /// A hash of all in the element that a reader may notice. `None` if it is the same as no element at all.
    pub fn digest(self, element: &Element) -> Option<u64> {
        let mut state = None;
        let mut add = |next: u64| state = Some(hash::of((state, next)));
        for (name, value) in self.attributes(element) {
            match self.linked(name, value) {
                Some(target) => add(hash::of((name, target))),
                None => add(hash::of((name, unescaped(plain_value(value))))),
            }
        }
        for digest in seen_children(element).into_iter().filter_map(|child| self.digest(child)) {
            add(digest);
        }
        for node in element.children.iter().filter(|node| !node.is_blank()) {
            if let Node::Text(text) = node {
                add(hash::of(unescaped(text)));
            }
        }
        (state.is_some() || !only_gathers(&element.name)).then(|| hash::of((&element.name, state)))
    }

    /// What the attribute leads to, if it holds the id of a link.
    fn linked(self, attribute: &str, id: &str) -> Option<Value> {
        is_reference(attribute).then(|| self.target(id))
    }

    /// An address outside the document, the name of a slide, or else the digest of a part.
    pub fn target(self, id: &str) -> Value {
        match self.part.target(id) {
            Target::Outside(address) => Value::words(address),
            Target::Part(part) => {
                Describer { part, has_other_script: true, chain: self.chain + 1 }.whole_part()
            }
            Target::Nothing => Value::default(),
        }
    }

    pub fn whole_part(self) -> Value {
        self.part.remembered(|| {
            let root =
                (self.part.is_xml() && self.chain < MAX_CHAIN).then(|| self.part.root().ok()).flatten();
            root.map_or_else(|| bytes_digest(self.part.bytes()), |root| Value::digest(self.digest(&root)))
        })
    }
}

/// The formats of characters with these settings.
pub fn formats(settings: SettingsBuilder) -> Vec<Format> {
    settings.build().iter().map(Format::of).collect()
}

pub fn link_format(target: Value) -> Format {
    Format { name: "link", settings: Settings::one("to", target) }
}
