//! Records the way from a comment's holder to its subject, and follows it again.
//!
//! A person may have edited and saved the document in between. So a step names a child by its key, or else by
//! what it says. Its position decides only between children that say the same.

use std::collections::BTreeMap;

use super::parts::{Parts, Path, at, lineage};
use crate::office::comment::{Change, Route, Start, Step, digest};
use crate::office::odf::grid::is_group;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::noise::is_computed_field;
use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;

/// The attributes that name an element.
const KEYS: [&str; 7] =
    ["style:name", "style:family", "draw:name", "table:name", "text:name", "text:level", "form:name"];
/// A save numbers these by their position.
const NAMED_BY_POSITION: [&str; 2] = ["draw:page", "table:content-validation"];
/// Besides fields, a save writes the text of these anew.
const REFRESHED: [&str; 3] = ["text:note-citation", "office:binary-data", "office:meta"];

/// An element, by the index of its part and its path there.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub part: usize,
    pub path: Path,
}

/// A save may add or drop such an element around others.
fn is_wrapper(element: &Element) -> bool {
    matches!(&*element.name, "text:span" | "draw:a") || is_group(element)
}

fn key_of(element: &Element) -> BTreeMap<String, String> {
    let is_key = |name: &str| KEYS.contains(&name) && !NAMED_BY_POSITION.contains(&&*element.name);
    let keys = element.attributes().filter(|(name, _)| is_key(name));
    keys.map(|(name, value)| (name.to_owned(), unescaped(value).into_owned())).collect()
}

/// The element's text without white space, and the cells that it is about.
fn add_said(element: &Element, said: &mut String) {
    for (_, cells) in element.attributes().filter(|(name, _)| name.ends_with("range-address")) {
        *said += &unescaped(cells);
    }
    for node in &element.children {
        match node {
            Node::Text(text) => said.extend(unescaped(text).split_whitespace()),
            Node::Element(child)
                if !child.is_annotation()
                    && !is_computed_field(child)
                    && !REFRESHED.contains(&&*child.name) =>
            {
                add_said(child, said);
            }
            _ => {}
        }
    }
}

fn says(element: &Element) -> String {
    let mut said = String::new();
    add_said(element, &mut said);
    digest(&said)
}

/// The children with this name that have all of this key, also those inside wrappers, each with its path.
fn candidates<'a>(
    parent: &'a Element,
    name: &str,
    key: &BTreeMap<String, String>,
) -> Vec<(Path, &'a Element)> {
    let mut found = Vec::new();
    for (index, node) in parent.children.iter().enumerate() {
        let Some(child) = node.element() else { continue };
        let has =
            |(name, value): (&String, &String)| child.get(name).is_some_and(|own| unescaped(own) == **value);
        if child.name == name && key.iter().all(has) {
            found.push((vec![index], child));
        }
        if is_wrapper(child) {
            let inner = candidates(child, name, key).into_iter();
            found.extend(inner.map(|(path, element)| ([vec![index], path].concat(), element)));
        }
    }
    found
}

/// `None` if the holder is the subject. `replaces_text` says that what the subject says must not change.
pub fn between(parts: &Parts, holder: &[usize], subject: &Spot, replaces_text: bool) -> Option<Route> {
    if subject.part == 0 && holder == subject.path {
        return None;
    }
    let part = &parts.0[subject.part];
    let elements = lineage(&part.tree, &subject.path);
    let around = lineage(parts.main(), holder);
    let shared = holder.iter().zip(&subject.path).take_while(|(a, b)| subject.part == 0 && a == b).count();
    let depth = (0..=shared).rfind(|&depth| !is_wrapper(elements[depth])).unwrap_or(0);
    let start = if depth == 0 {
        Start::Part(part.name.clone())
    } else {
        let name = elements[depth].name.to_string();
        Start::Around { skip: around[depth + 1..].iter().filter(|inner| inner.name == name).count(), name }
    };
    let (mut steps, mut parent) = (Vec::new(), depth);
    for (level, &child) in elements.iter().enumerate().skip(depth + 1) {
        let is_last = level + 1 == elements.len();
        if is_wrapper(child) && !is_last {
            continue;
        }
        let key = key_of(child);
        let siblings = candidates(elements[parent], &child.name, &key);
        let position =
            siblings.iter().position(|(path, _)| *path == subject.path[parent..level]).unwrap_or(0);
        let says = (siblings.len() > 1 || (is_last && replaces_text)).then(|| says(child));
        steps.push(Step { name: child.name.to_string(), key, at: [position, siblings.len()], says });
        parent = level;
    }
    Some(Route { start, steps })
}

/// The subject, or `None` if it is gone, cannot be told from its siblings, or has text that was edited and
/// would be replaced.
pub fn follow(parts: &Parts, holder: &[usize], route: Option<&Route>, replaces_text: bool) -> Option<Spot> {
    let Some(route) = route else { return Some(Spot { part: 0, path: holder.to_vec() }) };
    let mut spot = match &route.start {
        Start::Part(name) => {
            Spot { part: parts.0.iter().position(|part| part.name == *name)?, path: Path::new() }
        }
        Start::Around { name, skip } => {
            let around = lineage(parts.main(), holder);
            let depth = (0..around.len()).rev().filter(|&depth| around[depth].name == name).nth(*skip)?;
            Spot { part: 0, path: holder[..depth].to_vec() }
        }
    };
    for (index, step) in route.steps.iter().enumerate() {
        let must_say_the_same = replaces_text && index + 1 == route.steps.len();
        spot.path.extend(take(at(&parts.0[spot.part].tree, &spot.path)?, step, must_say_the_same)?);
    }
    Some(spot)
}

fn take(parent: &Element, step: &Step, must_say_the_same: bool) -> Option<Path> {
    let siblings = candidates(parent, &step.name, &step.key);
    let [position, count] = step.at;
    let in_place = siblings.get(position).filter(|_| siblings.len() == count);
    let fits = |(_, child): &&(Path, &Element)| step.says.as_ref().is_none_or(|said| *said == says(child));
    let elsewhere = || match siblings.iter().filter(fits).collect::<Vec<_>>()[..] {
        [only] => Some(only),
        [] if !must_say_the_same => in_place,
        _ => None,
    };
    in_place.filter(fits).or_else(elsewhere).map(|(path, _)| path.clone())
}

/// Whether the changes would discard what a person has typed into the subject.
pub fn replaces_text(changes: &[Change]) -> bool {
    changes.iter().any(|change| matches!(change, Change::Content(_) | Change::Replace { .. }))
}
