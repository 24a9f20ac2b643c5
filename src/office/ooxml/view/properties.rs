//! The view of the properties that a person has given to a document.

use super::source::Part;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::properties::{KINDS, name_of};
use crate::office::view::{Content, Thing};
use crate::xml::text::{collapsed, unescaped};

/// Programs such as LibreOffice and SharePoint keep notes of their own under these names.
const SET_BY_PROGRAMS: [&str; 10] = [
    "language",
    "AppVersion",
    "DocSecurity",
    "HyperlinksChanged",
    "LinksUpToDate",
    "ScaleCrop",
    "ShareDoc",
    "ContentTypeId",
    "MediaServiceImageTags",
    "GrammarlyDocumentId",
];

fn is_set_by_a_program(name: &str) -> bool {
    SET_BY_PROGRAMS.contains(&name) || name.starts_with('_') || name.starts_with("MSIP_Label_")
}

pub fn add_properties(package: Part, content: &mut Vec<Content>) {
    let mut names_and_values = Vec::new();
    for kind in KINDS {
        // The text is worth showing even if these parts are damaged.
        for property in package.related_root(kind).unwrap_or_default().elements() {
            let name = name_of(property).filter(|name| !is_set_by_a_program(name));
            let value = collapsed(&text_in(property));
            if let Some(name) = name.filter(|_| !value.is_empty()) {
                names_and_values.push((unescaped(name).into_owned(), value));
            }
        }
    }
    names_and_values.sort();
    content.push(Content::Place("properties".into()));
    content.extend(names_and_values.into_iter().map(|(name, value)| Thing::property(name, value).into()));
}
