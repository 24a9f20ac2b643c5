//! Merges the three grids of one sheet, cell with cell. The content, the style and the comment of a cell each
//! merge by themselves.

use super::cell::{self, CELL, VALUE, VALUE_TYPE};
use super::comments::{ANNOTATION, put_on_cell};
use super::grid::{COLUMN, DEFAULT_STYLE, Grid, Line, ROW, Row, STYLE};
use super::markup::OdfElement;
use super::styles::Styles;
use crate::hash::{self, Map, Set};
use crate::office::comment::Comment;
use crate::office::grid::{Axis, Band, MAX_COLUMNS, MAX_ROWS, Runs, Sheet};
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::unescaped;

/// An attribute that marks a cell whose references could not be shifted for certain. Merging removes it.
pub const UNSURE: &str = "unsure";
/// The attributes that say whether a number is plain, a percentage or money. They follow the cell's format.
const NUMBER_TYPE: [&str; 3] = [VALUE_TYPE, "calcext:value-type", "office:currency"];
/// The style of a cell for which neither it, nor its row, nor its column names one.
const PLAIN_STYLE: &str = "Default";

pub fn merge_grids(sheet: &Sheet, grids: &Three<Grid>, styles: &mut Styles, favor: Option<Role>) -> Grid {
    let mut merger =
        Merger { sheet, grids, styles, favor, blends: Map::default(), commented: Set::default() };
    let mut columns = Runs::default();
    let rest_of_column = |role: Role, position| grids[role].columns.rest_of_run(position);
    sheet.columns.for_each_piece(MAX_COLUMNS, rest_of_column, |_, piece| {
        let versions = Three::from_fn(|role| grids[role].columns.get(piece.start[role]?));
        columns.push(piece.len, merger.line(versions, COLUMN));
    });
    let mut rows = Runs::default();
    let rest_of_row = |role: Role, position| grids[role].rows.rest_of_run(position);
    sheet.rows.for_each_piece(MAX_ROWS, rest_of_row, |band, piece| {
        rows.push(piece.len, merger.row(band, piece, &columns));
    });
    Grid { columns, rows, indentation: grids.ours.indentation.clone() }
}

struct Merger<'a> {
    sheet: &'a Sheet,
    grids: &'a Three<Grid>,
    styles: &'a mut Styles,
    favor: Option<Role>,
    /// What [`Styles::blend`] gave for the styles of the base, ours and theirs.
    blends: Map<[String; 3], Option<String>>,
    /// The contested bands that have their comment, each by its direction and index.
    commented: Set<(Direction, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Direction {
    Row,
    Column,
}

/// A cell of one version, with the style that applies to it.
#[derive(Clone, Copy)]
struct StyledCell<'a> {
    cell: &'a Element,
    style: &'a str,
}

struct MergedCell {
    /// It always names its style.
    cell: Element,
    /// Its content is not the base's.
    is_changed: bool,
}

/// A hash of the cell without its style and comment. The text that a number shows, and its type, are left
/// out too, since they follow from the style.
fn content_hash(cell: &Element) -> u64 {
    let is_number = cell.get(VALUE).is_some();
    let is_format = |name: &str| {
        matches!(name, STYLE | UNSURE | "calcext:value-type") || (is_number && NUMBER_TYPE.contains(&name))
    };
    let attributes = cell.attributes().filter(|(name, _)| !is_format(name));
    let attributes =
        attributes.map(|(name, value)| hash::of((name, unescaped(value)))).fold(0, u64::wrapping_add);
    let is_text = cell.get(VALUE_TYPE).is_none_or(|value_type| value_type == "string");
    let children =
        cell.elements().filter(|child| child.name != ANNOTATION && (is_text || !child.is_paragraph()));
    hash::of((&cell.name, attributes, children.map(Element::meaning).collect::<Vec<_>>()))
}

