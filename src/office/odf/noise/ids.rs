//! The ids that a save makes up, mostly by position: those of shapes, form controls, notes, captions, comments
//! and index marks. `id1` may be another shape in each version, and a connector names its shapes by these ids.
//!
//! For the merge, an element that something points at gets one id in all versions. All other ids are removed.

use super::fields::steady_text;
use crate::hash::{self, Map, Set};
use crate::office::counterparts::{Clues, Search};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// Holds the id during the merge. The engine would take an attribute that is called `id` for a key.
pub const SHARED_ID: &str = "shared-id";
pub const ID_ATTRIBUTES: [&str; 6] =
    ["xml:id", "text:id", "draw:id", "form:id", "office:name", "text:ref-name"];
/// The attributes of ODF 1.3 that hold ids, or events such as `id1.click`, on whatever element they stand.
const POINTERS: [&str; 13] = [
    "draw:start-shape",
    "draw:end-shape",
    "draw:control",
    "draw:caption-id",
    "draw:shape-id",
    "draw:nav-order",
    "form:for",
    "smil:targetElement",
    "smil:begin",
    "smil:end",
    "smil:endsync",
    "presentation:master-element",
    "loext:parent-name",
];
const GEOMETRY: [&str; 9] =
    ["svg:x", "svg:y", "svg:width", "svg:height", "svg:x1", "svg:y1", "svg:x2", "svg:y2", "draw:transform"];

/// The attributes that hold the made-up id of such an element. It is empty for all other elements.
fn id_attributes(element: &Element) -> &'static [&'static str] {
    match &*element.name {
        "text:note"
        | "text:toc-mark-start"
        | "text:alphabetical-index-mark-start"
        | "text:user-index-mark-start" => &["text:id"],
        "text:sequence" => &["text:ref-name"],
        "office:annotation" => &["office:name"],
        // A paragraph has this id on a slide, if it is animated.
        "text:p" if element.get("text:id").or(element.get(SHARED_ID)).is_some() => &["xml:id", "text:id"],
        // The id of a glue point is its number within its shape.
        "draw:glue-point" => &[],
        name if name.starts_with("draw:") || name.starts_with("dr3d:") => &["xml:id", "draw:id"],
        name if name.starts_with("form:") => &["xml:id", "form:id"],
        _ => &[],
    }
}

fn id_of(element: &Element) -> Option<&str> {
    id_attributes(element).iter().find_map(|name| element.get(name))
}

fn is_pointer(element: &str, attribute: &str) -> bool {
    match attribute {
        "text:id" => element.ends_with("-mark-end"),
        "office:name" => element == "office:annotation-end",
        "text:ref-name" => matches!(element, "text:note-ref" | "text:sequence-ref"),
        _ => POINTERS.contains(&attribute),
    }
}

/// The attributes of the element that point at made-up ids, with their values.
pub fn pointers_of(element: &Element) -> impl Iterator<Item = (&str, &str)> {
    element.attributes().filter(|(name, _)| is_pointer(&element.name, name))
}

/// What separates the ids in a pointer. An id that holds one of these is recognised only as the whole value.
const SEPARATORS: [char; 4] = [' ', ';', ',', '.'];

fn with_new_ids(pointer: &str, new_ids: &Map<String, String>) -> String {
    if let Some(new) = new_ids.get(pointer) {
        return new.clone();
    }
    let renamed = |piece: &str| {
        let id = piece.trim_end_matches(SEPARATORS);
        format!("{}{}", new_ids.get(id).map_or(id, String::as_str), &piece[id.len()..])
    };
    pointer.split_inclusive(SEPARATORS).map(renamed).collect()
}

/// `setting` is a hash of the text of the paragraph or slide around the element.
fn clues(element: &Element, setting: u64) -> Clues {
    let text = Some(steady_text(element)).filter(|text| !text.is_empty());
    let name = ["draw:name", "form:name", "text:name"].into_iter().find_map(|name| element.get(name));
    let geometry: Vec<_> = GEOMETRY.iter().filter_map(|name| element.get(name)).collect();
    let signature = ["dc:creator", "dc:date"].map(|name| element.child(name).map(Element::text));
    let kind = hash::of((&element.name, signature));
    let has_geometry = !geometry.is_empty();
    vec![
        Some(hash::of((kind, setting, name, &text, &geometry))),
        (has_geometry || text.is_some()).then(|| hash::of((kind, name, &text, &geometry))),
        text.as_ref().map(|text| hash::of((kind, setting, text))),
        text.as_ref().map(|text| hash::of((kind, text))),
        name.map(|name| hash::of((kind, name))),
        has_geometry.then(|| hash::of((kind, &geometry))),
        Some(hash::of((kind, setting))),
    ]
}

/// The ids that something in the tree points at.
fn targets(tree: &Element) -> Set<&str> {
    let pointers = tree.all().flat_map(pointers_of);
    pointers.flat_map(|(_, value)| value.split(SEPARATORS).chain([value])).collect()
}

pub fn lower(trees: &mut Three<Element>) {
    let search = Search {
        is_wanted: |element| !id_attributes(element).is_empty(),
        is_setting: |element| element.name == "draw:page" || element.is_paragraph(),
        hash_of_setting: |setting| hash::of(steady_text(setting)),
        clues,
    };
    let elements = search.in_versions(trees);
    let mut shared_ids: Map<usize, String> = Map::default();
    let mut taken: Set<String> = Set::default();
    // The base comes first, so that its ids stay.
    let new_ids = Three::from_fn(|role| {
        let targets = targets(&trees[role]);
        let mut new_ids: Map<String, String> = Map::default();
        for (number, element) in elements.each(role, &trees[role]) {
            if let Some(id) = id_of(element).filter(|id| targets.contains(id)) {
                let shared = shared_ids.entry(number).or_insert_with(|| free_id(id, &mut taken));
                new_ids.entry(id.to_owned()).or_insert_with(|| shared.clone());
            }
        }
        new_ids
    });
    for role in Role::ALL {
        elements.edit(role, &mut trees[role], |number, element| {
            let own = id_attributes(element);
            element.remove_attributes(|name, _| own.contains(&name));
            if let Some(id) = shared_ids.get(&number) {
                element.set(SHARED_ID, id);
            }
        });
        if new_ids[role].iter().any(|(old, new)| old != new) {
            trees[role].walk(&mut |element| {
                let tag = element.name.clone();
                element.change_values(|name, value| {
                    is_pointer(&tag, name).then(|| with_new_ids(value, &new_ids[role]))
                });
            });
        }
    }
}

fn free_id(wanted: &str, taken: &mut Set<String>) -> String {
    let numbered = (2..).map(|number| format!("{wanted}_{number}"));
    let id =
        std::iter::once(wanted.to_owned()).chain(numbered).find(|id| !taken.contains(id)).unwrap_or_default();
    taken.insert(id.clone());
    id
}

pub fn raise(tree: &mut Element) {
    tree.walk(&mut |element| {
        if let Some(id) = element.get(SHARED_ID).map(str::to_owned) {
            for name in id_attributes(element) {
                element.set(name, &id);
            }
            element.remove(SHARED_ID);
        }
    });
}
