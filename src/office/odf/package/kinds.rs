//! What each part of a package is for.

use super::links::folder_of;
use crate::office::error::OfficeError;
use crate::office::odf::manifest::{CONTENT, MANIFEST, MIMETYPE};
use crate::office::odf::markup::MEDIA_TYPE;
use crate::office::package::{Package, entry};
use crate::office::parts::PartKind;

pub const NOT_A_DOCUMENT: OfficeError = OfficeError::Unknown { suite: "OpenDocument" };
const REGENERATED_FOLDERS: [&str; 3] = ["Thumbnails/", "ObjectReplacements/", "Configurations2/"];
const MACRO_FOLDERS: [&str; 3] = ["Basic/", "Dialogs/", "Scripts/"];

/// Whether a zip file says that it is of this suite.
pub fn is_package(bytes: &[u8]) -> bool {
    let names_the_type =
        |name| entry(bytes, name).is_some_and(|part| String::from_utf8_lossy(&part).contains(MEDIA_TYPE));
    names_the_type(MIMETYPE) || names_the_type(MANIFEST)
}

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
        _ if name == "META-INF/macrosignatures.xml" => PartKind::MacroSignature,
        _ if name.starts_with("META-INF/") && name.contains("signatures") => PartKind::Signature,
        "layout-cache" => PartKind::Cache,
        _ if is_regenerated(name) => PartKind::Regenerated,
        "meta.xml" => PartKind::Metadata,
        CONTENT => PartKind::Body,
        "styles.xml" => PartKind::Styles,
        _ if name.ends_with(".xml") || name.ends_with(".rdf") => PartKind::Xml,
        _ => PartKind::Opaque,
    }
}

/// `content.xml` for `Object 1/content.xml`.
pub fn host_of(name: &str) -> Option<String> {
    let folder = name.strip_suffix(CONTENT)?.strip_suffix('/')?;
    Some(format!("{}{CONTENT}", folder_of(folder)))
}

pub fn is_macro(name: &str) -> bool {
    MACRO_FOLDERS.iter().any(|folder| name.starts_with(folder)) && !name.ends_with('/')
}

/// A hyperlink can name any part, such as `styles.xml`, which is needed all the same when the link goes.
pub fn is_linked_content(name: &str) -> bool {
    let is_own = name.starts_with("META-INF/") || name == MIMETYPE || is_macro(name);
    !is_own && (name.contains('/') || part_kind(name) == PartKind::Opaque)
}
