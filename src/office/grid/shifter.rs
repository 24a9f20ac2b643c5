//! Where a reference into a sheet points after the merge.

use super::address::{Corner, MAX_COLUMNS, MAX_ROWS};
use super::axis::Neighbour;
use super::sheets::Sheet;
use crate::hash::Set;
use crate::sides::Role;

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
