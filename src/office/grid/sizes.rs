//! Formulas that depend on the size of a range, and not only on where it is.

use super::address::Corner;

fn extent(corners: &[Corner], line: fn(&Corner) -> Option<u32>) -> Option<u32> {
    Some(line(corners.first()?)?.abs_diff(line(corners.last()?)?))
}

pub fn width(corners: &[Corner]) -> Option<u32> {
    extent(corners, |corner| corner.address.column)
}

pub fn height(corners: &[Corner]) -> Option<u32> {
    extent(corners, |corner| corner.address.row)
}

/// `VLOOKUP(A1;B1:D9;3)` names a column by its number in the range, which nothing adjusts when one is inserted.
pub fn upsets_lookup(formula: &str, before: &[Corner], after: &[Corner]) -> bool {
    (width(before) != width(after) && formula.contains("VLOOKUP("))
        || (height(before) != height(after) && formula.contains("HLOOKUP("))
}
