//! Edits to different parts of one record that cannot both be right.

use std::collections::BTreeMap;

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Op, Tag};
use crate::hash::Map;
use crate::rules::Member;
use crate::sides::Side;
use crate::xml::NodeId;
use crate::xml::tag::local_name;

/// A shorter text is the same in two places by chance.
const MIN_COPIED_WORDS: usize = 3;

/// One side copies an element next to itself while the other corrects its text: the copy would
/// keep what was corrected.
pub fn stale_copies<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let base = all.base;
    let mut reworded: Map<(Side, NodeId), Vec<EditId>> = Map::default();
    let own = || Side::BOTH.into_iter().flat_map(|side| all.own_edits(side));
    for id in own().filter(|&id| matches!(all.edit(id).op, Op::Text { within: None, .. })) {
        reworded.entry((id.side, all.edit(id).parent)).or_default().push(id);
    }
    let mut stale = Vec::new();
    for id in own().filter(|&id| all.moved_node(id).is_none()) {
        let Some((version, copy)) = all.inserted(id).filter(|(version, node)| version.has_text(*node)) else {
            continue;
        };
        let neighbours = [version.previous_sibling(copy), version.next_sibling(copy)].into_iter().flatten();
        for source in neighbours.filter_map(|node| all.delta(id.side).matching.old_of(node)) {
            let Some(edits) = reworded.get(&(id.side.other(), source)) else { continue };
            let words = base.features_in(base.content(source));
            if words.len() >= MIN_COPIED_WORDS && words == version.features_in(version.content(copy)) {
                stale.push(Verdict::Conflict([&[id], &edits[..]].concat(), ConflictKind::Copy));
            }
        }
    }
    stale
}

/// The sides change values that a rule says go together.
pub fn coupled_values<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    if !all.base.has_couplings() {
        return Vec::new();
    }
    // For each record and coupling: the edits to either of its two children. For an element that
    // is one whole: the edits of either side.
    let mut touched: BTreeMap<(NodeId, usize), [Vec<EditId>; 2]> = BTreeMap::new();
    for id in Side::BOTH
        .into_iter()
        .flat_map(|side| all.own_edits(side))
        .filter(|&id| all.adds_to_the_other_side(id))
    {
        let base = all.base;
        let own = match all.edit(id).op {
            Op::Insert(node) => Some((all.edit(id).parent, all.version(id.side).local_name(node))),
            Op::Delete(node) => Some((all.edit(id).parent, base.local_name(node))),
            _ => None,
        };
        for element in base.lineage(all.subject(id)).filter(|&element| base.traits(element).whole) {
            touched.entry((element, usize::MAX)).or_default()[id.side as usize].push(id);
        }
        if let (Op::Tag { old, .. }, Some(new)) = (all.edit(id).op, all.new_tag(id)) {
            let changes = Tag { version: base, id: old }.changes(new);
            let is_changed = |member: &Member| matches!(member, Member::Attribute(name) if changes.iter().any(|change| name.matches(local_name(change.name()))));
            for (index, pair) in base.traits(old).coupled.iter().enumerate() {
                if let Some(member) = pair.iter().position(is_changed) {
                    touched.entry((old, index)).or_default()[member].push(id);
                }
            }
        }
        let around = base.lineage(all.subject(id)).map(|node| (base.parent(node), base.local_name(node)));
        for (record, child) in own.into_iter().chain(around) {
            for (index, pair) in base.traits(record).coupled.iter().enumerate() {
                if let Some(member) = pair.iter().position(|member| member.is_child(child)) {
                    touched.entry((record, index)).or_default()[member].push(id);
                }
            }
        }
    }
    let by_both =
        |[first, second]: &[Vec<EditId>; 2]| first.iter().any(|a| second.iter().any(|b| a.side != b.side));
    touched
        .into_values()
        .filter(by_both)
        .map(|edits| Verdict::Conflict(edits.concat(), ConflictKind::Coupled))
        .collect()
}
