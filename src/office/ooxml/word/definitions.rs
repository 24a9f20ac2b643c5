//! Merges the parts that are lists of definitions: styles, numbering, settings, fonts and the like.

use std::collections::BTreeMap;

use super::document::{Document, Kind};
use super::markup::{VALUE, value_of};
use super::meaning::meaning;
use super::properties::{self, children_by_key, key_attribute, merge_sets, sort_children, swapped};
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment, Route, Start, Step};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

/// The merged root of a part, and a comment for each entry that is contested.
pub fn merge(part: &str, roots: Three<&Element>, favor: Option<Role>) -> (Element, Vec<Comment>) {
    if let Some(side) = roots.map(meaning).winner_by(|a, b| a == b) {
        return (roots[side].clone(), Vec::new());
    }
    let for_ours = merge_sets(roots);
    if !for_ours.is_contested || favor.is_some_and(|role| role != Role::Theirs) {
        return (for_ours.value, Vec::new());
    }
    let for_theirs = merge_sets(swapped(roots)).value;
    if favor.is_some() {
        return (for_theirs, Vec::new());
    }
    let mut merged = for_ours.value.clone();
    let mut comments = Vec::new();
    let versions = roots.map(children_by_key);
    let (ours, theirs) = (children_by_key(&for_ours.value), children_by_key(&for_theirs));
    for key in ours.keys().chain(theirs.keys().filter(|key| !ours.contains_key(*key))) {
        if !properties::merge(versions.each_ref().map(|entries| entries.get(key).copied())).is_contested {
            continue;
        }
        // An entry that one side removed and the other changed is kept, since the text may use it.
        let (shown, entry, other) = match (ours.get(key), theirs.get(key)) {
            (Some(&ours), theirs) => (Side::Ours, ours, theirs.copied()),
            (None, Some(&theirs)) => (Side::Theirs, theirs, None),
            (None, None) => continue,
        };
        if shown == Side::Theirs {
            merged.children.push(entry.clone().into());
        }
        let mut comment = about(entry, other, shown);
        comment.switch.route = Some(Route {
            start: Start::Part(part.to_owned()),
            steps: vec![step_to(&merged), step_to(entry)],
        });
        comments.push(comment);
    }
    sort_children(&mut merged);
    (merged, comments)
}

fn step_to(element: &Element) -> Step {
    let key =
        key_attribute(&element.name).and_then(|name| Some((name.to_owned(), element.get(name)?.to_owned())));
    Step { name: element.name.to_string(), key: BTreeMap::from_iter(key), at: [0, 1], says: None }
}

fn about(entry: &Element, other: Option<&Element>, shown: Side) -> Comment {
    let thing = match &*entry.name {
        "w:style" => format!("the style {}", unescaped(value_of(entry, "w:name").unwrap_or_default())),
        "w:docDefaults" => "the default format of the text".to_owned(),
        "w:abstractNum" | "w:num" | "w:numPicBullet" => "the format of a list".to_owned(),
        name => format!("the setting {}", local_name(name)),
    };
    let cause = match other {
        Some(_) => format!("both sides changed {thing}"),
        None => format!("one side removed {thing}, and the other changed it"),
    };
    let mut comment = Comment { shown: Some(shown), ..Comment::new(&cause) };
    if let Some(other) = other {
        comment.sides[shown] = Some(own_properties(entry, other));
        comment.sides[shown.other()] = Some(own_properties(other, entry));
    }
    comment
        .switched_by([Change::Replace { xml: other.map(Element::source).unwrap_or_default(), following: 0 }])
}

/// Such as `sz 28, color FF0000`: the properties that the entry has and `other` lacks.
pub fn own_properties(entry: &Element, other: &Element) -> String {
    let shared: Set<u64> = other.all().map(meaning).collect();
    let own =
        entry.all().filter(|property| property.children.is_empty() && !shared.contains(&meaning(property)));
    let in_words = |property: &Element| {
        let values = property.attributes().map(|(name, value)| match name {
            VALUE => format!(" {}", unescaped(value)),
            _ => format!(" {}={}", local_name(name), unescaped(value)),
        });
        format!("{}{}", local_name(&property.name), String::from_iter(values))
    };
    Vec::from_iter(own.filter(|property| property.name != "w:rsid").map(in_words)).join(", ")
}

/// A style or a list, by the name of the element that defines it and by its id.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Definition {
    name: &'static str,
    id: String,
}

/// The name of the element that defines what an element of this name refers to.
pub fn definer_for(reference: &str) -> Option<&'static str> {
    match reference {
        "w:pStyle"
        | "w:rStyle"
        | "w:tblStyle"
        | "w:basedOn"
        | "w:next"
        | "w:link"
        | "w:styleLink"
        | "w:numStyleLink"
        | "w:clickAndTypeStyle"
        | "w:defaultTableStyle" => Some("w:style"),
        "w:numId" => Some("w:num"),
        "w:abstractNumId" => Some("w:abstractNum"),
        "w:lvlPicBulletId" => Some("w:numPicBullet"),
        _ => None,
    }
}

fn references(element: &Element) -> impl Iterator<Item = Definition> {
    element.all().filter_map(|user| {
        Some(Definition { name: definer_for(&user.name)?, id: user.get(VALUE)?.to_owned() })
    })
}

fn definitions(document: &Document) -> impl Iterator<Item = (Definition, &Element)> {
    let entries = [Kind::Styles, Kind::Numbering].into_iter().flat_map(|kind| document.entries(kind));
    entries.filter_map(|entry| {
        let name = ["w:style", "w:num", "w:abstractNum", "w:numPicBullet"]
            .into_iter()
            .find(|name| entry.name == *name)?;
        Some((Definition { name, id: entry.get(key_attribute(name)?)?.to_owned() }, entry))
    })
}

/// Brings back each style and list that one side removed while the other began to use it.
pub fn restore_used(merged: &mut Document, inputs: &Three<Document>) {
    let mut defined: Set<Definition> = definitions(merged).map(|(definition, _)| definition).collect();
    let sources: Map<Definition, &Element> =
        definitions(&inputs.theirs).chain(definitions(&inputs.ours)).collect();
    let mut missing: Vec<Definition> =
        merged.roots().flat_map(references).filter(|used| !defined.contains(used)).collect();
    let mut restored = Vec::new();
    while let Some(used) = missing.pop() {
        if let Some(&entry) = sources.get(&used)
            && defined.insert(used)
        {
            missing.extend(references(entry));
            restored.push(entry);
        }
    }
    for kind in [Kind::Styles, Kind::Numbering] {
        let own = restored.iter().filter(|entry| (entry.name == "w:style") == (kind == Kind::Styles));
        let own = Vec::from_iter(own.map(|&entry| entry.clone().into()));
        if let Some(root) = merged.root_mut(kind).filter(|_| !own.is_empty()) {
            root.children.extend(own);
            sort_children(root);
        }
    }
}
