//! Cuts the blocks of a text into stretches, so that each conflict lies in one that can be tracked on its own.
//!
//! A stretch never ends inside a field. And if the last one is empty on one side, it takes in the one before,
//! whose paragraph mark is then tracked in place of the last mark of the text.

use super::fields::Balance;
use super::markers::is_marker;
use super::track::End;
use crate::office::ooxml::word::markup::SECTION;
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

    fn has_blocks_in(&self, side: Side) -> bool {
        let mut blocks = self.nodes.iter().flat_map(|node| elements_in(node, side));
        blocks.any(|block| !is_marker(block) && block.name != SECTION)
    }
}

/// The elements that stand for the node in that side.
fn elements_in(node: &Node, side: Side) -> impl Iterator<Item = &Element> {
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
            None => stretches.push(Stretch { nodes: vec![node], end: End::MoreBlocks }),
        }
    }
    let has_blocks = |stretch: &Stretch| Side::BOTH.map(|side| stretch.has_blocks_in(side));
    let Some(last) = stretches.iter().rposition(|stretch| has_blocks(stretch).contains(&true)) else {
        return stretches;
    };
    let reach_back = |side| stretches.iter().rposition(|stretch| stretch.has_blocks_in(side)).unwrap_or(last);
    let first = reach_back(Side::Ours).min(reach_back(Side::Theirs));
    let nodes = stretches.drain(first..=last).flat_map(|stretch| stretch.nodes).collect();
    stretches.insert(first, Stretch { nodes, end: End::OfText });
    stretches
}
