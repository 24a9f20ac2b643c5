//! Formulas, as far as a merge must understand them: what they refer to.
//!
//! All text here is as a person types it, without the `=`, and not escaped as in XML.

mod operand;
mod scan;

pub use operand::{Operand, TablePart, Target, area_of, areas_of, corners_of, position_of, spelled_areas};
pub use scan::rewritten;

use crate::office::grid::{Address, Position};

/// The formula as it reads when it is copied from one cell to another.
pub fn copied(formula: &str, from: Position, to: Position) -> String {
    let copy = |operand: &mut Operand| {
        if let Target::Cells(corners) = &mut operand.target {
            for corner in corners {
                corner.copy(from, to);
            }
        }
    };
    rewritten(formula, copy).unwrap_or_else(|| formula.to_owned())
}

/// What is left of a formula without its references. Inserting rows or renaming a sheet does not change it.
pub struct Skeleton {
    pub text: String,
    /// It has a range such as `D2:D9`, with several rows and no `$`.
    pub spans_rows: bool,
}

impl Skeleton {
    pub fn of(formula: &str) -> Skeleton {
        let mut spans_rows = false;
        let is_free = |corner: &Address| corner.row.is_some() && !corner.has_fixed_row();
        let blanked = rewritten(formula, |operand| {
            if let Target::Cells(corners) = &operand.target
                && let [first, last] = &corners[..]
            {
                spans_rows |=
                    operand.sheets.is_empty() && is_free(first) && is_free(last) && first.row != last.row;
            }
            if !matches!(operand.target, Target::Name(_)) {
                *operand = Operand::broken();
            }
        });
        Skeleton { text: blanked.unwrap_or_else(|| formula.to_owned()), spans_rows }
    }
}
