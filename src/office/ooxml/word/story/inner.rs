//! Finds the stories within an atom: the text boxes of a drawing, or the note that a reference leads to.
//!
//! Word writes each text box twice, the second time in `mc:Fallback` for older programs. Only the first is
//! merged, and the second becomes a copy of it.

use crate::office::ooxml::word::markup::{FALLBACK, is_inner_story};
use crate::office::tree::{Element, Node};

struct Found<T> {
    shown: Vec<T>,
    copies: Vec<T>,
}

/// The stories to merge. There are none if it is not clear which copy belongs to which.
pub fn stories_in(atom: &Element) -> Vec<&Element> {
    fn search<'a>(element: &'a Element, is_copy: bool, found: &mut Found<&'a Element>) {
        for child in element.elements() {
            match (is_inner_story(child), is_copy) {
                (true, false) => found.shown.push(child),
                (true, true) => found.copies.push(child),
                (false, _) => search(child, is_copy || child.name == FALLBACK, found),
            }
        }
    }
    let mut found = Found { shown: Vec::new(), copies: Vec::new() };
    search(atom, false, &mut found);
    if found.copies.is_empty() || found.copies.len() == found.shown.len() { found.shown } else { Vec::new() }
}

/// Gives each of the stories that [`stories_in`] finds, and its copy, these blocks.
pub fn fill(atom: &mut Element, stories: &[Vec<Node>]) {
    fn search<'a>(element: &'a mut Element, is_copy: bool, found: &mut Found<&'a mut Element>) {
        for child in element.elements_mut() {
            let is_fallback = child.name == FALLBACK;
            match (is_inner_story(child), is_copy) {
                (true, false) => found.shown.push(child),
                (true, true) => found.copies.push(child),
                (false, _) => search(child, is_copy || is_fallback, found),
            }
        }
    }
    let mut found = Found { shown: Vec::new(), copies: Vec::new() };
    search(atom, false, &mut found);
    for (story, blocks) in found.shown.into_iter().zip(stories).chain(found.copies.into_iter().zip(stories)) {
        story.children.clone_from(blocks);
    }
}
