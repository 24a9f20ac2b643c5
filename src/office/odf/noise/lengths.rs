//! A save writes every length in the unit of its author's settings. So `0.0382in` in the base can be `0.97mm`
//! in ours, with no edit. Such a length gets the spelling of the version that had it first.

use std::collections::BTreeSet;

use crate::hash::Map;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// Each unit, and its size in micrometres.
const UNITS: [(&str, f64); 5] =
    [("in", 25_400.0), ("cm", 10_000.0), ("mm", 1_000.0), ("pt", 25_400.0 / 72.0), ("pc", 25_400.0 / 6.0)];
/// Lengths in different units are the same if they differ by no more micrometres than this. A save rounds to
/// hundredths of a millimetre, and no dialog offers a finer step.
const TOLERANCE: i64 = 11;
/// The prefixes of the attributes that can hold lengths.
const PREFIXES: [&str; 7] = ["fo:", "svg:", "style:", "draw:", "text:", "table:", "loext:"];
/// How the names of attributes end that hold a user's text, where `5mm` is not `0.5cm`.
const TEXT_ENDINGS: [&str; 10] =
    ["name", "value", "label", "title", "formula", "condition", "description", "family", "text", "key"];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Length {
    micrometres: i64,
    unit: &'static str,
    spelling: String,
}

impl Length {
    fn parse(word: &str) -> Option<Length> {
        let (unit, size) = UNITS.into_iter().find(|(unit, _)| word.ends_with(unit))?;
        let number: f64 = word.strip_suffix(unit)?.parse().ok().filter(|number: &f64| number.is_finite())?;
        Some(Length { micrometres: (number * size).round() as i64, unit, spelling: word.to_owned() })
    }
}

/// The lengths of the versions so far, by the attribute that holds them.
#[derive(Default)]
struct Known(Map<String, BTreeSet<Length>>);

impl Known {
    /// The nearest known length in another unit, unless this very spelling is known.
    fn same_as(&self, attribute: &str, length: &Length) -> Option<&Length> {
        let known = self.0.get(attribute).filter(|known| !known.contains(length))?;
        let least = length.micrometres.saturating_sub(TOLERANCE);
        let from = Length { micrometres: least, unit: "", spelling: String::new() };
        let distance = |other: &&Length| other.micrometres.abs_diff(length.micrometres);
        let near = known.range(from..).take_while(|other| distance(other) <= TOLERANCE as u64);
        near.filter(|other| other.unit != length.unit).min_by_key(distance)
    }
}

fn may_hold_lengths(name: &str, value: &str) -> bool {
    // A length ends a value or a word of it. This test is quick, and most attributes fail it.
    let has_unit = value.ends_with(['n', 'm', 't', 'c']) || value.contains(' ');
    has_unit
        && value.contains(|character: char| character.is_ascii_digit())
        && PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        && !TEXT_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

pub fn share_spellings(trees: &mut Three<Element>) {
    let mut known = Known::default();
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        let mut found: Map<String, BTreeSet<Length>> = Map::default();
        let mut respell = |name: &str, word: &str| {
            let Some(length) = Length::parse(word) else { return word.to_owned() };
            match known.same_as(name, &length) {
                Some(same) => same.spelling.clone(),
                None => {
                    found.entry(name.to_owned()).or_default().insert(length);
                    word.to_owned()
                }
            }
        };
        trees[role].walk(&mut |element| {
            element.change_values(|name, value| {
                may_hold_lengths(name, value).then(|| with_each_word(value, |word| respell(name, word)))
            });
        });
        for (name, lengths) in found {
            known.0.entry(name).or_default().extend(lengths);
        }
    }
}

/// Rewrites the words of a value such as `1pt solid #000000` or `translate (2cm 3cm)`.
fn with_each_word(value: &str, mut rewrite: impl FnMut(&str) -> String) -> String {
    const SEPARATORS: [char; 4] = [' ', '(', ')', ','];
    let mut out = String::new();
    for piece in value.split_inclusive(SEPARATORS) {
        let word = piece.trim_end_matches(SEPARATORS);
        out += &rewrite(word);
        out += &piece[word.len()..];
    }
    out
}
