//! Converts between text as XML spells it, with references and CDATA sections, and the characters that it
//! means.

use std::borrow::Cow;

use super::Span;
use super::lexical::{self, Reference, is_space_char};
use super::lines::LineEnd;

pub const CDATA_OPEN: &str = "<![CDATA[";
pub const CDATA_CLOSE: &str = "]]>";

/// Stands for the `&` of each reference that [`normalized`] does not decode. XML forbids this character, so
/// the entity `&x;` and the text `&amp;x;` cannot come out alike.
const ENTITY_MARK: char = '\u{1}';

/// From this many bytes on, memchr searches faster than a plain loop.
const LONG_TEXT: usize = 32;

/// A form of the text for comparing, in which spellings that mean the same are equal: `&lt;`, `&#60;` and
/// `<![CDATA[<]]>` all give `<`, and CRLF gives LF. White space that is written as a reference, such as
/// `&#10;`, stays distinct from plain white space, because it is never layout.
pub fn normalized(raw: &str) -> Cow<'_, str> {
    let is_plain = if raw.len() < LONG_TEXT {
        !lexical::holds_any(raw.as_bytes(), [b'&', b'<', b'\r'])
    } else {
        memchr::memchr3(b'&', b'<', b'\r', raw.as_bytes()).is_none()
    };
    if is_plain {
        return raw.into();
    }
    let mut out = String::with_capacity(raw.len());
    decode(&LineEnd::Lf.apply(raw), &mut out, |out, reference| match reference {
        Reference::Character(c) if is_space_char(c) => {
            // A printable character stands for the white space, so that no later step takes it for layout.
            out.extend([ENTITY_MARK, '#', char::from(b'@' + c as u8)])
        }
        Reference::Character(c) => out.push(c),
        Reference::Entity(name) => {
            out.push(ENTITY_MARK);
            out.extend([name, ";"]);
        }
    });
    out.into()
}

/// Like [`normalized`], but line ends may stay as they are, which saves copying a text that has CRLF. It is
/// for callers that split the text at white space anyway.
pub fn normalized_words(raw: &str) -> Cow<'_, str> {
    if lexical::holds_any(raw.as_bytes(), [b'&', b'<']) { normalized(raw) } else { raw.into() }
}

/// The text as a reader would see it, with references and CDATA sections decoded. A reference to an entity
/// other than the five predefined ones stays as it is written.
pub fn unescaped(raw: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'&', b'<', raw.as_bytes()).is_none() {
        return raw.into();
    }
    let mut out = String::with_capacity(raw.len());
    decode(raw, &mut out, |out, reference| match reference {
        Reference::Character(c) => out.push(c),
        Reference::Entity(name) => out.extend(["&", name, ";"]),
    });
    out.into()
}

/// Appends `raw` to `out` without its CDATA delimiters. `on_reference` writes what each reference becomes.
fn decode(mut raw: &str, out: &mut String, on_reference: impl Fn(&mut String, Reference)) {
    while let Some(index) = memchr::memchr2(b'&', b'<', raw.as_bytes()) {
        out.push_str(&raw[..index]);
        raw = &raw[index..];
        if let Some((reference, length)) = lexical::reference(raw) {
            on_reference(out, reference);
            raw = &raw[length..];
        } else if let Some((inside, rest)) =
            raw.strip_prefix(CDATA_OPEN).and_then(|r| r.split_once(CDATA_CLOSE))
        {
            out.push_str(inside);
            raw = rest;
        } else {
            out.push_str(&raw[..1]);
            raw = &raw[1..];
        }
    }
    out.push_str(raw);
}

/// The references in a text or in the value of an attribute. What looks like one in a CDATA section is none.
pub fn references(source: &str, value: Span) -> impl Iterator<Item = (Span, Reference<'_>)> {
    let (mut rest, end) = (value.text(source), value.end as usize);
    std::iter::from_fn(move || {
        loop {
            rest = &rest[memchr::memchr2(b'&', b'<', rest.as_bytes())?..];
            if let Some((reference, length)) = lexical::reference(rest) {
                let start = end - rest.len();
                rest = &rest[length..];
                return Some((Span::of(start, start + length), reference));
            }
            rest = rest.split_once(CDATA_CLOSE)?.1;
        }
    })
}

/// The raw text with each CRLF and each lone CR as LF, as a parser reads it.
pub(super) fn with_line_feeds(raw: &str) -> String {
    LineEnd::Lf.apply(raw).replace('\r', "\n")
}

pub fn split_space(text: &str) -> impl Iterator<Item = &str> {
    // This would also split at a form feed, but XML allows none.
    text.split_ascii_whitespace()
}

/// The text without white space at its ends, and with one space for each run of white space inside.
pub fn collapsed(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut push = |words: &str| {
        if !out.is_empty() {
            out.push(' ');
        }
        out.push_str(words);
    };
    for line in text.split('\n').map(str::trim_ascii).filter(|line| !line.is_empty()) {
        // Most lines need no change, and are copied whole.
        if is_single_spaced(line) {
            push(line);
        } else {
            for word in split_space(line) {
                push(word);
            }
        }
    }
    out
}

/// A message shows at most this many characters of a value, which keeps the message to about one line.
const MAX_QUOTED: usize = 60;

/// A raw value as a message shows it: unescaped, on one line, in quotes, and cut off if it is long.
pub fn quoted(raw: &str) -> String {
    let text = collapsed(&unescaped(raw));
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Whether the only white space in the text is single spaces.
pub fn is_single_spaced(text: &str) -> bool {
    // Each byte is tested together with the next, and without an early exit, to get vector instructions.
    let (bytes, next) = (text.as_bytes(), text.as_bytes().get(1..).unwrap_or_default());
    let is_other_space = |(&byte, &next): (&u8, &u8)| (byte < b' ') | ((byte == b' ') & (next == b' '));
    bytes.last().is_none_or(|&last| last >= b' ')
        && !bytes.iter().zip(next).fold(false, |any, pair| any | is_other_space(pair))
}

/// Escapes `text` so that it can stand as an element's content.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Escapes any text, such as a commit's subject, so that it can stand as an attribute's value in double
/// quotes. A character that XML forbids becomes U+FFFD.
pub fn escaped_value(text: &str) -> String {
    let mut out = String::new();
    for character in escaped(text).chars() {
        match character {
            '"' => out.push_str("&quot;"),
            '\t' | '\n' | '\r' => out.push_str(&character_reference(character)),
            _ if lexical::is_char(character) => out.push(character),
            _ => out.push(char::REPLACEMENT_CHARACTER),
        }
    }
    out
}

pub fn character_reference(character: char) -> String {
    format!("&#x{:X};", u32::from(character))
}
