//! The check of a merged document: it may have no fault that neither side had.

use crate::conflict::ConflictKind;
use crate::hash::Set;
use crate::rules::Version;
use crate::xml::encoding::Charset;
use crate::xml::entities::{declared_entities, doctype, entity_uses};
use crate::xml::namespaces::unbound_prefixes;
use crate::xml::{Document, NodeId, Span, encode};

pub struct Fault {
    pub cause: ConflictKind,
    /// Where to look for the edits that caused it: first in the narrowest set of spans.
    pub suspects: Vec<Vec<Span>>,
}

pub fn faults(result: &Version, sides: [&Version; 2], charset: Charset) -> Vec<Fault> {
    let doubled = |nodes: [NodeId; 2]| {
        let (tags, wholes) = (nodes.map(|id| result.open(id)), nodes.map(|id| result.span(id)));
        let parent = result.span(result.parent(nodes[0]));
        Fault { cause: ConflictKind::Duplicate, suspects: vec![tags.into(), wholes.into(), vec![parent]] }
    };
    let mut found: Vec<Fault> = new_duplicates(result, sides).map(doubled).collect();
    let mut unbound = Vec::new();
    unbound_prefixes(result, |id, prefix| unbound.push((result.open(id), prefix)));
    if !unbound.is_empty() {
        let mut known = Set::default();
        sides.iter().for_each(|side| unbound_prefixes(side, |_, prefix| _ = known.insert(prefix)));
        unbound.retain(|(_, prefix)| !known.contains(prefix));
    }
    found.extend(
        unbound
            .into_iter()
            .map(|(tag, _)| Fault { cause: ConflictKind::Reference, suspects: vec![vec![tag]] }),
    );
    found.extend(undeclared_entities(result, sides));
    if repeated_entities(result) > sides.iter().map(|side| repeated_entities(side)).max().unwrap_or(0) {
        found.extend(
            doctype(result).map(|span| Fault { cause: ConflictKind::Duplicate, suspects: vec![vec![span]] }),
        );
    }
    let unwritable =
        encode::unwritable(result, charset).map(|offset| vec![vec![Span::of(offset, offset + 1)]]);
    found.extend(unwritable.map(|suspects| Fault { cause: ConflictKind::Encoding, suspects }));
    if result.root().is_none() && sides.iter().all(|side| side.root().is_some()) {
        let roots = result.child_elements(NodeId::DOCUMENT).map(|id| result.open(id)).collect();
        found.push(Fault { cause: ConflictKind::Duplicate, suspects: vec![roots] });
    }
    found
}

/// Pairs of elements that claim one key, where neither side has such a pair.
pub fn new_duplicates<'a>(
    result: &'a Version,
    sides: [&Version; 2],
) -> impl Iterator<Item = [NodeId; 2]> + use<'a> {
    let known: Set<u64> =
        sides.iter().flat_map(|side| side.duplicates()).map(|duplicate| duplicate.signature).collect();
    result
        .duplicates()
        .iter()
        .filter(move |duplicate| !known.contains(&duplicate.signature))
        .map(|duplicate| duplicate.nodes)
}

/// The first declaration of a name wins, so a second one would be silently dead.
fn repeated_entities(document: &Document) -> usize {
    let mut seen = Set::default();
    declared_entities(document).into_iter().filter(|&name| name != "%" && !seen.insert(name)).count()
}

/// Entities that each side either declares or does not use, and that the result uses undeclared.
fn undeclared_entities(result: &Version, sides: [&Version; 2]) -> Vec<Fault> {
    let (kept, declared) = (
        Set::from_iter(declared_entities(result)),
        sides.map(|side| Set::from_iter(declared_entities(side))),
    );
    let mut lost: Set<&str> =
        declared.iter().flatten().copied().filter(|name| !kept.contains(name)).collect();
    if lost.is_empty() {
        return Vec::new();
    }
    for (side, declared) in sides.iter().zip(&declared) {
        entity_uses(side.text())
            .filter(|(_, name)| !declared.contains(name))
            .for_each(|(_, name)| _ = lost.remove(name));
    }
    let prolog = Span::new(0, result.elements().next().map_or(0, |root| result.span(root).start + 1));
    let uses = entity_uses(result.text()).filter(|(_, name)| lost.contains(name));
    uses.map(|(offset, _)| Fault {
        cause: ConflictKind::Reference,
        suspects: vec![vec![Span::of(offset, offset + 1), prolog]],
    })
    .collect()
}
