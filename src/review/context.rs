//! The text around an item, cut to what a glance takes in.

use crate::xml::lexical::is_space_char;

/// The most that is shown on either side of an item: about a line and a half.
const MAX_CHARS: usize = 100;
/// The item's own line and one more.
const MAX_LINES: usize = 2;

#[derive(Clone, Debug, Default)]
pub struct Context {
    pub before: String,
    pub after: String,
}

impl Context {
    /// Keeps the end of `before` and the start of `after`. It cuts at a line break if it can. Otherwise it
    /// cuts between words, and writes `…` there.
    pub fn trimmed(before: &str, after: &str) -> Context {
        Context { before: end_of(before), after: start_of(after) }
    }
}

fn end_of(text: &str) -> String {
    let start = text.char_indices().rev().nth(MAX_CHARS).map_or(0, |(index, _)| index);
    let near = &text[start..];
    match near.rmatch_indices('\n').take(MAX_LINES).last() {
        Some((line_break, _)) if start + line_break > 0 => near[line_break + 1..].to_owned(),
        _ if start == 0 => text.to_owned(),
        _ => format!("…{}", &near[near.find(is_space_char).unwrap_or(0)..]),
    }
}

fn start_of(text: &str) -> String {
    let end = text.char_indices().nth(MAX_CHARS).map_or(text.len(), |(index, _)| index);
    if end == text.len() && text.matches('\n').count() < MAX_LINES {
        return text.to_owned();
    }
    let near = &text[..end];
    match near.match_indices('\n').take(MAX_LINES).last() {
        Some((line_break, _)) => near[..line_break].to_owned(),
        None => format!("{} …", &near[..near.rfind(is_space_char).unwrap_or(end)]),
    }
}
