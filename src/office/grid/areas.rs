//! Merged cells. Each version has a set of *areas*, and these sets are merged apart from the cells in them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::address::{MAX_COLUMNS, MAX_ROWS, column_name};
use super::axis::Piece;
use super::lines::Direction;
use super::placements::SpanState;
use super::sheets::Sheet;
use super::span::{Position, Span};
use crate::sides::{Role, Side, Three};

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Area {
    pub first: Position,
    pub last: Position,
}

impl Area {
    pub const SHEET: Area =
        Area { first: Position::FIRST, last: Position { row: MAX_ROWS - 1, column: MAX_COLUMNS - 1 } };

    pub fn of_cell(cell: Position) -> Area {
        Area { first: cell, last: cell }
    }

    /// `Row` if the area is whole rows, and `Column` if it is whole columns.
    pub fn whole_lines(self) -> Option<Direction> {
        let is_whole = |direction: &Direction| {
            let lines = if *direction == Direction::Row { self.rows() } else { self.columns() };
            self == Area::of_lines(*direction, &lines)
        };
        [Direction::Column, Direction::Row].into_iter().find(is_whole)
    }

    pub fn overlaps(self, other: Area) -> bool {
        let meet = |own: Range<u32>, others: Range<u32>| own.start < others.end && others.start < own.end;
        meet(self.rows(), other.rows()) && meet(self.columns(), other.columns())
    }

    /// An area of the same size, as far as the sheet has room for it.
    pub fn moved_to(self, first: Position) -> Area {
        let row = (first.row + self.last.row - self.first.row).min(MAX_ROWS - 1);
        let column = (first.column + self.last.column - self.first.column).min(MAX_COLUMNS - 1);
        Area { first, last: Position { row, column } }
    }

    /// The cells where two pieces cross.
    pub fn of_pieces(down: Piece, across: Piece) -> Area {
        Area {
            first: Position { row: down.in_result, column: across.in_result },
            last: Position { row: down.lines().end - 1, column: across.lines().end - 1 },
        }
    }

    /// All the cells of some rows or columns.
    pub fn of_lines(direction: Direction, lines: &Range<u32>) -> Area {
        let mut area = Area::SHEET;
        let (first, last) = (lines.start, lines.end.saturating_sub(1));
        match direction {
            Direction::Row => {
                (area.first.row, area.last.row) = (first.min(MAX_ROWS - 1), last.min(MAX_ROWS - 1))
            }
            Direction::Column => {
                (area.first.column, area.last.column) =
                    (first.min(MAX_COLUMNS - 1), last.min(MAX_COLUMNS - 1));
            }
        }
        area
    }

    /// The cells that the area hides if it is merged: those beside its first cell, and those below.
    pub fn covered(self) -> [Area; 2] {
        let Area { first, last } = self;
        let beside = Position { column: first.column + 1, ..first };
        let below = Position { row: first.row + 1, ..first };
        [Area { first: beside, last }, Area { first: below, last }]
    }

    pub fn rows(&self) -> Range<u32> {
        self.first.row..self.last.row + 1
    }

    pub fn columns(&self) -> Range<u32> {
        self.first.column..self.last.column + 1
    }

    /// The same cells in fewer areas. Those given must be in the order of the sheet, row by row.
    pub fn joined(areas: &[Area]) -> Vec<Area> {
        let join = |areas: &mut Vec<Area>, adjoins: fn(&Area, &Area) -> bool| {
            areas.dedup_by(|next, area| {
                let is_joined = adjoins(area, next);
                if is_joined {
                    area.last = next.last;
                }
                is_joined
            });
        };
        let mut areas = areas.to_vec();
        join(&mut areas, |left, right| {
            left.rows() == right.rows() && left.columns().end == right.first.column
        });
        areas.sort_by_key(|area| (area.first.column, area.last.column));
        join(&mut areas, |upper, lower| {
            upper.columns() == lower.columns() && upper.rows().end == lower.first.row
        });
        areas.sort_unstable();
        areas
    }

    /// Such as `B2:C5`, or `B2` for one cell.
    pub fn name(&self) -> String {
        let [first, last] =
            [self.first, self.last].map(|cell| format!("{}{}", column_name(cell.column), cell.row + 1));
        if first == last { first } else { format!("{first}:{last}") }
    }
}

