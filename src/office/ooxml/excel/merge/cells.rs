//! Walks the merged grid of one sheet, and merges cell with cell. A cell's content, its format and its note each
//! merge by themselves.

use std::collections::BTreeMap;

use super::content::{self, MergedContent};
use super::lines::merge_tags;
use super::versions::Versions;
use crate::office::comment::{Change, Comment};
use crate::office::grid::{
    Area, Changed, ContestedFormat, Direction, LineConflicts, MAX_COLUMNS, MAX_ROWS, Piece, Position, Runs,
    Sheet,
};
use crate::office::ooxml::excel::cells::{Cell, Grid, Line, Row, Value};
use crate::office::ooxml::excel::conflicts::{About, UP_TO_DATE};
use crate::office::ooxml::excel::strings::Strings;
use crate::office::ooxml::excel::styles::Styles;
use crate::office::ooxml::excel::wording::quoted_format;
use crate::sides::{Role, Side, Three};

/// Lines with the same conflict each get their own comment, so that each can be resolved by itself. More than this
/// many share one.
const MAX_COMMENTS_ON_A_RUN: u32 = 100;
/// Where a formatted row meets a formatted column, cells are added to hold both formats, but not for more columns than
/// this in one piece. A side that formatted all 16,384 would otherwise fill the file.
const MAX_ADDED_CELLS: u32 = 256;

/// The position of a row or column in each version that has it.
type Sources = Three<Option<u32>>;

/// One row in each version.
#[derive(Clone, Copy)]
struct RowVersions<'a> {
    positions: Sources,
    /// `None` also where a version's file ends before this row.
    rows: Three<Option<&'a Row>>,
}

/// A cell of one version, with the style that applies to it.
#[derive(Clone, Copy)]
struct StyledCell<'a> {
    cell: &'a Cell,
    style: u32,
}

const EMPTY: &Cell = &Cell { style: None, value: Value::Empty, rest: None, note: None };

struct Merger<'a> {
    sheet: &'a Sheet,
    grids: Three<&'a Grid>,
    strings: &'a mut Strings,
    styles: &'a mut Styles,
    favor: Option<Role>,
    comments: Vec<(Position, Comment)>,
    lines: LineConflicts<'a>,
    /// The cells whose format is contested, by the base's format and the results if ours or if theirs wins.
    formats: BTreeMap<[u32; 3], Vec<Area>>,
}

pub fn merge_grids(
    sheet: &Sheet,
    grids: Three<&Grid>,
    versions: &mut Versions,
) -> (Grid, Vec<(Position, Comment)>) {
    let Versions { strings, styles, favor, .. } = versions;
    let (comments, formats, lines) = (Vec::new(), BTreeMap::new(), LineConflicts::new(sheet));
    let mut merger = Merger { sheet, grids, strings, styles, favor: *favor, comments, lines, formats };
    let mut merged = Grid::default();
    sheet.columns.for_each_piece(
        MAX_COLUMNS,
        |role, column| grids[role].columns.rest_of_run(column),
        |piece| {
            merged.columns.push(piece.len, merger.line(Direction::Column, piece));
        },
    );
    sheet.rows.for_each_piece(
        MAX_ROWS,
        |role, row| grids[role].rows.rest_of_run(row),
        |piece| {
            let row = merger.row(piece, &merged);
            merged.rows.push(piece.len, row);
        },
    );
    (merged, merger.into_comments())
}

