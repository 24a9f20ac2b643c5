//! A document's properties. What a save writes is ours; what a person set is merged.

use super::Report;
use super::tree::{Element, Node};
use crate::sides::{Side, Three};

pub const SET_BY_PEOPLE: [&str; 6] =
    ["dc:title", "dc:subject", "dc:description", "dc:language", "meta:keyword", "meta:user-defined"];

/// Each keyword is a property of its own, so that both sides can add one.
pub fn key(property: &Element) -> Option<(String, String)> {
    let detail = if property.name == "meta:keyword" {
        property.text()
    } else {
        property.get("meta:name").unwrap_or_default().to_owned()
    };
    SET_BY_PEOPLE.contains(&&*property.name).then(|| (property.name.to_string(), detail))
}

/// The merged `office:meta` of three trees, if a side has one.
pub fn merged(trees: Three<&Element>, report: &mut Report) -> Option<Element> {
    let sections = trees.map(|tree| tree.section("office:meta"));
    let mut merged = sections.ours.or(sections.theirs)?.clone();
    let mut keys: Vec<_> =
        sections.iter().flatten().flat_map(|section| section.elements().filter_map(key)).collect();
    keys.sort();
    keys.dedup();
    for wanted in keys {
        let is_it = |property: &Element| key(property).as_ref() == Some(&wanted);
        let versions = sections.map(|section| section?.elements().find(|property| is_it(property)));
        match versions.map(|property| property.map(Element::meaning)).winner_by(|a, b| a == b) {
            Some(Side::Ours) => {}
            Some(Side::Theirs) => {
                let place = merged.children.iter().position(|node| node.element().is_some_and(is_it));
                merged.children.splice(
                    place.map_or(0..0, |place| place..place + 1),
                    versions.theirs.cloned().map(Node::from),
                );
            }
            None => {
                let theirs = versions.theirs.map(Element::text).unwrap_or_default();
                report.notices.push(format!(
                    "note: both sides changed the property {} {}; took ours, not {theirs:?}",
                    wanted.0, wanted.1
                ));
            }
        }
    }
    Some(merged)
}
