//! Cuts a long version down to what changed in it.
//!
//! ```text
//! <p>Long ago, in a … we meet on Saturday at noon, and …
//! ```
//!
//! The start stays, since it tells what this is. So do the words on both sides of each change.

use crate::xml::Span;
use crate::xml::lexical::{is_blank, is_space_char};

/// How much of a version is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// About one line of a list.
    Line,
    /// About a dozen lines.
    Glance,
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Same,
    Changed,
    /// Stands for text that is left out.
    Omitted,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub tone: Tone,
    pub text: String,
}

/// All lengths are in characters.
struct Limits {
    /// A text of up to this length is shown whole.
    whole: usize,
    /// What stays of unchanged text on each side of a change.
    beside: usize,
    /// What stays of a long change at each of its ends.
    within: usize,
    /// How many changes are shown.
    changes: usize,
}

impl Detail {
    fn limits(self) -> Limits {
        match self {
            Detail::Line => Limits { whole: 100, beside: 36, within: 48, changes: 2 },
            Detail::Glance => Limits { whole: 500, beside: 90, within: 160, changes: 4 },
            Detail::Whole => Limits { whole: usize::MAX, beside: 0, within: 0, changes: 0 },
        }
    }
}

/// The text as runs. `changes` are spans of it; an empty one is where something was removed.
pub(super) fn runs(text: &str, changes: Vec<Span>, detail: Detail) -> Vec<Run> {
    let (limits, changes) = (detail.limits(), joined(changes));
    let is_short = text.chars().nth(limits.whole).is_none();
    let shown = if is_short { changes.len() } else { changes.len().min(limits.changes) };
    let mut runs = Vec::new();
    let mut add = |tone, part: &str, [start, end]: [usize; 2]| {
        let (head, tail) = (head_of(part, start), tail_of(part, end));
        // Leaving out less than is kept beside a change would save nothing.
        if is_short || head.len() + tail.len() + limits.beside >= part.len() {
            runs.push(Run { tone, text: part.to_owned() });
        } else {
            let parts = [(tone, head), (Tone::Omitted, "…"), (tone, tail)];
            runs.extend(parts.map(|(tone, text)| Run { tone, text: text.to_owned() }));
        }
    };
    let mut position = 0;
    for change in &changes[..shown] {
        add(Tone::Same, Span::new(position, change.start).text(text), [limits.beside; 2]);
        add(Tone::Changed, change.text(text), [limits.within; 2]);
        position = change.end;
    }
    let next_change = changes.get(shown).map_or(text.len(), |next| next.start as usize);
    let kept = if shown == 0 { limits.within } else { limits.beside };
    add(Tone::Same, &text[position as usize..next_change], [kept, 0]);
    runs.retain(|run| !run.text.is_empty());
    if shown < changes.len() {
        runs.pop_if(|run| run.tone == Tone::Omitted);
        runs.push(Run { tone: Tone::Omitted, text: format!("… ({} more changed)", changes.len() - shown) });
    }
    runs
}

/// Up to `length` characters from the start. The cut is after a line if it can be, or else after a word.
fn head_of(text: &str, length: usize) -> &str {
    let Some((end, _)) = text.char_indices().nth(length) else { return text };
    let near = &text[..end];
    let is_far_enough = |cut: &usize| *cut >= end / 2;
    let line_end = near.rfind('\n').filter(|&cut| !is_blank(&near[..cut]));
    let cut = line_end.or(near.rfind(is_space_char).filter(is_far_enough));
    cut.map_or(near, |cut| &near[..=cut])
}

/// Like [`head_of`], from the end.
fn tail_of(text: &str, length: usize) -> &str {
    let Some((last_left_out, character)) = text.char_indices().rev().nth(length) else { return text };
    let near = &text[last_left_out + character.len_utf8()..];
    let is_far_enough = |cut: &usize| *cut <= near.len() / 2;
    let line_start = near.find('\n').filter(|&cut| !is_blank(&near[cut..]));
    let cut = line_start.or(near.find(is_space_char).filter(is_far_enough));
    &near[cut.unwrap_or(0)..]
}

/// The spans in order, with those that touch made one.
pub(super) fn joined(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    spans.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        if touches {
            *last = last.hull(*next);
        }
        touches
    });
    spans
}
