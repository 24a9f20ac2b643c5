//! Other people's text, made safe to print.

use crate::xml::text::collapsed;

/// Whether a terminal would obey this character, or reorder the line for it.
pub fn is_dangerous(character: char) -> bool {
    (character.is_control() && character != '\t')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// On one line, with control characters spelled out.
pub fn safe(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        if is_dangerous(character) { out.extend(character.escape_default()) } else { out.push(character) }
    }
    out
}

/// With white space collapsed, and cut to at most `width` characters.
pub fn excerpt(text: &str, width: usize) -> String {
    let text = collapsed(text);
    match text.char_indices().nth(width) {
        Some(_) => text.chars().take(width.saturating_sub(1)).chain(['…']).collect(),
        None => text,
    }
}

/// As one word of a shell command that can be pasted.
pub fn shell_word(path: &str) -> String {
    let path = if path.starts_with('-') { format!("./{path}") } else { path.to_owned() };
    shlex::try_quote(&path).map_or(path.clone(), |quoted| quoted.into_owned())
}
