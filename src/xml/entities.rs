//! Finds the entities that a document declares, and the entities that a text uses. None is ever expanded.

use super::lexical::{self, Reference};
use super::text::split_space;
use super::{Document, Kind, NodeId, Span};

pub fn doctype(document: &Document) -> Option<Span> {
    document
        .children(NodeId::DOCUMENT)
        .find(|&id| document.kind(id) == Kind::Doctype)
        .map(|id| document.span(id))
}

/// The first word of each `<!ENTITY` declaration in the DOCTYPE. That is the entity's name, or `%` for a
/// parameter entity. An external DTD is not opened.
pub fn declared_entities(document: &Document) -> Vec<&str> {
    let declarations =
        doctype(document).into_iter().flat_map(|span| document.slice(span).split("<!ENTITY").skip(1));
    declarations.filter_map(|declaration| split_space(declaration).next()).collect()
}

/// The offset and name of each reference such as `&product;`. The five predefined entities are left out.
pub fn entity_uses(text: &str) -> impl Iterator<Item = (usize, &str)> {
    memchr::memchr_iter(b'&', text.as_bytes()).filter_map(|offset| {
        match lexical::reference(&text[offset..])? {
            (Reference::Entity(name), _) => Some((offset, name)),
            _ => None,
        }
    })
}
