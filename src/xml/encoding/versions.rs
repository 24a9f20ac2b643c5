//! Makes sure that the versions of one file are decoded alike.
//!
//! Some bytes are valid in more than one charset (see `choose.rs`). If each version chose for itself, the
//! same bytes could be one text in the base and another in ours, and would look like an edit. So one choice
//! is made for all the versions that declare the same legacy charset.

use super::choose::{choose, decode_as_declared};
use super::{Charset, declared_label, decode, sniff};

/// The legacy charset that the file declares, unless a byte order mark or UTF-16 overrules the declaration.
fn legacy_charset(bytes: &[u8]) -> Option<Charset> {
    let label = declared_label(bytes).filter(|_| sniff(bytes).is_none())?;
    Charset::declared(&label).ok()?
}

/// For each version of one file, the charset to pass to [`decode_as`](super::decode_as). It is `None` for a
/// version that declares no legacy charset, and where no single charset can read all the versions that
/// declare the same one.
pub fn common_charsets<const N: usize>(versions: [&[u8]; N]) -> [Option<Charset>; N] {
    let declared = versions.map(legacy_charset);
    let mut chosen = [None; N];
    for index in 0..N {
        let Some(charset) = declared[index] else { continue };
        if let Some(earlier) = declared[..index].iter().position(|other| *other == Some(charset)) {
            chosen[index] = chosen[earlier];
            continue;
        }
        let (alike, others): (Vec<&[u8]>, Vec<&[u8]>) =
            versions.iter().partition(|bytes| legacy_charset(bytes) == Some(charset));
        let other_text = || others.iter().filter_map(|bytes| Some(decode(bytes).ok()?.0)).collect();
        chosen[index] = choose(charset, &alike, other_text);
    }
    chosen
}

/// Like [`common_charsets`], for a file that is to be patched. The other versions are then known only through
/// the delta, which records their `charsets` and some of their `text`.
pub fn charset_beside(bytes: &[u8], charsets: &[Charset], text: impl FnOnce() -> String) -> Option<Charset> {
    let declared = legacy_charset(bytes)?;
    if charsets.iter().any(|charset| charset.widened() == declared.widened()) {
        return decode_as_declared(declared, &[bytes]).map(|decoded| decoded.charset);
    }
    choose(declared, &[bytes], text)
}