impl<'a> Merger<'a> {
    fn line(&mut self, direction: Direction, piece: Piece) -> Line {
        let (grids, plain) = (self.grids, Line::default());
        let mut own =
            Three::from_fn(|role| Some(grids[role].line(direction, piece.start[role]?).unwrap_or(&plain)));
        if own.ours.is_some() && own.theirs.is_some() {
            own.base.get_or_insert(&plain);
        }
        let Some(lines) = own.filled() else { return Line::default() };
        let style =
            self.blend(lines.map(|line| line.style.unwrap_or(0)), Area::of_lines(direction, &piece.lines()));
        let style = match lines.iter().find(|line| line.style.unwrap_or(0) == style) {
            _ if lines.ours.style.unwrap_or(0) == style => lines.ours.style,
            Some(line) => line.style,
            None => Some(style),
        };
        if lines.base.tag == lines.theirs.tag || lines.ours.tag == lines.theirs.tag {
            return Line { tag: lines.ours.tag.clone(), style };
        }
        let (tag, contests) = merge_tags(direction, lines, self.favor);
        for contest in contests {
            if piece.len > MAX_COMMENTS_ON_A_RUN {
                let comment = contest.comment(&direction.name_of(&piece.lines()));
                self.comments.push((Area::of_lines(direction, &piece.lines()).first, comment));
                continue;
            }
            for line in piece.lines().map(|line| line..line + 1) {
                let comment = contest.comment(&direction.name_of(&line)).switched_by(contest.changes.clone());
                self.comments.push((
                    Area::of_lines(direction, &line).first,
                    About::Line(direction).route(comment, &[]),
                ));
            }
        }
        let is_as_ours =
            lines.ours.tag.as_deref().map_or(tag.attributes().next().is_none(), |ours| *ours == tag);
        Line { tag: if is_as_ours { lines.ours.tag.clone() } else { Some(tag.into()) }, style }
    }

    fn blend(&mut self, styles: Three<u32>, area: Area) -> u32 {
        let blend = self.styles.blend(styles);
        if blend.is_contested() {
            self.formats
                .entry([self.styles.identity(styles.base), blend.ours, blend.theirs])
                .or_default()
                .push(area);
        }
        blend.shown(self.favor)
    }

