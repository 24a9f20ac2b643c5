//! Both sides typed into the empty lines after a table. If each typed records of its own, both stay:
//!
//! ```text
//! base      ours      theirs    result
//! Rope 6    Rope 6    Rope 6    Rope 6
//!           Tape 2    Glue 5    Tape 2
//!                               Glue 5
//! ```
//!
//! Anything else, such as single values, totals, or two versions of one record, is left to conflict in its cells.

use std::ops::Range;

use super::axis::{Appended, Axis, Band};
use super::lines::{Direction, Entry, FilledLine, ValueKind};
use super::view::View;
use crate::hash::{Map, Set};
use crate::sides::{Role, Side, Three};

/// A line with fewer values is a value typed into a cell, and no record.
const MIN_VALUES: usize = 2;
/// The formulas of a new row must be like those in one of so many rows above it.
const ROWS_COMPARED: usize = 3;
/// Each new line is compared with the other side's that have its key. Past so many, that is too slow, and the
/// lines are left to conflict.
const MAX_NAMESAKES: usize = 200;

/// The records that the sides typed into the same empty lines of a band.
struct Clash {
    /// How far into the band they start.
    offset: u32,
    ours: u32,
    theirs: u32,
    /// Enough lines are empty in all versions to take their records after ours. Otherwise those are inserted.
    has_room: bool,
}

pub(super) fn keep_both(axis: &mut Axis, view: View) {
    let (mut bands, mut contested) = (Vec::new(), Vec::new());
    let mut in_result = 0;
    for (index, mut band) in std::mem::take(&mut axis.bands).into_iter().enumerate() {
        contested.extend(axis.contested.binary_search(&index).is_ok().then_some(bands.len()));
        while let Some(Clash { offset, ours, theirs, has_room }) = first_clash(view, band) {
            let at = |offset: u32| band.line(offset);
            let (beside_ours, beside_theirs, used) = if has_room {
                (at(offset + theirs).theirs, at(offset + ours), ours + theirs)
            } else {
                (None, Three::default(), ours.max(theirs))
            };
            bands.extend((offset > 0).then(|| band.part(0..offset)));
            bands.push(Band { len: ours, start: Three { theirs: beside_ours, ..at(offset) } });
            bands.push(Band { len: theirs, start: Three { theirs: at(offset).theirs, ..beside_theirs } });
            let seam = in_result + offset + ours;
            axis.appended.push(Appended { ours: seam - ours..seam, theirs: seam..seam + theirs });
            (in_result, band) = (seam + theirs, band.part(offset + used..band.len));
        }
        bands.extend((band.len > 0).then_some(band));
        in_result += band.len;
    }
    (axis.bands, axis.contested) = (bands, contested);
    if !axis.appended.is_empty() {
        axis.place_bands();
    }
}

fn first_clash(view: View, band: Band) -> Option<Clash> {
    let start = Three { base: band.start.base?, ours: band.start.ours?, theirs: band.start.theirs? };
    let base = view.lines.base;
    let table_ends = base.filled_within(&(start.base.saturating_sub(1)..start.base + band.len - 1));
    let mut first_empty_lines =
        table_ends.iter().map(|line| line.position + 1).filter(|&next| base.at(next).is_none());
    first_empty_lines.find_map(|first_empty| {
        let line = |role: Role, offset: u32| {
            let is_free = offset < band.len && base.at(start.base + offset).is_none();
            is_free.then(|| view.lines[role].at(start[role] + offset))
        };
        let typed = |side: Side, from: u32| -> Vec<&FilledLine> {
            (from..).map_while(|offset| line(side.into(), offset)?).collect()
        };
        let mut offset = first_empty - start.base;
        let [ours, theirs] = Side::BOTH.map(|side| typed(side, offset));
        let shared =
            ours.iter().zip(&theirs).take_while(|(ours, theirs)| ours.digest() == theirs.digest()).count();
        let (ours, theirs) = (&ours[shared..], &theirs[shared..]);
        offset += shared as u32;
        let above = base.filled_within(&(0..first_empty));
        if !are_different_records(view, &above[above.len().saturating_sub(ROWS_COMPARED)..], ours, theirs) {
            return None;
        }
        let (ours, theirs) = (ours.len() as u32, theirs.len() as u32);
        let are_empty = |role: Role, lines: Range<u32>| {
            lines.into_iter().all(|at| matches!(line(role, offset + at), Some(None)))
        };
        let are_empty_up_to =
            |end: u32| are_empty(Role::Ours, ours..end) && are_empty(Role::Theirs, theirs..end);
        are_empty_up_to(ours.max(theirs)).then(|| Clash {
            offset,
            ours,
            theirs,
            has_room: are_empty_up_to(ours + theirs),
        })
    })
}

