//! The rows, or the columns, of a table in three versions: which came, which went, and where each is now.

use std::ops::Range;

use crate::hash::{self, Map};
use crate::rules::Features;
use crate::sequence;
use crate::sides::{Role, Side, Three};

/// The rows or columns that hold something, by position, each with its values.
#[derive(Default)]
pub struct Lines {
    pub filled: Vec<(u32, Vec<u64>)>,
    /// `None` for a sheet, which goes on without end.
    pub length: Option<u32>,
}

/// Far past the last row of any sheet, with room left to add to it.
const ENDLESS: u32 = 1 << 28;

impl Lines {
    fn within(&self, range: Range<u32>) -> &[(u32, Vec<u64>)] {
        let index = |position| self.filled.partition_point(|line| line.0 < position);
        &self.filled[index(range.start)..index(range.end)]
    }

    fn end(&self) -> u32 {
        self.length.unwrap_or_else(|| self.filled.last().map_or(0, |line| line.0 + 1))
    }

    /// The values of some lines, each with its distance from the first.
    fn values(&self, start: u32, len: u32) -> Features {
        self.within(start..start + len)
            .iter()
            .flat_map(|line| line.1.iter().map(|value| hash::of((line.0 - start, value))))
            .collect::<Vec<_>>()
            .into()
    }
}

/// Lines that follow each other in every version that has them.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub len: u32,
    pub start: Three<Option<u32>>,
}

/// How one side's lines lie against the base's: (base start, side start, length), and the stretches of
/// the base for which that is a guess.
struct Course {
    kept: Vec<(u32, u32, u32)>,
    doubts: Vec<Range<u32>>,
}

/// Lines that are equal and unique, or that share most of their unique values. These may cross.
fn anchors(old: &Lines, new: &Lines) -> Vec<(u32, u32)> {
    let digests = |lines: &Lines| lines.filled.iter().map(|line| hash::of(&line.1)).collect::<Vec<_>>();
    let mut best: Map<usize, (usize, usize)> = sequence::unique_pairs(&digests(old), &digests(new))
        .into_iter()
        .map(|(i, j)| (i, (usize::MAX, j)))
        .collect();
    let cells = |lines: &Lines| {
        lines
            .filled
            .iter()
            .enumerate()
            .flat_map(|(index, line)| line.1.iter().map(move |&value| (value, index)))
            .unzip::<_, _, Vec<u64>, Vec<usize>>()
    };
    let (before, after) = (cells(old), cells(new));
    let mut votes: Vec<(usize, usize)> = sequence::unique_pairs(&before.0, &after.0)
        .into_iter()
        .map(|(i, j)| (before.1[i], after.1[j]))
        .collect();
    votes.sort_unstable();
    for run in votes.chunk_by(|a, b| a == b) {
        let (i, j) = run[0];
        let alike =
            Features::from(old.filled[i].1.clone()).containment(&new.filled[j].1.clone().into()) >= 50;
        if alike && best.get(&i).is_none_or(|known| known.0 < run.len()) {
            best.insert(i, (run.len(), j));
        }
    }
    let mut pairs: Vec<(u32, u32)> =
        best.into_iter().map(|(i, (_, j))| (old.filled[i].0, new.filled[j].0)).collect();
    pairs.sort_unstable();
    pairs
}

fn course(old: &Lines, new: &Lines) -> Course {
    let all = anchors(old, new);
    let mut rising = sequence::longest_rising(&all);
    rising.dedup_by_key(|pair| pair.1);
    // What moved, as in a sort, is not where an edit by the other side expects it.
    let moved = all.iter().filter(|pair| rising.binary_search(pair).is_err());
    let mut course = Course { kept: Vec::new(), doubts: moved.map(|pair| pair.0..pair.0 + 1).collect() };
    let mut from = (0, 0);
    for (to, is_end) in rising
        .iter()
        .map(|&pair| (pair, false))
        .chain([((old.end().max(rising.last().map_or(0, |last| last.0 + 1)), new.end()), true)])
    {
        let (a, b) = (to.0 - from.0, to.1.saturating_sub(from.1));
        let shared = a.min(b);
        let starts_alike = old.values(from.0, shared).likeness(&new.values(from.1, shared)) == 100;
        let ends_alike =
            old.values(to.0 - shared, shared).likeness(&new.values(from.1 + b - shared, shared)) == 100;
        let endless = is_end && old.length.is_none();
        // Typing below the last row is no insertion.
        let only_added = || {
            old.within(from.0..to.0)
                .iter()
                .all(|line| old.values(line.0, 1).containment(&new.values(from.1 + line.0 - from.0, 1)) >= 50)
        };
        let sure = if endless { only_added() } else { starts_alike != ends_alike };
        if a != b && shared > 0 && !sure {
            course.doubts.push(from.0..to.0);
        }
        // One last row that went down over blanks may as well have been cut and pasted; then what
        // lies below it did not move.
        let is_last = !is_end && old.length.is_none() && to.0 + 1 == old.end();
        if is_last && a != b && old.within(from.0..to.0).len() == new.within(from.1..to.1).len() {
            course.doubts.push(to.0 + 1..ENDLESS / 2);
        }
        course.kept.push(match (endless, ends_alike && !starts_alike) {
            (true, _) => (from.0, from.1, ENDLESS - from.0),
            (false, true) => (to.0 - shared, from.1 + b - shared, shared),
            (false, false) => (from.0, from.1, shared),
        });
        course.kept.extend((!is_end).then_some((to.0, to.1, 1)));
        from = (to.0 + 1, to.1 + 1);
    }
    course.kept.retain(|run| run.2 > 0);
    course.kept.dedup_by(|next, run| {
        let joins = (run.0 + run.2, run.1 + run.2) == (next.0, next.1);
        run.2 += if joins { next.2 } else { 0 };
        joins
    });
    course
}

