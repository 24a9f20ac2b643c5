//! Works out new ids from descriptions of the things that have them.

use crate::hash::{Map, Set};
use crate::office::counterparts::{Clues, numbers_for};
use crate::office::ooxml::word::definitions::definer_for;
use crate::office::ooxml::word::document::Document;
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::ooxml::word::markup::VALUE;
use crate::office::ooxml::word::properties::key_attribute;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub struct Thing {
    pub id: String,
    pub clues: Clues,
}

/// The new id for each old one of a version.
#[derive(Default)]
pub struct Renaming(Map<String, String>);

/// A thing gets the id that it has in ours. If ours lacks it, it keeps its own, unless that is taken.
pub fn renamings(things: Three<Vec<Thing>>) -> Three<Renaming> {
    let numbers =
        numbers_for(&things.each_ref().map(|own| own.iter().map(|thing| thing.clues.clone()).collect()));
    let mut free = FreeIds::besides(things.iter().flatten().map(|thing| &thing.id));
    let (mut ids, mut taken) = (Map::<usize, String>::default(), Set::<&str>::default());
    let mut renamings = Three::<Renaming>::default();
    for role in [Role::Ours, Role::Theirs, Role::Base] {
        for (Thing { id, .. }, &number) in things[role].iter().zip(&numbers[role]) {
            let new = ids.entry(number).or_insert_with(|| {
                if taken.insert(id) || role == Role::Ours {
                    return id.clone();
                }
                let stem = id.trim_end_matches(|last: char| last.is_ascii_digit());
                free.next(|number| format!("{stem}{number}"))
            });
            renamings[role].0.entry(id.clone()).or_insert_with(|| new.clone());
        }
        renamings[role].0.retain(|old, new| old != new);
    }
    renamings
}

impl Renaming {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, old: &str) -> Option<&str> {
        self.0.get(old).map(String::as_str)
    }

    pub fn apply(&self, element: &mut Element, attribute: &str) {
        if let Some(new) = element.get(attribute).and_then(|old| self.get(old)) {
            element.set(attribute, new);
        }
    }

    /// Renames the styles or lists that elements named `definer` define, and all references to them.
    pub fn apply_to_definitions(&self, document: &mut Document, definer: &str) {
        let Some(key) = key_attribute(definer).filter(|_| !self.is_empty()) else { return };
        for root in document.roots_mut() {
            root.walk(&mut |element| {
                if element.name == definer {
                    self.apply(element, key);
                } else if definer_for(&element.name) == Some(definer) {
                    self.apply(element, VALUE);
                }
            });
        }
    }
}
