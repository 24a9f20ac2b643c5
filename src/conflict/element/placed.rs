//! A conflict as data, for a caller that marks it in a way of its own.

use super::Target;
use crate::conflict::ConflictKind;
use crate::sides::Three;
use crate::xml::{NodeId, Span};

/// All that a conflict element would say, and where in the draft it would stand.
pub struct PlacedConflict {
    pub position: Position,
    pub kind: ConflictKind,
    pub target: Target,
    /// The source of each version. It is empty if the version has nothing here.
    pub sides: Three<String>,
    /// False if the sides are names or values of an attribute, or source that cannot stand inside an element.
    pub holds_content: bool,
}

pub enum Position {
    /// In place of a span of content. `lead` and `trail` are the white space with which all sides start and
    /// end. It goes before and after the conflict, and is no longer part of the sides.
    Instead { span: Span, lead: String, trail: String },
    /// For a conflict that cannot stand where it arises: in this element's tag, or outside this root.
    FirstChildOf(NodeId),
}
