//! Other new nodes that an old one may have become, in any place and on any level.
//!
//! What looks deleted may have moved, or got another key or name. What looks edited may be a newcomer, with
//! the old node beside it, inside it, or elsewhere.

use std::iter::successors;

use super::costs::{DELETE, INSERT, MOVE, TOLERANCE, WRITE};
use super::plausible::CHANGED_TWICE;
use super::{Inquiry, is_unchanged};
use crate::delta::Link;
use crate::diff::similarity::Age;
use crate::rules::Order;
use crate::xml::NodeId;
use crate::xml::lexical::trim;

/// So many of the nearest inserted nodes are compared with an old one, which keeps the work linear.
const NEAREST: usize = 48;
/// And so many changed siblings on either hand.
pub const SIBLINGS: usize = 8;
/// Only the cheapest few readings of a node are tried, since one that disagrees is enough.
const MAX_READINGS: usize = 3;
/// The likeness, in percent, at which a pair with the same key is beyond doubt.
const SURE: u32 = 90;

/// The few of these sorted nodes that lie around `centre`.
fn nearest(nodes: &[NodeId], centre: NodeId) -> &[NodeId] {
    let start = nodes.partition_point(|&id| id < centre).saturating_sub(NEAREST / 2);
    let end = nodes.len().min(start + NEAREST);
    &nodes[end.saturating_sub(NEAREST)..end]
}

