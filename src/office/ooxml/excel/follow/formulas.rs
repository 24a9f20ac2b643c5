//! Makes one formula or range follow.

use crate::hash::{Map, Set};
use crate::office::grid::sizes::upsets_lookup;
use crate::office::grid::{
    Address, Area, Corner, Direction, Fate, Home, MAX_COLUMNS, MAX_ROWS, Position, Shift,
};
use crate::office::ooxml::excel::attached::Kind;
use crate::office::ooxml::excel::formula::{Operand, TablePart, Target, rewritten};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::workbook::Workbook;

/// What has become of the things that formulas call by name. What is not listed stays as it is.
#[derive(Default)]
pub struct Names {
    /// For the part of a sheet, its name. It is `None` if the sheet is gone.
    pub sheets: Map<String, Option<String>>,
    /// By their old names in lower case. It is `None` if the table is gone.
    pub tables: Map<String, Option<TableNames>>,
    /// The defined names that are gone, in lower case.
    pub gone: Set<String>,
    /// The numbers by which formulas call other workbooks mean others now.
    pub has_other_books: bool,
    /// The numbers by which cells refer to pictures and linked values mean others now.
    pub has_other_metadata: bool,
    /// Excel leaves the target of a hyperlink as it is when it moves cells. So only the targets that a side has
    /// typed follow the other side, and these are they.
    pub new_link_targets: Set<String>,
}

impl Names {
    /// Notes that a sheet is gone, and its tables with it.
    pub fn forget_sheet(&mut self, book: &Workbook, part: &str) {
        self.sheets.insert(part.to_owned(), None);
        let tables = book
            .attached
            .values()
            .filter(|table| table.kind == Kind::Table && table.sheet.as_deref() == Some(part));
        self.tables.extend(tables.map(|table| (table.root.plain("displayName").to_lowercase(), None)));
    }
}

#[derive(Default)]
pub struct TableNames {
    pub name: String,
    /// By their old names in lower case. It is `None` if the column is gone.
    pub columns: Map<String, Option<String>>,
}

pub struct Follower<'a> {
    shift: &'a dyn Shift,
    pub names: &'a Names,
    /// The part of each sheet, by its old name in lower case.
    parts: Map<String, String>,
}

pub struct Followed {
    /// `None` if it is as before.
    pub text: Option<String>,
    /// The first reference that is not sure, as it was spelled.
    pub doubtful: Option<String>,
}

