//! Decodes the bytes of one file, in the charset that its start and its content point to.

use super::choose::choose;
use super::{Charset, Encoding, declared_label, sniff};
use crate::xml::{Cause, MAX_BYTES, ReadError};

/// Decodes a file that is not compared with any other version. The versions of one file must be read alike,
/// so for them use [`common_charsets`](super::common_charsets) and [`decode_as`].
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), ReadError> {
    decode_as(bytes, None)
}

/// Decodes a file in the `chosen` charset, if the file declares a legacy charset and its bytes are valid in
/// the chosen one. Otherwise this is the same as [`decode`].
pub fn decode_as(bytes: &[u8], chosen: Option<Charset>) -> Result<(String, Encoding), ReadError> {
    let at_start = |cause| ReadError::at("", 0, cause);
    if bytes.len() > MAX_BYTES {
        return Err(at_start(Cause::Limit { limit: MAX_BYTES, unit: "bytes" }));
    }
    if let Some(encoding) = sniff(bytes) {
        return Ok((encoding.charset.read(&bytes[encoding.bom_bytes().len()..])?, encoding));
    }
    match declared_label(bytes).map_or(Ok(None), |label| Charset::declared(&label)) {
        Ok(Some(declared)) => read_legacy(bytes, declared, chosen),
        Ok(None) => read_utf8_or_windows_1252(bytes),
        // The label is unknown. That is an error only if the bytes are neither ASCII nor UTF-8.
        Err(_) if bytes.is_ascii() => read(bytes, Charset::Ascii),
        Err(unknown) => read(bytes, Charset::Utf8).map_err(|_| at_start(unknown)),
    }
}

/// Fails where [`decode`] would have to guess, because the bytes are not valid in the charset that the file
/// declares, or in UTF-8 if it declares none.
pub fn check_as_declared(bytes: &[u8]) -> Result<(), ReadError> {
    if sniff(bytes).is_some() {
        return Ok(());
    }
    let declared = declared_label(bytes).and_then(|label| Charset::declared(&label).ok().flatten());
    declared.unwrap_or_default().widened().read(bytes).map(drop)
}

fn read(bytes: &[u8], charset: Charset) -> Result<(String, Encoding), ReadError> {
    Ok((charset.read(bytes)?, Encoding { charset, bom: false }))
}

fn read_legacy(
    bytes: &[u8],
    declared: Charset,
    chosen: Option<Charset>,
) -> Result<(String, Encoding), ReadError> {
    if let Some(chosen) = chosen
        && let Ok(decoded) = read(bytes, chosen)
    {
        return Ok(decoded);
    }
    match choose(declared, &[bytes], String::new) {
        Some(charset) => read(bytes, charset),
        None if declared == Charset::Ascii => read_utf8_or_windows_1252(bytes),
        // This fails as well, with an error that says where the bad bytes are.
        None => read(bytes, declared.widened()),
    }
}

/// A file that should be UTF-8 and is not was most likely saved by an editor that ignores the declaration.
/// Reading it as windows-1252 keeps every byte, whichever one-byte charset that editor used.
fn read_utf8_or_windows_1252(bytes: &[u8]) -> Result<(String, Encoding), ReadError> {
    match read(bytes, Charset::Utf8) {
        Err(_) if !is_damaged_utf8(bytes) => read(bytes, Charset::Legacy(encoding_rs::WINDOWS_1252)),
        other => other,
    }
}

/// Whether bytes that are not valid UTF-8 still hold some of its multi-byte sequences. They are then UTF-8
/// with a stray byte or an encoded surrogate, and not text in a one-byte charset.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    bytes.windows(3).any(|run| matches!(run, [0xE0..=0xF7, 0x80..=0xBF, 0x80..=0xBF]))
        || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}
