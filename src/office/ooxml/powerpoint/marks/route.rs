//! Tells how the element that a conflict is about is found again.
//!
//! The document may have been edited and saved in between, and a save may number shapes and slides anew. So these
//! are known by their names, their words and their places.

use std::collections::BTreeMap;
use std::slice;

use indexmap::IndexSet;

use crate::office::comment::{Change, Landmarks, Route, Start, Step, key_from};
use crate::office::error::OfficeError;
use crate::office::ooxml::drawing::markup::words_of;
use crate::office::ooxml::drawing::shapes::shape::{
    frame_of, is_shape, label_of, placeholder_of, position_in,
};
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::powerpoint::deck;
use crate::office::tree::Element;

pub const LANDMARKS: Landmarks = Landmarks { is_wrapper: |_| false, key, said };

/// The attributes that tell an element from its siblings, unless it is a shape.
const KEYS: [&str; 5] = ["id", "name", "uri", "authorId", "idx"];
/// A shape's place counts to the nearest centimetre, since a save may round it.
const PLACE_STEP: f64 = 360_000.0;

/// LibreOffice names placeholders by their position.
fn key(element: &Element) -> BTreeMap<String, String> {
    if !is_shape(element) {
        return key_from(element, &KEYS);
    }
    label_of(element)
        .filter(|_| placeholder_of(element).is_none())
        .map(|label| key_from(label, &["name"]))
        .unwrap_or_default()
}

fn said(element: &Element) -> String {
    let frame = frame_of(element).filter(|_| is_shape(element) && placeholder_of(element).is_none());
    let place = frame.and_then(|frame| position_in(frame, "off")).into_iter().flatten();
    let place = place.map(|length| format!(" {}", (length as f64 / PLACE_STEP).round() as i64));
    words_of(element) + &String::from_iter(place)
}

/// The way from the root of a part. [`super::place`] says which part that is.
pub fn to(root: &Element, path: &[usize], changes: &[Change]) -> Route {
    Route { start: Start::Part(String::new()), steps: LANDMARKS.steps(root, path, changes) }
}

/// Stands for the entries of a running order, and has the words of each slide in its place.
pub fn stand_in_for(document: &Parts, entries: &[Element]) -> Result<Element, OfficeError> {
    let stand_in = |entry: &Element| match deck::part_of(document, document.main(), entry) {
        Some(slide) => {
            let words = Element::new("text").with_text(&words_of(&document.tree(slide)?));
            Ok(Element::new("slide").with_children([words]))
        }
        None => Ok(Element::new(&entry.name).with("id", entry.get("id").unwrap_or_default())),
    };
    Ok(Element::default()
        .with_children(entries.iter().map(stand_in).collect::<Result<Vec<_>, OfficeError>>()?))
}

/// The change that puts the parent's children with these indexes into this order.
pub fn ordering(parent: &Element, indexes: impl Iterator<Item = usize>) -> Change {
    Change::Order(indexes.flat_map(|index| LANDMARKS.steps(parent, &[index], &[])).collect())
}

/// The index of the child to which the step leads.
pub fn child_at(parent: &Element, step: &Step) -> Option<usize> {
    LANDMARKS.follow(parent, slice::from_ref(step), &[])?.pop()
}

/// Makes a [`Change::Order`] to the items, which stand for the parent's children. Those that no step leads to stay
/// where they are.
pub fn reordered<T: Clone>(items: &[T], parent: &Element, steps: &[Step]) -> Vec<T> {
    let wanted: IndexSet<usize> = steps.iter().filter_map(|step| child_at(parent, step)).collect();
    let mut next = wanted.iter().copied();
    let source = |index: usize| if wanted.contains(&index) { next.next() } else { Some(index) };
    (0..items.len()).filter_map(source).filter_map(|index| items.get(index).cloned()).collect()
}