/// A version that lacks the row or column gets the base's value, or else the other side's. It then counts as
/// having changed nothing.
fn filled<T: Copy>(values: Three<Option<T>>) -> Option<Three<T>> {
    let stand_in = values.base.or(values.ours).or(values.theirs)?;
    Some(values.map(|value| value.unwrap_or(stand_in)))
}

impl<'a> Merger<'a> {
    /// The version to take a value from.
    fn choose<T: PartialEq>(&self, values: &Three<T>) -> Merged<Role> {
        match values.winner_by(|a, b| a == b) {
            Some(side) => Merged { value: side.into(), is_contested: false },
            None => Merged { value: self.favor.unwrap_or(Role::Ours), is_contested: self.favor.is_none() },
        }
    }

    fn style(&mut self, names: Three<&str>) -> Merged<String> {
        if names.winner_by(|a, b| a == b).is_none() {
            let key = [names.base, names.ours, names.theirs].map(str::to_owned);
            if let Some(blend) = self.blends.entry(key).or_insert_with(|| self.styles.blend(names)) {
                return Merged { value: blend.clone(), is_contested: false };
            }
        }
        let Merged { value: role, is_contested } = self.choose(&names);
        Merged { value: names[role].to_owned(), is_contested }
    }

    /// Merges the tag of a row or column. That never conflicts, since a row's height follows its content.
    fn line(&mut self, versions: Three<Option<&Line>>, name: &str) -> Line {
        let mut tag = Element::new(name);
        let Some(lines) = filled(versions) else { return Line { tag, groups: [].into() } };
        for (attribute, _) in lines.ours.tag.attributes().chain(lines.theirs.tag.attributes()) {
            let values = lines.map(|line| line.tag.get(attribute).unwrap_or_default());
            let is_style = attribute.ends_with("style-name");
            let value = if is_style { self.style(values).value } else { values.merged_layout().to_owned() };
            if !value.is_empty() {
                tag.set(attribute, &value);
            }
        }
        Line { tag, groups: lines.map(|line| &line.groups).merged_layout().clone() }
    }

    /// Merges a piece of the row band with the index `row_band`. `columns` are the merged columns.
    fn row(&mut self, row_band: usize, down: Band, columns: &Runs<Line>) -> Row {
        let (sheet, grids) = (self.sheet, self.grids);
        let rows = Three::from_fn(|role| grids[role].rows.get(down.start[role]?));
        let line = self.line(rows.map(|row| row.map(|row| &row.line)), ROW);
        // A cell may take its style from its column, so a piece also ends where the columns change.
        let rest_of_run = |role: Role, position| {
            let of_cell = rows[role].and_then(|row| row.cells.rest_of_run(position));
            of_cell.into_iter().chain(grids[role].columns.rest_of_run(position)).min()
        };
        let mut cells = Runs::default();
        sheet.columns.for_each_piece(MAX_COLUMNS, rest_of_run, |column_band, across| {
            let MergedCell { mut cell, is_changed } = self.cell(rows, down, across);
            let column_style = columns.get(cells.len()).and_then(|column| column.tag.get(DEFAULT_STYLE));
            if line.tag.get(DEFAULT_STYLE).is_none()
                && cell.get(STYLE) == Some(column_style.unwrap_or(PLAIN_STYLE))
            {
                cell.remove(STYLE);
            }
            if is_changed {
                self.comment_if_contested(&mut cell, Direction::Row, &sheet.rows, row_band);
                self.comment_if_contested(&mut cell, Direction::Column, &sheet.columns, column_band);
            }
            cells.push(across.len, cell);
        });
        if cells.len() == 0 {
            cells.push(1, Element::new(CELL));
        }
        cells.shrink_to_fit();
        let indentation = rows.iter().flatten().next().and_then(|row| row.indentation.clone());
        Row { line, cells, indentation }
    }

