//! Cuts a list of siblings into the stretches within which other alignments are possible.
//!
//! A stretch ends at a *firm* pair, which no good alignment would part: two nodes with the same key, for
//! example, or a member of a long run of unchanged nodes.

use super::inquiry::{Inquiry, in_order};
use crate::diff::matched::Pair;
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// A run of this many unchanged siblings without twins is firm. To shift the list across the run, as from
/// `a b c` to `b c d`, the author would have had to edit each node into its neighbour.
const FIRM_RUN: usize = 3;
/// A run of this many unchanged siblings is firm even with twins, if the first reading only edits the list
/// and neither inserts nor deletes. Such a list is a table.
const FIRM_RUN_OF_TWINS: usize = 16;

/// The old and the new siblings between two firm pairs.
#[derive(Default)]
pub struct Stretch {
    pub old: Vec<NodeId>,
    pub new: Vec<NodeId>,
    /// The pairs of the first reading, as positions in `old` and `new`. Both positions rise.
    pub pairs: Vec<(usize, usize)>,
}

impl Inquiry<'_> {
    /// The stretches in which something changed, and more than one alignment is possible.
    pub fn stretches(&self, parent: NodeId) -> Vec<Stretch> {
        let (old, new) = (self.old, self.new);
        let Some(new_parent) = self.own.new_of(parent) else { return Vec::new() };
        if old.children(parent).all(|child| old.key(child).is_some()) {
            return Vec::new();
        }
        let staying = self.staying_or_wrapped(parent);
        let only_edits = staying.len() == old.children(parent).count()
            && staying.len() == new.children(new_parent).count();
        // If just one child was edited, any other alignment needs a delete and an insert, and costs more.
        if only_edits && staying.iter().filter(|pair| !self.own.is_unchanged(pair.old)).nth(1).is_none() {
            return Vec::new();
        }
        let is_firm = self.firm_pairs(parent, &staying, only_edits);
        let mut stretches = self.cut_at_firm_pairs(Pair { old: parent, new: new_parent }, &staying, &is_firm);
        stretches.retain(|stretch| {
            let has_change = stretch.pairs.len() < stretch.old.len().max(stretch.new.len())
                || stretch.new.iter().any(|&id| self.is_loose(id));
            has_change && stretch.old.len() * stretch.new.len() > 1
        });
        stretches
    }

    /// The children that kept their order. A child that was wrapped in its place is paired with its wrapper.
    fn staying_or_wrapped(&self, parent: NodeId) -> Vec<Pair> {
        let wrapped = |old: NodeId| Some(Pair { old, new: self.wrapper_in_place(old)? });
        let mut pairs = self.staying(parent).to_vec();
        pairs.extend(self.old.children(parent).filter_map(wrapped));
        pairs.sort_unstable_by_key(|pair| (pair.old, pair.new));
        in_order(pairs.into_iter())
    }

    /// For each staying pair, whether it is firm.
    fn firm_pairs(&self, parent: NodeId, staying: &[Pair], only_edits: bool) -> Vec<bool> {
        let (old, new) = (self.old, self.new);
        let mut counts: Map<u64, usize> = Map::default();
        for child in old.children(parent) {
            *counts.entry(old.hash(child)).or_default() += 1;
        }
        let has_twin = |pair: &Pair| counts.get(&old.hash(pair.old)).is_some_and(|&count| count > 1);
        let may_be_in_run = |pair: &Pair| self.own.is_unchanged(pair.old) && (only_edits || !has_twin(pair));
        let are_adjacent = |a: &Pair, b: &Pair| {
            old.next_sibling(a.old) == Some(b.old) && new.next_sibling(a.new) == Some(b.new)
        };
        let is_firm_alone = |pair: &Pair| {
            let is_wrapped = self.own.new_of(pair.old) != Some(pair.new);
            is_wrapped || self.have_same_key(pair.old, pair.new) || is_amid_words(old, pair.old)
        };
        let mut is_firm = Vec::with_capacity(staying.len());
        for run in staying.chunk_by(|a, b| may_be_in_run(a) && may_be_in_run(b) && are_adjacent(a, b)) {
            let is_firm_run =
                run.len() >= FIRM_RUN_OF_TWINS || (run.len() >= FIRM_RUN && !run.iter().any(has_twin));
            is_firm.extend(run.iter().map(|pair| is_firm_run || is_firm_alone(pair)));
        }
        is_firm
    }

    /// Divides the children into stretches. Children that were split or joined belong to none.
    fn cut_at_firm_pairs(&self, parents: Pair, staying: &[Pair], is_firm: &[bool]) -> Vec<Stretch> {
        let found = &self.own.found;
        let mut old = self.old.children(parents.old).filter(|&id| !found.joined.holds(id)).peekable();
        let mut new = self.new.children(parents.new).filter(|&id| !found.parts.holds(id)).peekable();
        let mut stretches = Vec::new();
        let mut stretch = Stretch::default();
        for (pair, &is_firm) in staying.iter().zip(is_firm) {
            stretch.old.extend(std::iter::from_fn(|| old.next_if(|&id| id < pair.old)));
            stretch.new.extend(std::iter::from_fn(|| new.next_if(|&id| id < pair.new)));
            let old_is_listed = old.next_if_eq(&pair.old).is_some();
            let new_is_listed = new.next_if_eq(&pair.new).is_some();
            if old_is_listed && new_is_listed && !is_firm {
                stretch.pairs.push((stretch.old.len(), stretch.new.len()));
                stretch.old.push(pair.old);
                stretch.new.push(pair.new);
            } else if !stretch.old.is_empty() || !stretch.new.is_empty() {
                stretches.push(std::mem::take(&mut stretch));
            }
        }
        stretch.old.extend(old);
        stretch.new.extend(new);
        stretches.push(stretch);
        stretches
    }
}

/// Whether words hold the node in its place: there are words after it, and words between it and any
/// sibling before it.
fn is_amid_words(version: &Version, id: NodeId) -> bool {
    let (parent, span) = (version.parent(id), version.span(id));
    let words_between = |start, end| !is_blank(version.slice(Span::new(start, end)));
    let content = version.content(parent);
    version.has_text(parent)
        && version.previous_sibling(id).is_none_or(|left| words_between(version.span(left).end, span.start))
        && words_between(
            span.end,
            version.next_sibling(id).map_or(content.end, |right| version.span(right).start),
        )
}
