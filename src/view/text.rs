//! A comparison as text for a terminal. Without colour, `[-this-]` was removed and `{+this+}` added.

use std::collections::BTreeMap;

use super::comparison::{Change, Comparison, Shape, Text, Verb};
use super::path;
use super::terminal::{excerpt, safe};
use crate::delta::Splice;
use crate::xml::Span;
use crate::xml::lexical::{is_blank, is_space_char, leading_space};
use crate::xml::lines::{indent_before, line_start, next_line_start};
use crate::xml::text::collapsed;
use crate::xml::words::is_unspaced;

pub const DEFAULT_CONTEXT: usize = 5;
/// Context is measured in characters, and a word costs at least so many. A long one, such as a URL,
/// thus counts as several and does not bury the change.
const WORD_COST: usize = 10;
/// Two characters of an unspaced script count as a word of context.
const UNSPACED_COST: usize = WORD_COST / 2;
/// A path is cut from the left to this many characters.
const PATH_WIDTH: usize = 90;
/// So much of something moved or copied is shown.
const TRANSFER_WIDTH: usize = 100;
/// Where a word changed in a longer run than this, such as path data, what stayed at its ends is cut.
const LONG_RUN: usize = 60;

#[derive(Clone, Copy)]
pub struct Style {
    pub colour: bool,
    /// In words, on either side of a change.
    pub context: usize,
}

#[derive(Clone, Copy)]
enum Ink {
    Bold = 1,
    Red = 31,
    Green = 32,
    Cyan = 36,
}

impl Style {
    fn paint(self, ink: Ink, text: &str) -> String {
        if self.colour { format!("\x1b[{}m{}\x1b[m", ink as u8, safe(text)) } else { safe(text) }
    }

    pub fn heading(self, text: &str) -> String {
        self.paint(Ink::Bold, text) + "\n"
    }

    pub fn question(self, text: &str) -> String {
        self.paint(Ink::Cyan, text)
    }

    /// `marks` are sorted, and are what was removed or else what was added.
    pub fn with_marks(self, text: &str, marks: &[Span], are_removed: bool) -> String {
        let plain = |text: &str| text.replace('\r', "").split('\n').map(safe).collect::<Vec<_>>().join("\n");
        let (mut out, mut position) = (String::new(), 0);
        for mark in marks.iter().filter(|mark| !mark.is_empty()) {
            let start = mark.start.max(position);
            out += &plain(Span::new(position, start).text(text));
            position = mark.end.max(start);
            out += &self.marked(
                if are_removed { Ink::Red } else { Ink::Green },
                Span::new(start, position).text(text),
            );
        }
        out + &plain(&text[position as usize..])
    }

    /// Line by line, so that neither a colour nor a bracket runs over a line end.
    fn marked(self, ink: Ink, text: &str) -> String {
        let (open, close) = if matches!(ink, Ink::Red) { ("[-", "-]") } else { ("{+", "+}") };
        let line = |line: &str| match line {
            "" => String::new(),
            _ if self.colour && !is_blank(line) => self.paint(ink, line),
            _ => self.paint(ink, &[open, line, close].concat()),
        };
        let text = if is_blank(text) { text.replace('\n', "⏎\n") } else { text.to_owned() };
        text.replace('\r', "").split('\n').map(line).collect::<Vec<_>>().join("\n")
    }
}

pub fn write(comparison: &Comparison, style: Style) -> String {
    let mut out = comparison.note.as_ref().map(|note| safe(note) + "\n").unwrap_or_default();
    for change in &comparison.changes {
        out += &(style.paint(Ink::Cyan, &header(comparison, change)) + "\n");
        match change.shape {
            Shape::Block => {
                let is_node = !change.path.is_empty() && change.verb != Verb::Layout;
                block(&comparison.old, change.scope.old, ("-", Ink::Red), is_node, style, &mut out);
                block(&comparison.new, change.scope.new, ("+", Ink::Green), is_node, style, &mut out);
            }
            Shape::Said => {}
            Shape::Transfer => {
                out += &format!(
                    "    {}\n",
                    safe(&excerpt(comparison.new.slice(change.scope.new), TRANSFER_WIDTH))
                )
            }
            Shape::Words | Shape::Verbatim => {
                let inline = if change.shape == Shape::Words {
                    words(comparison, change, style)
                } else {
                    verbatim(comparison, change, style)
                };
                inline
                    .lines()
                    .filter(|line| !line.is_empty())
                    .for_each(|line| out += &format!("    {line}\n"));
            }
        }
    }
    out
}

pub fn header(comparison: &Comparison, change: &Change) -> String {
    if let Some(title) = &change.title {
        return title.clone();
    }
    let (old_line, new_line) = comparison.lines(change);
    let line =
        if change.verb == Verb::Delete { format!("old line {old_line}") } else { format!("line {new_line}") };
    let origin = change.old_path.as_ref().map(|from| {
        let elsewhere = !path::have_one_parent(from, &change.path);
        format!(
            ", from old line {old_line}{}",
            if elsewhere { format!(" {}", path::shortened(from, PATH_WIDTH / 2)) } else { String::new() }
        )
    });
    format!(
        "{line}: {} {}{}",
        change.verb.name(),
        path::shortened(&change.path, PATH_WIDTH),
        origin.unwrap_or_default()
    )
    .trim_end()
    .to_owned()
}

fn block(text: &Text, span: Span, (sign, ink): (&str, Ink), dedent: bool, style: Style, out: &mut String) {
    let indent = indent_before(&text.text, span.start).filter(|_| dedent).unwrap_or_default();
    for line in text.slice(span).lines() {
        *out += &(style.paint(
            ink,
            format!("  {sign} {}", line.strip_prefix(indent).unwrap_or(line)).trim_end_matches([' ', '\r']),
        ) + "\n");
    }
}