    fn row_versions(&self, positions: Sources) -> RowVersions<'a> {
        RowVersions { positions, rows: Three::from_fn(|role| self.grids[role].rows.get(positions[role]?)) }
    }

    /// `merged` has the merged columns.
    fn row(&mut self, down: Piece, merged: &Grid) -> Row {
        let (sheet, grids) = (self.sheet, self.grids);
        let own = self.row_versions(down.start);
        let around =
            sheet.rows.neighbours(down.band).map(|both| both.map(|sources| self.row_versions(sources)));
        let mut row = Row { line: self.line(Direction::Row, down), cells: Runs::default() };
        // A cell may take its style from its column or its neighbours, so a piece also ends where those change.
        let rest_of_run = |role: Role, position| {
            let rows =
                [&own].into_iter().chain(around.iter().flatten()).filter_map(|versions| versions.rows[role]);
            rows.filter_map(|row| row.cells.rest_of_run(position))
                .chain(grids[role].columns.rest_of_run(position))
                .min()
        };
        sheet.columns.for_each_piece(MAX_COLUMNS, rest_of_run, |across| {
            let inherited = merged.inherited_style(Some(&row), across.in_result);
            let cell = self.cell(own, around, [down, across], inherited);
            row.cells.push(across.len, cell);
        });
        row.cells.trim_end(|cell| cell == EMPTY);
        row
    }

    fn versions(&self, row: RowVersions<'a>, columns: Sources) -> Three<Option<StyledCell<'a>>> {
        Three::from_fn(|role| {
            let column = row.positions[role].and(columns[role])?;
            let cell = row.rows[role].and_then(|row| row.cells.get(column)).unwrap_or(EMPTY);
            let style =
                cell.style.unwrap_or_else(|| self.grids[role].inherited_style(row.rows[role], column));
            Some(StyledCell { cell, style })
        })
    }

    /// `around` are the rows above and below, if `own` is an inserted row. `inherited` is the style that the merged cell
    /// has if the file does not mention it.
    fn cell(
        &mut self,
        own: RowVersions<'a>,
        around: Option<[RowVersions<'a>; 2]>,
        [down, across]: [Piece; 2],
        inherited: u32,
    ) -> Cell {
        let (sheet, area) = (self.sheet, Area::of_pieces(down, across));
        let row = sheet
            .rows
            .unsorted_sources(down.in_result, across.in_result)
            .map_or(own, |sources| self.row_versions(sources));
        let columns =
            sheet.columns.unsorted_sources(across.in_result, down.in_result).unwrap_or(across.start);
        let mut found = self.versions(row, columns);
        let is_new = found.base.is_none();
        if is_new && found.ours.is_some() && found.theirs.is_some() {
            found.base = Some(StyledCell { cell: EMPTY, style: 0 });
        }
        let Some(mut versions) = found.filled() else { return Cell::default() };
        let has_row_style = row.rows.iter().flatten().any(|row| row.line.style.is_some());
        let is_mentioned = versions.iter().any(|version| version.cell != EMPTY);
        let is_small = across.len <= MAX_ADDED_CELLS && down.len <= MAX_ADDED_CELLS;
        if !is_mentioned && !(is_small && (has_row_style || around.is_some())) {
            return Cell::default();
        }
        if found.base.is_none() {
            let beside =
                || Some(sheet.columns.neighbours(across.band)?.map(|columns| self.versions(row, columns)));
            if let Some(neighbours) =
                around.map(|rows| rows.map(|row| self.versions(row, columns))).or_else(beside)
            {
                self.take_after_neighbours(
                    &mut versions,
                    if found.ours.is_none() { Role::Ours } else { Role::Theirs },
                    neighbours,
                );
            }
        }
        let MergedContent { mut cell, mut changes, comments } =
            content::merge(versions.map(|version| version.cell), self.strings, self.favor);
        self.comments.extend(comments.into_iter().map(|comment| (area.first, comment)));
        let styles = versions.map(|version| version.style);
        let style =
            if is_mentioned { self.blend(styles, area) } else { self.styles.blend(styles).shown(self.favor) };
        let is_stored = found.ours.or(found.theirs).is_some_and(|version| version.cell.style.is_some());
        cell.style = (is_stored
            || cell.value != Value::Empty
            || self.styles.identity(style) != self.styles.identity(inherited))
        .then_some(style);
        for side in Side::BOTH {
            let changed = &mut changes[side as usize];
            if is_new && cell.value != Value::Empty && found[side].is_some() && found[side.other()].is_none()
            {
                *changed = Changed::Content;
            } else if *changed == Changed::Nothing
                && styles.map(|style| self.styles.identity(style)).is_changed_only_by(side)
            {
                *changed = Changed::OnlyFormat;
            }
        }
        self.lines.add_changes(down, across, changes);
        cell
    }

    /// A new line takes the format of the lines around it. So if the other side gave one to the cells on both hands, and
    /// the new cell still has their old one, it gets the new one too.
    fn take_after_neighbours(
        &self,
        versions: &mut Three<StyledCell>,
        other: Role,
        [before, after]: [Three<Option<StyledCell>>; 2],
    ) {
        let both = |role: Role| {
            Some([before[role]?, after[role]?].map(|version| self.styles.identity(version.style)))
        };
        if let Some([new, new_after]) = both(other)
            && new == new_after
            && both(Role::Base) == Some([self.styles.identity(versions.base.style); 2])
        {
            versions[other].style = new;
        }
    }

    fn into_comments(self) -> Vec<(Position, Comment)> {
        let Merger { grids, strings, styles, mut comments, lines, formats, .. } = self;
        let strings = &*strings;
        comments.extend(lines.into_comments(&|role, area| {
            Box::new(grids[role].cells_in(area).map(|(_, cell)| match &cell.note {
                Some(note) => format!("{} [comment: {}]", cell.shown(strings), note.shown()),
                None => cell.shown(strings),
            }))
        }));
        for ([base, ours, theirs], mut areas) in formats {
            areas.sort_unstable();
            let ContestedFormat { cause, areas: relative } = ContestedFormat::of(&areas);
            let [base, ours, theirs] = [base, ours, theirs].map(|style| styles.format(style));
            let sides = Three {
                base: None,
                ours: Some(quoted_format(ours, theirs)),
                theirs: Some(quoted_format(theirs, ours)),
            };
            let sides = Three { base: Some(quoted_format(base, ours)), ..sides };
            let cells = (relative.len() > 1 || relative.iter().any(|area| area.rows > 1 || area.columns > 1))
                .then(|| UP_TO_DATE.to_owned());
            let mut comment = Comment { sides, ..Comment::keeping_ours(&cause) }
                .switched_by([Change::Restyle { areas: relative, style: theirs.source() }]);
            comment.switch.cells = cells;
            comments.push((areas.first().map_or(Position::FIRST, |area| area.first), comment));
        }
        comments
    }
}
