//! Other ways to line up one list of siblings.
//!
//! Which of two equal records was deleted? Is the first or the second of two look-alikes the old one,
//! edited? Were three cells changed, or did the row shift by one? One [`Table`] of costs answers all of these.

use super::costs::REPLACE;
use super::table::{Pairing, Stretch, Table};
use super::{Inquiry, Staying, is_unchanged};
use crate::delta::{Doubt, Link};
use crate::diff::similarity::EDITED;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::sequence;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// So many unchanged siblings in a row, none of which has a twin, end a stretch. To shift the list across
/// them, as from `a b c` to `b c d`, the author would have had to edit each into its neighbour.
const FIRM_RUN: usize = 3;
/// The same for siblings with twins, in a list that the first reading only edits. Such a list is a table.
const FIRM_RUN_OF_TWINS: usize = 16;
/// Among many equal siblings every reading is as long as the stretch. Once the readings have so many links
/// for each node of the stretch, all of it is in doubt.
const MAX_LINKS_PER_NODE: usize = 64;

/// What the other side added to a list.
struct Inserts {
    /// The old children next to which it inserted.
    neighbours: Set<NodeId>,
    /// Of its new and its edited children.
    hashes: Set<u64>,
}

impl Inquiry<'_> {
    /// The good alignments that give another fate to a child that is `touched`, or that has an insert of
    /// the other side next to it.
    pub(super) fn other_alignments(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Doubt> {
        let stretches = self.stretches(parent);
        if stretches.is_empty() {
            return Vec::new();
        }
        let inserts = self.other_inserts(parent);
        stretches.iter().flat_map(|stretch| self.within_stretch(stretch, touched, &inserts)).collect()
    }

    fn within_stretch(&self, stretch: &Stretch, touched: &[NodeId], inserts: &Inserts) -> Vec<Doubt> {
        // If both sides may have made the same insert, all that could line it up with theirs matters.
        let known: Set<u64> = stretch.old.iter().map(|&old| self.old.hash(old)).collect();
        let mut added = stretch.new.iter().filter(|&&new| self.is_loose(new)).map(|&new| self.new.hash(new));
        let shares_insert = added.any(|hash| inserts.hashes.contains(&hash) && !known.contains(&hash));
        let is_touched = |old: &NodeId| shares_insert || touched.binary_search(old).is_ok();
        let matters = |old: &NodeId| is_touched(old) || inserts.neighbours.contains(old);
        if !stretch.old.iter().any(matters) {
            return Vec::new();
        }
        let table = Table::new(self, stretch, &inserts.hashes);
        let (mut doubts, mut links_so_far) = (Vec::new(), 0);
        for (i, old) in stretch.old.iter().enumerate().filter(|(_, old)| matters(old)) {
            let mut fates = table.other_fates(i);
            // An insert is placed by whether its neighbours are there, whichever they now are.
            fates.retain(|&step| is_touched(old) || table.changes_survival(step));
            for links in fates.into_iter().map(|step| table.links_through(step)) {
                links_so_far += links.len();
                doubts.extend(self.doubt(self.with_moves_kept(links)));
            }
            if links_so_far > MAX_LINKS_PER_NODE * stretch.old.len() {
                return vec![Doubt::of_identity(stretch.old.clone(), stretch.new.clone())];
            }
        }
        doubts
    }

    /// An alignment takes a moved node for deleted. It stays moved, unless its partner is now another's.
    fn with_moves_kept(&self, mut links: Vec<Link>) -> Vec<Link> {
        let taken: Set<NodeId> = links.iter().filter_map(|link| link.new).collect();
        let stays_moved = |link: &Link| {
            link.new.is_none()
                && self.has_moved(link.old)
                && self.own.new_of(link.old).is_some_and(|id| !taken.contains(&id))
        };
        links.retain(|link| !stays_moved(link));
        links
    }

    /// Whether the first reading takes the new node for anything but an old one that stayed as it was.
    fn is_loose(&self, new: NodeId) -> bool {
        self.own.old_of(new).is_none_or(|old| !is_unchanged(self.own, old))
    }

    fn other_inserts(&self, parent: NodeId) -> Inserts {
        let (other, mut neighbours, mut hashes) = (self.other, Set::default(), Set::default());
        for child in other.new_of(parent).into_iter().flat_map(|now| other.new.children(now)) {
            let origin = other.old_of(child);
            if origin.is_none_or(|old| !is_unchanged(other, old)) {
                hashes.insert(other.new.hash(child));
            }
            if origin.is_none() {
                let around = [other.new.previous_sibling(child), other.new.next_sibling(child)];
                neighbours.extend(around.into_iter().flatten().filter_map(|node| other.old_of(node)));
            }
        }
        Inserts { neighbours, hashes }
    }

    /// The children that kept their order. One that was wrapped in its place is paired with its wrapper.
    fn staying_or_wrapped(&self, parent: NodeId) -> Staying {
        let wrapped = |old: NodeId| Some((old, self.wrapper_in_place(old)?));
        let mut pairs = Staying::clone(&self.staying(parent));
        pairs.extend(self.old.children(parent).filter_map(wrapped));
        pairs.sort_unstable();
        sequence::longest_rising(&pairs)
    }

    /// The stretches in which something changed, and more than one alignment is possible.
    fn stretches(&self, parent: NodeId) -> Vec<Stretch> {
        let (old, new, found) = (self.old, self.new, &self.own.found);
        let Some(now) = self.own.new_of(parent) else { return Vec::new() };
        if old.children(parent).all(|child| old.key(child).is_some()) {
            return Vec::new();
        }
        let staying = self.staying_or_wrapped(parent);
        let only_edits =
            staying.len() == old.children(parent).count() && staying.len() == new.children(now).count();
        // Any other alignment deletes and inserts, which is more than one edit.
        if only_edits && staying.iter().filter(|pair| !is_unchanged(self.own, pair.0)).nth(1).is_none() {
            return Vec::new();
        }
        let mut counts: Map<u64, usize> = Map::default();
        for child in old.children(parent) {
            *counts.entry(old.hash(child)).or_default() += 1;
        }
        let has_twin = |id: NodeId| counts.get(&old.hash(id)).is_some_and(|&count| count > 1);
        let mut before = old.children(parent).filter(|&id| !found.joined.holds(id)).peekable();
        let mut after = new.children(now).filter(|&id| !found.parts.holds(id)).peekable();

        let is_plain =
            |pair: &(NodeId, NodeId)| is_unchanged(self.own, pair.0) && (only_edits || !has_twin(pair.0));
        let are_adjacent = |a: &(NodeId, NodeId), b: &(NodeId, NodeId)| {
            old.next_sibling(a.0) == Some(b.0) && new.next_sibling(a.1) == Some(b.1)
        };
        let mut stretches = vec![Stretch::default()];
        for run in staying.chunk_by(|a, b| is_plain(a) && is_plain(b) && are_adjacent(a, b)) {
            let is_firm = run.len() >= FIRM_RUN_OF_TWINS
                || (run.len() >= FIRM_RUN && !run.iter().any(|pair| has_twin(pair.0)));
            for &(a, b) in run {
                let Some(stretch) = stretches.last_mut() else { break };
                stretch.old.extend(std::iter::from_fn(|| before.next_if(|&id| id < a)));
                stretch.new.extend(std::iter::from_fn(|| after.next_if(|&id| id < b)));
                let taken = (before.next_if_eq(&a), after.next_if_eq(&b));
                let listed = taken.0.is_some() && taken.1.is_some();
                let is_wrapped = self.own.new_of(a) != Some(b);
                if listed && !is_firm && !is_wrapped && !self.have_same_key(a, b) && !is_amid_words(old, a) {
                    stretch.pairs.push((stretch.old.len(), stretch.new.len()));
                    stretch.old.push(a);
                    stretch.new.push(b);
                } else if !stretch.old.is_empty() || !stretch.new.is_empty() {
                    stretches.push(Stretch::default());
                }
            }
        }
        if let Some(stretch) = stretches.last_mut() {
            stretch.old.extend(before);
            stretch.new.extend(after);
        }
        stretches.retain(|stretch| {
            let has_change = stretch.pairs.len() < stretch.old.len().max(stretch.new.len())
                || stretch.new.iter().any(|&id| self.is_loose(id));
            has_change && stretch.old.len() * stretch.new.len() > 1
        });
        stretches
    }

    /// How the one may take the place of the other, or `None` if nothing speaks for that.
    pub(super) fn pairing(&self, old: NodeId, new: NodeId) -> Option<Pairing> {
        let kept = || Pairing { cost: self.edit_cost(old, new), keeps: true };
        if self.old.hash(old) == self.new.hash(new) || self.own.new_of(old) == Some(new) {
            return Some(kept());
        }
        let is_settled = is_unchanged(self.own, old) && !self.is_loose(new);
        let has_moved =
            self.has_moved(old) || self.own.old_of(new).is_some_and(|origin| self.has_moved(origin));
        if is_settled || has_moved || !self.judge.same_kind(old, new) || self.old.is_conflict(old) {
            return None;
        }
        if self.has_better_partner(old, new) {
            return None;
        }
        Some(if self.are_one_field(old, new) || self.likeness(old, new) >= EDITED {
            kept()
        } else {
            Pairing { cost: REPLACE, keeps: false }
        })
    }
}

/// Whether words on both sides hold the node in its place.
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
