//! The ids and names that a save makes up. Before a merge they are removed, or replaced by ids that depend
//! only on the content, so that they are the same in all versions. After the merge the removed ones are
//! given out again.

use super::markup::OdfElement;
use super::track::{CHANGE_ID, START_POINT};
use crate::hash::{self, Map, Set};
use crate::office::tree::{Element, Node};
use crate::sides::Three;

/// The attributes that hold the id of a list, note, comment or tracked change, or that point at one.
pub const ID_ATTRIBUTES: [&str; 6] =
    ["xml:id", "text:id", "office:name", "text:continue-list", CHANGE_ID, "text:ref-name"];
/// How the ids start that [`stabilise`] gives.
const STABLE_PREFIX: &str = "id";

/// Whether a slide's name is only its number, such as `page3`.
fn is_positional(name: &str) -> bool {
    name.strip_prefix("page").is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The ids that something points at.
fn targets(tree: &Element) -> Set<String> {
    let pointers = tree.all().flat_map(|element| {
        let note = element.get("text:ref-name").filter(|_| element.name == "text:note-ref");
        [element.get("text:continue-list"), element.get(CHANGE_ID), note]
    });
    pointers.flatten().map(str::to_owned).collect()
}

/// The first word of each tracked insertion, by its id. Author and time alone do not tell two of them apart.
fn first_inserted_words(tree: &Element) -> Map<String, String> {
    let mut words = Map::default();
    for pair in tree.all().flat_map(|element| element.children.windows(2)) {
        if let [Node::Element(start), next] = pair
            && start.name == START_POINT
        {
            let text = Element::new("text:p").with_children([next.clone()]).text();
            let word = text.split(' ').next().unwrap_or_default();
            words.insert(start.get(CHANGE_ID).unwrap_or_default().to_owned(), word.to_owned());
        }
    }
    words
}

/// For an element whose id a save makes up: the attribute with that id, and a hash of what the element says.
fn id_attribute_and_hash(
    element: &Element,
    first_words: &Map<String, String>,
) -> Option<(&'static str, u64)> {
    Some(match &*element.name {
        "text:list" => {
            ("xml:id", hash::of(element.all().find(|inner| inner.is_paragraph()).map(Element::text)))
        }
        "text:note" => ("text:id", hash::of(element.child("text:note-body").map(Element::text))),
        "office:annotation" => {
            let signature = ["dc:creator", "dc:date"].map(|name| element.find(name).map(Element::text));
            ("office:name", hash::of((signature, element.child("text:p").map(Element::text))))
        }
        "text:changed-region" => {
            let kind = element.elements().next().map(|change| &change.name);
            let inserted = element.get("text:id").and_then(|id| first_words.get(id));
            ("text:id", hash::of((element.text(), kind, inserted)))
        }
        _ => return None,
    })
}

/// Removes soft page breaks and the numbers of notes and slides, and replaces the ids that must stay.
pub fn stabilise(tree: &mut Element) {
    let (targets, first_words) = (targets(tree), first_inserted_words(tree));
    let links_to_slide = |element: &Element| {
        element.get("xlink:href").and_then(|link| link.strip_prefix('#')).is_some_and(is_positional)
    };
    let slide_names_are_used = tree.all().any(links_to_slide);
    let mut stable_ids: Map<String, String> = Map::default();
    // Counts the elements that say the same, so that each gets an id of its own.
    let mut seen: Map<u64, usize> = Map::default();
    tree.walk(&mut |element| {
        element.children.retain(|node| !node.is("text:soft-page-break"));
        if element.name == "text:note-citation" && element.get("text:label").is_none() {
            *element = Element::new("text:note-citation");
        }
        if element.name == "draw:page" && !slide_names_are_used {
            element.remove_attributes(|name, value| name == "draw:name" && is_positional(value));
        }
        let Some((attribute, hash)) = id_attribute_and_hash(element, &first_words) else { return };
        let Some(id) = element.get(attribute).or(element.get("xml:id")).map(str::to_owned) else { return };
        match &*element.name {
            "text:note" if !targets.contains(&id) => _ = element.remove(attribute),
            // `rules.toml` makes the id of a list volatile.
            "text:list" if !targets.contains(&id) => {}
            _ => {
                let twins_before = seen.entry(hash).or_default();
                stable_ids.insert(id, format!("{STABLE_PREFIX}{:08x}n{twins_before}", hash as u32));
                *twins_before += 1;
            }
        }
    });
    tree.walk(&mut |element| {
        element.change_values(|name, value| {
            stable_ids.get(value).filter(|_| ID_ATTRIBUTES.contains(&name)).cloned()
        });
    });
}

/// The attribute that names a table, section or picture, for which the office suite suggests a name.
fn name_attribute(element: &Element, in_spreadsheet: bool) -> Option<&'static str> {
    match &*element.name {
        "table:table" if !in_spreadsheet => Some("table:name"),
        "text:section" => Some("text:name"),
        "draw:page" => None,
        name => (name.starts_with("draw:") && element.get("svg:width").is_some()).then_some("draw:name"),
    }
}

