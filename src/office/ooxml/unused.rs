//! Removes the links and parts that the result does not use.

use std::collections::BTreeSet;

use super::application::Application;
use super::merge::Merge;
use super::other_parts::is_regenerated;
use super::package::references::ids_in;
use super::package::{Link, Parts, ROOT};
use super::sharing::deep_meaning;
use crate::hash::Set;
use crate::sides::{Role, Side, Three};

/// A link of these kinds is of use only while the XML refers to it.
const REFERRED_TO: [&str; 21] = [
    "image",
    "hdphoto",
    "media",
    "video",
    "audio",
    "hyperlink",
    "oleObject",
    "package",
    "header",
    "footer",
    "chart",
    "chartEx",
    "diagramData",
    "diagramLayout",
    "diagramQuickStyle",
    "diagramColors",
    "worksheet",
    "chartsheet",
    "drawing",
    "table",
    "printerSettings",
];

/// A part that one side removed and the other edited.
pub struct RemovedAndEdited {
    pub name: String,
    pub editor: Side,
}

/// Decides which of all versions' links the result keeps. One to which the XML of a version refers stays if the merged
/// XML does. Any other stays unless a side removed it.
pub fn remove_merged_links(application: &dyn Application, merge: &mut Merge) -> Vec<RemovedAndEdited> {
    let mut contested = Vec::new();
    let owners = merge.result.iter().filter(|(_, part)| !part.links.is_empty());
    for owner in Vec::from_iter(owners.map(|(name, _)| name.to_owned())) {
        let Some(merged) = merge.result.get(&owner) else { continue };
        let versions = merge.inputs.each_ref().map(|document| document.get(&owner));
        if versions.iter().flatten().all(|version| *version == merged) {
            continue;
        }
        let ids: Three<Option<Set<&str>>> =
            versions.map(|part| Some(part?.links.iter().map(|link| &*link.id).collect()));
        let used = ids_in(&merged.content);
        // Most links are in use, so the three inputs are only scanned for one that is not.
        let used_before = std::cell::LazyCell::new(|| {
            Set::from_iter(versions.iter().flatten().flat_map(|part| ids_in(&part.content)))
        });
        let mut links = Vec::new();
        for link in &merged.links {
            let lacks = |role: Role| ids[role].as_ref().is_some_and(|ids| !ids.contains(&*link.id));
            let is_old = versions.base.is_some() && !lacks(Role::Base);
            let remover = Side::BOTH.into_iter().find(|&side| is_old && lacks(side.into()));
            let stays = match remover {
                _ if used.contains(&link.id) || merge.is_kept(&owner, link) => true,
                // The application has added the link. It may have the id of one that the application removed.
                _ if versions.iter().flatten().all(|version| !version.links.contains(link)) => true,
                _ if used_before.contains(&link.id) => false,
                None => true,
                // Both sides may have removed the part for comments, which the marks of conflicts now need.
                Some(remover) if lacks(remover.other().into()) => link
                    .part()
                    .is_some_and(|name| merge.is_settled(name) && merge.inputs.ours.get(name).is_none()),
                Some(remover) => outlives_removal(application, merge, link, remover, &mut contested),
            };
            links.extend(stays.then(|| link.clone()));
        }
        if let Some(part) = merge.result.get_mut(&owner) {
            part.links = links;
        }
    }
    contested
}

fn outlives_removal(
    application: &dyn Application,
    merge: &Merge,
    link: &Link,
    remover: Side,
    contested: &mut Vec<RemovedAndEdited>,
) -> bool {
    // If the side still has the part, it only points elsewhere now, as a slide does that got another layout.
    let Some(name) = link.part().filter(|name| merge.inputs[remover].get(name).is_none()) else {
        return false;
    };
    if merge.is_settled(name) {
        return true;
    }
    let editor = remover.other();
    let meaning = |role: Role| deep_meaning(application, &merge.inputs[role], name);
    if is_regenerated(link) || meaning(Role::Base) == meaning(editor.into()) {
        return false;
    }
    if merge.options.favor.is_none() {
        contested.push(RemovedAndEdited { name: name.to_owned(), editor });
    }
    merge.options.favor.is_none_or(|favored| favored != remover.into())
}

/// The parts that a side has edited, and that went with the place where they were used. The application has then
/// failed to see a conflict, unless it has settled the part.
pub fn dropped_edits(application: &dyn Application, merge: &Merge) -> Vec<RemovedAndEdited> {
    let Merge { inputs, result, .. } = merge;
    let mut dropped = Vec::new();
    for editor in Side::BOTH {
        let links =
            inputs[editor].iter().flat_map(|(_, part)| &part.links).filter(|link| !is_regenerated(link));
        let meaning = |role: Role, name: &str| deep_meaning(application, &inputs[role], name);
        for name in BTreeSet::from_iter(links.filter_map(Link::part)) {
            let is_dropped = result.get(name).is_none() && !merge.is_settled(name);
            let is_rewritten = inputs.base.get(name).is_some_and(|old| Some(old) != inputs[editor].get(name));
            if is_dropped && is_rewritten && meaning(Role::Base, name) != meaning(editor.into(), name) {
                dropped.push(RemovedAndEdited { name: name.to_owned(), editor });
            }
        }
    }
    dropped
}

/// The parts that no link leads to. Such a part may serve a purpose that is unknown here.
pub fn strays(document: &Parts) -> Set<String> {
    let reached = document.reached_from([ROOT]);
    document.iter().map(|(name, _)| name).filter(|name| !reached.contains(name)).map(str::to_owned).collect()
}

/// Removes the parts that cannot be reached from the root, except for the `strays` and what they link to.
pub fn remove_parts(document: &mut Parts, strays: &Set<String>) {
    let reached = document.reached_from(strays.iter().map(String::as_str).chain([ROOT]));
    let reached: Set<String> = reached.into_iter().map(str::to_owned).collect();
    document.retain(|name| reached.contains(name));
}

/// Removes the links that were there only for the sides of conflicts.
pub fn remove_resolved_links(document: &mut Parts) {
    let may_be_unused = |link: &Link| REFERRED_TO.contains(&link.kind());
    let owners = document.iter().filter(|(name, part)| *name != ROOT && part.links.iter().any(may_be_unused));
    for owner in Vec::from_iter(owners.map(|(name, _)| name.to_owned())) {
        if let Some(part) = document.get_mut(&owner) {
            let used = ids_in(&part.content);
            part.links.retain(|link| !may_be_unused(link) || used.contains(&link.id));
        }
    }
}
