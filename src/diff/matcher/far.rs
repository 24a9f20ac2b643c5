//! Matches leftover nodes anywhere in the document: nodes that moved, and were perhaps edited too.
//!
//! A false move would carry the other side's edit into an unrelated record. So every test here asks for
//! evidence that no other node shares.

use super::state::{Matcher, Pool, signature, signatures};
use crate::diff::age::Age;
use crate::diff::similarity::{DISTINCTIVE, EDITED, UNMISTAKABLE};
use crate::hash::Map;
use crate::rules::Version;
use crate::sequence;
use crate::xml::NodeId;

/// The likeness, in percent, that a node needs to count as moved and edited.
const MOVED: u32 = 60;
/// A moved and edited node must be more like its partner than any neighbour is, by this many points.
const MARGIN: u32 = 20;
/// How many neighbours before and after a node are tried as rivals. The limit keeps the work linear.
const RIVALS: usize = 16;
/// A value is rare if at most this many new nodes hold it. A commoner value says nothing about a move.
const MAX_HOLDERS: usize = 4;
/// How many of the new nodes that share the most rare values with an old node are compared with it in full.
const MAX_FINALISTS: usize = 4;

impl Matcher<'_> {
    /// Looks for moves among the nodes of these pools and their descendants, strongest evidence first.
    pub fn match_far(&mut self, pools: &[Pool]) {
        let strays = |matcher: &Self| Pool {
            old: matcher.strays(Age::Old, pools.iter().flat_map(|pool| &pool.old)),
            new: matcher.strays(Age::New, pools.iter().flat_map(|pool| &pool.new)),
        };
        self.descend();
        self.match_unique(&strays(self));
        self.descend();
        self.match_by_lasting_name(&strays(self));
        self.descend();
        self.match_edited(&strays(self));
        self.judge.forget();
    }

    /// The *strays*: the nodes at and below the roots that have no partner, in document order.
    fn strays<'n>(&self, age: Age, roots: impl Iterator<Item = &'n NodeId>) -> Vec<NodeId> {
        let version = self.judge.version(age);
        let mut found = Vec::new();
        for &root in roots {
            let mut id = root;
            while id < version.after(root) {
                let free = self.found.is_free(age, id);
                if free {
                    found.push(id);
                }
                id = if free && !version.is_atomic(id) { NodeId(id.0 + 1) } else { version.after(id) };
            }
        }
        found.sort_unstable();
        found
    }

    /// Matches two strays whose signature no other stray has.
    fn match_unique(&mut self, strays: &Pool) {
        let old_signatures = signatures(self.old, &strays.old);
        let pairs = sequence::unique_pairs(&old_signatures, &signatures(self.new, &strays.new));
        if pairs.is_empty() {
            return;
        }
        let mut uses: Map<u64, usize> = pairs.iter().map(|&(i, _)| (old_signatures[i], 0)).collect();
        for version in [self.old, self.new] {
            for id in version.ids() {
                uses.entry(signature(version, id)).and_modify(|count| *count += 1);
            }
        }
        for (i, j) in pairs {
            let (old, new) = (strays.old[i], strays.new[j]);
            // Two uses are the old node and the new one, and no other node in either version.
            let unique = uses.get(&old_signatures[i]) == Some(&2);
            let is_credible =
                || if unique { self.is_credible(old, new) } else { self.changed_lists(old, new) };
            if self.are_free(old, new) && self.judge.same_kind(old, new) && is_credible() {
                self.pair(old, new);
                self.descend();
            }
        }
    }

    /// Matches elements by an id that is unique in the whole document, even if their tag name changed. This
    /// finds a `<sect2 id="setup">` that became a `<sect1 id="setup">` elsewhere.
    fn match_by_lasting_name(&mut self, strays: &Pool) {
        let named = |version: &Version, nodes: &[NodeId]| -> (Vec<NodeId>, Vec<u64>) {
            let keyed = nodes.iter().filter_map(|&id| Some((id, version.key(id)?)));
            keyed.filter(|&(id, _)| version.has_lasting_name(id)).unzip()
        };
        let (old_nodes, old_keys) = named(self.old, &strays.old);
        let (new_nodes, new_keys) = named(self.new, &strays.new);
        for (i, j) in sequence::unique_pairs(&old_keys, &new_keys) {
            let (old, new) = (old_nodes[i], new_nodes[j]);
            if self.are_free(old, new) && self.judge.score(old, new).is_some_and(|score| score >= MOVED) {
                self.pair(old, new);
                self.descend();
            }
        }
    }

    /// Whether a move is believable for two nodes whose signature occurs nowhere else. More evidence is needed
    /// for a field, for an inline element, and for an *uprooted* node: one whose old parent was deleted and whose
    /// new parent was inserted.
    fn is_credible(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        if before.traits(before.parent(old)).paired.is_some() {
            return false;
        }
        let (old_parent, new_parent) = (before.parent(old), after.parent(new));
        let uprooted = self.are_free(old_parent, new_parent);
        if before.key(old).is_some() {
            return before.has_lasting_name(old)
                || (self.judge.likeness(old, new) >= EDITED && !(uprooted && self.is_field(old, new)));
        }
        let variety = self.judge.variety(Age::Old, old);
        let inline = before.has_text(old_parent) || after.has_text(new_parent);
        let is_field = self.is_field(old, new);
        if uprooted {
            !is_field && variety >= UNMISTAKABLE
        } else if is_field || inline {
            variety >= DISTINCTIVE
        } else {
            true
        }
    }

    /// Whether an unchanged record moved from one list to another, and neither list was inserted or deleted.
    /// This is the test for a record that is not unique, because equal records stayed where they were.
    fn changed_lists(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        let (old_parent, new_parent) = (before.parent(old), after.parent(new));
        let is_record = || before.key(old).is_some() || self.judge.variety(Age::Old, old) >= DISTINCTIVE;
        before.hash(old) == after.hash(new)
            && before.traits(old_parent).paired.is_none()
            && !before.has_text(old_parent)
            && !after.has_text(new_parent)
            && !self.found.is_free(Age::Old, old_parent)
            && !self.found.is_free(Age::New, new_parent)
            && (is_record() || !self.is_field(old, new))
    }

    /// Whether the two look like one field of two different records, such as `<scope>test</scope>` in two
    /// dependencies. Equal fields are common, and no sign of a move.
    fn is_field(&self, old: NodeId, new: NodeId) -> bool {
        let is_alone = |version: &Version, id| {
            let neighbours = [version.previous_sibling(id), version.next_sibling(id)];
            !neighbours.into_iter().flatten().any(|other| version.name(other) == version.name(id))
        };
        let (old_parent, new_parent) = (self.old.parent(old), self.new.parent(new));
        self.judge.same_kind(old_parent, new_parent)
            && ((is_alone(self.old, old) && is_alone(self.new, new))
                || (self.are_free(old_parent, new_parent)
                    && self.judge.keys_differ(old_parent, new_parent)
                    && self.judge.likeness(old_parent, new_parent) < MOVED))
    }

    /// Matches nodes that moved and were edited. Each rare value of an old node votes for the new nodes of the
    /// same name that hold it, and the winners are compared in full.
    fn match_edited(&mut self, strays: &Pool) {
        if strays.old.is_empty() {
            return;
        }
        let mut holders: Map<(&str, u64), Vec<NodeId>> = Map::default();
        let (before, after) = (self.old, self.new);
        for &id in strays.new.iter().filter(|&&id| !after.has_text(after.parent(id))) {
            let Some(features) = self.judge.features(Age::New, id) else { return };
            for value in features.distinct() {
                holders.entry((after.local_name(id), value)).or_default().push(id);
            }
        }
        for &old in &strays.old {
            if !self.found.is_free(Age::Old, old) || before.has_text(before.parent(old)) {
                continue;
            }
            let Some(features) = self.judge.features(Age::Old, old) else { return };
            let telling =
                features.distinct().filter_map(|value| holders.get(&(before.local_name(old), value)));
            let mut votes: Vec<NodeId> =
                telling.filter(|ids| ids.len() <= MAX_HOLDERS).flatten().copied().collect();
            votes.sort_unstable();
            let mut finalists: Vec<&[NodeId]> =
                votes.chunk_by(NodeId::eq).filter(|run| run.len() >= DISTINCTIVE).collect();
            finalists.sort_by_key(|run| std::cmp::Reverse(run.len()));
            let free = finalists.iter().map(|run| run[0]).filter(|&new| self.found.is_free(Age::New, new));
            let scored = free.take(MAX_FINALISTS).filter_map(|new| Some((self.judge.score(old, new)?, new)));
            let Some((score, new)) = scored.max() else { continue };
            let uprooted = self.are_free(before.parent(old), after.parent(new));
            if score >= MOVED && !(uprooted && self.is_field(old, new)) && !self.has_rival(old, new, score) {
                self.pair(old, new);
                self.descend();
            }
        }
    }

    /// Whether a neighbour of either node would match the other nearly as well, so that the match proves nothing.
    fn has_rival(&self, old: NodeId, new: NodeId, score: u32) -> bool {
        let neighbours = |version: &Version, id| {
            let walk = |step: fn(&Version, NodeId) -> Option<NodeId>| {
                std::iter::successors(step(version, id), move |&node| step(version, node)).take(RIVALS)
            };
            walk(|v, id| v.previous_sibling(id)).chain(walk(|v, id| v.next_sibling(id))).collect::<Vec<_>>()
        };
        let old_rivals = neighbours(self.old, old).into_iter().map(|rival| (rival, new));
        let new_rivals = neighbours(self.new, new).into_iter().map(|rival| (old, rival));
        old_rivals
            .chain(new_rivals)
            .any(|(a, b)| self.judge.same_kind(a, b) && self.judge.likeness(a, b) + MARGIN > score)
    }
}
