//! The rows, or the columns, of a merged grid, and where each of them is in the three versions.
//!
//! ```text
//! base    a b c         band    base  ours  theirs
//! ours    a x b c       a       0     0     0
//! theirs  a b           x       -     1     -
//! result  a x b         b       1     2     1
//! ```

use std::ops::Range;

use super::course::{Course, ENDLESS};
use super::lines::{Lines, Outline};
use crate::sides::{Role, Side, Three};

pub struct Axes {
    pub rows: Axis,
    pub columns: Axis,
}

impl Axes {
    pub fn new(outlines: Three<Outline>) -> Axes {
        Axes {
            rows: Axis::new(outlines.each_ref().map(|outline| &outline.rows)),
            columns: Axis::new(outlines.each_ref().map(|outline| &outline.columns)),
        }
    }
}

/// Lines of the result that follow each other in every version that has them.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub len: u32,
    /// The position of the first line in each version. It is `None` in a version that lacks these lines.
    pub start: Three<Option<u32>>,
}

impl Band {
    /// The position in each version of the line that comes `offset` lines after the first.
    fn line(&self, offset: u32) -> Three<Option<u32>> {
        self.start.map(|start| start.map(|start| start + offset))
    }
}

#[derive(Clone, Default)]
pub struct Axis {
    /// In the order of the result.
    pub bands: Vec<Band>,
    /// The indexes of the bands that one side deleted and the other changed. The result keeps them.
    pub contested: Vec<usize>,
    /// One side changed lines whose place in the other side is only a guess.
    pub is_ambiguous: bool,
    /// For each version, where its lines are in the result.
    placements: Three<Vec<Placement>>,
    /// For each side, the stretches of the result in which the other side's lines were paired by a guess.
    doubts: Three<Vec<Range<u32>>>,
}

/// Where one band of a version lies in the result.
#[derive(Clone)]
struct Placement {
    in_version: u32,
    in_result: u32,
    len: u32,
}

/// Which neighbour stands in for a line that is not in the result.
#[derive(Clone, Copy, PartialEq)]
pub enum Neighbour {
    Next,
    Previous,
}

/// Where a line of a version is in the result.
pub struct Located {
    pub line: u32,
    /// False if the line was deleted, and `line` is the position of its neighbour.
    pub exists: bool,
}

impl Axis {
    fn new(lines: Three<&Lines>) -> Axis {
        let courses = Side::BOTH.map(|side| Course::new(lines.base, lines[side]));
        let mut axis = Axis::default();
        axis.add_bands(lines, &courses);
        axis.place_bands();
        // If both sides moved their lines in the same way, a wrong guess is the same for both, and harmless.
        if courses[0] != courses[1] {
            axis.weigh_doubts(lines, &courses);
        }
        axis
    }

    /// Goes along the base. At each step come first the lines that the sides inserted there, and then the
    /// next lines of the base that share one fate.
    fn add_bands(&mut self, lines: Three<&Lines>, courses: &[Course; 2]) {
        let end = lines.base.length.unwrap_or(ENDLESS);
        let mut position = 0;
        // For ours and for theirs, the first line that has not been dealt with.
        let mut next = [0u32; 2];
        loop {
            let fates = courses.each_ref().map(|course| course.fate_of(position));
            let inserted = Side::BOTH.map(|side| {
                let start = next[side as usize];
                let up_to = if position == end { lines[side].length } else { fates[side as usize].in_side };
                start..up_to.unwrap_or(start).max(start)
            });
            self.add_inserted(lines, inserted);
            if position == end {
                return;
            }
            let [ours, theirs] = fates;
            let len = ours.len.min(theirs.len).min(end - position);
            let band = Band {
                len,
                start: Three { base: Some(position), ours: ours.in_side, theirs: theirs.in_side },
            };
            let has_new_values = |side: Side| {
                band.start[side].is_some_and(|start| {
                    lines[side].values(start, len).without(&lines.base.values(position, len)).len() > 0
                })
            };
            if band.start.iter().all(Option::is_some) {
                self.bands.push(band);
            } else if Side::BOTH.into_iter().any(has_new_values) {
                self.contested.push(self.bands.len());
                self.bands.push(band);
            }
            for (next, fate) in next.iter_mut().zip(fates) {
                if let Some(start) = fate.in_side {
                    *next = start + len;
                }
            }
            position += len;
        }
    }

