//! Makes the changes that a comment carries, so that the document shows the other side.

use super::sheet::{self, SheetEdit};
use super::unpack;
use crate::office::comment::{Change, Comment, from_base64};
use crate::office::error::Unresolvable;
use crate::office::odf::changes::drop_unused_regions;
use crate::office::odf::comments::cells::{self, is_cell};
use crate::office::odf::comments::parts::Parts;
use crate::office::odf::comments::route::{self, Spot};
use crate::office::odf::comments::{self, ANNOTATION, linked_part};
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::order;
use crate::office::package::Package;
use crate::office::tree::path::{Path, at, at_mut};
use crate::office::tree::{Element, Node, fragment};

/// A picture of an embedded object, which LibreOffice shows until the object is opened.
const PREVIEWS: &str = "ObjectReplacements/";

/// A comment that was removed, and whose hidden side was picked.
pub struct Taken {
    pub comment: Comment,
    pub holder: Path,
}

fn outdated(comment: &Comment) -> Unresolvable {
    Unresolvable::Outdated { cause: comment.cause.clone() }
}

pub fn switch_sides(
    parts: &mut Parts,
    mut package: Option<&mut Package>,
    taken: Vec<Taken>,
) -> Result<(), Unresolvable> {
    if taken.is_empty() {
        return Ok(());
    }
    let broken_before = unpack::broken_changes(parts.main());
    let layout =
        taken.iter().any(|taken| taken.comment.switch.cells.is_some()).then(|| cells::layout(parts.main()));
    // All subjects are found before any is changed, because a subject is known by what it says.
    let mut located = Vec::new();
    for Taken { comment, holder } in taken {
        let switch = &comment.switch;
        let subject = route::follow(parts, &holder, switch.route.as_ref(), &switch.changes);
        let subject = subject.filter(|_| switch.cells.is_none() || switch.cells == layout);
        let is_about_sheet = switch.changes.iter().any(sheet::is_about_sheet);
        let cell = is_about_sheet.then(|| cells::position(parts.main(), &holder)).flatten();
        located.push((subject.ok_or_else(|| outdated(&comment))?, cell, comment));
    }
    let (mut edits, mut sheet_edits) = (Vec::new(), Vec::new());
    for (subject, cell, comment) in located {
        let part = &mut parts.0[subject.part];
        part.is_changed = true;
        let changes = unpack::unpack(&comment, &mut part.tree, package.as_deref_mut())?;
        if let (Some(package), Some((object, _))) = (package.as_deref_mut(), part.name.split_once('/')) {
            unpack::remove_part(package, &format!("{PREVIEWS}{object}"));
        }
        for change in changes {
            match change {
                Change::LinkedPart(_) | Change::Part { .. } => {
                    let subject = at(&part.tree, &subject.path);
                    replace_part(package.as_deref_mut(), subject, &change)
                        .ok_or_else(|| outdated(&comment))?;
                }
                _ if sheet::is_about_sheet(&change) => {
                    sheet_edits
                        .push(SheetEdit { cell: cell.clone().ok_or_else(|| outdated(&comment))?, change });
                }
                _ => edits.push((subject.clone(), change, outdated(&comment))),
            }
        }
    }
    // From the end, so that the paths before stay true. An element is replaced after all other changes to it.
    edits.sort_by(|(a, a_change, _), (b, b_change, _)| {
        b.cmp(a).then(a_change.removes().cmp(&b_change.removes()))
    });
    for (Spot { part, path }, change, outdated) in edits {
        apply(&mut parts.0[part].tree, &path, change)?.ok_or(outdated)?;
    }
    sheet::apply(parts, sheet_edits)?;
    for part in parts.0.iter_mut().filter(|part| part.is_changed) {
        order::set_right(&mut part.tree);
    }
    drop_unused_regions(parts.main_mut());
    if unpack::broken_changes(parts.main()) > broken_before {
        Err(Unresolvable::UnclosedChange)
    } else {
        Ok(())
    }
}

fn replace_part(package: Option<&mut Package>, subject: Option<&Element>, change: &Change) -> Option<()> {
    let (name, bytes) = match change {
        Change::Part { name, bytes } => (name.clone(), bytes),
        Change::LinkedPart(bytes) => (linked_part(subject?)?, bytes),
        _ => return None,
    };
    let package = package.filter(|package| package.get(&name).is_some() && name != CONTENT)?;
    package.set(&name, from_base64(bytes)?);
    Some(())
}

fn is_conflict_comment(element: &Element) -> bool {
    comments::read(element).is_some()
}

/// Gives `None` if the document no longer has what the change needs.
fn apply(tree: &mut Element, path: &[usize], change: Change) -> Result<Option<()>, Unresolvable> {
    if let Change::Content(xml) | Change::Note(xml) = &change {
        let found = at_mut(tree, path).zip(fragment(xml));
        return Ok(found.map(|(subject, new)| change_beside_comments(subject, &change, new.children)));
    }
    let Some(removed) = change.apply(tree, path) else { return Ok(None) };
    let has_conflict =
        removed.iter().filter_map(Node::element).flat_map(Element::all).any(is_conflict_comment);
    if has_conflict { Err(Unresolvable::OthersFirst) } else { Ok(Some(())) }
}

/// The comments of other conflicts stay. `nodes` are those of the change's XML.
fn change_beside_comments(subject: &mut Element, change: &Change, nodes: Vec<Node>) {
    match change {
        Change::Content(_) => {
            let stays = |inner: &&Element| is_conflict_comment(inner);
            let kept: Vec<Element> = match is_cell(subject) {
                true => subject.elements().filter(|child| child.is_annotation()).cloned().collect(),
                false => subject.all().filter(stays).cloned().collect(),
            };
            *subject = subject.shell().with_children(kept).with_children(nodes);
        }
        Change::Note(_) => {
            let old = subject.child(ANNOTATION).and_then(comments::without_persons_text);
            subject.children.retain(|node| !node.is(ANNOTATION));
            subject.children.splice(..0, old.map(Node::from).into_iter().chain(nodes));
            comments::join_on_cell(subject);
        }
        _ => {}
    }
}
