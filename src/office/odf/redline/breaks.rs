//! Tracks whole paragraphs. Such a change must take in one break between paragraphs, or an empty one would be left.
//!
//! ```text
//! [New¶]Kept      where a paragraph follows
//! Kept[¶New]      at the end of a text, and before a table
//! ```

use super::writer::Writer;
use crate::office::odf::grid::TABLE;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::noise::is_index;
use crate::office::tracking::{Fate, Untracked};
use crate::office::tree::Element;

pub const SECTION: &str = "text:section";
/// The attribute that holds the fate of a paragraph until it is tracked.
const FATE: &str = "fate";
const FATES: [(Fate, &str); 2] = [(Fate::Deleted, "deleted"), (Fate::Inserted, "inserted")];

pub fn with_fate(paragraph: Element, fate: Fate) -> Element {
    match FATES.iter().find(|(known, _)| *known == fate) {
        Some((_, name)) => paragraph.with(FATE, name),
        None => paragraph,
    }
}

/// Whether a tracked change may run into and out of the element.
pub fn continues_text(element: &Element) -> bool {
    matches!(&*element.name, "text:list" | "text:list-item" | "text:list-header")
}

struct Paragraph<'a> {
    element: &'a mut Element,
    fate: Fate,
}

/// `None` stands for a table, an index, or an edge of a section.
fn collect<'a>(parent: &'a mut Element, found: &mut Vec<Option<Paragraph<'a>>>) {
    for element in parent.elements_mut() {
        if element.is_paragraph() {
            let name = element.remove(FATE);
            let fate = FATES
                .iter()
                .find(|(_, own)| name.as_deref() == Some(own))
                .map_or(Fate::Kept, |(fate, _)| *fate);
            found.push(Some(Paragraph { element, fate }));
        } else if continues_text(element) {
            collect(element, found);
        } else if element.name == SECTION {
            found.push(None);
            collect(element, found);
            found.push(None);
        } else if element.name == TABLE || is_index(element) {
            found.push(None);
        }
    }
}

pub fn track(writer: &mut Writer, text: &mut Element) {
    if !track_all(writer, text) {
        writer.untracked.push(Untracked::Layout);
    }
}

/// For a cell that goes with its row, so that it may keep an empty paragraph.
pub fn track_cell(writer: &mut Writer, cell: &mut Element) {
    track_all(writer, cell);
}

/// Returns false if an empty paragraph is left when the changes are accepted or rejected.
fn track_all(writer: &mut Writer, text: &mut Element) -> bool {
    let mut found = Vec::new();
    collect(text, &mut found);
    let mut is_exact = true;
    for stretch in found.split_mut(Option::is_none) {
        let mut paragraphs: Vec<Paragraph> = stretch.iter_mut().filter_map(Option::take).collect();
        is_exact &= paragraphs.is_empty() || paragraphs.iter().any(|paragraph| paragraph.fate == Fate::Kept);
        track_stretch(writer, &mut paragraphs);
    }
    is_exact
}

fn track_stretch(writer: &mut Writer, paragraphs: &mut [Paragraph]) {
    let last_kept = paragraphs.iter().rposition(|paragraph| paragraph.fate == Fate::Kept);
    let groups: Vec<(Fate, usize)> =
        paragraphs.chunk_by(|a, b| a.fate == b.fate).map(|group| (group[0].fate, group.len())).collect();
    let mut first = 0;
    // The end of a change, which waits so that it comes before the start of the next.
    let mut end_of_previous = None;
    for (fate, count) in groups {
        let (next, points) = (first + count, writer.tracker.range(fate));
        let is_trailing = last_kept.is_some_and(|kept| kept < first);
        let mut at_start = Vec::from_iter(end_of_previous.take());
        if let Some(points) = points {
            if is_trailing {
                paragraphs[first - 1].element.children.push(points.start);
            } else {
                at_start.push(points.start);
            }
            if is_trailing || next == paragraphs.len() {
                paragraphs[next - 1].element.children.push(points.end);
            } else {
                end_of_previous = Some(points.end);
            }
        }
        paragraphs[first].element.children.splice(..0, at_start);
        first = next;
    }
}
