//! Compares content that is made of words and child nodes.
//!
//! The matched children that kept their order are *anchors*. They cut the content into *stretches*, which
//! are compared one by one, as tokens.

use super::state::Emitter;
use crate::delta::{Grain, Op, Splice};
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::diff::tokens::{self, Token, Tokenizer, What, unmatchable};
use crate::diff::words;
use crate::hash::{self, Set};
use crate::rules::{Version, joins_or_parts_phrases};
use crate::sequence;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// Prose with more bytes than this is first cut at its unchanged lines, so that only the rest is split into words.
const LONG_TEXT: usize = 16 * 1024;

impl Emitter<'_> {
    pub fn content(&mut self, content: Splice) {
        let mut rest = content;
        for Pair { old, new } in self.anchors() {
            let anchor = Splice {
                old: self.found.joined.span(self.old, old),
                new: self.found.parts.span(self.new, new),
            };
            self.stretch(rest.take_before(anchor));
            if !self.found.is_identical(old) {
                self.pending.push(Pair { old, new });
            }
        }
        self.stretch(rest);
    }

    /// The old and new nodes that stayed in the pair and kept their order. A node inside a wrapper that came
    /// or went counts as a child.
    fn anchors(&self) -> impl Iterator<Item = Pair> + use<> {
        let Pair { old, new } = self.pair;
        let matched_ancestor = |id: NodeId| {
            let mut around =
                self.new.lineage(self.new.parent(id)).map(|id| self.found.parts.first(id).unwrap_or(id));
            around.find(|&id| self.found.matching.old_of(id).is_some()).unwrap_or(NodeId::DOCUMENT)
        };
        let mut candidates = Vec::new();
        let (mut id, end) = (NodeId(old.0 + 1), self.old.after(self.found.joined.last(old)));
        while id < end {
            let Some(partner) = self.found.matching.new_of(id) else {
                id = NodeId(id.0 + 1);
                continue;
            };
            if matched_ancestor(partner) == new {
                candidates.push((id, partner));
            }
            id = self.old.after(self.found.joined.last(id));
        }
        sequence::longest_rising(&candidates).into_iter().map(|(old, new)| Pair { old, new })
    }

    /// Compares what lies between two anchors.
    pub fn stretch(&mut self, stretch: Splice) {
        let (before, after) = (self.old.slice(stretch.old), self.new.slice(stretch.new));
        let is_only_text = !before.contains('<') && !after.contains('<');
        // Equal bytes with markup in them may still be a change. The nodes are not anchors, so they may have
        // moved here from elsewhere.
        if is_only_text && before == after {
            return;
        }
        if is_blank(before) && is_blank(after) {
            if joins_or_parts_phrases(self.old, stretch.old, self.new, stretch.new) {
                self.push(Op::Text { grain: Grain::Words, within: None }, stretch);
            } else {
                self.gap(stretch);
            }
        } else if is_only_text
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
        self.old.has_cdata(self.pair.old) || self.new.has_cdata(self.pair.new)
    }

    /// Compares only what lies between the lines that are unique and unchanged.
    fn long_text(&mut self, mut rest: Splice) {
        let (old, new) = (trimmed_lines(self.old, rest.old), trimmed_lines(self.new, rest.new));
        let unique = sequence::unique_pairs(&words::hashes(&old), &words::hashes(&new));
        for (i, j) in sequence::longest_rising(&unique) {
            // The first and the last line may begin or end within a word.
            let is_inner = i.min(j) > 0 && i + 1 < old.len() && j + 1 < new.len();
            let line = Splice { old: old[i].span, new: new[j].span };
            if is_inner && !self.differs(line) {
                let between = rest.take_before(line);
                if self.differs(between) {
                    self.tokenized(between);
                }
            }
        }
        self.tokenized(rest);
    }

    /// Compares a stretch token by token.
    ///
    /// In prose, unmatched elements are opened, so that `very good` to `<b>very</b> good` is seen as a wrap.
    /// An element whose words turn out to be mostly changed is no wrapper. It is closed again, and the
    /// stretch is lined up once more.
    fn tokenized(&mut self, stretch: Splice) {
        let is_prose = |version: &Version, span| {
            version.pieces(span).next().is_some() && version.is_prose(version.container(Span::at(span.start)))
        };
        let try_opening = is_prose(self.old, stretch.old) || is_prose(self.new, stretch.new);
        let (mut closed_old, mut closed_new) = (Set::default(), Set::default());
        loop {
            let old = self.tokens(Age::Old, stretch.old, |id| try_opening && !closed_old.contains(&id));
            let new = self.tokens(Age::New, stretch.new, |id| try_opening && !closed_new.contains(&id));
            let pairs = self.align(&old, &new);
            let closed_before = closed_old.len() + closed_new.len();
            closed_old.extend(self.mostly_changed(Age::Old, &old, pairs.iter().map(|&(i, _)| i)));
            closed_new.extend(self.mostly_changed(Age::New, &new, pairs.iter().map(|&(_, j)| j)));
            if closed_before == closed_old.len() + closed_new.len() {
                return self.aligned(stretch, &old, &new, &pairs);
            }
        }
    }

    /// The tokens of a stretch. If an element was split or joined, all its parts after the first are opened.
    /// A whole node never lines up with another here, because the nodes that stayed are the anchors.
    fn tokens(&self, age: Age, span: Span, may_open: impl Fn(NodeId) -> bool) -> Vec<Token> {
        let (version, runs) = (self.version(age), self.found.runs(age));
        let opened = |id: NodeId| {
            runs.first(id).is_some()
                || (may_open(id) && !version.is_conflict(id) && self.found.is_free(age, id))
        };
        let tokenizer = Tokenizer {
            age,
            version,
            runs,
            text_as_values: self.has_cdata(),
            space: &self.space,
            node_hash: &|id| unmatchable(age, version.span(id)),
        };
        tokenizer.tokens(span, &opened)
    }

    /// The opened elements that have no partner, and of whose words none or fewer than half were lined up.
    /// `kept` gives the rising positions of the tokens that were lined up.
    fn mostly_changed(&self, age: Age, tokens: &[Token], kept: impl Iterator<Item = usize>) -> Vec<NodeId> {
        let mut kept = kept.peekable();
        let mut so_far = WordCount::default();
        let mut open: Vec<(NodeId, WordCount)> = Vec::new();
        let mut found = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let is_kept = kept.next_if_eq(&index).is_some();
            if token.is_substantial() {
                so_far.all += 1;
                so_far.kept += usize::from(is_kept);
            }
            match token.what {
                What::Open(id) => open.push((id, so_far)),
                What::Close(id) => {
                    let Some((_, before)) = open.pop_if(|(opened, _)| *opened == id) else { continue };
                    let inside = WordCount { all: so_far.all - before.all, kept: so_far.kept - before.kept };
                    if self.found.is_free(age, id) && (inside.kept == 0 || 2 * inside.kept < inside.all) {
                        found.push(id);
                    }
                }
                _ => {}
            }
        }
        found
    }
}

#[derive(Clone, Copy, Default)]
struct WordCount {
    all: usize,
    kept: usize,
}

/// The lines that are not blank. A token's span leaves out the white space at the ends, but its hash is that
/// of the whole line.
fn trimmed_lines(version: &Version, span: Span) -> Vec<Token> {
    let mut lines = Vec::new();
    tokens::add_lines(version.text(), span, |line| hash::of(line), &mut lines);
    for line in &mut lines {
        line.span = line.span.trimmed(version.text());
    }
    lines.retain(|line| !line.span.is_empty());
    lines
}
