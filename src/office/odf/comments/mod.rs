//! The comments that mark conflicts: how they are written, where they stand, and how they are read again.
//!
//! Each stage of a merge leaves its comments as *drafts*, inside the element that they are about, which is
//! their *subject*. The last stage, in `place.rs`, moves each draft to a *holder*: a paragraph, a cell or a
//! slide. It puts the conflict into words, and records the route from the holder back to the subject.

mod anchor;
mod annotation;
pub mod cells;
mod draft;
mod luggage;
mod names;
pub mod parts;
mod place;
pub mod route;
mod settings;
mod wording;

pub use anchor::{SLIDE, is_writer_frame};
pub use annotation::{ANNOTATION, join_on_cell, read, read_all, without, without_persons_text};
pub use draft::{annotation, put_in};
pub use luggage::{VALIDATION, VALIDATIONS, linked_part, mentions_cells, settle_drafts};
pub use place::{holder_of, place_in_flat, place_in_package};
pub use wording::words;

use super::markup::OdfElement;
use crate::office::comment::Comment;
use crate::office::report::Report;
use crate::office::tree::Element;

/// Puts the comments into the first paragraph, on the first slide, or on the first cell.
pub fn put_at_start(tree: &mut Element, comments: &[Comment]) {
    if let Some(body) = tree.body_mut() {
        body.children.splice(..0, comments.iter().map(|comment| annotation(comment).into()));
    }
    place_in_flat(tree, &mut Report::default());
}
