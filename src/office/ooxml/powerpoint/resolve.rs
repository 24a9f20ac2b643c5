//! Resolves conflicts: removes their comments, and makes the changes that give the side which is not shown.

use std::collections::BTreeMap;

use super::comment_parts::{self, Found};
use super::deck::{self, COMMENTS, NOTES};
use super::marks::route::{self, LANDMARKS};
use super::{layouts, marks, running_order, tidy};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::office::comment::{Change, Comment, Start, Switch};
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::ooxml::drawing::conflicts::set_or_remove;
use crate::office::ooxml::drawing::shapes::ids::tree_of;
use crate::office::ooxml::luggage;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::office::tree::path::at_mut;
use crate::xml::tag::local_name;

pub fn resolve(document: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
    let (mut taken, mut left) = (Vec::new(), Set::default());
    for (index, found) in comment_parts::find(document)?.into_iter().enumerate() {
        if selected.contains(&index) { taken.push(found) } else { _ = left.insert(found.slide) }
    }
    for Found { part, position, .. } in taken.iter().rev() {
        deck::edit(document, part, |list| list.children.remove(*position))?;
    }
    let mut switched = Vec::new();
    for found in &taken {
        if needs_switch(&found.comment, pick)? {
            switched.push(found);
        }
    }
    let deleted = switched.iter().filter(|found| marks::deletes_slide(&found.comment));
    let deleted: Set<&str> = deleted.map(|found| &*found.slide).collect();
    if deleted.iter().any(|slide| left.contains(*slide)) {
        return Err(Unresolvable::OthersFirst.into());
    }
    switch_running_order(document, &switched, &deleted)?;
    switch_parts(document, &switched)?;
    for found in &taken {
        comment_parts::attach(document, &found.slide)?;
    }
    if !switched.is_empty() {
        tidy::remove_unlisted_slides(document)?;
        layouts::list_those_in_use(document)?;
        layouts::make_ids_unique(document)?;
        layouts::unlink_unlisted(document)?;
    }
    if left.is_empty() { comment_parts::remove_author(document) } else { Ok(()) }
}

/// Whether the pick is the side that is not shown.
fn needs_switch(comment: &Comment, pick: Pick) -> Result<bool, Unresolvable> {
    match comment.shown {
        None => Ok(false),
        Some(shown) if pick == Pick::One(shown.into()) => Ok(false),
        Some(shown) if pick == Pick::One(shown.other().into()) && !comment.switch.changes.is_empty() => {
            Ok(true)
        }
        Some(_) => Err(Unresolvable::NotStored { cause: comment.cause.clone() }),
    }
}

fn outdated(comment: &Comment) -> Unresolvable {
    Unresolvable::Outdated { cause: comment.cause.clone() }
}

/// Whether the comment is about the order of the slides, one of them as a whole, or a section.
fn is_about_running_order(comment: &Comment) -> bool {
    match &comment.switch.route {
        None => comment.switch.changes.iter().all(|change| !matches!(change, Change::Layout(_))),
        Some(route) => route.steps.first().is_some_and(|step| local_name(&step.name) == "section"),
    }
}

fn switch_running_order(
    document: &mut Parts,
    switched: &[&Found],
    deleted: &Set<&str>,
) -> Result<(), OfficeError> {
    let comments =
        Vec::from_iter(switched.iter().map(|found| &found.comment).filter(|own| is_about_running_order(own)));
    let main = document.main().to_owned();
    let mut tree = document.tree(&main)?;
    let Some(root) = deck::root_mut(&mut tree).filter(|_| !comments.is_empty()) else { return Ok(()) };
    let mut entries = running_order::take(root);
    for comment in comments {
        let stand_in = route::stand_in_for(document, &entries)?;
        for change in &comment.switch.changes {
            match change {
                Change::Order(steps) => entries = route::reordered(&entries, &stand_in, steps),
                Change::Attribute { name, value } => {
                    let step = comment.switch.route.as_ref().and_then(|route| route.steps.first());
                    let index = step.and_then(|step| route::child_at(&stand_in, step));
                    let section =
                        index.and_then(|index| entries.get_mut(index)).ok_or_else(|| outdated(comment))?;
                    set_or_remove(section, name, value.as_deref());
                }
                Change::Replace { .. } => {}
                _ => return Err(outdated(comment).into()),
            }
        }
    }
    entries
        .retain(|entry| deck::part_of(document, &main, entry).is_none_or(|slide| !deleted.contains(slide)));
    running_order::put(root, entries);
    document.set(&main, tree.source());
    Ok(())
}

fn switch_parts(document: &mut Parts, switched: &[&Found]) -> Result<(), OfficeError> {
    let mut by_part: BTreeMap<String, Vec<Comment>> = BTreeMap::new();
    for found in switched.iter().filter(|found| !is_about_running_order(&found.comment)) {
        let mut comment = found.comment.clone();
        if let [Change::Layout(name)] = &comment.switch.changes[..] {
            layouts::give_by_name(document, &found.slide, name).ok_or_else(|| outdated(&comment))?;
            continue;
        }
        let part = subject_part(document, found).ok_or_else(|| outdated(&comment))?.to_owned();
        luggage::unpack_links(document, &part, &mut comment)?;
        by_part.entry(part).or_default().push(comment);
    }
    for (part, comments) in by_part {
        deck::edit(document, &part, |root| switch_in(root, &comments))?.transpose()?;
    }
    Ok(())
}

/// A route starts at the slide, at the part to which that links by some kind, or at a part that it names.
fn subject_part<'a>(document: &'a Parts, found: &'a Found) -> Option<&'a str> {
    let Start::Part(start) = &found.comment.switch.route.as_ref()?.start else { return None };
    match start.as_str() {
        "" => Some(&found.slide),
        NOTES | COMMENTS => document.related(&found.slide, start),
        name => document.get(name).map(|_| name),
    }
}

fn switch_in(root: &mut Element, comments: &[Comment]) -> Result<(), Unresolvable> {
    // All subjects are found before any is changed, and they are changed from the end, so that the paths stay true.
    let mut subjects = Vec::new();
    for comment in comments {
        let Switch { route, changes, .. } = &comment.switch;
        let path = route.as_ref().and_then(|route| LANDMARKS.follow(root, &route.steps, changes));
        subjects.push((path.ok_or_else(|| outdated(comment))?, comment));
    }
    subjects.sort_by(|(a, _), (b, _)| b.cmp(a));
    for (path, comment) in subjects {
        for (prefix, namespace) in &comment.switch.prefixes {
            root.set(&format!("xmlns:{prefix}"), namespace);
        }
        for change in &comment.switch.changes {
            apply(root, &path, change).ok_or_else(|| outdated(comment))?;
        }
    }
    if tree_of(root).is_some() {
        tidy::drop_ties_to_missing_shapes(root);
    }
    Ok(())
}

fn apply(root: &mut Element, path: &[usize], change: &Change) -> Option<()> {
    let Change::Order(steps) = change else { return change.apply(root, path).map(drop) };
    let group = at_mut(root, path)?;
    group.children = route::reordered(&group.children, group, steps);
    Some(())
}
