//! One thing that a formula refers to, and how ranges of cells are spelled.

use std::fmt;

use crate::office::grid::{Address, Area, MAX_COLUMNS, MAX_ROWS, Position, quoted_sheet_name};

pub const BROKEN: &str = "#REF!";

#[derive(Clone, PartialEq)]
pub struct Operand {
    /// For something in another workbook, the number in `[1]Prices!A1`.
    pub book: Option<String>,
    /// None, one, or the first and the last in `Jan:Dec!A1`.
    pub sheets: Vec<String>,
    pub target: Target,
}

#[derive(Clone, PartialEq)]
pub enum Target {
    /// One corner or two.
    Cells(Vec<Address>),
    /// A defined name, or a whole table.
    Name(String),
    /// Such as `Stock[[#This Row],[Price]]`. The name is empty within the table itself.
    Table { name: String, parts: Vec<TablePart> },
    /// Cells that were deleted.
    Broken,
}

/// A piece of what stands in the brackets after a table's name.
#[derive(Clone, PartialEq)]
pub enum TablePart {
    /// The name of a column, as its heading reads.
    Column(String),
    /// Brackets, commas and words such as `#Totals`.
    Syntax(String),
}

impl Operand {
    pub fn broken() -> Operand {
        Operand { book: None, sheets: Vec::new(), target: Target::Broken }
    }

    /// All up to and including the `!`.
    pub(super) fn prefix(&self) -> String {
        let book = self.book.as_ref().map(|book| format!("[{book}]")).unwrap_or_default();
        let prefix = book + &self.sheets.join(":");
        match prefix.as_str() {
            "" => prefix,
            _ if self.sheets.iter().any(|name| needs_quotes(name)) => {
                format!("'{}'!", prefix.replace('\'', "''"))
            }
            _ => prefix + "!",
        }
    }
}

/// Besides names with spaces and the like, those that could be read as `B4` or `R4C2`.
fn needs_quotes(name: &str) -> bool {
    let upper = name.to_ascii_uppercase();
    let letters: String = upper.chars().filter(|character| !character.is_ascii_digit()).collect();
    quoted_sheet_name(name) != name
        || position_of(name).is_some()
        || matches!(letters.as_str(), "R" | "C" | "RC" | "TRUE" | "FALSE")
}

impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Target::Cells(corners) => {
                out.write_str(&corners.iter().map(Address::to_string).collect::<Vec<_>>().join(":"))
            }
            Target::Name(name) => out.write_str(name),
            Target::Table { name, parts } => {
                out.write_str(name)?;
                parts.iter().try_for_each(|part| part.fmt(out))
            }
            Target::Broken => out.write_str(BROKEN),
        }
    }
}

impl fmt::Display for TablePart {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            TablePart::Syntax(text) => out.write_str(text),
            TablePart::Column(name) => name.chars().try_for_each(|character| match character {
                '[' | ']' | '#' | '\'' | '@' => write!(out, "'{character}"),
                _ => write!(out, "{character}"),
            }),
        }
    }
}

/// `None` for what lies outside a sheet, such as `ZZZ1`, which can be a name.
fn address_of(text: &str) -> Option<Address> {
    let has_lower_case = text.bytes().any(|byte| byte.is_ascii_lowercase());
    let address =
        if has_lower_case { Address::parse(&text.to_ascii_uppercase()) } else { Address::parse(text) }?;
    let is_inside = address.row.is_none_or(|row| row < MAX_ROWS)
        && address.column.is_none_or(|column| column < MAX_COLUMNS);
    is_inside.then_some(address)
}

pub fn position_of(text: &str) -> Option<Position> {
    let address = address_of(text)?;
    Some(Position { row: address.row?, column: address.column? })
}

/// Reads `B4`, `B4:C9`, `B:C` or `4:9`.
pub fn corners_of(text: &str) -> Option<Vec<Address>> {
    let shape = |address: &Address| [address.row.is_some(), address.column.is_some()];
    match text.split_once(':') {
        Some((first, last)) => {
            let (first, last) = (address_of(first)?, address_of(last)?);
            (shape(&first) == shape(&last)).then(|| vec![first, last])
        }
        None => address_of(text).filter(|cell| shape(cell) == [true; 2]).map(|cell| vec![cell]),
    }
}

pub fn area_of(text: &str) -> Option<Area> {
    let corners = corners_of(text)?;
    let (first, last) = (corners.first()?, corners.last()?);
    let rows = [first.row.unwrap_or(0), last.row.unwrap_or(MAX_ROWS - 1)];
    let columns = [first.column.unwrap_or(0), last.column.unwrap_or(MAX_COLUMNS - 1)];
    let corner = |pick: fn(u32, u32) -> u32| Position {
        row: pick(rows[0], rows[1]),
        column: pick(columns[0], columns[1]),
    };
    Some(Area { first: corner(u32::min), last: corner(u32::max) })
}

/// Reads a list such as `B4 D2:D9`.
pub fn areas_of(text: &str) -> Vec<Area> {
    text.split_ascii_whitespace().filter_map(area_of).collect()
}

pub fn spelled_areas(areas: &[Area]) -> String {
    areas.iter().map(Area::name).collect::<Vec<_>>().join(" ")
}
