//! Where the long runs of words are in a file, and where each token occurs.

use std::ops::Range;

use crate::patch::tokens::{Sort, Token};

/// So many words without markup between them are a long run. In a shorter one, to look at every point costs
/// little more than to use the index.
pub const LONG_RUN: usize = 200;

pub struct WordIndex {
    /// The numbers of the tokens of each long run, in order.
    long_runs: Vec<Range<usize>>,
    /// All tokens, sorted. It is empty in a file without a long run, where nothing is looked up.
    entries: Vec<Entry>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    hash: u32,
    number: u32,
}

impl WordIndex {
    pub fn new(tokens: &[Token]) -> WordIndex {
        let (mut long_runs, mut start) = (Vec::new(), 0);
        for run in tokens.split(|token| token.sort != Sort::Word) {
            if run.len() >= LONG_RUN {
                long_runs.push(start..start + run.len());
            }
            start += run.len() + 1;
        }
        let indexed = if long_runs.is_empty() { &[] } else { tokens };
        let mut entries: Vec<Entry> =
            indexed.iter().zip(0..).map(|(token, number)| Entry { hash: token.hash, number }).collect();
        entries.sort_unstable();
        WordIndex { long_runs, entries }
    }

    /// The long runs that overlap these points.
    pub fn long_runs_in(&self, points: &Range<usize>) -> &[Range<usize>] {
        let from = &self.long_runs[self.long_runs.partition_point(|run| run.end <= points.start)..];
        &from[..from.partition_point(|run| run.start < points.end)]
    }

    /// Those of the points, in rising order, from which `token` stands at `distance`. The token just after a
    /// point has the distance 0, and the one just before it has -1.
    pub fn points_with<'a>(
        &'a self,
        token: &Token,
        distance: isize,
        points: &Range<usize>,
    ) -> impl ExactSizeIterator<Item = usize> + use<'a> {
        let first_from = |point: usize| {
            let wanted = Entry { hash: token.hash, number: point.saturating_add_signed(distance) as u32 };
            self.entries.partition_point(|entry| *entry < wanted)
        };
        let found = &self.entries[first_from(points.start)..first_from(points.end)];
        found.iter().map(move |entry| (entry.number as usize).saturating_add_signed(-distance))
    }
}
