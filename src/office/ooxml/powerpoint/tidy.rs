//! Removes what leads to a shape or a slide that is gone, as PowerPoint does when a person deletes one.

use super::deck::{self, LINK, SLIDE};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::shapes::ids::target_of;
use crate::office::ooxml::drawing::shapes::shape::LABEL;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::package::references::ids_in;
use crate::office::tree::Element;

/// Each of these can go by itself. If anything else goes, its parent must go too.
const DISPENSABLE: [&str; 13] = [
    "stCxn",
    "endCxn",
    "timing",
    "par",
    "seq",
    "excl",
    "audio",
    "video",
    "bldLst",
    "bldP",
    "bldDgm",
    "bldOleChart",
    "bldGraphic",
];
/// These may not be empty.
const LISTS: [&str; 4] = ["tnLst", "childTnLst", "subTnLst", "bldLst"];

/// Unties the connectors, and removes the animations, of shapes that the page lacks.
pub fn drop_ties_to_missing_shapes(page: &mut Element) {
    let ids: Set<u32> =
        page.all().filter(|element| element.local() == LABEL).filter_map(deck::id_of).collect();
    prune(page, &ids);
}

/// Returns whether the element can stay.
fn prune(element: &mut Element, ids: &Set<u32>) -> bool {
    let (mut can_stay, count) =
        (target_of(element).is_none_or(|id| ids.contains(&id)), element.children.len());
    element.children.retain_mut(|node| {
        let Some(child) = node.element_mut() else { return true };
        if prune(child, ids) {
            return true;
        }
        let is_dispensable = DISPENSABLE.contains(&child.local());
        can_stay &= is_dispensable;
        !is_dispensable
    });
    let is_emptied = element.children.len() < count && element.elements().next().is_none();
    can_stay && !(is_emptied && LISTS.contains(&element.local()))
}

/// Removes the slides that the presentation does not list, with the jumps to them and their places in custom shows.
pub fn remove_unlisted_slides(document: &mut Parts) -> Result<(), OfficeError> {
    let listed: Set<String> = deck::slides(document)?.into_iter().map(|slide| slide.part).collect();
    let unlisted = document.all_related(document.main(), SLIDE).filter(|part| !listed.contains(*part));
    let unlisted: Set<String> = unlisted.map(str::to_owned).collect();
    for owner in Vec::from_iter(document.iter().map(|(name, _)| name.to_owned())) {
        let links = document
            .links(&owner)
            .iter()
            .filter(|link| link.part().is_some_and(|part| unlisted.contains(part)));
        let dead: Set<String> = links.map(|link| link.id.clone()).collect();
        if dead.is_empty() || document.get(&owner).is_none_or(|part| ids_in(&part.content).is_disjoint(&dead))
        {
            continue;
        }
        let is_dead = |element: &Element| element.get(LINK).is_some_and(|id| dead.contains(id));
        deck::edit(document, &owner, |root| {
            root.walk(&mut |parent| parent.children.retain(|node| !node.element().is_some_and(is_dead)));
        })?;
    }
    document.retain(|name| !unlisted.contains(name));
    Ok(())
}
