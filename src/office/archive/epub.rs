//! An EPUB records when it was last saved, so both sides always change that.

use crate::sides::{Side, Three};
use crate::xml::{Content, Document, NodeId, apply_splices, encode};

/// Gives the later of the sides' times to all three versions of the book's `.opf` file.
pub fn with_latest_time(versions: Three<&Content>) -> Option<Three<Content>> {
    let documents = versions.map(Content::document).transpose().ok()?;
    // The times are written as 2024-05-01T10:00:00Z, so the later one is also the greater text.
    let times = Side::BOTH
        .map(|side| Some(documents[side].slice(documents[side].content(time_in(&documents[side])?))));
    let latest = times.into_iter().flatten().max()?;
    let updated = documents.each_ref().map(|document| {
        let splice = time_in(document).map(|time| (document.content(time), latest));
        encode::bytes(apply_splices(document.text(), splice), document.encoding()).map(Content::from)
    });
    updated.transpose().ok()
}

/// The first form is that of EPUB 3, and the second that of EPUB 2.
fn time_in(document: &Document) -> Option<NodeId> {
    document.elements().filter(|&element| document.has_text(element)).find(|&element| {
        document.attribute(element, "property") == Some("dcterms:modified")
            || document.attribute(element, "opf:event") == Some("modification")
    })
}
