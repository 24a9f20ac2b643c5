//! The charsets that a file can be in: their names, the characters that each has, and the bytes for them.

use super::subset::Subset;
use crate::hash::Set;
use crate::xml::{Cause, ReadError};

const BOM: &str = "\u{feff}";

/// How a file's text is stored as bytes. The default is UTF-8 without a byte order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    pub charset: Charset,
    /// Whether the file starts with a byte order mark.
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

    pub(super) fn bom_bytes(self) -> Vec<u8> {
        if self.bom && self.charset.is_unicode() { self.charset.write(BOM) } else { Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// ISO-8859-1. It is handled here, like US-ASCII, because encoding_rs takes both labels to mean
    /// windows-1252 and would write characters that they lack.
    Latin1,
    Ascii,
    /// A charset from before Unicode, with every character that encoding_rs gives it.
    Legacy(&'static encoding_rs::Encoding),
    /// A charset from before Unicode that has only some of the characters that encoding_rs gives its label.
    Subset(Subset),
}

impl Charset {
    /// The name under which a stored delta records this charset.
    pub fn name(self) -> &'static str {
        match self {
            Charset::Utf8 => "UTF-8",
            Charset::Utf16Le => "UTF-16LE",
            Charset::Utf16Be => "UTF-16BE",
            Charset::Latin1 => "ISO-8859-1",
            Charset::Ascii => "US-ASCII",
            Charset::Legacy(encoding) => encoding.name(),
            Charset::Subset(subset) => subset.name(),
        }
    }

    /// The inverse of [`Charset::name`].
    pub fn named(name: &str) -> Option<Charset> {
        let unicode = [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be];
        let declared = Charset::declared(name).ok().flatten();
        let mut candidates = unicode.into_iter().chain(declared.map(Charset::widened));
        candidates.find(|charset| charset.name() == name).or(declared)
    }

    /// The charset that the label in an XML declaration names. The result is `None` for UTF-8 and UTF-16,
    /// since the file's first bytes decide between those, whatever the label says.
    pub(super) fn declared(label: &str) -> Result<Option<Charset>, Cause> {
        let label = label.to_ascii_lowercase();
        if label.starts_with("utf") || label.starts_with("ucs") || label.starts_with("iso-10646") {
            return Ok(None);
        }
        match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
            None => Err(Cause::UnknownEncoding(label)),
            Some(found) if found.output_encoding() == encoding_rs::UTF_8 => Ok(None),
            Some(_) if label.contains("ascii") || label == "ansi_x3.4-1968" => Ok(Some(Charset::Ascii)),
            Some(found) if found == encoding_rs::WINDOWS_1252 && !label.contains("1252") => {
                Ok(Some(Charset::Latin1))
            }
            Some(found) => Ok(Some(Subset::labelled(&label).map_or(Charset::Legacy(found), Charset::Subset))),
        }
    }

    /// The superset that Windows programs write under this charset's label, such as GBK under `GB2312`. A
    /// charset that is not a [`Subset`] is returned as it is.
    pub fn widened(self) -> Charset {
        match self {
            Charset::Subset(subset) => Charset::Legacy(subset.superset()),
            other => other,
        }
    }

    /// Takes a character that was read in `other`, and gives the character that this charset reads from the
    /// same bytes. A charset and its superset differ in a few: `81 60` is `〜` in Shift_JIS, and `～` in
    /// Windows-31J. Between any other two charsets the character stays as it is.
    pub fn form_of(self, character: char, other: Charset) -> char {
        match (other, self) {
            (Charset::Subset(subset), _) if self == other.widened() => subset.superset_form(character),
            (_, Charset::Subset(subset)) if other == self.widened() => subset.standard_form(character),
            _ => character,
        }
    }

    pub fn is_utf16(self) -> bool {
        matches!(self, Charset::Utf16Le | Charset::Utf16Be)
    }

    pub fn is_unicode(self) -> bool {
        self == Charset::Utf8 || self.is_utf16()
    }

    /// Whether this is a legacy charset for Chinese, Japanese or Korean.
    pub(super) fn is_east_asian(self) -> bool {
        matches!(self.widened(), Charset::Legacy(encoding) if !encoding.is_single_byte())
    }

    /// Whether the charset has bytes that read back as exactly this character.
    pub fn can_write(self, character: char) -> bool {
        match self {
            _ if character.is_ascii() => true,
            Charset::Utf8 | Charset::Utf16Le | Charset::Utf16Be => true,
            Charset::Latin1 => u8::try_from(character).is_ok(),
            Charset::Ascii => false,
            Charset::Legacy(encoding) => exact_bytes(encoding, character).is_some(),
            Charset::Subset(subset) => {
                let written = subset.superset_form(character);
                subset.standard_form(written) == character
                    && exact_bytes(subset.superset(), written).is_some_and(|bytes| subset.has(&bytes))
            }
        }
    }

    /// The first character of `text` that this charset cannot write.
    pub fn first_lacking(self, text: &str) -> Option<char> {
        if self.is_unicode() {
            return None;
        }
        // `can_write` is slow, so it is asked only once about each character.
        let mut seen = Set::default();
        text.chars()
            .find(|&character| !character.is_ascii() && seen.insert(character) && !self.can_write(character))
    }

    /// Decodes `bytes`, which must not start with a byte order mark. It fails unless writing the text would
    /// give the same bytes again.
    pub(super) fn read(self, bytes: &[u8]) -> Result<String, ReadError> {
        let bad = |text: &str, offset| ReadError::at(text, offset, Cause::BadEncoding(self.widened().name()));
        match self {
            Charset::Utf8 => std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
                bad(&valid, valid.len())
            }),
            Charset::Utf16Le => read_utf16(bytes, u16::from_le_bytes),
            Charset::Utf16Be => read_utf16(bytes, u16::from_be_bytes),
            Charset::Ascii if !bytes.is_ascii() => Err(bad("", 0)),
            Charset::Latin1 | Charset::Ascii => Ok(bytes.iter().copied().map(char::from).collect()),
            Charset::Legacy(encoding) => {
                let text = encoding.decode_without_bom_handling(bytes).0;
                if encoding.encode(&text).0 != bytes {
                    return Err(bad(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)));
                }
                Ok(text.into_owned())
            }
            Charset::Subset(subset) => {
                let wide = self.widened().read(bytes)?;
                let text: String = wide.chars().map(|character| subset.standard_form(character)).collect();
                let is_exact = wide.chars().all(|c| subset.superset_form(subset.standard_form(c)) == c);
                if is_exact && self.first_lacking(&text).is_none() { Ok(text) } else { Err(bad("", 0)) }
            }
        }
    }

    /// Encodes `text`. The caller must have checked that this charset can write every character of it.
    pub(super) fn write(self, text: &str) -> Vec<u8> {
        match self {
            Charset::Utf8 | Charset::Ascii => text.into(),
            Charset::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Charset::Latin1 => text.chars().map(|character| character as u8).collect(),
            Charset::Legacy(encoding) => encoding.encode(text).0.into_owned(),
            Charset::Subset(subset) => {
                self.widened().write(&String::from_iter(text.chars().map(|c| subset.superset_form(c))))
            }
        }
    }
}

/// The bytes for `character`, if they read back as that character. The test is needed because some encoders
/// write a look-alike, such as `\` for `¥`, and report no loss.
fn exact_bytes(encoding: &'static encoding_rs::Encoding, character: char) -> Option<Vec<u8>> {
    let mut buffer = [0; 4];
    let text = &*character.encode_utf8(&mut buffer);
    let bytes = encoding.encode(text).0;
    (encoding.decode_without_bom_handling(&bytes).0 == text).then(|| bytes.into_owned())
}

fn read_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let bad = |read: &str| ReadError::at(read, read.len(), Cause::BadEncoding("UTF-16"));
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => text.push(character),
            Err(_) => return Err(bad(&text)),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(bad(&text)) }
}
