//! Finds the lines and cells that a side has [`Vacated`].

use super::axis::Axis;
use super::lines::{Direction, FilledLine, Lines};
use super::vacated::{Cell, Vacated};
use super::view::View;
use crate::hash::{Map, Set};
use crate::sides::{Role, Side};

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
