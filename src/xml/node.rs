//! The nodes of a document, as the parser makes them and as `Document` stores them.

use super::Span;

/// A node's index in document order. The nodes of a subtree therefore have consecutive ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    /// The node that holds the whole text.
    pub const DOCUMENT: NodeId = NodeId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What sort of markup a node is. There is no kind for text, because text is not stored as nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Document,
    Element,
    Comment,
    /// A processing instruction, such as `<?xml-stylesheet href="a.css"?>`.
    Instruction,
    Doctype,
    /// The XML declaration, such as `<?xml version="1.0"?>`.
    Declaration,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// The whole node, from its first `<` to its last `>`.
    pub span: Span,
    /// What lies between the node's tags or delimiters. In `<a/>` this is the empty span between `/` and `>`.
    /// Every element thus has two tags of at least one byte each, so an offset inside an element is never
    /// also an offset beside it.
    pub content: Span,
    pub parent: NodeId,
    /// The first id past this node's subtree.
    pub after: NodeId,
    /// The length in bytes of an element's name or an instruction's target. It is 0 for other nodes.
    pub name_len: u16,
    pub kind: Kind,
    pub text: Text,
}

/// What text a node holds directly. White space and the text inside child nodes do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Text {
    None,
    Plain,
    WithCdata,
}
