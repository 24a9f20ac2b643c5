//! What people have written about one cell.

use crate::office::tree::Element;

#[derive(Clone, Default, PartialEq)]
pub struct Note {
    /// The `comment` element, without its cell and its author.
    pub comment: Element,
    pub author: String,
    /// The VML shape of its box. Its anchor counts from the note's cell.
    pub shape: Option<Element>,
    /// The `threadedComment` elements, without their cell. If there are any, `comment` is only a copy for
    /// programs that do not know threads.
    pub thread: Vec<Element>,
}
