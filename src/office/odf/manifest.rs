//! Writes the manifest of a merged package. LibreOffice does not open a package that has an unlisted part,
//! or whose manifest names another version of ODF than its content does.

use super::markup::read_three;
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};
use crate::xml::Document;
use crate::xml::text::{escaped_value, unescaped};

pub const MANIFEST: &str = "META-INF/manifest.xml";
/// The part that holds the body of the document, or in a folder that of an embedded object.
pub const CONTENT: &str = "content.xml";
/// The part that holds the media type. It comes first in the zip file, and the manifest does not list it.
pub const MIMETYPE: &str = "mimetype";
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

/// Our manifest, with an entry for each part of `merged` and for no other. `version` is the version of ODF
/// that the merged content is written in.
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
        Some(version) if EARLY_VERSIONS.contains(&version) => _ = element.remove(VERSION),
        Some(version) => element.set(VERSION, version),
        None => {}
    }
}

/// The entries of any version that name a part of `merged`, and then new entries for the parts that none lists.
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
