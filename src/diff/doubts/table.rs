//! The costs of all ways to line up two lists of siblings.
//!
//! For each point of the two lists it holds the cheapest way there and the cheapest way on. Their sum tells
//! what the best alignment costs in which one old node has a given fate.

use std::ops::Range;

use super::Inquiry;
use super::costs::{DELETE, INSERT, MOVE, TOLERANCE};
use crate::delta::Link;
use crate::hash::Set;
use crate::xml::NodeId;

/// A table with more cells than this is cut down to a band around the first reading.
const MAX_CELLS: usize = 10_000;
/// The least half-width of that band.
const MIN_BAND: usize = 6;
/// Among equally cheap alignments, this much off the cost picks the one that does what the other side did.
const SHARED: u32 = 1;
/// Covers a few of those discounts, so that they do not tell equal alignments apart.
const SLACK: u32 = 5 * SHARED;
const IMPOSSIBLE: u32 = u32::MAX / 4;

/// A stretch of siblings in both versions, between pairs that are beyond doubt.
#[derive(Default)]
pub struct Stretch {
    pub old: Vec<NodeId>,
    pub new: Vec<NodeId>,
    /// The first reading, as rising positions in the two.
    pub pairs: Vec<(usize, usize)>,
}

/// One step of an alignment, from the point at which `i` old and `j` new nodes are done.
#[derive(Clone, Copy)]
pub struct Step {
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
pub struct Pairing {
    pub cost: u32,
    /// False if the new node replaces the old one.
    pub keeps: bool,
}

const NO_PAIRING: Pairing = Pairing { cost: IMPOSSIBLE, keeps: false };

enum Way {
    Pair,
    Delete,
    Insert,
}

/// A cost for each kind of step.
struct Ways {
    pair: u32,
    delete: u32,
    insert: u32,
}

impl Ways {
    fn least(&self) -> u32 {
        self.pair.min(self.delete).min(self.insert).min(IMPOSSIBLE)
    }

    fn cheapest(&self) -> Way {
        if self.pair <= self.delete.min(self.insert) {
            Way::Pair
        } else if self.delete <= self.insert {
            Way::Delete
        } else {
            Way::Insert
        }
    }
}

pub struct Table<'a> {
    stretch: &'a Stretch,
    /// For each old node, the position of its partner in the first reading.
    first_partner: Vec<Option<usize>>,
    /// For each `i`, the values of `j` that are looked at, and where their cells start.
    rows: Vec<(Range<usize>, usize)>,
    cells: Vec<Cell>,
    deletes: Vec<u32>,
    inserts: Vec<u32>,
    /// The most that a good alignment costs.
    most: u32,
}

impl<'a> Table<'a> {
    /// `inserted` are the hashes of what the other side added to this list.
    pub(super) fn new(inquiry: &Inquiry, stretch: &'a Stretch, inserted: &Set<u64>) -> Self {
        let (n, m) = (stretch.old.len(), stretch.new.len());
        let mut first_partner = vec![None; n];
        for &(i, j) in &stretch.pairs {
            first_partner[i] = Some(j);
        }
        let discount = |is_shared: bool| if is_shared { SHARED } else { 0 };
        // A move, and any edit on the way, is paid for where it starts.
        let delete = |&id: &NodeId| match inquiry.own.new_of(id) {
            Some(partner) if inquiry.has_moved(id) => MOVE + inquiry.edit_cost(id, partner),
            _ => DELETE - discount(inquiry.other.new_of(id).is_none()),
        };
        let deletes = stretch.old.iter().map(delete).collect();
        let insert = |&id: &NodeId| match inquiry.own.old_of(id) {
            Some(origin) if inquiry.has_moved(origin) => 0,
            _ => INSERT - discount(inserted.contains(&inquiry.new.hash(id))),
        };
        let inserts = stretch.new.iter().map(insert).collect();
        let mut table =
            Table { stretch, first_partner, rows: Vec::new(), cells: Vec::new(), deletes, inserts, most: 0 };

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
        // The first reading is merged although it may not be the cheapest, so whatever is as good counts too.
        let best = table.cell(0, 0).after;
        table.most = (table.first_cost() + SLACK).clamp(best + TOLERANCE, best + MOVE + TOLERANCE);
        table
    }

