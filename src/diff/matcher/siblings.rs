//! Matches the children of two matched nodes. `match_children` lists the steps.

use super::guided::divided;
use super::state::{Matcher, Pool, REACH, pools_between, signature, signatures};
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::diff::similarity::DISTINCTIVE;
use crate::diff::tokens::{Token, Tokenizer, What};
use crate::diff::words;
use crate::rules::{Order, Version};
use crate::sequence::{self, Pairs};
use crate::xml::NodeId;

impl Matcher<'_> {
    /// Matches the children of all pending pairs, then their children, and so on.
    pub fn descend(&mut self) {
        while let Some(parents) = self.pending.pop() {
            if self.old.is_atomic(parents.old) || self.new.is_atomic(parents.new) {
                continue;
            }
            let old = self.found.joined.children(self.old, parents.old);
            let new = self.found.parts.children(self.new, parents.new);
            if !old.is_empty() || !new.is_empty() {
                self.match_children(parents, &Pool { old, new });
            }
        }
    }

    fn match_children(&mut self, parents: Pair, children: &Pool) {
        let first_changed = self.pending.len();
        let among_words = self.old.has_text(parents.old) || self.new.has_text(parents.new);
        let guided = self.match_guided(parents, children);
        let pools = divided(self.match_certain(parents, children, among_words), &guided);
        if pools.is_empty() {
            return;
        }
        for pool in &pools {
            self.match_wrapped_unchanged(pool);
            self.match_unwrapped_unchanged(pool);
            self.match_renamed_unchanged(pool);
        }
        self.match_only_of_kind(children, &pools, among_words);
        if parents.old == NodeId::DOCUMENT {
            self.match_roots();
        }
        for pool in &pools {
            self.match_similar(&self.still_free(pool));
        }
        self.find_splits_and_joins(first_changed);
        for pool in &pools {
            self.keep_leftovers(pool);
        }
        self.judge.forget();
    }

    /// Matches the children that are known by their column, key or content. Returns the pools between them.
    fn match_certain(&mut self, parents: Pair, children: &Pool, among_words: bool) -> Vec<Pool> {
        let nodes = self.still_free(children);
        let are_all_free = nodes.old.len() + nodes.new.len() == 2 * children.old.len();
        if nodes.old.is_empty() || nodes.new.is_empty() {
            vec![nodes]
        } else if self.is_row_of_equal_length(parents.old, &nodes)
            || (!among_words && are_all_free && self.are_same_fields(children))
        {
            for (&old, &new) in nodes.old.iter().zip(&nodes.new) {
                self.pair(old, new);
            }
            Vec::new()
        } else if among_words {
            self.match_in_prose(parents)
        } else {
            self.match_in_list(&nodes)
        }
    }

    /// Whether the nodes are the cells of a row in which no cell came, went or shifted.
    fn is_row_of_equal_length(&self, parent: NodeId, nodes: &Pool) -> bool {
        self.old.traits(parent).children == Order::Positional
            && !self.old.has_text(parent)
            && nodes.old.len() == nodes.new.len()
            && nodes
                .old
                .iter()
                .zip(&nodes.new)
                .all(|(&old, &new)| self.judge.same_kind(old, new) && !self.judge.keys_differ(old, new))
            && !self.has_shifted(nodes)
    }

    /// Whether a node that is too distinctive to be mistaken now has another position.
    fn has_shifted(&self, nodes: &Pool) -> bool {
        let pairs =
            sequence::unique_pairs(&signatures(self.old, &nodes.old), &signatures(self.new, &nodes.new));
        pairs.into_iter().any(|(i, j)| i != j && self.judge.variety(Age::Old, nodes.old[i]) >= DISTINCTIVE)
    }

    /// Whether the nodes are the fields of a record, with the same names in the same order, and each is
    /// unchanged or holds a simple value. This is a shortcut for the most common change.
    fn are_same_fields(&self, nodes: &Pool) -> bool {
        let is_field = |version: &Version, id| {
            version.is_bare_value(id)
                && !version.may_have_attributes(id)
                && !version.is_atomic(id)
                && version.key(id).is_none()
        };
        let is_kept = |(index, (&old, &new)): (usize, (&NodeId, &NodeId))| {
            let name = self.old.name(old);
            self.old.is_element(old)
                && name == self.new.name(new)
                && nodes.old[..index].iter().all(|&other| self.old.name(other) != name)
                && ((self.old.hash(old) == self.new.hash(new) && self.old.key(old) == self.new.key(new))
                    || (is_field(self.old, old) && is_field(self.new, new)))
        };
        nodes.old.len() == nodes.new.len()
            && nodes.old.len() <= REACH
            && nodes.old.iter().zip(&nodes.new).enumerate().all(is_kept)
    }

    /// Matches inline elements by lining up the whole text, so that the words around an element place it.
    fn match_in_prose(&mut self, Pair { old, new }: Pair) -> Vec<Pool> {
        let stream = |age, id| {
            let (version, runs) = (self.judge.version(age), self.found.runs(age));
            let tokenizer = Tokenizer {
                age,
                version,
                runs,
                text_as_values: false,
                space: &Default::default(),
                node_hash: &|id| signature(version, id),
            };
            tokenizer.tokens(runs.content(version, id), &|id| runs.first(id).is_some())
        };
        let (before, after) = (stream(Age::Old, old), stream(Age::New, new));
        let pairs = words::align(&before, &after);
        for &(i, j) in &pairs {
            if let (What::Node(old), What::Node(new)) = (before[i].what, after[j].what) {
                self.pair_signed(old, new);
            }
        }
        let nodes = |tokens: &[Token]| tokens.iter().filter_map(Token::node).collect();
        let stretches = sequence::between(&pairs, before.len(), after.len()).into_iter();
        stretches.map(|(old, new)| Pool { old: nodes(&before[old]), new: nodes(&after[new]) }).collect()
    }

    /// The two root elements match whatever their names are, unless one is a wrapper around the other.
    fn match_roots(&mut self) {
        let (Some(old), Some(new)) = (self.old.root(), self.new.root()) else { return };
        if self.are_free(old, new) && !self.judge.is_nested(old, new) {
            self.pair(old, new);
        }
    }

    /// Divides a pool at the pairs that were found in it, and keeps its free nodes for the later steps.
    fn keep_leftovers(&mut self, pool: &Pool) {
        let positions = |(i, &old): (usize, &NodeId)| {
            Some((i, pool.new.binary_search(&self.found.matching.new_of(old)?).ok()?))
        };
        let pairs: Pairs = pool.old.iter().enumerate().filter_map(positions).collect();
        for part in pools_between(&sequence::longest_rising(&pairs), pool) {
            let left = self.still_free(&part);
            if !left.old.is_empty() || !left.new.is_empty() {
                self.leftovers.push(left);
            }
        }
    }
}
