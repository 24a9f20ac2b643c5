//! Builds the tree of an XML part.

use compact_str::{CompactString, format_compact};

use super::conflict::{self, ConflictPart};
use super::element::{Attribute, Element, Node};
use crate::hash::Map;
use crate::office::error::{OfficeError, Refusal};
use crate::rules::{Rules, Version, may_hold_conflicts};
use crate::xml::encoding::Charset;
use crate::xml::tag::{local_name, prefix};
use crate::xml::{Content, Document, NodeId, Piece};

/// The tree is walked by recursion, so its depth needs a limit. Real documents nest about thirty levels.
const MAX_DEPTH: usize = 200;

/// The usual prefix of a namespace. A suite's code names elements by these prefixes.
pub struct Prefix {
    pub prefix: &'static str,
    pub namespace: &'static str,
}

/// Returns a nameless element that holds the top-level nodes. `name` is for error messages only.
///
/// If the root binds one of the namespaces in `usual` to another prefix, the tree gets the usual prefixes.
pub fn read(name: &str, content: Content, usual: &[Prefix]) -> Result<Element, OfficeError> {
    let mut document = content.document().map_err(|error| OfficeError::Part(name.to_owned(), error))?;
    drop(content);
    let mut conflict_parts = Map::default();
    if may_hold_conflicts(document.text()) {
        let version = Version::for_checking(document, &Rules::default());
        conflict_parts = conflict::parts_in(&version);
        document = version.into_document();
    }
    let mut tags = Tags::new(&document, usual, conflict_parts);
    // `nodes` holds the finished children of all open elements. Each open element knows where its own start.
    let mut open: Vec<(Element, usize)> = Vec::new();
    let mut nodes = Vec::new();
    for piece in document.pieces(document.content(NodeId::DOCUMENT)) {
        match piece {
            Piece::Text(span, _) => nodes.push(Node::Text(document.slice(span).into())),
            Piece::Leaf(id) => nodes.push(Node::Other(document.source(id).to_owned())),
            Piece::Open(_) if open.len() == MAX_DEPTH => {
                return Err(Refusal::TooDeep { part: name.to_owned(), limit: MAX_DEPTH }.into());
            }
            Piece::Open(id) => open.push((tags.element(id, open.is_empty()), nodes.len())),
            Piece::Close(_) => {
                let (mut element, first_child) = open.pop().unwrap_or_default();
                element.children.reserve_exact(nodes.len() - first_child);
                element.children.extend(nodes.drain(first_child..));
                nodes.push(element.into());
            }
        }
    }
    // A tree is always written as UTF-8, so a declaration of another encoding would be false.
    if document.encoding().charset != Charset::default() {
        nodes.retain(|node| !matches!(node, Node::Other(text) if text.starts_with("<?xml ")));
    }
    nodes.shrink_to_fit();
    let mut tree = Element::default();
    tree.children = nodes;
    Ok(tree)
}

/// Turns the start tags of a document into elements without children.
struct Tags<'a> {
    document: &'a Document,
    usual: &'a [Prefix],
    /// The document uses other prefixes than the usual ones, so its names are rewritten.
    renames: bool,
    conflict_parts: Map<NodeId, ConflictPart>,
    /// Reused for every tag, so that the element's own list can be allocated at its exact size.
    attributes: Vec<Attribute>,
}

impl<'a> Tags<'a> {
    fn new(document: &'a Document, usual: &'a [Prefix], conflict_parts: Map<NodeId, ConflictPart>) -> Self {
        let mut tags = Tags { document, usual, renames: false, conflict_parts, attributes: Vec::new() };
        tags.renames = document.elements().take(1).flat_map(|root| document.attributes(root)).any(|attribute| {
            attribute.declared_prefix().zip(tags.usual_prefix(attribute.value)).is_some_and(|(own, usual)| own != usual)
        });
        tags
    }

    fn usual_prefix(&self, namespace: &str) -> Option<&'static str> {
        self.usual.iter().find(|usual| usual.namespace == namespace).map(|usual| usual.prefix)
    }

    /// A name in the start tag of `id`, with the usual prefix of its namespace.
    fn usual_name(&self, id: NodeId, name: &str) -> CompactString {
        let binding = if self.renames { self.document.binding(id, prefix(name)) } else { None };
        match binding.and_then(|(_, namespace)| self.usual_prefix(namespace)) {
            Some(usual) => format_compact!("{usual}:{}", local_name(name)),
            None => name.into(),
        }
    }

    fn element(&mut self, id: NodeId, is_root: bool) -> Element {
        let document = self.document;
        let tag = document.slice(document.open(id));
        // `<a></a>` and `<a >` would be written back as `<a/>` and `<a>`.
        let has_empty_pair = !document.is_self_closed(id) && document.content(id).is_empty();
        let mut is_spelled_oddly = has_empty_pair || tag[..tag.len() - 1].ends_with(' ');
        for found in document.attributes(id) {
            is_spelled_oddly |= (found.lead, found.equals, found.quote) != (" ", "=", '"');
            // An attribute without a prefix is in no namespace, whatever the default namespace is.
            let name = if self.renames && found.name.contains(':') { self.usual_name(id, found.name) } else { found.name.into() };
            let value = if found.value.contains('"') { found.value.replace('"', "&quot;").into() } else { found.value.into() };
            self.attributes.push(Attribute { name, value });
        }
        // A large document has millions of these lists, so none may have room to spare.
        let mut attributes = Vec::with_capacity(self.attributes.len());
        attributes.append(&mut self.attributes);
        let spelling = (is_spelled_oddly && !self.renames).then_some(tag);
        let conflict_part = self.conflict_parts.get(&id).cloned();
        let mut element = Element::from_tag(self.usual_name(id, document.name(id)), attributes, spelling, conflict_part);
        if self.renames && is_root {
            for usual in self.usual {
                element.set(&format!("xmlns:{}", usual.prefix), usual.namespace);
            }
        }
        element
    }
}
