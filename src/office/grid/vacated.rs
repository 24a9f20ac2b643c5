//! Cells that a side emptied, and may as well have deleted, or cut and pasted. A program adjusts the references
//! to them in the last two cases, so a new reference of the other side may now mean nothing:
//!
//! ```text
//! base         ours               theirs
//! Rate  0.2    Rate       0.2     Rate  0.2
//!                                 Tax   =B1*50
//! ```

use std::ops::Range;

use super::axis::Axis;
use super::lines::{Direction, FilledLine, Lines};
use super::span::Span;
use super::view::View;
use crate::hash::{Map, Set};
use crate::sides::{Role, Side};

/// What one side emptied, and the other side still has. All positions are those of the result.
#[derive(Clone, Default)]
pub struct Vacated {
    /// The stretches of lines that have no value left, rising.
    lines: Vec<Range<u32>>,
    /// The cells whose value the side has elsewhere.
    cells: Set<Cell>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    line: u32,
    cross: u32,
}

impl Vacated {
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.cells.is_empty()
    }

    /// Whether all the cells are vacated in which these lines meet the crossing ones.
    pub fn holds(&self, span: Span, crosses: Option<Span>) -> bool {
        let stretch = self.lines.get(self.lines.partition_point(|stretch| stretch.end <= span.first));
        let are_corners = |crosses: Span| {
            [Cell { line: span.first, cross: crosses.first }, Cell { line: span.last, cross: crosses.last }]
                .iter()
                .all(|corner| self.cells.contains(corner))
        };
        stretch.is_some_and(|stretch| stretch.start <= span.first && span.last < stretch.end)
            || crosses.is_some_and(are_corners)
    }

    fn add_line(&mut self, line: u32) {
        match self.lines.last_mut() {
            Some(stretch) if stretch.end == line => stretch.end += 1,
            _ => self.lines.push(line..line + 1),
        }
    }
}

pub(super) fn find(axis: &mut Axis, view: View) {
    axis.vacated = Side::BOTH.map(|side| vacated_by(side, axis, view));
}

fn vacated_by(side: Side, axis: &Axis, view: View) -> Vacated {
    let mut vacated = Vacated::default();
    let mut cleared: Vec<(Cell, u64)> = Vec::new();
    for piece in (0..axis.bands.len()).map(|band| axis.piece(band)) {
        let Some(start) = piece.start.base.filter(|_| piece.start[side].is_some()) else { continue };
        for old in view.lines.base.filled_within(&(start..start + piece.len)) {
            let offset = old.position - start;
            let line = piece.in_result + offset;
            let line_in = |side: Side| view.lines[side].at(piece.start[side]? + offset);
            let Some(others) = line_in(side.other()) else { continue };
            let Some(own) = line_in(side) else {
                vacated.add_line(line);
                continue;
            };
            // Each cell is in a row and in a column, and is looked at once.
            for entry in old.plain().filter(|_| view.direction == Direction::Row) {
                let Some(cross) = view.cross_in_result(Role::Base, entry.cross) else { continue };
                let places = view.cross.sources(cross);
                let is_filled = |line: &FilledLine, side: Side| Some(line.entry_at(places[side]?).is_some());
                if is_filled(own, side) == Some(false)
                    && is_filled(others, side.other()) == Some(true)
                    && axis.unsorted_sources(line, cross).is_none()
                {
                    cleared.push((Cell { line, cross }, entry.hash));
                }
            }
        }
    }
    vacated.cells = found_elsewhere(cleared, view.lines.base, view.lines[side]);
    vacated
}

/// Of the cleared cells with their old values, those whose value the side has as often as the base.
fn found_elsewhere(cleared: Vec<(Cell, u64)>, base: &Lines, side: &Lines) -> Set<Cell> {
    if cleared.is_empty() {
        return Set::default();
    }
    let mut lost: Map<u64, i64> = cleared.iter().map(|&(_, value)| (value, 0)).collect();
    for (lines, step) in [(base, 1), (side, -1)] {
        for value in lines.filled.iter().flat_map(FilledLine::hashes) {
            lost.entry(value).and_modify(|count| *count += step);
        }
    }
    cleared.into_iter().filter(|(_, value)| lost[value] <= 0).map(|(cell, _)| cell).collect()
}
