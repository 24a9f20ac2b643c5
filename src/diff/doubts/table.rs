//! The costs of all ways to line up the old and the new siblings of one stretch.
//!
//! An alignment is a path of steps, each of which pairs, deletes or inserts. The *point* `(i, j)` is reached
//! when `i` old and `j` new nodes are done. As in an edit distance, the table holds the cheapest way to each
//! point. It also holds the cheapest way from there to the end. Together they tell the cost of the best
//! alignment that takes a given step.

use std::ops::Range;

use super::costs::{DELETE, INSERT, MOVE, REPLACE, TOLERANCE};
use super::inquiry::Inquiry;
use super::stretches::Stretch;
use crate::delta::Link;
use crate::diff::similarity::EDITED;
use crate::hash::Set;
use crate::xml::NodeId;

/// A full table takes quadratic time. One with more cells than this gets only a *band*: the cells that lie
/// near the path of the first reading.
const MAX_CELLS: usize = 10_000;
/// The band reaches at least this many columns to either side.
const MIN_BAND: usize = 6;
/// A discount for a delete or insert that the other side made too. It only decides between equal alignments.
const SHARED: u32 = 1;
/// Covers a few of those discounts, so that they do not make an equal alignment count as worse.
const SLACK: u32 = 5 * SHARED;
/// A cost that no alignment reaches. It is small enough to be added a few times without overflow.
const IMPOSSIBLE: u32 = u32::MAX / 4;

/// A step that pairs or deletes old node `i`, taken from the point `(i, j)`.
#[derive(Clone, Copy)]
pub struct Step {
    i: usize,
    j: usize,
    /// Whether it pairs the next two nodes. If not, it deletes the next old one.
    pairs: bool,
}

#[derive(Clone, Copy)]
struct Cell {
    /// The least cost of reaching this point.
    before: u32,
    /// The least cost of going from this point to the end.
    after: u32,
    /// The cost of pairing the next old node with the next new node.
    pairing: Pairing,
}

/// What it means and costs to put a new node in the place of an old one.
#[derive(Clone, Copy)]
struct Pairing {
    cost: u32,
    /// False if the new node replaces the old one.
    keeps: bool,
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

struct Row {
    /// The values of `j` that lie within the band.
    columns: Range<usize>,
    /// The index of the row's first cell.
    start: usize,
}

pub struct Table<'a> {
    stretch: &'a Stretch,
    /// For each old node, the position of its partner in the first reading.
    first_partner: Vec<Option<usize>>,
    /// One row for each `i`.
    rows: Vec<Row>,
    cells: Vec<Cell>,
    /// The cost of deleting each old node.
    deletes: Vec<u32>,
    /// The cost of inserting each new node.
    inserts: Vec<u32>,
    /// The most that a good alignment costs.
    most: u32,
}

impl<'a> Table<'a> {
    /// `inserted` are the hashes of what the other side added to this list.
    pub fn new(inquiry: &Inquiry, stretch: &'a Stretch, inserted: &Set<u64>) -> Self {
        let mut first_partner = vec![None; stretch.old.len()];
        for &(i, j) in &stretch.pairs {
            first_partner[i] = Some(j);
        }
        let discount = |is_shared: bool| if is_shared { SHARED } else { 0 };
        // A moved node is deleted here and inserted there. The delete pays for the move, and for any edit.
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

        table.add_rows(inquiry);
        table.fill();
        // The merge uses the first reading even if it is not the cheapest. So an alignment that is as cheap as
        // the first reading is good too, up to the cost of one more move.
        let best = table.cell(0, 0).after;
        table.most = (table.first_cost() + SLACK).clamp(best + TOLERANCE, best + MOVE + TOLERANCE);
        table
    }

