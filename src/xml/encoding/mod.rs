//! Bytes to text and back, without loss.

mod charset;
mod choose;
mod subset;

pub use charset::Charset;
pub use choose::{charset_beside, common_charsets};

use super::lexical::is_space;
use super::parse::MAX_BYTES;
use super::tag::Attributes;
use super::{Cause, ReadError, Span};

/// A declaration is looked for in this many leading bytes, which leaves room for blank lines.
const DECLARATION_WINDOW: usize = 1024;
const BOM: &str = "\u{feff}";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    pub charset: Charset,
    pub bom: bool,
}

impl Encoding {
    /// The bytes of `text`, or the first character that this encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        match self.charset.first_lacking(text) {
            Some(lacking) => Err(lacking),
            None => Ok([self.bom_bytes(), self.charset.write(text)].concat()),
        }
    }

    fn bom_bytes(self) -> Vec<u8> {
        if self.bom && self.charset.is_unicode() { self.charset.write(BOM) } else { Vec::new() }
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

/// Whether the file neither starts with a byte order mark nor declares anything but UTF-8.
pub fn is_plain_utf8(bytes: &[u8]) -> bool {
    sniff(bytes).is_none() && declared_label(bytes).is_none_or(|label| Charset::declared(&label) == Ok(None))
}

/// For a file that stands alone. Versions of one file need [`common_charsets`] and [`decode_as`].
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), ReadError> {
    decode_as(bytes, None)
}

/// `chosen` counts where the file declares a legacy charset, and can be read in the chosen one.
pub fn decode_as(bytes: &[u8], chosen: Option<Charset>) -> Result<(String, Encoding), ReadError> {
    let at_start = |cause| ReadError::at("", 0, cause);
    if bytes.len() > MAX_BYTES {
        return Err(at_start(Cause::Limit { limit: MAX_BYTES, unit: "bytes" }));
    }
    if let Some(encoding) = sniff(bytes) {
        return Ok((encoding.charset.read(&bytes[encoding.bom_bytes().len()..])?, encoding));
    }
    let read = |charset: Charset| Ok((charset.read(bytes)?, Encoding { charset, bom: false }));
    match declared_label(bytes).map_or(Ok(None), |label| Charset::declared(&label)) {
        Err(_) if bytes.is_ascii() => return read(Charset::Ascii),
        Err(unknown) => return read(Charset::Utf8).map_err(|_| at_start(unknown)),
        Ok(Some(declared)) => {
            if let Some(Ok(decoded)) = chosen.map(read) {
                return Ok(decoded);
            }
            match choose::choose(declared, &[bytes], String::new) {
                Some(charset) => return read(charset),
                None if declared != Charset::Ascii => return read(declared.widened()),
                None => {}
            }
        }
        Ok(None) => {}
    }
    match read(Charset::Utf8) {
        // Saved by an editor that ignores the declaration. This reading keeps every byte.
        Err(_) if !is_damaged_utf8(bytes) => read(Charset::Legacy(encoding_rs::WINDOWS_1252)),
        other => other,
    }
}

/// UTF-8 with a stray byte or an encoded surrogate, as opposed to text in a one-byte encoding.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    bytes.windows(3).any(|run| matches!(run, [0xE0..=0xF7, 0x80..=0xBF, 0x80..=0xBF]))
        || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}