/// `above` are the last lines of the base before them.
fn are_different_records(
    view: View,
    above: &[FilledLine],
    ours: &[&FilledLine],
    theirs: &[&FilledLine],
) -> bool {
    let are_records =
        |side: Side, lines: &[&FilledLine]| lines.iter().all(|line| is_record(view, side, line, above));
    let share_a_cell = |(ours, theirs): (&&FilledLine, &&FilledLine)| {
        ours.entries
            .iter()
            .filter_map(|entry| cross_in(view, Side::Ours, entry, Role::Theirs))
            .any(|at| theirs.entry_at(at).is_some())
    };
    ours.iter().zip(theirs).any(share_a_cell)
        && are_records(Side::Ours, ours)
        && are_records(Side::Theirs, theirs)
        && !have_a_record_in_common(view, ours, theirs)
}

/// Where the crossing line of a side's entry is in another version.
fn cross_in(view: View, side: Side, entry: &Entry, role: Role) -> Option<u32> {
    view.cross.sources(view.cross_in_result(side, entry.cross)?)[role]
}

/// A row is a record if it fills the table's columns, with the table's formulas. A column is one if it has a heading.
fn is_record(view: View, side: Side, line: &FilledLine, above: &[FilledLine]) -> bool {
    let in_base = |entry: &Entry| cross_in(view, side, entry, Role::Base);
    if view.direction == Direction::Column {
        let heading =
            |line: &FilledLine| line.entries.first().copied().filter(|entry| entry.kind == ValueKind::Plain);
        let headings = heading(line).zip(above.last().and_then(heading));
        return line.entries.len() >= MIN_VALUES
            && headings.is_some_and(|(new, old)| in_base(&new) == Some(old.cross));
    }
    let is_usual = |entry: &Entry| {
        let mut in_rows_above = above.iter().filter_map(|line| line.entry_at(in_base(entry)?));
        entry.kind == ValueKind::Plain
            || in_rows_above.any(|old| old.hash == entry.hash && old.kind == entry.kind)
    };
    let in_table =
        line.entries.iter().filter_map(in_base).filter(|&column| view.cross_lines.base.at(column).is_some());
    line.key().is_some() && in_table.count() >= MIN_VALUES && line.entries.iter().all(is_usual)
}

/// Two lines with one key are one record if the table's keys are all different, or if at most one value differs.
fn have_a_record_in_common(view: View, ours: &[&FilledLine], theirs: &[&FilledLine]) -> bool {
    let mut by_key = Map::<Option<u64>, Vec<&FilledLine>>::default();
    for line in ours {
        by_key.entry(line.key()).or_default().push(line);
    }
    let has_unique_keys = || {
        let column =
            ours.first()?.plain().next().and_then(|key| cross_in(view, Side::Ours, key, Role::Base))?;
        let keys = view.cross_lines.base.at(column)?;
        Some(keys.hashes().collect::<Set<u64>>().len() == keys.entries.len())
    };
    let keys_identify = view.direction == Direction::Column || has_unique_keys() == Some(true);
    theirs.iter().any(|line| {
        let namesakes = by_key.get(&line.key()).map_or(&[][..], Vec::as_slice);
        let is_variant = |other: &&FilledLine| {
            line.features().shared(&other.features()) + 1 >= line.entries.len().max(other.entries.len())
        };
        namesakes.len() > MAX_NAMESAKES || namesakes.iter().any(|other| keys_identify || is_variant(other))
    })
}
