//! Compares one matched pair of nodes, in the way that suits their kind.

use super::state::Emitter;
use crate::delta::{Edit, Op, Splice, Tag};
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::diff::tokens::{self, Token, What};
use crate::diff::words;
use crate::hash;
use crate::rules::Version;
use crate::sequence::Pairs;
use crate::xml::tag::Attributes;
use crate::xml::text::normalized;
use crate::xml::{Kind, NodeId, Span};

impl Emitter<'_> {
    /// Adds the edits of one pair, and queues the pairs among its children.
    pub fn compare(&mut self, Pair { old, new }: Pair) {
        if self.found.is_identical(old) {
            return;
        }
        self.enter(old, new);
        if let Some(shift) = &self.space.shift {
            self.shifts.insert(old, shift.clone());
        }
        let content = Splice {
            old: self.found.joined.content(self.old, old),
            new: self.found.parts.content(self.new, new),
        };
        match self.old.kind(old) {
            Kind::Document => self.content(content),
            Kind::Element => self.element(content),
            _ => self.leaf(content),
        }
    }

    fn element(&mut self, content: Splice) {
        let Pair { old, new } = self.pair;
        self.tags(old, new);
        if self.found.coarse.contains(&old) {
            self.replace_value(content, false);
        } else if self.old.is_atomic(old) || self.new.is_atomic(new) || self.are_bare_values() {
            self.value(content);
        } else {
            self.content(content);
        }
    }

    /// Compares two comments, instructions, DOCTYPEs or XML declarations.
    fn leaf(&mut self, content: Splice) {
        let Pair { old, new } = self.pair;
        let mean_the_same = || self.old.canonical_leaf(old) == self.new.canonical_leaf(new);
        self.within = Some(self.old.span(old));
        match self.old.kind(old) {
            Kind::Comment if self.space.spacing.goes_by_lines() => self.block_lines(content),
            Kind::Comment => self.comment_words(content),
            Kind::Declaration => self.declaration(content),
            Kind::Doctype => self.whole_lines(content, mean_the_same()),
            _ => self.replace_value(content, mean_the_same()),
        }
        self.within = None;
    }

    /// Compares the XML declaration in three parts: version, encoding and `standalone`. So a merge can keep
    /// one side's new encoding and the other side's `standalone`.
    fn declaration(&mut self, content: Splice) {
        let parts = |version: &Version, span: Span| {
            let end_of = |name| Attributes::new(version.text(), span).find(|found| found.name == name);
            let first = end_of("version").map_or(span.start, |found| found.span.end);
            let second = end_of("encoding").map_or(first, |found| found.span.end);
            [Span::new(span.start, first), Span::new(first, second), Span::new(second, span.end)]
        };
        let (old, new) = (parts(self.old, content.old), parts(self.new, content.new));
        // Version 1.0 and `standalone="no"` are the defaults. So a part changes its meaning only if it gains or
        // loses `1.1` or `yes`. The encoding is always layout.
        for (index, value) in [Some("1.1"), None, Some("yes")].into_iter().enumerate() {
            let (before, after) = (self.old.slice(old[index]), self.new.slice(new[index]));
            let is_layout = value.is_none_or(|value| before.contains(value) == after.contains(value));
            self.replace_value(Splice { old: old[index], new: new[index] }, is_layout);
        }
    }

    /// Adds one edit for the start tag and the end tag, if either changed.
    fn tags(&mut self, old: NodeId, new: NodeId) {
        let (last_old, last_new) = (self.found.joined.last(old), self.found.parts.last(new));
        let open = Splice { old: self.old.open(old), new: self.new.open(new) };
        let close = Splice { old: self.old.close(last_old), new: self.new.close(last_new) };
        if self.differs(open) || self.differs(close) {
            let weight =
                Tag { version: self.old, id: old }.weight_of_change(Tag { version: self.new, id: new });
            let splices = if self.differs(close) { vec![open, close] } else { vec![open] };
            self.edits.push(Edit { op: Op::Tag { old, new, weight }, parent: self.old.parent(old), splices });
        }
    }

    /// Compares content that is one value, whatever it holds.
    fn value(&mut self, content: Splice) {
        let is_bare = self.are_bare_values();
        let old = self.value_token(Age::Old, content.old, is_bare);
        let new = self.value_token(Age::New, content.new, is_bare);
        let (old, new) = (old.as_slice(), new.as_slice());
        // If a node inside the value has a partner, it moved in or out. The value then needs an edit even if it
        // looks unchanged, or the move would have only one end.
        let holds_moved =
            |age| self.version(age).subtree(self.current(age)).skip(1).any(|id| !self.found.is_free(age, id));
        let pairs = if holds_moved(Age::Old) || holds_moved(Age::New) {
            Pairs::new()
        } else {
            words::align(old, new)
        };
        self.aligned(content, old, new, &pairs);
    }

    /// The value as one token, or `None` if it is empty.
    fn value_token(&self, age: Age, content: Span, is_bare: bool) -> Option<Token> {
        let (version, id) = (self.version(age), self.current(age));
        let is_volatile = version.traits(id).volatile(None).is_some();
        let span = match (is_bare, is_volatile) {
            (true, _) => content,
            (false, true) => content.trimmed(version.text()),
            (false, false) => tokens::value_span(version, id, content, &self.space),
        };
        let text = || normalized(version.slice(span));
        // Two values get equal hashes if they differ only in layout. What is layout depends on the kind of value.
        let hash = if is_bare || is_volatile {
            hash::of(text())
        } else if self.space.spacing.is_prose()
            || version.preserves_space(id)
            || self.old.has_children(self.pair.old)
            || self.new.has_children(self.pair.new)
        {
            hash::of(version.canonical(span))
        } else {
            self.space.hash_of_text(age, &text())
        };
        (!span.is_empty()).then_some(Token { span, hash, what: What::Value })
    }
}