    /// Makes the cells of a band around the first reading.
    fn add_rows(&mut self, inquiry: &Inquiry) {
        let stretch = self.stretch;
        let (old_len, new_len) = (stretch.old.len(), stretch.new.len());
        let band = MIN_BAND.max(MAX_CELLS / (old_len + 1));
        let mut pairs = stretch.pairs.iter().peekable();
        let mut done = 0;
        for i in 0..=old_len {
            while let Some(&(_, j)) = pairs.next_if(|&&(row, _)| row < i) {
                done = j + 1;
            }
            // The first reading enters this row at column `done`. Its inserts take it on to column `reach`.
            let reach = match pairs.peek() {
                Some(&&(row, j)) if row == i => j,
                None if i == old_len => new_len,
                _ => done,
            };
            let columns = done.saturating_sub(band)..new_len.min(reach + band) + 1;
            self.rows.push(Row { columns: columns.clone(), start: self.cells.len() });
            for j in columns {
                let pair = stretch.old.get(i).zip(stretch.new.get(j));
                let pairing = pair.and_then(|(&old, &new)| inquiry.pairing(old, new)).unwrap_or(NO_PAIRING);
                self.cells.push(Cell { before: IMPOSSIBLE, after: IMPOSSIBLE, pairing });
            }
        }
    }

    /// The cost of the first reading.
    fn first_cost(&self) -> u32 {
        let unpaired: u32 = self.deletes.iter().chain(&self.inserts).sum();
        let pair = |cost: u32, &(i, j): &(usize, usize)| {
            cost + self.cell(i, j).pairing.cost - self.deletes[i] - self.inserts[j]
        };
        self.stretch.pairs.iter().fold(unpaired, pair)
    }

    fn index(&self, i: usize, j: usize) -> Option<usize> {
        let Row { columns, start } = self.rows.get(i)?;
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
            let (columns, start) = (self.rows[i].columns.clone(), self.rows[i].start);
            for (index, j) in (start..).zip(columns) {
                self.cells[index].before = if (i, j) == (0, 0) { 0 } else { self.ways_to(i, j).least() };
            }
        }
        for i in (0..self.rows.len()).rev() {
            let (columns, start) = (self.rows[i].columns.clone(), self.rows[i].start);
            for (index, j) in (start..start + columns.len()).zip(columns).rev() {
                self.cells[index].after = if (i, j) == end { 0 } else { self.ways_from(i, j).least() };
            }
        }
    }

    /// The good steps by which something else becomes of old node `i` than in the first reading. There are at
    /// most three: the cheapest step that deletes or replaces the node, and the first and the last step that
    /// give it another partner.
    pub fn other_fates(&self, i: usize) -> Vec<Step> {
        let cost = |step: &Step| {
            let ways = self.ways_from(i, step.j);
            self.cell(i, step.j).before + if step.pairs { ways.pair } else { ways.delete }
        };
        let steps = |pairs| {
            self.rows[i]
                .columns
                .clone()
                .map(move |j| Step { i, j, pairs })
                .filter(|step| cost(step) <= self.most)
        };
        let is_other_fate = |step: &Step| self.partner_by(*step) != self.first_partner[i];
        let deleting = steps(false).chain(steps(true)).filter(|&step| self.partner_by(step).is_none());
        let mut keeping = steps(true).filter(|&step| self.partner_by(step).is_some()).filter(is_other_fate);
        [deleting.filter(is_other_fate).min_by_key(cost), keeping.next(), keeping.next_back()]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Whether the step deletes what the first reading keeps, or the other way round.
    pub fn changes_survival(&self, step: Step) -> bool {
        self.partner_by(step).is_some() != self.first_partner[step.i].is_some()
    }

    /// The position of the new node that the step's old node becomes. `None` if it is deleted or replaced.
    fn partner_by(&self, step: Step) -> Option<usize> {
        (step.pairs && self.cell(step.i, step.j).pairing.keeps).then_some(step.j)
    }

    /// The cheapest alignment that takes this step, from where it leaves the first reading to where it
    /// joins it again.
    pub fn links_through(&self, step: Step) -> Vec<Link> {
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

impl Inquiry<'_> {
    /// How the new node may take the old one's place, or `None` if nothing speaks for that.
    fn pairing(&self, old: NodeId, new: NodeId) -> Option<Pairing> {
        let kept = || Pairing { cost: self.edit_cost(old, new), keeps: true };
        if self.old.hash(old) == self.new.hash(new) || self.own.new_of(old) == Some(new) {
            return Some(kept());
        }
        // Two nodes that are each unchanged under another partner need not be tried with each other.
        let is_settled = self.own.is_unchanged(old) && !self.is_loose(new);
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
