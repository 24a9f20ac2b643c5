//! The rows, or the columns, of a merged grid, and where each of them is in the three versions.
//!
//! ```text
//! base    a b c         band    base  ours  theirs
//! ours    a x b c       a       0     0     0
//! theirs  a b           x       -     1     -
//! result  a x b         b       1     2     1
//! ```

use std::ops::Range;

use super::doubts::Doubts;
use super::placements::{Placement, Placements};
use super::vacated::Vacated;
use crate::sides::{Role, Side, Three};

/// Lines of the result that follow each other in every version that has them.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub len: u32,
    /// The position of the first line in each version. It is `None` in a version that lacks these lines.
    pub start: Three<Option<u32>>,
}

impl Band {
    /// The position in each version of the line that comes `offset` lines after the first.
    pub(super) fn line(&self, offset: u32) -> Three<Option<u32>> {
        self.start.map(|start| start.map(|start| start + offset))
    }

    pub(super) fn part(&self, offsets: Range<u32>) -> Band {
        Band { len: offsets.end - offsets.start, start: self.line(offsets.start) }
    }
}

/// A part of a band.
#[derive(Clone, Copy)]
pub struct Piece {
    /// The index of the band.
    pub band: usize,
    pub in_result: u32,
    pub len: u32,
    pub start: Three<Option<u32>>,
}

impl Piece {
    pub fn lines(&self) -> Range<u32> {
        self.in_result..self.in_result + self.len
    }
}

#[derive(Clone, Default)]
pub struct Axis {
    /// In the order of the result.
    pub bands: Vec<Band>,
    /// The indexes of the bands that one side deleted and the other changed, rising. The result keeps them.
    pub contested: Vec<usize>,
    /// One side changed lines whose place in the other side is only a guess.
    pub is_ambiguous: bool,
    pub doubts: Doubts,
    /// By ours, and by theirs.
    pub(super) vacated: [Vacated; 2],
    /// In the order of the result.
    pub(super) appended: Vec<Appended>,
    /// In the order of the result.
    pub(super) partial_sorts: Vec<PartialSort>,
    /// The positions in the result at which a piece must end, rising.
    pub(super) cuts: Vec<u32>,
    pub(super) placements: Three<Placements>,
    /// The position of each band in the result.
    starts: Vec<u32>,
}

impl Axis {
    /// It must be called whenever the bands have changed.
    pub(super) fn place_bands(&mut self) {
        let mut placements: Three<Vec<Placement>> = Three::default();
        self.starts.clear();
        let mut in_result = 0;
        for band in &self.bands {
            // Beside our appended lines, theirs has only empty ones that it meant to come after its own.
            let is_ours_alone =
                self.appended_at(in_result).is_some_and(|both| both.ours.contains(&in_result));
            for role in Role::ALL.into_iter().filter(|&role| role != Role::Theirs || !is_ours_alone) {
                if let Some(in_version) = band.start[role] {
                    placements[role].push(Placement { in_version, in_result, len: band.len });
                }
            }
            self.starts.push(in_result);
            in_result += band.len;
        }
        self.placements = placements.map(Placements::new);
    }

    /// Whether any line has another position in the result than in some version.
    pub fn moves_lines(&self) -> bool {
        self.bands.len() > 1 || self.bands.iter().any(|band| band.start != Three::from_fn(|_| Some(0)))
    }

    /// Whether every reference of this version to these lines is sure, and right as it stands.
    pub fn keeps_references(&self, role: Role) -> bool {
        let is_sure = |side: Side| !self.doubts.has_any(side) && self.vacated[side as usize].is_empty();
        self.appended.is_empty()
            && Side::BOTH.into_iter().all(|side| role == side.into() || is_sure(side))
            && self
                .bands
                .iter()
                .zip(&self.starts)
                .all(|(band, &in_result)| band.start[role] == Some(in_result))
    }

    /// The whole band with this index.
    pub fn piece(&self, band: usize) -> Piece {
        let Band { len, start } = self.bands[band];
        Piece { band, in_result: self.starts[band], len, start }
    }

