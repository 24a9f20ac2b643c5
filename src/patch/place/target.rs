//! The file that is being patched, indexed so that places can be found in it.
//!
//! The search counts in three units. An *offset* counts bytes. A *node* is a context node, as `patch/nodes.rs`
//! defines it. A *point* is a position between two tokens, numbered by the tokens before it:
//!
//! ```text
//!   <p>   Bring   cake   </p>
//! 0     1       2      3      4
//! ```
//!
//! A place is a range of points, so it does not depend on white space.

use std::cell::OnceCell;
use std::ops::Range;

use super::word_index::WordIndex;
use crate::parallel;
use crate::patch::address::Addresses;
use crate::patch::direction::Direction;
use crate::patch::nodes::{Description, Nodes, Print};
use crate::patch::tokens::{self, Sort, Token};
use crate::rules::Version;
use crate::xml::{NodeId, Span};

pub struct Target<'a> {
    pub version: &'a Version,
    pub tokens: Vec<Token>,
    pub nodes: Nodes<'a>,
    pub addresses: Addresses<'a>,
    /// The bits of each node's fingerprint.
    bits: Vec<u32>,
    /// All nodes, sorted by their fingerprints.
    index: Vec<IndexEntry>,
    word_index: OnceCell<WordIndex>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct IndexEntry {
    bits: u32,
    node: u32,
}

impl<'a> Target<'a> {
    pub fn new(version: &'a Version) -> Self {
        let fingerprints = || {
            let (nodes, mut scratch) = (Nodes::new(version), Description::default());
            let bits: Vec<u32> = (0..nodes.len()).map(|index| nodes.bits(index, &mut scratch)).collect();
            (nodes, bits)
        };
        let ((nodes, bits), tokens) =
            parallel::both(version.text().len(), fingerprints, || tokens::of_markup(version.text()));
        let mut index: Vec<IndexEntry> =
            bits.iter().zip(0..).map(|(&bits, node)| IndexEntry { bits, node }).collect();
        index.sort_unstable();
        Target {
            version,
            tokens,
            nodes,
            addresses: Addresses::new(version),
            bits,
            index,
            word_index: OnceCell::new(),
        }
    }

    pub fn word_index(&self) -> &WordIndex {
        self.word_index.get_or_init(|| WordIndex::new(&self.tokens))
    }

    pub fn bits(&self, node: usize) -> u32 {
        self.bits[node]
    }

    /// The fingerprint of the node that lies `distance` nodes outside an edge, where 0 is the nearest. An edge
    /// is a position between two nodes, numbered by the nodes before it.
    pub fn bits_beyond(&self, edge: usize, direction: Direction, distance: usize) -> Option<u32> {
        let node = match direction {
            Direction::Before => edge.checked_sub(distance + 1)?,
            Direction::After => edge + distance,
        };
        self.bits.get(node).copied()
    }

    /// The nodes that have this fingerprint.
    pub fn nodes_with(&self, print: Print) -> impl ExactSizeIterator<Item = usize> {
        let from = &self.index[self.index.partition_point(|entry| entry.bits < print.bits)..];
        from[..from.partition_point(|entry| entry.bits == print.bits)].iter().map(|entry| entry.node as usize)
    }

    /// The node with this fingerprint, if the file has exactly one.
    pub fn only_node_with(&self, print: Print) -> Option<usize> {
        Some(self.nodes_with(print)).filter(|holders| holders.len() == 1)?.next()
    }

    /// The white space at a point, which may be empty.
    pub fn space_at(&self, point: usize) -> Span {
        let start = point.checked_sub(1).map_or(0, |before| self.tokens[before].span.end);
        Span::new(
            start,
            self.tokens.get(point).map_or(self.version.text().len() as u32, |token| token.span.start),
        )
    }

    /// The point before the first token that starts at or after `offset`.
    pub fn point_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    /// The points before and after the tokens that start within the span.
    pub fn points_around(&self, span: Span) -> Range<usize> {
        self.point_at(span.start)..self.point_at(span.end)
    }

    /// The element, comment or the like that the point lies in.
    pub fn holder(&self, point: usize) -> NodeId {
        self.version.holder(self.space_at(point).start)
    }

    /// Whether the point lies in a CDATA section, a comment or the like.
    pub fn is_raw(&self, point: usize) -> bool {
        point.checked_sub(1).is_some_and(|before| self.tokens[before].raw)
    }

    /// The context nodes that a place touches.
    pub fn touched(&self, points: &Range<usize>) -> Range<usize> {
        self.nodes.count_before(self.space_at(points.start).start)
            ..self.nodes.first_after(self.space_at(points.end).end)
    }

    /// Whether the file has these tokens from the point on.
    pub fn has(&self, point: usize, wanted: &[Token]) -> bool {
        self.tokens.get(point..point + wanted.len()).is_some_and(|found| tokens::same(found, wanted))
    }

    /// The words before or after a point, nearest first, up to the next markup.
    pub fn words(&self, point: usize, direction: Direction) -> impl Iterator<Item = &Token> {
        let nth = move |distance: usize| match direction {
            Direction::Before => self.tokens.get(point.checked_sub(distance + 1)?),
            Direction::After => self.tokens.get(point + distance),
        };
        (0..).map_while(nth).take_while(|token| token.sort == Sort::Word)
    }
}
