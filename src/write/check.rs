//! Checks a merged document for faults that neither side had, such as a doubled key or an undeclared entity.
//!
//! A fault that one side has already is not the merge's doing, and is let through.

use crate::conflict::ConflictKind;
use crate::hash::Set;
use crate::rules::Version;
use crate::xml::encoding::Charset;
use crate::xml::entities::{declared_entities, doctype, entity_uses};
use crate::xml::namespaces::unbound_prefixes;
use crate::xml::{Document, NodeId, Span, encode};

pub struct Fault {
    pub cause: ConflictKind,
    /// Where in the result to look for the edits that caused the fault. The sets of spans go from narrow to
    /// wide, and the first set that holds any edit counts.
    pub suspects: Vec<Vec<Span>>,
}

impl Fault {
    /// A fault with just one set of suspect spans.
    fn at(cause: ConflictKind, spans: Vec<Span>) -> Fault {
        Fault { cause, suspects: vec![spans] }
    }
}

/// All new faults of `result`, which is to be saved in `charset`.
pub fn faults(result: &Version, sides: [&Version; 2], charset: Charset) -> Vec<Fault> {
    let mut found: Vec<Fault> =
        new_duplicates(result, sides).map(|nodes| doubled_key(result, nodes)).collect();
    found.extend(newly_unbound_prefixes(result, sides));
    found.extend(undeclared_entities(result, sides));
    let repeated_before = sides.iter().map(|side| repeated_entities(side)).max().unwrap_or(0);
    if repeated_entities(result) > repeated_before
        && let Some(span) = doctype(result)
    {
        found.push(Fault::at(ConflictKind::Duplicate, vec![span]));
    }
    for offset in encode::unwritable(result, charset) {
        found.push(Fault::at(ConflictKind::Encoding, vec![Span::of(offset, offset + 1)]));
    }
    // Each side has one root element, and the result has several or none.
    if result.root().is_none() && sides.iter().all(|side| side.root().is_some()) {
        let roots = result.child_elements(NodeId::DOCUMENT).map(|id| result.open(id)).collect();
        found.push(Fault::at(ConflictKind::Duplicate, roots));
    }
    found
}

/// The cause is sought in the two start tags, then anywhere in the two elements, and then in their parent.
fn doubled_key(result: &Version, nodes: [NodeId; 2]) -> Fault {
    let (tags, wholes) = (nodes.map(|id| result.open(id)), nodes.map(|id| result.span(id)));
    let parent = result.span(result.parent(nodes[0]));
    Fault { cause: ConflictKind::Duplicate, suspects: vec![tags.into(), wholes.into(), vec![parent]] }
}

/// A fault for each tag that uses an undeclared prefix, unless a side leaves that prefix undeclared too.
fn newly_unbound_prefixes(result: &Version, sides: [&Version; 2]) -> Vec<Fault> {
    let mut unbound = Vec::new();
    unbound_prefixes(result, |id, prefix| unbound.push((result.open(id), prefix)));
    if unbound.is_empty() {
        return Vec::new();
    }
    let mut known = Set::default();
    for side in sides {
        unbound_prefixes(side, |_, prefix| {
            known.insert(prefix);
        });
    }
    unbound.retain(|(_, prefix)| !known.contains(prefix));
    unbound.into_iter().map(|(tag, _)| Fault::at(ConflictKind::Reference, vec![tag])).collect()
}

/// The pairs of elements in the result that have the same key, except for the pairs that a side has too.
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

/// Counts the entity declarations that repeat a name. The first declaration of a name wins, so a second one
/// would be ignored without a word. Parameter entities, which are all listed as `%`, are not counted.
fn repeated_entities(document: &Document) -> usize {
    let mut seen = Set::default();
    declared_entities(document).into_iter().filter(|&name| name != "%" && !seen.insert(name)).count()
}

/// A fault for each use of an entity whose declaration the merge lost. An entity that a side uses without
/// declaring it is let through, since another file may declare it.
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
        for (_, name) in entity_uses(side.text()) {
            if !declared.contains(name) {
                lost.remove(name);
            }
        }
    }
    let prolog = Span::new(0, result.elements().next().map_or(0, |root| result.span(root).start + 1));
    let uses = entity_uses(result.text()).filter(|(_, name)| lost.contains(name));
    uses.map(|(offset, _)| Fault::at(ConflictKind::Reference, vec![Span::of(offset, offset + 1), prolog]))
        .collect()
}
