//! Reads the conflict elements of a document.

use crate::conflict::{Conflict, ConflictKind};
use crate::rules::{CONFLICT_NAMESPACE, Version, may_hold_conflicts};
use crate::sides::{Role, Three};
use crate::xml::lines::{LineIndex, line_and_column};
use crate::xml::text::unescaped;
use crate::xml::{NodeId, Span};

#[derive(Debug, thiserror::Error)]
#[error("{line}: {fault}")]
pub struct ElementError {
    line: usize,
    fault: ElementFault,
}

#[derive(Debug, thiserror::Error)]
pub enum ElementFault {
    #[error("this conflict is in a newer format ({0}); upgrade xmldelta")]
    NewerFormat(String),
    #[error("this conflict has no <{0}> any more; finish it by hand")]
    MissingSide(&'static str),
    #[error("this conflict has a bad `{0}` attribute; finish it by hand")]
    BadAttribute(&'static str),
    #[error("what this conflict refers to outside the root element was edited; finish it by hand")]
    PlaceChanged,
    #[error("an element cannot have both {0}s; choose one side")]
    NotBoth(&'static str),
    #[error("that is not an XML name")]
    NoName,
}

impl ElementError {
    pub fn at(version: &Version, node: NodeId, fault: ElementFault) -> ElementError {
        ElementError { line: line_and_column(version.text(), version.span(node).start as usize).0, fault }
    }
}

/// What the chosen side replaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// The element itself, and if that side is absent, so many white space characters before it.
    Here { lead: usize },
    /// An attribute of the parent. If that lacks it, it goes after the first of `after` that is there.
    Attribute { name: String, after: String, spelling: Option<String> },
    /// The parent's name.
    Name,
    /// Ours, which stands after so many nodes from the start of the file or from the root's end.
    Outside { before_root: bool, index: usize },
}

#[derive(Clone, Debug, Default)]
pub struct ElementSide {
    /// The exact source; `None` if this version has nothing here.
    pub text: Option<String>,
    pub quote: Option<char>,
    /// What ends the parent's start tag if this side leaves it empty.
    pub closes: Option<String>,
    pub label: Option<String>,
}

#[derive(Clone, Debug)]
pub struct ConflictElement {
    pub node: NodeId,
    pub group: Option<String>,
    pub target: Target,
    pub sides: Three<ElementSide>,
}

/// The outermost conflict elements, in document order.
pub fn find(version: &Version) -> Vec<NodeId> {
    let mut found: Vec<NodeId> = Vec::new();
    if may_hold_conflicts(version.text()) {
        for id in version.elements().filter(|&id| version.is_conflict(id)) {
            found.extend(found.last().is_none_or(|&last| id >= version.after(last)).then_some(id));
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
        kind: version.attribute(node, "kind").and_then(ConflictKind::from_name),
        cause: cause(version, node),
        line: lines.line(version.span(node).start),
        element: Some(node),
    };
    nodes.into_iter().map(report).collect()
}

/// The cause in plain words.
pub fn cause(version: &Version, node: NodeId) -> String {
    let kind = version.attribute(node, "kind").and_then(ConflictKind::from_name);
    let detail = version.attribute(node, "name").map(|name| format!(" {name}"));
    let message = version.attribute(node, "message").map(|message| format!(": {}", unescaped(message)));
    format!(
        "{}{}",
        kind.map_or("unresolved conflict", ConflictKind::cause),
        detail.or(message).unwrap_or_default()
    )
}

pub fn read(version: &Version, node: NodeId) -> Result<ConflictElement, ElementError> {
    read_fields(version, node).map_err(|fault| ElementError::at(version, node, fault))
}

fn read_fields(version: &Version, node: NodeId) -> Result<ConflictElement, ElementFault> {
    if version.namespace(node) != CONFLICT_NAMESPACE {
        return Err(ElementFault::NewerFormat(version.namespace(node).to_owned()));
    }
    let text = |id, name| version.attribute(id, name).map(|raw| unescaped(raw).into_owned());
    let number = |name| {
        text(node, name).map_or(Ok(0), |value| value.parse().map_err(|_| ElementFault::BadAttribute(name)))
    };
    let target = match (text(node, "place").as_deref(), text(node, "name")) {
        (Some(place @ ("before-root" | "after-root")), _) => {
            Target::Outside { before_root: place == "before-root", index: number("index")? }
        }
        (Some(_), _) => return Err(ElementFault::BadAttribute("place")),
        (None, Some(name)) => Target::Attribute {
            name,
            after: text(node, "after").unwrap_or_default(),
            spelling: text(node, "spelling"),
        },
        (None, None) if version.attribute(node, "kind") == Some(ConflictKind::Name.name()) => Target::Name,
        (None, None) => Target::Here { lead: number("lead")? },
    };
    if version.parent(node) == NodeId::DOCUMENT && !matches!(target, Target::Here { .. }) {
        return Err(ElementFault::BadAttribute("kind"));
    }
    let side = |role: Role| {
        let mut children = version.child_elements(node);
        let id = children
            .find(|&id| version.local_name(id) == role.name())
            .ok_or(ElementFault::MissingSide(role.name()))?;
        let source =
            version.slice(if version.is_self_closed(id) { Span::default() } else { version.content(id) });
        let source =
            if version.attribute(id, "escaped") == Some("true") { unescaped(source) } else { source.into() };
        // Text that someone typed into an absent side counts.
        let absent = version.attribute(id, "absent") == Some("true") && source.is_empty();
        let quote = text(id, "quote").and_then(|quote| quote.chars().next());
        Ok(ElementSide {
            text: (!absent).then(|| source.into_owned()),
            quote,
            closes: text(id, "closes"),
            label: text(id, "label"),
        })
    };
    let sides = Three::from_fn(side).transpose().map_err(|(_, fault)| fault)?;
    Ok(ConflictElement { node, group: text(node, "group"), target, sides })
}
