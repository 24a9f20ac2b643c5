//! Which charset the bytes under a legacy declaration are in. It can be the declared one; its Windows
//! superset; or UTF-8, which git hands over under `working-tree-encoding` with the declaration unchanged.
//!
//! Some bytes fit more than one: `C4 BF C2 BC` is `目录` in GBK, and `Ŀ¼` in UTF-8. So all versions of a file
//! that declare one charset are read in one way, and the same bytes are then the same text in each.

use super::{Charset, declared_label, decode, sniff};
use crate::hash::Set;

/// From here on a character takes three bytes in UTF-8, as all Chinese, Japanese and Korean ones do.
const FIRST_OF_THREE_BYTES: char = '\u{800}';

/// `None` if there is nothing to choose: a BOM decides, or the declaration names no legacy charset.
fn legacy_charset(bytes: &[u8]) -> Option<Charset> {
    let label = declared_label(bytes).filter(|_| sniff(bytes).is_none())?;
    Charset::declared(&label).ok()?
}

/// For each version of one file, the charset to read it in, where it has a choice.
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

/// The same for one version, where the others are known only by their charsets and by some of their text.
pub fn charset_beside(bytes: &[u8], charsets: &[Charset], text: impl FnOnce() -> String) -> Option<Charset> {
    let declared = legacy_charset(bytes)?;
    if charsets.iter().any(|charset| charset.widened() == declared.widened()) {
        return first_that_reads(declared, &[bytes]).map(|reading| reading.charset);
    }
    choose(declared, &[bytes], text)
}

struct Reading {
    charset: Charset,
    /// Of all the versions.
    text: String,
}

fn reading(charset: Charset, versions: &[&[u8]]) -> Option<Reading> {
    let text = versions.iter().map(|bytes| charset.read(bytes).ok()).collect::<Option<String>>()?;
    Some(Reading { charset, text })
}

/// The superset only if a version has bytes that need it.
fn first_that_reads(declared: Charset, versions: &[&[u8]]) -> Option<Reading> {
    reading(declared, versions).or_else(|| reading(declared.widened(), versions))
}

/// `None` if no one charset reads all of `versions`. `other_text` is of versions that declare another.
pub(super) fn choose(
    declared: Charset,
    versions: &[&[u8]],
    other_text: impl FnOnce() -> String,
) -> Option<Charset> {
    let as_utf8 = reading(Charset::Utf8, versions).filter(|reading| !reading.text.is_ascii());
    let (as_declared, as_utf8) = match (first_that_reads(declared, versions), as_utf8) {
        (Some(as_declared), Some(as_utf8)) => (as_declared, as_utf8),
        (as_declared, as_utf8) => return as_declared.or(as_utf8).map(|reading| reading.charset),
    };
    let other_text = other_text();
    let known = words_beyond_ascii(&other_text);
    let shared = |reading: &Reading| words_beyond_ascii(&reading.text).intersection(&known).count();
    let is_utf8 = match shared(&as_utf8).cmp(&shared(&as_declared)) {
        std::cmp::Ordering::Equal => !is_utf8_by_chance(&as_utf8.text, declared),
        order => order.is_gt(),
    };
    Some(if is_utf8 { Charset::Utf8 } else { as_declared.charset })
}

fn words_beyond_ascii(text: &str) -> Set<&str> {
    text.split(|character: char| character.is_ascii()).filter(|word| !word.is_empty()).collect()
}

/// Text in a one-byte charset is hardly ever valid UTF-8, but a short East Asian one often is. It then reads
/// as nothing that git could have converted from that charset.
fn is_utf8_by_chance(text: &str, declared: Charset) -> bool {
    declared.is_east_asian()
        && (text.chars().all(|character| character < FIRST_OF_THREE_BYTES)
            || declared.widened().first_lacking(text).is_some())
}
