//! Readings in which an old node has another partner, in any place and on any level.
//!
//! A node that looks deleted may have moved, or got another key or name. A node that looks edited may be a
//! newcomer, while the old node stands beside it, inside it, or elsewhere.

use std::iter::successors;

use super::inquiry::Inquiry;
use super::places::{SIBLINGS, nearest};
use super::relink::Relinked;
use crate::delta::Link;
use crate::diff::age::Age;
use crate::xml::NodeId;

/// Only this many of a node's cheapest other partners are tried. One reading that gives another merge is
/// enough for a conflict.
const MAX_READINGS: usize = 3;
/// The likeness, in percent, at which a pair with the same key is beyond doubt.
const SURE: u32 = 90;

impl Inquiry<'_> {
    /// The good readings in which a touched node became something else than the first reading says.
    pub fn other_partners(&self, old: NodeId) -> Vec<Vec<Link>> {
        let partner = self.own.new_of(old);
        let is_excluded = self.own.found.joined.first(old).is_some() || self.old.is_conflict(old);
        if is_excluded || partner.is_some_and(|new| self.is_as_it_was(old, new)) {
            return Vec::new();
        }
        let mut candidates = self.candidates(old);
        candidates.retain(|&new| Some(new) != partner && !self.own.found.parts.holds(new));
        // `is_sure` reads all the content, so it is asked only if there is a rival.
        if !candidates.is_empty() && partner.is_some_and(|new| self.is_sure(old, new)) {
            return Vec::new();
        }
        let mut readings = Vec::new();
        for new in candidates.into_iter().filter(|&new| self.is_plausible(old, new)) {
            let reading = self.relinked(old, new);
            if reading.is_good()
                || self.may_undo_a_removal(old, new)
                || self.belies_the_key(old, new)
                || self.beat_their_partners(old, new)
            {
                readings.push(reading);
            }
        }
        readings.sort_unstable();
        let mut readings: Vec<Vec<Link>> =
            readings.into_iter().take(MAX_READINGS).map(|reading| reading.links).collect();
        readings.extend(self.as_its_child(old).or_else(|| self.as_replaced(old)));
        readings.extend(self.as_unwrapped(old).or_else(|| self.as_unwrapped_beside_a_copy(old)));
        readings
    }

    /// The readings in which the partner of a touched child comes from another old node, which looks deleted.
    pub fn other_origins(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Vec<Link>> {
        let gone: Vec<NodeId> =
            self.old.children(parent).filter(|&id| self.own.found.is_free(Age::Old, id)).collect();
        let mut readings = Vec::new();
        for &node in touched {
            let Some(new) = self.own.new_of(node).filter(|&new| !self.is_as_it_was(node, new)) else {
                continue;
            };
            let elsewhere = self.deleted_with(self.new.hash(new));
            if (gone.is_empty() && elsewhere.is_none()) || self.is_sure(node, new) {
                continue;
            }
            let rivals =
                nearest(&gone, node).iter().chain(&elsewhere).filter(|&&rival| self.is_plausible(rival, new));
            let best = rivals.map(|&rival| self.relinked(rival, new)).min();
            if let Some(best) = best.filter(Relinked::is_good) {
                readings.push(best.links);
            }
        }
        readings
    }

    /// Whether the pair is beyond doubt, so that no rival needs to be looked at.
    fn is_sure(&self, old: NodeId, new: NodeId) -> bool {
        let is_root = || self.old.root() == Some(old);
        let keeps_its_key = || {
            self.have_same_key(old, new)
                && self.newcomers().with_hash_or_key(self.old.hash(old)).is_empty()
                && self.likeness(old, new) >= SURE
        };
        let follows_its_leader = self.old.traits(old).follows && self.have_same_key(old, new);
        self.is_as_it_was(old, new)
            || (self.judge.same_kind(old, new) && (is_root() || follows_its_leader || keeps_its_key()))
    }

    /// The new nodes that are worth comparing with an old one, in document order:
    ///
    /// - the nodes that equal it;
    /// - the newcomers near its place;
    /// - the newcomers that have its key, or that equal what the other side made of it;
    /// - the siblings near its place that were edited or moved.
    fn candidates(&self, old: NodeId) -> Vec<NodeId> {
        let (newcomers, centre, new) = (self.newcomers(), self.landmark(old), self.new);
        let mut found = nearest(newcomers.with_hash_or_key(self.old.hash(old)), centre).to_vec();
        if let Some(&equal) = newcomers.edited.get(&self.old.hash(old))
            && self.only_one_with(self.old.hash(old)).is_some()
        {
            found.push(equal);
        }
        // The wider search is skipped if this side deleted the node's parent, and the other side the node.
        let parent = self.own.new_of(self.old.parent(old));
        if parent.is_some() || self.other.new_of(old).is_some() {
            found.extend(nearest(&newcomers.all, centre));
            let their_form = self.other.new_of(old).map(|id| self.other.new.hash(id));
            for hash_or_key in [self.old.key(old), their_form].into_iter().flatten() {
                found.extend(nearest(newcomers.with_hash_or_key(hash_or_key), centre));
            }
        }
        if let Some(parent) = parent {
            let start =
                new.lineage(centre).find(|&id| new.parent(id) == parent).or(new.children(parent).next());
            let before = successors(start, |&id| new.previous_sibling(id)).take(SIBLINGS);
            let after = successors(start, |&id| new.next_sibling(id)).take(SIBLINGS);
            let has_changed = |origin: NodeId| !self.own.is_unchanged(origin) || self.has_moved(origin);
            found.extend(before.chain(after).filter(|&id| self.own.old_of(id).is_some_and(has_changed)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}
