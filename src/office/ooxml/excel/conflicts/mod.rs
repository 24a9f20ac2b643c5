//! Conflicts as notes on cells: how they are put there, found, and taken out again.

mod route;
mod words;

pub use route::{About, UP_TO_DATE, contest_comment, follow_route};

use super::cells::Value;
use super::note::Note;
use super::notes::{self, roomy_box};
use super::obstacle::Obstacle;
use super::tabs::{root_of, tabs};
use super::workbook::Workbook;
use crate::hash::Map;
use crate::office::comment::{AUTHOR, Change, Comment, Switch, digest};
use crate::office::conflict::OfficeConflict;
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::grid::{Area, MAX_COLUMNS, Position};
use crate::office::ooxml::luggage;
use crate::office::ooxml::package::Parts;

/// Excel takes a file for damaged if a note has more than 32,767 characters.
const MAX_NOTE_LEN: usize = 32_000;
/// A side is quoted up to here, so that all three fit into a note.
const MAX_QUOTE_LEN: usize = 9_000;
/// A conflict and the cell that it is about.
pub struct Mark {
    /// The name of the sheet's part. If that is no sheet with cells, the mark goes to the first that is.
    pub sheet: Option<String>,
    pub cell: Position,
    pub comment: Comment,
}

impl Mark {
    pub fn at_start(comment: Comment) -> Mark {
        Mark { sheet: None, cell: Position::FIRST, comment }
    }

    /// The part to whose links the switch refers.
    pub fn owner(&self, document: &Parts) -> String {
        match About::of(&self.comment) {
            Some(About::Part(name)) => name,
            Some(About::Workbook) => document.main().to_owned(),
            _ => self.sheet.clone().unwrap_or_default(),
        }
    }

    pub fn on(sheet: &str, cell: Position, comment: Comment) -> Mark {
        Mark { sheet: Some(sheet.to_owned()), cell, comment }
    }
}

pub fn list(document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
    let root = root_of(document, document.main())?;
    let mut found = Vec::new();
    for tab in tabs(document, &root) {
        for (cell, note) in notes::read_words(document, tab.part)? {
            for comment in words::conflicts_in(&note) {
                let place =
                    format!("{}.{}", tab.name, Area::of_cell(route::cell_meant(&comment, cell)).name());
                found.push(OfficeConflict::new(Some(comment), place, String::new()));
            }
        }
    }
    Ok(found)
}

/// Removes the conflicts from the notes. They come in the order of [`list`].
pub fn take_out(book: &mut Workbook) -> Vec<Mark> {
    let layout = layout_of(book);
    let mut marks = Vec::new();
    for (part, sheet) in &mut book.sheets {
        for (position, cell) in sheet.grid.all_mut() {
            let comments = cell.note.as_deref().map(words::conflicts_in).unwrap_or_default();
            if !comments.is_empty() {
                cell.note = cell.note.take().and_then(|note| words::without_conflicts(*note)).map(Box::new);
            }
            for mut comment in comments {
                let cell = route::cell_meant(&comment, position);
                if comment.switch.cells == Some(stamp(&layout, cell)) {
                    comment.switch.cells = Some(UP_TO_DATE.to_owned());
                }
                marks.push(Mark::on(part, cell, comment));
            }
        }
    }
    marks
}

