//! The engine's conflict elements, as the tree knows them.

use crate::conflict::ConflictKind;
use crate::conflict::element::{self, Target};
use crate::hash::Map;
use crate::rules::Version;
use crate::sides::Role;
use crate::xml::NodeId;

/// What an element of the tree is within a conflict.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ConflictPart {
    /// The conflict element itself.
    Whole(EngineConflict),
    /// The child of a conflict element that holds one version.
    Version(Role),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum EngineConflict {
    /// Each version holds the nodes that would stand in place of the conflict.
    Content { kind: Option<ConflictKind> },
    /// The versions hold something else: the values of an attribute of the parent, the parent's name, or
    /// source that could not be written as content. The parent already has our attribute or name.
    Markup { attribute: Option<String> },
    /// What is left of a `Markup` conflict once a suite has put it into words. It has no versions.
    Described { cause: String, theirs: String },
}

/// Finds every conflict element and its versions. That includes the conflicts that an earlier merge left in
/// an input, even if they now lie inside a new conflict, so the list in the engine's `Outcome` is not enough.
pub fn parts_in(document: &Version) -> Map<NodeId, ConflictPart> {
    let mut parts = Map::default();
    for node in document.elements().filter(|&node| document.is_conflict(node)) {
        parts.insert(node, ConflictPart::Whole(classify(document, node)));
        for child in document.child_elements(node) {
            if let Some(role) = Role::ALL.into_iter().find(|role| document.local_name(child) == role.name()) {
                parts.insert(child, ConflictPart::Version(role));
            }
        }
    }
    parts
}

fn classify(document: &Version, node: NodeId) -> EngineConflict {
    let is_escaped = |version| document.attribute(version, "escaped").is_some();
    match element::read(document, node).map(|conflict| conflict.target) {
        Ok(Target::Attribute { name, .. }) => EngineConflict::Markup { attribute: Some(name) },
        Ok(Target::Name | Target::Outside { .. }) => EngineConflict::Markup { attribute: None },
        _ if document.child_elements(node).any(is_escaped) => {
            EngineConflict::Markup { attribute: document.attribute(node, "name").map(str::to_owned) }
        }
        _ => EngineConflict::Content { kind: document.attribute(node, "kind").and_then(ConflictKind::from_name) },
    }
}