    /// Adds the lines that the sides inserted at one place: ours first, or only once if they are the same.
    fn add_inserted(&mut self, lines: Three<&Lines>, [ours, theirs]: [Range<u32>; 2]) {
        let (our_len, their_len) = (ours.end - ours.start, theirs.end - theirs.start);
        let are_same =
            our_len == their_len && lines.ours.same_values(ours.start, lines.theirs, theirs.start, our_len);
        if our_len > 0 {
            let start =
                Three { base: None, ours: Some(ours.start), theirs: are_same.then_some(theirs.start) };
            self.bands.push(Band { len: our_len, start });
        }
        if their_len > 0 && !are_same {
            self.bands.push(Band {
                len: their_len,
                start: Three { base: None, ours: None, theirs: Some(theirs.start) },
            });
        }
    }

    fn place_bands(&mut self) {
        let mut in_result = 0;
        for band in &self.bands {
            for role in Role::ALL {
                if let Some(in_version) = band.start[role] {
                    self.placements[role].push(Placement { in_version, in_result, len: band.len });
                }
            }
            in_result += band.len;
        }
    }

    /// A guess about one side's lines matters only if the other side changed those lines, or refers to them.
    fn weigh_doubts(&mut self, lines: Three<&Lines>, courses: &[Course; 2]) {
        for side in Side::BOTH {
            let other = side.other();
            for doubt in &courses[side as usize].doubts {
                let (fate, len) = (courses[other as usize].fate_of(doubt.start), doubt.end - doubt.start);
                let is_untouched = fate.len >= len
                    && fate
                        .in_side
                        .is_none_or(|start| lines[other].same_values(start, lines.base, doubt.start, len));
                self.is_ambiguous |= !is_untouched;
                let first = self.locate(Role::Base, doubt.start, Neighbour::Next).line;
                let last = self.locate(Role::Base, doubt.end - 1, Neighbour::Previous).line;
                self.doubts[other].push(first..last + 1);
            }
        }
    }

    /// Whether any line has another position in the result than in some version.
    pub fn moves_lines(&self) -> bool {
        self.bands.len() > 1 || self.bands.iter().any(|band| band.start != Three::from_fn(|_| Some(0)))
    }

    /// Finds a version's line in the result. If it was deleted, `neighbour` says which line to give instead.
    pub(super) fn locate(&self, role: Role, line: u32, neighbour: Neighbour) -> Located {
        let placements = &self.placements[role];
        let index = placements.partition_point(|band| band.in_version + band.len <= line);
        match placements.get(index) {
            Some(band) if band.in_version <= line => {
                Located { line: band.in_result + line - band.in_version, exists: true }
            }
            Some(next) if neighbour == Neighbour::Next => Located { line: next.in_result, exists: false },
            _ => {
                let line =
                    placements[..index].last().map_or(0, |previous| previous.in_result + previous.len - 1);
                Located { line, exists: false }
            }
        }
    }

    /// Whether a reference from this version to a line of the result rests on a guess.
    pub(super) fn is_in_doubt(&self, role: Role, in_result: u32) -> bool {
        self.doubts[role].iter().any(|doubt| doubt.contains(&in_result))
    }

    /// For each line of the result, its position in each version. Use it on tables only: a sheet is endless.
    pub fn lines(&self) -> impl Iterator<Item = Three<Option<u32>>> {
        self.bands.iter().flat_map(|band| (0..band.len).map(|offset| band.line(offset)))
    }

    /// Cuts the bands into pieces within which each version only repeats one item, so that a piece can be
    /// merged once for all its lines. `visit` gets the index of the band, and the piece.
    ///
    /// `rest_of_run` says for how many lines a version's item repeats from a position, or `None` if the
    /// version has ended. The walk stops after `limit` lines, or in the last band when all versions have ended.
    pub fn for_each_piece(
        &self,
        limit: u32,
        rest_of_run: impl Fn(Role, u32) -> Option<u32>,
        mut visit: impl FnMut(usize, Band),
    ) {
        let mut total = 0;
        for (index, band) in self.bands.iter().enumerate() {
            let mut done = 0;
            while done < band.len && total < limit {
                let start = band.line(done);
                let shortest = Role::ALL.into_iter().filter_map(|role| rest_of_run(role, start[role]?)).min();
                if shortest.is_none() && index + 1 == self.bands.len() {
                    return;
                }
                let len = shortest.unwrap_or(u32::MAX).min(band.len - done).min(limit - total);
                visit(index, Band { len, start });
                done += len;
                total += len;
            }
        }
    }
}
