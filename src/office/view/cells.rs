//! Compares the sheets of two views: line by line and cell by cell, after rows and columns are lined up.

use std::collections::BTreeMap;
use std::ops::Range;

use super::findings::{Area, Finding, Findings, SheetChange, Tolerance};
use super::settings::{Difference, NUMBER_FORMAT, Settings};
use super::sheet::{Cell, Row, Sheet, WrittenSheet};
use super::shifts::{Pairing, SheetPair, Shifts, Stretch};
use crate::delta::Splice;
use crate::office::grid::Runs;
use crate::sequence::longest_rising;
use crate::xml::Span;

impl Shifts<'_> {
    /// The settings that differ in more than references that followed their cells.
    pub fn differences<'s>(
        &self,
        [old, new]: [&'s Settings; 2],
        home: &str,
        tolerance: &dyn Tolerance,
    ) -> Vec<Difference<'s>> {
        let mut differences = old.differences(new);
        differences.retain(|difference| match (difference.old, difference.new) {
            _ if tolerance.ignores_setting(difference.name) => false,
            (Some(old), Some(new)) if old.is_roughly(new) => false,
            (Some(old), Some(new)) => {
                old.digest != new.digest || !self.only_followed(&old.words, &new.words, home)
            }
            _ => true,
        });
        differences
    }
}

pub fn compare_sheets(shifts: &Shifts, tolerance: &dyn Tolerance) -> Vec<SheetChange> {
    let Shifts { old, new, pairs } = shifts;
    let mut changes = Vec::new();
    let whole = |written: &WrittenSheet, finding, scope| SheetChange {
        sheet: written.sheet.name.clone(),
        area: Area::Sheet,
        finding,
        scope,
    };
    for (index, written) in old.sheets.iter().enumerate() {
        if pairs.iter().all(|pair| pair.old != index) {
            let scope = Splice { old: written.whole, new: Span::at(0) };
            changes.push(whole(written, Finding::Removed(String::new()), scope));
        }
    }
    let in_order = longest_rising(&pairs.iter().map(|pair| (pair.old, pair.new)).collect::<Vec<_>>());
    for (index, written) in new.sheets.iter().enumerate() {
        let Some(pair) = pairs.iter().find(|pair| pair.new == index) else {
            let scope = Splice { old: Span::at(0), new: written.whole };
            changes.push(whole(written, Finding::Added(String::new()), scope));
            continue;
        };
        let mut comparer = Comparer {
            shifts,
            tolerance,
            pair,
            old: &old.sheets[pair.old],
            new: written,
            found: Findings::default(),
        };
        comparer.compare(in_order.contains(&(pair.old, pair.new)));
        changes.append(&mut comparer.found.list);
    }
    changes
}

/// Compares one sheet.
struct Comparer<'a> {
    shifts: &'a Shifts<'a>,
    tolerance: &'a dyn Tolerance,
    pair: &'a SheetPair,
    old: &'a WrittenSheet,
    new: &'a WrittenSheet,
    found: Findings,
}

