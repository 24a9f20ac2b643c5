//! Writes the manifest of a merged package. LibreOffice does not open a package that has an unlisted part,
//! or whose manifest names another version of ODF than its content does.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::markup::{self, read_three};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};
use crate::xml::text::{escaped_value, unescaped};

pub const MANIFEST: &str = "META-INF/manifest.xml";
/// The part that holds the body of the document, or in a folder that of an embedded object.
pub const CONTENT: &str = "content.xml";
/// The part that holds the media type. It comes first in the zip file, and the manifest does not list it.
pub const MIMETYPE: &str = "mimetype";
pub const VERSION: &str = "manifest:version";
pub const MEDIA_TYPE: &str = "manifest:media-type";
/// The parts beside a body that name the version of ODF too.
const VERSIONED_PARTS: [&str; 3] = ["styles.xml", "meta.xml", "settings.xml"];
/// The manifest of these versions has no place for a version.
const EARLY_VERSIONS: [&str; 2] = ["1.0", "1.1"];

/// The version of ODF that a part is written in. Only the start of the part is read, since it can be large.
pub fn version_in(package: &Package, part: &str) -> Option<String> {
    let part = package.shared(part)?;
    let decoded = part.iter().take(4).any(|&byte| byte == 0).then(|| part.document().ok()).flatten();
    let mut reader = Reader::from_reader(decoded.as_ref().map_or(&*part, |utf16| utf16.text().as_bytes()));
    let root = loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => break tag,
            Event::Eof => return None,
            _ => {}
        }
    };
    let mut attributes = root.attributes().flatten();
    let version = attributes.find(|found| {
        found.key.as_ref().ends_with(":version") && !found.key.as_ref().starts_with("xmlns:")
    })?;
    Some(escaped_value(&unescaped(&version.value)).to_string())
}

/// Writes our manifest, with an entry for each part of `merged` and for no other. The parts of the document
/// and of each object get the version of their body.
pub fn write(merged: &mut Package, packages: Three<&Package>) -> Result<(), OfficeError> {
    let mut manifests =
        read_three(MANIFEST, packages.map(|package| package.get(MANIFEST).unwrap_or_default().into()))?;
    let bodies = merged.names().filter_map(|name| name.strip_suffix(CONTENT));
    for folder in bodies.map(str::to_owned).collect::<Vec<_>>() {
        if let Some(version) = version_in(merged, &format!("{folder}{CONTENT}")) {
            align_versions(merged, &folder, &version);
        }
    }
    let mut entries = entries(merged, &manifests, packages);
    for entry in &mut entries {
        let path = path(entry);
        if path.ends_with('/') {
            let folder = path.trim_start_matches('/');
            let version = version_in(merged, &format!("{folder}{CONTENT}"));
            set_version(entry, version.as_deref());
        }
        if let Some(media_type) = merged.get(MIMETYPE).filter(|_| path == "/") {
            entry.set(MEDIA_TYPE, &escaped_value(String::from_utf8_lossy(media_type).trim()));
        }
    }
    let lines = entries.into_iter().flat_map(|entry| [Node::Text("\n ".into()), entry.into()]);
    if let Some(root) = manifests.ours.elements_mut().next() {
        root.children = lines.chain([Node::Text("\n".into())]).collect();
        set_version(root, version_in(merged, CONTENT).as_deref());
    }
    merged.set(MANIFEST, manifests.ours.source());
    Ok(())
}

/// Our settings stay, say, although the body has become their newer version.
fn align_versions(merged: &mut Package, folder: &str, version: &str) {
    for name in VERSIONED_PARTS.map(|part| format!("{folder}{part}")) {
        let differs = version_in(merged, &name).is_some_and(|own| own != version);
        let part = merged.shared(&name).filter(|_| differs);
        let Some(mut tree) = part.and_then(|part| markup::read(&name, part).ok()) else { continue };
        for root in tree.elements_mut() {
            root.set("office:version", version);
        }
        merged.set(&name, tree.source());
    }
}

pub fn path(entry: &Element) -> String {
    unescaped(entry.get("manifest:full-path").unwrap_or_default()).into_owned()
}

pub fn must_list(part: &str) -> bool {
    part != MIMETYPE && !part.ends_with('/') && !part.starts_with("META-INF/")
}

fn set_version(element: &mut Element, version: Option<&str>) {
    match version {
        Some(version) if EARLY_VERSIONS.contains(&version) => _ = element.remove(VERSION),
        Some(version) => element.set(VERSION, version),
        None => {}
    }
}

/// The entries of any version that name a part of `merged`, and then new entries for the parts that none lists.
fn entries(merged: &Package, manifests: &Three<Element>, packages: Three<&Package>) -> Vec<Element> {
    let exists = |path: &str| {
        path == "/"
            || merged.get(path).is_some()
            || (path.ends_with('/') && merged.names().any(|name| name.starts_with(path)))
    };
    let mut listed = Set::default();
    let mut entries = Vec::new();
    for role in [Role::Ours, Role::Theirs, Role::Base] {
        // If only theirs has the merged bytes of a part, then only theirs knows its media type.
        let is_outdated = |path: &str| {
            let is_merged = |role: Role| packages[role].get(path) == merged.get(path);
            role == Role::Ours && !is_merged(Role::Ours) && is_merged(Role::Theirs) && !path.ends_with(".xml")
        };
        for entry in manifests[role].elements().flat_map(Element::elements) {
            let path = path(entry);
            if exists(&path) && !is_outdated(&path) && listed.insert(path) {
                entries.push(entry.clone());
            }
        }
    }
    let unlisted = merged.names().filter(|name| must_list(name) && !listed.contains(*name));
    entries.extend(unlisted.map(|name| {
        Element::new("manifest:file-entry")
            .with("manifest:full-path", &escaped_value(name))
            .with(MEDIA_TYPE, if name.ends_with(".xml") { "text/xml" } else { "" })
    }));
    entries
}
