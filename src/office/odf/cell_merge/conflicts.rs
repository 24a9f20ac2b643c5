//! Collects the conflicts of a sheet while its cells are merged, and then writes each at its cell.
//!
//! They are written last because the merged grid has runs of equal cells, and a cell must be cut out of its run
//! before it can hold a comment.

use std::collections::BTreeMap;
use std::ops::Range;

use super::doubted::Doubted;
use super::one_cell::Changed;
use super::tags::Contest;
use crate::office::comment::{self, Change, Comment};
use crate::office::grid::{Area, Cause, Direction, Doubt, MAX_COLUMNS, MAX_ROWS, Piece, Position, Sheet};
use crate::office::odf::cell::{note_text, shown_value};
use crate::office::odf::comments::put_in;
use crate::office::odf::grid::{Grid, STYLE};
use crate::sides::{Role, Side, Three};

/// Equal neighbours with the same conflict each get their own comment, so that each can be resolved by itself.
/// More than this many share one, which names them all.
const MAX_COMMENTS_ON_A_RUN: u64 = 100;
/// A comment quotes at most so many values of some rows or columns. The document has them all.
const MAX_QUOTED: usize = 12;

pub struct Conflicts<'a> {
    sheet: &'a Sheet,
    grids: &'a Three<Grid>,
    on_cells: Vec<(Position, Comment)>,
    on_lines: Vec<(Direction, u32, Comment)>,
    /// The cells whose format is contested, by the styles of the base, ours and theirs.
    formats: BTreeMap<[String; 3], Vec<Area>>,
    /// For a contested band, the first cell that was changed in it.
    deletions: BTreeMap<(Direction, usize), Position>,
    /// For the rows, and for the columns.
    doubted: [Doubted; 2],
}

/// The first cell of a line.
fn start_of(direction: Direction, line: u32) -> Position {
    match direction {
        Direction::Row => Position { row: line.min(MAX_ROWS - 1), column: 0 },
        Direction::Column => Position { row: 0, column: line.min(MAX_COLUMNS - 1) },
    }
}