impl Comparer<'_> {
    fn add(&mut self, area: Area, finding: Finding, old: Span, new: Span) {
        self.found.add(SheetChange {
            sheet: self.new.sheet.name.clone(),
            area,
            finding,
            scope: Splice { old, new },
        });
    }

    fn settings(&self, old: &Settings, new: &Settings) -> Option<Finding> {
        if old == new {
            return None;
        }
        let differences = self.shifts.differences([old, new], &self.old.sheet.name, self.tolerance);
        let words: Vec<String> = differences.iter().map(Difference::to_string).collect();
        (!words.is_empty()).then(|| Finding::Settings(words.join("; ")))
    }

    fn compare(&mut self, is_in_order: bool) {
        let Comparer { old, new, .. } = *self;
        let findings = [
            (old.sheet.name != new.sheet.name).then(|| Finding::Renamed { from: old.sheet.name.clone() }),
            (!is_in_order).then_some(Finding::Moved { from: Area::Sheet }),
            self.settings(&old.sheet.settings, &new.sheet.settings),
        ];
        for finding in findings.into_iter().flatten() {
            self.add(Area::Sheet, finding, old.start_tag, new.start_tag);
        }
        self.compare_columns();
        self.compare_rows();
    }

    fn compare_columns(&mut self) {
        let Comparer { old, new, pair, .. } = *self;
        let (old_top, new_top) = (Span::at(old.start_tag.end), Span::at(new.start_tag.end));
        for (columns, values) in
            pair.columns.removed().into_iter().flat_map(|columns| column_values(&old.sheet, columns))
        {
            self.add(
                Area::Columns(columns.clone()),
                Finding::Removed(values),
                old.column_span(columns.start),
                new_top,
            );
        }
        for (columns, values) in
            pair.columns.added().into_iter().flat_map(|columns| column_values(&new.sheet, columns))
        {
            self.add(
                Area::Columns(columns.clone()),
                Finding::Added(values),
                old_top,
                new.column_span(columns.start),
            );
        }
        for moved in pair.columns.moved() {
            let finding = Finding::Moved { from: Area::Columns(moved.old_lines()) };
            self.add(
                Area::Columns(moved.new_lines()),
                finding,
                old.column_span(moved.old),
                new.column_span(moved.new),
            );
        }
        for (at, before, after) in side_by_side(&pair.columns, &old.sheet.columns, &new.sheet.columns) {
            if let Some(finding) =
                self.settings(before.unwrap_or(&Settings::NONE), after.unwrap_or(&Settings::NONE))
            {
                self.add(
                    Area::Columns(at.new_lines()),
                    finding,
                    old.column_span(at.old),
                    new.column_span(at.new),
                );
            }
        }
    }

    fn compare_rows(&mut self) {
        let Comparer { old, new, pair, .. } = *self;
        let values = |row: Option<&Row>| row.map(Row::values).unwrap_or_default();
        for (rows, row) in pair.rows.removed().into_iter().flat_map(|rows| cut(&old.sheet.rows, rows)) {
            let next = Span::at(new.row_span(pair.rows.next_new(rows.end)).start);
            self.add(Area::Rows(rows.clone()), Finding::Removed(values(row)), old.row_span(rows.start), next);
        }
        for (rows, row) in pair.rows.added().into_iter().flat_map(|rows| cut(&new.sheet.rows, rows)) {
            let near = Span::at(old.row_span(rows.start).start);
            self.add(Area::Rows(rows.clone()), Finding::Added(values(row)), near, new.row_span(rows.start));
        }
        for moved in pair.rows.moved() {
            let finding = Finding::Moved { from: Area::Rows(moved.old_lines()) };
            self.add(
                Area::Rows(moved.new_lines()),
                finding,
                old.row_span(moved.old),
                new.row_span(moved.new),
            );
        }
        let blank = Row::default();
        for (at, before, after) in side_by_side(&pair.rows, &old.sheet.rows, &new.sheet.rows) {
            let rows = [before, after].map(|row| row.unwrap_or(&blank));
            if let Some(finding) = self.settings(&rows[0].settings, &rows[1].settings) {
                self.add(Area::Rows(at.new_lines()), finding, old.row_span(at.old), new.row_span(at.new));
            }
            self.compare_cells(at, rows);
        }
    }

    fn compare_cells(&mut self, rows: Stretch, [old_row, new_row]: [&Row; 2]) {
        let Comparer { old, new, pair, .. } = *self;
        let blank = Cell::default();
        let mut found: Vec<(Stretch, Finding)> = Vec::new();
        for (columns, before, after) in side_by_side(&pair.columns, &old_row.cells, &new_row.cells) {
            let [before, after] = [before, after].map(|cell| cell.unwrap_or(&blank));
            if !self.is_same_value(before, after) {
                found.push((columns, Finding::Value { old: before.value.clone(), new: after.value.clone() }));
            }
            if before.comment != after.comment {
                let [old, new] = [before, after].map(|cell| cell.comment.as_deref().map(str::to_owned));
                found.push((columns, Finding::Comment { old, new }));
            }
            let Some(finding) = self.settings(&with_adopted_format(before, after), &after.settings) else {
                continue;
            };
            match found.iter_mut().rfind(|(_, earlier)| matches!(earlier, Finding::Settings(_))) {
                Some((left, earlier)) if *earlier == finding && left.new_lines().end == columns.new => {
                    left.len += columns.len
                }
                _ => found.push((columns, finding)),
            }
        }
        for (columns, finding) in found {
            let area = Area::Cells { rows: rows.new_lines(), columns: columns.new_lines() };
            self.add(
                area,
                finding,
                old.cell_span(rows.old, columns.old),
                new.cell_span(rows.new, columns.new),
            );
        }
    }

    fn is_same_value(&self, old: &Cell, new: &Cell) -> bool {
        self.tolerance.is_same_text(&old.value, &new.value)
            || (old.is_formula && self.shifts.only_followed(&old.value, &new.value, &self.old.sheet.name))
    }
}

