//! Draws the old and the new version of a hunk, which the page puts side by side.

use super::markup::escaped;
use crate::view::hunks::Hunk;
use crate::view::inside;
use crate::view::invisible::spelled;
use crate::view::marks::segments;
use crate::view::model::{Comparison, Shape, Text};
use crate::view::moved::{Gaps, Moved};
use crate::view::text::{self, Blocks};
use crate::xml::Span;
use crate::xml::lines::indent_before;

/// Within one change, long unchanged text keeps this many bytes at each end, and loses its middle.
const CONTEXT_BYTES: usize = 400;

/// Both are HTML.
pub struct Columns {
    pub before: String,
    pub after: String,
}

/// A span to highlight, and the text that stands in its place in the other version.
struct Mark<'a> {
    span: Span,
    counterpart: &'a str,
    /// The moves to leave out of it, since they are shown by themselves.
    gaps: Option<&'a Gaps>,
}

pub fn of(comparison: &Comparison, hunk: &Hunk, moved: &Moved) -> Columns {
    let (Comparison { old, new, .. }, change) = (comparison, &*hunk.first);
    match change.shape {
        Shape::Transfer => Columns { before: String::new(), after: transferred(new, change.scope.new) },
        Shape::Block => {
            let Blocks { removed, added } = Blocks::of(comparison, hunk, moved);
            Columns { before: whole(&removed, "del"), after: whole(&added, "ins") }
        }
        shape => {
            let (mut removed, mut added) = (Vec::new(), Vec::new());
            let [out, into] = [&moved.out, &moved.into].map(|gaps| (shape == Shape::Words).then_some(gaps));
            for mark in inside::marks(comparison, change) {
                removed.push(Mark { span: mark.old, counterpart: new.slice(mark.new), gaps: out });
                added.push(Mark { span: mark.new, counterpart: old.slice(mark.old), gaps: into });
            }
            let has_block =
                removed.iter().chain(&added).any(|mark| text::is_block(mark.counterpart, change.verb));
            let as_written = shape != Shape::Words || has_block;
            Columns {
                before: side(old, change.scope.old, removed, "del", as_written),
                after: side(new, change.scope.new, added, "ins", as_written),
            }
        }
    }
}

/// One end of a move or a copy.
pub fn transferred(text: &Text, span: Span) -> String {
    side(text, span, vec![Mark { span, counterpart: text.slice(span), gaps: None }], "mark", true)
}

fn whole(block: &str, element: &str) -> String {
    if block.is_empty() {
        String::new()
    } else {
        format!("<{element}>{}</{element}>", escaped(&spelled(block, "")))
    }
}

/// One version of a change, with each mark in an `element` such as `del`. Text that starts within a line has its
/// white space collapsed, unless it is to be shown `as_written`.
fn side(text: &Text, scope: Span, mut marks: Vec<Mark>, element: &str, as_written: bool) -> String {
    marks.retain(|mark| !mark.span.is_empty());
    marks.sort_by_key(|mark| mark.span);
    let spans: Vec<Span> = marks.iter().map(|mark| mark.span).collect();
    let mut scope = scope.trimmed(&text.text);
    for &span in &spans {
        scope = if scope.is_empty() { span } else { scope.hull(span) };
    }
    let indent = indent_before(&text.text, scope.start);
    let is_prose = indent.is_none() && !as_written;
    let line_break = format!("\n{}", indent.unwrap_or_default());
    let shown =
        |text: &str| escaped(&if is_prose { text::spaced(text) } else { text.replace(&line_break, "\n") });
    let mut out = String::new();
    for (index, segment) in segments(scope, &spans).into_iter().enumerate() {
        let plain = text.slice(segment.plain);
        if plain.len() > 2 * CONTEXT_BYTES {
            let boundary =
                |at| (at..plain.len()).find(|&at| plain.is_char_boundary(at)).unwrap_or(plain.len());
            let (head, tail) = (boundary(CONTEXT_BYTES), boundary(plain.len() - CONTEXT_BYTES));
            out += &format!("{} … {}", shown(&plain[..head]), shown(&plain[tail..]));
        } else {
            out += &shown(plain);
        }
        if let Some(mark) = marks.get(index).filter(|_| !segment.marked.is_empty()) {
            let shortened = mark.gaps.map(|gaps| text::without_moved(text, segment.marked, gaps));
            let marked =
                spelled(shortened.as_deref().unwrap_or(text.slice(segment.marked)), mark.counterpart);
            out += &format!("<{element}>{}</{element}>", shown(&marked));
        }
    }
    out
}
