//! Matches siblings that kept only their name, and siblings that changed only their name.

use super::state::{Matcher, Pool, REACH};
use crate::diff::age::Age;
use crate::diff::similarity::{DISTINCTIVE, EDITED};
use crate::hash::{self, Map};
use crate::rules::Version;
use crate::sequence;
use crate::xml::{Kind, NodeId};

impl Matcher<'_> {
    /// Matches two children whose name no sibling has. If the parent has one `<title>` before and after,
    /// that is one element, whatever it now says.
    pub fn match_only_of_kind(&mut self, children: &Pool, pools: &[Pool], among_words: bool) {
        let kind = |version: &Version, id| hash::of((version.kind(id), version.local_name(id)));
        let kinds = |version, nodes: &[NodeId]| nodes.iter().map(|&id| kind(version, id)).collect::<Vec<_>>();
        let pool_of: Map<NodeId, &Pool> =
            pools.iter().flat_map(|pool| pool.old.iter().map(move |&id| (id, pool))).collect();
        if pool_of.is_empty() {
            return;
        }
        for (i, j) in sequence::unique_pairs(&kinds(self.old, &children.old), &kinds(self.new, &children.new))
        {
            let (old, new) = (children.old[i], children.new[j]);
            let is_root = self.old.parent(old) == NodeId::DOCUMENT;
            let in_place = || pool_of.get(&old).is_some_and(|pool| pool.new.binary_search(&new).is_ok());
            let fits = self.are_free(old, new)
                && self.old.kind(old) != Kind::Comment
                && !self.old.is_conflict(old)
                && (is_root || !self.are_strangers(old, new))
                && (in_place() || (!among_words && self.is_movable_field(old, new)))
                && !self.judge.is_nested(old, new);
            if fits {
                self.pair(old, new);
            }
        }
    }

    /// Whether the two must not be matched, although they have the same name. That is so if:
    ///
    /// - their keys differ;
    /// - they are unlike, and only one of them has a key; or
    /// - they are unlike, and both hold several words. A short value may change altogether, but a paragraph
    ///   that did so was probably deleted, and another one put in its place.
    fn are_strangers(&self, old: NodeId, new: NodeId) -> bool {
        let is_free_text =
            || self.old.has_text(old) && !self.old.is_single_by_rule(old) && !self.old.is_atomic(old);
        let says_much =
            || self.judge.variety(Age::Old, old).min(self.judge.variety(Age::New, new)) >= DISTINCTIVE;
        let in_doubt =
            self.old.key(old).is_some() != self.new.key(new).is_some() || (is_free_text() && says_much());
        self.judge.keys_differ(old, new) || (in_doubt && self.judge.score(old, new).is_none())
    }

    /// Whether the two may be one field although they stand between different neighbours.
    fn is_movable_field(&self, old: NodeId, new: NodeId) -> bool {
        self.old.parent(old) == NodeId::DOCUMENT
            || self.old.is_single_by_rule(old)
            || self.judge.variety(Age::Old, old).max(self.judge.variety(Age::New, new)) < DISTINCTIVE
            || self.judge.likeness(old, new) >= EDITED
    }

    /// Matches an element that changed only its name, before a new sibling with the old name can claim it.
    ///
    /// ```text
    /// old  <h2>Getting started</h2>
    /// new  <h1>Getting started</h1><h2>Getting started on Linux</h2>
    /// ```
    pub fn match_renamed_unchanged(&mut self, pool: &Pool) {
        let pool = self.still_free(pool);
        if pool.old.is_empty() || pool.new.len() <= pool.old.len() || pool.new.len() > REACH {
            return;
        }
        let content = |version: &Version, id| {
            let attributes = Vec::from_iter(version.attributes(id).map(|found| (found.name, found.value)));
            hash::of((version.kind(id), attributes, version.slice(version.content(id))))
        };
        let contents =
            |version, nodes: &[NodeId]| nodes.iter().map(|&id| content(version, id)).collect::<Vec<_>>();
        for (i, j) in sequence::unique_pairs(&contents(self.old, &pool.old), &contents(self.new, &pool.new)) {
            let (old, new) = (pool.old[i], pool.new[j]);
            // The text may instead have gone to a new field, as an old title goes to `<subtitle>`. The search for
            // doubts finds that reading only if the new `<title>` is like the old one. If it is unlike, match nothing.
            let is_unlike_namesake =
                |&id: &NodeId| self.judge.same_kind(old, id) && self.judge.likeness(old, id) < EDITED;
            let is_in_doubt = self.old.has_text(old) && pool.new.iter().any(is_unlike_namesake);
            let says_enough = self.judge.variety(Age::Old, old) > 1;
            if !self.judge.same_kind(old, new)
                && says_enough
                && !is_in_doubt
                && self.judge.score(old, new).is_some()
            {
                self.pair(old, new);
            }
        }
    }
}
