//! Finds near copies: a new node of each side that are so alike that they may be one thing, written twice.
//!
//! ```text
//! base:   <r><item>Add maps</item></r>
//! ours:   <r><item>Add maps</item><item>Fix the crash on saving large files</item></r>
//! theirs: <r><item>Fix a crash on saving large files</item><item>Add maps</item></r>
//! result: a conflict of the kind "duplicate"
//! ```
//!
//! The nodes are compared by their features, which are their words and values.

use super::additions::Additions;
use crate::delta::Tag;
use crate::delta::combine::{Combination, EditId};
use crate::hash::{Map, Set};
use crate::rules::Features;
use crate::xml::lexical::trim;
use crate::xml::{Kind, NodeId};

/// Two nodes are near copies from this likeness on, in percent. Features that are usual among their siblings
/// are not counted.
pub const NEAR_COPY: u32 = 45;
/// The short sentences of a list, such as release notes, share their phrasing anyway, so they must be more
/// alike.
const NEAR_COPY_OF_A_SENTENCE: u32 = 75;
/// A text with more words than this is not a short sentence.
const MAX_SENTENCE_WORDS: usize = 20;
/// A sentence with fewer words of its own than this is the other sentence, perhaps extended or corrected.
const MIN_OWN_WORDS: usize = 2;
/// At most this many of the base's siblings are read to learn which features are usual.
const SAMPLE: usize = 64;
/// A feature is usual if at least one in this many of the old siblings has it.
const USUAL_ONE_IN: usize = 4;
/// A feature that only one old sibling has is not usual, however short the list is.
const MIN_USUAL: usize = 2;
/// A feature that more than this many new nodes of ours have is not used to find candidates. This keeps the
/// work linear.
const MAX_HOLDERS: usize = 32;
/// A comment with fewer words, such as `TODO`, may well be wanted twice.
const MIN_COMMENT_WORDS: usize = 3;
/// Passages at different places of a document are one passage only if they are this alike, and share
/// [`MIN_DISTANT_WORDS`]. Two chapters may well each get the heading "Examples", or a table with the same head.
const NEAR_COPY_AT_A_DISTANCE: u32 = 85;
const MIN_DISTANT_WORDS: usize = 8;

/// A node that one side inserts.
struct Newcomer<'a> {
    id: EditId,
    node: Tag<'a>,
    /// The node's features, without those that are usual among the base's siblings.
    features: Features,
}

/// The pairs of an insert of ours and an insert of theirs that are near copies, except for the pairs that
/// `are_told_apart` knows to be different records.
pub fn near_copies<'a>(
    all: &Combination<'a>,
    new: &Additions<'a>,
    are_told_apart: impl Fn(Tag, Tag) -> bool,
) -> Vec<[EditId; 2]> {
    let usual = usual_features(all, new);
    let newcomer = |&id: &EditId| {
        let (version, node) = all.inserted(id).filter(|_| !comments_out(all, id))?;
        let span = version.span(node);
        let by_words = version.traits(node).known_by_words;
        let mut features = if by_words { version.words_in(span) } else { version.features_in(span) };
        features.retain(|feature| !usual.contains(feature));
        Some(Newcomer { id, node: Tag { version, id: node }, features: features.into() })
    };
    let [ours, theirs] = new.sides.each_ref().map(|ids| ids.iter().filter_map(newcomer).collect::<Vec<_>>());
    // For each feature, the positions in `ours` of the nodes that have it.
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
        let alike = candidates.into_iter().map(|index| &ours[index]).filter(|own| {
            if own.node.version.traits(own.node.id).known_by_words {
                own.is_same_passage_as(other, are_neighbours(all, new.parent, [own.id, other.id]))
            } else {
                own.is_near_copy_of(other, is_plain_list)
            }
        });
        found.extend(alike.filter(|own| !are_told_apart(own.node, other.node)).map(|own| [own.id, other.id]));
    }
    found
}

/// Whether the insert is a comment that holds the source of the old node before it. Two records that were
/// commented out are as different as they were before (`table/two-records-commented-out`).
fn comments_out(all: &Combination, id: EditId) -> bool {
    let (base, end) = (all.base, all.place(id).start);
    let old = base.lineage(base.last_node_before(end)).find(|&node| base.span(node).end == end);
    let comment = all.inserted(id).filter(|_| all.is_comment(id));
    comment
        .zip(old)
        .is_some_and(|((version, node), old)| trim(version.slice(version.content(node))) == base.source(old))
}

/// The features that many of the old siblings have, such as `open` in `<state>open</state>`. Two new records
/// that share these are not alike for that reason.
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
        .filter(|&(_, count)| count >= MIN_USUAL.max(siblings.len() / USUAL_ONE_IN))
        .map(|(feature, _)| feature)
        .collect()
}

/// Whether at most one old child of the parent lies between two inserts.
fn are_neighbours(all: &Combination, parent: NodeId, inserts: [EditId; 2]) -> bool {
    let base = all.base;
    let [ours, theirs] = inserts.map(|id| {
        base.lineage(base.last_node_before(all.place(id).start)).find(|&node| base.parent(node) == parent)
    });
    let before = |child: Option<NodeId>| base.previous_element(child?);
    ours == theirs || before(ours) == theirs || before(theirs) == ours
}

impl Newcomer<'_> {
    /// For nodes that are known by their words alone.
    fn is_same_passage_as(&self, other: &Newcomer, are_neighbours: bool) -> bool {
        let (shared, likeness) =
            (self.features.shared(&other.features), self.features.likeness(&other.features));
        if !are_neighbours {
            return shared >= MIN_DISTANT_WORDS && likeness >= NEAR_COPY_AT_A_DISTANCE;
        }
        let is_sentence = |own: &Newcomer| (shared + 1..=MAX_SENTENCE_WORDS).contains(&own.features.len());
        likeness >= if is_sentence(self) && is_sentence(other) { NEAR_COPY_OF_A_SENTENCE } else { NEAR_COPY }
    }

    fn is_near_copy_of(&self, other: &Newcomer, is_plain_list: bool) -> bool {
        let is_comment = self.node.version.kind(self.node.id) == Kind::Comment;
        let least_shared = if is_comment { MIN_COMMENT_WORDS } else { 1 };
        let shared = self.features.shared(&other.features);
        let is_sentence = |own: &Newcomer| {
            own.node.version.has_text(own.node.id)
                && (shared + MIN_OWN_WORDS..=MAX_SENTENCE_WORDS).contains(&own.features.len())
        };
        let are_sentences = is_plain_list && is_sentence(self) && is_sentence(other);
        let threshold = if are_sentences { NEAR_COPY_OF_A_SENTENCE } else { NEAR_COPY };
        shared >= least_shared && self.features.likeness(&other.features) >= threshold
    }
}
