//! The values of `--tolerance`: how far apart two numbers may be and still count as equal.

use std::str::FromStr;

use super::decimal::Decimal;
use super::path::{BadPath, NodePath};
use crate::xml::text::split_space;

/// Reading and subtracting numbers in floating point is wrong by less than this share of their sizes.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// `0.01`, `2%`, or with a path `reading/@value=0.5`.
#[derive(Clone, Debug)]
pub struct Tolerance {
    /// Where the limit holds. `None` for everywhere.
    pub path: Option<NodePath>,
    pub limit: Limit,
}

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    exact: Decimal,
    rough: f64,
    /// The limit is so many percent of the old number.
    is_percentage: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum BadTolerance {
    #[error("expected a number that is not negative, such as 0.01 or 2%, or PATH=NUMBER")]
    Limit,
    #[error(transparent)]
    Path(#[from] BadPath),
}

impl FromStr for Tolerance {
    type Err = BadTolerance;

    fn from_str(text: &str) -> Result<Tolerance, BadTolerance> {
        let (path, limit) = text.rsplit_once('=').map_or((None, text), |(path, limit)| (Some(path), limit));
        let limit = Limit::parse(limit.trim()).ok_or(BadTolerance::Limit)?;
        Ok(Tolerance { path: path.map(|path| path.trim().parse()).transpose()?, limit })
    }
}

impl Limit {
    fn parse(text: &str) -> Option<Limit> {
        let amount = text.strip_suffix('%').unwrap_or(text);
        let rough = number(amount).filter(|&rough| rough >= 0.0)?;
        Some(Limit { exact: Decimal::parse(amount)?, rough, is_percentage: amount != text })
    }

    /// Whether both texts are lists of equally many numbers, and each new number is near enough to the old one.
    pub fn allows(self, old: &str, new: &str) -> bool {
        let counts = [old, new].map(|text| split_space(text).count());
        counts[0] > 0
            && counts[0] == counts[1]
            && split_space(old).zip(split_space(new)).all(|(old, new)| self.allows_number(old, new))
    }

    /// How far a number may be from `old`, rounded up. [`Limit::allows`] accepts none that is further away.
    pub fn reach(self, old: f64) -> f64 {
        self.around(old) + 2.0 * ROUNDING * (old.abs() + self.around(old))
    }

    fn around(self, old: f64) -> f64 {
        if self.is_percentage { old.abs() / 100.0 * self.rough } else { self.rough }
    }

    fn allows_number(self, old_text: &str, new_text: &str) -> bool {
        let (Some(old), Some(new)) = (number(old_text), number(new_text)) else { return false };
        let exactly = || {
            let (old, new) = (Decimal::parse(old_text)?, Decimal::parse(new_text)?);
            old.is_within(if self.is_percentage { self.exact.percent_of(old)? } else { self.exact }, new)
        };
        // Where exact sums would need too many digits, the numbers must be near beyond any error of rounding.
        let certainly = || (old - new).abs() + ROUNDING * (old.abs() + new.abs()) < self.around(old);
        old_text == new_text || exactly().unwrap_or_else(certainly)
    }
}

/// The numbers of a text that holds nothing else but white space. For any other text, there are none.
pub fn numbers_in(text: &str) -> Vec<f64> {
    split_space(text).map(number).collect::<Option<_>>().unwrap_or_default()
}

fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}
