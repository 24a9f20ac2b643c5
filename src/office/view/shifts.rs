//! Where the sheets, rows and columns of an old version are in a new one. A reference that has only followed
//! its cells there is no change.

use std::ops::Range;

use super::model::View;
use super::references::{Reference, Token, hash_without_references, tokens};
use super::sheet::{Cell, Sheet};
use crate::hash;
use crate::office::grid::{Axes, Axis, MAX_COLUMNS, MAX_ROWS, NamedSheet, Outline, match_sheets};
use crate::rules::Features;
use crate::sequence::longest_rising;
use crate::sides::Three;

pub struct Shifts<'a> {
    pub(super) old: &'a View,
    pub(super) new: &'a View,
    /// In the order of the old version.
    pub(super) pairs: Vec<SheetPair>,
}

/// A sheet that both versions have. `old` and `new` are its positions among their sheets.
pub(super) struct SheetPair {
    pub old: usize,
    pub new: usize,
    pub rows: Pairing,
    pub columns: Pairing,
}

/// The rows, or the columns, that both versions have. They are in the order of the old version.
pub(super) struct Pairing {
    pub stretches: Vec<Stretch>,
    /// The number of lines in a sheet.
    pub limit: u32,
}

/// Lines that follow each other in both versions.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub old: u32,
    pub new: u32,
    pub len: u32,
}

impl Stretch {
    pub fn old_lines(&self) -> Range<u32> {
        self.old..self.old + self.len
    }

    pub fn new_lines(&self) -> Range<u32> {
        self.new..self.new + self.len
    }
}

/// What lies before and between the ranges. Lines after the last one have only been pushed off the sheet.
fn gaps(ranges: impl Iterator<Item = Range<u32>>) -> Vec<Range<u32>> {
    let mut ranges: Vec<Range<u32>> = ranges.collect();
    ranges.sort_by_key(|range| range.start);
    let mut end = 0;
    let before = |range: Range<u32>| std::mem::replace(&mut end, range.end)..range.start;
    ranges.into_iter().map(before).filter(|gap| !gap.is_empty()).collect()
}

impl Pairing {
    pub fn removed(&self) -> Vec<Range<u32>> {
        gaps(self.stretches.iter().map(Stretch::old_lines))
    }

    pub fn added(&self) -> Vec<Range<u32>> {
        gaps(self.stretches.iter().map(Stretch::new_lines))
    }

    /// The stretches that are not in their old order.
    pub fn moved(&self) -> Vec<Stretch> {
        let starts: Vec<(u32, u32)> =
            self.stretches.iter().map(|stretch| (stretch.old, stretch.new)).collect();
        let in_order = longest_rising(&starts);
        let has_moved = |stretch: &Stretch| in_order.binary_search(&(stretch.old, stretch.new)).is_err();
        self.stretches.iter().copied().filter(has_moved).collect()
    }

    /// The new position of the first stretch that starts at an old line or after it.
    pub fn next_new(&self, line: u32) -> u32 {
        let index = self.stretches.partition_point(|stretch| stretch.old < line);
        self.stretches.get(index).map_or(self.limit, |stretch| stretch.new)
    }

    fn new(axis: &Axis, limit: u32) -> Pairing {
        let mut stretches: Vec<Stretch> = Vec::new();
        for band in &axis.bands {
            let (Some(old), Some(new)) = (band.start.base, band.start.ours) else { continue };
            let len = band.len.min(limit.saturating_sub(old.max(new)));
            match stretches.last_mut() {
                Some(last) if last.old + last.len == old && last.new + last.len == new => last.len += len,
                _ if len > 0 => stretches.push(Stretch { old, new, len }),
                _ => {}
            }
        }
        stretches.sort_by_key(|stretch| stretch.old);
        Pairing { stretches, limit }
    }

