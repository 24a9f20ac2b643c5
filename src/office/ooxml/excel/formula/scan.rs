//! Finds the operands of a formula. Strings, numbers, errors and the names of functions are passed over.

use super::operand::{BROKEN, Operand, TablePart, Target, corners_of, position_of};
use crate::office::grid::unquoted_sheet_name;

/// The formula after `change` has seen each operand, or `None` if it changed none. All else keeps its spelling.
pub fn rewritten(formula: &str, mut change: impl FnMut(&mut Operand)) -> Option<String> {
    let (mut out, mut copied_to) = (String::new(), 0);
    let mut scanner = Scanner { rest: formula };
    let offset = |scanner: &Scanner| formula.len() - scanner.rest.len();
    while !scanner.rest.is_empty() {
        let start = offset(&scanner);
        let Prefix { book, sheets } = scanner.prefix().unwrap_or_default();
        let prefix_end = offset(&scanner);
        let Some(target) = scanner.target() else { continue };
        let old = Operand { book, sheets, target };
        let mut new = old.clone();
        change(&mut new);
        if new != old {
            let keeps_prefix = new.book == old.book && new.sheets == old.sheets;
            out += &formula[copied_to..if keeps_prefix { prefix_end } else { start }];
            if !keeps_prefix {
                out += &new.prefix();
            }
            out += &new.target.to_string();
            copied_to = offset(&scanner);
        }
    }
    (copied_to > 0).then(|| out + &formula[copied_to..])
}

#[derive(Default)]
struct Prefix {
    book: Option<String>,
    sheets: Vec<String>,
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    rest: &'a str,
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '_' | '.' | '$' | '\\' | '?')
        || !character.is_ascii()
}

impl<'a> Scanner<'a> {
    fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, is_wanted: fn(char) -> bool) -> &'a str {
        self.take(self.rest.len() - self.rest.trim_start_matches(is_wanted).len())
    }

    fn skip(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// All that was taken since `earlier`.
    fn since(&self, earlier: Scanner<'a>) -> &'a str {
        &earlier.rest[..earlier.rest.len() - self.rest.len()]
    }

    /// Text in quotes, within which a quote is doubled.
    fn skip_quoted(&mut self, quote: &str) {
        while self.skip(quote) {
            self.rest = self.rest.split_once(quote).map_or("", |(_, rest)| rest);
        }
    }

    /// Takes `Stock!`, `'Next year'!`, `Jan:Dec!`, `[1]Stock!` or `[1]!`, or else nothing.
    fn prefix(&mut self) -> Option<Prefix> {
        let mut ahead = *self;
        if ahead.rest.starts_with('\'') {
            ahead.skip_quoted("'");
        } else {
            if ahead.skip("[") {
                ahead.take_while(is_in_word);
                ahead.skip("]");
            }
            // In `A1:Stock!B2` the colon makes a range.
            let first = ahead.take_while(is_in_word);
            if !first.is_empty() && position_of(first).is_none() && ahead.skip(":") {
                ahead.take_while(is_in_word);
            }
        }
        let spelled = ahead.since(*self);
        if spelled.is_empty() || !ahead.skip("!") {
            return None;
        }
        *self = ahead;
        let name = unquoted_sheet_name(spelled);
        let (book, sheets) = match name.split_once(']') {
            Some((book, sheets)) => (Some(book.trim_start_matches('[').to_owned()), sheets),
            None => (None, name.as_str()),
        };
        Some(Prefix {
            book,
            sheets: sheets.split(':').filter(|name| !name.is_empty()).map(str::to_owned).collect(),
        })
    }

    /// Takes at least one character, if there is one.
    fn target(&mut self) -> Option<Target> {
        if self.skip(BROKEN) {
            // Some programs write `#REF!A1` for a cell of a deleted sheet.
            self.cells();
            return Some(Target::Broken);
        }
        if let Some(cells) = self.cells() {
            return Some(cells);
        }
        let word = self.take_while(is_in_word);
        match (word, self.rest.chars().next()) {
            (_, Some('[')) => {
                return Some(Target::Table { name: word.to_owned(), parts: self.table_parts() });
            }
            ("", Some('"')) => self.skip_quoted("\""),
            ("", Some('\'')) => self.skip_quoted("'"),
            ("", Some('#')) => {
                self.take_while(|character| is_in_word(character) || matches!(character, '#' | '/'));
                self.skip("!");
            }
            ("", Some(other)) => _ = self.take(other.len_utf8()),
            ("", None) | (_, Some('(')) => {}
            _ if word.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {}
            _ => return Some(Target::Name(word.to_owned())),
        }
        None
    }

    fn cells(&mut self) -> Option<Target> {
        let mut one = *self;
        one.take_while(is_in_word);
        let mut two = one;
        if two.skip(":") {
            two.take_while(is_in_word);
        }
        let mut ends = [two, one].into_iter().filter(|end| !end.rest.starts_with(['(', '[', '!']));
        let (end, corners) = ends.find_map(|end| Some((end, corners_of(end.since(*self))?)))?;
        *self = end;
        Some(Target::Cells(corners))
    }

    /// Takes `[Price]` or `[[#This Row],[Count]:[Price]]`. A `'` makes the next character part of a name.
    fn table_parts(&mut self) -> Vec<TablePart> {
        let (mut parts, mut text, mut depth) = (Vec::new(), String::new(), 0_usize);
        // Only the text between `[` and `]` with no bracket in it can name a column.
        let mut is_column = false;
        let mut characters = self.rest.chars();
        while let Some(character) = characters.next() {
            match character {
                '\'' => text.extend(characters.next()),
                '[' | ']' => {
                    let is_name = is_column && character == ']' && !text.is_empty();
                    let text = std::mem::take(&mut text);
                    parts.push(if is_name { TablePart::Column(text) } else { TablePart::Syntax(text) });
                    parts.push(TablePart::Syntax(character.into()));
                    is_column = character == '[' && !characters.as_str().starts_with('#');
                    depth = if character == '[' { depth + 1 } else { depth.saturating_sub(1) };
                }
                _ => text.push(character),
            }
            if depth == 0 {
                break;
            }
        }
        self.rest = characters.as_str();
        parts
    }
}
