//! What the first bytes of a file say about its encoding: a byte order mark, or the XML declaration.

use super::{Charset, Encoding};
use crate::xml::Span;
use crate::xml::lexical::is_space;
use crate::xml::tag::Attributes;

/// The declaration is looked for in this many leading bytes, which leaves room for blank lines before it.
const DECLARATION_WINDOW: usize = 1024;

/// The value of `encoding` in the XML declaration. A declaration in UTF-16, or after a byte order mark, is
/// not found.
pub fn declared_label(bytes: &[u8]) -> Option<String> {
    let head = &bytes[..bytes.len().min(DECLARATION_WINDOW)];
    let start = head.iter().position(|&byte| !is_space(byte))?;
    let rest = String::from_utf8_lossy(head[start..].strip_prefix(b"<?xml")?);
    let mut attributes = Attributes::new(&rest, Span::of(0, rest.len()));
    attributes.find(|attribute| attribute.name == "encoding").map(|attribute| attribute.value.to_owned())
}

/// The encoding, if a byte order mark or the zero bytes of UTF-16 give it away.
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

/// Whether the file's start points to UTF-8 without a byte order mark: [`sniff`] finds nothing, and any
/// declaration names a Unicode charset. The bytes themselves are not checked.
pub fn is_plain_utf8(bytes: &[u8]) -> bool {
    sniff(bytes).is_none() && declared_label(bytes).is_none_or(|label| Charset::declared(&label) == Ok(None))
}
