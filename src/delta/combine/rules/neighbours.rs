//! The rule for a node that both sides add next to the same old node, but under different parents.

use std::collections::BTreeMap;

use super::near_copies::NEAR_COPY;
use crate::conflict::ConflictKind;
use crate::delta::Matching;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{self, Map};
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

/// Only this many children of a new node are looked at, since a wrapper has few.
const MAX_WRAPPED: usize = 4;
/// The old neighbour of a new node is looked for among this many siblings in each direction, which keeps a
/// long run of inserts from costing quadratic time.
const MAX_DISTANCE: usize = 4;

/// The place of a new node, told by a neighbour that the base has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beside {
    After(NodeId),
    Before(NodeId),
}

/// Both sides add the same node, and one of them also moves, wraps or unwraps that node or its neighbour. The
/// two inserts then do not meet in one gap, and taking both would double the node.
///
/// ```text
/// base:   <c><group><host>a.org</host><port>80</port></group></c>
/// ours:   <c><group><host>a.org</host><port>80</port><wait>30</wait></group></c>
/// theirs: <c><host>a.org</host><port>80</port><wait>30</wait></c>
/// result: a conflict of the kind "duplicate"
/// ```
pub fn doubled_inserts<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut by_neighbour: BTreeMap<Beside, [Vec<EditId>; 2]> = BTreeMap::new();
    for side in Side::BOTH {
        let inserts =
            all.own_edits(side).filter(|&id| all.inserted(id).is_some() && all.moved_node(id).is_none());
        for id in inserts {
            let Some((version, node)) = all.inserted(id) else { continue };
            for neighbour in old_neighbours(version, &all.delta(side).matching, node) {
                by_neighbour.entry(neighbour).or_default()[side as usize].push(id);
            }
        }
    }
    let mut verdicts = Vec::new();
    for [ours, theirs] in by_neighbour.values() {
        verdicts.extend(doubles(all, ours, theirs));
        verdicts.extend(doubles(all, theirs, ours));
    }
    verdicts
}

/// The nearest siblings before and after a new node that the base has too.
fn old_neighbours(
    version: &Version,
    matching: &Matching,
    node: NodeId,
) -> impl Iterator<Item = Beside> + use<> {
    let nearest = |step: fn(&Version, NodeId) -> Option<NodeId>| {
        let siblings = std::iter::successors(step(version, node), |&id| step(version, id));
        siblings.take(MAX_DISTANCE).find_map(|id| matching.old_of(id))
    };
    let after = nearest(|version, id| version.previous_sibling(id)).map(Beside::After);
    after.into_iter().chain(nearest(|version, id| version.next_sibling(id)).map(Beside::Before))
}

/// A conflict for each of the `plain` inserts that one of the `others` repeats, either as a similar node
/// under another parent or as the child of a new wrapper.
fn doubles<'a>(all: &Combination<'a>, plain: &[EditId], others: &[EditId]) -> Vec<Verdict<'a>> {
    let kind = |version: &Version, node| hash::of((version.kind(node), version.local_name(node)));
    if plain.is_empty() {
        return Vec::new();
    }
    let mut by_kind: Map<u64, EditId> = Map::default();
    let mut by_child: Map<u64, EditId> = Map::default();
    for &id in others {
        let Some((version, node)) = all.inserted(id) else { continue };
        by_kind.insert(kind(version, node), id);
        by_child.extend(version.children(node).take(MAX_WRAPPED).map(|child| (version.hash(child), id)));
    }
    let double = |&id: &EditId| {
        let (version, node) = all.inserted(id)?;
        let is_alike = |other: EditId| {
            all.inserted(other).is_some_and(|(other_version, other)| {
                let have_one_key =
                    version.key(node).is_some() && version.key(node) == other_version.key(other);
                have_one_key || version.features(node).likeness(&other_version.features(other)) >= NEAR_COPY
            })
        };
        let elsewhere = (by_kind.get(&kind(version, node)))
            .filter(|&&other| all.edit(other).parent != all.edit(id).parent && is_alike(other));
        let other = *elsewhere.or(by_child.get(&version.hash(node)))?;
        Some(Verdict::Conflict(vec![id, other], ConflictKind::Duplicate))
    };
    plain.iter().filter_map(double).collect()
}
