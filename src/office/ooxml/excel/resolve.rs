//! Resolves conflicts: removes their notes, and makes the changes that give the side which is not shown.

use super::cells::{Cell, Value, take_rows};
use super::conflicts::{self, About, Mark, UP_TO_DATE, follow_route};
use super::follow::{Follower, Names, follow};
use super::formula::area_of;
use super::markup::{ExcelElement, parsed};
use super::workbook::{Digests, Workbook};
use super::{notes, tables};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::office::comment::{self, Change};
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::grid::{Area, Deletion, Direction, Fate, MAX_COLUMNS, MAX_ROWS, Moves, Position};
use crate::office::ooxml::luggage;
use crate::office::ooxml::package::Parts;
use crate::sides::Role;
use crate::xml::Document;
use crate::xml::text::unescaped;

/// A note can claim a format for any number of cells, each of which would be written out. No merge gives so many.
const MAX_RESTYLED_CELLS: u64 = 1 << 24;

/// A change after which the cells of other conflicts lie elsewhere, or have other names. These come last.
enum Upheaval {
    Lines(Deletion),
    /// With `None`, the sheet is removed.
    Sheet {
        part: String,
        name: Option<String>,
    },
}

pub fn resolve(
    book: &mut Workbook,
    in_file: &Digests,
    document: &mut Parts,
    selected: &[usize],
    pick: Pick,
) -> Result<(), OfficeError> {
    let selected: Set<usize> = selected.iter().copied().collect();
    let (mut open, mut upheavals) = (Vec::new(), Vec::new());
    for (index, mut mark) in conflicts::take_out(book).into_iter().enumerate() {
        if !selected.contains(&index) {
            open.push(mark);
            continue;
        }
        let cause = mark.comment.cause.clone();
        let Some(shown) = mark.comment.shown.filter(|&shown| pick != Pick::One(shown.into())) else {
            continue;
        };
        if pick != Pick::One(shown.other().into()) || mark.comment.switch.changes.is_empty() {
            return Err(Unresolvable::NotStored { cause }.into());
        }
        conflicts::unstow(&mut mark.comment.switch, &cause, document)?;
        let is_stale = mark.comment.switch.cells.as_ref().is_some_and(|stamp| stamp != UP_TO_DATE);
        luggage::unpack_links(document, &mark.owner(document), &mut mark.comment)?;
        if is_stale || switch(book, &mark, &mut upheavals).is_none() {
            return Err(Unresolvable::Outdated { cause }.into());
        }
    }
    // From the end, so that the lines before keep their numbers.
    upheavals.sort_by_key(|upheaval| match upheaval {
        Upheaval::Lines(lines) => Some((lines.rows.start, lines.columns.start)),
        Upheaval::Sheet { .. } => None,
    });
    for upheaval in upheavals.iter().rev() {
        upheave(book, upheaval, &mut open).ok_or(Unresolvable::OthersFirst)?;
    }
    tables::fit_all(book, in_file);
    conflicts::place(book, open, document)
}

/// `None` if the changes no longer fit.
fn switch(book: &mut Workbook, mark: &Mark, upheavals: &mut Vec<Upheaval>) -> Option<()> {
    let (comment, part) = (&mark.comment, mark.sheet.as_ref()?);
    let mut changes = comment.switch.changes.iter();
    match About::of(comment)? {
        About::Cell => changes.try_for_each(|change| change_cell(book, part, mark.cell, change, upheavals)),
        About::Line(direction) => {
            let line = if direction == Direction::Row { mark.cell.row } else { mark.cell.column };
            let line = book.sheets.get_mut(part)?.grid.lines_mut(direction, line..line + 1).pop()?;
            let mut tag = line.tag.as_deref().cloned().unwrap_or_default();
            for change in changes {
                let Change::Attribute { name, value } = change else { return None };
                tag.set_or_remove(name, value.as_deref());
            }
            line.tag = Some(tag.into());
            Some(())
        }
        About::Worksheet => follow_route(&mut book.sheets.get_mut(part)?.root, comment),
        About::MergedCells => {
            let (area, all) =
                (area_of(changes.next()?.xml()?)?, &mut book.sheets.get_mut(part)?.merged_cells);
            all.retain(|other| !other.overlaps(area));
            all.push(area);
            Some(())
        }
        About::Workbook => follow_route(&mut book.root, comment),
        About::Part(name) => follow_route(&mut book.attached.get_mut(&name)?.root, comment),
        About::Tab => {
            let wanted = &comment.switch.route.as_ref()?.steps.first()?.name;
            let (part, _) = book.sheets.iter().find(|(_, sheet)| sheet.name() == *wanted)?;
            let name = match changes.next()? {
                Change::Attribute { value, .. } => Some(unescaped(value.as_ref()?).into_owned()),
                _ => None,
            };
            let is_taken = |name: &String| {
                book.sheets
                    .iter()
                    .any(|(other, sheet)| other != part && sheet.name().to_lowercase() == name.to_lowercase())
            };
            upheavals.push(Upheaval::Sheet { part: part.clone(), name: name.clone() });
            (!name.iter().any(is_taken)).then_some(())
        }
        About::TabOrder => {
            let names: Vec<&str> = changes.next()?.xml()?.split('/').collect();
            let rank = |name: String| names.iter().position(|wanted| *wanted == name).unwrap_or(names.len());
            book.sheets.sort_by_cached_key(|_, sheet| rank(sheet.name()));
            Some(())
        }
    }
}

