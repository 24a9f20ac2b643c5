//! The conflicts that any sheet can have, in the words of their comments: about rows and columns, about the
//! format of many cells, and about merged cells.

use std::collections::BTreeMap;

use super::areas::{Area, MergedArea};
use super::axis::Piece;
use super::doubted::{Changed, Doubted};
use super::doubts::{Cause, Doubt};
use super::lines::Direction;
use super::sheets::Sheet;
use super::span::Position;
use crate::office::comment::{self, Change, Comment};
use crate::sides::{Role, Side, Three};

/// A comment quotes at most so many values of some rows or columns. The document has them all.
const MAX_QUOTED: usize = 12;

/// Gives what the cells in an area of a version show, row by row.
type Texts<'a, 'b> = &'a dyn Fn(Role, Area) -> Box<dyn Iterator<Item = String> + 'b>;

/// A changed cell makes a conflict of the other side's deletion, and of a doubt about the other side's lines.
pub struct LineConflicts<'a> {
    sheet: &'a Sheet,
    /// For a contested band, the first cell that was changed in it.
    deletions: BTreeMap<(Direction, usize), Position>,
    /// For the rows, and for the columns.
    doubted: [Doubted; 2],
}

impl<'a> LineConflicts<'a> {
    pub fn new(sheet: &'a Sheet) -> LineConflicts<'a> {
        LineConflicts { sheet, deletions: BTreeMap::new(), doubted: Default::default() }
    }

    /// Notes what ours and theirs changed in the equal cells where two pieces cross.
    pub fn add_changes(&mut self, down: Piece, across: Piece, changes: [Changed; 2]) {
        let cell = Area::of_pieces(down, across).first;
        for (side, changed) in
            Side::BOTH.into_iter().zip(changes).filter(|&(_, changed)| changed != Changed::Nothing)
        {
            for (direction, piece, cross) in
                [(Direction::Row, down, across), (Direction::Column, across, down)]
            {
                let axis = self.sheet.axis(direction);
                if changed == Changed::Content && axis.contested.binary_search(&piece.band).is_ok() {
                    self.deletions.entry((direction, piece.band)).or_insert(cell);
                }
                self.doubted[direction as usize].add_change(
                    axis,
                    piece,
                    cross.in_result,
                    side,
                    changed,
                    cell,
                );
            }
        }
    }

    pub fn into_comments(mut self, texts: Texts) -> Vec<(Position, Comment)> {
        let mut comments = Vec::new();
        for direction in [Direction::Row, Direction::Column] {
            let axis = self.sheet.axis(direction);
            for &band in &axis.contested {
                comments.push(self.deletion_comment(direction, axis.piece(band), texts));
            }
            let mut doubted = std::mem::take(&mut self.doubted[direction as usize]);
            for doubt in &axis.doubts.conflicts {
                doubted.add(doubt.clone(), Area::of_lines(direction, &doubt.lines).first);
            }
            for (doubt, cell) in doubted.into_found() {
                comments.push((cell, self.doubt_comment(direction, &doubt, texts)));
            }
        }
        comments
    }

    fn deletion_comment(&self, direction: Direction, piece: Piece, texts: Texts) -> (Position, Comment) {
        let changed = self.deletions.get(&(direction, piece.band));
        let cell = changed.copied().unwrap_or(Area::of_lines(direction, &piece.lines()).first);
        let (line, count) = (if direction == Direction::Row { cell.row } else { cell.column }, piece.len);
        let before = line.saturating_sub(piece.in_result);
        let change = match direction {
            Direction::Row => Change::DeleteRows { before, count },
            Direction::Column => Change::DeleteColumns { before, count },
        };
        let cause = match count {
            1 => format!("one side deleted this {}, and the other changed it", direction.word()),
            _ => {
                format!("one side deleted {}, and the other changed them", direction.name_of(&piece.lines()))
            }
        };
        let quoted = |role: Role| match piece.start[role] {
            Some(start) => quote(texts(role, Area::of_lines(direction, &(start..start + count))), MAX_QUOTED),
            None => "(deleted)".to_owned(),
        };
        let shown = Some(if piece.start.ours.is_some() { Side::Ours } else { Side::Theirs });
        (
            cell,
            Comment { shown, sides: Three::from_fn(|role| Some(quoted(role))), ..Comment::new(&cause) }
                .switched_by([change]),
        )
    }

    fn doubt_comment(&self, direction: Direction, doubt: &Doubt, texts: Texts) -> Comment {
        let cause = doubt.in_words(direction);
        if doubt.cause != Cause::Overruled {
            return Comment::new(&cause);
        }
        let axis = self.sheet.axis(direction);
        let order_in = |role: Role| {
            let mut lines: Vec<u32> =
                doubt.lines.clone().filter_map(|line| axis.sources(line)[role]).collect();
            lines.sort_unstable();
            let firsts =
                lines.iter().map(|&line| quote(texts(role, Area::of_lines(direction, &(line..line + 1))), 1));
            let firsts: Vec<String> =
                firsts.take(MAX_QUOTED).map(|first| first.trim_end_matches(" | …").to_owned()).collect();
            Some(firsts.join(", ") + if lines.len() > MAX_QUOTED { ", …" } else { "" })
        };
        Comment { sides: Three::from_fn(order_in), shown: Some(doubt.side.other()), ..Comment::new(&cause) }
    }
}

fn quote(texts: impl Iterator<Item = String>, limit: usize) -> String {
    let mut values: Vec<String> = texts.filter(|text| !text.is_empty()).take(limit + 1).collect();
    if let Some(more) = values.get_mut(limit) {
        *more = "…".to_owned();
    }
    values.join(" | ")
}

/// Cells to which the sides gave the same two formats. They are one conflict, which stands at the first of them.
pub struct ContestedFormat {
    pub cause: String,
    /// As seen from the first cell.
    pub areas: Vec<comment::Area>,
}

impl ContestedFormat {
    /// `areas` are in the order of the sheet.
    pub fn of(areas: &[Area]) -> ContestedFormat {
        let origin = areas.first().map_or(Position::FIRST, |area| area.first);
        let areas = Area::joined(areas);
        let mut names: Vec<String> = areas.iter().take(MAX_QUOTED).map(Area::name).collect();
        names.extend((areas.len() > MAX_QUOTED).then(|| "…".to_owned()));
        let relative = |area: &Area| comment::Area {
            down: i64::from(area.first.row) - i64::from(origin.row),
            right: i64::from(area.first.column) - i64::from(origin.column),
            rows: area.rows().len() as u32,
            columns: area.columns().len() as u32,
        };
        ContestedFormat {
            cause: format!("both sides changed the format of {}", names.join(", ")),
            areas: areas.iter().map(relative).collect(),
        }
    }
}

/// The comments for merged cells that the result lacks.
impl MergedArea {
    pub fn hiding_comment(self) -> Comment {
        self.comment("one side merged these cells, which would hide what the other side put into them", None)
    }

    /// `rival` is the area that the result has instead. Without one, the lines of this area were scattered.
    pub fn dropped_comment(self, rival: Option<Area>) -> Comment {
        match rival {
            Some(_) => self.comment("both sides merged cells here, differently", rival),
            None => self.comment("one side merged cells that the other sorted or moved apart", None),
        }
    }

    fn comment(self, cause: &str, shown: Option<Area>) -> Comment {
        let words = |area: Option<Area>| {
            Some(area.map_or("not merged".to_owned(), |area| format!("{} merged", area.name())))
        };
        let mut sides = Three::default();
        sides[self.side] = words(Some(self.area));
        sides[self.side.other()] = words(shown);
        Comment { sides, shown: Some(self.side.other()), ..Comment::new(cause) }
    }
}
