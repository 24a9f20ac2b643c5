//! Array formulas, which depend on the size of their area.

use crate::office::grid::sizes::{height, width};
use crate::office::grid::{Corner, Fate, Home, Position, Shift};
use crate::office::tree::Element;

const MATRIX_ROWS: &str = "table:number-matrix-rows-spanned";
const MATRIX_COLUMNS: &str = "table:number-matrix-columns-spanned";

/// An array formula stands in its first cell, and fills an area of a fixed size from there. Calc lets nobody
/// insert, delete or sort lines in that area, but the side that did so had no such formula.
pub fn breaks_array(cell: &Element, shift: &dyn Shift, home: Home) -> bool {
    let Some(Position { row, column }) = home.cell.filter(|_| cell.get(MATRIX_ROWS).is_some()) else {
        return false;
    };
    let corner = |down: u32, right: u32| {
        Corner::new(None, Some(column.saturating_add(right)), Some(row.saturating_add(down)))
    };
    let before = [corner(0, 0), corner(cell.count(MATRIX_ROWS) - 1, cell.count(MATRIX_COLUMNS) - 1)];
    let (mut area, mut first) = (before.clone(), [corner(0, 0)]);
    shift.shift(&mut first, home);
    shift.shift(&mut area, home) != Fate::Found
        || first[0] != area[0]
        || (width(&area), height(&area)) != (width(&before), height(&before))
}
