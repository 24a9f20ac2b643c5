//! Reads all conflict elements of a document, and works out the stories and suggestions that they do not store.
//!
//! Format 1 stores neither. Format 2 stores every suggestion, and each story that the sides alone would not tell.

use super::Target;
use super::error::ElementError;
use super::read::{self, ConflictElement};
use crate::conflict::suggest::{self, Place, Question};
use crate::conflict::{Conflict, Story};
use crate::hash::Map;
use crate::rules::{FIRST_CONFLICT_NAMESPACE, Version};
use crate::sides::Three;
use crate::xml::NodeId;
use crate::xml::lines::LineIndex;

/// All conflict elements of a document, in its order.
pub fn read_all(version: &Version) -> Result<Vec<ConflictElement>, ElementError> {
    let elements = read::find(version).into_iter().map(|node| read::read(version, node));
    let mut elements = elements.collect::<Result<Vec<_>, _>>()?;
    complete(version, &mut elements);
    Ok(elements)
}

/// A report of each conflict element in a document, also of those that are damaged.
pub fn all_in(version: &Version) -> Vec<Conflict> {
    let nodes = read::find(version);
    if nodes.is_empty() {
        return Vec::new();
    }
    let mut intact = Vec::from_iter(nodes.iter().filter_map(|&node| read::read(version, node).ok()));
    complete(version, &mut intact);
    let (lines, mut intact) = (LineIndex::new(version.text()), intact.into_iter().peekable());
    let report = |node| {
        let element = intact.next_if(|element| element.node == node);
        Conflict {
            kind: read::kind(version, node),
            cause: read::cause(version, node),
            line: lines.line(version.span(node).start),
            element: Some(node),
            group: version.attribute(node, "group").map(str::to_owned),
            suggested: element.as_ref().is_some_and(|element| element.suggestion.is_some()),
            is_leftover: false,
            story: element.map(|element| element.story),
        }
    };
    nodes.into_iter().map(report).collect()
}

/// What [`Question::subject`] says about a conflict in this element, or about one of its attributes.
pub fn subject(version: &Version, element: NodeId, attribute: Option<&str>) -> String {
    match attribute {
        Some(name) => name.to_owned(),
        None if version.is_element(element) => {
            format!("{} {}", version.name(element), version.key_text(element))
        }
        None => String::new(),
    }
}

fn complete(version: &Version, elements: &mut [ConflictElement]) {
    let mut groups: Map<String, Vec<&mut ConflictElement>> = Map::default();
    for element in elements {
        match element.group.clone() {
            Some(group) => groups.entry(group).or_default().push(element),
            None => complete_group(version, &mut [element]),
        }
    }
    for places in groups.values_mut() {
        complete_group(version, places);
    }
}

fn complete_group(version: &Version, places: &mut [&mut ConflictElement]) {
    let Some(first) = places.first() else { return };
    if version.namespace(first.node) == FIRST_CONFLICT_NAMESPACE {
        let sources: Vec<Three<String>> = places.iter().map(|place| with_lead(place)).collect();
        let texts = Vec::from_iter(sources.iter().map(|sides| sides.each_ref().map(String::as_str)));
        let (kind, form) = (read::kind(version, first.node), first.target.form());
        let attribute = if let Target::Attribute { name, .. } = &first.target { Some(&**name) } else { None };
        let story = Story::of_places(&texts, kind, form);
        let question = Question {
            kind,
            form,
            subject: subject(version, version.parent(first.node), attribute),
            places: texts.into_iter().map(|sides| Place { sides, with_both_edits: None }).collect(),
        };
        let mut suggestions = suggest::for_question(&question).unwrap_or_default().into_iter();
        for place in places {
            place.story = story.clone();
            place.suggestion = suggestions.next();
        }
    } else if places.iter().any(|place| place.suggestion.is_none()) {
        // A suggestion is for all places or for none, also after somebody has edited the file.
        for place in places {
            place.suggestion = None;
        }
    }
}

/// The sides of an element. Two additions get back the space that parts them from the text before, since that
/// shows them to be more than rivals for the element's whole text.
fn with_lead(element: &ConflictElement) -> Three<String> {
    let texts = element.texts();
    let has_lead = matches!(element.target, Target::Here { lead: Some(_) }) && texts.base.is_empty();
    texts.map(|text| if has_lead && !text.is_empty() { format!(" {text}") } else { text.to_owned() })
}
