//! Reads a matching off as edits, one matched pair at a time.

use super::hunk::Hunk;
use super::matched::Matched;
use super::similarity::Age;
use super::space::{SharedTexts, Space};
use super::tokens::{self, Token, Tokenizer, What, unmatchable};
use super::{sentences, words};
use crate::delta::{Delta, Edit, Grain, Move, Op, Splice, Tag};
use crate::hash::{self, Map, Set};
use crate::rules::{Holder, Shift, Version, joins_or_parts_phrases, lone_cdata};
use crate::sequence::{self, Pairs};
use crate::xml::lexical::is_blank;
use crate::xml::lines::LineEnd;
use crate::xml::tag::Attributes;
use crate::xml::text::normalized;
use crate::xml::{Kind, NodeId, Span};

/// Longer text is first cut at its unchanged lines, so that only the rest is split into words.
const LONG_TEXT: usize = 16 * 1024;

pub struct Emitter<'a> {
    pub old: &'a Version,
    pub new: &'a Version,
    pub found: Matched,
    pub edits: Vec<Edit>,
    pub layout: Vec<Splice>,
    pub moves: Vec<Move>,
    /// The pair whose content is being read.
    pub pair: (NodeId, NodeId),
    /// What white space means in the pair's text.
    pub space: Space,
    shared: &'a SharedTexts,
    shifts: Map<NodeId, Shift>,
    /// The comment, DOCTYPE or CDATA section that is being read.
    pub within: Option<Span>,
    /// How many wrappers are open whose tags belong to the edit at this index.
    pub wrapping: Option<(usize, usize)>,
    pending: Vec<(NodeId, NodeId)>,
}

pub fn edits<'a>(old: &'a Version, new: &'a Version, found: Matched, shared: &SharedTexts) -> Delta<'a> {
    let pair = found.top;
    let (edits, layout, moves, space, shifts, within, wrapping) = Default::default();
    let mut emitter = Emitter {
        old,
        new,
        found,
        edits,
        layout,
        moves,
        pair,
        space,
        shared,
        shifts,
        within,
        wrapping,
        pending: vec![pair],
    };
    let mut cuts: Map<NodeId, usize> = Map::default();
    let mut scanned = 0;
    while let Some((old, new)) = emitter.pending.pop() {
        emitter.pair(old, new);
        for index in scanned..emitter.edits.len() {
            for node in emitter.matched_within(index, Age::Old) {
                cuts.insert(node, index);
                emitter.pending.extend(emitter.found.matching.new_of(node).map(|partner| (node, partner)));
            }
        }
        scanned = emitter.edits.len();
    }
    emitter.link_moves(&cuts);
    sentences::find_moved(&mut emitter);
    let Emitter { edits, layout, shifts, mut moves, found: Matched { matching, joined, .. }, .. } = emitter;
    moves.sort_unstable_by_key(|moved| moved.new);
    Delta { old, new, edits, layout, shifts, moves, doubts: Vec::new(), joined: joined.last_of, matching }
}

