//! Markers: the ends of bookmarks, comments and other ranges, and the references to comments. They take no
//! room in the text, and each may occur only once in a document.

use super::revisions::tracks_content;
use crate::office::ooxml::word::markup::{FALLBACK, ID, RUN, shown};
use crate::office::tree::{Element, Node};

pub const COMMENT_REFERENCE: &str = "w:commentReference";

pub fn is_marker(element: &Element) -> bool {
    range_of(element).is_some() || element.name == COMMENT_REFERENCE
}

/// For an end of a range, the name that both ends share, such as `w:bookmark`.
pub fn range_of(element: &Element) -> Option<&str> {
    let name = element.name.strip_suffix("Start").or(element.name.strip_suffix("End"))?;
    (name.ends_with("Range") || matches!(name, "w:bookmark" | "w:perm")).then_some(name)
}

pub fn starts_range(marker: &Element) -> bool {
    marker.name.ends_with("Start")
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MarkerId<'a> {
    name: &'a str,
    id: Option<&'a str>,
}

impl<'a> MarkerId<'a> {
    pub fn of(marker: &'a Element) -> MarkerId<'a> {
        MarkerId { name: &marker.name, id: marker.get(ID) }
    }
}

pub fn ids_in<'a>(elements: impl IntoIterator<Item = &'a Element>) -> impl Iterator<Item = MarkerId<'a>> {
    elements.into_iter().flat_map(shown).filter(|inner| is_marker(inner)).map(MarkerId::of)
}

/// Whether the element is a marker, or holds nothing else.
pub fn is_only_markers(element: &Element) -> bool {
    is_marker(element)
        || ((element.name == RUN || tracks_content(element))
            && element.elements().all(|child| child.name == "w:rPr" || is_only_markers(child)))
}

/// Removes each unwanted element below this one, in document order, and the runs that this leaves empty.
pub fn remove(parent: &mut Element, is_unwanted: &mut dyn FnMut(&Element) -> bool) {
    parent.children.retain_mut(|node| {
        let Some(child) = node.element_mut().filter(|child| child.name != FALLBACK) else { return true };
        if is_unwanted(child) {
            return false;
        }
        let count = child.children.len();
        remove(child, is_unwanted);
        let is_emptied = child.children.len() < count && child.elements().all(|rest| rest.name == "w:rPr");
        !(is_emptied && (child.name == RUN || tracks_content(child)))
    });
}

/// Where the content of a paragraph starts among its children.
pub fn content_start(paragraph: &Element) -> usize {
    paragraph.children.iter().position(|node| node.is("w:pPr")).map_or(0, |index| index + 1)
}

/// The markers of content that is replaced, as they can stand around what replaces it.
#[derive(Default)]
pub struct Salvaged {
    pub before: Vec<Node>,
    pub after: Vec<Node>,
}

impl Salvaged {
    pub fn from(replaced: &Element) -> Salvaged {
        let mut salvaged = Salvaged::default();
        for marker in shown(replaced).filter(|inner| is_marker(inner)).cloned() {
            if starts_range(&marker) {
                salvaged.before.push(marker.into());
            } else if marker.name == COMMENT_REFERENCE {
                salvaged.after.push(Element::new(RUN).with_children([marker]).into());
            } else {
                salvaged.after.push(marker.into());
            }
        }
        salvaged
    }

    pub fn put_into(self, paragraph: &mut Element) {
        let start = content_start(paragraph);
        paragraph.children.splice(start..start, self.before);
        paragraph.children.extend(self.after);
    }
}
