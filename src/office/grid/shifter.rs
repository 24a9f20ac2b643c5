//! Where a reference into a sheet points after the merge.

use std::ops::Range;

use super::address::{Corner, MAX_COLUMNS, MAX_ROWS};
use super::follow::{Position, Span, Target};
use super::sheets::Sheet;
use crate::hash::Set;
use crate::sides::Role;

/// What became of the cells that a reference means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Found,
    Guessed,
    Deleted,
}

/// Where a reference stands.
#[derive(Clone, Copy)]
pub struct Home<'a> {
    /// A reference that names no sheet means this one.
    pub sheet: &'a str,
    pub cell: Option<Position>,
}

impl<'a> Home<'a> {
    pub fn on(sheet: &'a str) -> Home<'a> {
        Home { sheet, cell: None }
    }
}

/// A change to the rows, columns or names of sheets, which references must follow.
pub trait Shift {
    /// Shifts one cell or range. A range whose first or last line was deleted shrinks. One that was deleted
    /// whole gets the place of a neighbour.
    fn shift(&self, corners: &mut [Corner], home: Home) -> Fate;
}

/// All that the sides did to the rows, columns and names of a document's sheets, or of the tables of a text.
#[derive(Clone, Default)]
pub struct Moves {
    pub sheets: Vec<Sheet>,
    /// The names of the base's sheets that a side removed.
    pub removed: Set<String>,
}

impl Moves {
    /// Whether every reference of every version is right as it stands.
    pub fn is_still(&self) -> bool {
        Role::ALL.into_iter().all(|role| self.of(role).is_still())
    }

    pub fn of(&self, role: Role) -> Shifter<'_> {
        Shifter { moves: self, role }
    }
}

/// Rewrites the references of one version, so that they point at the same cells in the merged sheets. If
/// ours inserted a row at the top, their `B2:B9` becomes `B3:B10`. After that, the formulas of the three
/// versions can be compared as text.
#[derive(Clone, Copy)]
pub struct Shifter<'a> {
    moves: &'a Moves,
    role: Role,
}

impl Shifter<'_> {
    /// Whether every sheet of this version keeps its name, and every cell its address.
    pub fn is_still(&self) -> bool {
        let is_still = |sheet: &Sheet| {
            sheet.names[self.role] == sheet.merged_name()
                && sheet.rows.keeps_references(self.role)
                && sheet.columns.keeps_references(self.role)
        };
        self.moves.removed.is_empty() && self.moves.sheets.iter().all(is_still)
    }

    /// The sheet that has this name in the version.
    pub fn sheet(&self, name: &str) -> Option<&Sheet> {
        self.moves.sheets.iter().find(|sheet| sheet.names[self.role] == name)
    }

    fn shift_on(&self, name: &str, area: Area, corners: &[Corner], home: Home) -> (Area, Fate) {
        let Some(sheet) = self.sheet(name) else {
            return (area, if self.moves.removed.contains(name) { Fate::Deleted } else { Fate::Found });
        };
        let target = Target {
            rows: area.rows,
            columns: area.columns,
            holder: home.cell.filter(|_| name == home.sheet),
            has_fixed_row: corners.first().is_some_and(|corner| corner.address.has_fixed_row()),
        };
        let followed = sheet.follow(self.role, &target);
        let fate = match (followed.exists, followed.is_sure) {
            (false, _) => Fate::Deleted,
            (true, false) => Fate::Guessed,
            (true, true) => Fate::Found,
        };
        (Area { rows: followed.rows, columns: followed.columns }, fate)
    }
}

impl Shift for Shifter<'_> {
    fn shift(&self, corners: &mut [Corner], home: Home) -> Fate {
        let area = Area::of(corners);
        let [first_sheet, last_sheet] = sheets_of(corners, home);
        let (shifted, mut fate) = self.shift_on(first_sheet, area, corners, home);
        // A range through several sheets has one address for all of them.
        if first_sheet != last_sheet && self.shift_on(last_sheet, area, corners, home) != (shifted, fate) {
            fate = Fate::Guessed;
        } else {
            shifted.write_to(corners);
        }
        for name in corners.iter_mut().filter_map(|corner| corner.sheet.as_mut()) {
            if let Some(sheet) = self.sheet(name) {
                sheet.merged_name().clone_into(name);
            }
        }
        fate
    }
}

/// Rows or columns that are deleted from one sheet. They count from 0, and one of the ranges is empty.
pub struct Deletion {
    pub sheet: String,
    pub rows: Range<u32>,
    pub columns: Range<u32>,
}

impl Shift for Deletion {
    fn shift(&self, corners: &mut [Corner], home: Home) -> Fate {
        if sheets_of(corners, home) != [&self.sheet; 2] {
            return Fate::Found;
        }
        let mut fate = Fate::Found;
        let mut shrink = |span: Span, deleted: &Range<u32>, limit: u32| {
            let left_before = |line: u32| line - (line.clamp(deleted.start, deleted.end) - deleted.start);
            let (first, end) = (left_before(span.first), left_before(span.last + 1));
            if first == end {
                fate = Fate::Deleted;
            }
            // A range that reaches the very end of the sheet still does so afterwards.
            Span { first, last: if span.last + 1 >= limit { span.last } else { end.saturating_sub(1) } }
        };
        let area = Area::of(corners);
        let rows = area.rows.map(|span| shrink(span, &self.rows, MAX_ROWS));
        let columns = area.columns.map(|span| shrink(span, &self.columns, MAX_COLUMNS));
        Area { rows, columns }.write_to(corners);
        fate
    }
}

/// A new name for one sheet.
pub struct Renaming {
    pub old: String,
    pub new: String,
}

impl Shift for Renaming {
    fn shift(&self, corners: &mut [Corner], _: Home) -> Fate {
        for name in corners.iter_mut().filter_map(|corner| corner.sheet.as_mut()) {
            if *name == self.old {
                name.clone_from(&self.new);
            }
        }
        Fate::Found
    }
}

/// The sheets of the first and the last corner.
fn sheets_of<'a>(corners: &'a [Corner], home: Home<'a>) -> [&'a str; 2] {
    let first = corners.first().and_then(|corner| corner.sheet.as_deref()).unwrap_or(home.sheet);
    [first, corners.last().and_then(|corner| corner.sheet.as_deref()).unwrap_or(first)]
}

#[derive(Clone, Copy, PartialEq)]
struct Area {
    rows: Option<Span>,
    columns: Option<Span>,
}

impl Area {
    fn of(corners: &[Corner]) -> Area {
        let span = |line: fn(&Corner) -> Option<u32>| {
            let lines = corners.iter().filter_map(line);
            Some(Span { first: lines.clone().min()?, last: lines.max()? })
        };
        Area { rows: span(|corner| corner.address.row), columns: span(|corner| corner.address.column) }
    }

    /// A range that was written from its end, such as `B9:B2`, stays that way.
    fn write_to(self, corners: &mut [Corner]) {
        let before = Area::of(corners);
        for (index, corner) in corners.iter_mut().enumerate() {
            let address = &mut corner.address;
            for (line, old, new) in [
                (&mut address.row, before.rows, self.rows),
                (&mut address.column, before.columns, self.columns),
            ] {
                if let (Some(line), Some(old), Some(new)) = (line, old, new) {
                    let is_first = if old.first == old.last { index == 0 } else { *line == old.first };
                    *line = if is_first { new.first } else { new.last.max(new.first) };
                }
            }
        }
    }
}
