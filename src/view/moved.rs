//! Finds what moved out of a deleted node or into an inserted one, so that it is shown only once, as a move.

use super::model::{Comparison, Verb};
use crate::xml::Span;

/// A stretch that is left out of a block.
pub struct Gap {
    pub span: Span,
    /// The same content in the other version.
    pub other_end: Span,
    /// The line at the other end of the move, or 0 in a document whose lines mean nothing to its reader.
    line: usize,
    has_left: bool,
}

impl Gap {
    /// What is shown in its place.
    pub fn note(&self) -> String {
        match (self.line, self.has_left) {
            (0, true) => "… (moved away)".into(),
            (0, false) => "… (moved here)".into(),
            (line, true) => format!("… (moved to line {line})"),
            (line, false) => format!("… (moved from old line {line})"),
        }
    }
}

/// One end of each move, in the order of its version.
pub struct Gaps(Vec<Gap>);

impl Gaps {
    /// The outermost gaps in the span.
    pub fn within(&self, span: Span) -> impl Iterator<Item = &Gap> {
        let later = &self.0[self.0.partition_point(|gap| gap.span.start < span.start)..];
        let mut covered_to = span.start;
        later.iter().take_while(move |gap| gap.span.start < span.end).filter(move |gap| {
            let is_outermost = covered_to <= gap.span.start && gap.span.end <= span.end && gap.span != span;
            if is_outermost {
                covered_to = gap.span.end;
            }
            is_outermost
        })
    }
}

pub struct Moved {
    pub out: Gaps,
    /// Only what has several lines. A note in place of a single line would save nothing, and would keep the
    /// reader from seeing the new node whole.
    pub into: Gaps,
}

impl Moved {
    pub fn of(Comparison { old, new, changes, .. }: &Comparison) -> Moved {
        let (mut out, mut into) = (Vec::new(), Vec::new());
        for change in changes.iter().filter(|change| change.verb == Verb::Move) {
            let (from, to) = (change.scope.old, change.scope.new);
            let [old_line, new_line] =
                if change.title.is_some() { [0, 0] } else { [old.line(from), new.line(to)] };
            out.push(Gap { span: from, other_end: to, line: new_line, has_left: true });
            if new.slice(to).contains('\n') {
                into.push(Gap { span: to, other_end: from, line: old_line, has_left: false });
            }
        }
        let [out, into] = [out, into].map(|mut gaps| {
            gaps.sort_by_key(|gap| (gap.span.start, std::cmp::Reverse(gap.span.end)));
            Gaps(gaps)
        });
        Moved { out, into }
    }
}