fn change_cell(
    book: &mut Workbook,
    part: &str,
    position: Position,
    change: &Change,
    upheavals: &mut Vec<Upheaval>,
) -> Option<()> {
    let grid = &mut book.sheets.get_mut(part)?.grid;
    let lines = |line: u32, before: u32, count: u32| {
        line.checked_sub(before).map(|first| first..first.saturating_add(count))
    };
    let mut delete =
        |rows, columns| upheavals.push(Upheaval::Lines(Deletion { sheet: part.to_owned(), rows, columns }));
    match change {
        Change::Content(xml) => {
            let Cell { mut value, rest, .. } = cell_from(xml)?;
            if let Value::Inline(text) = &value {
                value = Value::Shared(book.strings.add(text));
            }
            let cell = grid.cell_mut(position)?;
            (cell.value, cell.rest) = (value, rest);
        }
        Change::Note(xml) => {
            let cell = grid.cell_mut(position)?;
            let shape = cell.note.take().and_then(|old| old.shape);
            if !xml.is_empty() {
                cell.note.insert(notes::from_xml(xml)?.into()).shape = shape;
            }
        }
        Change::Restyle { areas, style } => {
            let style = Some(book.styles.add(parsed(style)?));
            let mut cells = 0;
            for area in areas {
                let area = absolute(area, position)?;
                if let Some(direction) = area.whole_lines() {
                    let lines = if direction == Direction::Row { area.rows() } else { area.columns() };
                    for line in grid.lines_mut(direction, lines) {
                        line.style = style;
                    }
                    continue;
                }
                cells = Some(cells + area.rows().len() as u64 * area.columns().len() as u64)
                    .filter(|&cells| cells <= MAX_RESTYLED_CELLS)?;
                for cell in grid.cells_mut(area) {
                    cell.style = style;
                }
            }
        }
        &Change::DeleteRows { before, count } => delete(lines(position.row, before, count)?, 0..0),
        &Change::DeleteColumns { before, count } => delete(0..0, lines(position.column, before, count)?),
        _ => return None,
    }
    Some(())
}

fn cell_from(xml: &str) -> Option<Cell> {
    let sheet = format!("<worksheet><sheetData><row>{xml}</row></sheetData></worksheet>");
    let rows = take_rows(&Document::read(sheet.as_bytes()).ok()?).ok()?.rows;
    rows.get(0)?.cells.get(0).cloned()
}

fn absolute(area: &comment::Area, origin: Position) -> Option<Area> {
    let span = |origin: u32, offset: i64, count: u32, limit: u32| {
        let first = u32::try_from(offset.checked_add(origin.into())?).ok()?;
        Some((first, first.checked_add(count.checked_sub(1)?).filter(|&last| last < limit)?))
    };
    let rows = span(origin.row, area.down, area.rows, MAX_ROWS)?;
    let columns = span(origin.column, area.right, area.columns, MAX_COLUMNS)?;
    Some(Area {
        first: Position { row: rows.0, column: columns.0 },
        last: Position { row: rows.1, column: columns.1 },
    })
}

/// `None` if that would remove one of the `open` marks, or make its switch untrue.
fn upheave(book: &mut Workbook, upheaval: &Upheaval, open: &mut [Mark]) -> Option<()> {
    if open.iter().any(|mark| mark.comment.switch.cells.is_some()) {
        return None;
    }
    let mut names = Names::default();
    match upheaval {
        Upheaval::Lines(deletion) => {
            let follower = Follower::new(book, deletion, &names);
            for mark in open.iter_mut().filter(|mark| {
                About::of(&mark.comment).is_some_and(|about| matches!(about, About::Cell | About::Line(_)))
            }) {
                mark.cell = follower.cell(mark.cell, mark.sheet.as_ref()?)?;
            }
            let sheet = &deletion.sheet;
            let merged_cells =
                book.sheets.get(sheet)?.merged_cells.iter().map(|&area| follower.area(area, sheet));
            let merged_cells =
                merged_cells.filter(|(area, fate)| *fate != Fate::Deleted && area.first != area.last);
            book.sheets.get_mut(sheet)?.merged_cells = merged_cells.map(|(area, _)| area).collect();
            names.tables = tables::losses(book, sheet, &follower);
            follow(book, deletion, &names);
            book.sheets.get_mut(&deletion.sheet)?.grid.delete(deletion);
        }
        Upheaval::Sheet { part, name } => {
            if name.is_none() {
                names.forget_sheet(book, part);
            } else {
                names.sheets.insert(part.clone(), name.clone());
            }
            follow(book, &Moves::default().of(Role::Ours), &names);
            if name.is_none() {
                book.remove_sheet(part);
                return (book.sheets.values().any(|sheet| sheet.is_visible())
                    && open.iter().all(|mark| mark.sheet.as_ref() != Some(part)))
                .then_some(());
            }
        }
    }
    Some(())
}
