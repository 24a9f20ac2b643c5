//! A delta: the edits that turn one version into another.
//!
//! An edit holds only spans of the two versions, and copies no text. A change to the white space between
//! tokens is not an edit, and is listed apart in [`Delta::layout`]. The exception is the white space that an
//! inserted or deleted token brings along, which belongs to that edit.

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
    /// The smallest splice that covers both.
    pub fn hull(self, other: Splice) -> Splice {
        Splice { old: self.old.hull(other.old), new: self.new.hull(other.new) }
    }

    /// Cuts this splice in two around `anchor`, which lies inside it. Returns the part before the anchor, and
    /// keeps the part after the anchor in `self`.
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

/// How much a change to a tag matters, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// Only the spelling changed, such as the quotes or the order of the attributes.
    Layout,
    /// The only attributes that changed are ones that a tool regenerates.
    Volatile,
    Content,
}

/// What an edit does. There is no `Move` here: a move is two edits, linked by a [`Move`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Adds this node of the new version, together with the white space before it.
    Insert(NodeId),
    /// Removes this node of the old version, together with the white space before it.
    Delete(NodeId),
    /// Changes an element's name or attributes. The edit has one splice for each of the element's tags that
    /// changed.
    Tag { old: NodeId, new: NodeId, weight: Weight },
    /// Changes text, including any inline elements in that text. If the text is inside a comment, a DOCTYPE
    /// or a CDATA section, `within` is the span of that whole construct in the old version. A conflict mark
    /// cannot stand inside one, so a conflict shows all of `within`.
    Text { grain: Grain, within: Option<Span> },
    /// Puts the tags of this new element around content that stays: `a` becomes `<b>a</b>`.
    Wrap(NodeId),
    /// Removes the tags of this old element and keeps its content: `<b>a</b>` becomes `a`.
    Unwrap(NodeId),
    /// Cuts this old element in two: `<p>a b</p>` becomes `<p>a</p><p>b</p>`.
    Split(NodeId),
    /// Joins this old element with the next one: `<p>a</p><p>b</p>` becomes `<p>a b</p>`.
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

/// One change, made of splices that apply together or not at all.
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

    /// One splice that reaches from the start of the first splice to the end of the last.
    pub fn hull(&self) -> Splice {
        self.first().hull(self.splices[self.splices.len() - 1])
    }

    /// Whether the edit changes only the spelling of a tag.
    pub fn is_layout(&self) -> bool {
        matches!(self.op, Op::Tag { weight: Weight::Layout, .. })
    }

    /// Whether the edit inserts or deletes a whole node.
    pub fn is_sibling(&self) -> bool {
        matches!(self.op, Op::Insert(_) | Op::Delete(_))
    }

    /// Whether the edit is a wrap, unwrap, split or join. The splices of these edits hold unmatched tags.
    pub fn restructures(&self) -> bool {
        matches!(self.op, Op::Wrap(_) | Op::Unwrap(_) | Op::Split(_) | Op::Join(_))
    }
}

/// Content that one edit (the cut) removes and another edit (the paste) inserts.
///
/// When a merge writes the paste, it does not copy `new`. It writes the span `old` of the base with all the
/// edits inside that span, which is how the other side's edits follow moved content.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub old: Span,
    pub new: Span,
    /// The index of the cut in [`Delta::edits`].
    pub cut: usize,
    /// The index of the paste in [`Delta::edits`].
    pub paste: usize,
}

/// Everything that differs between an old version and a new one.
#[derive(Clone, Debug)]
pub struct Delta<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub edits: Vec<Edit>,
    /// Changes of layout outside tags. A change to the layout of a tag is an edit with [`Weight::Layout`].
    pub layout: Vec<Splice>,
    /// The old elements and comments whose lines of text were all re-indented along with them, each with its
    /// old and new margin.
    pub shifts: Map<NodeId, Shift>,
    /// Sorted by `new`.
    pub moves: Vec<Move>,
    /// The other readings of this change that would give a different merge. Only a merge fills this in.
    pub doubts: Vec<Doubt>,
    /// Maps the first of several old elements that were joined into one to the last of them.
    pub joined: Map<NodeId, NodeId>,
    pub matching: Matching,
}

impl<'a> Delta<'a> {
    /// The delta from a version to itself, which has no edits.
    pub fn identity(version: &'a Version) -> Self {
        let mut matching = Matching::new(version, version);
        for id in version.ids() {
            matching.link(id, id);
        }
        Delta {
            old: version,
            new: version,
            edits: Vec::new(),
            layout: Vec::new(),
            shifts: Map::default(),
            moves: Vec::new(),
            doubts: Vec::new(),
            joined: Map::default(),
            matching,
        }
    }

    /// The change of margin, if any, of the block of lines around this offset of the old version.
    pub fn shift_at(&self, offset: u32) -> Option<&Shift> {
        if self.shifts.is_empty() { None } else { self.shifts.get(&self.old.holder(offset)) }
    }

    /// The old element whose end tag closes `old` in the new version. Unless `old` was joined with later
    /// elements, that is `old` itself.
    pub fn last_joined(&self, old: NodeId) -> NodeId {
        self.joined.get(&old).copied().unwrap_or(old)
    }

    /// The moves that the edit with the index `edit` pastes within the span `new` of the new version.
    pub fn pasted_by(&self, edit: usize, new: Span) -> impl Iterator<Item = &Move> {
        let first = self.moves.partition_point(|moved| moved.new.start < new.start);
        let within = self.moves[first..].iter().take_while(move |moved| moved.new.start < new.end);
        within.filter(move |moved| moved.paste == edit)
    }
}