    /// The bands that start within these lines of the result.
    pub(super) fn pieces_within(&self, lines: &Range<u32>) -> impl Iterator<Item = Piece> + Clone {
        let index = |line: u32| self.starts.partition_point(|&start| start < line);
        (index(lines.start)..index(lines.end)).map(|band| self.piece(band))
    }

    /// The position in each version of a line of the result.
    pub fn sources(&self, line: u32) -> Three<Option<u32>> {
        match self.starts.partition_point(|&start| start <= line).checked_sub(1) {
            Some(band) => self.bands[band].line(line - self.starts[band]),
            None => Three::default(),
        }
    }

    /// For a band that one side inserted: the nearest lines of the base before and after it.
    pub fn neighbours(&self, band: usize) -> Option<[Three<Option<u32>>; 2]> {
        let is_old = |band: &&Band| band.start.base.is_some();
        if is_old(&&self.bands[band]) {
            return None;
        }
        let before = self.bands[..band].iter().rev().find(is_old)?;
        Some([before.line(before.len - 1), self.bands[band..].iter().find(is_old)?.start])
    }

    /// For each line of the result, its position in each version. Use it on tables only: a sheet is endless.
    pub fn lines(&self) -> impl Iterator<Item = Three<Option<u32>>> {
        self.bands.iter().flat_map(|band| (0..band.len).map(|offset| band.line(offset)))
    }

    /// Cuts the bands into pieces within which each version only repeats one item, so that a piece can be
    /// merged once for all its lines.
    ///
    /// `rest_of_run` says for how many lines a version's item repeats from a position, or `None` if the
    /// version has ended. The walk stops after `limit` lines, or in the last band when all versions have ended.
    pub fn for_each_piece(
        &self,
        limit: u32,
        rest_of_run: impl Fn(Role, u32) -> Option<u32>,
        mut visit: impl FnMut(Piece),
    ) {
        let mut total = 0;
        for (index, band) in self.bands.iter().enumerate() {
            let mut done = 0;
            while done < band.len && total < limit {
                let start = band.line(done);
                let shortest = Role::ALL.into_iter().filter_map(|role| rest_of_run(role, start[role]?)).min();
                let cut = self.cuts.get(self.cuts.partition_point(|&cut| cut <= total));
                if shortest.is_none() && cut.is_none() && index + 1 == self.bands.len() {
                    return;
                }
                let end = cut.map_or(limit, |&cut| cut.min(limit));
                let len = shortest.unwrap_or(u32::MAX).min(band.len - done).min(end - total);
                visit(Piece { band: index, in_result: total, len, start });
                done += len;
                total += len;
            }
        }
    }
}

/// Where the lines that the two sides appended at one place are in the result. Theirs follow ours.
#[derive(Clone)]
pub struct Appended {
    pub ours: Range<u32>,
    pub theirs: Range<u32>,
}

impl Axis {
    /// The first appended lines that end after this line of the result.
    pub(super) fn appended_at(&self, line: u32) -> Option<&Appended> {
        self.appended.get(self.appended.partition_point(|both| both.theirs.end <= line))
    }
}

/// Lines of the result that each version has in one stretch, though in an order of its own.
#[derive(Clone)]
pub struct PartialSort {
    pub lines: Range<u32>,
    /// Where the stretch starts in each version.
    pub start: Three<u32>,
    /// The crossing lines of the result whose cells stayed where they were, rising.
    pub left_out: Vec<u32>,
}

impl Axis {
    pub(super) fn partial_sort_at(&self, line: u32) -> Option<&PartialSort> {
        let index = self.partial_sorts.partition_point(|sort| sort.lines.end <= line);
        self.partial_sorts.get(index).filter(|sort| sort.lines.contains(&line))
    }

    /// If a sort left out the cell where `line` meets `cross`: the line on which each version has that cell.
    pub fn unsorted_sources(&self, line: u32, cross: u32) -> Option<Three<Option<u32>>> {
        let sort = self.partial_sort_at(line).filter(|sort| sort.left_out.binary_search(&cross).is_ok())?;
        Some(sort.start.map(|start| Some(start + line - sort.lines.start)))
    }
}
