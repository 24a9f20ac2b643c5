//! Chooses the charset for bytes whose declaration names a legacy charset.
//!
//! There are three candidates: the declared charset, its Windows superset, and UTF-8. UTF-8 is among them
//! because, under `working-tree-encoding`, git converts a file to UTF-8 and leaves its declaration unchanged.
//! Some bytes fit more than one candidate: `C4 BF C2 BC` is `目录` in GBK, and `Ŀ¼` in UTF-8.

use std::cmp::Ordering;

use super::Charset;
use crate::hash::Set;

/// The first character that takes three bytes in UTF-8. All Chinese, Japanese and Korean characters lie above
/// it.
const FIRST_OF_THREE_BYTES: char = '\u{800}';

pub(super) struct Decoded {
    pub charset: Charset,
    /// The texts of all the versions, one after the other.
    text: String,
}

fn decode_all(charset: Charset, versions: &[&[u8]]) -> Option<Decoded> {
    let text = versions.iter().map(|bytes| charset.read(bytes).ok()).collect::<Option<String>>()?;
    Some(Decoded { charset, text })
}

/// Decodes the versions in the declared charset, or in its superset if one of them has bytes that need it.
pub(super) fn decode_as_declared(declared: Charset, versions: &[&[u8]]) -> Option<Decoded> {
    decode_all(declared, versions).or_else(|| decode_all(declared.widened(), versions))
}

/// The charset in which to read `versions`, or `None` if no single charset can read them all.
///
/// `other_text` gives the text of the file's versions that declare something else. Where the bytes are valid
/// both as declared and as UTF-8, the charset wins that gives more of the words in that text.
pub(super) fn choose(
    declared: Charset,
    versions: &[&[u8]],
    other_text: impl FnOnce() -> String,
) -> Option<Charset> {
    let as_utf8 = decode_all(Charset::Utf8, versions).filter(|decoded| !decoded.text.is_ascii());
    let (as_declared, as_utf8) = match (decode_as_declared(declared, versions), as_utf8) {
        (Some(as_declared), Some(as_utf8)) => (as_declared, as_utf8),
        (as_declared, as_utf8) => return as_declared.or(as_utf8).map(|decoded| decoded.charset),
    };
    let other_text = other_text();
    let known = words_beyond_ascii(&other_text);
    let shared = |decoded: &Decoded| words_beyond_ascii(&decoded.text).intersection(&known).count();
    let is_utf8 = match shared(&as_utf8).cmp(&shared(&as_declared)) {
        Ordering::Greater => true,
        Ordering::Less => false,
        Ordering::Equal => !is_utf8_by_chance(&as_utf8.text, declared),
    };
    Some(if is_utf8 { Charset::Utf8 } else { as_declared.charset })
}

/// The runs of non-ASCII characters in `text`.
fn words_beyond_ascii(text: &str) -> Set<&str> {
    text.split(|character: char| character.is_ascii()).filter(|word| !word.is_empty()).collect()
}

/// Whether `text`, which was decoded as UTF-8, is more likely to be in the declared charset.
///
/// Text in a one-byte charset is hardly ever valid UTF-8, but a short East Asian text often is. The result
/// then gives itself away: it has no East Asian character at all, or it has a character that the declared
/// charset lacks, so git cannot have converted it from that charset.
fn is_utf8_by_chance(text: &str, declared: Charset) -> bool {
    declared.is_east_asian()
        && (text.chars().all(|character| character < FIRST_OF_THREE_BYTES)
            || declared.widened().first_lacking(text).is_some())
}
