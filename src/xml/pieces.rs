//! A flat walk over part of a document.

use super::{Document, NodeId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// All that lies between two pieces of markup, and the element that holds it.
    Text(Span, NodeId),
    Open(NodeId),
    Close(NodeId),
    /// A comment, instruction, DOCTYPE or declaration.
    Leaf(NodeId),
}

pub struct Pieces<'a> {
    document: &'a Document,
    rest: Span,
    next: NodeId,
    inside: NodeId,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(document: &'a Document, span: Span) -> Self {
        let inside = document.container(Span::at(span.start));
        Pieces { document, rest: span, next: document.first_node_from(span.start), inside }
    }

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
        let markup = child.map_or(document.content(self.inside).end, |id| document.span(id).start);
        if self.rest.start < markup {
            let text = Span::new(self.rest.start, markup.min(self.rest.end));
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
