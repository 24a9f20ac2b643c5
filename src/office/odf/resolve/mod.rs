//! Resolves conflicts in a document: removes their comments, and puts in what was picked.

mod edit;
mod quoted;
mod sheet;
mod unpack;

use self::edit::Taken;
use super::accept::{regions_of_merges, resolve_changes};
use super::comments::parts::Parts;
use super::comments::{self, holder_of};
use super::manifest::CONTENT;
use super::markup::{self, CHANGES, OdfElement};
use super::package::NOT_A_DOCUMENT;
use super::{cell, find};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::office::tree::path::{Search, at, at_mut, search};
use crate::sides::Role;

/// `selected` holds positions in the list that [`find::in_tree`] gives.
pub fn in_flat(bytes: &[u8], selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
    let mut parts = Parts::of_flat(markup::read(CONTENT, bytes)?);
    resolve(&mut parts, None, selected, pick)?;
    Ok(parts.into_main().source().into_bytes())
}

pub fn in_package(package: &mut Package, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
    // A conflict may be about an embedded object, and a chart refers to cells.
    let is_embedded = |name: &str| name.ends_with("/content.xml") || name.ends_with("/styles.xml");
    let mut parts = Parts::read(package, |name| is_embedded(name) && package.get(name).is_some_and(is_xml))?;
    resolve(&mut parts, Some(package), selected, pick)?;
    parts.write_to(package);
    Ok(())
}

fn is_xml(bytes: &[u8]) -> bool {
    crate::xml::Document::read(bytes).is_ok()
}

fn resolve(
    parts: &mut Parts,
    package: Option<&mut Package>,
    selected: &[usize],
    pick: Pick,
) -> Result<(), OfficeError> {
    let (all, regions) = (find::in_tree(parts.main()), regions_of_merges(parts.main()));
    parts.main().body().ok_or(NOT_A_DOCUMENT)?;
    let commented = all.iter().enumerate().filter(|(_, conflict)| conflict.comment.is_some());
    let is_selected = commented.map(|(index, _)| selected.contains(&index));
    let taken = remove_comments(parts.main_mut(), is_selected, pick);
    let changes_content = !taken.is_empty();

    let mut switched = Vec::new();
    for Taken { comment, holder } in taken {
        let is_other_side = comment.shown.is_some_and(|shown| pick == Pick::One(shown.other().into()));
        if is_other_side && !comment.switch.changes.is_empty() {
            switched.push(Taken { comment, holder });
        } else if is_other_side && comment.lost_its_switch {
            return Err(Unresolvable::DroppedBySave { cause: comment.cause }.into());
        } else if pick != Pick::One(Role::Theirs)
            || !at_mut(parts.main_mut(), &holder).is_some_and(|holder| quoted::put_theirs(holder, &comment))
        {
            return Err(Unresolvable::NotStored { cause: comment.cause }.into());
        }
    }
    edit::switch_sides(parts, package, switched)?;

    let Some(body) = parts.main_mut().body_mut() else { return Ok(()) };
    body.walk(&mut |element| element.children.retain(|node| !node.is("")));
    if changes_content && body.name == "office:spreadsheet" {
        body.walk(&mut cell::drop_result);
    }
    let conflicts = selected.iter().filter_map(|&index| all.get(index));
    let changes: Set<&str> = conflicts.flat_map(|conflict| &conflict.changes).map(String::as_str).collect();
    Ok(resolve_changes(body, &changes, &regions, pick)?)
}

/// `is_selected` has an entry for each comment of a merge, in the order of the document. An annotation that
/// goes becomes a nameless element, so that all paths stay true.
fn remove_comments(
    tree: &mut Element,
    mut is_selected: impl Iterator<Item = bool>,
    pick: Pick,
) -> Vec<Taken> {
    let judge = |element: &Element, path: &[usize]| match element {
        _ if element.name == CHANGES || (path.len() == 2 && element.name != "office:body") => Search::Skip,
        _ if comments::read(element).is_some() => Search::Take,
        _ => Search::Enter,
    };
    let mut taken = Vec::new();
    for path in search(tree, usize::MAX, &judge) {
        let holder = holder_of(tree, &path);
        let marked = at(tree, &path).map(comments::read_all).unwrap_or_default();
        let goes: Vec<bool> = is_selected.by_ref().take(marked.len()).collect();
        if let Some(annotation) = at_mut(tree, &path).filter(|_| goes.contains(&true)) {
            *annotation =
                comments::without(annotation, |index| goes.get(index) == Some(&true)).unwrap_or_default();
        }
        let is_hidden = |comment: &Comment| {
            !comment.tracked && comment.shown.is_some_and(|side| pick != Pick::One(side.into()))
        };
        let removed = marked.into_iter().zip(goes).filter(|(comment, goes)| *goes && is_hidden(comment));
        taken.extend(removed.map(|(comment, _)| Taken { comment, holder: holder.clone() }));
    }
    taken
}
