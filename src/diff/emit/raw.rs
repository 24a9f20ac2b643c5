//! Compares the inside of comments, DOCTYPEs and CDATA sections. There, `&amp;` is five characters and no
//! reference, so text is compared as it is written.

use super::state::Emitter;
use crate::delta::{Edit, Splice};
use crate::diff::age::Age;
use crate::diff::tokens;
use crate::hash;
use crate::rules::{Version, lone_cdata};
use crate::xml::lines::LineEnd;
use crate::xml::{Kind, Span};

impl Emitter<'_> {
    /// Compares a comment that holds prose, word by word.
    pub fn comment_words(&mut self, content: Splice) {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        tokens::add_words(self.old.text(), content.old, &mut old);
        tokens::add_words(self.new.text(), content.new, &mut new);
        // References mean nothing in a comment, so their spelling is content.
        for (tokens, version) in [(&mut old, self.old), (&mut new, self.new)] {
            for token in tokens {
                token.hash = hash::of(version.slice(token.span));
            }
        }
        self.aligned(content, &old, &new, &self.align(&old, &new));
    }

    /// Compares a comment or CDATA section that holds code or data, line by line. Indentation that only
    /// shifted along with the node is layout.
    pub fn block_lines(&mut self, content: Splice) {
        let is_comment = self.old.kind(self.pair.old) == Kind::Comment;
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

    /// Compares line by line, with all white space but carriage returns. If `is_layout`, the caller knows
    /// that the two texts mean the same, and all differences become layout.
    pub fn whole_lines(&mut self, content: Splice, is_layout: bool) {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        let meaning = |line: &str| hash::of(line.replace('\r', ""));
        tokens::add_lines(self.old.text(), content.old, meaning, &mut old);
        tokens::add_lines(self.new.text(), content.new, meaning, &mut new);
        let first = self.edits.len();
        // Lines that were only indented anew are paired one to one. If the other side edits a line, the
        // merge then drops the new layout of that line alone.
        let in_step = is_layout && old.len() == new.len();
        let pairs =
            if in_step { (0..old.len()).map(|line| (line, line)).collect() } else { self.align(&old, &new) };
        self.aligned(content, &old, &new, &pairs);
        if is_layout {
            let demoted: Vec<Edit> = self.edits.drain(first..).collect();
            self.layout.extend(demoted.into_iter().flat_map(|edit| edit.splices));
        }
    }

    /// If both texts are one CDATA section with only white space around it, compares the sections by lines
    /// and returns true. Otherwise it does nothing.
    pub fn try_cdata(&mut self, splice: Splice, is_layout: bool) -> bool {
        let (Some(old), Some(new)) = (lone_cdata(self.old, splice.old), lone_cdata(self.new, splice.new))
        else {
            return false;
        };
        if self.old.is_atomic(self.pair.old) || self.within.is_some() {
            return false;
        }
        let trimmed = |version: &Version, span: Span| span.trimmed(version.text());
        let section = Splice { old: trimmed(self.old, splice.old), new: trimmed(self.new, splice.new) };
        let mut space_after = splice;
        let space_before = space_after.take_before(section);
        self.replace_value(space_before, is_layout);
        self.replace_value(space_after, is_layout);
        self.within = Some(section.old);
        if self.space.spacing.goes_by_lines() && !self.preserves_space() {
            self.block_lines(Splice { old, new });
        } else {
            self.whole_lines(Splice { old, new }, is_layout);
        }
        self.within = None;
        true
    }
}
