//! What one cell holds: how it is compared, and how a conflict's comment quotes it.

use super::cells::{Cell, Formula, Grid, Literal, Value};
use super::formula::Skeleton;
use super::strings::Strings;
use super::text::plain_text;
use crate::hash;
use crate::office::grid::{self, Outline, ValueKind};
use crate::rules::Features;

impl Cell {
    /// What one types into the cell.
    pub fn shown(&self, strings: &Strings) -> String {
        match &self.value {
            Value::Empty => String::new(),
            Value::Literal(Literal::Boolean, value) => if value == "0" { "FALSE" } else { "TRUE" }.to_owned(),
            Value::Literal(Literal::Number, value) => {
                rounded(value).map_or_else(|| value.to_string(), |number| number.to_string())
            }
            Value::Literal(_, value) => value.to_string(),
            Value::Shared(id) => strings.words(*id).to_owned(),
            Value::Inline(text) => plain_text(text),
            Value::Formula(formula) => format!("={}", formula.text),
        }
    }

    /// Whether the two hold the same value or formula. Their formats and notes do not count.
    pub fn has_content_of(&self, other: &Cell, strings: &Strings) -> bool {
        self.rest == other.rest
            && match (&self.value, &other.value) {
                (Value::Shared(own), Value::Shared(other)) => {
                    strings.identity(*own) == strings.identity(*other)
                }
                (Value::Literal(Literal::Number, own), Value::Literal(Literal::Number, other)) => {
                    own == other || rounded(own).is_some_and(|own| Some(own) == rounded(other))
                }
                (Value::Formula(own), Value::Formula(other)) => {
                    own.text == other.text && settings(own, self.spills()) == settings(other, self.spills())
                }
                (own, other) => own == other,
            }
    }

    /// Whether its formula fills as many cells as its result needs.
    pub fn spills(&self) -> bool {
        self.rest.as_ref().is_some_and(|rest| rest.get("cm").is_some())
    }

    /// What lining up the rows and columns needs to know of the cell. `None` if it is empty.
    pub fn outline_value(&self, strings: &Strings) -> Option<grid::Value> {
        let note = self.note.as_ref().map(|note| note.meaning());
        let plain = |hash| (Some(hash), ValueKind::Plain);
        let text =
            |words: &str| ((!words.trim().is_empty()).then(|| hash::of(words.trim())), ValueKind::Plain);
        let (hash, kind) = match &self.value {
            Value::Empty => (None, ValueKind::Plain),
            Value::Shared(id) => text(strings.words(*id)),
            Value::Inline(item) => text(&plain_text(item)),
            Value::Literal(Literal::Number, number) => plain(hash::of(rounded(number).map(f64::to_bits))),
            Value::Formula(formula) => {
                let Skeleton { text, spans_rows } = Skeleton::of(&formula.text);
                (
                    Some(hash::of(("=", text))),
                    if spans_rows { ValueKind::Summary } else { ValueKind::Formula },
                )
            }
            other => plain(hash::of(other)),
        };
        Some(grid::Value { hash: hash.or(note)?, kind, note })
    }
}

impl Grid {
    pub fn outline(&self, strings: &Strings) -> Outline {
        Outline::new(&self.rows, |row| &row.cells, |cell| cell.outline_value(strings), None)
    }

    /// The values by which a renamed sheet is recognised.
    pub fn features(&self, strings: &Strings) -> Features {
        self.cells()
            .filter_map(|(_, cell)| Some(cell.outline_value(strings)?.hash))
            .collect::<Vec<_>>()
            .into()
    }
}

/// The attributes of a formula that a person decides. How far it spills is a result.
fn settings(formula: &Formula, spills: bool) -> Vec<(&str, &str)> {
    let is_set = |name: &str| !matches!(name, "ca" | "aca") && (name != "ref" || !spills);
    let mut settings: Vec<_> =
        formula.tag.iter().flat_map(|tag| tag.attributes()).filter(|(name, _)| is_set(name)).collect();
    settings.sort_unstable();
    settings
}

/// A number as far as one can type it. Excel stores two more digits, and LibreOffice does not.
fn rounded(number: &str) -> Option<f64> {
    const DIGITS: usize = 15;
    let exact: f64 = number.trim().parse().ok()?;
    if number.len() <= DIGITS { Some(exact) } else { format!("{exact:.*e}", DIGITS - 1).parse().ok() }
}
