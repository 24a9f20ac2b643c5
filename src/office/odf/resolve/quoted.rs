//! Version 1 of the marks has no switch. Their cell, or their line of a slide, is put back from its quote.

use crate::office::comment::Comment;
use crate::office::odf::cell;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::xml::text::collapsed;

/// Returns false if the comment does not tell enough.
pub fn put_theirs(holder: &mut Element, comment: &Comment) -> bool {
    cell::fill_with_theirs(holder, comment) || replace_line_of_slide(holder, comment)
}

/// Gives their words to the paragraph that reads as ours. Returns false unless there is exactly one.
fn replace_line_of_slide(slide: &mut Element, comment: &Comment) -> bool {
    let (Some(ours), Some(theirs)) = (&comment.sides.ours, &comment.sides.theirs) else { return false };
    let reads_as_ours = |element: &Element| element.is_paragraph() && collapsed(&element.text()) == *ours;
    if slide.name != "draw:page" || slide.all().filter(|element| reads_as_ours(element)).count() != 1 {
        return false;
    }
    let Some(mut holder) = slide.find_mut(&reads_as_ours) else { return false };
    // A line that is all in one span keeps that format.
    while matches!(&holder.children[..], [only] if only.is("text:span")) {
        let Some(span) = holder.children[0].element_mut() else { return false };
        holder = span;
    }
    *holder = holder.shell().with_text(theirs);
    true
}
