//! The view of the values in cells.

use super::looks::Look;
use super::numbers::{date, plain_number};
use crate::hash;
use crate::office::ooxml::excel::cells::{self, Formula, Literal};
use crate::office::ooxml::excel::text::plain_text;
use crate::office::ooxml::view::describe::Describer;
use crate::office::tree::Element;
use crate::office::view::{Cell, STORED_AS, Settings, Value};

/// The file puts these before the names of newer functions and of their parameters.
const HIDDEN_PREFIXES: [&str; 3] = ["_xlfn.", "_xlws.", "_xlpm."];

/// The shared strings of a workbook.
pub struct Strings<'a>(Vec<&'a Element>);

impl<'a> Strings<'a> {
    pub fn new(root: &'a Element) -> Strings<'a> {
        Strings(root.elements().collect())
    }
}

pub struct CellReader<'a> {
    pub describer: Describer<'a>,
    pub strings: &'a Strings<'a>,
    pub has_dates_from_1904: bool,
}

impl CellReader<'_> {
    pub fn cell(&self, stored: &cells::Cell, look: Look) -> Cell {
        let mut cell = Cell { settings: look.settings, ..Cell::default() };
        match &stored.value {
            cells::Value::Empty => {}
            cells::Value::Literal(kind, text) => cell.value = self.literal(*kind, text, look.shows_date),
            cells::Value::Shared(index) => {
                if let Some(text) = self.strings.0.get(*index as usize) {
                    self.add_text(text, &mut cell);
                }
            }
            cells::Value::Inline(text) => self.add_text(text, &mut cell),
            cells::Value::Formula(formula) => self.add_formula(formula, &mut cell),
        }
        if let Some(rest) = &stored.rest {
            cell.settings = cell.settings.and(&self.describer.settings_but(rest, &[]).build());
        }
        cell
    }

    fn literal(&self, kind: Literal, text: &str, shows_date: bool) -> String {
        match (kind, text.trim().parse::<f64>()) {
            (Literal::Boolean, _) => (if matches!(text, "1" | "true") { "TRUE" } else { "FALSE" }).to_owned(),
            (Literal::Number, Ok(number)) => {
                let day = shows_date.then(|| date(number, self.has_dates_from_1904)).flatten();
                day.unwrap_or_else(|| plain_number(number))
            }
            _ => text.to_owned(),
        }
    }

    fn add_text(&self, text: &Element, cell: &mut Cell) {
        let words = plain_text(text);
        let mut more = Vec::new();
        // Sums leave out a number that is stored as text.
        if words.parse::<f64>().is_ok_and(f64::is_finite)
            || words.starts_with('=')
            || matches!(&*words, "TRUE" | "FALSE")
        {
            more.push(Settings::one(STORED_AS, Value::words("text")));
        }
        more.extend(self.text_formatting(text).map(|digest| Settings::one("text-formatting", digest)));
        cell.settings = more.iter().fold(cell.settings.clone(), Settings::and);
        cell.value = words.replace('\n', " ¶ ");
    }

    /// Each format is known by the word at which it starts, so that most edits of the text leave the digest alone.
    fn text_formatting(&self, text: &Element) -> Option<Value> {
        let (mut state, mut current) = (None, None);
        for run in text.elements().filter(|run| run.name == "r") {
            let looks = run.child("rPr").and_then(|properties| self.describer.digest(properties));
            if looks != current {
                let words = plain_text(run);
                state = Some(hash::of((state, looks, words.split_whitespace().next())));
                current = looks;
            }
        }
        state.map(Value::digest)
    }

    fn add_formula(&self, formula: &Formula, cell: &mut Cell) {
        let is_in_string = |index: usize| index % 2 == 1;
        let typed = |(index, piece): (usize, &str)| match piece {
            _ if is_in_string(index) || !piece.contains("_xl") => piece.to_owned(),
            _ => HIDDEN_PREFIXES.iter().fold(piece.to_owned(), |piece, prefix| piece.replace(prefix, "")),
        };
        cell.is_formula = true;
        cell.value =
            format!("={}", formula.text.split('"').enumerate().map(typed).collect::<Vec<_>>().join("\""));
        if let Some(tag) = &formula.tag {
            let mut settings = self.describer.settings_but(tag, &["t", "ref", "ca", "aca"]);
            if let Some(area) = formula.filled_area() {
                settings.add_words("array", area.name());
            }
            cell.settings = cell.settings.clone().and(&settings.build());
        }
    }
}
