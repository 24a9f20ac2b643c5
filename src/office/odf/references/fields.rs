//! Filters, sorts and subtotals name a column by its number within their range. In `B1:D9`, field 1 is column
//! C. If a column is inserted after B, it becomes field 2.

use super::spelling;
use crate::office::grid::{Corner, Fate, Home, MAX_ROWS, Shift, column_name};
use crate::office::tree::Element;

/// How the name of a range starts that a sheet's filter or sort made by itself. The sheet's number follows.
pub const UNNAMED_RANGE: &str = "__Anonymous_Sheet_DB__";
const FIELD_NUMBERS: [&str; 2] = ["table:field-number", "table:group-by-field-number"];

/// Shifts the field numbers below an element whose own range is not shifted yet. Returns a field that is gone,
/// or whose place is a guess.
pub fn follow(element: &mut Element, shift: &dyn Shift) -> Option<String> {
    let (address, is_pivot_source) = match &*element.name {
        "table:database-range" => ("table:target-range-address", false),
        "table:source-cell-range" => ("table:cell-range-address", true),
        _ => return None,
    };
    let mut range = spelling::first_range(element.get(address)?)?;
    let sheet = range.first()?.sheet.clone()?;
    let fields_are_rows = element.get("table:orientation") == Some("column");
    let line_of = |corner: &Corner| if fields_are_rows { corner.address.row } else { corner.address.column };
    let old_start = line_of(range.first()?)?;
    shift.shift(&mut range, Home::on(&sheet));
    let new_start = line_of(range.first()?)?;
    // ODF counts the fields of a pivot table's filter from the start of the range, and Calc from column A.
    let is_ambiguous = is_pivot_source && (old_start, new_start) != (0, 0);

    let mut doubt = None;
    let mut renumbered = |field: u32| {
        let line = old_start + field;
        let mut corner = [Corner::new(
            None,
            Some(line).filter(|_| !fields_are_rows),
            Some(line).filter(|_| fields_are_rows),
        )];
        let fate = shift.shift(&mut corner, Home::on(&sheet));
        let new_line = line_of(&corner[0])?;
        if fate != Fate::Found || (is_ambiguous && new_line != line) {
            doubt = Some(match fields_are_rows {
                true => format!("row {}", u64::from(line) + 1),
                false => format!("column {}", column_name(line)),
            });
        }
        Some(new_line.saturating_sub(new_start).to_string())
    };
    element.walk(&mut |inner| {
        inner.change_values(|name, value| {
            if FIELD_NUMBERS.contains(&name) {
                renumbered(value.parse().ok().filter(|&field| field < MAX_ROWS)?)
            } else {
                None
            }
        });
    });
    doubt
}
