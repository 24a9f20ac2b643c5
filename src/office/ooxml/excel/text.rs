//! The text of a cell or a note: an `si`, `is` or `text` element, which holds plain text or formatted runs.

use super::markup::ExcelElement;
use crate::office::tree::Element;
use crate::xml::lexical;

/// A character that XML cannot hold is spelled like `_x000D_`.
const ESCAPE_LEN: usize = "_x000D_".len();

/// The words as a reader sees them, without the guide to their pronunciation.
pub fn plain_text(text: &Element) -> String {
    let runs = text.elements().filter_map(|child| match &*child.name {
        "t" => Some(child),
        "r" => child.child("t"),
        _ => None,
    });
    runs.map(|run| decoded(run.own_text())).collect()
}

/// A `t` element.
pub fn text_element(text: &str) -> Element {
    let element = Element::new("t").with_text(&encoded(text, lexical::is_char));
    let needs_space_kept = text.trim() != text || text.contains('\n');
    if needs_space_kept { element.with("xml:space", "preserve") } else { element }
}

fn escape_at(text: &str) -> Option<char> {
    let digits = text.get(..ESCAPE_LEN)?.strip_prefix("_x")?.strip_suffix('_')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

pub fn decoded(text: String) -> String {
    if !text.contains("_x") && !text.contains('\r') {
        return text;
    }
    let text = text.replace("\r\n", "\n");
    let (mut out, mut rest) = (String::new(), text.as_str());
    while let Some(next) = rest.chars().next() {
        let escaped = escape_at(rest);
        out.push(escaped.unwrap_or(next));
        rest = &rest[escaped.map_or(next.len_utf8(), |_| ESCAPE_LEN)..];
    }
    out
}

/// Escapes the characters that are not allowed, and what would be taken for an escape.
pub fn encoded(text: &str, is_allowed: fn(char) -> bool) -> String {
    let mut out = String::new();
    for (index, character) in text.char_indices() {
        if is_allowed(character) && escape_at(&text[index..]).is_none() {
            out.push(character);
        } else {
            out += &format!("_x{:04X}_", u32::from(character));
        }
    }
    out
}
