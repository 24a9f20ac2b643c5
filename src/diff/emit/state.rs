//! The emitter's state: the edits found so far, and the pair of nodes that is being compared.

use crate::delta::{Edit, Grain, Move, Op, Splice};
use crate::diff::age::Age;
use crate::diff::matched::{Matched, Pair};
use crate::diff::space::{SharedTexts, Space};
use crate::diff::tokens::{Token, extent};
use crate::diff::words;
use crate::hash::Map;
use crate::rules::{Holder, Shift, Version};
use crate::sequence::Pairs;
use crate::xml::{NodeId, Span};

pub struct Emitter<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub found: Matched,
    shared: &'a SharedTexts,

    pub edits: Vec<Edit>,
    pub layout: Vec<Splice>,
    pub moves: Vec<Move>,
    pub shifts: Map<NodeId, Shift>,

    /// The pairs that are still to be compared.
    pub pending: Vec<Pair>,
    /// The pair that is being compared.
    pub pair: Pair,
    /// What white space means in the pair's text.
    pub space: Space,
    /// While the inside of a comment, CDATA section or the like is compared, its span in the old version.
    pub within: Option<Span>,
    pub open_wrap: Option<OpenWrap>,
}

/// An edit that has the start tags of some wrappers, and waits for their end tags.
#[derive(Clone, Copy)]
pub struct OpenWrap {
    /// An index into [`Emitter::edits`].
    pub edit: usize,
    /// How many end tags are still to come.
    pub depth: usize,
}

/// All that lies between two unchanged tokens. From `a b c` to `a x y c`, it has the tokens `b` and `x y`.
pub struct Difference<'t> {
    /// The tokens together with the white space before and after them.
    pub span: Splice,
    pub old: &'t [Token],
    pub new: &'t [Token],
}

impl Difference<'_> {
    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.old.iter().chain(self.new)
    }

    /// The white space before the first token. For a version without tokens, that is its whole span.
    pub fn first_gap(&self) -> Splice {
        let gap = |tokens, whole: Span| extent(tokens).map_or(whole, |all| Span::new(whole.start, all.start));
        Splice { old: gap(self.old, self.span.old), new: gap(self.new, self.span.new) }
    }

    /// The white space after the last token. For a version without tokens, that is its whole span.
    pub fn last_gap(&self) -> Splice {
        let gap = |tokens, whole: Span| extent(tokens).map_or(whole, |all| Span::new(all.end, whole.end));
        Splice { old: gap(self.old, self.span.old), new: gap(self.new, self.span.new) }
    }
}

impl<'a> Emitter<'a> {
    pub fn new(old: &'a Version, new: &'a Version, found: Matched, shared: &'a SharedTexts) -> Self {
        let top = found.top;
        Emitter {
            old,
            new,
            found,
            shared,
            edits: Vec::new(),
            layout: Vec::new(),
            moves: Vec::new(),
            shifts: Map::default(),
            pending: vec![top],
            pair: top,
            space: Space::default(),
            within: None,
            open_wrap: None,
        }
    }

    pub fn version(&self, age: Age) -> &'a Version {
        age.pick(self.old, self.new)
    }

    /// The old or the new node of the pair that is being compared.
    pub fn current(&self, age: Age) -> NodeId {
        age.pick(self.pair.old, self.pair.new)
    }

    /// Makes these two the pair that is being compared.
    pub fn enter(&mut self, old: NodeId, new: NodeId) {
        self.pair = Pair { old, new };
        let (before, after) = (Holder { version: self.old, id: old }, Holder { version: self.new, id: new });
        // Most changed texts are one short value, and need no closer look.
        let is_plain = old == NodeId::DOCUMENT || self.are_bare_values();
        self.space = if is_plain { Space::default() } else { Space::of(before, after, self.shared) };
    }

    /// Whether each node of the pair holds one value on one line, and neither was split or joined.
    pub fn are_bare_values(&self) -> bool {
        let Pair { old, new } = self.pair;
        let whole = self.found.joined.last(old) == old && self.found.parts.last(new) == new;
        whole && self.old.is_bare_value(old) && self.new.is_bare_value(new)
    }

    pub fn preserves_space(&self) -> bool {
        self.old.preserves_space(self.pair.old) || self.new.preserves_space(self.pair.new)
    }

    /// Whether the two spans of the splice hold different bytes.
    pub fn differs(&self, splice: Splice) -> bool {
        self.old.slice(splice.old) != self.new.slice(splice.new)
    }

    /// Lines up tokens in the way that suits the pair's text.
    pub fn align(&self, old: &[Token], new: &[Token]) -> Pairs {
        let pairs = if self.space.spacing.is_prose() {
            words::align(old, new)
        } else {
            words::align_in_place(old, new)
        };
        if self.space.is_shared { words::without_doubtful(pairs, old, new) } else { pairs }
    }

    /// Adds an edit of one splice.
    pub fn push(&mut self, op: Op, splice: Splice) {
        let (own, start) = (self.pair.old, Span::at(splice.old.start));
        // The first case only saves a search for the parent.
        let is_own =
            self.old.is_element(own) && !self.old.has_children(own) && self.old.content(own).contains(start);
        let parent = if is_own { own } else { self.old.container(start) };
        self.edits.push(Edit { op, parent, splices: vec![splice] });
    }

    /// Adds a splice as one edit of a value, or as layout, unless it changes nothing.
    pub fn replace_value(&mut self, splice: Splice, is_layout: bool) {
        if !self.differs(splice) {
            return;
        }
        if is_layout {
            self.layout.push(splice);
        } else {
            self.push(Op::Text { grain: Grain::Value, within: self.within }, splice);
        }
    }
}
