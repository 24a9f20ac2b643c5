//! Turns the tokens that did not stay into edits.
//!
//! Whole siblings give one insert or delete each. Single tags give a wrap, unwrap, split or join. Anything
//! else gives one edit of text.

use super::state::{Difference, Emitter};
use crate::delta::{Grain, Op, Splice};
use crate::diff::age::Age;
use crate::diff::tokens::{Token, What, extent};
use crate::rules::Version;
use crate::xml::lines::indent_before;
use crate::xml::{Kind, Span};

/// Tokens cut in three parts, as `</g>`, `<new/>` and `<g>`.
struct AroundWrappers<'t> {
    /// Up to the last end tag.
    closing: &'t [Token],
    siblings: &'t [Token],
    /// From the first start tag on.
    opening: &'t [Token],
}

impl<'t> AroundWrappers<'t> {
    /// `None` if an end tag follows a start tag.
    fn of(tokens: &'t [Token]) -> Option<Self> {
        let closed =
            tokens.iter().rposition(|token| matches!(token.what, What::Close(_))).map_or(0, |last| last + 1);
        let opens =
            tokens.iter().position(|token| matches!(token.what, What::Open(_))).unwrap_or(tokens.len());
        Some(AroundWrappers {
            closing: &tokens[..closed],
            siblings: tokens.get(closed..opens)?,
            opening: &tokens[opens..],
        })
    }
}