impl Inquiry<'_> {
    pub(super) fn other_partners(&self, old: NodeId) -> Vec<Vec<Link>> {
        let partner = self.own.new_of(old);
        let is_excluded = self.own.found.joined.first(old).is_some() || self.old.is_conflict(old);
        if is_excluded || partner.is_some_and(|new| self.is_as_it_was(old, new)) {
            return Vec::new();
        }
        let mut candidates = self.candidates(old);
        candidates.retain(|&new| Some(new) != partner && !self.own.found.parts.holds(new));
        // Being sure takes a look at all the content, so it is asked only if there is a rival.
        if !candidates.is_empty() && partner.is_some_and(|new| self.is_sure(old, new)) {
            return Vec::new();
        }
        let mut readings: Vec<(i64, Vec<Link>)> = Vec::new();
        for new in candidates.into_iter().filter(|&new| self.is_plausible(old, new)) {
            let (extra, links) = self.relinked(old, new);
            if extra <= i64::from(TOLERANCE)
                || self.may_undo_a_removal(old, new)
                || self.belies_the_key(old, new)
                || self.beat_their_partners(old, new)
            {
                readings.push((extra, links));
            }
        }
        readings.sort_unstable();
        let mut readings: Vec<Vec<Link>> =
            readings.into_iter().take(MAX_READINGS).map(|reading| reading.1).collect();
        readings.extend(self.as_its_child(old).or_else(|| self.as_replaced(old)));
        readings.extend(self.as_unwrapped(old).or_else(|| self.as_unwrapped_beside_a_copy(old)));
        readings
    }

    /// The readings in which the partner of a touched child is another old node, which seems to be gone.
    pub(super) fn other_origins(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Vec<Link>> {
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
            readings.extend(best.filter(|(extra, _)| *extra <= i64::from(TOLERANCE)).map(|(_, links)| links));
        }
        readings
    }

    fn is_sure(&self, old: NodeId, new: NodeId) -> bool {
        let is_root = || self.old.root() == Some(old);
        let keeps_its_key = || {
            self.have_same_key(old, new)
                && self.likeness(old, new) >= SURE
                && self.newcomers().marked(self.old.hash(old)).is_empty()
        };
        let follows_its_leader = self.old.traits(old).follows && self.have_same_key(old, new);
        self.is_as_it_was(old, new)
            || (self.judge.same_kind(old, new) && (is_root() || follows_its_leader || keeps_its_key()))
    }

    /// A new node near the place where the old one stood.
    fn landmark(&self, old: NodeId) -> NodeId {
        let kept_before = |node: NodeId| {
            let staying = self.staying(self.old.parent(node));
            let before = staying[..staying.partition_point(|pair| pair.0 <= node)].last();
            before.map(|pair| pair.1).or_else(|| self.own.new_of(self.old.parent(node)))
        };
        self.old.lineage(old).find_map(kept_before).unwrap_or(NodeId::DOCUMENT)
    }

    fn candidates(&self, old: NodeId) -> Vec<NodeId> {
        let (newcomers, centre, new) = (self.newcomers(), self.landmark(old), self.new);
        let mut found = nearest(newcomers.marked(self.old.hash(old)), centre).to_vec();
        let is_unique = |_: &&NodeId| self.only_one_with(self.old.hash(old)).is_some();
        found.extend(newcomers.edited.get(&self.old.hash(old)).filter(is_unique));
        // All that is inside a deleted node would be compared in vain, if both sides deleted it.
        let parent = self.own.new_of(self.old.parent(old));
        if parent.is_some() || self.other.new_of(old).is_some() {
            found.extend(nearest(&newcomers.all, centre));
            let their_form = self.other.new_of(old).map(|id| self.other.new.hash(id));
            for mark in [self.old.key(old), their_form].into_iter().flatten() {
                found.extend(nearest(newcomers.marked(mark), centre));
            }
        }
        if let Some(parent) = parent {
            let start =
                new.lineage(centre).find(|&id| new.parent(id) == parent).or(new.children(parent).next());
            let before = successors(start, |&id| new.previous_sibling(id)).take(SIBLINGS);
            let after = successors(start, |&id| new.next_sibling(id)).take(SIBLINGS);
            let has_changed = |origin: NodeId| !is_unchanged(self.own, origin) || self.has_moved(origin);
            found.extend(before.chain(after).filter(|&id| self.own.old_of(id).is_some_and(has_changed)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether the new node stands where the old one stood, if `displaced` is left out of account.
    pub(super) fn is_in_place(&self, old: NodeId, new: NodeId, displaced: Option<NodeId>) -> bool {
        let parent = self.old.parent(old);
        if self.own.new_of(parent) != Some(self.new.parent(new)) {
            return false;
        }
        let staying = self.staying(parent);
        let (before, after) = staying.split_at(staying.partition_point(|pair| pair.0 < old));
        let counts = |pair: &&(NodeId, NodeId)| pair.0 != old && Some(pair.0) != displaced && pair.1 != new;
        before.iter().rfind(counts).is_none_or(|pair| pair.1 < new)
            && after.iter().find(counts).is_none_or(|pair| new < pair.1)
    }

    fn link_cost(&self, old: NodeId, new: NodeId, displaced: Option<NodeId>) -> u32 {
        self.edit_cost(old, new) + if self.is_in_place(old, new, displaced) { 0 } else { MOVE }
    }

    /// What the first reading pays for an old node. One inside a deleted node goes for free.
    fn present_cost(&self, old: NodeId) -> u32 {
        match self.own.new_of(old) {
            Some(new) => self.edit_cost(old, new) + if self.has_moved(old) { MOVE } else { 0 },
            None if self.own.new_of(self.old.parent(old)).is_some() => DELETE,
            None => 0,
        }
    }

    /// A node inside an inserted one needs writing, but no action of its own. Unless that is a mere wrapper,
    /// which costs as much around a new node as around an old one.
    fn insert_cost(&self, new: NodeId) -> u32 {
        match self.own.old_of(self.new.parent(new)) {
            Some(_) => INSERT,
            None if self.new_wrapper(new).is_some() => INSERT + MOVE,
            None => WRITE,
        }
    }

    /// The inserted element that holds nothing but this node.
    pub(super) fn new_wrapper(&self, new: NodeId) -> Option<NodeId> {
        let parent = self.new.parent(new);
        let is_inserted =
            self.own.old_of(parent).is_none() && self.own.old_of(self.new.parent(parent)).is_some();
        (is_inserted && self.new.children(parent).eq([new])).then_some(parent)
    }

    /// The element that was put around the old node, right where it stood.
    pub(super) fn wrapper_in_place(&self, old: NodeId) -> Option<NodeId> {
        self.new_wrapper(self.own.new_of(old)?).filter(|&wrapper| self.is_in_place(old, wrapper, None))
    }

    /// The reading in which `old` is `new`, and how much more it costs than the first.
    pub(super) fn relinked(&self, old: NodeId, new: NodeId) -> (i64, Vec<Link>) {
        let (displaced, abandoned) = (self.own.old_of(new), self.own.new_of(old));
        let present = self.present_cost(old)
            + displaced.map_or_else(|| self.insert_cost(new), |id| self.present_cost(id));
        let mut links = vec![Link { old, new: Some(new) }];
        // A wrapper costs nothing beyond moving the node into it.
        let left_over =
            abandoned.filter(|&outer| !(outer < new && new < self.new.after(outer))).map_or(0, |_| INSERT);
        let mut rest = i64::from(left_over);
        if let Some(displaced) = displaced {
            let equals = nearest(self.newcomers().marked(self.old.hash(displaced)), new).iter().copied();
            let near = nearest(&self.newcomers().all, self.landmark(displaced)).iter().copied();
            let homes = abandoned
                .into_iter()
                .chain(equals)
                .chain(near)
                .filter(|&home| self.is_plausible(displaced, home));
            let cost = |home: NodeId| {
                let saved = if Some(home) == abandoned { INSERT } else { self.insert_cost(home) };
                // Of two nodes that trade places, one has moved.
                let moves = !self.is_in_place(displaced, home, Some(old))
                    || ((old < displaced) != (new < home) && self.is_in_place(old, new, Some(displaced)));
                i64::from(self.edit_cost(displaced, home) + if moves { MOVE } else { 0 }) - i64::from(saved)
            };
            let fates = homes.map(|home| (cost(home), Some(home))).chain([(i64::from(DELETE), None)]);
            let (cost, home) = fates.min().unwrap_or_default();
            rest += cost;
            links.push(Link { old: displaced, new: home });
        }
        (i64::from(self.link_cost(old, new, displaced)) + rest - i64::from(present), links)
    }

    /// An element whose content now stands beside it may have been unwrapped, and its namesake be new.
    fn as_unwrapped(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old)?;
        let outside = self.new.parent(new);
        let mut kept = self.old.children(old).filter_map(|child| self.own.new_of(child)).peekable();
        let lost_its_children = kept.peek().is_some() && kept.all(|id| self.new.parent(id) == outside);
        let lost_its_words = || {
            let words = trim(self.old.slice(self.old.content(old)));
            self.old.has_text(old)
                && self.new.has_text(outside)
                && !self.new.source(new).contains(words)
                && self.judge.spend(self.new.span(outside).len())
                && self.new.source(outside).matches(words).count()
                    >= self.old.source(self.old.parent(old)).matches(words).count()
        };
        (lost_its_children || lost_its_words()).then(|| vec![Link { old, new: None }])
    }

    /// The same where its children stand both beside it and in it, so that either set may be the copies.
    fn as_unwrapped_beside_a_copy(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old).filter(|_| self.old.has_children(old))?;
        let count = self.old.children(old).count();
        let before = successors(Some(new), |&id| self.new.previous_sibling(id)).nth(count);
        let links_from = |first: NodeId| {
            let beside = successors(Some(first), |&id| self.new.next_sibling(id));
            let are_equal = |&(child, id): &(NodeId, NodeId)| {
                self.own.old_of(id).is_none() && self.old.hash(child) == self.new.hash(id)
            };
            let pairs = self.old.children(old).zip(beside).take_while(are_equal);
            let mut links = Vec::from_iter(pairs.map(|(child, id)| Link { old: child, new: Some(id) }));
            links.push(Link { old, new: None });
            (links.len() > count).then_some(links)
        };
        [before, self.new.next_sibling(new)].into_iter().flatten().find_map(links_from)
    }

    /// A cell is matched by its column, but one that keeps nothing of its tag or content may be a new one.
    fn as_replaced(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old)?;
        let is_cell = self.old.traits(self.old.parent(old)).children == Order::Positional;
        let keeps_nothing =
            || self.old.tag_hash(old) != self.new.tag_hash(new) && self.likeness(old, new) == 0;
        (is_cell && keeps_nothing()).then(|| vec![Link { old, new: None }])
    }

    /// What is taken for the old element may be its child, without the tags that were around it.
    fn as_its_child(&self, old: NodeId) -> Option<Vec<Link>> {
        let new = self.own.new_of(old).filter(|&new| self.old.tag_hash(old) != self.new.tag_hash(new))?;
        let is_better = |&child: &NodeId| {
            self.own.new_of(child).is_none()
                && self.old.is_element(child)
                && self.likeness(child, new) >= CHANGED_TWICE
                && self.edit_cost(child, new) <= self.edit_cost(old, new) + TOLERANCE
                && self.old.has_children(child) == self.new.has_children(new)
        };
        let child = self.old.children(old).take(NEAREST).find(is_better)?;
        Some(vec![Link { old, new: None }, Link { old: child, new: Some(new) }])
    }
}
