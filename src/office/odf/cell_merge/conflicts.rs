//! Collects the conflicts of a sheet while its cells are merged, and then writes each at its cell.
//!
//! They are written last because the merged grid has runs of equal cells, and a cell must be cut out of its run
//! before it can hold a comment.

use std::collections::BTreeMap;
use std::ops::Range;

use super::tags::Contest;
use crate::office::comment::{Change, Comment};
use crate::office::grid::{Area, Changed, ContestedFormat, Direction, LineConflicts, Piece, Position, Sheet};
use crate::office::odf::cell::{note_text, shown_value};
use crate::office::odf::comments::put_in;
use crate::office::odf::grid::{Grid, STYLE};
use crate::sides::Three;

/// Equal neighbours with the same conflict each get their own comment, so that each can be resolved by itself.
/// More than this many share one, which names them all.
const MAX_COMMENTS_ON_A_RUN: u64 = 100;

pub struct Conflicts<'a> {
    sheet: &'a Sheet,
    grids: &'a Three<Grid>,
    on_cells: Vec<(Position, Comment)>,
    on_lines: Vec<(Direction, u32, Comment)>,
    /// The cells whose format is contested, by the styles of the base, ours and theirs.
    formats: BTreeMap<[String; 3], Vec<Area>>,
    lines: LineConflicts<'a>,
}

impl<'a> Conflicts<'a> {
    pub fn new(sheet: &'a Sheet, grids: &'a Three<Grid>) -> Conflicts<'a> {
        Conflicts {
            sheet,
            grids,
            on_cells: Vec::new(),
            on_lines: Vec::new(),
            formats: BTreeMap::new(),
            lines: LineConflicts::new(sheet),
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
        self.on_cells.push((Area::of_lines(direction, &lines).first, comment));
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
        let area = Area::of_pieces(down, across);
        for comment in comments {
            if u64::from(down.len) * u64::from(across.len) <= MAX_COMMENTS_ON_A_RUN {
                let cells =
                    area.rows().flat_map(|row| area.columns().map(move |column| Position { row, column }));
                self.on_cells.extend(cells.map(|cell| (cell, comment.clone())));
            } else {
                let cause = format!("{}; the same holds for all of {}", comment.cause, area.name());
                self.on_cells.push((
                    area.first,
                    Comment { shown: comment.shown, sides: comment.sides, ..Comment::new(&cause) },
                ));
            }
        }
        if let Some(Three { base, ours, theirs }) = contested_styles {
            self.formats.entry([base, ours, theirs]).or_default().push(area);
        }
        self.lines.add_changes(down, across, changes);
    }

    pub fn write_into(mut self, grid: &mut Grid) {
        self.on_cells.extend(self.lines.into_comments(&|role, area| texts_in(&self.grids[role], area)));
        self.on_cells.extend(
            self.formats.iter().map(|(styles, areas)| (areas[0].first, format_comment(styles, areas))),
        );
        if self.sheet.is_name_contested() {
            let sides = self.sheet.names.clone().map(Some);
            let comment = Comment { sides, ..Comment::keeping_ours("both sides renamed this sheet") };
            self.on_cells.push((Position::FIRST, comment));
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
}

fn texts_in(grid: &Grid, area: Area) -> Box<dyn Iterator<Item = String> + '_> {
    Box::new(grid.cells(area).map(|cell| match note_text(cell) {
        Some(note) => format!("{} [comment: {note}]", shown_value(cell)),
        None => shown_value(cell),
    }))
}

/// One comment for all the cells with the same contest. `areas` are in the order of the sheet.
fn format_comment([base, ours, theirs]: &[String; 3], areas: &[Area]) -> Comment {
    let ContestedFormat { cause, areas } = ContestedFormat::of(areas);
    let styles = Three { base, ours, theirs }.map(|name| Some(name.as_str()));
    Comment { cause, ..Comment::about_attribute(STYLE, styles) }
        .switched_by([Change::Restyle { areas, style: theirs.clone() }])
}
