//! A comment that a stage of the merge leaves in a paragraph, until all conflicts are marked.

use crate::office::comment::Comment;
use crate::office::ooxml::word::markup::own_text;
use crate::office::tree::Element;

const DRAFT: &str = "merge-draft";

/// It may stand anywhere among the runs of the paragraph.
pub fn draft(comment: &Comment) -> Element {
    Element::new(DRAFT).with_children(comment.lines().iter().map(|line| Element::new("line").with_text(line)))
}

pub fn is_draft(element: &Element) -> bool {
    element.name == DRAFT
}

pub fn read(draft: &Element) -> Option<Comment> {
    Comment::from_lines(&draft.elements().map(|line| own_text(line).into_owned()).collect::<Vec<_>>())
}
