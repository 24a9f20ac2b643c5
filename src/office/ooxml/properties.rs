//! The properties of a document. Those that a person sets are merged. For the rest, ours is kept.

use std::collections::BTreeMap;

use super::markup::text_in;
use super::merge::Merge;
use crate::office::error::OfficeError;
use crate::office::properties;
use crate::office::report::Notice;
use crate::office::tree::{Element, Node};
use crate::sides::Side;
use crate::xml::tag::local_name;

/// The kinds of the links to the parts that hold properties.
pub const KINDS: [&str; 3] = ["core-properties", "extended-properties", "custom-properties"];
const SET_BY_PEOPLE: [&str; 11] = [
    "title",
    "subject",
    "description",
    "keywords",
    "category",
    "contentStatus",
    "language",
    "version",
    "Company",
    "Manager",
    "HyperlinkBase",
];
/// Custom properties are numbered from here. The numbers below it are reserved.
const FIRST_NUMBER: usize = 2;

/// The name of a property that a person set. `None` for one that a save writes by itself.
pub fn name_of(property: &Element) -> Option<&str> {
    match local_name(&property.name) {
        "property" => property.get("name"),
        name => SET_BY_PEOPLE.contains(&name).then_some(name),
    }
}

pub fn merge_part(merge: &mut Merge, name: &str) -> Result<(), OfficeError> {
    let trees = merge.trees(name)?;
    let lists = trees.each_ref().map(|tree| {
        let properties = tree.iter().flat_map(Element::elements).flat_map(Element::elements);
        BTreeMap::from_iter(properties.filter_map(|property| Some((name_of(property)?, property))))
    });
    // Office writes an empty element for some properties that are not set.
    let values = lists.each_ref().map(|list| {
        let all = list.iter().map(|(name, property)| (*name, text_in(property)));
        BTreeMap::from_iter(all.filter(|(_, value)| !value.is_empty()))
    });
    let Some(mut tree) = trees.ours.clone().or(trees.theirs.clone()) else { return Ok(()) };
    let Some(root) = tree.elements_mut().next() else { return Ok(()) };
    for (&wanted, winner) in properties::winners(values.each_ref()) {
        match winner {
            Some(Side::Ours) => {}
            Some(Side::Theirs) => {
                root.children.retain(|node| node.element().and_then(name_of) != Some(wanted));
                root.children.extend(lists.theirs.get(wanted).map(|&property| Node::from(property.clone())));
            }
            None => merge.report.notices.push(Notice::PropertyContested {
                name: wanted.to_owned(),
                detail: String::new(),
                theirs: values.theirs.get(wanted).cloned().unwrap_or_default(),
            }),
        }
    }
    for (index, custom) in root.elements_mut().filter(|property| property.get("pid").is_some()).enumerate() {
        custom.set("pid", &(FIRST_NUMBER + index).to_string());
    }
    merge.set(name, tree);
    Ok(())
}
