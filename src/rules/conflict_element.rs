//! Recognises the element in which xmldelta writes a conflict. A version that holds one is read with the
//! whole conflict as one value.

use crate::xml::{Document, NodeId};

/// The namespace of the format that is written.
pub const CONFLICT_NAMESPACE: &str = "urn:xmldelta:conflict:2";
/// The namespace of format 1, which is still read. It has no stories and no suggestions.
pub const FIRST_CONFLICT_NAMESPACE: &str = "urn:xmldelta:conflict:1";

/// False only if the text holds no conflict. This spares most documents a look at every element.
pub fn may_hold_conflicts(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"xmldelta:conflict").is_some()
}

/// Any version number in the namespace counts, so that a conflict in a newer format is never taken for content.
pub(super) fn is_conflict(document: &Document, id: NodeId) -> bool {
    let family = CONFLICT_NAMESPACE.trim_end_matches(|c: char| c.is_ascii_digit());
    document.is_element(id)
        && document.local_name(id) == "conflict"
        && document.namespace(id).starts_with(family)
}
