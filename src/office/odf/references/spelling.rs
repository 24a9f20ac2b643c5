//! How OpenDocument spells references to cells: `[.B2:.B9]` in a formula, and `Sheet1.B2:Sheet1.B9` in an
//! attribute that holds addresses.

use crate::office::grid::{Address, Corner, Fate, quoted_sheet_name, unquoted_sheet_name};
use crate::xml::text::{escaped_value, unescaped};

/// How a formula of Writer starts. Its references stand in angle brackets.
const WRITER_FORMULA: &str = "ooow:";
/// Stands for cells that were deleted.
const BROKEN: &str = "#REF!";
/// How the names of attributes end that hold a list of ranges. This covers each attribute that the schema of
/// ODF 1.3 gives a type of address, and those that LibreOffice adds.
const ADDRESS_ENDINGS: [&str; 9] = [
    "-address",
    "-addresses",
    "-ranges",
    "cell-range",
    "table:buttons",
    "form:linked-cell",
    "chart:error-lower-range",
    "chart:error-upper-range",
    "calcext:data-range",
];
/// How the names of attributes end that hold a formula.
const FORMULA_ENDINGS: [&str; 4] = ["formula", "expression", "condition", "calcext:value"];

/// Changes the corners of a range. The range is replaced by `#REF!` if it returns [`Fate::Deleted`].
pub type Rewrite<'a> = dyn FnMut(&mut [Corner]) -> Fate + 'a;

/// Splits at each `separator` that is not between single quotes.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    text.split(|character| {
        is_quoted ^= character == '\'';
        character == separator && !is_quoted
    })
    .collect()
}

fn parse_corner(text: &str) -> Option<Corner> {
    // A `#` outside quotes marks a reference to another file, or one that is broken already.
    if split(text, '#').len() > 1 {
        return None;
    }
    let [sheet, address] = split(text, '.')[..] else { return None };
    let name = unquoted_sheet_name(sheet.trim_start_matches('$'));
    Some(Corner {
        sheet: Some(name).filter(|name| !name.is_empty()),
        sheet_has_dollar: sheet.starts_with('$'),
        address: Address::parse(address)?,
    })
}

fn spell_corner(corner: &Corner) -> String {
    let dollar = if corner.sheet_has_dollar { "$" } else { "" };
    let sheet = corner.sheet.as_ref().map(|name| format!("{dollar}{}", quoted_sheet_name(name)));
    format!("{}.{}", sheet.unwrap_or_default(), corner.address)
}

pub fn parse_range(text: &str) -> Option<Vec<Corner>> {
    split(text, ':').into_iter().map(parse_corner).collect()
}

/// The first range in an attribute that holds addresses.
pub fn first_range(value: &str) -> Option<Vec<Corner>> {
    parse_range(split(&unescaped(value), ' ').first()?)
}

pub fn spell_range(corners: &[Corner]) -> String {
    corners.iter().map(spell_corner).collect::<Vec<_>>().join(":")
}

/// A range as Calc shows it: `Sheet1.B2:B9`.
pub fn readable_range(corners: &[Corner]) -> String {
    let addresses: Vec<String> = corners.iter().map(|corner| corner.address.to_string()).collect();
    let sheet = corners.first().and_then(|corner| corner.sheet.as_deref());
    sheet.map(|name| quoted_sheet_name(name) + ".").unwrap_or_default() + &addresses.join(":")
}

/// The text as the value of an attribute, escaped as LibreOffice does it.
pub fn as_value(text: &str) -> String {
    escaped_value(text).replace('\'', "&apos;").replace('>', "&gt;")
}

/// A range that cannot be parsed, or that `change` leaves alone, keeps its spelling.
fn rewritten_range(text: &str, change: &mut Rewrite) -> String {
    let Some(before) = parse_range(text) else { return text.to_owned() };
    let mut after = before.clone();
    match change(&mut after) {
        Fate::Deleted => BROKEN.to_owned(),
        _ if after == before => text.to_owned(),
        _ => spell_range(&after),
    }
}

/// Rewrites what stands in each pair of square brackets, except within strings.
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

/// What stays the same in a formula when rows are inserted: `=SUM([.A1:.A9])` gives `=SUM([])`.
pub fn without_references(formula: &str) -> String {
    let formula = unescaped(formula);
    if formula.starts_with(WRITER_FORMULA) {
        return formula.split(['<', '>']).step_by(2).collect();
    }
    in_brackets(&formula, |_| String::new())
}

