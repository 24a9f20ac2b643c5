//! Makes all that refers to cells, sheets and tables follow a change to them.

mod anchors;
mod elements;
mod formulas;

pub use formulas::{Follower, Names, TableNames};

use super::cells::{Cell, Value};
use super::formula::position_of;
use super::keyed::meaning;
use super::markup::ExcelElement;
use super::workbook::Workbook;
use crate::hash;
use crate::office::grid::{Area, Fate, Home, Position, Shift};
use elements::{Doubt, Walker};

/// The cells themselves stay where they are. To `shift`, a sheet is known by the name of its part.
pub fn follow(book: &mut Workbook, shift: &dyn Shift, names: &Names) -> Vec<Doubt> {
    let follower = Follower::new(book, shift, names);
    let mut doubts = Walker::follow(&follower, &mut book.root, None);
    for attached in book.attached.values_mut() {
        let is_gone = Walker::follow_attached(&follower, attached, &mut doubts);
        if is_gone && let Some(sheet) = attached.sheet.as_ref().and_then(|sheet| book.sheets.get_mut(sheet)) {
            sheet.remove_table(&attached.link);
        }
    }
    for (part, sheet) in &mut book.sheets {
        doubts.extend(Walker::follow(&follower, &mut sheet.root, Some(part)));
        if let Some(drawing) = &mut sheet.legacy_drawing {
            doubts.extend(Walker::follow(&follower, &mut drawing.root, Some(part)));
        }
        for (position, cell) in sheet.grid.all_mut() {
            doubts.extend(follow_cell(&follower, part, position, cell));
        }
        if let Some(Some(name)) = names.sheets.get(part) {
            sheet.entry.set_plain("name", name);
        }
    }
    doubts
}

fn follow_cell(follower: &Follower, sheet: &str, position: Position, cell: &mut Cell) -> Option<Doubt> {
    let has_lost_metadata = follower.names.has_other_metadata
        && cell
            .rest
            .as_ref()
            .is_some_and(|rest| rest.get("vm").is_some() || rest.get("cm").is_some_and(|index| index != "1"));
    let spills = cell.spills();
    let place = || follower.cell(position, sheet);
    let doubt = |thing: u64, cause: String| {
        let cell = place()?;
        Some(Doubt {
            sheet: Some(sheet.to_owned()),
            cell,
            thing: hash::of((cell.row, cell.column, thing)),
            cause,
        })
    };
    let Value::Formula(formula) = &mut cell.value else {
        let cause = || {
            "this cell holds a picture or a linked value, and the other side changed the list of those; check it".to_owned()
        };
        return has_lost_metadata.then(|| doubt(hash::of(&cell.rest), cause()))?;
    };
    let home = Home { sheet, cell: Some(position) };
    let followed = follower.formula(&formula.text, home);
    let mut is_sure = followed.doubtful.is_none() && !has_lost_metadata;
    let old_text = followed.text.map(|text| std::mem::replace(&mut formula.text, text));
    if let Some((area, first)) = formula.filled_area().zip(formula.tag.is_some().then(place).flatten())
        && let Some(tag) = &mut formula.tag
    {
        // An array keeps its size, since its formula is for so many cells.
        let moved = area.moved_to(first);
        is_sure &= spills || area.first == area.last || follower.area(area, sheet) == (moved, Fate::Found);
        tag.set("ref", &moved.name());
        for input in ["r1", "r2"] {
            if let Some(cell) = tag.get(input).and_then(position_of) {
                let (new, fate) = follower.area(Area::of_cell(cell), sheet);
                is_sure &= fate == Fate::Found;
                tag.set(input, &new.name());
            }
        }
    }
    if is_sure {
        return None;
    }
    let cause = format!(
        "this formula, which was ={}, refers to something that the other side removed, moved or sorted; check it",
        old_text.as_ref().unwrap_or(&formula.text)
    );
    doubt(hash::of((&formula.text, formula.tag.as_deref().map(meaning))), cause)
}
