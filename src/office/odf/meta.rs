//! The properties of a document. Those that a person sets are merged. For the rest, ours is kept.

use std::collections::BTreeMap;

use super::markup::OdfElement;
use crate::office::properties;
use crate::office::report::{Notice, Report};
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

pub const SECTION: &str = "office:meta";
pub const SET_BY_PEOPLE: [&str; 6] =
    ["dc:title", "dc:subject", "dc:description", "dc:language", "meta:keyword", "meta:user-defined"];

/// Says which property is which.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub element: String,
    /// The name of a custom property, or the word of a keyword. Each keyword is a property of its own, so that
    /// both sides can add one.
    pub detail: String,
}

/// `None` for a property that a save writes by itself.
pub fn key(property: &Element) -> Option<Key> {
    let detail = match &*property.name {
        "meta:keyword" => property.text(),
        name if SET_BY_PEOPLE.contains(&name) => property.get("meta:name").unwrap_or_default().to_owned(),
        _ => return None,
    };
    Some(Key { element: property.name.to_string(), detail })
}

/// The merged `office:meta` of three trees, if a side has one.
pub fn merged(trees: Three<&Element>, report: &mut Report) -> Option<Element> {
    let sections = trees.map(|tree| tree.section(SECTION));
    let mut merged = sections.ours.or(sections.theirs)?.clone();
    let meanings = sections.map(meanings);
    for (wanted, winner) in properties::winners(meanings.each_ref()) {
        let is_wanted = |property: &Element| key(property).as_ref() == Some(wanted);
        let theirs =
            sections.theirs.and_then(|section| section.elements().find(|property| is_wanted(property)));
        match winner {
            Some(Side::Ours) => {}
            Some(Side::Theirs) => {
                let place = merged.children.iter().position(|node| node.element().is_some_and(is_wanted));
                merged
                    .children
                    .splice(place.map_or(0..0, |place| place..place + 1), theirs.cloned().map(Node::from));
            }
            None => report.notices.push(Notice::PropertyContested {
                name: wanted.element.clone(),
                detail: wanted.detail.clone(),
                theirs: theirs.map(Element::text).unwrap_or_default(),
            }),
        }
    }
    Some(merged)
}

/// A hash of each property that a person set. Of two with one key, the first counts.
fn meanings(section: Option<&Element>) -> BTreeMap<Key, u64> {
    let mut meanings = BTreeMap::new();
    for property in section.into_iter().flat_map(Element::elements) {
        if let Some(key) = key(property) {
            meanings.entry(key).or_insert_with(|| property.meaning());
        }
    }
    meanings
}
