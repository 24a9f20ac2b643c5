//! Rules for a namespace prefix that one side renames or drops, while other content in the result still uses
//! it.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Op, Region, Tag};
use crate::rules::Version;
use crate::xml::lexical::is_name_char;
use crate::xml::tag::prefix;
use crate::xml::{NodeId, Piece};

/// A declaration of `prefix` on the base's `element` that the edit removes, or replaces by another prefix for
/// the same namespace.
struct Dropped<'a> {
    edit: EditId,
    element: NodeId,
    prefix: &'a str,
    /// False if keeping the declaration would change the meaning of that side's names, because the side now
    /// uses the prefix for another namespace, or for none.
    can_stay: bool,
}

/// If the other side adds content that uses the prefix, the declaration stays. Where it cannot stay, the
/// edits conflict.
///
/// ```text
/// base:   <doc xmlns:n="urn:n"><a/></doc>
/// ours:   <doc><a/></doc>
/// theirs: <doc xmlns:n="urn:n"><a/><n:b/></doc>
/// result: <doc xmlns:n="urn:n"><a/><n:b/></doc>
/// ```
pub fn in_new_content<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for Dropped { edit, element, prefix, can_stay } in dropped_prefixes(all) {
        let users: Vec<EditId> =
            all.own_edits(edit.side.other()).filter(|&user| uses(all, user, prefix, element)).collect();
        if !users.is_empty() {
            let conflict = || Verdict::Conflict([&[edit], &users[..]].concat(), ConflictKind::Reference);
            verdicts.push(if can_stay { Verdict::KeepsPrefix(edit, prefix) } else { conflict() });
        }
    }
    verdicts
}

/// A conflict shows text of the base, which uses the base's prefixes. So their declarations stay as well
/// (`readings/conflict-unbound-prefix`).
pub fn in_conflicts<'a>(all: &Combination<'a>, regions: &[Region]) -> Vec<Verdict<'a>> {
    let (base, mut verdicts) = (all.base, Vec::new());
    for Dropped { edit, element, prefix, can_stay } in dropped_prefixes(all) {
        let inside = regions.iter().filter(|region| base.span(element).encloses(region.span));
        let mut shown =
            inside.flat_map(|region| base.nodes_in(region.span)).filter(|&node| base.is_element(node));
        let relies = |node| base.binding(node, prefix).is_some_and(|(found, _)| found == element);
        let is_kept = all.kept_prefixes.get(&edit).is_some_and(|kept| kept.contains(&prefix));
        if can_stay && !is_kept && shown.any(|node| is_in_tag(base, node, prefix) && relies(node)) {
            verdicts.push(Verdict::KeepsPrefix(edit, prefix));
        }
    }
    verdicts
}

fn dropped_prefixes<'a>(all: &Combination<'a>) -> Vec<Dropped<'a>> {
    let mut dropped = Vec::new();
    for edit in all.all_ids() {
        let Op::Tag { old, new, .. } = all.edit(edit).op else { continue };
        let (base, version) = (all.base, all.version(edit.side));
        for declaration in base.attributes(old) {
            let Some(prefix) = declaration.declared_prefix() else { continue };
            let now = version.binding(new, prefix).map(|(_, uri)| uri);
            if now == Some(declaration.value) {
                continue;
            }
            let renamed = version
                .attributes(new)
                .any(|other| other.declared_prefix().is_some() && other.value == declaration.value);
            // If the side gave the prefix another namespace, or gave up the default namespace, the other
            // side's new content follows that change.
            if !renamed && (now.is_some() || prefix.is_empty()) {
                continue;
            }
            let is_bare = |node| version.is_element(node) && version.namespace(node).is_empty();
            let can_stay = now.is_none() && !(prefix.is_empty() && version.subtree(new).any(is_bare));
            dropped.push(Dropped { edit, element: old, prefix, can_stay });
        }
    }
    dropped
}

/// Whether what the edit adds relies on the declaration of `name` on the base's `element`.
fn uses(all: &Combination, id: EditId, name: &str, element: NodeId) -> bool {
    let (edit, version) = (all.edit(id), all.version(id.side));
    if !all.base.span(element).encloses(edit.first().old) {
        return false;
    }
    let declarer = all.delta(id.side).matching.new_of(element);
    let relies = |node| version.binding(node, name).is_some_and(|(found, _)| Some(found) == declarer);
    if let Op::Tag { old, new, .. } = edit.op {
        let (before, after) = (Tag { version: all.base, id: old }, Tag { version, id: new });
        let mut added =
            before.changes(after).into_iter().filter_map(|change| Some((change.old, change.new?)));
        let in_attribute =
            added.any(|(old, new)| (old.is_none() && mentions(new.name, name)) || mentions(new.value, name));
        return relies(new) && (in_attribute || (!before.same_name(after) && prefix(after.name()) == name));
    }
    let is_new = |node| all.delta(id.side).matching.old_of(node).is_none();
    let mut pieces = edit
        .splices
        .iter()
        .filter(|_| all.within(id).is_none())
        .flat_map(|splice| version.pieces(splice.new));
    pieces.any(|piece| match piece {
        Piece::Open(node) => is_new(node) && is_in_tag(version, node, name) && relies(node),
        Piece::Text(span, parent) => mentions(version.slice(span), name) && relies(parent),
        _ => false,
    })
}

/// Whether the element's name, or the name or value of one of its attributes, uses the prefix `wanted`.
fn is_in_tag(version: &Version, element: NodeId, wanted: &str) -> bool {
    prefix(version.name(element)) == wanted
        || version
            .attributes(element)
            .any(|found| mentions(found.name, wanted) || mentions(found.value, wanted))
}

/// Whether `text` holds a name with this prefix.
fn mentions(text: &str, wanted: &str) -> bool {
    !wanted.is_empty() && text.split(|character| !is_name_char(character)).any(|word| prefix(word) == wanted)
}
