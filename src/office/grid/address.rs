//! The addresses of cells, such as `B4` and `$A$1`, and the names of columns and sheets in them.

use std::fmt;

use super::span::Position;

/// The size of a sheet in LibreOffice and Excel.
pub const MAX_ROWS: u32 = 1 << 20;
pub const MAX_COLUMNS: u32 = 1 << 14;
/// The last column of a sheet is `XFD`. A longer run of letters is no column.
const MAX_LETTERS: usize = 3;
/// A row number is cut off here, far past any sheet, so that sums of positions cannot overflow.
const MAX_PARSED_ROW: u32 = 1 << 24;

/// A cell, a whole column (`B`) or a whole row (`4`). Columns and rows count from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Address {
    pub column: Option<u32>,
    pub row: Option<u32>,
    column_has_dollar: bool,
    row_has_dollar: bool,
}

/// One end of a range of cells. A reference to a single cell has one corner.
#[derive(Clone, Debug, PartialEq)]
pub struct Corner {
    /// `None` means the sheet of the corner before this one, or else the sheet that holds the reference.
    pub sheet: Option<String>,
    pub sheet_has_dollar: bool,
    pub address: Address,
}

impl Corner {
    pub fn new(sheet: Option<&str>, column: Option<u32>, row: Option<u32>) -> Corner {
        Corner {
            sheet: sheet.map(str::to_owned),
            sheet_has_dollar: false,
            address: Address::new(column, row),
        }
    }
}

/// `A` for 0, `Z` for 25, `AA` for 26.
pub fn column_name(column: u32) -> String {
    let mut name = (column / 26).checked_sub(1).map_or_else(String::new, column_name);
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

fn column_number(letters: &str) -> Option<u32> {
    letters.bytes().fold(0, |sum: u32, letter| 26 * sum + u32::from(letter - b'A') + 1).checked_sub(1)
}

impl Address {
    pub fn new(column: Option<u32>, row: Option<u32>) -> Address {
        Address { column, row, column_has_dollar: false, row_has_dollar: false }
    }

    /// Whether the row stays the same when a formula with this address is filled down.
    pub fn has_fixed_row(&self) -> bool {
        self.row_has_dollar
    }

    /// Whether the address means the same cells wherever its formula stands.
    pub fn is_fixed(&self) -> bool {
        (self.row_has_dollar || self.row.is_none()) && (self.column_has_dollar || self.column.is_none())
    }

    /// Changes the address as copying its formula from one cell to another does. What has a `$` stays, and what
    /// passes an edge of the sheet comes in at the opposite one.
    pub fn copy(&mut self, from: Position, to: Position) {
        let moved = |line: u32, from: u32, to: u32, limit: u32| (line + to + limit - from % limit) % limit;
        if !self.row_has_dollar {
            self.row = self.row.map(|row| moved(row, from.row, to.row, MAX_ROWS));
        }
        if !self.column_has_dollar {
            self.column = self.column.map(|column| moved(column, from.column, to.column, MAX_COLUMNS));
        }
    }

    /// Gives the row and the column that have no `$` the values that they have in `other`.
    pub fn reset_free_parts(&mut self, other: &Address) {
        if !self.row_has_dollar {
            self.row = other.row;
        }
        if !self.column_has_dollar {
            self.column = other.column;
        }
    }

    pub fn parse(text: &str) -> Option<Address> {
        let bare = text.trim_start_matches('$');
        let rest = bare.trim_start_matches(|character: char| character.is_ascii_uppercase());
        let (letters, digits) = (&bare[..bare.len() - rest.len()], rest.trim_start_matches('$'));
        if letters.len() > MAX_LETTERS || (letters.is_empty() && digits.is_empty()) {
            return None;
        }
        let row = match digits {
            "" => None,
            _ => Some(digits.parse::<u32>().ok()?.checked_sub(1)?.min(MAX_PARSED_ROW)),
        };
        Some(Address {
            column: column_number(letters),
            row,
            column_has_dollar: text.starts_with('$'),
            row_has_dollar: if letters.is_empty() { text } else { rest }.starts_with('$'),
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let dollar = |has_dollar| if has_dollar { "$" } else { "" };
        if let Some(column) = self.column {
            write!(out, "{}{}", dollar(self.column_has_dollar), column_name(column))?;
        }
        if let Some(row) = self.row {
            write!(out, "{}{}", dollar(self.row_has_dollar), row + 1)?;
        }
        Ok(())
    }
}

/// A sheet's name as a reference spells it: `Budget`, but `'Next year'`.
pub fn quoted_sheet_name(name: &str) -> String {
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !name.starts_with(|c: char| c.is_ascii_digit());
    if is_word { name.to_owned() } else { format!("'{}'", name.replace('\'', "''")) }
}

pub fn unquoted_sheet_name(text: &str) -> String {
    match text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inner) => inner.replace("''", "'"),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_written_as_it_was_read() {
        for text in ["A1", "$AB$9", "Z$2", "$C", "$3", "XFD1048576"] {
            assert_eq!(Address::parse(text).unwrap().to_string(), text);
        }
        for text in ["", "$", "A0", "ABCD1", "a1", "#REF!"] {
            assert_eq!(Address::parse(text), None, "{text}");
        }
    }
}
