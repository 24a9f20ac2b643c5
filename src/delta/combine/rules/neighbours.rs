//! Both sides add a node next to the same old one, but under different parents.
//!
//! Ours adds `<quit/>` after `<save/>`. Theirs does too, and also moves, wraps or unwraps one of the two.
//! The inserts do not meet in one gap then, and taking both would double the node.

use std::collections::BTreeMap;

use super::near_copies::NEAR_COPY;
use crate::conflict::ConflictKind;
use crate::delta::Matching;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{self, Map};
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

/// Only so many children of a new node are looked at: a wrapper has few.
const MAX_WRAPPED: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beside {
    After(NodeId),
    Before(NodeId),
}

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

/// The old siblings on either hand of a new node, looking past a few other new ones.
fn old_neighbours(
    version: &Version,
    matching: &Matching,
    node: NodeId,
) -> impl Iterator<Item = Beside> + use<> {
    let nearest = |step: fn(&Version, NodeId) -> Option<NodeId>| {
        let siblings = std::iter::successors(step(version, node), |&id| step(version, id));
        siblings.take(MAX_WRAPPED).find_map(|id| matching.old_of(id))
    };
    let after = nearest(|version, id| version.previous_sibling(id)).map(Beside::After);
    after.into_iter().chain(nearest(|version, id| version.next_sibling(id)).map(Beside::Before))
}

/// The conflicts of each of the `plain` inserts with one of the `others` that adds its like elsewhere.
fn doubles<'a>(all: &Combination<'a>, plain: &[EditId], others: &[EditId]) -> Vec<Verdict<'a>> {
    let kind = |version: &Version, node| hash::of((version.kind(node), version.local_name(node)));
    let (mut by_kind, mut by_child): (Map<u64, EditId>, Map<u64, EditId>) = Default::default();
    for &id in others.iter().filter(|_| !plain.is_empty()) {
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
