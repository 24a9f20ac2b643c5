//! Reads the conflict elements of a document.

use super::Target;
use super::error::{ElementError, ElementFault};
use crate::conflict::{Conflict, ConflictKind};
use crate::rules::{CONFLICT_NAMESPACE, Version, may_hold_conflicts};
use crate::sides::{Role, Three};
use crate::xml::NodeId;
use crate::xml::lines::LineIndex;
use crate::xml::text::unescaped;

/// What a conflict element holds for one version.
#[derive(Clone, Debug, Default)]
pub struct ElementSide {
    /// The exact source; `None` if this version has nothing here.
    pub text: Option<String>,
    /// The quote around an attribute's value, if it is not `"`.
    pub quote: Option<char>,
    /// How the parent's start tag ends, such as `/>`, if picking this version leaves the parent empty.
    pub closes: Option<String>,
    /// Git's name for the version.
    pub label: Option<String>,
}

/// A conflict element in a file, with all that resolving it needs.
#[derive(Clone, Debug)]
pub struct ConflictElement {
    pub node: NodeId,
    /// Equal for conflicts that are resolved together, such as the two ends of a move.
    pub group: Option<String>,
    pub target: Target,
    pub sides: Three<ElementSide>,
}

/// The outermost conflict elements, in document order.
pub fn find(version: &Version) -> Vec<NodeId> {
    let mut found: Vec<NodeId> = Vec::new();
    if may_hold_conflicts(version.text()) {
        for id in version.elements().filter(|&id| version.is_conflict(id)) {
            if found.last().is_none_or(|&last| id >= version.after(last)) {
                found.push(id);
            }
        }
    }
    found
}

/// A report of each conflict element in a document.
pub fn all_in(version: &Version) -> Vec<Conflict> {
    let nodes = find(version);
    if nodes.is_empty() {
        return Vec::new();
    }
    let lines = LineIndex::new(version.text());
    let report = |node| Conflict {
        kind: kind(version, node),
        cause: cause(version, node),
        line: lines.line(version.span(node).start),
        element: Some(node),
    };
    nodes.into_iter().map(report).collect()
}

/// `None` for a kind that a later release has added.
pub fn kind(version: &Version, node: NodeId) -> Option<ConflictKind> {
    version.attribute(node, "kind").and_then(ConflictKind::from_name)
}

/// The cause in plain words.
pub fn cause(version: &Version, node: NodeId) -> String {
    let cause = kind(version, node).map_or("unresolved conflict", ConflictKind::cause);
    match (version.attribute(node, "name"), version.attribute(node, "message")) {
        (Some(attribute), _) => format!("{cause} {attribute}"),
        (None, Some(message)) => format!("{cause}: {}", unescaped(message)),
        (None, None) => cause.to_owned(),
    }
}

pub fn read(version: &Version, node: NodeId) -> Result<ConflictElement, ElementError> {
    read_element(version, node).map_err(|fault| ElementError::at(version, node, fault))
}

fn read_element(version: &Version, node: NodeId) -> Result<ConflictElement, ElementFault> {
    if version.namespace(node) != CONFLICT_NAMESPACE {
        return Err(ElementFault::NewerFormat(version.namespace(node).to_owned()));
    }
    let target = read_target(version, node)?;
    // Every other target refers to the parent element, and the root has none.
    if version.parent(node) == NodeId::DOCUMENT && !matches!(target, Target::Here { .. }) {
        return Err(ElementFault::BadAttribute("kind"));
    }
    let sides =
        Three::from_fn(|role| read_side(version, node, role)).transpose().map_err(|(_, fault)| fault)?;
    Ok(ConflictElement { node, group: value(version, node, "group"), target, sides })
}

fn value(version: &Version, node: NodeId, attribute: &str) -> Option<String> {
    version.attribute(node, attribute).map(|raw| unescaped(raw).into_owned())
}

fn read_target(version: &Version, node: NodeId) -> Result<Target, ElementFault> {
    let text = |attribute| value(version, node, attribute);
    let number = |attribute| {
        text(attribute)
            .map(|digits| digits.parse().map_err(|_| ElementFault::BadAttribute(attribute)))
            .transpose()
    };
    Ok(match (text("place").as_deref(), text("name")) {
        (Some(place @ ("before-root" | "after-root")), _) => {
            Target::Outside { before_root: place == "before-root", index: number("index")?.unwrap_or(0) }
        }
        (Some(_), _) => return Err(ElementFault::BadAttribute("place")),
        (None, Some(name)) => Target::Attribute { name, after: text("after"), spelling: text("spelling") },
        (None, None) if kind(version, node) == Some(ConflictKind::Name) => Target::Name,
        (None, None) => Target::Here { lead: number("lead")? },
    })
}

fn read_side(version: &Version, conflict: NodeId, role: Role) -> Result<ElementSide, ElementFault> {
    let id = version
        .child_elements(conflict)
        .find(|&id| version.local_name(id) == role.name())
        .ok_or(ElementFault::MissingSide(role.name()))?;
    let is_set = |attribute| version.attribute(id, attribute) == Some("true");
    let content = if version.is_self_closed(id) { "" } else { version.slice(version.content(id)) };
    let source = if is_set("escaped") { unescaped(content) } else { content.into() };
    // Text that someone has typed into an absent side counts.
    let is_absent = is_set("absent") && source.is_empty();
    Ok(ElementSide {
        text: (!is_absent).then(|| source.into_owned()),
        quote: value(version, id, "quote").and_then(|quote| quote.chars().next()),
        closes: value(version, id, "closes"),
        label: value(version, id, "label"),
    })
}
