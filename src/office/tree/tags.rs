//! Turns the start tags of a document into elements without children.

use compact_str::{CompactString, format_compact};

use super::conflict::ConflictPart;
use super::element::{Attribute, Element};
use crate::hash::Map;
use crate::xml::tag::{local_name, prefix};
use crate::xml::{Document, NodeId};

/// The usual prefix of a namespace. A suite's code names elements by these prefixes. An empty one stands
/// for the default namespace.
pub struct Prefix {
    pub prefix: &'static str,
    pub namespace: &'static str,
}

/// Whether the root binds one of the namespaces to another prefix than the usual one. If the root declares nothing, its
/// children are asked.
pub fn has_unusual_prefix(document: &Document, usual: &[Prefix]) -> bool {
    let Some(root) = document.root() else { return false };
    let is_bare = document.attributes(root).next().is_none();
    let declarers = document.child_elements(root).take_while(|_| is_bare).chain([root]);
    let mut attributes = declarers.flat_map(|element| document.attributes(element));
    attributes.any(|attribute| {
        attribute
            .declared_prefix()
            .zip(prefix_for(attribute.value, usual))
            .is_some_and(|(own, usual)| own != usual)
    })
}

fn prefix_for(namespace: &str, prefixes: &[Prefix]) -> Option<&'static str> {
    prefixes.iter().find(|known| known.namespace == namespace).map(|known| known.prefix)
}

pub struct Tags<'a> {
    document: &'a Document,
    /// The prefixes to put in place of the document's own. It is empty if all names are to stay as they are.
    new_prefixes: &'a [Prefix],
    conflict_parts: Map<NodeId, ConflictPart>,
    /// Reused for every tag, so that the element's own list can be allocated at its exact size.
    attributes: Vec<Attribute>,
}

impl<'a> Tags<'a> {
    pub fn new(
        document: &'a Document,
        new_prefixes: &'a [Prefix],
        conflict_parts: Map<NodeId, ConflictPart>,
    ) -> Self {
        Tags { document, new_prefixes, conflict_parts, attributes: Vec::new() }
    }

    /// A name in the start tag of `id`, with the new prefix of its namespace if there is one.
    fn renamed(&self, id: NodeId, name: &str) -> CompactString {
        let binding =
            if self.new_prefixes.is_empty() { None } else { self.document.binding(id, prefix(name)) };
        match binding.and_then(|(_, namespace)| prefix_for(namespace, self.new_prefixes)) {
            Some("") => local_name(name).into(),
            Some(new) => format_compact!("{new}:{}", local_name(name)),
            None => name.into(),
        }
    }

    /// `has_children` says whether the element gets any in the tree.
    pub fn element(&mut self, id: NodeId, has_children: bool) -> Element {
        let document = self.document;
        let tag = document.slice(document.open(id));
        // `<a></a>` and `<a >` would be written back as `<a/>` and `<a>`.
        let is_empty_pair = !has_children && !document.is_self_closed(id);
        let mut is_spelled_oddly = is_empty_pair || tag[..tag.len() - 1].ends_with(' ');
        for found in document.attributes(id) {
            is_spelled_oddly |= (found.lead, found.equals, found.quote) != (" ", "=", '"');
            // An attribute without a prefix is in no namespace, whatever the default namespace is.
            let keeps_name = self.new_prefixes.is_empty() || !found.name.contains(':');
            let name = if keeps_name { found.name.into() } else { self.renamed(id, found.name) };
            let value = if found.value.contains('"') {
                found.value.replace('"', "&quot;").into()
            } else {
                found.value.into()
            };
            self.attributes.push(Attribute { name, value });
        }
        // A large document has millions of these lists, so none may have room to spare.
        let mut attributes = Vec::with_capacity(self.attributes.len());
        attributes.append(&mut self.attributes);
        let spelling = (is_spelled_oddly && self.new_prefixes.is_empty()).then_some(tag);
        let conflict_part = self.conflict_parts.get(&id).cloned();
        Element::from_tag(self.renamed(id, document.name(id)), attributes, spelling, conflict_part)
    }
}
