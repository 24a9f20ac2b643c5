//! Decimal numbers, exactly. In floating point, 1.01 − 1 is more than 0.01, and two long integers can be equal.

/// The number `digits` × 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    digits: i128,
    exponent: i32,
}

impl Decimal {
    /// `text` must be a number such as `-1.5e3`. `None` if it has too many digits.
    pub fn parse(text: &str) -> Option<Decimal> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        Some(Decimal {
            digits: [whole, fraction].concat().parse().ok()?,
            exponent: exponent.parse::<i32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?,
        })
    }

    /// So many percent of the size of `whole`. Like the other operations, it gives `None` on overflow.
    pub fn percent_of(self, whole: Decimal) -> Option<Decimal> {
        Some(Decimal {
            digits: self.digits.checked_mul(whole.digits)?.checked_abs()?,
            exponent: self.exponent.checked_add(whole.exponent)?.checked_sub(2)?,
        })
    }

    /// Whether the two numbers are at most `distance` apart.
    pub fn is_within(self, distance: Decimal, other: Decimal) -> Option<bool> {
        let exponent = self.exponent.min(other.exponent).min(distance.exponent);
        let gap = self.digits_at(exponent)?.checked_sub(other.digits_at(exponent)?)?;
        Some(gap.checked_abs()? <= distance.digits_at(exponent)?)
    }

    /// The digits of this number when it is written with a smaller exponent.
    fn digits_at(self, exponent: i32) -> Option<i128> {
        if self.digits == 0 {
            return Some(0);
        }
        self.digits.checked_mul(10i128.checked_pow(self.exponent.abs_diff(exponent))?)
    }
}