impl<'a> Conflicts<'a> {
    pub fn new(sheet: &'a Sheet, grids: &'a Three<Grid>) -> Conflicts<'a> {
        Conflicts {
            sheet,
            grids,
            on_cells: Vec::new(),
            on_lines: Vec::new(),
            formats: BTreeMap::new(),
            deletions: BTreeMap::new(),
            doubted: Default::default(),
        }
    }

    pub fn add_about_lines(&mut self, direction: Direction, lines: Range<u32>, contest: Contest) {
        let (what, sides) = match contest {
            Contest::Size { styles, .. } if lines.len() as u64 <= MAX_COMMENTS_ON_A_RUN => {
                let comment =
                    Comment::about_attribute(STYLE, styles.each_ref().map(|name| Some(name.as_str())));
                return self.on_lines.extend(lines.map(|line| (direction, line, comment.clone())));
            }
            Contest::Size { sizes, .. } => {
                (if direction == Direction::Row { "height" } else { "width" }, sizes)
            }
            Contest::Groups(groups) => ("grouping", groups),
        };
        let cause = format!("both sides changed the {what} of {}", direction.name_of(&lines));
        let comment = Comment { sides: sides.map(Some), ..Comment::keeping_ours(&cause) };
        self.on_cells.push((start_of(direction, lines.start), comment));
    }

    /// Notes what merging gave for the equal cells where two pieces cross.
    pub fn add_about_cells(
        &mut self,
        down: Piece,
        across: Piece,
        changes: [Changed; 2],
        comments: Vec<Comment>,
        contested_styles: Option<Three<String>>,
    ) {
        let first = Position { row: down.in_result, column: across.in_result };
        let area =
            Area { first, last: Position { row: down.lines().end - 1, column: across.lines().end - 1 } };
        for comment in comments {
            if u64::from(down.len) * u64::from(across.len) <= MAX_COMMENTS_ON_A_RUN {
                let cells =
                    area.rows().flat_map(|row| area.columns().map(move |column| Position { row, column }));
                self.on_cells.extend(cells.map(|cell| (cell, comment.clone())));
            } else {
                let cause = format!("{}; the same holds for all of {}", comment.cause, area.name());
                self.on_cells.push((
                    first,
                    Comment { shown: comment.shown, sides: comment.sides, ..Comment::new(&cause) },
                ));
            }
        }
        if let Some(Three { base, ours, theirs }) = contested_styles {
            self.formats.entry([base, ours, theirs]).or_default().push(area);
        }
        for side in Side::BOTH.into_iter().filter(|&side| changes[side as usize] != Changed::Nothing) {
            self.add_change(Direction::Row, down, across, side, changes[side as usize], first);
            self.add_change(Direction::Column, across, down, side, changes[side as usize], first);
        }
    }

    /// A change makes a conflict of the other side's deletion, and of a doubt about the other side's lines.
    fn add_change(
        &mut self,
        direction: Direction,
        piece: Piece,
        cross: Piece,
        side: Side,
        changed: Changed,
        cell: Position,
    ) {
        let axis = self.sheet.axis(direction);
        if changed == Changed::Content && axis.contested.binary_search(&piece.band).is_ok() {
            self.deletions.entry((direction, piece.band)).or_insert(cell);
        }
        self.doubted[direction as usize].add_change(axis, piece, cross.in_result, side, changed, cell);
    }

    pub fn write_into(mut self, grid: &mut Grid) {
        for direction in [Direction::Row, Direction::Column] {
            let axis = self.sheet.axis(direction);
            for &band in &axis.contested {
                let comment = self.deletion_comment(direction, axis.piece(band));
                self.on_cells.push(comment);
            }
            let mut doubted = std::mem::take(&mut self.doubted[direction as usize]);
            for doubt in &axis.doubts.conflicts {
                doubted.add(doubt.clone(), start_of(direction, doubt.lines.start));
            }
            for (doubt, cell) in doubted.into_found() {
                self.on_cells.push((cell, self.doubt_comment(direction, &doubt)));
            }
        }
        self.on_cells.extend(
            self.formats.iter().map(|(styles, areas)| (areas[0].first, format_comment(styles, areas))),
        );
        if self.sheet.is_name_contested() {
            let sides = self.sheet.names.clone().map(Some);
            let comment = Comment { sides, ..Comment::keeping_ours("both sides renamed this sheet") };
            self.on_cells.push((start_of(Direction::Row, 0), comment));
        }
        for (position, comment) in &self.on_cells {
            for cell in grid.cells_mut(Area { first: *position, last: *position }) {
                put_in(cell, comment);
            }
        }
        for (direction, position, comment) in &self.on_lines {
            if let Some(line) = grid.line_mut(*direction, *position) {
                put_in(&mut line.tag, comment);
            }
        }
    }

    fn deletion_comment(&self, direction: Direction, piece: Piece) -> (Position, Comment) {
        let changed = self.deletions.get(&(direction, piece.band));
        let cell = changed.copied().unwrap_or(start_of(direction, piece.in_result));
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
        let quote = |role: Role| match piece.start[role] {
            Some(start) => self.quote(role, direction, start..start + count, MAX_QUOTED),
            None => "(deleted)".to_owned(),
        };
        let shown = Some(if piece.start.ours.is_some() { Side::Ours } else { Side::Theirs });
        (
            cell,
            Comment { shown, sides: Three::from_fn(|role| Some(quote(role))), ..Comment::new(&cause) }
                .switched_by([change]),
        )
    }

    fn doubt_comment(&self, direction: Direction, doubt: &Doubt) -> Comment {
        let cause = doubt.in_words(direction);
        if doubt.cause != Cause::Overruled {
            return Comment::new(&cause);
        }
        let axis = self.sheet.axis(direction);
        let order_in = |role: Role| {
            let mut lines: Vec<u32> =
                doubt.lines.clone().filter_map(|line| axis.sources(line)[role]).collect();
            lines.sort_unstable();
            let firsts = lines.iter().map(|&line| self.quote(role, direction, line..line + 1, 1));
            let firsts: Vec<String> =
                firsts.take(MAX_QUOTED).map(|first| first.trim_end_matches(" | …").to_owned()).collect();
            Some(firsts.join(", ") + if lines.len() > MAX_QUOTED { ", …" } else { "" })
        };
        Comment { sides: Three::from_fn(order_in), shown: Some(doubt.side.other()), ..Comment::new(&cause) }
    }

    /// The first values in some lines of a version.
    fn quote(&self, role: Role, direction: Direction, lines: Range<u32>, limit: usize) -> String {
        let (rows, columns) = match direction {
            Direction::Row => (lines, 0..MAX_COLUMNS),
            Direction::Column => (0..MAX_ROWS, lines),
        };
        let cells = self.grids[role].rows.within(rows).flat_map(|row| row.item.cells.within(columns.clone()));
        let texts = cells.map(|cell| match note_text(cell.item) {
            Some(note) => format!("{} [comment: {note}]", shown_value(cell.item)),
            None => shown_value(cell.item),
        });
        let mut values: Vec<String> = texts.filter(|text| !text.is_empty()).take(limit + 1).collect();
        if let Some(more) = values.get_mut(limit) {
            *more = "…".to_owned();
        }
        values.join(" | ")
    }
}

/// One comment for all the cells with the same contest. `areas` are in the order of the sheet.
fn format_comment([base, ours, theirs]: &[String; 3], areas: &[Area]) -> Comment {
    let areas = Area::joined(areas);
    let mut names: Vec<String> = areas.iter().take(MAX_QUOTED).map(Area::name).collect();
    names.extend((areas.len() > MAX_QUOTED).then(|| "…".to_owned()));
    let origin = areas[0].first;
    let relative = |area: &Area| comment::Area {
        down: i64::from(area.first.row) - i64::from(origin.row),
        right: i64::from(area.first.column) - i64::from(origin.column),
        rows: area.rows().len() as u32,
        columns: area.columns().len() as u32,
    };
    let styles = Three { base, ours, theirs }.map(|name| Some(name.as_str()));
    let cause = format!("both sides changed the format of {}", names.join(", "));
    Comment { cause, ..Comment::about_attribute(STYLE, styles) }
        .switched_by([Change::Restyle { areas: areas.iter().map(relative).collect(), style: theirs.clone() }])
}
