//! Gives the links of each part the same ids in all versions. The parts have shared names by now.

use super::kinds::is_media;
use crate::hash::{self, Map, Set};
use crate::office::ooxml::package::{Link, Parts, references};
use crate::sides::{Role, Three};

/// The ids that are dealt out for one part.
#[derive(Default)]
struct Ids {
    /// By what the link stands for.
    links: Map<u64, Link>,
    taken: Set<String>,
    last_number: usize,
}

pub fn share_ids(documents: &mut Three<Parts>) {
    let mut ids: Map<String, Ids> = Map::default();
    for role in Role::ALL {
        let document = &mut documents[role];
        let owners = document.iter().filter(|(_, part)| !part.links.is_empty());
        for owner in Vec::from_iter(owners.map(|(name, _)| name.to_owned())) {
            ids.entry(owner.clone()).or_default().deal(document, &owner);
        }
    }
}

impl Ids {
    /// Two links that stand for the same become one. Word writes one for each use of an address, and numbers them by
    /// position.
    fn deal(&mut self, document: &mut Parts, owner: &str) {
        let mut renames: Map<String, String> = Map::default();
        let mut shared: indexmap::IndexMap<String, Link> = indexmap::IndexMap::new();
        let own_ids = Vec::from_iter(document.links(owner).iter().map(|link| link.id.clone()));
        for link in document.links(owner) {
            let meaning = meaning(document, link);
            let id = match self.links.get(&meaning) {
                Some(known) => known.id.clone(),
                None => self.free_id(&link.id),
            };
            let known = self.links.entry(meaning).or_insert_with(|| Link { id: id.clone(), ..link.clone() });
            // The known link may lead to a copy of the picture that this version lacks.
            let is_here = known.part().is_none_or(|name| document.get(name).is_some());
            let target = if is_here { &known.target } else { &link.target };
            shared.entry(id.clone()).or_insert_with(|| Link { target: target.clone(), ..known.clone() });
            if id != link.id {
                renames.insert(link.id.clone(), id);
            }
        }
        self.taken.extend(own_ids);
        let new_id = |old: &str| renames.get(old).map(String::as_str);
        if !renames.is_empty() {
            for diagram in Vec::from_iter(document.all_related(owner, "diagramData").map(str::to_owned)) {
                if let Some(part) = document.get_mut(&diagram) {
                    part.content = references::renamed_in_diagram(&part.content, new_id);
                }
            }
        }
        if let Some(part) = document.get_mut(owner) {
            part.links = shared.into_values().collect();
            if !renames.is_empty() {
                part.content = references::renamed(&part.content, new_id);
            }
        }
    }

    fn free_id(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_owned();
        while !self.taken.insert(id.clone()) {
            self.last_number += 1;
            id = format!("rId{}", self.last_number);
        }
        id
    }
}

fn meaning(document: &Parts, link: &Link) -> u64 {
    match link.part().and_then(|name| document.get(name)) {
        Some(file) if is_media(link) => hash::of((&link.relation, &*file.content)),
        _ => hash::of((&link.relation, &link.target)),
    }
}
