//! The three workbooks of a merge, while they are made comparable.

use indexmap::IndexSet;

use crate::hash;
use crate::office::comment::Comment;
use crate::office::grid::{DoubtfulThings, Moves, Sheet};
use crate::office::ooxml::excel::cells::{Grid, Value};
use crate::office::ooxml::excel::conflicts::Mark;
use crate::office::ooxml::excel::follow::{Names, follow};
use crate::office::ooxml::excel::strings::Strings;
use crate::office::ooxml::excel::styles::{self, MergedStyles, Styles};
use crate::office::ooxml::excel::wording::quoted;
use crate::office::ooxml::excel::workbook::Workbook;
use crate::sides::{Role, Side, Three};

pub struct Versions {
    /// Their own strings and styles are empty.
    pub books: Three<Workbook>,
    pub strings: Strings,
    pub styles: Styles,
    pub favor: Option<Role>,
    pub marks: Vec<Mark>,
}

impl Versions {
    /// Gives the versions one table of strings and one of styles. Also returns the side on whose styles that builds.
    pub fn sharing(mut books: Three<Workbook>, favor: Option<Role>) -> (Versions, Side) {
        let own_styles = Three::from_fn(|role| std::mem::take(&mut books[role].styles));
        let MergedStyles { styles, host, ids, contests } = styles::merge(own_styles, favor);
        let mut strings = std::mem::take(&mut books.ours.strings);
        for role in Role::ALL {
            let book = &mut books[role];
            let string_ids = (role != Role::Ours).then(|| strings.import(std::mem::take(&mut book.strings)));
            for sheet in book.sheets.values_mut() {
                renumber(&mut sheet.grid, &ids[role], string_ids.as_deref());
            }
        }
        let marks = contests.into_iter().map(|(thing, contest)| {
            let sides =
                contest.versions.map(|version| Some(version.as_ref().map(quoted).unwrap_or_default()));
            Mark::at_start(Comment { sides, ..Comment::keeping_ours(&format!("both sides changed {thing}")) })
        });
        (Versions { books, strings, styles, favor, marks: marks.collect() }, host)
    }

    /// The version that changed the value. If both sides did, it is the favoured one, or else ours.
    pub fn winner<T: PartialEq>(&self, values: &Three<T>) -> Role {
        values.winner_by(|a, b| a == b).map(Role::from).or(self.favor).unwrap_or(Role::Ours)
    }

    /// The parts of the sheets that a side has, with ours first.
    pub fn sheet_parts(&self) -> IndexSet<String> {
        self.books.ours.sheets.keys().chain(self.books.theirs.sheets.keys()).cloned().collect()
    }

    pub fn attached_parts(&self) -> IndexSet<String> {
        self.books.ours.attached.keys().chain(self.books.theirs.attached.keys()).cloned().collect()
    }

    /// Lines up each sheet that both sides have. It is known by the name of its part, which no side can change.
    pub fn line_up(&self) -> Moves {
        let empty = Grid::default();
        let shared =
            self.books.ours.sheets.keys().filter(|part| self.books.theirs.sheets.contains_key(*part));
        let sheets = shared.map(|part| {
            let grids =
                self.books.each_ref().map(|book| book.sheets.get(part).map_or(&empty, |sheet| &sheet.grid));
            Sheet::new(
                Three::from_fn(|_| part.clone()),
                &grids.map(|grid| grid.outline(&self.strings)),
                self.favor,
            )
        });
        Moves { sheets: sheets.collect(), ..Moves::default() }
    }

    /// Makes the references of each version point into the merged workbook.
    pub fn follow(&mut self, moves: &Moves, names: &Three<Names>) {
        let mut things = DoubtfulThings::new(self.favor);
        for role in [Role::Base, Role::Ours, Role::Theirs] {
            for doubt in follow(&mut self.books[role], &moves.of(role), &names[role]) {
                if things.is_conflict(role, hash::of((&doubt.sheet, doubt.thing))) {
                    self.marks.push(Mark {
                        sheet: doubt.sheet,
                        cell: doubt.cell,
                        comment: Comment::new(&doubt.cause),
                    });
                }
            }
        }
    }
}

fn renumber(grid: &mut Grid, styles: &[u32], strings: Option<&[u32]>) {
    let restyle =
        |style: &mut Option<u32>| *style = style.map(|old| styles.get(old as usize).copied().unwrap_or(0));
    for line in grid.columns.items_mut().chain(grid.rows.items_mut().map(|row| &mut row.line)) {
        restyle(&mut line.style);
    }
    for (_, cell) in grid.all_mut() {
        restyle(&mut cell.style);
        if let (Value::Shared(old), Some(ids)) = (&cell.value, strings) {
            cell.value = ids.get(*old as usize).map_or(Value::Empty, |&id| Value::Shared(id));
        }
    }
}
