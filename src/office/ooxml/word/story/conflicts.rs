//! Widens the conflicts of a story until each holds whole blocks or whole rows, which Word can track.

use crate::conflict::ConflictKind;
use crate::hash::Set;
use crate::office::ooxml::word::markup::{
    BOOKMARK_END, BOOKMARK_START, CELL, COMMENT_RANGE, PARAGRAPH, ROW, RUN, is_note,
};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Side, Three};

pub fn is_conflict(element: &Element) -> bool {
    element.conflict().is_some()
}

/// The nodes of one version of a conflict.
pub fn version(conflict: &Element, role: Role) -> &[Node] {
    conflict.elements().find(|child| child.holds_version(role)).map_or(&[], |version| &version.children)
}

/// Whether the conflicts within notes and comments are settled too.
#[derive(Clone, Copy, PartialEq)]
pub enum Notes {
    Settled,
    /// They are marked in the note itself, which both sides of a conflict around it then share.
    Left,
}

/// The nodes, with one version in place of each conflict.
pub fn taking(role: Role, nodes: &[Node], notes: Notes) -> Vec<Node> {
    let mut taken = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            Node::Element(conflict) if is_conflict(conflict) => {
                taken.extend(taking(role, version(conflict, role), notes));
            }
            Node::Element(child) if notes == Notes::Settled || !is_note(child) => {
                taken.push(child.shell().with_children(taking(role, &child.children, notes)).into());
            }
            _ => taken.push(node.clone()),
        }
    }
    taken
}

/// The first conflict in the element, outside its notes.
fn first_conflict(element: &Element) -> Option<&Element> {
    if is_conflict(element) {
        return Some(element);
    }
    element.elements().filter(|child| !is_note(child)).find_map(first_conflict)
}

/// Whether a conflict stands among the cells of a row. A content control may lie between the two.
fn has_contested_cells(row: &Element) -> bool {
    row.elements().any(|child| is_conflict(child) || (child.name != CELL && has_contested_cells(child)))
}

fn kind_of(conflict: &Element) -> Option<ConflictKind> {
    if let Some(EngineConflict::Content { kind }) = conflict.conflict() { *kind } else { None }
}

pub fn widen(parent: &mut Element) {
    for node in std::mem::take(&mut parent.children) {
        let Node::Element(mut child) = node else {
            parent.children.push(node);
            continue;
        };
        let is_whole = is_conflict(&child)
            || child.name == PARAGRAPH
            || (child.name == ROW && has_contested_cells(&child));
        if !is_whole {
            widen(&mut child);
            parent.children.push(child.into());
            continue;
        }
        child.walk(&mut join_comments);
        widen_in_notes(&mut child);
        let Some(kind) = first_conflict(&child).map(kind_of) else {
            parent.children.push(child.into());
            continue;
        };
        let whole = [Node::from(child)];
        let versions = Three::from_fn(|role| taking(role, &whole, Notes::Left));
        match settled(&versions) {
            Some(nodes) => parent.children.extend(nodes),
            None => parent.children.push(Element::conflict_of_kind(kind, versions).into()),
        }
    }
}

/// Two reviewers may comment on the same words. Their marks then fall into the same gaps, and both stay.
fn join_comments(parent: &mut Element) {
    let adds_only_comments = |conflict: &Element| {
        is_conflict(conflict)
            && version(conflict, Role::Base).is_empty()
            && Side::BOTH.into_iter().all(|side| {
                let added = version(conflict, side.into());
                !added.is_empty() && added.iter().all(|node| node.element().is_some_and(marks_a_comment))
            })
    };
    if !parent.elements().any(adds_only_comments) {
        return;
    }
    for node in std::mem::take(&mut parent.children) {
        match node.element().filter(|child| adds_only_comments(child)) {
            Some(conflict) => {
                let theirs = version(conflict, Role::Theirs);
                let ours = version(conflict, Role::Ours);
                parent
                    .children
                    .extend(ours.iter().chain(theirs.iter().filter(|mark| !ours.contains(mark))).cloned());
            }
            None => parent.children.push(node),
        }
    }
}

fn marks_a_comment(element: &Element) -> bool {
    match &*element.name {
        RUN => element.elements().all(|child| child.name == "w:rPr" || marks_a_comment(child)),
        name => [COMMENT_RANGE.start, COMMENT_RANGE.end, "w:commentReference"].contains(&name),
    }
}

/// The result, if the sides differ in no more than the order and place of bookmarks. A save shuffles those.
fn settled(versions: &Three<Vec<Node>>) -> Option<Vec<Node>> {
    let [(ours, our_edges), (theirs, their_edges)] = Side::BOTH.map(|side| {
        let (mut bare, mut edges) =
            (Element::default().with_children(versions[side].clone()), Set::default());
        bare.walk(&mut |parent| {
            let found =
                parent.children.extract_if(.., |node| node.is(BOOKMARK_START) || node.is(BOOKMARK_END));
            edges.extend(found.filter_map(|edge| edge.element().map(meaning)));
        });
        (bare, edges)
    });
    if meaning(&ours) != meaning(&theirs) {
        None
    } else if their_edges.is_subset(&our_edges) {
        Some(versions.ours.clone())
    } else if our_edges.is_subset(&their_edges) {
        Some(versions.theirs.clone())
    } else {
        ours.children.is_empty().then(|| [&versions.ours[..], &versions.theirs[..]].concat())
    }
}

fn widen_in_notes(element: &mut Element) {
    for child in element.elements_mut() {
        if is_note(child) { widen(child) } else { widen_in_notes(child) }
    }
}

/// The copy of a drawing for older programs may carry a packed copy of itself, which the standard does not allow. A
/// conflict shows both sides' drawings, and should not double that.
pub fn drop_their_caches(merged: &mut Element) {
    merged.walk(&mut |version| {
        if version.holds_version(Role::Theirs) {
            version.walk(&mut |shape| _ = shape.remove("o:gfxdata"));
        }
    });
}