/// Both sides call their new picture `Image1`. Theirs becomes `Image1_2`, so that the engine keeps both.
pub fn separate_new_names(trees: &mut Three<Element>) {
    let in_spreadsheet = trees.ours.is_spreadsheet();
    let meanings: Three<Map<String, u64>> = trees.each_ref().map(|tree| {
        let entry = |element: &Element| {
            Some((element.get(name_attribute(element, in_spreadsheet)?)?.to_owned(), element.meaning()))
        };
        tree.all().filter_map(entry).collect()
    });
    trees.theirs.walk(&mut |element| {
        let Some(attribute) = name_attribute(element, in_spreadsheet) else { return };
        let Some(name) = element.get(attribute).filter(|name| !meanings.base.contains_key(*name)) else {
            return;
        };
        if meanings.ours.get(name).is_some_and(|&ours| ours != element.meaning()) {
            let is_free = |new: &String| meanings.iter().all(|names| !names.contains_key(new));
            let new = (2..).map(|number| format!("{name}_{number}")).find(is_free).unwrap_or_default();
            element.set(attribute, &new);
        }
    });
}

/// Gives slides and notes the numbers that [`stabilise`] removed.
pub fn renumber(tree: &mut Element) {
    let (mut slides, mut notes) = (0, 0);
    // Footnotes and endnotes are counted apart.
    let mut notes_by_class: Map<String, usize> = Map::default();
    tree.walk(&mut |element| match &*element.name {
        "draw:page" => {
            slides += 1;
            if element.get("draw:name").is_none() {
                element.set_first("draw:name", &format!("page{slides}"));
            }
        }
        "text:note" => {
            if element.get("text:id").is_none() {
                element.set_first("text:id", &format!("ftn{notes}"));
            }
            notes += 1;
            let number = notes_by_class
                .entry(element.get("text:note-class").unwrap_or_default().to_owned())
                .or_default();
            *number += 1;
            for citation in element.elements_mut().filter(|child| child.name == "text:note-citation") {
                if citation.children.is_empty() {
                    citation.children.push(Node::Text(number.to_string().into()));
                }
            }
        }
        _ => {}
    });
}

/// False if something points at a stable id that is gone, or if two tracked changes share an id.
pub fn are_sound(tree: &Element) -> bool {
    let ids: Set<&str> =
        tree.all().flat_map(|element| [element.get("xml:id"), element.get("text:id")]).flatten().collect();
    let mut seen = Set::default();
    let mut points = tree.all().filter_map(|element| Some((&element.name, element.get(CHANGE_ID)?)));
    points.all(|point| seen.insert(point))
        && targets(tree).iter().all(|id| !id.starts_with(STABLE_PREFIX) || ids.contains(id.as_str()))
}
