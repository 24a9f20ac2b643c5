//! Merged cells of a table, here called *joins*. One grows with a row or column that is inserted through it,
//! and shrinks with one that is deleted.

use std::ops::Range;

use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::grid::{Axis, Sheet};
use crate::office::odf::cell::{CELL, COLUMNS_SPANNED, ROWS_SPANNED, value_of};
use crate::office::odf::comments;
use crate::office::odf::grid::Grid;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

const COVERED: &str = "table:covered-table-cell";

/// The rows and columns of the result that one join covers.
#[derive(Clone, PartialEq)]
pub struct Join {
    rows: Range<usize>,
    columns: Range<usize>,
}

/// Where the joins of one version lie in the merged table.
pub fn joins_of(grid: &Grid, sheet: &Sheet, role: Role) -> Vec<Join> {
    let mut joins = Vec::new();
    for row in grid.rows.iter() {
        for cell in row.item.cells.iter() {
            let (height, width) = (cell.item.count(ROWS_SPANNED), cell.item.count(COLUMNS_SPANNED));
            if (height, width) != (1, 1) {
                let rows = in_result(&sheet.rows, role, row.start..row.start.saturating_add(height));
                let columns = in_result(&sheet.columns, role, cell.start..cell.start.saturating_add(width));
                joins.extend(rows.zip(columns).map(|(rows, columns)| Join { rows, columns }));
            }
        }
    }
    joins
}

/// From the first to the last of these lines that the result has.
fn in_result(axis: &Axis, role: Role, lines: Range<u32>) -> Option<Range<usize>> {
    let (mut found, mut position) = (None::<Range<usize>>, 0);
    for band in &axis.bands {
        if let Some(start) = band.start[role] {
            let (from, to) = (lines.start.max(start), lines.end.min(start.saturating_add(band.len)));
            if from < to {
                let first = found.map_or(position + (from - start) as usize, |found| found.start);
                found = Some(first..position + (to - start) as usize);
            }
        }
        position += band.len as usize;
    }
    found
}

/// The rows of the result that have cells joined sideways, if a side other than `role` changed such joins or
/// the columns.
pub fn uneven_rows(grids: Three<&Grid>, sheet: &Sheet, role: Role) -> Set<u32> {
    let wide: Three<Vec<Join>> = Three::from_fn(|role| {
        joins_of(grids[role], sheet, role).into_iter().filter(|join| join.columns.len() > 1).collect()
    });
    let changed_columns = |side: Side| {
        let columns_differ =
            sheet.columns.bands.iter().any(|band| band.start[side].is_some() != band.start.base.is_some());
        columns_differ || grids[side].columns.len() != grids.base.columns.len() || wide[side] != wide.base
    };
    if !Side::BOTH.into_iter().any(|side| Role::from(side) != role && changed_columns(side)) {
        return Set::default();
    }
    wide.iter().flatten().flat_map(|join| join.rows.clone()).map(|row| row as u32).collect()
}

/// A cell of one version in the merged shape.
pub struct Slot {
    pub cell: Element,
    /// The version that it comes from. `None` where a new row crosses the other side's new column.
    pub source: Option<Role>,
}

/// Makes the joins of one version fit its `slots`. Those in the lines that it got from a side come along.
pub fn fit(slots: &mut [Vec<Slot>], joins: &Three<Vec<Join>>, role: Role) {
    for source in Role::ALL {
        for join in &joins[source] {
            let first = slots.get(join.rows.start).and_then(|row| row.get(join.columns.start));
            if first.is_some_and(|slot| slot.source == Some(source)) {
                let is_new = source != Role::Base && !joins.base.contains(join);
                fit_one(slots, join, source, is_new && source == role);
            }
        }
    }
}

/// A join that `may_give_way` is undone if it would hide what the other side wrote into a new row or column.
fn fit_one(slots: &mut [Vec<Slot>], join: &Join, source: Role, may_give_way: bool) {
    let rows = slots.iter_mut().take(join.rows.end).skip(join.rows.start);
    let mut inside: Vec<&mut Slot> =
        rows.flat_map(|row| row.iter_mut().take(join.columns.end).skip(join.columns.start)).collect();
    let hides_words = |slot: &&mut Slot| {
        slot.source != Some(source) && slot.cell.name == CELL && value_of(&slot.cell).is_some()
    };
    let must_give_way = inside.iter().any(hides_words);
    if must_give_way && !may_give_way {
        return;
    }
    let [first, rest @ ..] = &mut inside[..] else { return };
    uncover(&mut first.cell);
    for (attribute, lines) in [(ROWS_SPANNED, &join.rows), (COLUMNS_SPANNED, &join.columns)] {
        if lines.len() > 1 && !must_give_way {
            first.cell.set(attribute, &lines.len().to_string());
        } else {
            first.cell.remove(attribute);
        }
    }
    if must_give_way {
        let cause = "one side merged these cells, and the other filled a new row or column between them; \
            they are left unmerged, so check the table's shape";
        comments::put_in(&mut first.cell, &Comment::new(cause));
    }
    for slot in rest {
        if must_give_way {
            uncover(&mut slot.cell);
        } else if slot.source != Some(source) && slot.cell.name != COVERED {
            slot.cell = Element::new(COVERED);
        }
    }
}

fn uncover(cell: &mut Element) {
    if cell.name == COVERED {
        let mut plain = Element::new(CELL).with_children(std::mem::take(&mut cell.children));
        for (name, value) in cell.attributes() {
            plain.set(name, value);
        }
        if !plain.elements().any(OdfElement::is_paragraph) {
            plain.children.push(Element::new("text:p").into());
        }
        *cell = plain;
    }
}
