//! Decides whether a change of the white space between two tokens is content or layout.
//!
//! In prose it matters whether there is a space, but not how much: `a b` to `a  b` is layout, and
//! `<b>a</b> b` to `<b>a</b>b` is an edit. Between block elements nothing matters.

use super::state::{Difference, Emitter};
use crate::delta::{Grain, Op, Splice};
use crate::diff::age::Age;
use crate::diff::tokens::{Token, What};
use crate::rules::Version;
use crate::xml::Span;
use crate::xml::words::is_unspaced;

/// What matters about the white space in one gap.
struct Significance {
    /// It matters whether the gap is empty.
    separates: bool,
    /// Every byte matters, as under `xml:space="preserve"`.
    is_exact: bool,
}

impl Emitter<'_> {
    /// Compares the white space between two tokens that both stayed.
    pub fn gap(&mut self, gap: Splice) {
        if !self.differs(gap) {
            return;
        }
        if self.is_layout(gap) {
            self.layout.push(gap);
        } else {
            let grain = if self.space.spacing.goes_by_lines() { Grain::Lines } else { Grain::Words };
            self.push(Op::Text { grain, within: self.within }, gap);
        }
    }

    /// Whether turning the old white space into the new changes no meaning.
    pub fn is_layout(&self, gap: Splice) -> bool {
        let (old, new) = (self.old.slice(gap.old), self.new.slice(gap.new));
        let collapses = !self.preserves_space();
        if old == new {
            return true;
        }
        let is_between_words = |version: &Version, gap: Span| {
            let (before, after) =
                (&version.text()[..gap.start as usize], &version.text()[gap.end as usize..]);
            !before.ends_with('>') && !after.starts_with('<')
        };
        let between_words = is_between_words(self.old, gap.old) && is_between_words(self.new, gap.new);
        if self.space.spacing.tells_apart(old, new, between_words) {
            return false;
        }
        if collapses && old.is_empty() == new.is_empty() {
            return true;
        }
        // Scripts without spaces may wrap between any two characters.
        let text = self.old.text();
        let unspaced = || {
            text[..gap.old.start as usize].ends_with(is_unspaced)
                && text[gap.old.end as usize..].starts_with(is_unspaced)
        };
        if collapses && (old.contains('\n') || new.contains('\n')) && unspaced() {
            return true;
        }
        let (before, after) = (self.significance(Age::Old, gap.old), self.significance(Age::New, gap.new));
        if before.is_exact || after.is_exact {
            return old.replace('\r', "") == new.replace('\r', "");
        }
        old.is_empty() == new.is_empty() || !(before.separates || after.separates)
    }

    fn significance(&self, age: Age, gap: Span) -> Significance {
        let version = self.version(age);
        if self.within.is_some() {
            let bytes = version.text().as_bytes();
            let at_edge = bytes[..gap.start as usize].ends_with(b"<!--")
                || bytes[gap.end as usize..].starts_with(b"-->");
            return Significance { separates: !at_edge, is_exact: false };
        }
        let own = self.current(age);
        // In an element without children, no search for the gap's parent is needed.
        let is_direct = !version.has_children(own) && self.found.runs(age).last(own) == own;
        let parent = if is_direct { own } else { version.container(gap) };
        Significance {
            separates: version.gap_matters(parent, gap),
            is_exact: version.preserves_space(parent),
        }
    }

    /// The splice for a difference's edit. It leaves out the white space at either end if that stays or is
    /// layout, and records the layout.
    pub fn without_layout(&mut self, difference: &Difference) -> Splice {
        let mut splice = difference.span;
        if difference.old.is_empty() && splice.old.is_empty() {
            return splice;
        }
        let (first, last) = (difference.first_gap(), difference.last_gap());
        let (mut keeps_first, mut keeps_last) = (self.is_layout(first), self.is_layout(last));
        // From `a c` to `a b c`, one old gap faces two new ones. It can be kept as only one of them.
        if keeps_first && keeps_last && (difference.old.is_empty() || difference.new.is_empty()) {
            let (first_fit, last_fit) = (self.fit(first), self.fit(last));
            let prefers_first =
                first_fit > last_fit || (first_fit == last_fit && starts_with_open_tag(difference));
            keeps_first = prefers_first && !self.is_between_blocks(first);
            keeps_last = !keeps_first;
        }
        if keeps_first {
            self.gap(first);
            (splice.old.start, splice.new.start) = (first.old.end, first.new.end);
        }
        if keeps_last {
            self.gap(last);
            (splice.old.end, splice.new.end) = (last.old.start, last.new.start);
        }
        splice
    }

    fn fit(&self, gap: Splice) -> Fit {
        let (old, new) = (self.significance(Age::Old, gap.old), self.significance(Age::New, gap.new));
        Fit { same_role: old.separates == new.separates, same_bytes: !self.differs(gap) }
    }

    /// Whether the gap lies outside prose. There, the white space before a token is inserted or deleted with it.
    fn is_between_blocks(&self, gap: Splice) -> bool {
        self.within.is_none() && !self.old.is_prose(self.old.container(gap.old))
    }
}

/// How well a new gap can be taken for an old gap that stayed. The first field counts for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// White space matters in both gaps, or in neither.
    same_role: bool,
    same_bytes: bool,
}

fn starts_with_open_tag(difference: &Difference) -> bool {
    matches!(difference.new.first().or(difference.old.first()), Some(Token { what: What::Open(_), .. }))
}
