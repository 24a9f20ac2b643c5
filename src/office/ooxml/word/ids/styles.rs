//! Shares the ids of styles. Word makes an id of the name that it shows, so the id of `heading 1` changes with the
//! language of the program.

use super::renaming::{Thing, renamings};
use crate::hash;
use crate::office::ooxml::word::document::{Document, Kind};
use crate::office::ooxml::word::markup::value_of;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub fn share(documents: &mut Three<Document>) {
    let styles =
        documents.each_ref().map(|document| document.entries(Kind::Styles).filter_map(described).collect());
    let renamings = renamings(styles);
    for role in Role::ALL {
        renamings[role].apply_to_definitions(&mut documents[role], "w:style");
    }
}

fn described(style: &Element) -> Option<Thing> {
    let id = style.get("w:styleId")?;
    let name = value_of(style, "w:name").unwrap_or(id).to_lowercase();
    let kind = style.get("w:type");
    Some(Thing { id: id.to_owned(), clues: vec![Some(hash::of((kind, name))), Some(hash::of((kind, id)))] })
}
