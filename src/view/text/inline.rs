//! Draws a change amid the unchanged text around it.

use super::block;
use super::style::Style;
use crate::delta::Splice;
use crate::view::inside;
use crate::view::invisible::spelled;
use crate::view::model::{Change, Comparison, Text, Verb};
use crate::view::moved::{Gaps, Moved};
use crate::view::terminal::{safe, safe_lines};
use crate::xml::Span;
use crate::xml::lexical::{is_blank, is_space_char, leading_space};
use crate::xml::lines::{line_start, next_line_start};
use crate::xml::text::collapsed;
use crate::xml::words::is_unspaced;

/// Context is measured in characters, and a word costs at least this many. A long word, such as a URL,
/// thus counts as several and does not bury the change.
const WORD_COST: usize = 10;
/// Two characters of a script without spaces count as one word of context.
const UNSPACED_COST: usize = WORD_COST / 2;
/// A tag is shown whole if it is no longer than this many times the context, since the attributes that tell it from
/// its siblings may stand anywhere in it. With the default context, that is 150 characters.
const WHOLE_TAG: usize = 3;
/// Prose of this many lines keeps them, since it would make one very long line.
const MANY_LINES: usize = 3;
/// Unchanged text that is shown as it is written loses the middle of each line with more characters than this.
const LONG_LINE: usize = 200;

/// The marks with a few words around each, and with white space collapsed. A mark that is a block of lines
/// interrupts the words, and keeps its lines.
pub fn words(comparison: &Comparison, change: &Change, moved: &Moved, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let is_tag = is_one_tag(new.slice(change.scope.new));
    let whole = style.context * WHOLE_TAG;
    let is_short_tag =
        is_tag && collapsed(new.slice(change.scope.new)).chars().nth(whole * WORD_COST).is_none();
    let words = if is_short_tag { whole * WORD_COST } else { style.context };
    let marks = inside::marks(comparison, change);
    let holds_block = |mark: &Splice| {
        !is_tag && [old.slice(mark.old), new.slice(mark.new)].iter().any(|text| is_block(text, change.verb))
    };
    // The end tag of a wrapper is shown in the same way as its start tag.
    let wraps_in_lines = matches!(change.verb, Verb::Wrap | Verb::Unwrap) && marks.iter().any(holds_block);
    let (mut out, mut running) = (String::new(), String::new());
    let mut position = change.scope.new.start;
    let unchanged = |from: u32, to: u32| new.slice(Span::new(from.min(to), to));
    for (index, mark) in marks.iter().enumerate() {
        let text = unchanged(position, mark.new.start);
        running += &Context { text, follows_mark: index > 0, precedes_mark: true }.shown(words);
        if wraps_in_lines || holds_block(mark) {
            write_indented(std::mem::take(&mut running).trim_ascii(), &mut out);
            block::write(
                &lines(old, mark.old, &moved.out),
                &lines(new, mark.new, &moved.into),
                style,
                &mut out,
            );
        } else {
            write_mark(
                &block::without_moved(old, mark.old, &moved.out),
                new.slice(mark.new),
                change.verb,
                style,
                &mut running,
            );
        }
        position = position.max(mark.new.end);
    }
    let text = unchanged(position, change.scope.new.end);
    running += &Context { text, follows_mark: !marks.is_empty(), precedes_mark: false }.shown(words);
    write_indented(running.trim_ascii(), &mut out);
    out
}

fn is_one_tag(text: &str) -> bool {
    text.strip_prefix('<')
        .is_some_and(|rest| !rest.starts_with('!') && !rest.contains('<') && rest.ends_with('>'))
}

/// Whether marked text keeps its lines. The `</p>` and `<p>` of a split may stand on two lines, but are no block.
pub fn is_block(text: &str, verb: Verb) -> bool {
    let lines = text.lines().filter(|line| !is_blank(line)).take(MANY_LINES).count();
    lines == MANY_LINES || (lines > 1 && !matches!(verb, Verb::Split | Verb::Join) && text.contains('<'))
}

fn lines(text: &Text, mark: Span, gaps: &Gaps) -> String {
    let span = mark.trimmed(&text.text);
    block::without_margin(&block::without_moved(text, span, gaps), text, span.start)
}

fn write_indented(lines: &str, out: &mut String) {
    for line in lines.lines() {
        out.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
}

/// Unchanged text before, between or after the marks.
struct Context<'a> {
    text: &'a str,
    follows_mark: bool,
    precedes_mark: bool,
}

impl Context<'_> {
    /// The words next to the marks, with `…` in place of the others.
    fn shown(&self, words: usize) -> String {
        let text = self.text;
        let head = if self.follows_mark { words_len(text.chars(), words) } else { 0 };
        let tail = if self.precedes_mark { words_len(text.chars().rev(), words) } else { 0 };
        if head + tail >= text.len() || is_blank(&text[head..text.len() - tail]) {
            return safe(&spaced(text));
        }
        let mut out = String::new();
        if self.follows_mark {
            out += &format!("{} …\n", safe(&spaced(&text[..head])).trim_end());
        }
        if self.precedes_mark {
            out += &format!("… {}", safe(&spaced(&text[text.len() - tail..])).trim_start());
        }
        out
    }
}

