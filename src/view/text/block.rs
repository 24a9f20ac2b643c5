//! Draws whole nodes and lines that came or went, each line after a `-` or a `+`.

use super::style::{Ink, Style};
use crate::delta::Splice;
use crate::view::hunks::Hunk;
use crate::view::invisible::spelled;
use crate::view::model::{Comparison, Text, Verb};
use crate::view::moved::{Gaps, Moved};
use crate::xml::Span;
use crate::xml::lexical::leading_space;

/// The start of a line is looked for this many bytes back. A minified file would otherwise take quadratic time.
const MARGIN_REACH: usize = 400;

/// The nodes that a hunk deletes or inserts, as they are shown. One of the two is empty.
#[derive(Default)]
pub struct Blocks {
    pub removed: String,
    pub added: String,
}

impl Blocks {
    pub fn of(Comparison { old, new, .. }: &Comparison, hunk: &Hunk, moved: &Moved) -> Blocks {
        if hunk.first.verb == Verb::Delete {
            Blocks { removed: nodes(old, hunk, |scope| scope.old, &moved.out), ..Blocks::default() }
        } else {
            Blocks { added: nodes(new, hunk, |scope| scope.new, &moved.into), ..Blocks::default() }
        }
    }
}

/// Nodes that touch, as in a minified file, get a line each.
fn nodes(text: &Text, hunk: &Hunk, side: fn(Splice) -> Span, gaps: &Gaps) -> String {
    let start = side(hunk.first.scope).start;
    let (mut out, mut position) = (String::new(), start);
    for span in hunk.scopes().map(side) {
        out += if span.start == position && span.start != start { "\n" } else { "" };
        out += text.slice(Span::new(position, span.start));
        out += &without_moved(text, span, gaps);
        position = span.end;
    }
    without_margin(&out, text, start)
}

pub fn without_moved(text: &Text, span: Span, gaps: &Gaps) -> String {
    let (mut out, mut position) = (String::new(), span.start);
    for gap in gaps.within(span) {
        out.extend([text.slice(Span::new(position, gap.span.start)), &gap.note()]);
        position = gap.span.end;
    }
    out + text.slice(Span::new(position, span.end))
}

/// Takes the indentation of the line at `start` off the later lines of a block that starts there. If one of them
/// is indented less, as code in a `<pre>` may be, they all stay as they are, so that they still line up.
pub fn without_margin(block: &str, text: &Text, start: u32) -> String {
    if !block.contains('\n') {
        return block.to_owned();
    }
    let before = &text.text.as_bytes()[(start as usize).saturating_sub(MARGIN_REACH)..start as usize];
    let margin = memchr::memrchr(b'\n', before)
        .map_or("", |at| leading_space(&text.text[start as usize - before.len() + at + 1..start as usize]));
    if block.lines().skip(1).all(|line| line.starts_with(margin) || line.trim().is_empty()) {
        block.replace(&format!("\n{margin}"), "\n")
    } else {
        [margin, block].concat()
    }
}

/// Writes what was removed, and then what was added. Either may be empty.
pub fn write(removed: &str, added: &str, style: Style, out: &mut String) {
    write_removed(removed, added, style, out);
    write_added(added, removed, style, out);
}

pub fn write_removed(removed: &str, added: &str, style: Style, out: &mut String) {
    write_side(removed, added, '-', Ink::Red, style, out);
}

pub fn write_added(added: &str, removed: &str, style: Style, out: &mut String) {
    write_side(added, removed, '+', Ink::Green, style, out);
}

fn write_side(text: &str, counterpart: &str, sign: char, ink: Ink, style: Style, out: &mut String) {
    let differs_only_at_line_ends =
        text.lines().map(str::trim_end).eq(counterpart.lines().map(str::trim_end));
    let shown = spelled(text, counterpart);
    let shows_last_break = differs_only_at_line_ends && text.ends_with('\n') && !counterpart.ends_with('\n');
    let mut lines = shown.split_terminator('\n').peekable();
    while let Some(line) = lines.next() {
        let (words, end) = line.split_at(line.trim_end_matches([' ', '\t', '\r']).len());
        let mut line = format!("  {sign} {words}");
        if differs_only_at_line_ends {
            line += &end.replace(' ', "·").replace('\t', "⇥").replace('\r', "␍");
        }
        if shows_last_break && lines.peek().is_none() {
            line.push('⏎');
        }
        *out += &(style.paint(ink, line.trim_end_matches(' ')) + "\n");
    }
}
