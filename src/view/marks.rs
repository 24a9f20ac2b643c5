//! Cuts a text at its marks, for the formats that draw marked and unmarked text differently.
//!
//! `xml::Splicer` does not serve here, because it copies the unmarked text as it is. These formats must
//! escape that text, and may shorten it.

use crate::xml::Span;

/// An unmarked stretch of text, and the mark that follows it. Either may be empty.
pub struct Segment {
    pub plain: Span,
    pub marked: Span,
}

/// The segments that make up `scope`. The marks are sorted and lie within the scope. Where marks overlap,
/// the earlier one gets the bytes.
pub fn segments(scope: Span, marks: &[Span]) -> Vec<Segment> {
    let mut found = Vec::new();
    let mut position = scope.start;
    for mark in marks.iter().filter(|mark| !mark.is_empty()).chain([&Span::at(scope.end)]) {
        let marked = Span::new(mark.start.max(position), mark.end.max(position));
        found.push(Segment { plain: Span::new(position, marked.start), marked });
        position = marked.end;
    }
    found
}
