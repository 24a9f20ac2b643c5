//! Finds the changes that do not fit the order which the other side gave to the lines, or its new lines.

use super::axis::Axis;
use super::doubts::{Cause, Doubt};
use super::lines::{Direction, FilledLine};
use super::placements::knots;
use super::view::View;
use crate::hash::Set;
use crate::sides::Side;

pub(super) fn find(axis: &mut Axis, view: View) {
    for side in Side::BOTH {
        if view.courses[side as usize].kept.iter().any(|run| run.is_moved) {
            find_overruled_order(axis, view, side);
            if view.direction == Direction::Row {
                doubt_rows_after_moved_sections(axis, view, side);
            }
        }
    }
    if view.direction == Direction::Row {
        find_records_added_twice(axis, view);
    }
}

/// Finds the stretches in which the side changed the order, and the result has yet another.
fn find_overruled_order(axis: &mut Axis, view: View, side: Side) {
    let reordered = view.courses[side as usize].reordered();
    let is_reordered = |line: u32| {
        reordered
            .get(reordered.partition_point(|stretch| stretch.end <= line))
            .is_some_and(|next| next.contains(&line))
    };
    let pieces = (0..axis.bands.len()).map(|band| axis.piece(band));
    let (pieces, in_side): (Vec<_>, Vec<u32>) =
        pieces.filter_map(|piece| Some((piece, piece.start.base.and(piece.start[side])?))).unzip();
    for knot in knots(&in_side).into_iter().filter(|knot| knot.len() > 1) {
        let mut in_base = pieces[knot.clone()].iter().filter_map(|piece| piece.start.base);
        if in_base.any(is_reordered) {
            let lines = pieces[knot.start].in_result..pieces[knot.end - 1].lines().end;
            axis.doubts.conflicts.push(Doubt { side, cause: Cause::Overruled, lines });
        }
    }
}

/// The side's filled lines that are empty or absent in the two other versions, with their places in the result.
fn added_alone<'a>(axis: &Axis, view: View<'a>, side: Side) -> Vec<(u32, &'a FilledLine)> {
    let if_added = |line: &'a FilledLine| {
        let in_result = axis.placements[side].line(line.position)?;
        let sources = axis.sources(in_result);
        let in_base = sources.base.and_then(|position| view.lines.base.at(position));
        let in_other = sources[side.other()].and_then(|position| view.lines[side.other()].at(position));
        in_base.or(in_other).is_none().then_some((in_result, line))
    };
    view.lines[side].filled.iter().filter_map(if_added).collect()
}

/// Equal records at one place are merged into one. At different places, both would stay and be counted twice. A
/// single value, or a copy of an old line such as a heading, is no record, unless a side sorted it in.
fn find_records_added_twice(axis: &mut Axis, view: View) {
    let ours: Set<u64> = added_alone(axis, view, Side::Ours).iter().map(|(_, line)| line.digest()).collect();
    if ours.is_empty() {
        return;
    }
    let is_sorted = view.courses.iter().any(|course| course.kept.iter().any(|run| run.is_moved));
    let old: Set<u64> = view.lines.base.filled.iter().map(FilledLine::digest).collect();
    for (position, line) in added_alone(axis, view, Side::Theirs) {
        let is_record = line.plain().count() > 1 && !old.contains(&line.digest());
        if ours.contains(&line.digest()) && (is_record || (is_sorted && line.key().is_some())) {
            let lines = position..position + 1;
            axis.doubts.conflicts.push(Doubt { side: Side::Ours, cause: Cause::AddedTwice, lines });
        }
    }
}

/// Where two sections changed places, a row that the other side added after one of them may belong to it.
fn doubt_rows_after_moved_sections(axis: &mut Axis, view: View, side: Side) {
    let (other, mut last_lines) = (side.other(), Vec::new());
    for tangle in &axis.placements.base.tangles {
        if let [start, seam] = tangle.blocks[..]
            && seam - start > 1
            && tangle.in_version.end - seam > 1
            && tangle.blocks.iter().any(|&line| view.courses[side as usize].has_moved(line))
        {
            last_lines.extend([seam - 1, tangle.in_version.end - 1]);
        }
    }
    let added: Set<u32> = added_alone(axis, view, other).into_iter().map(|(position, _)| position).collect();
    for line in last_lines {
        let Some(in_other) = view.courses[other as usize].fate_of(line).in_side else { continue };
        if let Some(next) = axis.placements[other].line(in_other + 1).filter(|next| added.contains(next)) {
            axis.doubts.add(side, Cause::Guessed, None, next..next + 1);
        }
    }
}
