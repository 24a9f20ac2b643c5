//! The steps that line up three versions of a grid.

use std::ops::Range;

use super::axis::{Axis, Band};
use super::course::Course;
use super::doubts::{Cause, Doubt};
use super::lines::{Direction, Lines, Outline};
use super::placements::SpanState;
use super::span::Span;
use super::view::View;
use super::{appended, emptied, order, partial, replaced, rivals, torn};
use crate::sides::{Role, Side, Three};

pub struct Axes {
    pub rows: Axis,
    pub columns: Axis,
}

fn lines_of(outlines: &Three<Outline>, direction: Direction) -> Three<&Lines> {
    outlines.each_ref().map(|outline| outline.lines(direction))
}

fn courses_of(lines: Three<&Lines>, course: fn(&Lines, &Lines) -> Course) -> [Course; 2] {
    Side::BOTH.map(|side| course(lines.base, lines[side]))
}

impl Axes {
    /// Keeps the lines of each version in their order: one that moved counts as deleted and inserted.
    pub fn new(outlines: Three<Outline>) -> Axes {
        let [rows, columns] = [Direction::Row, Direction::Column].map(|direction| {
            let lines = lines_of(&outlines, direction);
            let courses = courses_of(lines, Course::without_moves);
            let mut axis = along(lines, &courses, [false; 2], None);
            axis.is_ambiguous = is_ambiguous(lines, &courses);
            add_guesses(&mut axis, lines, &courses);
            axis.doubts.settle();
            axis
        });
        Axes { rows, columns }
    }

    /// Follows lines that a side sorted or moved, and keeps the records that both sides appended.
    pub(super) fn of_sheet(outlines: &Three<Outline>, favor: Option<Role>) -> Axes {
        let (rows, columns) = (lines_of(outlines, Direction::Row), lines_of(outlines, Direction::Column));
        let mut row_courses = courses_of(rows, replaced::doubting_course);
        let mut column_courses = courses_of(columns, replaced::doubting_course);
        replaced::settle_emptied_ends(&mut row_courses, rows);
        replaced::settle_emptied_ends(&mut column_courses, columns);
        let axes = Axes::along_courses(outlines, &row_courses, &column_courses, favor);
        let mut is_revised = false;
        for side in Side::BOTH {
            if row_courses[side as usize].is_straight()
                && let Some(course) = torn::course_of_sorted_table(&axes.rows, &axes.columns, outlines, side)
            {
                row_courses[side as usize] = course;
                is_revised = true;
            }
        }
        if is_revised { Axes::along_courses(outlines, &row_courses, &column_courses, favor) } else { axes }
    }

    fn along_courses(
        outlines: &Three<Outline>,
        row_courses: &[Course; 2],
        column_courses: &[Course; 2],
        favor: Option<Role>,
    ) -> Axes {
        let (rows, columns) = (lines_of(outlines, Direction::Row), lines_of(outlines, Direction::Column));
        let are_straight = |courses: &[Course; 2]| courses.each_ref().map(Course::is_straight);
        let mut axes = Axes {
            rows: along(rows, row_courses, are_straight(column_courses), favor),
            columns: along(columns, column_courses, are_straight(row_courses), favor),
        };
        let steps: [fn(&mut Axis, View); 6] = [
            appended::keep_both,
            |axis, view| add_guesses(axis, view.lines, view.courses),
            rivals::find,
            partial::find,
            torn::find,
            emptied::find,
        ];
        for step in steps {
            let Axes { rows: down, columns: across } = &mut axes;
            step(
                down,
                View {
                    direction: Direction::Row,
                    lines: rows,
                    courses: row_courses,
                    cross_lines: columns,
                    cross: across,
                },
            );
            step(
                across,
                View {
                    direction: Direction::Column,
                    lines: columns,
                    courses: column_courses,
                    cross_lines: rows,
                    cross: down,
                },
            );
        }
        axes.rows.doubts.settle();
        axes.columns.doubts.settle();
        axes.rows.cuts = cuts(&axes.rows, &axes.columns);
        axes.columns.cuts = cuts(&axes.columns, &axes.rows);
        axes
    }
}

