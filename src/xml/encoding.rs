//! Bytes to text and back, without loss. The bytes are trusted before the declaration, because git
//! hands over UTF-8 under `working-tree-encoding` and leaves the declaration as it was.

use std::borrow::Cow;
use std::sync::Arc;

use super::lexical::is_space;
use super::parse::MAX_BYTES;
use super::tag::Attributes;
use super::{Cause, Content, ReadError, Span};

/// A declaration is looked for in this many leading bytes, which leaves room for blank lines.
const DECLARATION_WINDOW: usize = 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// encoding_rs reads this and the next as windows-1252, and would write characters they lack.
    Latin1,
    Ascii,
    Legacy(&'static encoding_rs::Encoding),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    pub charset: Charset,
    pub bom: bool,
}

impl Charset {
    pub fn name(self) -> &'static str {
        match self {
            Charset::Utf8 => "UTF-8",
            Charset::Utf16Le => "UTF-16LE",
            Charset::Utf16Be => "UTF-16BE",
            Charset::Latin1 => "ISO-8859-1",
            Charset::Ascii => "US-ASCII",
            Charset::Legacy(encoding) => encoding.name(),
        }
    }

    /// The inverse of [`Charset::name`].
    pub fn named(name: &str) -> Option<Charset> {
        let unicode = [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be];
        unicode.into_iter().find(|charset| charset.name() == name).or_else(|| Charset::legacy(name).ok()?)
    }

    pub fn is_utf16(self) -> bool {
        matches!(self, Charset::Utf16Le | Charset::Utf16Be)
    }

    pub fn is_unicode(self) -> bool {
        self == Charset::Utf8 || self.is_utf16()
    }

    pub fn can_write(self, character: char) -> bool {
        match self {
            _ if character.is_ascii() => true,
            Charset::Utf8 | Charset::Utf16Le | Charset::Utf16Be => true,
            Charset::Latin1 => u8::try_from(character).is_ok(),
            Charset::Ascii => false,
            Charset::Legacy(encoding) => {
                // Some encoders write a look-alike, such as `\` for `¥`, and report no loss.
                let mut buffer = [0; 4];
                let text = &*character.encode_utf8(&mut buffer);
                encoding.decode_without_bom_handling(&encoding.encode(text).0).0 == text
            }
        }
    }

    /// `None` for UTF-8 and UTF-16, which the bytes alone decide.
    fn legacy(label: &str) -> Result<Option<Charset>, Cause> {
        let label = label.to_ascii_lowercase();
        if label.starts_with("utf") || label.starts_with("ucs") || label.starts_with("iso-10646") {
            return Ok(None);
        }
        match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
            None => Err(Cause::UnknownEncoding(label)),
            Some(found) if found.output_encoding() == encoding_rs::UTF_8 => Ok(None),
            Some(_) if label.contains("ascii") => Ok(Some(Charset::Ascii)),
            Some(found) if found == encoding_rs::WINDOWS_1252 && !label.contains("1252") => {
                Ok(Some(Charset::Latin1))
            }
            Some(found) => Ok(Some(Charset::Legacy(found))),
        }
    }
}

impl Encoding {
    /// The bytes of `text`, or the first character that this encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        if !self.charset.is_unicode()
            && let Some(lacking) = text.chars().find(|&character| !self.charset.can_write(character))
        {
            return Err(lacking);
        }
        let bom = if self.bom && self.charset.is_unicode() { "\u{feff}" } else { "" };
        let units = || bom.encode_utf16().chain(text.encode_utf16());
        Ok(match self.charset {
            Charset::Utf8 | Charset::Ascii => [bom.as_bytes(), text.as_bytes()].concat(),
            Charset::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
            Charset::Latin1 => text.chars().map(|character| character as u8).collect(),
            Charset::Legacy(encoding) => encoding.encode(text).0.into_owned(),
        })
    }
}

/// The encoding that the declaration names.
pub fn declared_label(bytes: &[u8]) -> Option<String> {
    let head = &bytes[..bytes.len().min(DECLARATION_WINDOW)];
    let start = head.iter().position(|&byte| !is_space(byte))?;
    let rest = String::from_utf8_lossy(head[start..].strip_prefix(b"<?xml")?);
    let mut attributes = Attributes::new(&rest, Span::of(0, rest.len()));
    attributes.find(|attribute| attribute.name == "encoding").map(|attribute| attribute.value.to_owned())
}

