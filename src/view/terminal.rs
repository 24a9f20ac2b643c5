//! Makes text from documents and file names safe to print in a terminal.

use crate::xml::text::collapsed;

/// Whether a terminal would obey this character, or reorder the line for it.
pub fn is_dangerous(character: char) -> bool {
    (character.is_control() && character != '\t')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with dangerous characters spelled out, as `\n` or `\u{1b}`.
pub fn safe(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        if is_dangerous(character) { out.extend(character.escape_default()) } else { out.push(character) }
    }
    out
}

/// Like [`safe`], but line feeds stay, and carriage returns are dropped.
pub fn safe_lines(text: &str) -> String {
    text.replace('\r', "").split('\n').map(safe).collect::<Vec<_>>().join("\n")
}

/// The text with white space collapsed, and cut to at most `width` characters.
pub fn excerpt(text: &str, width: usize) -> String {
    let text = collapsed(text);
    match text.char_indices().nth(width) {
        Some(_) => text.chars().take(width.saturating_sub(1)).chain(['…']).collect(),
        None => text,
    }
}
