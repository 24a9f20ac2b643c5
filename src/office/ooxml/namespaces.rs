//! Keeps the declarations of a part's root true for markup that comes from another version.
//!
//! ```text
//! ours    <w:document xmlns:w="…">
//! theirs  <w:document xmlns:w="…" xmlns:mc="…" xmlns:w14="…" mc:Ignorable="w14">
//! ```
//!
//! A paragraph of theirs with a `w14:paraId` can only stand under the second root.

use std::collections::{BTreeMap, BTreeSet};

use super::markup::{COMPATIBILITY, PREFIXES};
use crate::office::tree::Element;
use crate::xml::tag::{local_name, prefix};

const IGNORABLE: &str = "mc:Ignorable";
/// The local names of the attributes whose values are lists of prefixes.
const LISTS_OF_PREFIXES: [&str; 3] = ["Ignorable", "Requires", "MustUnderstand"];

/// What the roots of some versions declare.
#[derive(Clone, Debug, Default)]
pub struct Namespaces {
    by_prefix: BTreeMap<String, String>,
    ignorable: Vec<String>,
}

impl Namespaces {
    /// Adds the declarations of a root element. The error is a prefix that has another meaning already.
    pub fn add(&mut self, root: &Element) -> Result<(), String> {
        for (name, namespace) in root.attributes() {
            if let Some(prefix) = name.strip_prefix("xmlns:")
                && self.by_prefix.entry(prefix.to_owned()).or_insert_with(|| namespace.to_owned())
                    != namespace
            {
                return Err(prefix.to_owned());
            }
        }
        for prefix in root.get(IGNORABLE).unwrap_or_default().split_whitespace() {
            if !self.ignorable.iter().any(|known| known == prefix) {
                self.ignorable.push(prefix.to_owned());
            }
        }
        Ok(())
    }

    /// Makes a root declare all of them, so that the roots of three versions do not differ in that.
    pub fn declare_all(&self, root: &mut Element) {
        root.remove_attributes(|name, _| is_declaration(name));
        for (prefix, namespace) in &self.by_prefix {
            root.set(&format!("xmlns:{prefix}"), namespace);
        }
        if !self.ignorable.is_empty() {
            root.set(IGNORABLE, &self.ignorable.join(" "));
        }
    }

    /// Adds to a root what its content needs, from these declarations or from the usual prefixes.
    pub fn declare_used(&self, root: &mut Element) {
        let mut used = BTreeSet::new();
        collect_used(root, &mut Vec::new(), &mut used);
        for prefix in Vec::from_iter(used.into_iter().map(str::to_owned)) {
            let usual = PREFIXES.iter().find(|usual| usual.prefix == prefix).map(|usual| usual.namespace);
            let declaration = format!("xmlns:{prefix}");
            if let (None, Some(namespace)) =
                (root.get(&declaration), self.by_prefix.get(&prefix).map(String::as_str).or(usual))
            {
                root.set(&declaration, namespace);
            }
            let listed = root.get(IGNORABLE).unwrap_or_default();
            if self.ignorable.contains(&prefix) && !listed.split_whitespace().any(|known| known == prefix) {
                let longer = format!("{listed} {prefix}");
                root.set("xmlns:mc", COMPATIBILITY);
                root.set(IGNORABLE, longer.trim_start());
            }
        }
    }
}

fn is_declaration(attribute: &str) -> bool {
    attribute.starts_with("xmlns:") || attribute == IGNORABLE
}

/// Gives `root` the declarations of `original`, and puts all its attributes into the order that they have there.
pub fn restore_declarations(root: &mut Element, original: &Element) {
    let mut restored = original.shell();
    restored.remove_attributes(|name, _| !is_declaration(name) && root.get(name).is_none());
    for (name, value) in root.attributes().filter(|(name, _)| !is_declaration(name)) {
        restored.set(name, value);
    }
    restored.children = std::mem::take(&mut root.children);
    *root = restored;
}

/// The prefixes that are used in the element, and not declared below the root. `local` has those that are.
fn collect_used<'a>(element: &'a Element, local: &mut Vec<&'a str>, used: &mut BTreeSet<&'a str>) {
    let names = element.attributes().map(|(name, _)| name).chain([&*element.name]);
    let lists = element.attributes().filter(|(name, _)| LISTS_OF_PREFIXES.contains(&local_name(name)));
    for prefix in names.map(prefix).chain(lists.flat_map(|(_, list)| list.split_whitespace())) {
        if !prefix.is_empty() && !local.contains(&prefix) {
            used.insert(prefix);
        }
    }
    for child in element.elements() {
        let outer = local.len();
        local.extend(child.attributes().filter_map(|(name, _)| name.strip_prefix("xmlns:")));
        collect_used(child, local, used);
        local.truncate(outer);
    }
}
