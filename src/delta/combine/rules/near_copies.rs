//! New nodes of the two sides that say so much the same that they may be one thing, written twice.

use super::rivals::Additions;
use crate::delta::combine::{Combination, EditId};
use crate::hash::{Map, Set};
use crate::rules::{Features, Version};
use crate::xml::lexical::trim;
use crate::xml::{Kind, NodeId};

/// The likeness, in percent, of a near copy, once what the list says already is set aside.
pub const NEAR_COPY: u32 = 45;
/// The same for the short sentences of a list, such as release notes, which share their phrasing anyway.
const NEAR_COPY_OF_A_SENTENCE: u32 = 75;
const MAX_SENTENCE_WORDS: usize = 20;
/// At most this many of the base's siblings are read to learn what they all say.
const SAMPLE: usize = 64;
/// A word or value that more of one side's new nodes have points at none of them. This keeps the work linear.
const MAX_HOLDERS: usize = 32;
/// A shorter comment, such as `TODO`, may well be wanted twice.
const MIN_COMMENT_WORDS: usize = 3;

type Node<'a> = (&'a Version, NodeId);

struct Newcomer<'a> {
    id: EditId,
    node: Node<'a>,
    /// Those that are not usual among the base's siblings.
    features: Features,
}

/// Pairs of an insert of ours and one of theirs.
pub fn near_copies<'a>(
    all: &Combination<'a>,
    new: &Additions<'a>,
    are_told_apart: impl Fn(Node, Node) -> bool,
) -> Vec<[EditId; 2]> {
    let usual = usual_features(all, new);
    let newcomer = |&id: &EditId| {
        let (version, node) = all.inserted(id).filter(|_| !comments_out(all, id))?;
        let mut features = version.features_in(version.span(node));
        features.retain(|feature| !usual.contains(feature));
        Some(Newcomer { id, node: (version, node), features: features.into() })
    };
    let [ours, theirs] = new.sides.each_ref().map(|ids| ids.iter().filter_map(newcomer).collect::<Vec<_>>());
    let mut holders: Map<u64, Vec<usize>> = Map::default();
    for (index, own) in ours.iter().enumerate() {
        for feature in own.features.distinct() {
            holders.entry(feature).or_default().push(index);
        }
    }
    let is_plain_list = all.base.child_elements(new.parent).all(|id| all.base.local_name(id) == new.kind);
    let mut found = Vec::new();
    for other in &theirs {
        let telling = other.features.distinct().filter_map(|feature| holders.get(&feature));
        let mut candidates: Vec<usize> =
            telling.filter(|ids| ids.len() <= MAX_HOLDERS).flatten().copied().collect();
        candidates.sort_unstable();
        candidates.dedup();
        let alike = candidates
            .into_iter()
            .map(|index| &ours[index])
            .filter(|own| own.is_near_copy_of(other, is_plain_list));
        found.extend(alike.filter(|own| !are_told_apart(own.node, other.node)).map(|own| [own.id, other.id]));
    }
    found
}

/// Whether the insert is a comment around the old element before it. Two records that were commented out are as
/// different as they were before.
fn comments_out(all: &Combination, id: EditId) -> bool {
    let (base, end) = (all.base, all.place(id).start);
    let old = base.lineage(base.last_node_before(end)).find(|&node| base.span(node).end == end);
    let comment = all.inserted(id).filter(|_| all.is_comment(id));
    comment
        .zip(old)
        .is_some_and(|((version, node), old)| trim(version.slice(version.content(node))) == base.source(old))
}

/// The words and values that a quarter of the old siblings have, and at least two: `<state>open</state>`, say.
fn usual_features(all: &Combination, new: &Additions) -> Set<u64> {
    let base = all.base;
    let siblings: Vec<NodeId> =
        base.children(new.parent).filter(|&id| base.local_name(id) == new.kind).take(SAMPLE).collect();
    let mut counts: Map<u64, usize> = Map::default();
    for &sibling in &siblings {
        for feature in base.features(sibling).distinct() {
            *counts.entry(feature).or_default() += 1;
        }
    }
    counts
        .into_iter()
        .filter(|&(_, count)| count >= 2.max(siblings.len() / 4))
        .map(|(feature, _)| feature)
        .collect()
}

impl Newcomer<'_> {
    fn is_near_copy_of(&self, other: &Newcomer, is_plain_list: bool) -> bool {
        let (version, node) = self.node;
        let least_shared = if version.kind(node) == Kind::Comment { MIN_COMMENT_WORDS } else { 1 };
        let shared = self.features.shared(&other.features);
        // Each must say something of its own: one that only adds to the other is that one, extended.
        let is_sentence = |own: &Newcomer| {
            own.node.0.has_text(own.node.1) && (shared + 2..=MAX_SENTENCE_WORDS).contains(&own.features.len())
        };
        let are_sentences = is_plain_list && is_sentence(self) && is_sentence(other);
        shared >= least_shared
            && self.features.likeness(&other.features)
                >= if are_sentences { NEAR_COPY_OF_A_SENTENCE } else { NEAR_COPY }
    }
}
