//! Reads the conflict elements of a document.

use super::Target;
use super::error::{ElementError, ElementFault};
use crate::conflict::{Answer, ConflictKind, Reason, Story, Suggestion};
use crate::rules::{CONFLICT_NAMESPACE, FIRST_CONFLICT_NAMESPACE, Version, may_hold_conflicts};
use crate::sides::{Role, Side, Three};
use crate::xml::NodeId;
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
    /// It is the same in all elements of a group.
    pub story: Story,
    /// All elements of a group have one, or none has.
    pub suggestion: Option<Suggestion>,
}

impl ConflictElement {
    /// A version that has nothing here gives an empty text.
    pub fn texts(&self) -> Three<&str> {
        texts(&self.sides)
    }
}

fn texts(sides: &Three<ElementSide>) -> Three<&str> {
    sides.each_ref().map(|side| side.text.as_deref().unwrap_or_default())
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

/// `None` for a kind that a later release has added.
pub fn kind(version: &Version, node: NodeId) -> Option<ConflictKind> {
    version.attribute(node, "kind").and_then(ConflictKind::from_name)
}

/// The cause in plain words.
pub fn cause(version: &Version, node: NodeId) -> String {
    let cause = kind(version, node).map_or("unresolved conflict", ConflictKind::cause);
    match (version.attribute(node, "name"), version.attribute(node, "message")) {
        (Some(attribute), None) => format!("{cause} {attribute}"),
        (_, Some(message)) => format!("{cause}: {}", unescaped(message)),
        (None, None) => cause.to_owned(),
    }
}

/// Reads only what the element itself holds. [`read_all`](super::read_all) adds what follows from its group.
pub fn read(version: &Version, node: NodeId) -> Result<ConflictElement, ElementError> {
    read_element(version, node).map_err(|fault| ElementError::at(version, node, fault))
}

fn read_element(version: &Version, node: NodeId) -> Result<ConflictElement, ElementFault> {
    if ![FIRST_CONFLICT_NAMESPACE, CONFLICT_NAMESPACE].contains(&version.namespace(node)) {
        return Err(ElementFault::NewerFormat(version.namespace(node).to_owned()));
    }
    let target = read_target(version, node)?;
    // Every other target refers to the parent element, and the root has none.
    if version.parent(node) == NodeId::DOCUMENT && !matches!(target, Target::Here { .. }) {
        return Err(ElementFault::BadAttribute("kind"));
    }
    let sides =
        Three::from_fn(|role| read_side(version, node, role)).transpose().map_err(|(_, fault)| fault)?;
    let did = |role: Role| value(version, child(version, node, role.name())?, "did");
    let story = match (did(Role::Ours), did(Role::Theirs)) {
        (Some(ours), Some(theirs)) => Story { ours, theirs },
        _ => Story::of_places(&[texts(&sides)], kind(version, node), target.form()),
    };
    let suggestion = read_suggestion(version, node);
    Ok(ConflictElement { node, group: value(version, node, "group"), target, sides, story, suggestion })
}

/// A suggestion that this release does not understand is as good as none.
fn read_suggestion(version: &Version, conflict: NodeId) -> Option<Suggestion> {
    let id = child(version, conflict, "suggested")?;
    let answer = match version.attribute(id, "take") {
        None => Answer::Source(source(version, id)),
        Some("both") => Answer::Both(Side::Ours),
        Some(name) => Answer::Version(Role::ALL.into_iter().find(|role| role.name() == name)?),
    };
    Some(Suggestion { reason: Reason::from_name(version.attribute(id, "reason")?)?, answer })
}

fn child(version: &Version, conflict: NodeId, name: &str) -> Option<NodeId> {
    version.child_elements(conflict).find(|&id| version.local_name(id) == name)
}

/// The source that a side or a suggestion holds.
fn source(version: &Version, id: NodeId) -> String {
    let content = if version.is_self_closed(id) { "" } else { version.slice(version.content(id)) };
    if version.attribute(id, "escaped") == Some("true") {
        unescaped(content).into_owned()
    } else {
        content.to_owned()
    }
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
    let id = child(version, conflict, role.name()).ok_or(ElementFault::MissingSide(role.name()))?;
    let source = source(version, id);
    // Text that someone has typed into an absent side counts.
    let is_absent = version.attribute(id, "absent") == Some("true") && source.is_empty();
    Ok(ElementSide {
        text: (!is_absent).then_some(source),
        quote: value(version, id, "quote").and_then(|quote| quote.chars().next()),
        closes: value(version, id, "closes"),
        label: value(version, id, "label"),
    })
}
