//! Finds what tells an element from its siblings, where its path gives only a position.
//!
//! ```text
//! <row><city>Oslo</city><people>7</people></row>
//! <row><city>Rome</city><people>3</people></row>     a change in /row[2]/people has the landmark <city>Rome</city>
//! ```

use super::gatherer::Gatherer;
use crate::delta::Delta;
use crate::rules::Version;
use crate::view::model::{Change, Shape};
use crate::xml::{NodeId, Span};

/// What names an element comes early in it, so only this many attributes and this many children are tried.
const REACH: usize = 4;
/// A longer attribute or child, in bytes, is content and no name.
const MAX_LEN: usize = 80;

impl Gatherer<'_> {
    /// The landmark of the nearest element around the change that has only a position, and has a landmark.
    /// A landmark is the same in both versions, and the siblings next to the element lack it.
    pub fn landmark(&mut self, change: &Change) -> Option<Span> {
        if matches!(change.shape, Shape::Transfer | Shape::Lines) {
            return None;
        }
        let Delta { old, new, matching, .. } = self.delta;
        let start = Span::at(change.start().new.start);
        let last = new.last_node_before(start.start);
        let is_in_tag = new.is_element(last) && new.open(last).encloses(start);
        let element = if is_in_tag { last } else { new.container(start) };
        new.lineage(element).find_map(|id| {
            let has = |version: &Version, element: Option<NodeId>, text: &str| {
                element.is_some_and(|element| candidates(version, element).any(|own| own == text))
            };
            let is_landmark = |text: &&str| {
                has(old, matching.old_of(id), text)
                    && !has(new, new.previous_element(id), text)
                    && !has(new, new.next_element(id), text)
            };
            *self.landmarks.entry(id).or_insert_with(|| {
                if !self.new_paths.is_numbered(id) {
                    return None;
                }
                candidates(new, id).find(is_landmark).and_then(|text| new.span_of(text))
            })
        })
    }
}

/// The attributes, and the children that hold a plain value. The children of a paragraph are part of its text.
fn candidates(version: &Version, id: NodeId) -> impl Iterator<Item = &str> {
    let attributes =
        version.attributes(id).take(REACH).map(|attribute| attribute.span.trimmed(version.text()));
    let is_field = move |&child: &NodeId| {
        !version.has_text(id) && version.has_text(child) && !version.has_children(child)
    };
    let fields = version.child_elements(id).take(REACH).filter(is_field).map(|child| version.span(child));
    attributes
        .chain(fields)
        .map(|span| version.slice(span))
        .filter(|text| text.len() <= MAX_LEN && !text.contains('\n'))
}
