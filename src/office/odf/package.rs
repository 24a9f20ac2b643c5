//! The parts of an OpenDocument package: what each is for, and how to make the merged ones agree.

use super::comments;
use super::manifest::{self, CONTENT, MANIFEST, MIMETYPE};
use super::markup::{self, MEDIA_TYPE, declare_prefixes};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::report::{Report, Unplaced};
use crate::office::suite::PartKind;
use crate::sides::{Role, Side, Three};
use crate::xml::Document;
use crate::xml::text::unescaped;

pub const NOT_A_DOCUMENT: OfficeError = OfficeError::Unknown { suite: "OpenDocument" };
const REGENERATED_FOLDERS: [&str; 3] = ["Thumbnails/", "ObjectReplacements/", "Configurations2/"];

pub fn check(package: &Package) -> Result<(), OfficeError> {
    let manifest = String::from_utf8_lossy(package.get(MANIFEST).unwrap_or_default());
    if manifest.contains("encryption-data") {
        return Err(OfficeError::Encrypted);
    }
    let has_media_type = package.get(MIMETYPE).is_some_and(|kind| kind.starts_with(MEDIA_TYPE.as_bytes()))
        || manifest.contains(MEDIA_TYPE);
    if has_media_type && package.get(CONTENT).is_some() { Ok(()) } else { Err(NOT_A_DOCUMENT) }
}

/// Whether every save writes this part anew.
pub fn is_regenerated(name: &str) -> bool {
    name.ends_with("settings.xml")
        || name.ends_with("layout-cache")
        || name.ends_with('/')
        || REGENERATED_FOLDERS.iter().any(|folder| name.contains(folder))
}

/// An embedded object is a folder with parts of the same names as the document's own.
pub fn part_kind(name: &str) -> PartKind {
    match name.rsplit('/').next().unwrap_or(name) {
        _ if name == MANIFEST => PartKind::Manifest,
        _ if name.starts_with("META-INF/") && name.contains("signatures") => PartKind::Signature,
        _ if is_regenerated(name) => PartKind::Regenerated,
        "meta.xml" => PartKind::Metadata,
        CONTENT => PartKind::Body,
        "styles.xml" => PartKind::Styles,
        _ if name.ends_with(".xml") || name.ends_with(".rdf") => PartKind::Xml,
        _ => PartKind::Opaque,
    }
}

pub fn finish(merged: &mut Package, inputs: Three<&Package>, report: &mut Report) -> Result<(), OfficeError> {
    let content = merged.shared(CONTENT).unwrap_or_else(|| String::new().into()).document();
    let content = content.map_err(|error| OfficeError::Part(CONTENT.into(), error))?;
    restore_linked_parts(merged, &content, inputs);
    let version = manifest::version_of(&content);
    drop(content);
    // The data range inside a chart is not moved along with the cells.
    if report.cells_moved && Side::BOTH.into_iter().any(|side| embeds_new_object(inputs[side], inputs.base)) {
        report.unplaced.push(Unplaced::ChartOverMovedCells);
    }
    if !report.unplaced.is_empty() {
        let mut content = markup::read(CONTENT, merged.get(CONTENT).unwrap_or_default())?;
        comments::put_at_start(&mut content, &report.unplaced_comments());
        declare_prefixes(&mut content, &[]);
        merged.set(CONTENT, content.source());
    }
    merged.set(MANIFEST, manifest::of(merged, version.as_deref(), inputs)?);
    Ok(())
}

fn embeds_new_object(side: &Package, base: &Package) -> bool {
    side.names().any(|name| name.ends_with("/content.xml") && base.get(name).is_none())
}

/// Brings back the parts that the merged content links to. One side may have dropped a picture while the
/// other used it once more.
fn restore_linked_parts(merged: &mut Package, content: &Document, inputs: Three<&Package>) {
    let links: Set<String> = content
        .elements()
        .flat_map(|id| content.attributes(id))
        .filter(|attribute| attribute.name.ends_with(":href"))
        .map(|link| unescaped(link.value).trim_start_matches("./").to_owned())
        .collect();
    let is_linked = |name: &str| {
        links.contains(name) || name.split_once('/').is_some_and(|(folder, _)| links.contains(folder))
    };
    for package in Role::ALL.map(|role| inputs[role]) {
        for name in package.names().filter(|name| is_linked(name)) {
            if merged.get(name).is_none() {
                merged.set(name, package.get(name).unwrap_or_default());
            }
        }
    }
}
