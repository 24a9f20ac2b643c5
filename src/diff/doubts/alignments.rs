//! Other ways to line up one list of siblings.
//!
//! Which of two equal records was deleted? Is the first or the second of two look-alikes the old one,
//! edited? Were three cells changed, or did the row shift by one? One table of costs answers all of these:
//! for each old node and each fate, it gives the cheapest alignment in which the node has that fate.

use std::ops::Range;

use super::costs::{DELETE, INSERT, REPLACE, TOLERANCE};
use super::{Inquiry, is_unchanged};
use crate::delta::Link;
use crate::diff::similarity::EDITED;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

/// No reading shifts a list across so many unchanged siblings in a row that have no equal in it.
const FIRM_RUN: usize = 3;
/// A table with more cells than this is cut down to a band around the first reading.
const MAX_CELLS: usize = 100_000;
/// The least half-width of that band.
const MIN_BAND: usize = 6;
/// Among equally cheap alignments, this much off the cost picks the one that does what the other side did.
const SHARED: u32 = 1;
const IMPOSSIBLE: u32 = u32::MAX / 4;

/// A stretch of siblings in both versions, between pairs that are beyond doubt.
#[derive(Default)]
struct Stretch {
    old: Vec<NodeId>,
    new: Vec<NodeId>,
    /// The first reading, as rising positions in the two.
    pairs: Vec<(usize, usize)>,
}

