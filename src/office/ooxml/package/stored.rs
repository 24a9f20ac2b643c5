//! Turns the entries of a zip file into [`Parts`], and back.

use indexmap::IndexMap;

use super::content_types::{CONTENT_TYPES, ContentTypes};
use super::link::Link;
use super::parts::{Part, Parts, ROOT};
use super::relationships::{self, Names};
use crate::office::error::OfficeError;
use crate::office::package::Package;

/// How the relations of the Strict form start. Its elements have other namespaces too, and other units.
const STRICT: &str = "http://purl.oclc.org/ooxml/";

impl Parts {
    pub fn open(mut package: Package) -> Result<Parts, OfficeError> {
        let types = ContentTypes::read(&package)?;
        let is_part =
            |name: &&str| *name != CONTENT_TYPES && !name.ends_with('/') && !relationships::is_file(name);
        let owned_names: Vec<String> = package.names().filter(is_part).map(str::to_owned).collect();
        let names = Names::of(owned_names.iter().map(String::as_str));
        let mut parts = IndexMap::new();
        for name in std::iter::once(ROOT).chain(owned_names.iter().map(String::as_str)) {
            let links = stored_links(&package, name, &names)?;
            let content = package.take(name).unwrap_or_else(|| String::new().into());
            parts.insert(name.to_owned(), Part { content, content_type: types.of(name).to_owned(), links });
        }
        let document = Parts { parts, stored: package };
        if document.links(ROOT).iter().any(|link| link.relation.starts_with(STRICT)) {
            return Err(OfficeError::Strict);
        }
        if document.main() == ROOT {
            return Err(OfficeError::MissingPart("main part".to_owned()));
        }
        Ok(document)
    }

    pub fn to_package(&self) -> Result<Package, OfficeError> {
        // The stored entries give the order. Those that are not written anew are removed at the end.
        let mut package = self.stored.clone();
        let names = Names::of(self.iter().map(|(name, _)| name));
        let mut types: IndexMap<String, &str> = IndexMap::new();
        for (name, part) in self.iter() {
            if name != ROOT {
                package.set(name, part.content.clone());
                types.insert(name.to_owned(), &part.content_type);
            }
            if !part.links.is_empty() {
                let file = relationships::file_for(name);
                if stored_links(&self.stored, name, &names).ok().as_ref() != Some(&part.links) {
                    package.set(&file, relationships::source(name, &part.links));
                }
                types.insert(file, relationships::CONTENT_TYPE);
            }
        }
        package.retain(|name| name == CONTENT_TYPES || types.contains_key(name));
        let listed = Vec::from_iter(types.iter().map(|(name, content_type)| (name.as_str(), *content_type)));
        package.set(CONTENT_TYPES, ContentTypes::read(&self.stored)?.source_for(&listed));
        Ok(package)
    }
}

fn stored_links(package: &Package, owner: &str, names: &Names) -> Result<Vec<Link>, OfficeError> {
    match package.shared(&relationships::file_for(owner)) {
        Some(content) => relationships::read(owner, content, names),
        None => Ok(Vec::new()),
    }
}