/// How many bytes the first `count` words of the characters take.
fn words_len(characters: impl Iterator<Item = char>, count: usize) -> usize {
    let (mut budget, mut word, mut length, mut whole_words) = (count * WORD_COST, 0, 0, 0);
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

/// With each run of white space as one space, also at the ends.
pub fn spaced(text: &str) -> String {
    let edge = |has_space: bool| if has_space { " " } else { "" };
    if is_blank(text) {
        edge(!text.is_empty()).into()
    } else {
        [edge(text.starts_with(is_space_char)), &collapsed(text), edge(text.ends_with(is_space_char))]
            .concat()
    }
}

/// Long runs without spaces keep only a little of what their ends have in common.
fn shortened(old: String, new: String) -> (String, String) {
    let common = |a: &mut dyn Iterator<Item = char>, b: &mut dyn Iterator<Item = char>| {
        a.zip(b).take_while(|(a, b)| a == b).count()
    };
    let head = common(&mut old.chars(), &mut new.chars());
    let tail = common(&mut old.chars().rev(), &mut new.chars().rev())
        .min(old.chars().count().min(new.chars().count()) - head);
    let cut = |text: &str| {
        let (skip, drop) =
            ([head, tail].map(|common| if common > LONG_RUN { common - 2 * WORD_COST } else { 0 })).into();
        let kept: String = text.chars().take(text.chars().count() - drop).skip(skip).collect();
        [if skip > 0 { "…" } else { "" }, &kept, if drop > 0 { "…" } else { "" }].concat()
    };
    (cut(&old), cut(&new))
}

fn words(comparison: &Comparison, change: &Change, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let (mut out, mut position) = (String::new(), change.scope.new.start);
    let end = Splice { old: Span::default(), new: Span::at(change.scope.new.end) };
    for (index, mark) in change.marks.iter().chain([&end]).enumerate() {
        let (first, last) = (index == 0, index == change.marks.len());
        let same = new.slice(Span::new(position.min(mark.new.start), mark.new.start));
        let head = if first { 0 } else { words_len(same.chars(), style.context) };
        let tail = if last { 0 } else { words_len(same.chars().rev(), style.context) };
        if head + tail >= same.len() || is_blank(&same[head..same.len() - tail]) {
            out += &safe(&spaced(same));
        } else {
            let (after, before) = (safe(&spaced(&same[..head])), safe(&spaced(&same[same.len() - tail..])));
            out += &if first { String::new() } else { format!("{} …\n", after.trim_end()) };
            out += &if last { String::new() } else { format!("… {}", before.trim_start()) };
        }
        let (removed, added) = (old.slice(mark.old), new.slice(mark.new));
        if is_blank(removed) && is_blank(added) {
            out += &(style.marked(Ink::Red, &spaced(removed)) + &style.marked(Ink::Green, &spaced(added)));
        } else {
            let space = |has: fn(&str) -> bool| if has(removed) || has(added) { " " } else { "" };
            let (removed_words, added_words) = shortened(collapsed(removed), collapsed(added));
            out += if out.ends_with(' ') { "" } else { space(|text| text.starts_with(is_space_char)) };
            out += &(style.marked(Ink::Red, &removed_words) + &style.marked(Ink::Green, &added_words));
            out += space(|text| text.ends_with(is_space_char) && !is_blank(text));
        }
        position = position.max(mark.new.end);
    }
    out.trim().to_owned()
}

/// The lines that hold marks, as they are.
fn verbatim(comparison: &Comparison, change: &Change, style: Style) -> String {
    let Comparison { old, new, .. } = comparison;
    let scope = change.scope.new;
    let plain =
        |span: Span| new.slice(span).replace('\r', "").split('\n').map(safe).collect::<Vec<_>>().join("\n");
    // Whole lines that came or went are shown with the line before and after.
    let from = |at: u32| (line_start(&new.text, at.saturating_sub(1) as usize) as u32).clamp(scope.start, at);
    let to = |at: u32| (next_line_start(&new.text, at as usize) as u32).clamp(at, scope.end.max(at));
    let (mut out, mut position) = (String::new(), None);
    for mark in &change.marks {
        let start = from(mark.new.start);
        if let Some(position) = position.filter(|&position| to(position) < start) {
            out += &(plain(Span::new(position, to(position))) + "…\n");
        }
        let shown = position.filter(|&position| to(position) >= start).unwrap_or(start);
        out += &plain(Span::new(shown.min(mark.new.start), mark.new.start));
        out +=
            &(style.marked(Ink::Red, old.slice(mark.old)) + &style.marked(Ink::Green, new.slice(mark.new)));
        position = Some(mark.new.end);
    }
    out += &position.map(|position| plain(Span::new(position, to(position)))).unwrap_or_default();
    let indent =
        out.lines().filter(|line| !is_blank(line)).map(|line| leading_space(line).len()).min().unwrap_or(0);
    out.lines().map(|line| line.get(indent..).unwrap_or_default().to_owned() + "\n").collect()
}

/// How many changes there are of each kind.
pub fn summary(comparison: &Comparison) -> String {
    let mut counts: BTreeMap<Verb, usize> = BTreeMap::new();
    comparison.changes.iter().for_each(|change| *counts.entry(change.verb).or_default() += 1);
    let counts: Vec<String> = counts.iter().map(|(verb, count)| format!("{count} {}", verb.name())).collect();
    if counts.is_empty() {
        comparison.note.clone().unwrap_or_else(|| "no changes".into())
    } else {
        counts.join(", ")
    }
}
