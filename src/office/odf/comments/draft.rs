//! How the stages of a merge leave their comments.

use super::annotation::{self, ANNOTATION};
use super::luggage;
use crate::office::comment::Comment;
use crate::office::tree::Element;

/// The draft of a comment. Its subject is the element that it is put into.
pub fn annotation(comment: &Comment) -> Element {
    annotation::draft(comment).with_children(luggage::needs_of(comment))
}

/// Leaves the comment in the element that it is about, whatever that is and in whichever part.
pub fn put_in(element: &mut Element, comment: &Comment) {
    // A person's comment on a cell is looked up as the first one.
    let position = usize::from(element.children.first().is_some_and(|node| node.is(ANNOTATION)));
    element.children.insert(position, annotation(comment).into());
}
