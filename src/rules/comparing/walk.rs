//! Finds the nodes that a path picks in a document.

use super::path::{Condition, Field, NamePattern, NodePath, Step};
use crate::rules::Version;
use crate::xml::NodeId;
use crate::xml::text::{collapsed, unescaped};

impl NodePath {
    /// The nodes that the steps lead to, in document order. [`NodePath::target`] says what of them is meant.
    pub fn select(&self, version: &Version) -> Vec<NodeId> {
        self.steps.iter().fold(vec![NodeId::DOCUMENT], |nodes, step| step.take(version, nodes))
    }
}

impl Step {
    fn take(&self, version: &Version, from: Vec<NodeId>) -> Vec<NodeId> {
        let mut reached: Vec<NodeId> = Vec::new();
        for id in from {
            match self {
                Step::AnyDepth if reached.last().is_some_and(|&last| id <= last) => {}
                Step::AnyDepth => reached.extend(version.subtree(id)),
                Step::Children { name, conditions } => {
                    let named =
                        version.children(id).filter(|&child| name.fits_node(version, child)).collect();
                    reached.extend(conditions.iter().fold(named, |nodes, next| next.filter(version, nodes)));
                }
            }
        }
        reached.sort_unstable();
        reached
    }
}

impl NamePattern {
    fn fits_node(&self, version: &Version, id: NodeId) -> bool {
        if version.is_element(id) { self.fits(version.name(id)) } else { self.0 == version.step_name(id) }
    }
}

impl Condition {
    fn filter(&self, version: &Version, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
        match self {
            Condition::Position(position) => Vec::from_iter(nodes.get(position - 1).copied()),
            Condition::Has { field, value } => {
                let is_wanted =
                    |found: &String| value.as_ref().is_none_or(|value| *value == collapsed(found));
                nodes.retain(|&id| field.values(version, id).iter().any(is_wanted));
                nodes
            }
        }
    }
}

impl Field {
    fn values(&self, version: &Version, id: NodeId) -> Vec<String> {
        let of_attributes = |name: &NamePattern| -> Vec<String> {
            let fitting = version.attributes(id).filter(|attribute| name.fits_attribute(attribute));
            fitting.map(|attribute| attribute.parsed_value()).collect()
        };
        match self {
            Field::OwnText => vec![version.string_value(id)],
            Field::Attribute(name) => of_attributes(name),
            Field::Any(name) => {
                let mut values = of_attributes(name);
                let children = version.children(id).filter(|&child| name.fits_node(version, child));
                values.extend(children.map(|child| version.string_value(child)));
                let keys = version.key_parts(id).into_iter().filter(|(label, _)| *label == name.0);
                values.extend(keys.map(|(_, value)| unescaped(value).into_owned()));
                values
            }
        }
    }
}