    fn first_cost(&self) -> u32 {
        let unpaired: u32 = self.deletes.iter().chain(&self.inserts).sum();
        let pair = |cost: u32, &(i, j): &(usize, usize)| {
            cost + self.cell(i, j).pairing.cost - self.deletes[i] - self.inserts[j]
        };
        self.stretch.pairs.iter().fold(unpaired, pair)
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
    fn ways_to(&self, i: usize, j: usize) -> Ways {
        let by_pair = || self.cell(i - 1, j - 1).before + self.cell(i - 1, j - 1).pairing.cost;
        Ways {
            pair: if i > 0 && j > 0 { by_pair() } else { IMPOSSIBLE },
            delete: if i > 0 { self.cell(i - 1, j).before + self.deletes[i - 1] } else { IMPOSSIBLE },
            insert: if j > 0 { self.cell(i, j - 1).before + self.inserts[j - 1] } else { IMPOSSIBLE },
        }
    }

    /// The least cost of going on from a point by a pair, by a delete and by an insert.
    fn ways_from(&self, i: usize, j: usize) -> Ways {
        Ways {
            pair: self.cell(i, j).pairing.cost + self.cell(i + 1, j + 1).after,
            delete: self.deletes.get(i).map_or(IMPOSSIBLE, |cost| cost + self.cell(i + 1, j).after),
            insert: self.inserts.get(j).map_or(IMPOSSIBLE, |cost| cost + self.cell(i, j + 1).after),
        }
    }

    fn fill(&mut self) {
        let end = (self.stretch.old.len(), self.stretch.new.len());
        for i in 0..self.rows.len() {
            let (columns, start) = self.rows[i].clone();
            for (index, j) in (start..).zip(columns) {
                self.cells[index].before = if (i, j) == (0, 0) { 0 } else { self.ways_to(i, j).least() };
            }
        }
        for i in (0..self.rows.len()).rev() {
            let (columns, start) = self.rows[i].clone();
            for (index, j) in (start..start + columns.len()).zip(columns).rev() {
                self.cells[index].after = if (i, j) == end { 0 } else { self.ways_from(i, j).least() };
            }
        }
    }

    /// The steps of good alignments that treat old node `i` otherwise than the first reading does: the
    /// cheapest that deletes it, and the first and the last that pair it.
    pub(super) fn other_fates(&self, i: usize) -> Vec<Step> {
        let cost = |step: &Step| {
            let ways = self.ways_from(i, step.j);
            self.cell(i, step.j).before + if step.pairs { ways.pair } else { ways.delete }
        };
        let steps = |pairs| {
            self.rows[i].0.clone().map(move |j| Step { i, j, pairs }).filter(|step| cost(step) <= self.most)
        };
        let is_news = |step: &Step| self.partner_by(*step) != self.first_partner[i];
        let deleting = steps(false).chain(steps(true)).filter(|&step| self.partner_by(step).is_none());
        let mut keeping = steps(true).filter(|&step| self.partner_by(step).is_some()).filter(is_news);
        [deleting.filter(is_news).min_by_key(cost), keeping.next(), keeping.next_back()]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Whether the step deletes what the first reading keeps, or the other way round.
    pub(super) fn changes_survival(&self, step: Step) -> bool {
        self.partner_by(step).is_some() != self.first_partner[step.i].is_some()
    }

    /// The new node that the step keeps its old node as. One that replaces it is another node.
    fn partner_by(&self, step: Step) -> Option<usize> {
        (step.pairs && self.cell(step.i, step.j).pairing.keeps).then_some(step.j)
    }

    /// The cheapest alignment that takes this step, from where it leaves the first reading to where it
    /// joins it again.
    pub(super) fn links_through(&self, step: Step) -> Vec<Link> {
        let link = |i, j, pairs| {
            let partner = self.partner_by(Step { i, j, pairs });
            Link { old: self.stretch.old[i], new: partner.map(|j| self.stretch.new[j]) }
        };
        let mut links = vec![link(step.i, step.j, step.pairs)];
        let (mut i, mut j) = (step.i, step.j);
        while i > 0 {
            match self.ways_to(i, j).cheapest() {
                Way::Pair if self.first_partner[i - 1] == Some(j - 1) => break,
                Way::Pair => {
                    (i, j) = (i - 1, j - 1);
                    links.push(link(i, j, true));
                }
                Way::Delete => {
                    i -= 1;
                    links.push(link(i, j, false));
                }
                Way::Insert => j -= 1,
            }
        }
        (i, j) = (step.i + 1, step.j + usize::from(step.pairs));
        while i < self.stretch.old.len() {
            match self.ways_from(i, j).cheapest() {
                Way::Pair if self.first_partner[i] == Some(j) => break,
                Way::Pair => {
                    links.push(link(i, j, true));
                    (i, j) = (i + 1, j + 1);
                }
                Way::Delete => {
                    links.push(link(i, j, false));
                    i += 1;
                }
                Way::Insert => j += 1,
            }
        }
        links
    }
}
