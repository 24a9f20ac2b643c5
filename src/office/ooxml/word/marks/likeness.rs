//! Whether two rows of elements say the same, in a document whose notes are in parts of their own.

use super::markers;
use crate::hash;
use crate::office::ooxml::word::markup::{ID, shown};
use crate::office::ooxml::word::meaning::{meaning, says_nothing};
use crate::office::ooxml::word::noise::HEADING_MARKS;
use crate::office::tree::Element;

/// Which notes the element refers to.
pub fn notes_in(element: &Element) -> Vec<&str> {
    let is_reference =
        |inner: &&Element| matches!(&*inner.name, "w:footnoteReference" | "w:endnoteReference");
    shown(element).filter(is_reference).filter_map(|reference| reference.get(ID)).collect()
}

pub fn meaning_of_all<'a>(elements: impl IntoIterator<Item = &'a Element>) -> u64 {
    let telling = elements.into_iter().filter(|element| !says_nothing(element));
    telling.fold(0, |state, element| hash::of((state, meaning(element), notes_in(element))))
}

/// Whether the two hold the same, apart from their markers, which tracked changes cannot move.
pub fn hold_the_same(mut first: Element, mut second: Element) -> bool {
    for holder in [&mut first, &mut second] {
        markers::remove(holder, &mut markers::is_marker);
        holder.walk(&mut |paragraph| _ = paragraph.remove(HEADING_MARKS));
    }
    meaning_of_all(first.elements()) == meaning_of_all(second.elements())
}
