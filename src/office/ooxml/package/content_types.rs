//! Reads and writes `[Content_Types].xml`, which gives each part a type by its name or by its ending.

use super::relationships::plain;
use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::tree::{self, Element, Prefix};
use crate::xml::text::{escaped_value, unescaped};

pub const CONTENT_TYPES: &str = "[Content_Types].xml";
const PREFIXES: &[Prefix] =
    &[Prefix { prefix: "", namespace: "http://schemas.openxmlformats.org/package/2006/content-types" }];

pub struct ContentTypes {
    tree: Element,
    /// By [`key_of`] each entry.
    types: Map<String, String>,
}

/// `/word/styles.xml` for an entry about one part, and `png` for one about an ending. Case does not count.
fn key_of(entry: &Element) -> String {
    let key = entry.get("PartName").or(entry.get("Extension")).unwrap_or_default();
    plain(&unescaped(key))
}

fn key_of_part(name: &str) -> String {
    format!("/{}", plain(name))
}

fn ending(name: &str) -> Option<String> {
    Some(name.rsplit('/').next()?.rsplit_once('.')?.1.to_lowercase())
}

impl ContentTypes {
    pub fn read(package: &Package) -> Result<ContentTypes, OfficeError> {
        let content =
            package.shared(CONTENT_TYPES).ok_or(OfficeError::MissingPart(CONTENT_TYPES.to_owned()))?;
        let tree = tree::read(CONTENT_TYPES, content, PREFIXES)?;
        let entries = tree.elements().flat_map(Element::elements);
        let types =
            entries.filter_map(|entry| Some((key_of(entry), entry.get("ContentType")?.to_owned()))).collect();
        Ok(ContentTypes { tree, types })
    }

    /// Empty if the part has none.
    pub fn of(&self, name: &str) -> &str {
        let found = self.types.get(&key_of_part(name)).or_else(|| self.types.get(&ending(name)?));
        found.map_or("", String::as_str)
    }

    /// The source of the list for these names and types. The entries that still hold stay as they are.
    pub fn source_for(mut self, parts: &[(&str, &str)]) -> String {
        let holding: Set<String> = (parts.iter())
            .filter(|(name, content_type)| self.of(name) == *content_type)
            .map(|(name, _)| key_of_part(name))
            .collect();
        let is_stale = |key: &str| key.starts_with('/') && !holding.contains(key);
        self.types.retain(|key, _| !is_stale(key));
        let (mut defaults, mut overrides) = (Vec::new(), Vec::new());
        for &(name, content_type) in parts {
            if content_type.is_empty() || self.of(name) == content_type {
                continue;
            }
            match ending(name).filter(|ending| ending != "xml" && !self.types.contains_key(ending)) {
                Some(ending) => {
                    let entry = Element::new("Default").with("Extension", &escaped_value(&ending));
                    defaults.push(entry.with("ContentType", content_type).into());
                    self.types.insert(ending, content_type.to_owned());
                }
                None => {
                    let part_name = escaped_value(&format!("/{}", name.replace(' ', "%20")));
                    let entry = Element::new("Override").with("PartName", &part_name);
                    overrides.push(entry.with("ContentType", content_type).into());
                }
            }
        }
        if let Some(list) = self.tree.elements_mut().next() {
            list.children.retain(|node| !node.element().is_some_and(|entry| is_stale(&key_of(entry))));
            list.children.splice(0..0, defaults);
            list.children.extend(overrides);
        }
        self.tree.source()
    }
}
