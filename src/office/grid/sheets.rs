//! The sheets of a spreadsheet: which are the same in the three versions, and where a reference into one of
//! them points after the merge.

use super::address::{Corner, MAX_COLUMNS, MAX_ROWS};
use super::axis::{Axes, Axis, Neighbour};
use crate::hash::Set;
use crate::office::error::Refusal;
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// A sheet with a new name is an old sheet, renamed, if their values are alike by this percentage.
const RENAMED_PERCENT: u32 = 50;

/// A sheet of one version, in whatever form the suite holds it.
pub struct NamedSheet<T> {
    pub name: String,
    pub content: T,
}

/// The three names of each sheet that all versions have, in the order of the base. A sheet is found by its
/// name, or else by the values of its cells, which `values_of` gives.
pub fn match_sheets<T>(
    sheets: &Three<Vec<NamedSheet<T>>>,
    values_of: impl Fn(&T) -> Features,
) -> Vec<Three<String>> {
    let mut claimed: Set<(Side, String)> = Set::default();
    let mut name_in = |side: Side, old: &NamedSheet<T>| {
        let is_free = |new: &&NamedSheet<T>| {
            sheets.base.iter().all(|any| any.name != new.name) && !claimed.contains(&(side, new.name.clone()))
        };
        let is_alike = |new: &&NamedSheet<T>| {
            values_of(&new.content).likeness(&values_of(&old.content)) >= RENAMED_PERCENT
        };
        let namesake = sheets[side].iter().find(|new| new.name == old.name);
        let name = namesake.or_else(|| sheets[side].iter().filter(is_free).find(is_alike))?.name.clone();
        claimed.insert((side, name.clone())).then_some(name)
    };
    let names = |old: &NamedSheet<T>| {
        Some(Three {
            base: old.name.clone(),
            ours: name_in(Side::Ours, old)?,
            theirs: name_in(Side::Theirs, old)?,
        })
    };
    sheets.base.iter().filter_map(names).collect()
}

/// A sheet that all three versions have, with its rows and columns lined up.
pub struct Sheet {
    pub names: Three<String>,
    pub rows: Axis,
    pub columns: Axis,
}

impl Sheet {
    /// Refuses a sheet whose name or cells could only be merged by a guess.
    pub fn new(names: Three<String>, Axes { rows, columns }: Axes) -> Result<Sheet, Refusal> {
        if names.winner_by(|a, b| a == b).is_none() {
            Err(Refusal::BothRenamedSheet { sheet: names.base })
        } else if rows.is_ambiguous || columns.is_ambiguous {
            Err(Refusal::UnmatchedCells { sheet: names.base })
        } else {
            Ok(Sheet { names, rows, columns })
        }
    }

    pub fn merged_name(&self) -> &str {
        self.names.each_ref().merged_layout()
    }

    pub fn moves_cells(&self) -> bool {
        self.rows.moves_lines() || self.columns.moves_lines()
    }
}

/// Rewrites the references of one version, so that they point at the same cells in the merged sheets. If
/// ours inserted a row at the top, their `B2:B9` becomes `B3:B10`. After that, the formulas of the three
/// versions can be compared as text.
pub struct Shifter<'a> {
    pub sheets: &'a [Sheet],
    /// The version that the references come from.
    pub role: Role,
    /// The names of the base's sheets that a side removed.
    pub removed: &'a Set<String>,
}

impl Shifter<'_> {
    /// Shifts one range, which stands in the sheet named `home`. A range whose first or last line was
    /// deleted shrinks. Returns false if the cells that it meant are gone, or if their place is a guess.
    pub fn shift(&self, corners: &mut [Corner], home: &str) -> bool {
        let is_single_cell = corners.len() == 1;
        let mut is_sure = true;
        let mut name = home.to_owned();
        for (index, corner) in corners.iter_mut().enumerate() {
            name = corner.sheet.clone().unwrap_or(name);
            let Some(sheet) = self.sheets.iter().find(|sheet| sheet.names[self.role] == name) else {
                is_sure &= !self.removed.contains(&name);
                continue;
            };
            if corner.sheet.is_some() {
                corner.sheet = Some(sheet.merged_name().to_owned());
            }
            let inwards = if index == 0 { Neighbour::Next } else { Neighbour::Previous };
            let address = &mut corner.address;
            for (axis, line, limit) in [
                (&sheet.rows, &mut address.row, MAX_ROWS),
                (&sheet.columns, &mut address.column, MAX_COLUMNS),
            ] {
                // A range that reaches the very end of the sheet still does so afterwards.
                let Some(position) = line.filter(|&position| position + 1 < limit) else { continue };
                let located = axis.locate(self.role, position, inwards);
                is_sure &= (located.exists || !is_single_cell) && !axis.is_in_doubt(self.role, located.line);
                *line = Some(located.line.min(limit - 1));
            }
        }
        // If all the lines of a range were deleted, its corners have passed each other.
        let (first, last) = (&corners[0].address, &corners[corners.len() - 1].address);
        is_sure && first.row <= last.row && first.column <= last.column
    }
}
