//! What attributes and elements mean, whatever names and units a save gave them.

use super::names::{CELLS, display_name, setting_name};
use super::numbers::number_format;
use super::source::Source;
use super::unseen::{is_for_other_script, is_implied, is_unseen_attribute, is_unseen_element};
use crate::hash;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::noise::is_font_reference;
use crate::office::odf::references::readable;
use crate::office::odf::styles::{NAME, is_reference};
use crate::office::tree::{Element, Node};
use crate::office::view::{SettingsBuilder, Unit, Value, bytes_digest, has_relative_reference};
use crate::xml::text::{collapsed, unescaped};

/// Stops definitions that refer to each other in a circle. A real chain has three links at most.
const MAX_CHAIN: usize = 8;

fn holds_addresses(attribute: &str) -> bool {
    ["-address", "-addresses", "-ranges", "cell-range", "linked-cell"]
        .iter()
        .any(|ending| attribute.ends_with(ending))
}

fn holds_formula(attribute: &str) -> bool {
    ["formula", "expression", ":condition", "calcext:value"].iter().any(|ending| attribute.ends_with(ending))
}

/// Whether the attribute names a gradient, an arrowhead or the like.
fn names_pattern(attribute: &str) -> bool {
    let endings = [
        "marker-start",
        "marker-end",
        "stroke-dash",
        "gradient-name",
        "hatch-name",
        "fill-image-name",
        "opacity-name",
    ];
    attribute.starts_with("draw:") && endings.iter().any(|ending| attribute.ends_with(ending))
}

/// `of:cell-content()>[.B2]` gives `cell-content()>B2`.
fn formula_in_words(formula: &str) -> String {
    let typed = readable(&format!("={}", formula.trim_start_matches("of:").trim_start_matches("ooow:")));
    typed.strip_prefix('=').unwrap_or(&typed).to_owned()
}

/// `S.A1:S.B2` and `S.A1:.B2` both give `S.A1:B2`.
fn addresses_in_words(addresses: &str) -> String {
    let text = unescaped(addresses);
    let sheet =
        text.split(':').next().and_then(|corner| corner.rsplit_once('.')).map_or("", |(sheet, _)| sheet);
    let is_one_range = text.matches(':').count() == 1;
    let text = if is_one_range { text.replace(&format!(":{sheet}."), ":") } else { text.to_string() };
    text.replace(":.", ":")
}

/// Lengths get one unit, and colours one case.
fn plain_value(attribute: &str, value: &str) -> String {
    let text = unescaped(value);
    if attribute.ends_with("name") || attribute.ends_with("value") {
        return text.into_owned();
    }
    let is_fine =
        ["font-size", "border", "letter-spacing", "diagonal"].iter().any(|kind| attribute.contains(kind));
    let unit = if is_fine { Unit::Points } else { Unit::Centimetres };
    let is_separator = |character| " (),".contains(character);
    let mut out = String::new();
    for piece in text.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        match unit.convert(word) {
            Some(length) => out += &length,
            None if word.starts_with('#') => out += &word.to_ascii_lowercase(),
            None => out += word,
        }
        out += &piece[word.len()..];
    }
    out
}

impl<'a> Source<'a> {
    /// The element's attributes that a reader may notice, in the order of their names.
    pub fn attributes(&self, element: &'a Element) -> Vec<(&'a str, Value)> {
        self.attributes_where(element, |_| true)
    }

    pub fn attributes_where(
        &self,
        element: &'a Element,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Vec<(&'a str, Value)> {
        let mut attributes: Vec<(&str, Value)> = element
            .attributes()
            .filter(|(name, _)| {
                is_wanted(name) && !is_unseen_attribute(element, name) && !is_needless_base(element, name)
            })
            .map(|(name, value)| self.meaning(name, value))
            .collect();
        attributes.sort_by_key(|(name, _)| *name);
        // A font may be given both by its family and by its declaration.
        attributes.dedup_by_key(|(name, _)| *name);
        attributes
    }

    fn meaning(&self, attribute: &'a str, value: &str) -> (&'a str, Value) {
        let font = |family: &str| Value::words(unescaped(family).replace(['\'', '"'], ""));
        let value = match attribute {
            "fo:font-family" => return ("style:font-name", font(value)),
            "style:font-family-asian" => return ("style:font-name-asian", font(value)),
            "style:font-family-complex" => return ("style:font-name-complex", font(value)),
            "text:continue-list" => return ("text:continue-numbering", Value::words("true")),
            "table:visibility" if value == "collapse" => Value::words("hidden"),
            "table:visibility" if value == "filter" => Value::words("by a filter"),
            "table:display" if value == "false" => Value::words("hidden"),
            "xlink:href" => {
                self.files.get(value).map_or_else(|| Value::words(unescaped(value)), bytes_digest)
            }
            _ if is_font_reference(attribute) => font(self.fonts.get(value).unwrap_or(&value)),
            _ if is_reference(attribute) || attribute.ends_with("page-layout-name") => {
                self.style(attribute, value)
            }
            _ if names_pattern(attribute) => self.pattern(value),
            _ if holds_addresses(attribute) => Value::words(addresses_in_words(value)),
            _ if holds_formula(attribute) => Value::words(formula_in_words(value)),
            _ if attribute.ends_with("-name") => {
                self.declared(attribute, value).unwrap_or_else(|| Value::words(display_name(value)))
            }
            _ => Value::words(plain_value(attribute, value)),
        };
        (attribute, value)
    }

