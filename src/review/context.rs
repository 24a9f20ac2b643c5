//! The text around a place, cut to what a glance takes in.

use crate::xml::lexical::is_space_char;

/// On either side: about a line and a half.
const CONTEXT_CHARS: usize = 100;
const CONTEXT_LINES: usize = 2;

pub fn around(before: &str, after: &str) -> [String; 2] {
    let start = before.char_indices().rev().nth(CONTEXT_CHARS).map_or(0, |(index, _)| index);
    let start = match before[start..].rmatch_indices('\n').take(CONTEXT_LINES).last() {
        Some((index, _)) if start > 0 || index > 0 => (start + index + 1, ""),
        _ if start == 0 => (0, ""),
        _ => (start + before[start..].find(is_space_char).unwrap_or(0), "…"),
    };
    let end = after.char_indices().nth(CONTEXT_CHARS).map_or(after.len(), |(index, _)| index);
    let end = match after[..end].match_indices('\n').take(CONTEXT_LINES).last() {
        _ if end == after.len() && after.matches('\n').count() < CONTEXT_LINES => (end, ""),
        Some((index, _)) => (index, ""),
        None => (after[..end].rfind(is_space_char).unwrap_or(end), " …"),
    };
    [[start.1, &before[start.0..]].concat(), [&after[..end.0], end.1].concat()]
}
