//! The delta file. `docs/deltas.md` specifies it.

mod read;
mod write;

pub use read::{FormatError, read};
pub use write::{write, write_readable};

use crate::xml::Document;
use crate::xml::text::unescaped;

const NAMESPACE_STEM: &str = "urn:xmldelta:delta:";
const VERSION: &str = "1";
/// In a list of fingerprints, a node past the end of the document.
const NULL: &str = "-";
/// Enough to catch an accident; it is no signature.
const CHECKSUM_DIGITS: usize = 16;

/// Of all that the file says below its root, however that is spelled.
fn checksum(document: &Document) -> String {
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