/// Writes one mark. White space at its ends goes outside the brackets, unless it is all that changed, or one
/// version has it and the other has not: `a b` that became `a;b` is `a[- -]{+;+}b`.
fn write_mark(removed: &str, added: &str, verb: Verb, style: Style, out: &mut String) {
    let spaced_ends = |text: &str| [text.starts_with(is_space_char), text.ends_with(is_space_char)];
    let replaces_text = verb == Verb::Update && !removed.is_empty() && !added.is_empty();
    if (is_blank(removed) && is_blank(added)) || (replaces_text && spaced_ends(removed) != spaced_ends(added))
    {
        *out += &replacement(&spaced(removed), &spaced(added), style);
        return;
    }
    if !out.ends_with(' ') && [removed, added].iter().any(|text| text.starts_with(is_space_char)) {
        out.push(' ');
    }
    *out += &replacement(&collapsed(removed), &collapsed(added), style);
    if [removed, added].iter().any(|text| text.ends_with(is_space_char) && !is_blank(text)) {
        out.push(' ');
    }
}

fn replacement(removed: &str, added: &str, style: Style) -> String {
    style.replacement(&spelled(removed, added), &spelled(added, removed))
}

/// How many bytes the first `count` words take. The cut falls between words, unless the first is too long.
fn words_len(characters: impl Iterator<Item = char>, count: usize) -> usize {
    let mut budget = count * WORD_COST;
    // The characters of the current word, the bytes so far, and the bytes up to the last end of a word.
    let (mut word, mut length, mut whole_words) = (0, 0, 0);
    for character in characters {
        let cost = match character {
            _ if is_space_char(character) && word == 0 => 0,
            _ if is_space_char(character) => WORD_COST.saturating_sub(std::mem::take(&mut word)),
            _ if is_unspaced(character) => UNSPACED_COST,
            _ => 1,
        };
        if is_space_char(character) || is_unspaced(character) {
            whole_words = length;
        } else {
            word += 1;
        }
        let Some(left) = budget.checked_sub(cost) else {
            return if whole_words > 0 { whole_words } else { length };
        };
        (budget, length) = (left, length + character.len_utf8());
    }
    length
}

/// The text with each run of white space as one space, also at its ends.
pub fn spaced(text: &str) -> String {
    let edge = |has_space: bool| if has_space { " " } else { "" };
    if is_blank(text) {
        edge(!text.is_empty()).into()
    } else {
        [edge(text.starts_with(is_space_char)), &collapsed(text), edge(text.ends_with(is_space_char))]
            .concat()
    }
}

/// The lines that hold marks, exactly as written, with `…` for the lines between them.
pub fn verbatim(comparison: &Comparison, change: &Change, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let scope = change.scope.new;
    let plain = |start: u32, end: u32| safe_lines(&without_long_lines(new.slice(Span::new(start, end))));
    // Whole lines that came or went are shown with the line before and the line after.
    let context_start =
        |at: u32| (line_start(&new.text, at.saturating_sub(1) as usize) as u32).clamp(scope.start, at);
    let context_end = |at: u32| (next_line_start(&new.text, at as usize) as u32).clamp(at, scope.end.max(at));
    let mut out = String::new();
    let mut previous_end = None;
    for mark in inside::marks(comparison, change) {
        let mut start = context_start(mark.new.start);
        if let Some(end) = previous_end {
            if context_end(end) < start {
                out += &(plain(end, context_end(end)) + "…\n");
            } else {
                start = end;
            }
        }
        out += &plain(start.min(mark.new.start), mark.new.start);
        out += &replacement(old.slice(mark.old), new.slice(mark.new), style);
        previous_end = Some(mark.new.end);
    }
    if let Some(end) = previous_end {
        out += &plain(end, context_end(end));
    }
    let mut body = String::new();
    write_indented(without_common_indent(&out).trim_matches('\n'), &mut body);
    body
}

fn without_long_lines(text: &str) -> String {
    let shortened = |line: &str| {
        let mut offsets = line.char_indices().map(|(offset, _)| offset);
        match (offsets.nth(LONG_LINE / 2), offsets.nth_back(LONG_LINE / 2)) {
            (Some(head), Some(tail)) => format!("{} … {}", &line[..head], &line[tail..]),
            _ => line.to_owned(),
        }
    };
    text.split_inclusive('\n').map(shortened).collect()
}

fn without_common_indent(text: &str) -> String {
    let indents = text.lines().filter(|line| !is_blank(line)).map(|line| leading_space(line).len());
    let indent = indents.min().unwrap_or(0);
    text.lines().map(|line| line.get(indent..).unwrap_or_default().to_owned() + "\n").collect()
}
