//! Draws a change amid the unchanged text around it.

use super::style::Style;
use crate::view::model::{Change, Comparison};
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
/// A very long word, such as SVG path data, may differ in just one place. If its old and new form start or end
/// with more than this many equal characters, that part is cut short.
const LONG_RUN: usize = 60;
/// This many of the shared characters are still shown then.
const KEPT_OF_RUN: usize = 20;

/// The marks with a few words around each, and with white space collapsed.
pub fn words(comparison: &Comparison, change: &Change, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let mut out = String::new();
    let mut position = change.scope.new.start;
    let unchanged = |from: u32, to: u32| new.slice(Span::new(from.min(to), to));
    for (index, mark) in change.marks.iter().enumerate() {
        let text = unchanged(position, mark.new.start);
        out += &Context { text, follows_mark: index > 0, precedes_mark: true }.shown(style);
        write_mark(old.slice(mark.old), new.slice(mark.new), style, &mut out);
        position = position.max(mark.new.end);
    }
    let text = unchanged(position, change.scope.new.end);
    out += &Context { text, follows_mark: !change.marks.is_empty(), precedes_mark: false }.shown(style);
    out.trim().to_owned()
}

/// Unchanged text before, between or after the marks.
struct Context<'a> {
    text: &'a str,
    follows_mark: bool,
    precedes_mark: bool,
}

impl Context<'_> {
    /// The words next to the marks, with `…` in place of the others.
    fn shown(&self, style: Style) -> String {
        let text = self.text;
        let head = if self.follows_mark { words_len(text.chars(), style.context) } else { 0 };
        let tail = if self.precedes_mark { words_len(text.chars().rev(), style.context) } else { 0 };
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

/// Writes one mark. White space at its ends goes outside the brackets, unless it is all that changed.
fn write_mark(removed: &str, added: &str, style: Style, out: &mut String) {
    if is_blank(removed) && is_blank(added) {
        *out += &style.replacement(&spaced(removed), &spaced(added));
        return;
    }
    if !out.ends_with(' ') && [removed, added].iter().any(|text| text.starts_with(is_space_char)) {
        out.push(' ');
    }
    let [removed_words, added_words] = without_long_common_ends(&collapsed(removed), &collapsed(added));
    *out += &style.replacement(&removed_words, &added_words);
    if [removed, added].iter().any(|text| text.ends_with(is_space_char) && !is_blank(text)) {
        out.push(' ');
    }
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

fn without_long_common_ends(old: &str, new: &str) -> [String; 2] {
    let shorter = old.chars().count().min(new.chars().count());
    let head = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
    let tail =
        old.chars().rev().zip(new.chars().rev()).take_while(|(a, b)| a == b).count().min(shorter - head);
    let [skip, drop] = [head, tail].map(|common| if common > LONG_RUN { common - KEPT_OF_RUN } else { 0 });
    [old, new].map(|text| {
        let kept: String = text.chars().take(text.chars().count() - drop).skip(skip).collect();
        [if skip > 0 { "…" } else { "" }, &kept, if drop > 0 { "…" } else { "" }].concat()
    })
}

/// The lines that hold marks, exactly as written, with `…` for the lines between them.
pub fn verbatim(comparison: &Comparison, change: &Change, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let scope = change.scope.new;
    let plain = |start: u32, end: u32| safe_lines(new.slice(Span::new(start, end)));
    // Whole lines that came or went are shown with the line before and the line after.
    let context_start =
        |at: u32| (line_start(&new.text, at.saturating_sub(1) as usize) as u32).clamp(scope.start, at);
    let context_end = |at: u32| (next_line_start(&new.text, at as usize) as u32).clamp(at, scope.end.max(at));
    let mut out = String::new();
    let mut previous_end = None;
    for mark in &change.marks {
        let mut start = context_start(mark.new.start);
        if let Some(end) = previous_end {
            if context_end(end) < start {
                out += &(plain(end, context_end(end)) + "…\n");
            } else {
                start = end;
            }
        }
        out += &plain(start.min(mark.new.start), mark.new.start);
        out += &style.replacement(old.slice(mark.old), new.slice(mark.new));
        previous_end = Some(mark.new.end);
    }
    if let Some(end) = previous_end {
        out += &plain(end, context_end(end));
    }
    without_common_indent(&out)
}

fn without_common_indent(text: &str) -> String {
    let indents = text.lines().filter(|line| !is_blank(line)).map(|line| leading_space(line).len());
    let indent = indents.min().unwrap_or(0);
    text.lines().map(|line| line.get(indent..).unwrap_or_default().to_owned() + "\n").collect()
}