impl Course {
    /// The side's position for a line of the base, and for how many lines that goes on.
    fn at(&self, position: u32) -> (Option<u32>, u32) {
        match self.kept.get(self.kept.partition_point(|run| run.0 + run.2 <= position)) {
            Some(&(old, new, len)) if old <= position => (Some(new + position - old), old + len - position),
            next => (None, next.map_or(ENDLESS, |run| run.0 - position)),
        }
    }
}

pub struct Axis {
    pub bands: Vec<Band>,
    /// Bands that one side deleted and the other changed. They are kept.
    pub disputed: Vec<usize>,
    /// One side changed lines whose place on the other side is a guess.
    pub ambiguous: bool,
    /// For each version: (its start, length, start in the result), for the lines that are kept.
    places: Three<Vec<(u32, u32, u32)>>,
    /// For each version, the stretches of the result where the other side's course is a guess.
    doubts: Three<Vec<Range<u32>>>,
}

impl Axis {
    pub fn new(lines: &Three<Lines>) -> Axis {
        let courses = Side::BOTH.map(|side| course(&lines.base, &lines[side]));
        let mut axis = Axis {
            bands: Vec::new(),
            disputed: Vec::new(),
            ambiguous: false,
            places: Three::default(),
            doubts: Three::default(),
        };
        let (mut position, mut next, end) = (0, [0u32; 2], lines.base.length.unwrap_or(ENDLESS));
        loop {
            let at = courses.each_ref().map(|course| course.at(position));
            let upto = |side: Side| if position == end { lines[side].length } else { at[side as usize].0 };
            let added =
                Side::BOTH.map(|side| upto(side).map_or(0, |upto| upto.saturating_sub(next[side as usize])));
            let same = added[0] == added[1]
                && lines.ours.values(next[0], added[0]).likeness(&lines.theirs.values(next[1], added[1]))
                    == 100;
            let inserts = [
                (added[0], Some(next[0]), same.then_some(next[1])),
                (if same { 0 } else { added[1] }, None, Some(next[1])),
            ];
            axis.bands.extend(
                inserts
                    .into_iter()
                    .filter(|insert| insert.0 > 0)
                    .map(|(len, ours, theirs)| Band { len, start: Three { base: None, ours, theirs } }),
            );
            if position == end {
                break;
            }
            let band = Band {
                len: at[0].1.min(at[1].1).min(end - position),
                start: Three { base: Some(position), ours: at[0].0, theirs: at[1].0 },
            };
            let brings_news = |side: Side| {
                band.start[side].is_some_and(|start| {
                    lines[side].values(start, band.len).without(&lines.base.values(position, band.len)).len()
                        > 0
                })
            };
            if band.start.iter().all(Option::is_some) {
                axis.bands.push(band);
            } else if Side::BOTH.into_iter().any(brings_news) {
                axis.disputed.push(axis.bands.len());
                axis.bands.push(band);
            }
            next = [0, 1].map(|side| at[side].0.map_or(next[side], |start| start + band.len));
            position += band.len;
        }
        let mut start = 0;
        for band in &axis.bands {
            Role::ALL.into_iter().for_each(|role| {
                axis.places[role].extend(band.start[role].map(|own| (own, band.len, start)))
            });
            start += band.len;
        }
        for side in Side::BOTH {
            let (other, same_course) =
                (side.other(), courses[0].kept == courses[1].kept && courses[0].doubts == courses[1].doubts);
            for doubt in courses[side as usize].doubts.iter().filter(|_| !same_course) {
                let (start, len) = (courses[other as usize].at(doubt.start), doubt.end - doubt.start);
                let untouched = start.1 >= len
                    && start.0.is_none_or(|start| {
                        lines[other].values(start, len).likeness(&lines.base.values(doubt.start, len)) == 100
                    });
                axis.ambiguous |= !untouched;
                let [first, last] = [(doubt.start, true), (doubt.end - 1, false)]
                    .map(|(line, forwards)| axis.nearest(Role::Base, line, forwards).0);
                axis.doubts[other].push(first..last + 1);
            }
        }
        axis
    }

    pub fn shifts(&self) -> bool {
        self.bands.len() > 1 || self.bands.iter().any(|band| band.start != Three::from_fn(|_| Some(0)))
    }

    /// Where a version's line is in the result, and true; if it is gone, the next or previous one that is left.
    pub fn nearest(&self, role: Role, line: u32, forwards: bool) -> (u32, bool) {
        let places = &self.places[role];
        let index = places.partition_point(|place| place.0 + place.1 <= line);
        let previous = index.checked_sub(1).map_or(0, |before| places[before].2 + places[before].1 - 1);
        match places.get(index) {
            Some(&(start, _, now)) if start <= line => (now + line - start, true),
            Some(&(_, _, now)) if forwards => (now, false),
            _ => (previous, false),
        }
    }

    pub fn is_in_doubt(&self, role: Role, merged_line: u32) -> bool {
        self.doubts[role].iter().any(|doubt| doubt.contains(&merged_line))
    }
}