impl Emitter<'_> {
    /// Adds the edits for `rest`, whose tokens are `old` and `new`. `pairs` are the tokens that stayed.
    pub fn aligned(&mut self, mut rest: Splice, old: &[Token], new: &[Token], pairs: &[(usize, usize)]) {
        let (mut next_old, mut next_new) = (0, 0);
        for &(i, j) in pairs {
            let stayed = Splice { old: old[i].span, new: new[j].span };
            let span = rest.take_before(stayed);
            self.difference(&Difference { span, old: &old[next_old..i], new: &new[next_new..j] });
            // A token that stayed may still be spelled differently.
            if self.differs(stayed) && !self.try_cdata(stayed, true) {
                self.layout.push(stayed);
            }
            (next_old, next_new) = (i + 1, j + 1);
        }
        self.difference(&Difference { span: rest, old: &old[next_old..], new: &new[next_new..] });
    }

    fn difference(&mut self, difference: &Difference) {
        let Some(grain) = difference.tokens().map(Token::grain).max_by_key(|&grain| grain as u8) else {
            return self.gap(difference.span);
        };
        if difference.tokens().any(|token| token.tag().is_some()) {
            return self.with_tags(difference);
        }
        if are_siblings(self.old, difference.old)
            && are_siblings(self.new, difference.new)
            && self.is_layout(difference.last_gap())
        {
            return self.siblings(difference);
        }
        if grain != Grain::Value && self.split_off_blocks(difference) {
            return;
        }
        let splice = self.without_layout(difference);
        if grain != Grain::Value || !self.try_cdata(splice, false) {
            self.push(Op::Text { grain, within: self.within }, splice);
        }
    }

    /// Handles a difference that holds single start or end tags.
    fn with_tags(&mut self, difference: &Difference) {
        if self.split_at_wrappers(difference) {
            return;
        }
        // What follows a new wrapper's last end tag is not part of the wrap.
        if self.only_ends_wrap(difference) && self.split_off_blocks(difference) {
            return;
        }
        let splice = self.without_layout(difference);
        self.restructure(difference, splice);
    }

    /// Whether the difference's only tags are the new end tags that the open wrap waits for.
    fn only_ends_wrap(&self, difference: &Difference) -> bool {
        let end_tags = difference.new.iter().filter(|token| matches!(token.what, What::Close(_))).count();
        let all_tags = difference.tokens().filter(|token| token.tag().is_some()).count();
        end_tags == all_tags && self.open_wrap.is_some_and(|wrap| wrap.depth == end_tags)
    }

    /// Outside prose, keeps the siblings beside a wrapper out of its edit, and makes two edits of two wrappers
    /// in a row. So `</g><new/><g>` ends one wrap, inserts an element, and starts another wrap. Returns false
    /// if the difference cannot be split in this way.
    fn split_at_wrappers(&mut self, difference: &Difference) -> bool {
        let (Some(old), Some(new)) = (AroundWrappers::of(difference.old), AroundWrappers::of(difference.new))
        else {
            return false;
        };
        let splits_or_joins = |age: Age, tokens: &[Token]| {
            let mut elements = tokens.iter().filter_map(Token::tag);
            elements.any(|id| id == self.current(age) || self.found.runs(age).holds(id))
        };
        let end_tags = old.closing.iter().chain(new.closing).filter(|token| token.tag().is_some()).count();
        let mut parts =
            vec![(old.closing, new.closing), (old.siblings, new.siblings), (old.opening, new.opening)];
        parts.retain(|(old, new)| !old.is_empty() || !new.is_empty());
        let splits = parts.len() > 1
            && self.open_wrap.map_or(0, |wrap| wrap.depth) == end_tags
            && !splits_or_joins(Age::Old, difference.old)
            && !splits_or_joins(Age::New, difference.new)
            && !self.old.is_prose(self.pair.old)
            && !self.new.is_prose(self.pair.new)
            && are_siblings(self.old, old.siblings)
            && are_siblings(self.new, new.siblings);
        if !splits {
            return false;
        }
        let mut rest = difference.span;
        for (index, &(old, new)) in parts.iter().enumerate() {
            let is_last = index + 1 == parts.len();
            let span = if is_last { rest } else { take_through(&mut rest, old, new) };
            self.difference(&Difference { span, old, new });
        }
        true
    }

    /// If the difference is some text and then block elements, makes one edit of the text and one of each block,
    /// and returns true. Without this, inserting `&chapter;<p>new</p>` would be a single edit of text.
    fn split_off_blocks(&mut self, difference: &Difference) -> bool {
        let text_len = |version, tokens: &[Token]| {
            tokens.len() - tokens.rchunks(1).take_while(|token| are_siblings(version, token)).count()
        };
        let (old_text, old_blocks) = difference.old.split_at(text_len(self.old, difference.old));
        let (new_text, new_blocks) = difference.new.split_at(text_len(self.new, difference.new));
        let mut rest = difference.span;
        let span = take_through(&mut rest, old_text, new_text);
        let text = Difference { span, old: old_text, new: new_text };
        let blocks = Difference { span: rest, old: old_blocks, new: new_blocks };
        let splits = text.tokens().next().is_some()
            && blocks.tokens().next().is_some()
            && self.is_layout(blocks.last_gap());
        if splits {
            self.difference(&text);
            self.siblings(&blocks);
        }
        splits
    }

    /// Deletes each old node and inserts each new one, together with the white space before it.
    fn siblings(&mut self, difference: &Difference) {
        let mut at =
            Splice { old: Span::at(difference.span.old.start), new: Span::at(difference.span.new.start) };
        for (token, id) in difference.old.iter().filter_map(|token| Some((token, token.node()?))) {
            self.push(Op::Delete(id), Splice { old: Span::new(at.old.end, token.span.end), new: at.new });
            at.old = Span::at(token.span.end);
        }
        for (token, id) in difference.new.iter().filter_map(|token| Some((token, token.node()?))) {
            self.push(Op::Insert(id), Splice { old: at.old, new: Span::new(at.new.end, token.span.end) });
            at.new = Span::at(token.span.end);
        }
        self.gap(difference.last_gap());
    }
}

/// Splits off the start of `rest`, up to the end of these tokens.
fn take_through(rest: &mut Splice, old: &[Token], new: &[Token]) -> Splice {
    let end = |tokens, whole: Span| Span::at(extent(tokens).map_or(whole.start, |all| all.end));
    rest.take_before(Splice { old: end(old, rest.old), new: end(new, rest.new) })
}

/// Whether the tokens are whole nodes that are not part of a sentence. That is so if their parent holds no
/// prose, or if each stands on lines of its own.
fn are_siblings(version: &Version, tokens: &[Token]) -> bool {
    tokens.iter().all(|token| {
        let Some(id) = token.node() else { return false };
        let parent = version.parent(id);
        let has_own_lines = || {
            let rest = version.text()[token.span.end as usize..].trim_start_matches([' ', '\t', '\r']);
            indent_before(version.text(), token.span.start).is_some() && rest.starts_with('\n')
        };
        version.kind(parent) == Kind::Document
            || !version.is_prose(parent)
            || (!version.preserves_space(parent) && has_own_lines())
    })
}
