//! What the reader and the writer of delta files must agree on.

use crate::xml::Document;
use crate::xml::text::unescaped;

pub const NAMESPACE_STEM: &str = "urn:xmldelta:delta:";
pub const VERSION: &str = "1";
/// In a list of fingerprints, this stands for a position beyond the start or end of the document.
pub const NULL: &str = "-";
/// The checksum is meant to catch accidents, not forgeries, so it can be short.
const CHECKSUM_DIGITS: usize = 16;

/// A hash of the names, attributes and text below the root. It does not depend on layout or escaping.
pub fn checksum(document: &Document) -> String {
    let mut hasher = blake3::Hasher::new();
    for id in document.elements().skip(1) {
        let attributes = document.attributes(id).flat_map(|found| [found.name, found.value]);
        let text = (!document.has_children(id)).then(|| document.slice(document.content(id)));
        for value in [document.local_name(id)].into_iter().chain(attributes).chain(text) {
            hasher.update(unescaped(value).as_bytes()).update(b"\0");
        }
    }
    hasher.finalize().to_hex()[..CHECKSUM_DIGITS].to_owned()
}
