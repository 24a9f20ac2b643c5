//! Finds the four faults that the parser lets pass, and that other programs would refuse.

use super::lexical::Reference;
use super::namespaces::unbound_prefixes;
use super::text::references;
use super::{Cause, Document, Kind, NodeId, Piece, ReadError, Span, entities};
use crate::hash::Set;

pub fn check(document: &Document) -> Result<(), ReadError> {
    let start = |id| document.span(id).start;
    let late_declaration = top_level(document, Kind::Declaration).map(start).find(|&offset| offset > 0);
    let mut unbound = None;
    unbound_prefixes(document, |id, _| unbound = unbound.or(Some(start(id))));
    let faults = [
        (late_declaration, "the XML declaration must come first"),
        (top_level(document, Kind::Element).nth(1).map(start), "a second root element"),
        (unbound, "a prefix in this tag is not declared"),
        (undeclared_entity(document), "this entity is not declared"),
    ];
    match faults.into_iter().filter_map(|(offset, why)| Some((offset?, why))).min() {
        Some((offset, why)) => Err(ReadError::at(document.text(), offset as usize, Cause::Syntax(why))),
        None => Ok(()),
    }
}

fn top_level(document: &Document, kind: Kind) -> impl Iterator<Item = NodeId> {
    document.children(NodeId::DOCUMENT).filter(move |&id| document.kind(id) == kind)
}

/// The offset of the first reference to an entity that is certainly not declared. A DOCTYPE that names another
/// file may declare any entity there.
fn undeclared_entity(document: &Document) -> Option<u32> {
    let doctype = entities::doctype(document).map_or("", |span| document.slice(span));
    let words: Vec<&str> = doctype.split_ascii_whitespace().collect();
    if words.contains(&"SYSTEM") || words.contains(&"PUBLIC") {
        return None;
    }
    let declarations = words.windows(2).filter(|pair| pair[0].ends_with("<!ENTITY"));
    let declared: Set<&str> = declarations.map(|pair| pair[1]).collect();
    let is_undeclared =
        |(_, found): &(Span, Reference)| matches!(found, Reference::Entity(name) if !declared.contains(name));
    let first_in =
        |value: Span| references(document.text(), value).find(is_undeclared).map(|(span, _)| span.start);
    document.pieces(document.span(NodeId::DOCUMENT)).find_map(|piece| match piece {
        Piece::Text(text, _) => first_in(text),
        Piece::Open(id) => document.attributes(id).find_map(|attribute| first_in(attribute.value_span())),
        Piece::Close(_) | Piece::Leaf(_) => None,
    })
}
