//! Namespace prefixes: what a prefix means at a node, which prefixes are undeclared, and which are free.

use super::lexical::holds_any;
use super::tag::prefix;
use super::{Document, NodeId};
use crate::hash::Map;

impl Document {
    /// The nearest element at or above `id` that declares `prefix`, and the URI that it gives. The empty
    /// prefix stands for the default namespace.
    pub fn binding(&self, id: NodeId, prefix: &str) -> Option<(NodeId, &str)> {
        self.lineage(id).find_map(|element| {
            let mut attributes = self.attributes(element);
            attributes
                .find(|found| found.declared_prefix() == Some(prefix))
                .map(|found| (element, found.value))
        })
    }

    /// The URI of an element's namespace. It is empty if the element has none, or if its prefix is not
    /// declared.
    pub fn namespace(&self, id: NodeId) -> &str {
        self.binding(id, prefix(self.name(id))).map_or("", |(_, uri)| uri)
    }
}

/// A prefix for our own markup: the first of `xd`, `xd1`, `xd2`… that none of the texts uses. A text that
/// binds the prefix to `namespace`, as one with an earlier conflict does, does not count as using it.
pub fn free_prefix(texts: &[&str], namespace: Option<&str>) -> String {
    let is_taken = |prefix: &str| {
        let own = namespace.map(|namespace| format!("xmlns:{prefix}=\"{namespace}\""));
        let uses = [format!("xmlns:{prefix}"), format!("{prefix}:")];
        texts.iter().any(|text| {
            uses.iter().any(|sign| text.contains(sign)) && own.as_ref().is_none_or(|own| !text.contains(own))
        })
    };
    let mut candidates = std::iter::once("xd".to_owned()).chain((1..).map(|number| format!("xd{number}")));
    candidates.find(|prefix| !is_taken(prefix)).unwrap_or_default()
}

/// The declarations in force during a walk in document order. [`Document::binding`] reads all ancestors, so asking
/// it about each element of a deep document would take quadratic time.
#[derive(Default)]
pub struct InScope<'a> {
    /// For each prefix, its URIs from the outermost to the innermost. Each comes with the first node past the
    /// element that declares it.
    declared: Map<&'a str, Vec<(&'a str, NodeId)>>,
}

impl<'a> InScope<'a> {
    /// Notes what the element declares.
    pub fn enter(&mut self, document: &'a Document, id: NodeId) {
        for attribute in document.attributes(id) {
            if let Some(prefix) = attribute.declared_prefix() {
                self.declared.entry(prefix).or_default().push((attribute.value, document.after(id)));
            }
        }
    }

    /// The URI that `prefix` stands for on `id`, the element that was entered last.
    pub fn uri(&mut self, id: NodeId, prefix: &str) -> Option<&'a str> {
        let uris = self.declared.get_mut(prefix)?;
        while uris.last().is_some_and(|&(_, end)| end <= id) {
            uris.pop();
        }
        uris.last().map(|&(uri, _)| uri)
    }
}

/// Calls `report` with the element and the prefix, for each element or attribute name whose prefix is not
/// declared.
pub fn unbound_prefixes<'a>(document: &'a Document, mut report: impl FnMut(NodeId, &'a str)) {
    let mut scope = InScope::default();
    let has_prefix = |&id: &NodeId| holds_any(document.slice(document.open(id)).as_bytes(), [b':']);
    for id in document.elements().filter(has_prefix) {
        scope.enter(document, id);
        let names = document.attributes(id).map(|attribute| attribute.name).chain([document.name(id)]);
        for used in names.map(prefix).filter(|used| !matches!(*used, "" | "xml" | "xmlns")) {
            if scope.uri(id, used).is_none() {
                report(id, used);
            }
        }
    }
}