    /// A style that the user named is known by that name, and any other by its definition.
    fn style(&self, attribute: &str, name: &str) -> Value {
        let is_numbered = attribute.ends_with("data-style-name") || attribute.ends_with("page-layout-name");
        let named = || {
            self.named.of_any_family(name).filter(|style| is_numbered || style.name.starts_with("number:"))
        };
        match self.automatic.get(name, "").or_else(|| self.automatic.of_any_family(name)).or_else(named) {
            Some(style) if style.name.starts_with("number:") => {
                Value { words: number_format(style), ..Value::digest(self.definition_digest(style)) }
            }
            Some(style) => Value::digest(self.definition_digest(style)),
            None => Value::words(display_name(name)),
        }
    }

    fn pattern(&self, name: &str) -> Value {
        let definition = self.named.of_any_family(name);
        definition.map_or_else(
            || Value::words(display_name(name)),
            |pattern| Value::digest(self.definition_digest(pattern)),
        )
    }

    /// The validation or the footer to which an attribute refers.
    fn declared(&self, attribute: &str, name: &str) -> Option<Value> {
        let declaration = *self.declarations.get(&(attribute, name))?;
        let (mut words, mut rest) = (Vec::new(), Vec::new());
        for (attribute, value) in self.attributes(declaration) {
            match attribute {
                "table:name" | "presentation:name" => {}
                "table:base-cell-address" => words.push(format!("as seen from {value}")),
                "table:condition" => words.insert(0, value.words),
                _ => rest.push((attribute, value)),
            }
        }
        if declaration.elements().next().is_none() && words.is_empty() {
            words.push(collapsed(&declaration.text()));
        }
        let messages: Vec<u64> = declaration.elements().map(|message| self.digest(message)).collect();
        Some(Value { words: words.join(", "), ..Value::digest((rest, messages)) })
    }

    fn definition_digest(&self, style: &'a Element) -> u64 {
        let address = std::ptr::from_ref(style);
        let known = self.digests.borrow().get(&address).copied();
        if known.is_some() || self.depth.get() == MAX_CHAIN {
            return known.unwrap_or_default();
        }
        self.depth.set(self.depth.get() + 1);
        let digest = self.digest(style);
        self.depth.set(self.depth.get() - 1);
        self.digests.borrow_mut().insert(address, digest);
        digest
    }

    /// A hash of all in the element that a reader may notice.
    pub fn digest(&self, element: &'a Element) -> u64 {
        self.digest_or_name(element, &mut None)
    }

    /// Adds all that is inside the element to its settings. References to cells are spelled out, so that the
    /// comparison can tell whether they only followed their cells.
    pub fn add_inside(&self, element: &'a Element, settings: &mut SettingsBuilder) {
        let mut named = Some(Vec::new());
        if let Some(digest) = self.children_digest(element, &mut named) {
            settings.add_other(digest);
        }
        for (name, value) in named.into_iter().flatten() {
            settings.add(name, value);
        }
    }

    /// If `named` is a list, it gets the references and the conditions, and those stay out of the hash.
    fn digest_or_name(&self, element: &'a Element, named: &mut Option<Vec<(&'static str, Value)>>) -> u64 {
        let mut state = hash::of(&element.name);
        for (attribute, value) in self.attributes(element) {
            if attribute == NAME || is_for_other_script(attribute) || is_implied(attribute, &value.words) {
                continue;
            }
            let name = reference_name(&element.name, attribute);
            match named.as_mut().zip(name) {
                Some((named, name)) => {
                    state = hash::of((state, attribute));
                    named.push((name, value));
                }
                None => state = hash::of((state, attribute, value)),
            }
        }
        hash::of((state, self.children_digest(element, named)))
    }

    fn children_digest(
        &self,
        element: &'a Element,
        named: &mut Option<Vec<(&'static str, Value)>>,
    ) -> Option<u64> {
        let mut state = None;
        for node in &element.children {
            let child = match node {
                Node::Element(child) if !is_unseen_element(child) => self.digest_or_name(child, named),
                // The lines of binary data are as long as a save likes.
                Node::Text(text) if element.name == "office:binary-data" => {
                    hash::of(text.replace(char::is_whitespace, ""))
                }
                Node::Text(text) if !node.is_blank() => hash::of(unescaped(text)),
                _ => continue,
            };
            state = Some(hash::of((state, child)));
        }
        state
    }
}

/// The setting for an attribute that refers to cells, or that says which cells a rule picks.
fn reference_name(holder: &str, attribute: &str) -> Option<&'static str> {
    let name = setting_name(holder, attribute);
    if holds_addresses(attribute) || holds_formula(attribute) {
        name.or(Some(if attribute.ends_with("base-cell-address") { "seen-from" } else { CELLS }))
    } else {
        name.filter(|name| matches!(*name, "criteria" | "style"))
    }
}

/// A rule notes the cell that was selected when it was made. That counts only if it has relative references.
fn is_needless_base(element: &Element, attribute: &str) -> bool {
    let is_relative = |(name, value): (&str, &str)| {
        name != attribute
            && (holds_formula(name) || holds_addresses(name))
            && has_relative_reference(&formula_in_words(value))
    };
    attribute.ends_with("base-cell-address") && !element.attributes().any(is_relative)
}

/// Adds an attribute under its name for the user, or else to the digest.
pub fn add_attribute(settings: &mut SettingsBuilder, holder: &str, attribute: &str, value: Value) {
    match setting_name(holder, attribute).or_else(|| reference_name(holder, attribute)) {
        Some(name) => settings.add(name, value),
        None => settings.add_other((holder, attribute, value)),
    }
}