/// The encoding that a byte order mark, or the zero bytes of UTF-16, give away.
pub fn sniff(bytes: &[u8]) -> Option<Encoding> {
    let starts_markup = |byte: u8| byte == b'<' || is_space(byte);
    let (charset, bom) = match *bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Charset::Utf8, true),
        [0xFF, 0xFE, ..] => (Charset::Utf16Le, true),
        [0xFE, 0xFF, ..] => (Charset::Utf16Be, true),
        [first, 0, ..] if starts_markup(first) => (Charset::Utf16Le, false),
        [0, first, ..] if starts_markup(first) => (Charset::Utf16Be, false),
        _ => return None,
    };
    Some(Encoding { charset, bom })
}

/// Like [`decode`], but plain UTF-8 is shared.
pub fn decode_shared(content: &Content) -> Result<(Arc<String>, Encoding), ReadError> {
    let is_plain = || {
        sniff(content).is_none()
            && declared_label(content).is_none_or(|label| Charset::legacy(&label) == Ok(None))
    };
    match content {
        Content::Utf8(text) if is_plain() => Ok((text.clone(), Encoding::default())),
        _ => decode(content).map(|(text, encoding)| (text.into(), encoding)),
    }
}

pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), ReadError> {
    let at_start = |cause| ReadError::at("", 0, cause);
    if bytes.len() > MAX_BYTES {
        return Err(at_start(Cause::Limit { limit: MAX_BYTES, unit: "bytes" }));
    }
    if let Some(encoding) = sniff(bytes) {
        let text = match encoding.charset {
            Charset::Utf8 => utf8(&bytes[3..])?.to_owned(),
            charset => utf16(&bytes[if encoding.bom { 2 } else { 0 }..], charset)?,
        };
        return Ok((text, encoding));
    }
    let declared = declared_label(bytes).map_or(Ok(None), |label| Charset::legacy(&label));
    let (text, charset) = match (utf8(bytes), declared) {
        (Ok(text), Ok(Some(charset))) if text.is_ascii() => (legacy(bytes, charset)?, charset),
        (Ok(text), Err(_)) if text.is_ascii() => (text.to_owned(), Charset::Ascii),
        (Ok(text), _) => (text.to_owned(), Charset::Utf8),
        (Err(_), Err(unknown)) => return Err(at_start(unknown)),
        (Err(_), Ok(Some(charset))) if charset != Charset::Ascii => (legacy(bytes, charset)?, charset),
        (Err(error), Ok(_)) if is_damaged_utf8(bytes) => return Err(error),
        // Saved by an editor that ignores the declaration. This reading keeps every byte.
        (Err(_), Ok(_)) => {
            let charset = Charset::Legacy(encoding_rs::WINDOWS_1252);
            (legacy(bytes, charset)?, charset)
        }
    };
    Ok((text, Encoding { charset, bom: false }))
}

/// UTF-8 with a stray byte or an encoded surrogate, as opposed to text in a one-byte encoding.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    bytes.windows(3).any(|run| matches!(run, [0xE0..=0xF7, 0x80..=0xBF, 0x80..=0xBF]))
        || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

fn utf8(bytes: &[u8]) -> Result<&str, ReadError> {
    std::str::from_utf8(bytes).map_err(|error| {
        let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        ReadError::at(&valid, valid.len(), Cause::BadEncoding("UTF-8"))
    })
}

fn utf16(bytes: &[u8], charset: Charset) -> Result<String, ReadError> {
    let unit = if charset == Charset::Utf16Le { u16::from_le_bytes } else { u16::from_be_bytes };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let complete =
        char::decode_utf16(pairs.iter().copied().map(unit)).try_for_each(|next| next.map(|c| text.push(c)));
    if complete.is_err() || !odd_byte.is_empty() {
        return Err(ReadError::at(&text, text.len(), Cause::BadEncoding("UTF-16")));
    }
    Ok(text)
}

fn legacy(bytes: &[u8], charset: Charset) -> Result<String, ReadError> {
    let Charset::Legacy(encoding) = charset else {
        return Ok(bytes.iter().copied().map(char::from).collect());
    };
    let text: Cow<str> = encoding.decode_without_bom_handling(bytes).0;
    if encoding.encode(&text).0 != bytes {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(ReadError::at(&text, offset, Cause::BadEncoding(encoding.name())));
    }
    Ok(text.into_owned())
}