impl<'a> Emitter<'a> {
    pub fn version(&self, age: Age) -> &'a Version {
        if age == Age::Old { self.old } else { self.new }
    }

    pub fn push(&mut self, op: Op, splice: Splice) {
        let (own, start) = (self.pair.0, Span::at(splice.old.start));
        let is_own =
            self.old.is_element(own) && !self.old.has_children(own) && self.old.content(own).contains(start);
        let parent = if is_own { own } else { self.old.container(start) };
        self.edits.push(Edit { op, parent, splices: vec![splice] });
    }

    /// The outermost matched nodes among what an edit removes or inserts. They moved.
    fn matched_within(&self, edit: usize, age: Age) -> Vec<NodeId> {
        let (edit, version) = (&self.edits[edit], self.version(age));
        let mut found = Vec::new();
        if matches!(edit.op, Op::Tag { .. }) {
            return found;
        }
        for span in edit.splices.iter().map(|splice| if age == Age::Old { splice.old } else { splice.new }) {
            if !version.slice(span).contains('<') {
                continue;
            }
            let mut done_to = 0;
            for id in version.nodes_in(span) {
                if version.span(id).start >= done_to && self.found.partner(age, id).is_some() {
                    done_to = self.found.runs(age).span(version, id).end;
                    found.push(id);
                }
            }
        }
        found
    }

    fn link_moves(&mut self, cuts: &Map<NodeId, usize>) {
        for paste in 0..if cuts.is_empty() { 0 } else { self.edits.len() } {
            for new in self.matched_within(paste, Age::New) {
                let Some((old, &cut)) =
                    self.found.matching.old_of(new).and_then(|old| Some((old, cuts.get(&old)?)))
                else {
                    continue;
                };
                let (old, new) =
                    (self.found.joined.span(self.old, old), self.found.parts.span(self.new, new));
                self.moves.push(Move { old, new, cut, paste });
            }
        }
    }

    /// Makes these two the pair whose content is being read.
    pub fn enter(&mut self, old: NodeId, new: NodeId) {
        self.pair = (old, new);
        let (before, after) = (Holder { version: self.old, id: old }, Holder { version: self.new, id: new });
        // Most changed texts are one short value, and need no closer look.
        let is_plain = old == NodeId::DOCUMENT || self.are_bare_values();
        self.space = if is_plain { Space::default() } else { Space::of(before, after, self.shared) };
    }

    fn pair(&mut self, old: NodeId, new: NodeId) {
        if self.found.is_identical(old) {
            return;
        }
        self.enter(old, new);
        self.shifts.extend(self.space.shift.clone().map(|shift| (old, shift)));
        let content = Splice {
            old: self.found.joined.content(self.old, old),
            new: self.found.parts.content(self.new, new),
        };
        match self.old.kind(old) {
            Kind::Document => self.content(content),
            Kind::Element => {
                self.tags(old, new);
                if self.found.coarse.contains(&old) {
                    self.replace(content, Grain::Value, false)
                } else if self.old.is_atomic(old) || self.new.is_atomic(new) || self.are_bare_values() {
                    self.value(content)
                } else {
                    self.content(content)
                }
            }
            kind => {
                self.within = Some(self.old.span(old));
                match kind {
                    Kind::Comment if self.space.spacing.goes_by_lines() => self.raw_block(content),
                    Kind::Comment => self.raw_words(content),
                    Kind::Declaration => self.declaration(content),
                    _ => {
                        let same = self.old.canonical_leaf(old) == self.new.canonical_leaf(new);
                        if kind == Kind::Doctype {
                            self.raw_lines(content, same)
                        } else {
                            self.replace(content, Grain::Value, same)
                        }
                    }
                }
                self.within = None;
            }
        }
    }

    /// In three parts, so that one side's new encoding and the other's `standalone` both stay.
    fn declaration(&mut self, content: Splice) {
        let parts = |version: &Version, span: Span| {
            let end_of = |name| Attributes::new(version.text(), span).find(|found| found.name == name);
            let first = end_of("version").map_or(span.start, |found| found.span.end);
            let second = end_of("encoding").map_or(first, |found| found.span.end);
            [Span::new(span.start, first), Span::new(first, second), Span::new(second, span.end)]
        };
        let (old, new) = (parts(self.old, content.old), parts(self.new, content.new));
        // Only these values differ from the defaults; the encoding is layout.
        for (index, value) in [Some("1.1"), None, Some("yes")].into_iter().enumerate() {
            let (before, after) = (self.old.slice(old[index]), self.new.slice(new[index]));
            let is_layout = value.is_none_or(|value| before.contains(value) == after.contains(value));
            self.replace(Splice { old: old[index], new: new[index] }, Grain::Value, is_layout);
        }
    }

    fn replace(&mut self, splice: Splice, grain: Grain, is_layout: bool) {
        if self.old.slice(splice.old) == self.new.slice(splice.new) {
        } else if is_layout {
            self.layout.push(splice);
        } else {
            self.push(Op::Text { grain, within: self.within }, splice);
        }
    }

    fn tags(&mut self, old: NodeId, new: NodeId) {
        let (last_old, last_new) = (self.found.joined.last(old), self.found.parts.last(new));
        let open = Splice { old: self.old.open(old), new: self.new.open(new) };
        let close = Splice { old: self.old.close(last_old), new: self.new.close(last_new) };
        let differs = |splice: Splice| self.old.slice(splice.old) != self.new.slice(splice.new);
        if differs(open) || differs(close) {
            let weight =
                Tag { version: self.old, id: old }.weight_of_change(Tag { version: self.new, id: new });
            let splices = if differs(close) { vec![open, close] } else { vec![open] };
            self.edits.push(Edit { op: Op::Tag { old, new, weight }, parent: self.old.parent(old), splices });
        }
    }

    fn are_bare_values(&self) -> bool {
        let (old, new) = self.pair;
        let whole = self.found.joined.last(old) == old && self.found.parts.last(new) == new;
        whole && self.old.is_bare_value(old) && self.new.is_bare_value(new)
    }

    /// Atomic content: one token on each side, whatever it holds.
    fn value(&mut self, content: Splice) {
        let is_bare = self.are_bare_values();
        let token = |age: Age, id: NodeId, whole: Span| {
            let version = self.version(age);
            let is_volatile = version.traits(id).volatile(None).is_some();
            let span = match (is_bare, is_volatile) {
                (true, _) => whole,
                (false, true) => whole.trimmed(version.text()),
                (false, false) => tokens::value_span(version, id, whole, &self.space),
            };
            let text = || normalized(version.slice(span));
            let hash = if is_bare || is_volatile {
                hash::of(text())
            } else if self.space.spacing.is_prose()
                || version.preserves_space(id)
                || self.old.has_children(self.pair.0)
                || self.new.has_children(self.pair.1)
            {
                hash::of(version.canonical(span))
            } else {
                self.space.hash_of_text(age, &text())
            };
            Vec::from_iter((!span.is_empty()).then_some(Token { span, hash, what: What::Value }))
        };
        let (old, new) =
            (token(Age::Old, self.pair.0, content.old), token(Age::New, self.pair.1, content.new));
        let holds_moved =
            |age, id| self.version(age).subtree(id).skip(1).any(|id| !self.found.is_free(age, id));
        let comparable = !holds_moved(Age::Old, self.pair.0) && !holds_moved(Age::New, self.pair.1);
        let pairs = if comparable { words::align(&old, &new) } else { Pairs::new() };
        self.aligned(content, &old, &new, &pairs);
    }

    fn raw_words(&mut self, content: Splice) {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        tokens::add_words(self.old.text(), content.old, &mut old);
        tokens::add_words(self.new.text(), content.new, &mut new);
        // References mean nothing in a comment, so their spelling is content.
        for (tokens, version) in [(&mut old, self.old), (&mut new, self.new)] {
            tokens.iter_mut().for_each(|token| token.hash = hash::of(version.slice(token.span)));
        }
        self.aligned(content, &old, &new, &self.align(&old, &new));
    }

    /// The lines of a comment or CDATA section, in which a reference is no reference.
    fn raw_block(&mut self, content: Splice) {
        let is_comment = self.old.kind(self.pair.0) == Kind::Comment;
        let lines = |age: Age, span: Span| {
            let mut lines = Vec::new();
            let meaning = |line: &str| {
                // Nobody sees the spaces at the end of a comment's lines.
                let line = if is_comment { line.trim_end_matches([' ', '\t']) } else { line };
                self.space.hash_of_line(age, &LineEnd::Lf.apply(line))
            };
            tokens::add_block_lines(self.version(age).text(), span, meaning, &mut lines);
            lines
        };
        let (old, new) = (lines(Age::Old, content.old), lines(Age::New, content.new));
        self.aligned(content, &old, &new, &self.align(&old, &new));
    }

    fn align(&self, old: &[Token], new: &[Token]) -> Pairs {
        let pairs = if self.space.spacing.is_prose() {
            words::align(old, new)
        } else {
            words::align_in_place(old, new)
        };
        if self.space.is_shared { words::without_doubtful(pairs, old, new) } else { pairs }
    }

    fn raw_lines(&mut self, content: Splice, is_layout: bool) {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        let meaning = |line: &str| hash::of(line.replace('\r', ""));
        tokens::add_lines(self.old.text(), content.old, meaning, &mut old);
        tokens::add_lines(self.new.text(), content.new, meaning, &mut new);
        let first = self.edits.len();
        // Re-indented line for line, so that an edit to one line voids the layout of that line alone.
        let in_step = is_layout && old.len() == new.len();
        let pairs =
            if in_step { (0..old.len()).map(|line| (line, line)).collect() } else { self.align(&old, &new) };
        self.aligned(content, &old, &new, &pairs);
        if is_layout {
            let demoted: Vec<Edit> = self.edits.drain(first..).collect();
            self.layout.extend(demoted.into_iter().flat_map(|edit| edit.splices));
        }
    }

    /// Two runs of text that are each one CDATA section are compared by lines.
    pub fn try_cdata(&mut self, splice: Splice, is_layout: bool) -> bool {
        let inside =
            |version: &Version, span: Span| Some((span.trimmed(version.text()), lone_cdata(version, span)?));
        let Some((old, new)) = inside(self.old, splice.old).zip(inside(self.new, splice.new)) else {
            return false;
        };
        if self.old.is_atomic(self.pair.0) || self.within.is_some() {
            return false;
        }
        let before = Splice {
            old: Span::new(splice.old.start, old.0.start),
            new: Span::new(splice.new.start, new.0.start),
        };
        let after =
            Splice { old: Span::new(old.0.end, splice.old.end), new: Span::new(new.0.end, splice.new.end) };
        [before, after].into_iter().for_each(|space| self.replace(space, Grain::Value, is_layout));
        self.within = Some(old.0);
        let lines = Splice { old: old.1, new: new.1 };
        if self.space.spacing.goes_by_lines() && !self.preserves_space() {
            self.raw_block(lines);
        } else {
            self.raw_lines(lines, is_layout);
        }
        self.within = None;
        true
    }

    /// The matched nodes that stay where they were, looking through wrappers that came or went.
    fn anchors(&self) -> Vec<(NodeId, NodeId)> {
        let (old, new) = self.pair;
        let home = |id: NodeId| {
            let mut around =
                self.new.lineage(self.new.parent(id)).map(|id| self.found.parts.first(id).unwrap_or(id));
            around.find(|&id| self.found.matching.old_of(id).is_some()).unwrap_or(NodeId::DOCUMENT)
        };
        let mut candidates = Vec::new();
        let (mut id, end) = (NodeId(old.0 + 1), self.old.after(self.found.joined.last(old)));
        while id < end {
            let partner = self.found.matching.new_of(id);
            candidates.extend(partner.filter(|&partner| home(partner) == new).map(|partner| (id, partner)));
            id =
                if partner.is_some() { self.old.after(self.found.joined.last(id)) } else { NodeId(id.0 + 1) };
        }
        sequence::longest_rising(&candidates)
    }

    fn content(&mut self, content: Splice) {
        let anchors = self.anchors();
        let mut rest = content;
        for &(old, new) in &anchors {
            let anchor = Splice {
                old: self.found.joined.span(self.old, old),
                new: self.found.parts.span(self.new, new),
            };
            self.stretch(rest.take_before(anchor));
            if !self.found.is_identical(old) {
                self.pending.push((old, new));
            }
        }
        self.stretch(rest);
    }

    /// What lies between two anchors.
    pub fn stretch(&mut self, stretch: Splice) {
        let (before, after) = (self.old.slice(stretch.old), self.new.slice(stretch.new));
        let plain = !before.contains('<') && !after.contains('<');
        if plain && before == after {
        } else if is_blank(before) && is_blank(after) {
            if joins_or_parts_phrases(self.old, stretch.old, self.new, stretch.new) {
                self.push(Op::Text { grain: Grain::Words, within: None }, stretch);
            } else {
                self.gap(stretch);
            }
        } else if plain
            && self.space.spacing.is_prose()
            && before.len().min(after.len()) > LONG_TEXT
            && !self.has_cdata()
            && !self.preserves_space()
        {
            self.long_text(stretch);
        } else {
            self.tokenized(stretch);
        }
    }

    fn has_cdata(&self) -> bool {
        self.old.has_cdata(self.pair.0) || self.new.has_cdata(self.pair.1)
    }

    pub fn preserves_space(&self) -> bool {
        self.old.preserves_space(self.pair.0) || self.new.preserves_space(self.pair.1)
    }

    fn long_text(&mut self, mut rest: Splice) {
        let lines = |version: &Version, span| {
            let mut lines = Vec::new();
            tokens::add_lines(version.text(), span, |line| hash::of(line), &mut lines);
            let spans = lines.iter().map(|line| (line.span.trimmed(version.text()), line.hash));
            spans.filter(|(span, _)| !span.is_empty()).unzip::<_, _, Vec<Span>, Vec<u64>>()
        };
        let (old, new) = (lines(self.old, rest.old), lines(self.new, rest.new));
        // The first and last line may be parts of words.
        let inner = |&(i, j): &(usize, usize)| i.min(j) > 0 && i + 1 < old.0.len() && j + 1 < new.0.len();
        for (i, j) in
            sequence::longest_rising(&sequence::unique_pairs(&old.1, &new.1)).into_iter().filter(inner)
        {
            if self.old.slice(old.0[i]) == self.new.slice(new.0[j]) {
                let between = rest.take_before(Splice { old: old.0[i], new: new.0[j] });
                if self.old.slice(between.old) != self.new.slice(between.new) {
                    self.tokenized(between);
                }
            }
        }
        self.tokenized(rest);
    }

    /// Tries with unmatched inline elements opened, to find words that were wrapped or unwrapped.
    /// An element stays open only if most of its words turn out to be unchanged.
    fn tokenized(&mut self, stretch: Splice) {
        let has_words = |version: &Version, span| {
            version.pieces(span).next().is_some() && version.is_prose(version.container(Span::at(span.start)))
        };
        let try_opening = has_words(self.old, stretch.old) || has_words(self.new, stretch.new);
        let mut closed: [Set<NodeId>; 2] = Default::default();
        loop {
            let stream = |age: Age, span, closed: &Set<NodeId>| {
                let (version, runs) = (self.version(age), self.found.runs(age));
                let opened = |id: NodeId| {
                    runs.first(id).is_some()
                        || (try_opening
                            && !closed.contains(&id)
                            && !version.is_conflict(id)
                            && self.found.is_free(age, id))
                };
                let node_hash = |id| unmatchable(age, version.span(id));
                Tokenizer {
                    age,
                    version,
                    runs,
                    whole_runs: self.has_cdata(),
                    space: &self.space,
                    node_hash: &node_hash,
                }
                .tokens(span, &opened)
            };
            let (old, new) =
                (stream(Age::Old, stretch.old, &closed[0]), stream(Age::New, stretch.new, &closed[1]));
            let pairs = self.align(&old, &new);
            let known = closed[0].len() + closed[1].len();
            closed[0].extend(mostly_changed(&old, pairs.iter().map(|pair| pair.0), |id| {
                self.found.is_free(Age::Old, id)
            }));
            closed[1].extend(mostly_changed(&new, pairs.iter().map(|pair| pair.1), |id| {
                self.found.is_free(Age::New, id)
            }));
            if known == closed[0].len() + closed[1].len() {
                return self.aligned(stretch, &old, &new, &pairs);
            }
        }
    }

    fn aligned(&mut self, mut rest: Splice, old: &[Token], new: &[Token], pairs: &[(usize, usize)]) {
        let mut from = (0, 0);
        for &(i, j) in pairs {
            let anchor = Splice { old: old[i].span, new: new[j].span };
            self.hunk(Hunk { span: rest.take_before(anchor), old: &old[from.0..i], new: &new[from.1..j] });
            if self.old.slice(anchor.old) != self.new.slice(anchor.new) && !self.try_cdata(anchor, true) {
                self.layout.push(anchor);
            }
            from = (i + 1, j + 1);
        }
        self.hunk(Hunk { span: rest, old: &old[from.0..], new: &new[from.1..] });
    }
}

/// The opened elements, wholly in the stream, of whose words fewer than half are `matched`.
fn mostly_changed(
    tokens: &[Token],
    matched: impl Iterator<Item = usize>,
    free: impl Fn(NodeId) -> bool,
) -> Vec<NodeId> {
    let mut matched = matched.peekable();
    let (mut words, mut kept) = (0, 0);
    let mut open: Vec<(NodeId, usize, usize)> = Vec::new();
    let mut found = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_matched = matched.next_if_eq(&index).is_some();
        words += usize::from(token.is_substantial());
        kept += usize::from(token.is_substantial() && is_matched);
        match token.what {
            What::Open(id) => open.push((id, words, kept)),
            What::Close(id) => {
                let Some((_, words_before, kept_before)) = open.pop_if(|top| top.0 == id) else { continue };
                if free(id) && (kept == kept_before || 2 * (kept - kept_before) < words - words_before) {
                    found.push(id);
                }
            }
            _ => {}
        }
    }
    found
}
