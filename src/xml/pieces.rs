//! Walks over a span of a document in the order of its text, without recursion.
//!
//! ```text
//! <p>Hi <br/><!--x--></p>    Open(p), Text("Hi "), Open(br), Close(br), Leaf(comment), Close(p)
//! ```

use super::text::{unescaped, with_line_feeds};
use super::{Document, NodeId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The text between two tags or leaves, and the element that holds it. It includes white space and CDATA
    /// sections.
    Text(Span, NodeId),
    /// An element's start tag.
    Open(NodeId),
    /// An element's end tag. An `<a/>` gives both an `Open` and a `Close`.
    Close(NodeId),
    /// A comment, instruction, DOCTYPE or declaration.
    Leaf(NodeId),
}

pub struct Pieces<'a> {
    document: &'a Document,
    /// The part of the span that is still to be walked.
    rest: Span,
    /// The first node that starts in `rest` or after it.
    next: NodeId,
    /// The innermost element that is open at the start of `rest`.
    inside: NodeId,
}

impl Document {
    /// Walks over the tags, leaves and runs of text in a span. The span may start in one element and end in
    /// another, but neither of its ends may lie inside a tag or a leaf.
    pub fn pieces(&self, span: Span) -> Pieces<'_> {
        let inside = self.container(Span::at(span.start));
        Pieces { document: self, rest: span, next: self.first_node_from(span.start), inside }
    }

    /// All text in an element and its descendants as a parser gives it, or what a comment or the like holds.
    pub fn string_value(&self, id: NodeId) -> String {
        if !self.is_element(id) && id != NodeId::DOCUMENT {
            return with_line_feeds(self.slice(self.content(id)));
        }
        let mut value = String::new();
        for piece in self.pieces(self.content(id)) {
            if let Piece::Text(text, _) = piece {
                value += &unescaped(&with_line_feeds(self.slice(text)));
            }
        }
        value
    }
}

impl Pieces<'_> {
    /// Passes over the content and end tag of the element that was just opened.
    pub fn skip_element(&mut self) {
        self.rest.start = self.document.span(self.inside).end;
        self.next = self.document.after(self.inside);
        self.inside = self.document.parent(self.inside);
    }
}

impl Iterator for Pieces<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        if self.rest.start >= self.rest.end {
            return None;
        }
        let document = self.document;
        let child = (self.next < document.after(self.inside)).then_some(self.next);
        let next_markup = child.map_or(document.content(self.inside).end, |id| document.span(id).start);
        if self.rest.start < next_markup {
            let text = Span::new(self.rest.start, next_markup.min(self.rest.end));
            self.rest.start = text.end;
            return Some(Piece::Text(text, self.inside));
        }
        let Some(id) = child else {
            let closed = self.inside;
            self.skip_element();
            return Some(Piece::Close(closed));
        };
        self.next = NodeId(id.0 + 1);
        if document.is_element(id) {
            self.rest.start = document.content(id).start;
            self.inside = id;
            Some(Piece::Open(id))
        } else {
            self.rest.start = document.span(id).end;
            Some(Piece::Leaf(id))
        }
    }
}