/// An area of the result.
#[derive(Clone, Copy)]
pub struct MergedArea {
    pub area: Area,
    /// The side that it is taken from, and where it is in that side.
    pub side: Side,
    pub in_side: Area,
    /// The other side does not have it.
    pub is_new: bool,
}

pub struct MergedAreas {
    /// They do not overlap.
    pub kept: Vec<MergedArea>,
    /// Those that were left out, each with the area that it overlaps. That is `None` for a scattered one.
    pub dropped: Vec<(MergedArea, Option<Area>)>,
}

/// An area grows by the lines that the other side inserted into it, and shrinks by those that it deleted. Where
/// the sides' areas overlap, that of the `leader` stays.
pub fn merge_areas(sheet: &Sheet, versions: &Three<Vec<Area>>, leader: Side) -> MergedAreas {
    let placed = Three::from_fn(|role| {
        let place = |&area: &Area| {
            in_result(sheet, role, area).map(|(placed, is_scattered)| (placed, (area, is_scattered)))
        };
        versions[role].iter().filter_map(place).collect::<BTreeMap<_, _>>()
    });
    let mut merged = MergedAreas { kept: Vec::new(), dropped: Vec::new() };
    let mut occupied = Occupied::default();
    for side in [leader, leader.other()] {
        for (&area, &(in_side, is_scattered)) in &placed[side] {
            let in_other = placed[side.other()].get(&area);
            let is_wanted =
                if in_other.is_some() { side == leader } else { !placed.base.contains_key(&area) };
            if !is_wanted {
                continue;
            }
            let is_scattered = is_scattered && in_other.is_none_or(|&(_, is_scattered)| is_scattered);
            let candidate = MergedArea { area, side, in_side, is_new: in_other.is_none() };
            match occupied.overlapping(area) {
                None if !is_scattered => {
                    occupied.add(area);
                    merged.kept.push(candidate);
                }
                rival => merged.dropped.push((candidate, rival)),
            }
        }
    }
    merged
}

/// The area in the result, and whether its lines were scattered. `None` if at most one of its cells is left.
fn in_result(sheet: &Sheet, role: Role, area: Area) -> Option<(Area, bool)> {
    let Area { first, last } = area;
    let mut rows = sheet.rows.placements[role].span(Span { first: first.row, last: last.row });
    let mut columns = sheet.columns.placements[role].span(Span { first: first.column, last: last.column });
    let (row_span, column_span) = (rows.span, columns.span);
    sheet.rows.mind_partial_sorts(
        role,
        Span { first: first.row, last: last.row },
        &mut rows,
        Some(column_span),
    );
    sheet.columns.mind_partial_sorts(
        role,
        Span { first: first.column, last: last.column },
        &mut columns,
        Some(row_span),
    );
    let corner =
        |row: u32, column: u32| Position { row: row.min(MAX_ROWS - 1), column: column.min(MAX_COLUMNS - 1) };
    let placed = Area {
        first: corner(rows.span.first, columns.span.first),
        last: corner(rows.span.last, columns.span.last),
    };
    let states = [rows.state, columns.state];
    (placed.first != placed.last && !states.contains(&SpanState::Deleted))
        .then_some((placed, states.contains(&SpanState::Scattered)))
}

/// Areas that do not overlap, by their first and last column. Those with the same columns lie one below the other.
#[derive(Default)]
struct Occupied(BTreeMap<(u32, u32), BTreeSet<Area>>);

impl Occupied {
    fn add(&mut self, area: Area) {
        self.0.entry((area.first.column, area.last.column)).or_default().insert(area);
    }

    fn overlapping(&self, area: Area) -> Option<Area> {
        let below = Position { row: area.last.row + 1, column: 0 };
        let stacks =
            self.0.range(..=(area.last.column, u32::MAX)).filter(|((_, last), _)| *last >= area.first.column);
        let mut nearest = stacks.filter_map(|(_, stack)| {
            stack.range(..Area { first: below, last: Position { row: 0, column: 0 } }).next_back()
        });
        nearest.find(|other| other.last.row >= area.first.row).copied()
    }
}
