//! A sequence in which an item can repeat. A million equal rows take the room of one.

use std::ops::Range;

use super::address::MAX_ROWS;

/// A file can claim any count, so positions are cut off here, where sums of them cannot overflow.
const MAX_LEN: u32 = 2 * MAX_ROWS;

#[derive(Clone)]
pub struct Runs<T> {
    runs: Vec<Stored<T>>,
}

#[derive(Clone)]
struct Stored<T> {
    /// The position after the run.
    end: u32,
    item: T,
}

/// An item that stands at `count` positions, from `start` on.
pub struct Run<'a, T> {
    pub start: u32,
    pub count: u32,
    pub item: &'a T,
}

/// An item that stands `count` times in a row.
pub struct Counted<T> {
    pub count: u32,
    pub item: T,
}

impl<T> Default for Runs<T> {
    fn default() -> Self {
        Runs { runs: Vec::new() }
    }
}

impl<T> Runs<T> {
    pub fn with_capacity(runs: usize) -> Self {
        Runs { runs: Vec::with_capacity(runs) }
    }

    pub fn shrink_to_fit(&mut self) {
        self.runs.shrink_to_fit();
    }

    /// Removes the runs at the end whose items are not needed, and frees their room.
    pub fn trim_end(&mut self, is_needless: impl Fn(&T) -> bool) {
        self.runs
            .truncate(self.runs.iter().rposition(|run| !is_needless(&run.item)).map_or(0, |last| last + 1));
        self.runs.shrink_to_fit();
    }

    /// The number of positions, not of runs.
    pub fn len(&self) -> u32 {
        self.runs.last().map_or(0, |run| run.end)
    }

    pub fn push(&mut self, count: u32, item: T) {
        self.runs.push(Stored { end: self.len().saturating_add(count).min(MAX_LEN), item });
    }

    fn run_at(&self, position: u32) -> Option<&Stored<T>> {
        self.runs.get(self.runs.partition_point(|run| run.end <= position))
    }

    pub fn get(&self, position: u32) -> Option<&T> {
        self.run_at(position).map(|run| &run.item)
    }

    /// For how many positions the run at `position` goes on from there. `None` past the last run.
    pub fn rest_of_run(&self, position: u32) -> Option<u32> {
        self.run_at(position).map(|run| run.end - position)
    }

    pub fn last(&self) -> Option<&T> {
        self.runs.last().map(|run| &run.item)
    }

    pub fn iter(&self) -> impl Iterator<Item = Run<'_, T>> {
        let mut next_start = 0;
        self.runs.iter().map(move |run| {
            let start = std::mem::replace(&mut next_start, run.end);
            Run { start, count: run.end - start, item: &run.item }
        })
    }

    /// The runs that hold some of the positions, cut to those positions.
    pub fn within(&self, positions: Range<u32>) -> impl Iterator<Item = Run<'_, T>> {
        let mut next_start = positions.start;
        let first = self.runs.partition_point(|run| run.end <= positions.start);
        self.runs[first..].iter().map_while(move |run| {
            let start = std::mem::replace(&mut next_start, run.end);
            (start < positions.end).then(|| Run {
                start,
                count: run.end.min(positions.end) - start,
                item: &run.item,
            })
        })
    }

    /// The runs up to and including the last one whose item is wanted.
    pub fn up_to_last(&self, is_wanted: impl Fn(&T) -> bool) -> impl Iterator<Item = Run<'_, T>> {
        self.iter().take(self.runs.iter().rposition(|run| is_wanted(&run.item)).map_or(0, |last| last + 1))
    }

    /// The item of each run, once.
    pub fn items_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.runs.iter_mut().map(|run| &mut run.item)
    }

    /// The first position and the item of each run.
    pub fn runs_mut(&mut self) -> impl Iterator<Item = (u32, &mut T)> {
        let mut next_start = 0;
        self.runs.iter_mut().map(move |run| (std::mem::replace(&mut next_start, run.end), &mut run.item))
    }

    pub fn into_counted(self) -> Vec<Counted<T>> {
        let mut start = 0;
        let counted =
            |Stored { end, item }| Counted { count: end - std::mem::replace(&mut start, end), item };
        self.runs.into_iter().map(counted).collect()
    }
}

impl<T: Clone> Runs<T> {
    /// The items at these positions, which can be changed without changing any others. Positions past the
    /// end are first filled with what `filler` gives.
    pub fn isolate(
        &mut self,
        positions: Range<u32>,
        filler: impl FnOnce() -> T,
    ) -> impl Iterator<Item = &mut T> {
        if self.len() < positions.end {
            self.push(positions.end - self.len(), filler());
        }
        let (first, end) = (self.split_at(positions.start), self.split_at(positions.end));
        self.runs[first..end.max(first)].iter_mut().map(|run| &mut run.item)
    }

    /// Removes these positions. Those after them move up.
    pub fn remove(&mut self, positions: &Range<u32>) {
        let left_before = |end: u32| end - (end.clamp(positions.start, positions.end) - positions.start);
        let mut start = 0;
        self.runs.retain_mut(|run| {
            run.end = left_before(run.end);
            std::mem::replace(&mut start, run.end) < run.end
        });
    }

    /// Makes a run start at the position, and returns its index.
    fn split_at(&mut self, position: u32) -> usize {
        let index = self.runs.partition_point(|run| run.end <= position);
        let start = self.runs[..index].last().map_or(0, |previous| previous.end);
        match self.runs.get(index) {
            Some(run) if start < position => {
                self.runs.insert(index, Stored { end: position, item: run.item.clone() });
                index + 1
            }
            _ => index,
        }
    }
}

/// Joins neighbours whose items are equal.
pub fn fold_equal<T: PartialEq>(runs: Vec<Counted<T>>) -> Vec<Counted<T>> {
    fold_equal_where(runs, |_| true)
}

/// Joins neighbours whose items are equal, and may be repeated.
pub fn fold_equal_where<T: PartialEq>(
    mut runs: Vec<Counted<T>>,
    may_repeat: impl Fn(&T) -> bool,
) -> Vec<Counted<T>> {
    runs.dedup_by(|next, run| {
        let is_equal = next.item == run.item && may_repeat(&run.item);
        if is_equal {
            run.count += next.count;
        }
        is_equal
    });
    runs
}
