//! References to cells, in formulas (`[.B2:.B9]`) and in address attributes (`Sheet1.B2:Sheet1.B9`).

use crate::xml::text::{escaped_value, unescaped};

/// One end of a range. A whole row has no column, and a whole column no row. Both count from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Corner {
    pub sheet: Option<String>,
    pub column: Option<u32>,
    pub row: Option<u32>,
    /// Whether the sheet, the column and the row are written with `$`.
    absolute: [bool; 3],
}

pub fn column_name(column: u32) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    (column / 26).checked_sub(1).map_or_else(String::new, column_name) + letter.encode_utf8(&mut [0; 1])
}

/// Splits at each of `separator` that is not in single quotes.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut quoted = false;
    text.split(|character| {
        quoted ^= character == '\'';
        character == separator && !quoted
    })
    .collect()
}

impl Corner {
    fn parse(text: &str) -> Option<Corner> {
        let [sheet, cell] = split(text, '.')[..] else { return None };
        let dollar = |text: &str| (text.starts_with('$'), text.trim_start_matches('$').to_owned());
        let ((sheet_absolute, sheet), (first_absolute, cell)) = (dollar(sheet), dollar(cell));
        let (letters, rest) =
            cell.split_at(cell.find(|character: char| !character.is_ascii_uppercase()).unwrap_or(cell.len()));
        let (row_absolute, digits) = dollar(rest);
        let row = if digits.is_empty() {
            None
        } else {
            Some(digits.parse::<u32>().ok()?.checked_sub(1)?.min(1 << 24))
        };
        let column = (1..=3)
            .contains(&letters.len())
            .then(|| letters.bytes().fold(0, |sum, letter| 26 * sum + u32::from(letter - b'A') + 1) - 1);
        let unquoted = sheet
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
            .map_or(sheet.clone(), |inner| inner.replace("''", "'"));
        let absolute =
            [sheet_absolute, first_absolute, row_absolute || (first_absolute && letters.is_empty())];
        // A `#` outside quotes marks another file, or a reference that is already broken.
        let is_local =
            split(text, '#').len() == 1 && letters.len() <= 3 && (column.is_some() || row.is_some());
        is_local.then(|| Corner {
            sheet: Some(unquoted).filter(|name| !name.is_empty()),
            column,
            row,
            absolute,
        })
    }

    fn spelled(&self) -> String {
        let quoted = |name: &String| {
            if name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && !name.starts_with(|c: char| c.is_ascii_digit())
            {
                name.clone()
            } else {
                format!("'{}'", name.replace('\'', "''"))
            }
        };
        let parts = [
            self.sheet.as_ref().map(quoted),
            self.column.map(column_name),
            self.row.map(|row| (row + 1).to_string()),
        ];
        let [sheet, column, row] = [0, 1, 2].map(|index| {
            parts[index].as_ref().map_or_else(String::new, |part| {
                format!("{}{part}", if self.absolute[index] { "$" } else { "" })
            })
        });
        format!("{sheet}.{column}{row}")
    }
}

fn range(text: &str, change: &mut dyn FnMut(&mut [Corner])) -> String {
    let Some(before) = split(text, ':').into_iter().map(Corner::parse).collect::<Option<Vec<Corner>>>()
    else {
        return text.to_owned();
    };
    let mut after = before.clone();
    change(&mut after);
    if after == before {
        text.to_owned()
    } else {
        after.iter().map(Corner::spelled).collect::<Vec<_>>().join(":")
    }
}

/// Rewrites what stands in each pair of square brackets outside of strings.
fn in_brackets(formula: &str, mut rewrite: impl FnMut(&str) -> String) -> String {
    let (mut out, mut rest, mut in_string) = (String::new(), formula, false);
    while let Some(index) = rest.find(['"', '[']) {
        out.push_str(&rest[..=index]);
        in_string ^= rest[index..].starts_with('"');
        let is_bracket = !in_string && rest[index..].starts_with('[');
        rest = &rest[index + 1..];
        if is_bracket {
            let inner = split(rest, ']')[0];
            out.push_str(&rewrite(inner));
            rest = &rest[inner.len()..];
        }
    }
    out + rest
}

/// A formula's shape, which stays the same when rows are inserted.
pub fn without_references(formula: &str) -> String {
    in_brackets(&unescaped(formula), |_| String::new())
}

/// A formula as people type it.
pub fn readable(formula: &str) -> String {
    let plain = unescaped(formula);
    let marked = in_brackets(plain.find('=').map_or(&plain, |sign| &plain[sign..]), |inner| {
        format!("\0{}\0", inner.trim_start_matches('.').replace(":.", ":"))
    });
    marked.replace("[\0", "").replace("\0]", "")
}

/// The attribute's raw value with `change` applied to each range; `None` if it holds no references.
pub fn rewritten(attribute: &str, raw: &str, change: &mut dyn FnMut(&mut [Corner])) -> Option<String> {
    let is_address = attribute.ends_with("-address")
        || attribute.ends_with("-ranges")
        || attribute.ends_with("cell-range")
        || attribute.ends_with("-addresses");
    let is_formula =
        ["formula", "expression", "condition", "calcext:value"].iter().any(|name| attribute.ends_with(name));
    if !is_address && !is_formula {
        return None;
    }
    let text = unescaped(raw);
    let new = if is_address {
        split(&text, ' ').into_iter().map(|one| range(one, change)).collect::<Vec<_>>().join(" ")
    } else {
        in_brackets(&text, |inner| range(inner, change))
    };
    (new != text).then(|| escaped_value(&new).replace('\'', "&apos;"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_are_shifted_and_strings_are_not() {
        let down = |name, text| {
            rewritten(name, text, &mut |corners| {
                corners.iter_mut().for_each(|corner| corner.row = corner.row.map(|row| row + 1))
            })
        };
        let formula = "of:=SUM([.A1:.$AB$9])&amp;&quot;[.A1]&quot;+[$&apos;a.b&apos;.C3]+[.A:.A]+[.#REF!]";
        assert_eq!(
            down("table:formula", formula).unwrap(),
            formula.replacen("A1:.$AB$9", "A2:.$AB$10", 1).replace("C3", "C4")
        );
        assert_eq!(down("table:print-ranges", "S.A1:S.B2 S.$3:S.$4").unwrap(), "S.A2:S.B3 S.$4:S.$5");
        assert_eq!(readable("of:=SUM([.A1:.B2])+[$S.C3]"), "=SUM(A1:B2)+$S.C3");
    }
}