/// The names in a formula, other than those of functions: `=SUM(Costs)*[.A1]&"kg"` gives `Costs`.
pub fn names_in(formula: &str) -> Vec<String> {
    let formula = without_references(formula);
    let is_in_name = |character: char| character.is_alphanumeric() || matches!(character, '_' | '.');
    let outside_strings = formula.split_once('=').map_or("", |(_, rest)| rest).split('"').step_by(2);
    let words = outside_strings.flat_map(|code| code.split_inclusive(|character| !is_in_name(character)));
    let names =
        words.filter(|word| !word.ends_with('(')).map(|word| word.trim_end_matches(|last| !is_in_name(last)));
    names
        .filter(|name| name.starts_with(|first: char| first.is_alphabetic() || first == '_'))
        .map(str::to_owned)
        .collect()
}

/// A formula as people type it: `of:=SUM([.A1:.B2])` gives `=SUM(A1:B2)`.
pub fn readable(formula: &str) -> String {
    let plain = unescaped(formula);
    let from_equals_sign = &plain[plain.find('=').unwrap_or(0)..];
    // XML text holds no NUL, so it can mark the brackets that are to go.
    let marked = in_brackets(from_equals_sign, |inner| {
        format!("\0{}\0", inner.trim_start_matches('.').replace(":.", ":"))
    });
    marked.replace("[\0", "").replace("\0]", "")
}

/// An attribute's escaped value after `change` has been applied to each range in it. `None` if it stays the same.
pub fn rewritten(attribute: &str, value: &str, change: &mut Rewrite) -> Option<String> {
    let holds_addresses = ADDRESS_ENDINGS.iter().any(|ending| attribute.ends_with(ending));
    if !holds_addresses && !FORMULA_ENDINGS.iter().any(|ending| attribute.ends_with(ending)) {
        return None;
    }
    let text = unescaped(value);
    let new = if holds_addresses {
        let ranges = split(&text, ' ').into_iter().map(|range| rewritten_range(range, change));
        let left: Vec<String> = ranges.filter(|range| range != BROKEN).collect();
        if left.is_empty() { BROKEN.to_owned() } else { left.join(" ") }
    } else {
        in_brackets(&text, |range| rewritten_range(range, change))
    };
    (new != text).then(|| as_value(&new))
}

/// Like [`rewritten`], for a hyperlink into the document: `#Sheet1.B4`, `#Sheet1.B4:C9` or `#Sheet1`.
pub fn rewritten_link(value: &str, change: &mut dyn FnMut(&mut [Corner])) -> Option<String> {
    let target = unescaped(value).strip_prefix('#')?.replace("%20", " ");
    let mut pieces = split(&target, ':').into_iter();
    let first = pieces.next()?;
    let whole_sheet = || Corner::new(Some(&unquoted_sheet_name(first)), None, None);
    let mut before = vec![parse_corner(first).unwrap_or_else(whole_sheet)];
    for piece in pieces {
        before.push(parse_corner(piece).or_else(|| parse_corner(&format!(".{piece}")))?);
    }
    let mut after = before.clone();
    change(&mut after);
    let new = match &after[..] {
        _ if after == before => return None,
        [Corner { sheet: Some(name), address, .. }] if address.to_string().is_empty() => name.clone(),
        _ => readable_range(&after),
    };
    Some(as_value(&format!("#{new}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn one_row_down(attribute: &str, value: &str) -> Option<String> {
        rewritten(attribute, value, &mut |corners| {
            for corner in corners {
                corner.address.row = corner.address.row.map(|row| row + 1);
            }
            Fate::Found
        })
    }

    #[test]
    fn references_are_shifted_and_strings_are_not() {
        let formula = "of:=SUM([.A1:.$AB$9])&amp;&quot;[.A1]&quot;+[$&apos;a.b&apos;.C3]+[.A:.A]+[.#REF!]";
        assert_eq!(
            one_row_down("table:formula", formula).unwrap(),
            formula.replacen("A1:.$AB$9", "A2:.$AB$10", 1).replace("C3", "C4")
        );
        assert_eq!(one_row_down("table:print-ranges", "S.A1:S.B2 S.$3:S.$4").unwrap(), "S.A2:S.B3 S.$4:S.$5");
        assert_eq!(readable("of:=SUM([.A1:.B2])+[$S.C3]"), "=SUM(A1:B2)+$S.C3");
    }
}
