//! The comments that mark conflicts: how they are written, where they stand, and how they are read again.
//!
//! Each stage of a merge leaves its comments as *drafts*, inside the element that they are about, which is
//! their *subject*. The last stage, in `place.rs`, moves each draft to a *holder*: a paragraph, a cell or a
//! slide. It puts the conflict into words, and records the route from the holder back to the subject.

mod anchor;
mod annotation;
pub mod cells;
mod luggage;
mod names;
pub mod parts;
mod place;
pub mod route;
mod settings;
mod wording;

pub use anchor::{SLIDE, is_writer_frame};
pub use annotation::{ANNOTATION, join_on_cell, read, read_all, signature, without, without_persons_text};
pub use luggage::{VALIDATION, VALIDATIONS, fragment, linked_part, mentions_cells, settle_drafts};
pub use place::{holder_of, place_in_flat, place_in_package};
pub use wording::words;

use super::markup::OdfElement;
use crate::office::comment::Comment;
use crate::office::report::Report;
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

/// Puts the comments into the first paragraph, on the first slide, or on the first cell.
pub fn put_at_start(tree: &mut Element, comments: &[Comment]) {
    if let Some(body) = tree.body_mut() {
        body.children.splice(..0, comments.iter().map(|comment| annotation(comment).into()));
    }
    place_in_flat(tree, &mut Report::default());
}
