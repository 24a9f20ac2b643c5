//! Builds conflict elements, for the stages that come after the engine.

use super::{ConflictPart, EngineConflict};
use crate::conflict::ConflictKind;
use crate::office::tree::element::{Element, Node};
use crate::sides::{Role, Three};

impl Element {
    /// See [`EngineConflict::Values`].
    pub fn attribute_conflict(attribute: &str, values: Three<Option<String>>) -> Element {
        let Three { base, ours, theirs } = values;
        let conflict =
            EngineConflict::Values { attribute: attribute.to_owned(), values: [base, ours, theirs] };
        Element::from_tag("conflict".into(), Vec::new(), None, Some(ConflictPart::Whole(conflict)))
    }

    /// A conflict about content that a later stage than the engine has found. It is marked as the engine's are.
    pub fn content_conflict(versions: Three<Vec<Node>>) -> Element {
        Element::conflict_of_kind(None, versions)
    }

    /// Like [`Element::content_conflict`], where the cause may be known.
    pub fn conflict_of_kind(kind: Option<ConflictKind>, mut versions: Three<Vec<Node>>) -> Element {
        let part = |name: &str, part| Element::from_tag(name.into(), Vec::new(), None, Some(part));
        let children = Role::ALL.map(|role| {
            part(role.name(), ConflictPart::Version(role)).with_children(std::mem::take(&mut versions[role]))
        });
        part("conflict", ConflictPart::Whole(EngineConflict::Content { kind })).with_children(children)
    }
}
