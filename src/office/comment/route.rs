//! Records the way to the element that a comment is about, and follows it again.
//!
//! A person may have edited and saved the document in between. So a step names a child by its key, or else by
//! what it says. Its position decides only between children that say the same.

use std::collections::BTreeMap;

use super::switch::{Change, Step, digest};
use crate::office::tree::Element;
use crate::office::tree::path::{Path, at, lineage};
use crate::xml::text::unescaped;

/// What a save by the office suite keeps of an element, so that it can be found again.
pub struct Landmarks {
    /// Whether a save may add or drop this element around others.
    pub is_wrapper: fn(&Element) -> bool,
    /// The named values that tell the element from its siblings, such as the name of a style.
    pub key: fn(&Element) -> BTreeMap<String, String>,
    /// What the element says, without all that a save writes anew.
    pub said: fn(&Element) -> String,
}

/// Whether the changes would discard what a person has typed into their element.
fn replaces_text(changes: &[Change]) -> bool {
    changes.iter().any(|change| matches!(change, Change::Content(_) | Change::Replace { .. }))
}

/// A key that is made of these attributes.
pub fn key_from(element: &Element, attributes: &[&str]) -> BTreeMap<String, String> {
    let keys = element.attributes().filter(|(name, _)| attributes.contains(name));
    keys.map(|(name, value)| (name.to_owned(), unescaped(value).into_owned())).collect()
}

impl Landmarks {
    /// The steps from `start` to the element at `path` below it, for which the `changes` are.
    pub fn steps(&self, start: &Element, path: &[usize], changes: &[Change]) -> Vec<Step> {
        let elements = lineage(start, path);
        let (mut steps, mut parent) = (Vec::new(), 0);
        for (level, &child) in elements.iter().enumerate().skip(1) {
            let is_last = level + 1 == elements.len();
            if (self.is_wrapper)(child) && !is_last {
                continue;
            }
            let key = (self.key)(child);
            let siblings = self.candidates(elements[parent], &child.name, &key);
            let position = siblings.iter().position(|(own, _)| *own == path[parent..level]).unwrap_or(0);
            let says = (siblings.len() > 1 || (is_last && replaces_text(changes))).then(|| self.says(child));
            steps.push(Step { name: child.name.to_string(), key, at: [position, siblings.len()], says });
            parent = level;
        }
        steps
    }

    /// The reverse of [`Landmarks::steps`]. `None` if the element is gone, cannot be told from its siblings, or
    /// has text that was edited and would be replaced.
    pub fn follow(&self, start: &Element, steps: &[Step], changes: &[Change]) -> Option<Path> {
        let mut path = Path::new();
        for (index, step) in steps.iter().enumerate() {
            let must_say_the_same = index + 1 == steps.len() && replaces_text(changes);
            path.extend(self.take(at(start, &path)?, step, must_say_the_same)?);
        }
        Some(path)
    }

    fn take(&self, parent: &Element, step: &Step, must_say_the_same: bool) -> Option<Path> {
        let siblings = self.candidates(parent, &step.name, &step.key);
        let [position, count] = step.at;
        let in_place = siblings.get(position).filter(|_| siblings.len() == count);
        let fits =
            |(_, child): &&(Path, &Element)| step.says.as_ref().is_none_or(|said| *said == self.says(child));
        let elsewhere = || match siblings.iter().filter(fits).collect::<Vec<_>>()[..] {
            [only] => Some(only),
            [] if !must_say_the_same => in_place,
            _ => None,
        };
        in_place.filter(fits).or_else(elsewhere).map(|(path, _)| path.clone())
    }

    fn says(&self, element: &Element) -> String {
        digest(&(self.said)(element))
    }

    /// The children with this name that have all of this key, also those inside wrappers, each with its path.
    fn candidates<'a>(
        &self,
        parent: &'a Element,
        name: &str,
        key: &BTreeMap<String, String>,
    ) -> Vec<(Path, &'a Element)> {
        let mut found = Vec::new();
        for (index, node) in parent.children.iter().enumerate() {
            let Some(child) = node.element() else { continue };
            let has_key = || {
                let own = (self.key)(child);
                key.iter().all(|(name, value)| own.get(name) == Some(value))
            };
            if child.name == name && has_key() {
                found.push((vec![index], child));
            }
            if (self.is_wrapper)(child) {
                let inner = self.candidates(child, name, key).into_iter();
                found.extend(inner.map(|(path, element)| ([vec![index], path].concat(), element)));
            }
        }
        found
    }
}
