//! Finds values that a side took from one line to another, while most of each line stayed. That happens when
//! only one column is sorted, or when cells are inserted. A comment or a format that the other side gave such a
//! cell may be meant for the value or for the place.

use std::collections::BTreeMap;
use std::ops::Range;

use super::axis::Axis;
use super::course::Course;
use super::doubts::Cause;
use super::lines::{FilledLine, Lines, Outline};
use super::replaced;
use super::span::Span;
use super::view::View;
use crate::hash::Set;
use crate::sides::{Role, Side, Three};

/// One value that vanishes here and appears there is a coincidence. It takes so many different ones.
const MIN_DISPLACED: usize = 2;

/// A typed value, and the line of the result on which it stands.
#[derive(Clone, Copy)]
struct Placed {
    line: u32,
    hash: u64,
}

/// What a side did to the values of one crossing line.
#[derive(Default)]
struct Changes {
    lost: Vec<Placed>,
    gained: Vec<Placed>,
}

pub(super) fn find(axis: &mut Axis, view: View) {
    for side in Side::BOTH {
        for (cross, Changes { lost, gained }) in changes(axis, view, side) {
            let (left, arrived) = (also_in(&lost, &gained), also_in(&gained, &lost));
            let distinct: Set<u64> = left.iter().map(|value| value.hash).collect();
            // Among many edits, some old values come up again by chance.
            if distinct.len() < MIN_DISPLACED || 2 * left.len() < lost.len() {
                continue;
            }
            let keeps_order = left.iter().map(|value| value.hash).eq(arrived.iter().map(|value| value.hash));
            let cause = if keeps_order { Cause::Shifted } else { Cause::Torn };
            for Placed { line, .. } in left.into_iter().chain(arrived) {
                // What is typed next to a value may be about that value.
                let is_empty = |cross: &u32| {
                    let in_base = axis.sources(line).base.and_then(|line| view.lines.base.at(line));
                    in_base
                        .zip(view.cross.sources(*cross).base)
                        .is_none_or(|(line, at)| line.entry_at(at).is_none())
                };
                let next_to_it: Vec<u32> =
                    cross.checked_sub(1).into_iter().chain([cross + 1]).filter(is_empty).collect();
                for cross in next_to_it.into_iter().chain([cross]) {
                    axis.doubts.add(side, cause, Some(cross), line..line + 1);
                }
            }
        }
    }
}

fn also_in(values: &[Placed], others: &[Placed]) -> Vec<Placed> {
    let others: Set<u64> = others.iter().map(|value| value.hash).collect();
    values.iter().filter(|value| others.contains(&value.hash)).copied().collect()
}

/// By the crossing line of the result. Only cells that both the base and the side have are compared.
fn changes(axis: &Axis, view: View, side: Side) -> BTreeMap<u32, Changes> {
    let mut changes = BTreeMap::<u32, Changes>::new();
    for piece in (0..axis.bands.len()).map(|band| axis.piece(band)) {
        for (from, to) in [(Role::Base, side.into()), (side.into(), Role::Base)] {
            let (Some(start), Some(other_start)) = (piece.start[from], piece.start[to]) else { continue };
            for own in view.lines[from].filled_within(&(start..start + piece.len)) {
                let line = piece.in_result + own.position - start;
                let other = view.lines[to].at(other_start + own.position - start);
                for (cross, hash) in missing(view, own, from, other, to) {
                    if axis.unsorted_sources(line, cross).is_none()
                        && view.cross.unsorted_sources(cross, line).is_none()
                    {
                        let changes = changes.entry(cross).or_default();
                        let list = if from == Role::Base { &mut changes.lost } else { &mut changes.gained };
                        list.push(Placed { line, hash });
                    }
                }
            }
        }
    }
    changes
}

/// The typed values of `own` that `other` does not have in the same cell, each with its crossing line.
fn missing(
    view: View,
    own: &FilledLine,
    from: Role,
    other: Option<&FilledLine>,
    to: Role,
) -> Vec<(u32, u64)> {
    if other.is_some_and(|other| other.digest() == own.digest()) {
        return Vec::new();
    }
    let mut missing = Vec::new();
    for entry in own.plain() {
        let Some(cross) = view.cross_in_result(from, entry.cross) else { continue };
        let Some(place) = view.cross.sources(cross)[to] else { continue };
        if other.and_then(|other| other.entry_at(place)).is_none_or(|there| there.hash != entry.hash) {
            missing.push((cross, entry.hash));
        }
    }
    missing
}

/// Where tables stand side by side, rows are matched by the widest one. If the side sorted a narrower one, its
/// columns look torn. This gives the course of that table's rows.
pub(super) fn course_of_sorted_table(
    down: &Axis,
    across: &Axis,
    outlines: &Three<Outline>,
    side: Side,
) -> Option<Course> {
    let columns = &outlines.base.columns;
    let torn = down.doubts.crosses(side, Cause::Torn).filter_map(|column| across.sources(column).base);
    let in_base = table_around(columns, torn.into_iter().find(|&column| columns.at(column).is_some())?);
    let in_result = across.placements.base.span(Span { first: in_base.start, last: in_base.end - 1 }).span;
    let in_side = across.sources(in_result.first)[side]?..across.sources(in_result.last)[side]? + 1;
    let course = replaced::doubting_course(
        &outlines.base.rows.cut_to(&in_base),
        &outlines[side].rows.cut_to(&in_side),
    );
    course.only_reorders().then_some(course)
}

/// The filled columns around this one, up to an empty one on either hand.
fn table_around(columns: &Lines, column: u32) -> Range<u32> {
    let is_filled = |column: &u32| columns.at(*column).is_some();
    let start = (0..column).rev().take_while(is_filled).last().unwrap_or(column);
    start..(column..).take_while(is_filled).last().unwrap_or(column) + 1
}
