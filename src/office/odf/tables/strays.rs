//! New rows that the engine would put into a table cleanly, though they may not fit there any more.

use crate::hash::Set;
use crate::office::grid::{Axis, Sheet};
use crate::office::odf::grid::{Grid, Row};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::rules::Features;
use crate::sides::{Side, Three};

const COLUMNS_CHANGED: &str = "one side moved or replaced columns of this table, and the other added rows; \
    check that the new values are in the right columns";
const SPLIT: &str =
    "one side split this table, and the other added rows; check that they are in the right part";
const REPLACED: &str = "one side replaced this table, and the other added rows to the old one; check them";
/// A table is still the same table if this percentage of its words is left. A new one often gets the old name.
const SAME_TABLE_PERCENT: u32 = 25;

/// The rows of the tables that only one side has. If it split a table, the second part is among them.
pub struct NewRows(Set<String>);

impl NewRows {
    pub fn of<'a>(new_tables: impl Iterator<Item = &'a Element>) -> NewRows {
        let mut texts = Set::default();
        for table in new_tables {
            texts.extend(Grid::of(table).rows.iter().map(|row| text_of(row.item)));
        }
        NewRows(texts)
    }
}

/// The cause of a conflict about the rows that `side` added to a table, if there is one.
pub fn cause(
    sheet: &Sheet,
    side: Side,
    grids: &Three<Grid>,
    of_other_side: &NewRows,
) -> Option<&'static str> {
    let Sheet { rows, columns, .. } = sheet;
    additions(rows, side).next()?;
    let old = words_of(&grids.base);
    if old.len() > 0 && old.containment(&words_of(&grids[side.other()])) < SAME_TABLE_PERCENT {
        return Some(REPLACED);
    }
    // To the axis, a column that moved is deleted at one place and inserted at another.
    if !columns.contested.is_empty() && additions(columns, side.other()).next().is_some() {
        return Some(COLUMNS_CHANGED);
    }
    let kept_ends: Set<u32> =
        rows.bands.iter().filter_map(|band| Some(band.start[side]? + band.len)).collect();
    let after_deleted_rows = additions(rows, side).filter(|start| !kept_ends.contains(start));
    let mut deleted = after_deleted_rows.filter_map(|start| grids[side].rows.get(start.checked_sub(1)?));
    deleted.any(|row| of_other_side.0.contains(&text_of(row))).then_some(SPLIT)
}

/// Where each stretch of lines starts in the side that only this side has.
fn additions(axis: &Axis, side: Side) -> impl Iterator<Item = u32> {
    let starts = axis.bands.iter().map(|band| band.start);
    starts
        .filter(move |start| start.base.or(start[side.other()]).is_none())
        .filter_map(move |start| start[side])
}

fn words_of(grid: &Grid) -> Features {
    Features::of_text(&grid.rows.iter().map(|row| text_of(row.item)).collect::<String>())
}

fn text_of(row: &Row) -> String {
    row.cells.iter().map(|cell| cell.item.text()).collect()
}
