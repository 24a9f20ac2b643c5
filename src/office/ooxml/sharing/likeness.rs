//! Pairs charts, headers and other parts of which there may be many, by what they hold and where they are used.

use super::kinds::{deep_meaning, is_known_by_bytes};
use crate::hash::{self, Map, Set};
use crate::office::ooxml::application::{Application, Family, Pairing};
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::package::references::ids_in;
use crate::office::parts::{Embedded, pair_objects};
use crate::sides::{Role, Side, Three};
use crate::xml::{Document, NodeId, Piece};

/// For each link of one part, by its id: what tells the place where it is used. That is the frame of a chart, or which
/// section's first page a header is for.
pub type Settings = Map<String, Vec<u64>>;

/// Like [`pair`], for a caller that has not read the owner yet.
pub fn pair_by_likeness(application: &dyn Application, family: &Family) -> Vec<Pairing> {
    let of_owner = |role: Role| family.owner[role].map(|owner| settings(family.documents[role], owner));
    let all = Three::from_fn(|role| of_owner(role).unwrap_or_default());
    pair(application, family, |role| &all[role])
}

/// `settings` gives those of the family's owner.
pub fn pair<'a>(
    application: &dyn Application,
    family: &Family,
    settings: impl Fn(Role) -> &'a Settings,
) -> Vec<Pairing> {
    let bytes = Three::from_fn(|role| {
        Vec::from_iter(family.members[role].iter().map(|link| family.documents[role].get(link.part()?)))
    });
    if bytes.base == bytes.ours && bytes.base == bytes.theirs {
        return (0..bytes.base.len()).map(|index| Three::from_fn(|_| Some(index))).collect();
    }
    let objects = Three::from_fn(|role| describe(family, role, settings(role)));
    let mut pairings = pair_objects(&objects);
    for pairing in &mut pairings {
        // If one side removed the part and the other edited it, the edited one is left to be a part of its own. The
        // edit then shows in the reference to it, and the conflict stands there.
        for side in Side::BOTH {
            if pairing[side.other()].is_none()
                && is_edited_and_referred_to(application, family, *pairing, side)
            {
                pairing[side] = None;
            }
        }
    }
    pairings
}

fn is_edited_and_referred_to(
    application: &dyn Application,
    family: &Family,
    pairing: Pairing,
    side: Side,
) -> bool {
    let link = |role: Role| family.members[role].get(pairing[role]?).copied();
    let meaning = |role: Role| Some(deep_meaning(application, family.documents[role], link(role)?.part()?));
    let owner = family.owner[side].and_then(|name| family.documents[side].get(name));
    match (link(Role::Base), link(side.into()), owner) {
        (Some(_), Some(link), Some(owner)) => {
            meaning(Role::Base) != meaning(side.into()) && ids_in(&owner.content).contains(&link.id)
        }
        _ => false,
    }
}

fn describe(family: &Family, role: Role, settings: &Settings) -> Vec<Embedded> {
    let document = family.documents[role];
    let described = family.members[role].iter().map(|link| {
        let name = link.part().unwrap_or_default();
        Embedded {
            name: name.to_owned(),
            setting: settings.get(&link.id).cloned().unwrap_or_default().into(),
            words: parsed(document, name)
                .map(|part| features(&part, NodeId::DOCUMENT))
                .unwrap_or_default()
                .into(),
            digest: hash::of(document.get(name).map(|part| &*part.content)),
        }
    });
    described.collect()
}

fn parsed(document: &Parts, name: &str) -> Option<Document> {
    document.get(name)?.content.document().ok()
}

pub fn settings(document: &Parts, owner: &str) -> Settings {
    let links = document.links(owner).iter().filter(|link| link.part().is_some() && !is_known_by_bytes(link));
    let ids: Set<&str> = links.map(|link| &*link.id).collect();
    let mut earlier: Map<u64, usize> = Map::default();
    let mut settings = Settings::default();
    let Some(owner) = &parsed(document, owner) else { return settings };
    for element in owner.elements() {
        let Some(&id) = owner.attributes(element).find_map(|attribute| ids.get(attribute.value)) else {
            continue;
        };
        let graphic = owner.lineage(element).find(|&outer| owner.local_name(outer) == "graphic");
        let mut found = features(owner, graphic.map_or(element, |graphic| owner.parent(graphic)));
        let use_of_link = hash::of((owner.local_name(element), &found));
        let count = earlier.entry(use_of_link).or_default();
        *count += 1;
        found.push(hash::of((use_of_link, *count)));
        settings.entry(id.to_owned()).or_default().extend(found);
    }
    settings
}

/// The words and the attributes within a node, without the ids that a save deals out.
fn features(document: &Document, node: NodeId) -> Vec<u64> {
    let mut found = Vec::new();
    for piece in document.pieces(document.span(node)) {
        match piece {
            Piece::Text(span, _) => found.extend(document.slice(span).split_whitespace().map(hash::of)),
            Piece::Open(element) => {
                let is_id =
                    |name: &str| name.starts_with("r:") || name.contains(":rsid") || name.ends_with("Id");
                let telling = document
                    .attributes(element)
                    .filter(|attribute| attribute.declared_prefix().is_none() && !is_id(attribute.name));
                found.extend(telling.map(|attribute| hash::of((attribute.name, attribute.value))));
            }
            Piece::Leaf(_) | Piece::Close(_) => {}
        }
    }
    found
}
