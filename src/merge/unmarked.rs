//! Another last stage of a merge, for a caller that marks conflicts in a way of its own, as the office code does.

use super::checked::Settled;
use super::{Fallback, Options, Outcome, finish};
use crate::conflict::DraftConflict;
use crate::conflict::element::{self, PlacedConflict};
use crate::xml::lines::LineEnd;
use crate::xml::{Document, Span};

pub enum Unmarked {
    /// There is nothing new to mark: the merge was clean, a version was favoured, or there was a fallback.
    Finished(Outcome),
    /// The document has ours at each conflict.
    Conflicted { document: Document, conflicts: Vec<PlacedConflict> },
}

impl From<Outcome> for Unmarked {
    fn from(outcome: Outcome) -> Unmarked {
        Unmarked::Finished(outcome)
    }
}

pub fn finish(settled: Settled, line_end: Option<LineEnd>, options: &Options) -> Result<Unmarked, Fallback> {
    if settled.draft.conflicts.is_empty() || options.favor.is_some() {
        return finish::outcome(settled, line_end, options).map(Unmarked::Finished);
    }
    let Settled { mut draft, mut result, .. } = settled;
    if line_end == Some(LineEnd::CrLf) {
        result = finish::parse(with_crlf(result.text(), &mut draft.conflicts), result.encoding())?;
    }
    let conflicts = element::place(&draft, &result);
    Ok(Unmarked::Conflicted { document: result.into_document(), conflicts })
}

/// Converts the line ends of a text and of its conflicts, and moves the spans of the conflicts to match.
fn with_crlf(text: &str, conflicts: &mut [DraftConflict]) -> String {
    let mut converted = String::new();
    let mut done = 0;
    let mut convert_up_to = |end: usize| {
        converted += &LineEnd::CrLf.apply(&text[done..end]);
        done = end;
        converted.len()
    };
    for conflict in conflicts {
        let Span { start, end } = conflict.span;
        conflict.span = Span::of(convert_up_to(start as usize), convert_up_to(end as usize));
        conflict.sides = conflict.sides.each_ref().map(|side| LineEnd::CrLf.apply(side).into_owned());
    }
    convert_up_to(text.len());
    converted
}