    /// Where a reference to an old line now points. A range whose first or last line is gone shrinks.
    fn follow(&self, line: u32, reference: &Reference) -> Option<u32> {
        let index = self.stretches.partition_point(|stretch| stretch.old + stretch.len <= line);
        match self.stretches.get(index) {
            // A range that reaches the very end of the sheet still does so afterwards.
            _ if line + 1 >= self.limit => Some(line),
            Some(stretch) if stretch.old <= line => Some(stretch.new + line - stretch.old),
            next if reference.starts_range => next.map(|next| next.new),
            _ if reference.ends_range => self.stretches[..index].last().map(|last| last.new + last.len - 1),
            _ => None,
        }
    }
}

fn value_of(cell: &Cell) -> Option<u64> {
    let hash = || if cell.is_formula { hash_without_references(&cell.value) } else { hash::of(&cell.value) };
    cell.has_value().then(hash)
}

fn values_of(sheet: &&Sheet) -> Features {
    let cells = sheet.rows.iter().flat_map(|row| row.item.cells.iter());
    cells.filter_map(|cell| value_of(cell.item)).collect::<Vec<_>>().into()
}

/// The grid lines up three versions. Here the new one is ours, and theirs has changed nothing.
fn as_three<T: Copy>(old: T, new: T) -> Three<T> {
    Three { base: old, ours: new, theirs: old }
}

impl<'a> Shifts<'a> {
    pub fn new(old: &'a View, new: &'a View) -> Shifts<'a> {
        let named = as_three(old, new).map(|view| {
            let sheets = view.sheets.iter().map(|written| &written.sheet);
            sheets.map(|sheet| NamedSheet { name: sheet.name.clone(), content: sheet }).collect::<Vec<_>>()
        });
        let position =
            |view: &View, name: &str| view.sheets.iter().position(|written| written.sheet.name == name);
        let pair = |names: Three<String>| {
            let (in_old, in_new) = (position(old, &names.base)?, position(new, &names.ours)?);
            let sheets = as_three(&old.sheets[in_old].sheet, &new.sheets[in_new].sheet);
            let axes =
                Axes::new(sheets.map(|sheet| Outline::new(&sheet.rows, |row| &row.cells, value_of, None)));
            let (rows, columns) =
                (Pairing::new(&axes.rows, MAX_ROWS), Pairing::new(&axes.columns, MAX_COLUMNS));
            Some(SheetPair { old: in_old, new: in_new, rows, columns })
        };
        Shifts { old, new, pairs: match_sheets(&named, values_of).into_iter().filter_map(pair).collect() }
    }

    /// The old and the new version.
    pub fn views(&self) -> (&'a View, &'a View) {
        (self.old, self.new)
    }

    /// Whether two formulas differ only in that their references followed their cells. `home` is the old name of
    /// the sheet in which they stand.
    pub fn only_followed(&self, old: &str, new: &str, home: &str) -> bool {
        let (mut old_tokens, mut new_tokens) = (tokens(old), tokens(new));
        let mut sheet = home.to_owned();
        loop {
            match (old_tokens.next(), new_tokens.next()) {
                (None, None) => return true,
                (Some(Token::Reference(before)), Some(Token::Reference(after))) => {
                    if before.sheet.is_some() || !before.ends_range {
                        sheet = before.sheet.clone().unwrap_or_else(|| home.to_owned());
                    }
                    if before != after && self.followed(before, &sheet) != Some(after) {
                        return false;
                    }
                }
                (before, after) if before != after => return false,
                _ => {}
            }
        }
    }

    fn followed(&self, mut reference: Reference, sheet: &str) -> Option<Reference> {
        let pair = self.pairs.iter().find(|pair| self.old.sheets[pair.old].sheet.name == sheet)?;
        if let Some(row) = reference.address.row {
            reference.address.row = Some(pair.rows.follow(row, &reference)?);
        }
        if let Some(column) = reference.address.column {
            reference.address.column = Some(pair.columns.follow(column, &reference)?);
        }
        reference.sheet = reference.sheet.map(|_| self.new.sheets[pair.new].sheet.name.clone());
        Some(reference)
    }
}
