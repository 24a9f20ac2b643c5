//! Matches what is left over anywhere: nodes that moved, and perhaps were edited too.
//!
//! A false move carries the other side's edit into an unrelated record, so every test here asks
//! for evidence that nothing else shares.

use super::matcher::{Gap, Matcher};
use super::siblings::mark;
use super::similarity::{Age, DISTINCTIVE, EDITED};
use crate::hash::Map;
use crate::rules::Version;
use crate::sequence;
use crate::xml::NodeId;

/// Likeness, in percent, that a node needs to count as moved and edited.
const MOVED: u32 = 60;
/// By so many points it must be more alike than any of its neighbours is.
const MARGIN: u32 = 20;
/// How many neighbours on each side are tried as rivals.
const RIVALS: usize = 16;
/// A value shared by more candidates than this points at none of them.
const MAX_HOLDERS: usize = 4;
/// The nodes with the most telling values in common are compared in full, up to this many.
const MAX_FINALISTS: usize = 4;

impl Matcher<'_> {
    pub fn match_far(&mut self, gaps: &[Gap]) {
        let strays = |matcher: &Self| Gap {
            old: matcher.strays(Age::Old, gaps.iter().flat_map(|gap| &gap.old)),
            new: matcher.strays(Age::New, gaps.iter().flat_map(|gap| &gap.new)),
        };
        self.descend();
        self.match_unique(&strays(self));
        self.descend();
        self.match_by_lasting_name(&strays(self));
        self.descend();
        self.match_edited(&strays(self));
        self.judge.forget();
    }

    /// The free nodes at and below the roots, in document order.
    fn strays<'n>(&self, age: Age, roots: impl Iterator<Item = &'n NodeId>) -> Vec<NodeId> {
        let version = self.judge.version(age);
        let mut found = Vec::new();
        for &root in roots {
            let mut id = root;
            while id < version.after(root) {
                let free = self.found.is_free(age, id);
                found.extend(free.then_some(id));
                id = if free && !version.is_atomic(id) { NodeId(id.0 + 1) } else { version.after(id) };
            }
        }
        found.sort_unstable();
        found
    }

    fn match_unique(&mut self, strays: &Gap) {
        let marks = |version, nodes: &[NodeId]| nodes.iter().map(|&id| mark(version, id)).collect::<Vec<_>>();
        let old_marks = marks(self.old, &strays.old);
        let pairs = sequence::unique_pairs(&old_marks, &marks(self.new, &strays.new));
        if pairs.is_empty() {
            return;
        }
        let mut uses: Map<u64, usize> = pairs.iter().map(|&(i, _)| (old_marks[i], 0)).collect();
        for version in [self.old, self.new] {
            for id in version.ids() {
                uses.entry(mark(version, id)).and_modify(|count| *count += 1);
            }
        }
        for (i, j) in pairs {
            let (old, new) = (strays.old[i], strays.new[j]);
            let unique = uses.get(&old_marks[i]) == Some(&2);
            let is_credible =
                || if unique { self.is_credible(old, new) } else { self.changed_lists(old, new) };
            if self.are_free(old, new) && self.judge.same_kind(old, new) && is_credible() {
                self.pair(old, new);
                self.descend();
            }
        }
    }

    /// A `<sect2>` that became a `<sect1>` elsewhere is known by an id that is unique in the whole document.
    fn match_by_lasting_name(&mut self, strays: &Gap) {
        let named = |version: &Version, nodes: &[NodeId]| -> (Vec<NodeId>, Vec<u64>) {
            let keyed = nodes.iter().filter_map(|&id| Some((id, version.key(id)?)));
            keyed.filter(|&(id, _)| version.has_lasting_name(id)).unzip()
        };
        let (old, new) = (named(self.old, &strays.old), named(self.new, &strays.new));
        for (old, new) in
            sequence::unique_pairs(&old.1, &new.1).into_iter().map(|(i, j)| (old.0[i], new.0[j]))
        {
            if self.are_free(old, new) && self.judge.score(old, new).is_some_and(|score| score >= MOVED) {
                self.pair(old, new);
                self.descend();
            }
        }
    }

    /// For two nodes whose key or content occurs nowhere else.
    fn is_credible(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        if before.traits(before.parent(old)).paired.is_some() {
            return false;
        }
        let parents = (before.parent(old), after.parent(new));
        let uprooted = self.are_free(parents.0, parents.1);
        if before.key(old).is_some() {
            return before.has_lasting_name(old)
                || (self.judge.likeness(old, new) >= EDITED && !(uprooted && self.is_field(old, new)));
        }
        let variety = self.judge.variety(Age::Old, old);
        let inline = before.has_text(parents.0) || after.has_text(parents.1);
        match (uprooted, self.is_field(old, new)) {
            (true, true) => false,
            (false, false) if !inline => true,
            (true, false) => variety >= 2 * DISTINCTIVE,
            _ => variety >= DISTINCTIVE,
        }
    }

    /// For a record that has twins elsewhere, all of which stayed: whether it left one list and entered another.
    fn changed_lists(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        let parents = (before.parent(old), after.parent(new));
        let is_record = || before.key(old).is_some() || self.judge.variety(Age::Old, old) >= DISTINCTIVE;
        before.hash(old) == after.hash(new)
            && before.traits(parents.0).paired.is_none()
            && !before.has_text(parents.0)
            && !after.has_text(parents.1)
            && !self.found.is_free(Age::Old, parents.0)
            && !self.found.is_free(Age::New, parents.1)
            && (is_record() || !self.is_field(old, new))
    }

    /// Whether the two are the same part of two records of one kind, or of two differently keyed.
    fn is_field(&self, old: NodeId, new: NodeId) -> bool {
        let is_alone = |version: &Version, id| {
            let neighbours = [version.previous_sibling(id), version.next_sibling(id)];
            !neighbours.into_iter().flatten().any(|other| version.name(other) == version.name(id))
        };
        let parents = (self.old.parent(old), self.new.parent(new));
        self.judge.same_kind(parents.0, parents.1)
            && ((is_alone(self.old, old) && is_alone(self.new, new))
                || (self.are_free(parents.0, parents.1)
                    && self.judge.keys_differ(parents.0, parents.1)
                    && self.judge.likeness(parents.0, parents.1) < MOVED))
    }

    fn match_edited(&mut self, strays: &Gap) {
        if strays.old.is_empty() {
            return;
        }
        let mut holders: Map<(&str, u64), Vec<NodeId>> = Map::default();
        let (before, after) = (self.old, self.new);
        for &id in strays.new.iter().filter(|&&id| !after.has_text(after.parent(id))) {
            let Some(features) = self.judge.features(Age::New, id) else { return };
            features
                .distinct()
                .for_each(|value| holders.entry((after.local_name(id), value)).or_default().push(id));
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

    /// Whether a neighbour of either would match the other nearly as well: then these are look-alikes.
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
