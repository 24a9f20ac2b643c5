//! The charsets that a file can be in, and the characters that each has.

use super::subset::Subset;
use crate::hash::Set;
use crate::xml::{Cause, ReadError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// encoding_rs reads this and the next as windows-1252, and would write characters they lack.
    Latin1,
    Ascii,
    /// With all that encoding_rs gives it.
    Legacy(&'static encoding_rs::Encoding),
    Subset(Subset),
}

impl Charset {
    /// As a delta stores it.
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

    /// What a declaration's label means. `None` for UTF-8 and UTF-16, which the bytes alone decide.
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

    /// What Windows programs write under this charset's label.
    pub fn widened(self) -> Charset {
        match self {
            Charset::Subset(subset) => Charset::Legacy(subset.superset()),
            other => other,
        }
    }

    /// What this charset calls the bytes that `other` reads as `character`. A charset and its superset differ
    /// in a few: `81 60` is `〜` in Shift_JIS, and `～` in Windows-31J.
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

    /// Those for Chinese, Japanese and Korean.
    pub(super) fn is_east_asian(self) -> bool {
        matches!(self.widened(), Charset::Legacy(encoding) if !encoding.is_single_byte())
    }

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

    pub fn first_lacking(self, text: &str) -> Option<char> {
        if self.is_unicode() {
            return None;
        }
        let mut seen = Set::default();
        text.chars()
            .find(|&character| !character.is_ascii() && seen.insert(character) && !self.can_write(character))
    }

    /// The text, if writing it gives the same bytes again. `bytes` have no BOM.
    pub(super) fn read(self, bytes: &[u8]) -> Result<String, ReadError> {
        let bad = |text: &str, offset| ReadError::at(text, offset, Cause::BadEncoding(self.widened().name()));
        match self {
            Charset::Utf8 => std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
                bad(&valid, valid.len())
            }),
            Charset::Utf16Le => utf16(bytes, u16::from_le_bytes),
            Charset::Utf16Be => utf16(bytes, u16::from_be_bytes),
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

    /// `text` has only characters that this charset can write.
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

/// Some encoders write a look-alike, such as `\` for `¥`, and report no loss.
fn exact_bytes(encoding: &'static encoding_rs::Encoding, character: char) -> Option<Vec<u8>> {
    let mut buffer = [0; 4];
    let text = &*character.encode_utf8(&mut buffer);
    let bytes = encoding.encode(text).0;
    (encoding.decode_without_bom_handling(&bytes).0 == text).then(|| bytes.into_owned())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let complete =
        char::decode_utf16(pairs.iter().copied().map(unit)).try_for_each(|next| next.map(|c| text.push(c)));
    if complete.is_err() || !odd_byte.is_empty() {
        return Err(ReadError::at(&text, text.len(), Cause::BadEncoding("UTF-16")));
    }
    Ok(text)
}
