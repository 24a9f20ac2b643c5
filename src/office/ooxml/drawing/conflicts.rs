//! Builds and settles the conflict elements in a merged drawing.

use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Three};

/// Asks a person to check the element in which it stands. It has no other side to take. No name in XML can
/// have a space, so no document has such an element.
const REMARK: &str = "merge remark";

pub fn remark(cause: &str) -> Node {
    Element::new(REMARK).with_text(cause).into()
}

pub fn is_remark(element: &Element) -> bool {
    element.name == REMARK
}

/// Stands for a conflict about the order of its siblings. They stand in our order.
pub const ORDER: &str = "merge order";

/// `ids` has the ids of the siblings, in the order that each version wants.
pub fn about_order(ids: Three<Vec<String>>) -> Node {
    Element::attribute_conflict(ORDER, ids.map(|ids| Some(ids.join(" ")))).into()
}

/// A conflict in place of these elements.
pub fn between<'a>(versions: Three<impl IntoIterator<Item = &'a Element>>) -> Node {
    Element::content_conflict(versions.map(copies)).into()
}

pub fn copies<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Vec<Node> {
    elements.into_iter().cloned().map(Node::from).collect()
}

pub fn has_conflict(element: &Element) -> bool {
    element.all().any(|inner| inner.conflict().is_some())
}

/// The element with one version in place of each conflict in it, and without remarks. Siblings keep
/// their order.
pub fn taking(role: Role, element: &Element) -> Element {
    let mut taken = element.shell();
    add_children(role, element, &mut taken);
    taken
}

fn add_children(role: Role, holder: &Element, parent: &mut Element) {
    for node in &holder.children {
        let Node::Element(child) = node else {
            parent.children.push(node.clone());
            continue;
        };
        match child.conflict() {
            Some(EngineConflict::Values { attribute, .. }) if attribute == ORDER => {}
            Some(EngineConflict::Values { attribute, values: [base, ours, theirs] }) => {
                set_or_remove(parent, attribute, Three { base, ours, theirs }[role].as_deref());
            }
            Some(_) => {
                for version in child.elements().filter(|version| version.holds_version(role)) {
                    add_children(role, version, parent);
                }
            }
            None if is_remark(child) => {}
            None => parent.children.push(taking(role, child).into()),
        }
    }
}

pub fn set_or_remove(element: &mut Element, attribute: &str, value: Option<&str>) {
    match value {
        Some(value) => element.set(attribute, value),
        None => _ = element.remove(attribute),
    }
}
