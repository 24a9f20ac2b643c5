//! A delta: the edits that turn one version into another.
//!
//! Edits point into the two versions and copy nothing. White space between tokens is kept apart from
//! them as layout, except for the gap that an inserted or deleted token brings along.

use super::{Doubt, Matching};
use crate::hash::Map;
use crate::rules::{Shift, Version};
use crate::xml::{NodeId, Span};

/// Puts `new`, a span of the new version, in place of `old`, a span of the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Splice {
    pub old: Span,
    pub new: Span,
}

impl Splice {
    pub fn hull(self, other: Splice) -> Splice {
        Splice { old: self.old.hull(other.old), new: self.new.hull(other.new) }
    }

    /// Splits off what lies before `anchor`, and keeps what lies after it.
    pub fn take_before(&mut self, anchor: Splice) -> Splice {
        let old = Span::new(std::mem::replace(&mut self.old.start, anchor.old.end), anchor.old.start);
        let new = Span::new(std::mem::replace(&mut self.new.start, anchor.new.end), anchor.new.start);
        Splice { old, new }
    }
}

/// The unit in which text was compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grain {
    Words,
    Lines,
    /// An atomic value, an instruction, or text with CDATA sections.
    Value,
}

/// How much of a tag's meaning changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Layout,
    Volatile,
    Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// One sibling of the new version, with the white space before it.
    Insert(NodeId),
    /// One sibling of the old version, with the white space before it.
    Delete(NodeId),
    /// An element's name or attributes: one splice for each of its tags that changed.
    Tag { old: NodeId, new: NodeId, weight: Weight },
    /// Text, with any inline elements in it. Inside a comment, DOCTYPE or CDATA section, `within`
    /// is that whole thing, which is what a conflict must show.
    Text { grain: Grain, within: Option<Span> },
    /// This new element's tags, around content that stays.
    Wrap(NodeId),
    /// This old element's tags, from around content that stays.
    Unwrap(NodeId),
    /// An end tag and a start tag, put inside this old element.
    Split(NodeId),
    /// An end tag and a start tag, taken from after this old element.
    Join(NodeId),
}

impl Op {
    pub fn name(self) -> &'static str {
        match self {
            Op::Insert(_) => "insert",
            Op::Delete(_) => "delete",
            Op::Tag { .. } | Op::Text { .. } => "update",
            Op::Wrap(_) => "wrap",
            Op::Unwrap(_) => "unwrap",
            Op::Split(_) => "split",
            Op::Join(_) => "join",
        }
    }
}

/// Splices that apply together or not at all.
#[derive(Clone, Debug)]
pub struct Edit {
    pub op: Op,
    /// The old element in which the first splice lies.
    pub parent: NodeId,
    /// In document order, and never empty.
    pub splices: Vec<Splice>,
}

impl Edit {
    pub fn first(&self) -> Splice {
        self.splices[0]
    }

    /// From the first splice to the last.
    pub fn hull(&self) -> Splice {
        self.first().hull(self.splices[self.splices.len() - 1])
    }

    pub fn is_layout(&self) -> bool {
        matches!(self.op, Op::Tag { weight: Weight::Layout, .. })
    }

    pub fn is_sibling(&self) -> bool {
        matches!(self.op, Op::Insert(_) | Op::Delete(_))
    }

    /// Whether its splices are not balanced on their own.
    pub fn restructures(&self) -> bool {
        matches!(self.op, Op::Wrap(_) | Op::Unwrap(_) | Op::Split(_) | Op::Join(_))
    }
}

/// Content that one edit removes and another inserts. Within the paste, `new` is a placeholder:
/// what gets written there is `old`, with all the edits inside it.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub old: Span,
    pub new: Span,
    /// Indexes into [`Delta::edits`].
    pub cut: usize,
    pub paste: usize,
}

#[derive(Debug)]
pub struct Delta<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub edits: Vec<Edit>,
    /// Changes outside of tags that mean nothing.
    pub layout: Vec<Splice>,
    /// The old elements and comments whose lines moved sideways along with them.
    pub shifts: Map<NodeId, Shift>,
    /// Sorted by `new`.
    pub moves: Vec<Move>,
    /// The other readings that would give another merge. Outside a merge there are none.
    pub doubts: Vec<Doubt>,
    /// For the first of several old elements that were joined, the last.
    pub joined: Map<NodeId, NodeId>,
    pub matching: Matching,
}

impl<'a> Delta<'a> {
    /// No edits.
    pub fn identity(version: &'a Version) -> Self {
        let mut matching = Matching::new(version, version);
        version.ids().for_each(|id| matching.link(id, id));
        let (edits, layout, shifts, moves, doubts, joined) = Default::default();
        Delta { old: version, new: version, edits, layout, shifts, moves, doubts, joined, matching }
    }

    /// How the lines moved among which this offset of the old version lies.
    pub fn shift_at(&self, offset: u32) -> Option<&Shift> {
        if self.shifts.is_empty() { None } else { self.shifts.get(&self.old.holder(offset)) }
    }

    /// The old element whose end tag now closes this one.
    pub fn last_joined(&self, old: NodeId) -> NodeId {
        self.joined.get(&old).copied().unwrap_or(old)
    }

    /// The moves that one splice of an edit pastes.
    pub fn pasted_by(&self, edit: usize, new: Span) -> impl Iterator<Item = &Move> {
        let first = self.moves.partition_point(|moved| moved.new.start < new.start);
        let within = self.moves[first..].iter().take_while(move |moved| moved.new.start < new.end);
        within.filter(move |moved| moved.paste == edit)
    }
}