/// A formula without a number format shows that of the cells that it uses, and the next save makes that its own.
/// Returns the old settings, with the new format if that is what happened.
fn with_adopted_format(old: &Cell, new: &Cell) -> Settings {
    let looks_the_same =
        old.result.is_some() && old.result == new.result && old.settings.get(NUMBER_FORMAT).is_none();
    match new.settings.get(NUMBER_FORMAT).filter(|_| looks_the_same) {
        Some(format) => old.settings.clone().and(&Settings::one(NUMBER_FORMAT, format.clone())),
        None => old.settings.clone(),
    }
}

/// The values of some columns, each column's on one line. An empty column goes with the one before it.
fn column_values(sheet: &Sheet, columns: Range<u32>) -> Vec<(Range<u32>, String)> {
    let mut values: BTreeMap<u32, Vec<String>> = BTreeMap::new();
    for row in sheet.rows.iter() {
        for (run, cell) in cut(&row.item.cells, columns.clone()) {
            if let Some(cell) = cell.filter(|cell| cell.has_value()) {
                values.entry(run.start).or_default().push(cell.with_comment());
            }
        }
    }
    values.entry(columns.start).or_default();
    let ends: Vec<u32> = values.keys().copied().skip(1).chain([columns.end]).collect();
    values.into_iter().zip(ends).map(|((start, values), end)| (start..end, values.join(" | "))).collect()
}

/// Cuts a range of positions where the runs end. The item is `None` past the last run.
fn cut<T>(runs: &Runs<T>, mut range: Range<u32>) -> impl Iterator<Item = (Range<u32>, Option<&T>)> {
    std::iter::from_fn(move || {
        let start = Some(range.start).filter(|_| !range.is_empty())?;
        range.start = runs.rest_of_run(start).map_or(range.end, |rest| range.end.min(start + rest));
        Some((start..range.start, runs.get(start)))
    })
}

/// The paired lines, in stretches within which neither version's item changes.
fn side_by_side<'a, T>(
    pairing: &'a Pairing,
    old: &'a Runs<T>,
    new: &'a Runs<T>,
) -> impl Iterator<Item = (Stretch, Option<&'a T>, Option<&'a T>)> {
    pairing.stretches.iter().flat_map(move |whole| {
        cut(old, whole.old_lines()).flat_map(move |(old_lines, before)| {
            let start = whole.new + (old_lines.start - whole.old);
            cut(new, start..start + old_lines.len() as u32).map(move |(lines, after)| {
                let old = whole.old + (lines.start - whole.new);
                (Stretch { old, new: lines.start, len: lines.len() as u32 }, before, after)
            })
        })
    })
}
