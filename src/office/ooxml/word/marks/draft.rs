//! A comment that a stage of the merge leaves in a paragraph, until all conflicts are marked.

use crate::office::comment::Comment;
use crate::office::ooxml::word::markup::{FALLBACK, own_text};
use crate::office::tree::Element;

const DRAFT: &str = "merge-draft";

/// It may stand anywhere among the runs of the paragraph.
pub fn draft(comment: &Comment) -> Element {
    Element::new(DRAFT).with_children(comment.lines().iter().map(|line| Element::new("line").with_text(line)))
}

pub fn is_draft(element: &Element) -> bool {
    element.name == DRAFT
}

/// The copy of a text box that is kept for older programs must not give a second comment.
pub fn remove_copies(story: &mut Element) {
    story.walk(&mut |copy| {
        if copy.name == FALLBACK {
            copy.walk(&mut |parent| parent.children.retain(|node| !node.is(DRAFT)));
        }
    });
}

pub fn read(draft: &Element) -> Option<Comment> {
    Comment::from_lines(&draft.elements().map(|line| own_text(line).into_owned()).collect::<Vec<_>>())
}
