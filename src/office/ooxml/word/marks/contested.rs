//! Cuts the blocks of a text into stretches, so that each conflict lies in one that can be tracked on its own.
//!
//! A stretch never ends inside a field. And if no paragraph follows one that is empty on one side, it takes in the
//! one before. The paragraph mark of that is then tracked in place of a mark that cannot be removed.

use super::fields::Balance;
use super::markers::is_marker;
use super::track::End;
use crate::office::ooxml::word::markup::{PARAGRAPH, SECTION};
use crate::office::ooxml::word::story::conflicts::{is_conflict, version};
use crate::office::tree::{Element, Node};
use crate::sides::Side;

pub struct Stretch {
    pub nodes: Vec<Node>,
    pub end: End,
}

impl Stretch {
    pub fn conflicts(&self) -> impl Iterator<Item = &Element> {
        self.nodes.iter().filter_map(Node::element).filter(|block| is_conflict(block))
    }

    fn blocks_in(&self, side: Side) -> impl DoubleEndedIterator<Item = &Element> {
        let elements = self.nodes.iter().flat_map(move |node| elements_in(node, side));
        elements.filter(|block| !is_marker(block) && block.name != SECTION)
    }

    /// For each side, whether it has a block here.
    fn filled(&self) -> [bool; 2] {
        Side::BOTH.map(|side| self.blocks_in(side).next().is_some())
    }

    fn starts_with_paragraph(&self) -> bool {
        Side::BOTH.iter().all(|&side| self.blocks_in(side).next().is_none_or(|first| first.name == PARAGRAPH))
    }

    fn has_paragraph_last(&self) -> bool {
        Side::BOTH
            .iter()
            .any(|&side| self.blocks_in(side).next_back().is_some_and(|last| last.name == PARAGRAPH))
    }
}

/// The elements that stand for the node in that side.
fn elements_in(node: &Node, side: Side) -> impl DoubleEndedIterator<Item = &Element> {
    let nodes = match node.element() {
        Some(conflict) if is_conflict(conflict) => version(conflict, side.into()),
        _ => std::slice::from_ref(node),
    };
    nodes.iter().filter_map(Node::element)
}

pub fn stretches(nodes: Vec<Node>) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    let mut fields = [Balance::default(); 2];
    for node in nodes {
        let is_in_field = fields.iter().any(|own| own.is_open());
        for (own, side) in fields.iter_mut().zip(Side::BOTH) {
            *own = own.then(Balance::of(elements_in(&node, side)));
        }
        match stretches.last_mut().filter(|_| is_in_field) {
            Some(open) => open.nodes.push(node),
            None => stretches.push(Stretch { nodes: vec![node], end: End::Paragraph }),
        }
    }
    with_ends(stretches)
}

/// Goes backwards, and tells each stretch what follows it.
fn with_ends(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    let (mut done, mut end) = (Vec::new(), End::NoParagraph);
    while let Some(mut stretch) = stretches.pop() {
        let mut filled = stretch.filled();
        let mut taken_in = Vec::new();
        while end == End::NoParagraph
            && filled[0] != filled[1]
            && stretch.has_paragraph_last()
            && let Some(before) = stretches.pop()
        {
            let more = before.filled();
            filled = [filled[0] || more[0], filled[1] || more[1]];
            taken_in.push(before.nodes);
        }
        stretch.nodes.splice(..0, taken_in.into_iter().rev().flatten());
        stretch.end = end;
        if filled.contains(&true) {
            end = if stretch.starts_with_paragraph() { End::Paragraph } else { End::NoParagraph };
        }
        done.push(stretch);
    }
    done.reverse();
    done
}
