//! The engine's conflicts, as the tree knows them.

mod elements;

use crate::conflict::ConflictKind;
use crate::conflict::element::{self, PlacedConflict, Target};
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
    /// The values of an attribute of the parent, held where they are not taken for text of the document.
    Values { attribute: String, values: [Option<String>; 3] },
}

impl EngineConflict {
    pub(super) fn of(conflict: &PlacedConflict) -> EngineConflict {
        match &conflict.target {
            Target::Here { .. } if conflict.holds_content => {
                EngineConflict::Content { kind: Some(conflict.kind) }
            }
            Target::Attribute { name, .. } => EngineConflict::Markup { attribute: Some(name.clone()) },
            _ => EngineConflict::Markup { attribute: None },
        }
    }
}

/// Finds the conflict elements that are stored in a file, and their versions. A part has them if it was once
/// merged as plain XML, and was committed unresolved.
pub fn stored_in(document: &Version) -> Map<NodeId, ConflictPart> {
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
        _ => EngineConflict::Content {
            kind: document.attribute(node, "kind").and_then(ConflictKind::from_name),
        },
    }
}
