//! A sort or a move that took only a part of each line.
//!
//! ```text
//! base           ours sorts the left table
//! Rope  6  VAT   Bells 3  VAT
//! Bells 3  19%   Rope  6  19%
//! ```
//!
//! The other side's changes follow their records in the first two columns, and stay where they are in the third.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::axis::{Axis, PartialSort, Piece};
use super::doubts::{Cause, Doubt};
use super::lines::Direction;
use super::view::View;
use crate::sides::{Role, Side, Three};

/// The lines of a partial sort are merged one by one, even empty ones. A longer one is left in doubt.
const MAX_LINES: u32 = 1 << 18;

pub(super) fn find(axis: &mut Axis, view: View) {
    let tangles = axis.placements.base.tangles.iter();
    let tangles: Vec<_> = tangles
        .map(|tangle| (tangle.in_result.clone(), tangle.in_version.clone(), tangle.is_sort()))
        .collect();
    let used = if tangles.is_empty() { BTreeSet::new() } else { used_crosses(view) };
    for (lines, in_base, is_sort) in tangles {
        let pieces: Vec<Piece> = axis.pieces_within(&lines).collect();
        let moved_by = |side: &Side| {
            pieces
                .iter()
                .filter_map(|piece| piece.start.base)
                .any(|line| view.courses[*side as usize].has_moved(line))
        };
        let Some(mover) = Side::BOTH.into_iter().find(moved_by) else { continue };
        let scores = scores(view, &pieces, mover);
        let stayed: Vec<u32> =
            scores.iter().filter(|(_, score)| **score < 0).map(|(&cross, _)| cross).collect();
        // Columns are moved whole, unless some row shows otherwise. Rows are often sorted beside other cells.
        if stayed.is_empty() && view.direction == Direction::Column {
            continue;
        }
        let table = moved_table(&scores, &used);
        let is_beside =
            |cross: &u32| scores[cross] == 0 && table.as_ref().is_some_and(|table| !table.contains(cross));
        let beside: Vec<u32> = scores.keys().copied().filter(is_beside).collect();
        for &cross in &beside {
            axis.doubts.add(mover, Cause::Beside, Some(cross), lines.clone());
        }
        match common_stretch(&pieces) {
            Some(start) if !stayed.is_empty() || (is_sort && !beside.is_empty()) => {
                let mut left_out = [stayed, beside].concat();
                left_out.sort_unstable();
                axis.partial_sorts.push(PartialSort { lines, start, left_out });
            }
            _ => {
                let kept: u32 =
                    pieces.iter().filter(|piece| piece.start.base.is_some()).map(|piece| piece.len).sum();
                if !stayed.is_empty() && kept < in_base.end - in_base.start {
                    axis.doubts.conflicts.push(Doubt {
                        side: mover,
                        cause: Cause::Torn,
                        lines: lines.clone(),
                    });
                }
                for cross in stayed {
                    axis.doubts.add(mover, Cause::Torn, Some(cross), lines.clone());
                }
            }
        }
    }
}

/// The crossing lines of the result that hold something in some version.
fn used_crosses(view: View) -> BTreeSet<u32> {
    let of_version = |role: Role| {
        view.cross_lines[role].filled.iter().filter_map(move |line| view.cross_in_result(role, line.position))
    };
    Role::ALL.into_iter().flat_map(of_version).collect()
}

/// For each crossing line that has a value in the pieces: by how many more of its values went with their lines
/// than stayed in place.
fn scores(view: View, pieces: &[Piece], mover: Side) -> BTreeMap<u32, i64> {
    let first = |role: Role| pieces.iter().filter_map(|piece| piece.start[role]).min().unwrap_or(0);
    let (first_in_base, first_in_side) = (first(Role::Base), first(mover.into()));
    let mut scores = BTreeMap::new();
    for (piece, role) in pieces.iter().flat_map(|piece| Role::ALL.map(|role| (piece, role))) {
        let Some(start) = piece.start[role] else { continue };
        for line in view.lines[role].filled_within(&(start..start + piece.len)) {
            let in_side = piece.start[mover].filter(|_| role == Role::Base).map(|in_side| {
                let (moved, in_place) =
                    (in_side + line.position - start, first_in_side + line.position - first_in_base);
                [moved, in_place].map(|position| view.lines[mover].at(position))
            });
            for entry in &line.entries {
                let Some(cross) = view.cross_in_result(role, entry.cross) else { continue };
                let score = scores.entry(cross).or_insert(0);
                if let Some((candidates, place)) =
                    in_side.and_then(|lines| Some((lines, view.cross.sources(cross)[mover]?)))
                {
                    let [went, stayed] = candidates.map(|line| {
                        line.and_then(|line| line.entry_at(place))
                            .is_some_and(|there| there.hash == entry.hash)
                    });
                    *score += i64::from(went) - i64::from(stayed);
                }
            }
        }
    }
    scores
}

/// The crossing lines that moved, and those that adjoin them, up to one that is empty or stayed. That is how
/// far a spreadsheet program takes a table to reach.
fn moved_table(scores: &BTreeMap<u32, i64>, used: &BTreeSet<u32>) -> Option<RangeInclusive<u32>> {
    let moved = || scores.iter().filter(|(_, score)| **score > 0).map(|(&cross, _)| cross);
    let (first, last) = (moved().next()?, moved().next_back()?);
    let belongs = |cross: &u32| used.contains(cross) && scores.get(cross).is_none_or(|&score| score == 0);
    let start = (0..first).rev().take_while(belongs).last().unwrap_or(first);
    Some(start..=(last + 1..).take_while(belongs).last().unwrap_or(last))
}

/// Where the pieces start in each version. `None` unless every version has all their lines, and none between.
fn common_stretch(pieces: &[Piece]) -> Option<Three<u32>> {
    let len: u32 = pieces.iter().map(|piece| piece.len).sum();
    let start_in = |role: Role| {
        let (mut start, mut end) = (u32::MAX, 0);
        for piece in pieces {
            let position = piece.start[role]?;
            (start, end) = (start.min(position), end.max(position + piece.len));
        }
        (len <= MAX_LINES && end.checked_sub(start) == Some(len)).then_some(start)
    };
    Some(Three { base: start_in(Role::Base)?, ours: start_in(Role::Ours)?, theirs: start_in(Role::Theirs)? })
}
