//! `diff --strict`: refuses input that would be compared by lines, or that other programs would not read as XML.

use std::path::Path;

use super::Error;
use crate::format::Format;
use crate::office::package::Package;
use crate::xml::{self, Document};

/// The parts of a zip file that must be XML.
const XML_ENDINGS: [&str; 2] = [".xml", ".xhtml"];

pub fn check(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let format = Format::of(bytes);
    let unreadable = |error| Error::Office(path.to_owned(), error);
    if let Some(office) = format.office().filter(|_| !format.is_archive()) {
        return office.view(bytes).map(drop).map_err(unreadable);
    }
    if !format.is_archive() {
        return check_xml(path, bytes);
    }
    let package = Package::read(bytes).map_err(|error| unreadable(error.into()))?;
    for name in package.names().filter(|name| XML_ENDINGS.iter().any(|ending| name.ends_with(ending))) {
        check_xml(&path.join(name), package.get(name).unwrap_or_default())?;
    }
    Ok(())
}

fn check_xml(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    xml::encoding::check_as_declared(bytes)
        .and_then(|()| Document::read(bytes))
        .and_then(|document| xml::strict::check(&document))
        .map_err(|error| Error::Xml(path.to_owned(), error))
}