/// Lines that one side deleted are kept only if the other side added something to them. If that side left the
/// crossing lines in place, a value also counts that only went to another cell, like a tick in a rota.
fn along(lines: Three<&Lines>, courses: &[Course; 2], keeps_crosses: [bool; 2], favor: Option<Role>) -> Axis {
    let leader = if favor == Some(Role::Theirs) { Side::Theirs } else { Side::Ours };
    let mut axis = Axis::default();
    for band in order::bands(lines, courses, leader) {
        let Band { len, start } = band;
        if let Some(in_base) = start.base.filter(|_| start.iter().any(Option::is_none)) {
            let adds = |side: Side| {
                start[side].is_some_and(|at| {
                    lines[side].adds_to(at, lines.base, in_base, len)
                        || (keeps_crosses[side as usize]
                            && lines[side].fills_cell(at, lines.base, in_base, len))
                })
            };
            if !Side::BOTH.into_iter().any(adds) || favor.is_some_and(|role| start[role].is_none()) {
                continue;
            }
            axis.contested.extend(favor.is_none().then_some(axis.bands.len()));
        }
        axis.bands.push(band);
    }
    axis.place_bands();
    axis
}

/// Each stretch of the base for which a side's course is a guess. If both sides made the same of it, a wrong
/// guess is the same for both, and harmless.
fn guesses<'a>(
    lines: Three<&'a Lines>,
    courses: &'a [Course; 2],
) -> impl Iterator<Item = (Side, &'a Range<u32>)> {
    let are_alike = courses[0] == courses[1];
    let is_harmless = move |stretch: &Range<u32>| {
        are_alike
            && lines.base.filled_within(stretch).iter().all(|line| {
                courses[0]
                    .fate_of(line.position)
                    .in_side
                    .is_none_or(|at| lines.ours.same_values(at, lines.theirs, at, 1))
            })
    };
    let all = Side::BOTH
        .into_iter()
        .flat_map(|side| courses[side as usize].doubts.iter().map(move |stretch| (side, stretch)));
    all.filter(move |(_, stretch)| !is_harmless(stretch))
}

fn is_ambiguous(lines: Three<&Lines>, courses: &[Course; 2]) -> bool {
    guesses(lines, courses).any(|(side, stretch)| {
        let (fate, len) =
            (courses[side.other() as usize].fate_of(stretch.start), stretch.end - stretch.start);
        let is_same = |start| lines[side.other()].same_values(start, lines.base, stretch.start, len);
        fate.len < len || !fate.in_side.is_none_or(is_same)
    })
}

/// If the other side deleted one of the guessed lines, no cell is left to show that, so it is a conflict at once.
fn add_guesses(axis: &mut Axis, lines: Three<&Lines>, courses: &[Course; 2]) {
    for (side, stretch) in guesses(lines, courses) {
        let placed = axis.placements.base.span(Span { first: stretch.start, last: stretch.end - 1 });
        let in_result = placed.span.first..placed.span.last + 1;
        if placed.state != SpanState::Deleted {
            axis.doubts.add(side, Cause::Guessed, None, in_result.clone());
        }
        let is_lost = |line: u32| {
            courses[side.other() as usize].fate_of(line).in_side.is_none()
                && axis.placements.base.line(line).is_none()
        };
        if lines.base.filled_within(stretch).iter().any(|line| is_lost(line.position)) {
            axis.doubts.conflicts.push(Doubt { side, cause: Cause::Guessed, lines: in_result });
        }
    }
}

/// A line must be merged by itself if only a part of it was sorted, or if it is an exception among those that
/// cross a sorted or doubtful stretch.
fn cuts(axis: &Axis, cross: &Axis) -> Vec<u32> {
    let sorted = axis.partial_sorts.iter().flat_map(|sort| sort.lines.clone());
    let left_out = cross.partial_sorts.iter().flat_map(|sort| sort.left_out.iter().copied());
    let alone = sorted.chain(left_out).chain(cross.doubts.all_crosses());
    let mut cuts: Vec<u32> = alone.flat_map(|line| [line, line + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}