impl<'a> Follower<'a> {
    pub fn new(book: &Workbook, shift: &'a dyn Shift, names: &'a Names) -> Follower<'a> {
        let parts = book.sheets.iter().map(|(part, sheet)| (sheet.name().to_lowercase(), part.clone()));
        Follower { shift, names, parts: parts.collect() }
    }

    pub fn formula(&self, text: &str, home: Home) -> Followed {
        let corners = |operand: &Operand| match &operand.target {
            Target::Cells(addresses) => {
                addresses.iter().map(|address| Corner::new(None, address.column, address.row)).collect()
            }
            _ => Vec::new(),
        };
        self.follow_each(text, |operand| {
            let before = corners(operand);
            let fate = self.operand(operand, home);
            if upsets_lookup(text, &before, &corners(operand)) { fate.max(Fate::Guessed) } else { fate }
        })
    }

    /// In a defined name, an address without `$` counts from whichever cell uses the name.
    pub fn definition(&self, text: &str) -> Followed {
        self.follow_each(text, |operand| {
            let Target::Cells(old) = operand.target.clone() else {
                return self.operand(operand, Home::on(""));
            };
            let fate = self.operand(operand, Home::on(""));
            if old.iter().all(Address::is_fixed) || operand.sheets.is_empty() {
                return fate;
            }
            let Target::Cells(new) = &mut operand.target else {
                operand.target = Target::Cells(old);
                return Fate::Found;
            };
            for (new, old) in new.iter_mut().zip(&old) {
                new.reset_free_parts(old);
            }
            Fate::Found
        })
    }

    fn follow_each(&self, text: &str, follow: impl Fn(&mut Operand) -> Fate) -> Followed {
        let mut doubtful = None;
        let text = rewritten(text, |operand| {
            let old = operand.target.clone();
            if follow(operand) != Fate::Found {
                doubtful.get_or_insert_with(|| old.to_string());
            }
        });
        Followed { text, doubtful }
    }

    fn operand(&self, operand: &mut Operand, home: Home) -> Fate {
        // The number 0 is this workbook.
        if operand.book.as_deref().is_some_and(|book| book != "0") {
            return if self.names.has_other_books { Fate::Guessed } else { Fate::Found };
        }
        let parts: Option<Vec<&String>> =
            operand.sheets.iter().map(|name| self.parts.get(&name.to_lowercase())).collect();
        let Some(parts) = parts else { return Fate::Found };
        for (name, part) in operand.sheets.iter_mut().zip(&parts) {
            match self.names.sheets.get(*part) {
                Some(Some(new)) => name.clone_from(new),
                Some(None) => {
                    *operand = Operand::broken();
                    return Fate::Deleted;
                }
                None => {}
            }
        }
        let fate = match &mut operand.target {
            Target::Cells(addresses) => self.cells(addresses, &parts, home),
            Target::Name(name) if self.names.gone.contains(&name.to_lowercase()) => Fate::Guessed,
            Target::Name(name) => self.table(name, &mut []),
            Target::Table { name, parts } => self.table(name, parts),
            Target::Broken => Fate::Found,
        };
        if fate == Fate::Deleted {
            operand.target = Target::Broken;
        }
        fate
    }

    fn cells(&self, addresses: &mut [Address], parts: &[&String], home: Home) -> Fate {
        let corner = |address: &Address, part: Option<&&String>| Corner {
            sheet: part.map(|part| part.to_string()),
            sheet_has_dollar: false,
            address: address.clone(),
        };
        let (Some(first), Some(last)) = (addresses.first(), addresses.last()) else { return Fate::Found };
        let mut corners = [corner(first, parts.first()), corner(last, parts.last())];
        let fate = self.shift.shift(&mut corners, home);
        for (address, corner) in addresses.iter_mut().zip(corners) {
            *address = corner.address;
        }
        fate
    }

    fn table(&self, name: &mut String, parts: &mut [TablePart]) -> Fate {
        let Some(table) = self.names.tables.get(&name.to_lowercase()) else { return Fate::Found };
        let Some(table) = table else { return Fate::Deleted };
        name.clone_from(&table.name);
        for part in parts {
            if let TablePart::Column(column) = part {
                match table.columns.get(&column.to_lowercase()) {
                    Some(Some(new)) => column.clone_from(new),
                    Some(None) => return Fate::Deleted,
                    None => {}
                }
            }
        }
        Fate::Found
    }

    /// What is on one cell goes with that cell when it is sorted.
    pub fn area(&self, area: Area, sheet: &str) -> (Area, Fate) {
        let has_all_rows = area.rows().len() >= MAX_ROWS as usize;
        let has_all_columns = area.columns().len() >= MAX_COLUMNS as usize;
        let corner = |cell: Position| {
            Corner::new(None, (!has_all_columns).then_some(cell.column), (!has_all_rows).then_some(cell.row))
        };
        let mut corners = [corner(area.first), corner(area.last)];
        let fate = self
            .shift
            .shift(&mut corners, Home { sheet, cell: (area.first == area.last).then_some(area.first) });
        let cell = |corner: &Corner, old: Position| Position {
            row: corner.address.row.unwrap_or(old.row),
            column: corner.address.column.unwrap_or(old.column),
        };
        (Area { first: cell(&corners[0], area.first), last: cell(&corners[1], area.last) }, fate)
    }

    /// `None` if the cell was deleted.
    pub fn cell(&self, cell: Position, sheet: &str) -> Option<Position> {
        let (area, fate) = self.area(Area::of_cell(cell), sheet);
        (fate != Fate::Deleted).then_some(area.first)
    }

    /// A line that was deleted gets the place of a neighbour.
    pub fn line(&self, direction: Direction, line: u32, sheet: &str) -> (u32, Fate) {
        let (area, fate) = self.area(Area::of_lines(direction, &(line..line.saturating_add(1))), sheet);
        (if direction == Direction::Row { area.first.row } else { area.first.column }, fate)
    }

    /// The part of the sheet with this old name.
    pub fn part_of(&self, name: &str) -> Option<&str> {
        self.parts.get(&name.to_lowercase()).map(String::as_str)
    }
}
