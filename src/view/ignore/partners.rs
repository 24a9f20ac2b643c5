//! Pairs the siblings that differ only in what is ignored, before the diff looks at them.
//!
//! The diff alone would take the following for other records, since they share no word:
//!
//! ```text
//! old  <p x="1.0" y="2.0"/><p x="3.0" y="4.0"/>
//! new  <p x="3.001" y="3.999"/><p x="1.001" y="2.002"/>
//! ```

use std::collections::VecDeque;

use super::origin::Origins;
use super::prints::{Number, Print, Prints};
use super::{Ignore, Ignored};
use crate::diff::Guide;
use crate::hash::Set;
use crate::rules::Version;
use crate::xml::NodeId;

/// In any order, a record is compared with at most this many whose numbers have about the same sum.
const MAX_CANDIDATES: usize = 1000;
/// In order, two lists get back into step if at most this many records came or went in one place.
const MAX_SKIPPED: usize = 32;
/// Adding up a record's numbers in floating point is wrong by far less than this share of their sizes.
const SUM_ROUNDING: f64 = 1e-12;

pub struct Partners<'a> {
    old: Prints<'a>,
    new: Prints<'a>,
    ignores_order: bool,
}

impl<'a> Partners<'a> {
    /// `None` if the diff needs no help.
    pub fn new([old, new]: &'a [Version; 2], origins: &'a Origins, ignore: &'a Ignore) -> Option<Self> {
        let ignores_order = ignore.has(&Ignored::Order);
        (ignores_order || !ignore.tolerances.is_empty()).then(|| Partners {
            old: Prints::new(old, &origins.old, ignore),
            new: Prints::new(new, &origins.new, ignore),
            ignores_order,
        })
    }

    /// Only siblings that have a rival of their shape are told apart by their numbers. Otherwise the numbers at the
    /// bottom of a deep document would be sorted again at each level.
    fn records(&self, old: &[NodeId], new: &[NodeId]) -> [Vec<Record>; 2] {
        let sides = [(&self.old, old), (&self.new, new)];
        let mut rivalled = Set::default();
        for (prints, nodes) in sides {
            let mut seen = Set::default();
            let shapes = nodes.iter().map(|&id| prints.of_sibling(id).shape);
            rivalled.extend(shapes.filter(|&shape| !seen.insert(shape)));
        }
        sides.map(|(prints, nodes)| {
            let record = |&id: &NodeId| {
                let print = prints.of_sibling(id);
                let numbers = if rivalled.contains(&print.shape) { prints.numbers_in(id) } else { &[] };
                Record::new(id, print, numbers.to_vec(), self.ignores_order)
            };
            nodes.iter().map(record).collect()
        })
    }
}

impl Guide for Partners<'_> {
    fn ignores_order(&self) -> bool {
        self.ignores_order
    }

    fn pairs(&self, old: &[NodeId], new: &[NodeId]) -> Vec<(NodeId, NodeId)> {
        let [old, new] = self.records(old, new);
        if self.ignores_order { in_any_order(old, new) } else { in_order(&old, &new) }
    }
}

/// One sibling, with all the numbers in it that have a tolerance.
struct Record {
    id: NodeId,
    print: Print,
    /// Sorted so that they line up with those of any record of the same shape.
    numbers: Vec<Number>,
    /// Records that are near each other have sums that are near each other.
    sum: f64,
    /// A record that is near this one has at least this sum.
    least_sum: f64,
}

impl Record {
    fn new(id: NodeId, print: Print, mut numbers: Vec<Number>, ignores_order: bool) -> Record {
        if ignores_order {
            numbers.sort_by(|a, b| a.value.total_cmp(&b.value));
        }
        numbers.sort_by_key(|number| number.field);
        let (mut sum, mut least_sum) = (0.0, 0.0);
        for Number { field, value, reach } in &numbers {
            // Each field has a weight of its own, so that the points (1, 2) and (2, 1) have different sums.
            let weight = 1.0 + f64::from(*field as u16) / f64::from(u16::MAX);
            sum += weight * value;
            least_sum += weight * (value - reach - SUM_ROUNDING * value.abs());
        }
        Record { id, print, numbers, sum, least_sum }
    }

    fn is_near(&self, new: &Record) -> bool {
        self.print.shape == new.print.shape
            && self
                .numbers
                .iter()
                .zip(&new.numbers)
                .all(|(old, new)| (old.value - new.value).abs() <= old.reach)
    }
}

/// Sorts both lists, and gives each old record the first new one that is near it. Taking the first and not the
/// nearest leaves a partner for the next: within 0.1, the numbers 1.0 and 1.1 pair up with 1.1 and 1.2.
fn in_any_order(mut old: Vec<Record>, mut new: Vec<Record>) -> Vec<(NodeId, NodeId)> {
    for records in [&mut old, &mut new] {
        records.sort_by(|a, b| {
            let by_shape = a.print.shape.cmp(&b.print.shape);
            by_shape.then(a.sum.total_cmp(&b.sum)).then(a.print.exact.cmp(&b.print.exact))
        });
    }
    let (mut free, mut pairs) = (VecDeque::from(new), Vec::new());
    for record in &old {
        let least = (record.print.shape, record.least_sum);
        while free.front().is_some_and(|first| (first.print.shape, first.sum) < least) {
            free.pop_front();
        }
        let alike = free.iter().take_while(|other| other.print.shape == record.print.shape);
        let position = alike.take(MAX_CANDIDATES).position(|other| record.is_near(other));
        pairs.extend(position.and_then(|position| free.remove(position)).map(|other| (record.id, other.id)));
    }
    pairs
}

/// Pairs the records at the ends of both lists, and then walks through the rest from the start.
fn in_order(mut old: &[Record], mut new: &[Record]) -> Vec<(NodeId, NodeId)> {
    let mut pairs = Vec::new();
    while let ([before @ .., last], [others @ .., other]) = (old, new)
        && last.is_near(other)
    {
        pairs.push((last.id, other.id));
        (old, new) = (before, others);
    }
    while !old.is_empty() && !new.is_empty() {
        let is_near =
            |&(i, j): &(usize, usize)| old.get(i).zip(new.get(j)).is_some_and(|(a, b)| a.is_near(b));
        let mut nearest_first =
            (0..=MAX_SKIPPED).flat_map(|skipped| (0..=skipped).map(move |i| (i, skipped - i)));
        let found = nearest_first.find(is_near);
        pairs.extend(found.map(|(i, j)| (old[i].id, new[j].id)));
        let (i, j) = found.unwrap_or_default();
        (old, new) = (&old[i + 1..], &new[j + 1..]);
    }
    pairs
}
