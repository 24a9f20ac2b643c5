//! A tracked deletion of whole paragraphs that one side accepted and the other rejected.
//!
//! The engine finds no conflict in that: both sides removed the point of the deletion, and one added paragraphs.

use super::comments;
use super::markup::{CHANGES, OdfElement};
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::sides::{Side, Three};

const CAUSE: &str = "one side accepted the tracked deletion of this text, and the other rejected it; it is back in the document";

/// Puts a comment on the first paragraph of each such deletion, in the side that has it back.
pub fn mark(trees: &mut Three<Element>) {
    let [in_ours, in_theirs]: [Set<String>; 2] =
        Side::BOTH.map(|side| deletions(&trees[side]).flatten().collect());
    let is_settled = |text: &String| !in_ours.contains(text) && !in_theirs.contains(text);
    let settled: Vec<Vec<String>> =
        deletions(&trees.base).filter(|texts| texts.len() > 1 && texts.iter().any(is_settled)).collect();
    if settled.is_empty() {
        return;
    }
    let shown: Three<Set<String>> = trees.each_ref().map(|tree| {
        let blocks = tree.body().into_iter().flat_map(Element::elements);
        blocks.filter(|block| block.name != CHANGES).flat_map(paragraphs).collect()
    });
    for side in Side::BOTH {
        let is_back = |text: &&String| {
            is_settled(text)
                && !text.is_empty()
                && shown[side].contains(*text)
                && !shown[side.other()].contains(*text)
                && !shown.base.contains(*text)
        };
        let mut back: Set<&String> = settled.iter().filter_map(|texts| texts.iter().find(is_back)).collect();
        trees[side].walk(&mut |element| {
            if element.is_paragraph() && back.remove(&element.text()) {
                comments::put_in(element, &Comment::new(CAUSE));
            }
        });
    }
}

/// The texts of the paragraphs of each tracked deletion.
fn deletions(tree: &Element) -> impl Iterator<Item = Vec<String>> {
    let regions = tree.body().and_then(|body| body.child(CHANGES)).into_iter().flat_map(Element::elements);
    regions.filter_map(|region| Some(paragraphs(region.child("text:deletion")?).collect()))
}

fn paragraphs(element: &Element) -> impl Iterator<Item = String> {
    element.all().filter(|inner| inner.is_paragraph()).map(Element::text)
}