/// A cell with a thread shows no note, and a note has little room. So a mark may go to a cell further right.
pub fn place(book: &mut Workbook, marks: Vec<Mark>, document: &mut Parts) -> Result<(), OfficeError> {
    if marks.is_empty() {
        return Ok(());
    }
    let layout = layout_of(book);
    let with_cells = || book.sheets.iter().filter(|(_, sheet)| sheet.has_cells());
    let first = with_cells()
        .find(|(_, sheet)| sheet.is_visible())
        .or(with_cells().next())
        .ok_or(Obstacle::NoCells)?
        .0
        .clone();
    // For each cell, how many cells from it on are known to be full.
    let mut skipped: Map<(String, u32, u32), u32> = Map::default();
    for Mark { sheet, mut cell, mut comment } in marks {
        let own = sheet.clone().filter(|part| book.sheets.get(part).is_some_and(|sheet| sheet.has_cells()));
        if own.is_none() {
            cell = Position::FIRST;
            route::forget_if_on_sheet(&mut comment);
        }
        let part = own.unwrap_or_else(|| first.clone());
        if comment.switch.cells.as_deref() == Some(UP_TO_DATE) {
            comment.switch.cells = Some(stamp(&layout, cell));
        }
        make_room(&mut comment, document);
        let skip = skipped.entry((part.clone(), cell.row, cell.column)).or_default();
        loop {
            let column =
                Some(cell.column + *skip).filter(|&column| column < MAX_COLUMNS).ok_or(Obstacle::NoCells)?;
            let holder =
                book.sheets.get_mut(&part).and_then(|sheet| sheet.grid.cell_mut(Position { column, ..cell }));
            let note =
                holder.ok_or(Obstacle::NoCells)?.note.get_or_insert_with(|| Note::new(AUTHOR, "").into());
            route::set_distance(&mut comment, *skip);
            let (old, new) = (note.words(), comment.lines().join("\n"));
            if note.thread.is_empty() && (old.is_empty() || old.len() + new.len() < MAX_NOTE_LEN) {
                words::append(note, &new);
                note.shape.get_or_insert_with(roomy_box);
                break;
            }
            *skip += 1;
        }
    }
    Ok(())
}

/// Makes a comment short enough for a note. A large switch is kept elsewhere in the package.
fn make_room(comment: &mut Comment, document: &mut Parts) {
    let excess = |comment: &Comment| {
        comment.lines().iter().map(|line| line.len() + 1).sum::<usize>().saturating_sub(MAX_NOTE_LEN)
    };
    if excess(comment) > 0 && !comment.switch.changes.is_empty() {
        let name =
            luggage::stow(document, serde_json::to_vec(&comment.switch.changes).unwrap_or_default().into());
        comment.switch.changes = vec![Change::Part { name, bytes: String::new() }];
    }
    if excess(comment) > 0 {
        for text in [&mut comment.sides.base, &mut comment.sides.ours, &mut comment.sides.theirs]
            .into_iter()
            .flatten()
        {
            shorten(text, MAX_QUOTE_LEN);
        }
        shorten(&mut comment.cause, MAX_QUOTE_LEN / 3);
    }
    let mut excess = excess(comment);
    if excess > 0 {
        while let Some(line) = comment.missing.pop().filter(|_| excess > 0) {
            excess = excess.saturating_sub(line.len());
        }
        comment.missing.push("… and more, which xmldelta diff shows".to_owned());
    }
}

fn shorten(text: &mut String, len: usize) {
    if let Some((end, _)) = text.char_indices().find(|&(index, _)| index >= len) {
        text.replace_range(end.., "…");
    }
}

/// Puts back the changes that [`make_room`] took out of a switch.
pub fn unstow(switch: &mut Switch, cause: &str, document: &Parts) -> Result<(), Unresolvable> {
    if let [Change::Part { name, .. }] = &switch.changes[..] {
        let changes = luggage::stowed(document, name).and_then(|bytes| serde_json::from_slice(&bytes).ok());
        switch.changes = changes.ok_or_else(|| Unresolvable::DroppedBySave { cause: cause.to_owned() })?;
    }
    Ok(())
}

/// The sheets and how far their values reach. It changes when someone inserts or deletes rows or columns.
fn layout_of(book: &Workbook) -> String {
    let extents = book.sheets.iter().map(|(part, sheet)| {
        let filled = sheet.grid.cells().filter(|(_, cell)| cell.value != Value::Empty);
        let last =
            filled.fold((0, 0), |(row, column), (cell, _)| (cell.row.max(row), cell.column.max(column)));
        format!("{part} {} {} {}\n", sheet.name(), last.0, last.1)
    });
    digest(&extents.collect::<String>())
}

fn stamp(layout: &str, cell: Position) -> String {
    digest(&format!("{layout} {}", Area::of_cell(cell).name()))
}