    /// Where one side deleted lines that the other changed, the first changed cell gets a comment.
    fn comment_if_contested(&mut self, cell: &mut Element, direction: Direction, axis: &Axis, band: usize) {
        if axis.contested.contains(&band) && self.commented.insert((direction, band)) {
            let cause = match direction {
                Direction::Row => "one side deleted this row, and the other changed it",
                Direction::Column => "one side deleted this column, and the other changed it",
            };
            let shown = if axis.bands[band].start.ours.is_some() { Side::Ours } else { Side::Theirs };
            put_on_cell(cell, &Comment { shown: Some(shown), ..Comment::new(cause) });
        }
    }

    fn cell(&mut self, rows: Three<Option<&'a Row>>, down: Band, across: Band) -> MergedCell {
        let (grids, empty) = (self.grids, Element::new(CELL));
        let mut versions = Three::from_fn(|role| {
            let column = down.start[role].and(across.start[role])?;
            let cell = rows[role].and_then(|row| row.cells.get(column)).unwrap_or(&empty);
            let style = cell
                .get(STYLE)
                .or_else(|| rows[role]?.line.tag.get(DEFAULT_STYLE))
                .or_else(|| grids[role].columns.get(column)?.tag.get(DEFAULT_STYLE));
            Some(StyledCell { cell, style: style.unwrap_or(PLAIN_STYLE) })
        });
        let is_new = versions.base.is_none();
        if is_new && versions.ours.is_some() && versions.theirs.is_some() {
            versions.base = Some(StyledCell { cell: &empty, style: PLAIN_STYLE });
        }
        match filled(versions) {
            Some(versions) => self.merge_versions(versions, is_new),
            None => MergedCell { cell: empty, is_changed: false },
        }
    }

    /// `is_new` says that the base lacks the cell's row or column.
    fn merge_versions(&mut self, versions: Three<StyledCell>, is_new: bool) -> MergedCell {
        let cells = versions.map(|version| version.cell);
        let contents = cells.map(content_hash);
        let content = self.choose(&contents);
        // If the sides agree on a formula and only ours is unsure, theirs moved the cells and knows best.
        let prefers_theirs = contents.ours == contents.theirs && cells[content.value].get(UNSURE).is_some();
        let source = if prefers_theirs { Role::Theirs } else { content.value };
        let mut cell = cells[source].clone();
        let is_unsure = cell.remove(UNSURE).is_some() && self.favor.is_none();
        merge_number_type(&mut cell, cells);

        let notes = cells.map(|cell| cell.child(ANNOTATION));
        let note = self.choose(&notes.map(|note| note.map(Element::text)));
        if note.value != source {
            cell.children.retain(|node| !node.is(ANNOTATION));
            cell.children.splice(..0, notes[note.value].cloned().map(Node::from));
        }

        let style = self.style(versions.map(|version| version.style));
        if cell.get(STYLE) != Some(&style.value) {
            cell.set_first(STYLE, &style.value);
        }

        let comment = if content.is_contested {
            Some(cell::conflict_comment(cells))
        } else if is_unsure {
            Some(Comment::new("this formula refers to cells that the other side removed or moved; check it"))
        } else if note.is_contested {
            let theirs = notes.theirs.map(Element::text).unwrap_or_default();
            Some(Comment::keeping_ours(&format!("both sides changed this comment; theirs says: {theirs}")))
        } else if style.is_contested {
            Some(Comment::keeping_ours("both sides formatted this cell, differently"))
        } else {
            None
        };
        if let Some(comment) = comment {
            put_on_cell(&mut cell, &comment);
        }
        let is_changed =
            contents[source] != contents.base || (is_new && cell::value_of(cells[source]).is_some());
        MergedCell { cell, is_changed }
    }
}

/// One side may change a number while the other formats it as money.
fn merge_number_type(merged: &mut Element, cells: Three<&Element>) {
    if cells.iter().all(|cell| cell.get(VALUE).is_some()) {
        for attribute in NUMBER_TYPE {
            match cells.map(|cell| cell.get(attribute)).merged_layout() {
                Some(value) => merged.set(attribute, value),
                None => _ = merged.remove(attribute),
            }
        }
    }
}
