//! A parsed XML file: its decoded text, and a list of nodes that point into that text.
//!
//! A node holds only spans, so every byte of the file is kept as it was written. Text is not stored as nodes:
//! it is whatever lies between them, CDATA sections included. The methods name these spans of an element:
//!
//! ```text
//! <p class="a">Hello</p>
//! [--------span--------]
//! [---open----][---][--]
//!            content close
//! ```

use std::sync::Arc;

use super::encoding::{self, Charset, Encoding};
use super::lexical::is_space_char;
use super::node::{Kind, Node, NodeId, Text};
use super::tag::{Attributes, local_name};
use super::{ReadError, Span, parse};

/// A well-formed XML file. It cannot be changed; an edit makes a new text, which is parsed again.
#[derive(Clone, Debug)]
pub struct Document {
    text: Arc<String>,
    encoding: Encoding,
    /// In document order, indexed by [`NodeId`].
    nodes: Vec<Node>,
}

impl Document {
    /// Decodes and parses a file that is not compared with any other version.
    pub fn read(bytes: &[u8]) -> Result<Document, ReadError> {
        Document::read_as(bytes, None)
    }

    /// Decodes and parses one of several versions of a file. `chosen` is the charset that
    /// [`encoding::common_charsets`] gave for this version.
    pub fn read_as(bytes: &[u8], chosen: Option<Charset>) -> Result<Document, ReadError> {
        let (text, encoding) = encoding::decode_as(bytes, chosen)?;
        Document::parse(text, encoding)
    }

    /// Parses text that is already decoded. `encoding` is only remembered, for writing the text back.
    pub fn parse(text: impl Into<Arc<String>>, encoding: Encoding) -> Result<Document, ReadError> {
        let text = text.into();
        let nodes = parse::nodes(&text).map_err(|error| error.or_conflict_marker(&text))?;
        Ok(Document { text, encoding, nodes })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn into_text(self) -> String {
        Arc::unwrap_or_clone(self.text)
    }

    /// The text, without copying it.
    pub fn shared_text(&self) -> Arc<String> {
        self.text.clone()
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub fn slice(&self, span: Span) -> &str {
        span.text(&self.text)
    }

    /// Where a slice of the document's text stands. `None` for any other string.
    pub fn span_of(&self, part: &str) -> Option<Span> {
        let start = part.as_ptr().addr().checked_sub(self.text().as_ptr().addr())?;
        (start + part.len() <= self.text().len()).then(|| Span::of(start, start + part.len()))
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn elements(&self) -> impl Iterator<Item = NodeId> {
        self.ids().filter(|&id| self.is_element(id))
    }

    pub fn kind(&self, id: NodeId) -> Kind {
        self.nodes[id.index()].kind
    }

    pub fn is_element(&self, id: NodeId) -> bool {
        self.kind(id) == Kind::Element
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.index()].span
    }

    /// The node as it is written, with its tags.
    pub fn source(&self, id: NodeId) -> &str {
        self.slice(self.span(id))
    }

    /// What lies between an element's tags, or between a comment's delimiters.
    pub fn content(&self, id: NodeId) -> Span {
        self.nodes[id.index()].content
    }

    /// The start tag. Of `<a/>`, this is `<a/`.
    pub fn open(&self, id: NodeId) -> Span {
        Span::new(self.span(id).start, self.content(id).start)
    }

    /// The end tag. Of `<a/>`, this is the final `>`.
    pub fn close(&self, id: NodeId) -> Span {
        Span::new(self.content(id).end, self.span(id).end)
    }

    /// Whether the node is an element written as `<a/>`.
    pub fn is_self_closed(&self, id: NodeId) -> bool {
        self.is_element(id) && self.close(id).len() == 1
    }

    /// Where [`Document::name`] is written. For a node without a name, this is an empty span at its start.
    pub fn name_span(&self, id: NodeId) -> Span {
        let node = &self.nodes[id.index()];
        if node.name_len == 0 {
            return Span::at(node.span.start);
        }
        let opener = if node.kind == Kind::Instruction { "<?" } else { "<" };
        let start = node.span.start + opener.len() as u32;
        Span::new(start, start + u32::from(node.name_len))
    }

    /// An element's name with its prefix, or an instruction's target. Other nodes have the empty name.
    pub fn name(&self, id: NodeId) -> &str {
        self.slice(self.name_span(id))
    }

    pub fn local_name(&self, id: NodeId) -> &str {
        local_name(self.name(id))
    }

    pub fn attributes(&self, id: NodeId) -> Attributes<'_> {
        let start = self.name_span(id).end;
        let end = if self.is_element(id) { self.content(id).start - 1 } else { start };
        Attributes::new(&self.text, Span::new(start, end))
    }

    /// A quick test that reads no text. It is false for `<a>` and `<a/>`, and true for `<a b="c">` but also
    /// for `<a >`.
    pub fn may_have_attributes(&self, id: NodeId) -> bool {
        self.open(id).len() > usize::from(self.nodes[id.index()].name_len) + "<>".len()
    }

    /// The value, as written, of the attribute that has exactly this name, prefix included.
    pub fn attribute(&self, id: NodeId, name: &str) -> Option<&str> {
        self.attributes(id).find(|attribute| attribute.name == name).map(|attribute| attribute.value)
    }

    /// Whether the node directly holds text other than white space. Text inside its children does not count.
    pub fn has_text(&self, id: NodeId) -> bool {
        self.nodes[id.index()].text != Text::None
    }

    /// Whether the node directly holds a CDATA section.
    pub fn has_cdata(&self, id: NodeId) -> bool {
        self.nodes[id.index()].text == Text::WithCdata
    }

    /// The document node is its own parent.
    pub fn parent(&self, id: NodeId) -> NodeId {
        self.nodes[id.index()].parent
    }

    /// The node and its ancestors, innermost first, without the document node.
    pub fn lineage(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| Some(self.parent(id))).take_while(|&id| id != NodeId::DOCUMENT)
    }

