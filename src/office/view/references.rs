//! Finds the references to cells in a formula, or in the words of a setting.

use crate::office::grid::{Address, unquoted_sheet_name};

#[derive(PartialEq)]
pub(super) enum Token<'a> {
    Other(&'a str),
    Reference(Reference),
}

/// A single cell, or one end of a range.
#[derive(PartialEq)]
pub(super) struct Reference {
    pub sheet: Option<String>,
    pub address: Address,
    pub starts_range: bool,
    pub ends_range: bool,
}

/// `=SUM(S.A1:B2)` gives `=`, `SUM`, `(`, the reference `S.A1`, `:`, the reference `B2`, and `)`.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let end = start + token_len(&text[start..])?;
        let (before, word, after) = (&text[..start], &text[start..end], &text[end..]);
        start = end;
        Some(reference(before, word, after).map_or(Token::Other(word), Token::Reference))
    })
}

/// The length of the string, the word or the single character with which `text` starts.
fn token_len(text: &str) -> Option<usize> {
    if let Some(string) = text.strip_prefix('"') {
        return Some(string.find('"').map_or(text.len(), |inner| inner + "\"\"".len()));
    }
    let mut is_quoted = false;
    let ends_word = |character: char| {
        is_quoted ^= character == '\'';
        !is_quoted && !character.is_alphanumeric() && !"_$.!'".contains(character)
    };
    Some(text.find(ends_word).unwrap_or(text.len()).max(text.chars().next()?.len_utf8()))
}

fn reference(before: &str, word: &str, after: &str) -> Option<Reference> {
    let (sheet, address) = word.rsplit_once(['.', '!']).unwrap_or(("", word));
    let address = Address::parse(address)?;
    let (starts_range, ends_range) = (after.starts_with(':'), before.ends_with(':'));
    // `B` and `4` are references only in `B:C` and `4:5`, and `LOG10(` is a function.
    let is_cell = address.column.is_some() && address.row.is_some();
    ((is_cell || starts_range || ends_range) && !after.starts_with('(')).then(|| Reference {
        sheet: Some(unquoted_sheet_name(sheet.trim_start_matches('$'))).filter(|name| !name.is_empty()),
        address,
        starts_range,
        ends_range,
    })
}

/// A hash of what stays the same in a formula when rows are inserted.
pub(super) fn hash_without_references(formula: &str) -> u64 {
    tokens(formula).fold(0, |state, token| match token {
        Token::Other(text) => crate::hash::of((state, text)),
        Token::Reference(_) => state,
    })
}

/// Whether what the formula means depends on the cell from which it is seen.
pub fn has_relative_reference(formula: &str) -> bool {
    tokens(formula).any(|token| match token {
        Token::Reference(Reference { address, .. }) => {
            address.to_string().matches('$').count() < address.row.iter().chain(&address.column).count()
        }
        Token::Other(_) => false,
    })
}
