//! What a merged package says about itself must be true of it. LibreOffice does not open one that has an
//! unlisted part, or whose manifest names another version of ODF than its content.

use super::OfficeError;
use super::part::read_three;
use super::parts::{CONTENT, MIMETYPE};
use super::tree::{Element, Node};
use crate::hash::Set;
use crate::office::package::Package;
use crate::sides::{Role, Three};
use crate::xml::Document;
use crate::xml::text::{escaped_value, unescaped};

pub const MANIFEST: &str = "META-INF/manifest.xml";
const VERSION: &str = "manifest:version";
/// The manifest of these versions has no place for a version.
const EARLY_VERSIONS: [&str; 2] = ["1.0", "1.1"];

/// The version of ODF that a part is written in.
pub fn version_of(part: &Document) -> Option<String> {
    let mut attributes = part.attributes(part.root()?);
    attributes
        .find(|found| found.name.ends_with(":version") && found.declared_prefix().is_none())
        .map(|found| escaped_value(&unescaped(found.value)).to_string())
}

/// Ours, with an entry for each part of `merged` and for no other. `version` is that of its content.
pub fn of(merged: &Package, version: Option<&str>, packages: Three<&Package>) -> Result<String, OfficeError> {
    let mut manifests =
        read_three(MANIFEST, packages.map(|package| package.get(MANIFEST).unwrap_or_default().into()))?;
    let mut entries = entries(merged, &manifests);
    for entry in &mut entries {
        match &*path(entry) {
            "/" => set_version(entry, version),
            // An embedded object has a version of its own.
            folder if folder.ends_with('/') => {
                let content = merged.shared(&format!("{folder}{CONTENT}"));
                let content = content.and_then(|content| content.document().ok());
                set_version(entry, content.as_ref().and_then(version_of).as_deref());
            }
            _ => {}
        }
    }
    let lines = entries.into_iter().flat_map(|entry| [Node::Text("\n ".into()), entry.into()]);
    if let Some(root) = manifests.ours.elements_mut().next() {
        root.children = lines.chain([Node::Text("\n".into())]).collect();
        set_version(root, version);
    }
    Ok(manifests.ours.source())
}

fn path(entry: &Element) -> String {
    unescaped(entry.get("manifest:full-path").unwrap_or_default()).into_owned()
}

fn set_version(element: &mut Element, version: Option<&str>) {
    match version {
        Some(version) if EARLY_VERSIONS.contains(&version) => _ = element.take(VERSION),
        Some(version) => element.set(VERSION, version),
        None => {}
    }
}

fn entries(merged: &Package, manifests: &Three<Element>) -> Vec<Element> {
    let exists = |path: &str| {
        path == "/"
            || merged.get(path).is_some()
            || (path.ends_with('/') && merged.names().any(|name| name.starts_with(path)))
    };
    let mut listed = Set::default();
    let known = Role::ALL.into_iter().flat_map(|role| manifests[role].elements()).flat_map(Element::elements);
    let mut entries: Vec<Element> =
        known.filter(|entry| exists(&path(entry)) && listed.insert(path(entry))).cloned().collect();
    let unlisted = merged.names().filter(|name| {
        !listed.contains(*name) && *name != MIMETYPE && !name.ends_with('/') && !name.starts_with("META-INF/")
    });
    entries.extend(unlisted.map(|name| {
        Element::new("manifest:file-entry")
            .with("manifest:full-path", &escaped_value(name))
            .with("manifest:media-type", "")
    }));
    entries
}
