//! From the spelling of text to its characters, and back.

use std::borrow::Cow;

use super::lexical::{self, Reference, is_space_char};
use super::lines::LineEnd;

pub const CDATA_OPEN: &str = "<![CDATA[";
pub const CDATA_CLOSE: &str = "]]>";

/// Stands before the name of an unexpanded entity. XML forbids it, so no text can imitate that.
const ENTITY_MARK: char = '\u{1}';

/// From this many bytes on, memchr searches faster than a plain loop.
const LONG_TEXT: usize = 32;

/// One spelling for text that means the same: references and CDATA sections are decoded, and line
/// ends are LF. White space given by a reference stays a reference, since it is never layout.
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

/// Like [`normalized`], for callers to whom all white space is alike. It spares CRLF text a copy.
pub fn normalized_words(raw: &str) -> Cow<'_, str> {
    if lexical::holds_any(raw.as_bytes(), [b'&', b'<']) { normalized(raw) } else { raw.into() }
}

/// The text as a reader would see it. Unexpanded entities stay as written.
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

pub fn split_space(text: &str) -> impl Iterator<Item = &str> {
    // It also splits at a form feed, which XML forbids.
    text.split_ascii_whitespace()
}

/// Trimmed, with each run of white space as one space.
pub fn collapsed(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut push = |words: &str| {
        out.push_str(if out.is_empty() { "" } else { " " });
        out.push_str(words);
    };
    for line in text.split('\n').map(str::trim_ascii).filter(|line| !line.is_empty()) {
        if is_single_spaced(line) { push(line) } else { split_space(line).for_each(&mut push) }
    }
    out
}

/// Whether the only white space in the text is single spaces.
pub fn is_single_spaced(text: &str) -> bool {
    let (bytes, next) = (text.as_bytes(), text.as_bytes().get(1..).unwrap_or_default());
    let is_odd = |(&byte, &next): (&u8, &u8)| (byte < b' ') | ((byte == b' ') & (next == b' '));
    bytes.last().is_none_or(|&last| last >= b' ')
        && !bytes.iter().zip(next).fold(false, |any, pair| any | is_odd(pair))
}

/// `text` as element content.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Free text, such as a commit subject, as the value of a double-quoted attribute.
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