    /// The first id past the node's subtree.
    pub fn after(&self, id: NodeId) -> NodeId {
        self.nodes[id.index()].after
    }

    /// The node and all its descendants, in document order.
    pub fn subtree(&self, id: NodeId) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (id.0..self.after(id).0).map(NodeId)
    }

    pub fn has_children(&self, id: NodeId) -> bool {
        self.after(id).0 > id.0 + 1
    }

    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let first = self.has_children(id).then_some(NodeId(id.0 + 1));
        std::iter::successors(first, |&child| self.next_sibling(child))
    }

    pub fn child_elements(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.children(id).filter(|&child| self.is_element(child))
    }

    pub fn next_sibling(&self, id: NodeId) -> Option<NodeId> {
        let next = self.after(id);
        (next < self.after(self.parent(id))).then_some(next)
    }

    pub fn previous_sibling(&self, id: NodeId) -> Option<NodeId> {
        // The node just before this one is the parent, or else lies in the previous sibling's subtree.
        let parent = self.parent(id);
        let before = NodeId(id.0.checked_sub(1)?);
        self.lineage(before).take_while(|&node| node != parent).last()
    }

    /// The nearest earlier sibling that is an element.
    pub fn previous_element(&self, id: NodeId) -> Option<NodeId> {
        std::iter::successors(self.previous_sibling(id), |&node| self.previous_sibling(node))
            .find(|&node| self.is_element(node))
    }

    /// The nearest later sibling that is an element.
    pub fn next_element(&self, id: NodeId) -> Option<NodeId> {
        std::iter::successors(self.next_sibling(id), |&node| self.next_sibling(node))
            .find(|&node| self.is_element(node))
    }

    /// What follows the last attribute of a start tag: `>` or `/>`, and any space before it.
    pub fn tag_ending(&self, id: NodeId) -> &str {
        let end = if self.is_self_closed(id) { self.span(id).end } else { self.content(id).start };
        let tag = self.slice(Span::new(self.span(id).start, end));
        let body = tag[..tag.len() - 1].trim_end_matches('/').trim_end_matches(is_space_char);
        &tag[body.len()..]
    }

    /// The white space that stands directly before a node.
    pub fn space_before(&self, id: NodeId) -> &str {
        let start = self.span(id).start;
        self.slice(Span::new(Span::at(start).padded(self.text()).start, start))
    }

    /// Whether `inner` is `outer` or one of its descendants.
    pub fn holds(&self, outer: NodeId, inner: NodeId) -> bool {
        outer <= inner && inner < self.after(outer)
    }

    /// The root element, or `None` if the document has several top-level elements.
    pub fn root(&self) -> Option<NodeId> {
        let mut elements = self.child_elements(NodeId::DOCUMENT);
        elements.next().filter(|_| elements.next().is_none())
    }

    /// The first node that starts at or after `offset`, not counting the document node. If there is none, the
    /// result is the id past the last node.
    pub(super) fn first_node_from(&self, offset: u32) -> NodeId {
        NodeId(1 + self.nodes[1..].partition_point(|node| node.span.start < offset) as u32)
    }

    /// The last node that starts before `offset`, or the document node.
    pub fn last_node_before(&self, offset: u32) -> NodeId {
        NodeId(self.first_node_from(offset).0 - 1)
    }

    /// The nodes that start within the span.
    pub fn nodes_in(&self, span: Span) -> impl Iterator<Item = NodeId> + use<> {
        (self.first_node_from(span.start).0..self.first_node_from(span.end).0).map(NodeId)
    }

    /// The innermost element whose content holds the span, or the document node.
    pub fn container(&self, span: Span) -> NodeId {
        self.lineage(self.last_node_before(span.start))
            .find(|&id| self.is_element(id) && self.content(id).contains(span))
            .unwrap_or(NodeId::DOCUMENT)
    }

    /// The innermost node whose content holds `offset`. Unlike [`Document::container`], this can be a
    /// comment, an instruction, the DOCTYPE or the declaration.
    pub fn holder(&self, offset: u32) -> NodeId {
        let last = self.last_node_before(offset);
        let is_inside = !self.is_element(last) && self.content(last).contains(Span::at(offset));
        if is_inside { last } else { self.container(Span::at(offset)) }
    }

    /// Whether `offset` lies between the `/` and the `>` of an `<a/>`.
    pub fn splits_empty_tag(&self, offset: u32) -> bool {
        if self.text.as_bytes().get(offset as usize) != Some(&b'>') {
            return false;
        }
        let last = self.last_node_before(offset);
        self.is_self_closed(last) && self.content(last).start == offset
    }

    /// Widens the span until both its ends lie directly in the same element. In `<p>a <b>c d</b> e</p>`, the
    /// span `d</b> e` becomes `<b>c d</b> e`.
    pub fn balanced(&self, span: Span) -> Span {
        let container = self.container(span);
        let outermost = |offset| {
            let inner = self.container(Span::at(offset));
            self.lineage(inner).take_while(|&id| id != container).last().map_or(span, |id| self.span(id))
        };
        span.hull(outermost(span.start)).hull(outermost(span.end))
    }
}
