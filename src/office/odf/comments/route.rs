//! Records the way from a comment's holder to its subject, and follows it again.

use std::collections::BTreeMap;

use super::parts::Parts;
use crate::office::comment::{Change, Landmarks, Route, Start, key_from};
use crate::office::odf::grid::is_group;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::noise::is_computed_field;
use crate::office::tree::path::{Path, at, lineage};
use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;

const LANDMARKS: Landmarks = Landmarks { is_wrapper, key, said };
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

fn key(element: &Element) -> BTreeMap<String, String> {
    key_from(element, if NAMED_BY_POSITION.contains(&&*element.name) { &[] } else { &KEYS })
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

fn said(element: &Element) -> String {
    let mut said = String::new();
    add_said(element, &mut said);
    said
}

/// `None` if the holder is the subject.
pub fn between(parts: &Parts, holder: &[usize], subject: &Spot, changes: &[Change]) -> Option<Route> {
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
    Some(Route { start, steps: LANDMARKS.steps(elements[depth], &subject.path[depth..], changes) })
}

/// The subject, or `None` if it is gone, cannot be told from its siblings, or has text that was edited and
/// would be replaced.
pub fn follow(parts: &Parts, holder: &[usize], route: Option<&Route>, changes: &[Change]) -> Option<Spot> {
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
    spot.path.extend(LANDMARKS.follow(at(&parts.0[spot.part].tree, &spot.path)?, &route.steps, changes)?);
    Some(spot)
}