impl Inquiry<'_> {
    /// The good alignments that give another fate to a child that is `touched`, or that has an insert of
    /// the other side next to it.
    pub(super) fn other_alignments(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Vec<Link>> {
        let mut readings = Vec::new();
        let stretches = self.stretches(parent);
        if stretches.is_empty() {
            return readings;
        }
        let (beside_inserts, inserted) = self.other_inserts(parent);
        for stretch in stretches {
            // If both sides may have made the same insert, all that could line it up with theirs matters.
            let is_novel = |hash: u64| stretch.old.iter().all(|&old| self.old.hash(old) != hash);
            let mut added =
                stretch.new.iter().filter(|&&new| self.is_loose(new)).map(|&new| self.new.hash(new));
            let shares_insert = added.any(|hash| inserted.contains(&hash) && is_novel(hash));
            let is_touched = |old: &NodeId| shares_insert || touched.binary_search(old).is_ok();
            let matters = |old: &NodeId| is_touched(old) || beside_inserts.contains(old);
            if !stretch.old.iter().any(matters) {
                continue;
            }
            let table = Table::new(self, &stretch, &inserted);
            for (i, old) in stretch.old.iter().enumerate().filter(|(_, old)| matters(old)) {
                let was_kept = table.first_partner[i].is_some();
                let mut fates = table.other_fates(i);
                // An insert is placed by whether its neighbours are there, whichever they now are.
                fates.retain(|&step| is_touched(old) || table.partner_by(step).is_some() != was_kept);
                readings
                    .extend(fates.into_iter().map(|step| self.with_moves_kept(table.links_through(step))));
            }
        }
        readings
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

    /// The old children next to which the other side inserted, and the hashes of its new and edited children.
    fn other_inserts(&self, parent: NodeId) -> (Set<NodeId>, Set<u64>) {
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
        (neighbours, hashes)
    }

    /// The stretches in which something changed, and more than one alignment is possible.
    fn stretches(&self, parent: NodeId) -> Vec<Stretch> {
        let (old, new, found) = (self.old, self.new, &self.own.found);
        let Some(now) = self.own.new_of(parent) else { return Vec::new() };
        if old.children(parent).all(|child| old.key(child).is_some()) {
            return Vec::new();
        }
        let staying = self.staying(parent);
        let mut counts: Map<u64, usize> = Map::default();
        for child in old.children(parent) {
            *counts.entry(old.hash(child)).or_default() += 1;
        }
        let has_twin = |id: NodeId| counts.get(&old.hash(id)).is_some_and(|&count| count > 1);
        let mut before = old.children(parent).filter(|&id| !found.joined.holds(id)).peekable();
        let mut after = new.children(now).filter(|&id| !found.parts.holds(id)).peekable();

        let is_plain = |pair: &(NodeId, NodeId)| is_unchanged(self.own, pair.0) && !has_twin(pair.0);
        let are_adjacent = |a: &(NodeId, NodeId), b: &(NodeId, NodeId)| {
            old.next_sibling(a.0) == Some(b.0) && new.next_sibling(a.1) == Some(b.1)
        };
        let mut stretches = vec![Stretch::default()];
        for run in staying.chunk_by(|a, b| is_plain(a) && is_plain(b) && are_adjacent(a, b)) {
            for &(a, b) in run {
                let Some(stretch) = stretches.last_mut() else { break };
                stretch.old.extend(std::iter::from_fn(|| before.next_if(|&id| id < a)));
                stretch.new.extend(std::iter::from_fn(|| after.next_if(|&id| id < b)));
                let listed = before.next_if_eq(&a).is_some() & after.next_if_eq(&b).is_some();
                if listed && run.len() < FIRM_RUN && !self.have_same_key(a, b) && !is_amid_words(old, a) {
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
    fn pairing(&self, old: NodeId, new: NodeId) -> Option<Pairing> {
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

/// One step of an alignment, from the point at which `i` old and `j` new nodes are done.
#[derive(Clone, Copy)]
struct Step {
    i: usize,
    j: usize,
    /// Whether it pairs the next two nodes. If not, it deletes the next old one.
    pairs: bool,
}

#[derive(Clone, Copy)]
struct Cell {
    /// The least cost of all before this point, and of all after it.
    before: u32,
    after: u32,
    /// Of the next two nodes.
    pairing: Pairing,
}

#[derive(Clone, Copy)]
struct Pairing {
    cost: u32,
    /// False if the new node replaces the old one.
    keeps: bool,
}

const NO_PAIRING: Pairing = Pairing { cost: IMPOSSIBLE, keeps: false };

struct Table<'a> {
    stretch: &'a Stretch,
    /// For each old node, the position of its partner in the first reading.
    first_partner: Vec<Option<usize>>,
    /// For each `i`, the values of `j` that are looked at, and where their cells start.
    rows: Vec<(Range<usize>, usize)>,
    cells: Vec<Cell>,
    deletes: Vec<u32>,
    inserts: Vec<u32>,
}

impl<'a> Table<'a> {
    /// `inserted` are the hashes of what the other side added to this list.
    fn new(inquiry: &Inquiry, stretch: &'a Stretch, inserted: &Set<u64>) -> Self {
        let (n, m) = (stretch.old.len(), stretch.new.len());
        let mut first_partner = vec![None; n];
        for &(i, j) in &stretch.pairs {
            first_partner[i] = Some(j);
        }
        let discount = |is_shared: bool| if is_shared { SHARED } else { 0 };
        let deletes =
            stretch.old.iter().map(|&id| DELETE - discount(inquiry.other.new_of(id).is_none())).collect();
        // A move is paid for where it starts.
        let insert = |&id: &NodeId| match inquiry.own.old_of(id) {
            Some(origin) if inquiry.has_moved(origin) => 0,
            _ => INSERT - discount(inserted.contains(&inquiry.new.hash(id))),
        };
        let inserts = stretch.new.iter().map(insert).collect();
        let mut table =
            Table { stretch, first_partner, rows: Vec::new(), cells: Vec::new(), deletes, inserts };

        let band = MIN_BAND.max(MAX_CELLS / (n + 1));
        let mut pairs = stretch.pairs.iter().peekable();
        let mut done = 0;
        for i in 0..=n {
            while let Some(pair) = pairs.next_if(|pair| pair.0 < i) {
                done = pair.1 + 1;
            }
            // The first reading passes the inserts before a pair in that pair's row.
            let reach = match pairs.peek() {
                Some(pair) if pair.0 == i => pair.1,
                None if i == n => m,
                _ => done,
            };
            let columns = done.saturating_sub(band)..m.min(reach + band) + 1;
            table.rows.push((columns.clone(), table.cells.len()));
            for j in columns {
                let pair = stretch.old.get(i).zip(stretch.new.get(j));
                let pairing = pair.and_then(|(&old, &new)| inquiry.pairing(old, new)).unwrap_or(NO_PAIRING);
                table.cells.push(Cell { before: IMPOSSIBLE, after: IMPOSSIBLE, pairing });
            }
        }
        table.fill();
        table
    }

    fn index(&self, i: usize, j: usize) -> Option<usize> {
        let (columns, start) = self.rows.get(i)?;
        columns.contains(&j).then(|| start + j - columns.start)
    }

    fn cell(&self, i: usize, j: usize) -> Cell {
        let outside = Cell { before: IMPOSSIBLE, after: IMPOSSIBLE, pairing: NO_PAIRING };
        self.index(i, j).map_or(outside, |index| self.cells[index])
    }

    /// The least cost of reaching a point by a pair, by a delete and by an insert.
    fn ways_to(&self, i: usize, j: usize) -> [u32; 3] {
        let by_pair = || self.cell(i - 1, j - 1).before + self.cell(i - 1, j - 1).pairing.cost;
        [
            if i > 0 && j > 0 { by_pair() } else { IMPOSSIBLE },
            if i > 0 { self.cell(i - 1, j).before + self.deletes[i - 1] } else { IMPOSSIBLE },
            if j > 0 { self.cell(i, j - 1).before + self.inserts[j - 1] } else { IMPOSSIBLE },
        ]
    }

    /// The least cost of going on from a point by a pair, by a delete and by an insert.
    fn ways_from(&self, i: usize, j: usize) -> [u32; 3] {
        [
            self.cell(i, j).pairing.cost + self.cell(i + 1, j + 1).after,
            self.deletes.get(i).map_or(IMPOSSIBLE, |cost| cost + self.cell(i + 1, j).after),
            self.inserts.get(j).map_or(IMPOSSIBLE, |cost| cost + self.cell(i, j + 1).after),
        ]
    }

    fn fill(&mut self) {
        let least = |ways: [u32; 3]| ways.into_iter().fold(IMPOSSIBLE, u32::min);
        let end = (self.stretch.old.len(), self.stretch.new.len());
        for i in 0..self.rows.len() {
            let (columns, start) = self.rows[i].clone();
            for (index, j) in (start..).zip(columns) {
                self.cells[index].before = if (i, j) == (0, 0) { 0 } else { least(self.ways_to(i, j)) };
            }
        }
        for i in (0..self.rows.len()).rev() {
            let (columns, start) = self.rows[i].clone();
            for (index, j) in (start..start + columns.len()).zip(columns).rev() {
                self.cells[index].after = if (i, j) == end { 0 } else { least(self.ways_from(i, j)) };
            }
        }
    }

    /// The steps of good alignments that treat old node `i` otherwise than the first reading does: the
    /// cheapest that deletes it, and the first and the last that pair it.
    fn other_fates(&self, i: usize) -> Vec<Step> {
        let most = self.cell(0, 0).after + TOLERANCE;
        let cost =
            |step: &Step| self.cell(i, step.j).before + self.ways_from(i, step.j)[usize::from(!step.pairs)];
        let steps = |pairs| {
            self.rows[i].0.clone().map(move |j| Step { i, j, pairs }).filter(|step| cost(step) <= most)
        };
        let is_news = |step: &Step| self.partner_by(*step) != self.first_partner[i];
        let deleting = steps(false).chain(steps(true)).filter(|&step| self.partner_by(step).is_none());
        let mut keeping = steps(true).filter(|&step| self.partner_by(step).is_some()).filter(is_news);
        [deleting.filter(is_news).min_by_key(cost), keeping.next(), keeping.next_back()]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The new node that the step keeps its old node as. One that replaces it is another node.
    fn partner_by(&self, step: Step) -> Option<usize> {
        (step.pairs && self.cell(step.i, step.j).pairing.keeps).then_some(step.j)
    }

    /// The cheapest alignment that takes this step, from where it leaves the first reading to where it
    /// joins it again.
    fn links_through(&self, step: Step) -> Vec<Link> {
        let link = |i, j, pairs| {
            let partner = self.partner_by(Step { i, j, pairs });
            Link { old: self.stretch.old[i], new: partner.map(|j| self.stretch.new[j]) }
        };
        let mut links = vec![link(step.i, step.j, step.pairs)];
        let cheapest = |ways: [u32; 3]| (0..3).min_by_key(|&way| ways[way]).unwrap_or(0);
        let (mut i, mut j) = (step.i, step.j);
        while i > 0 {
            match cheapest(self.ways_to(i, j)) {
                0 if self.first_partner[i - 1] == Some(j - 1) => break,
                0 => {
                    (i, j) = (i - 1, j - 1);
                    links.push(link(i, j, true));
                }
                1 => {
                    i -= 1;
                    links.push(link(i, j, false));
                }
                _ => j -= 1,
            }
        }
        (i, j) = (step.i + 1, step.j + usize::from(step.pairs));
        while i < self.stretch.old.len() {
            match cheapest(self.ways_from(i, j)) {
                0 if self.first_partner[i] == Some(j) => break,
                0 => {
                    links.push(link(i, j, true));
                    (i, j) = (i + 1, j + 1);
                }
                1 => {
                    links.push(link(i, j, false));
                    i += 1;
                }
                _ => j += 1,
            }
        }
        links
    }
}
