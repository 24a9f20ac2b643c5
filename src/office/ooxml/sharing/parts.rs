//! Finds the same part in the three versions, by following the links from the root of each.

use std::cell::LazyCell;

use super::kinds::{is_known_by_bytes, is_one_of_many, is_owned};
use super::likeness;
use crate::hash::{self, Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::{Application, Family, Pairing};
use crate::office::ooxml::package::{Link, Parts, ROOT};
use crate::sides::{Role, Three};

/// One part, by its name in each version that has it.
type Names<'a> = Three<Option<&'a str>>;

/// Each part of each version occurs once in the list.
pub fn pair_all(
    application: &dyn Application,
    documents: Three<&Parts>,
) -> Result<Vec<Three<Option<String>>>, OfficeError> {
    let mut search = Search { application, documents, found: Vec::new(), seen: Three::default() };
    search.add(Three::from_fn(|_| Some(ROOT)));
    search.pair_by_bytes();
    let mut next = 0;
    while let Some(&owner) = search.found.get(next) {
        search.pair_children(owner)?;
        next += 1;
    }
    // Only its name tells which one a part without an owner is.
    for (name, _) in Role::ALL.into_iter().flat_map(|role| documents[role].iter()) {
        search.add(documents.map(|document| document.get(name).map(|_| name)));
    }
    Ok(search.found.into_iter().map(|names| names.map(|name| name.map(str::to_owned))).collect())
}

struct Search<'a> {
    application: &'a dyn Application,
    documents: Three<&'a Parts>,
    found: Vec<Names<'a>>,
    seen: Three<Set<&'a str>>,
}

impl<'a> Search<'a> {
    /// Leaves out the versions that are paired already.
    fn add(&mut self, names: Names<'a>) {
        let new = Three::from_fn(|role| names[role].filter(|name| self.seen[role].insert(name)));
        if new.iter().any(Option::is_some) {
            self.found.push(new);
        }
    }

    /// If a version has the same bytes twice, its second file is paired with the second of each other version.
    fn pair_by_bytes(&mut self) {
        let mut copies: Map<u64, Three<Vec<&str>>> = Map::default();
        let mut digests = Vec::new();
        for role in Role::ALL {
            let links = self.documents[role].iter().flat_map(|(_, part)| &part.links);
            let files: Set<&str> =
                links.filter(|link| is_known_by_bytes(link)).filter_map(Link::part).collect();
            for (name, part) in self.documents[role].iter().filter(|(name, _)| files.contains(name)) {
                let digest = hash::of(&*part.content);
                digests.push(digest);
                copies.entry(digest).or_default()[role].push(name);
            }
        }
        for names in digests.iter().filter_map(|digest| copies.remove(digest)) {
            for index in 0..names.iter().map(Vec::len).max().unwrap_or(0) {
                self.add(names.each_ref().map(|names| names.get(index).copied()));
            }
        }
    }

    fn pair_children(&mut self, owner: Names<'a>) -> Result<(), OfficeError> {
        let mut families: indexmap::IndexMap<&str, Three<Vec<&Link>>> = indexmap::IndexMap::new();
        for role in Role::ALL {
            let Some(part) = owner[role].and_then(|name| self.documents[role].get(name)) else { continue };
            let mut targets = Set::default();
            for link in part.links.iter().filter(|link| is_owned(link, &part.content_type)) {
                if link.part().is_some_and(|name| !self.seen[role].contains(name) && targets.insert(name)) {
                    families.entry(&link.relation).or_default()[role].push(link);
                }
            }
        }
        // The owner may be the body of a long document, so it is read only if that is needed, and then once.
        let documents = self.documents;
        let settings = Three::from_fn(|role| {
            LazyCell::new(move || {
                owner[role].map(|name| likeness::settings(documents[role], name)).unwrap_or_default()
            })
        });
        for members in families.into_values() {
            let Some(&first) = members.iter().flatten().next() else { continue };
            let family = Family { documents: self.documents, owner, kind: first.kind(), members };
            let pairings = match self.application.pair(&family)? {
                Some(pairings) => pairings,
                None if is_one_of_many(first) || family.members.iter().any(|links| links.len() > 1) => {
                    likeness::pair(self.application, &family, |role| &settings[role])
                }
                None => vec![Pairing::from_fn(|_| Some(0))],
            };
            for pairing in pairings {
                self.add(Three::from_fn(|role| family.members[role].get(pairing[role]?)?.part()));
            }
            for role in Role::ALL {
                for link in &family.members[role] {
                    self.add(Three::from_fn(|only| link.part().filter(|_| only == role)));
                }
            }
        }
        Ok(())
    }
}
