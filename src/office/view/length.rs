//! Lengths in one unit. A save writes them in the unit of the user's country, so `1in` may come back as `2.54cm`.

/// Each unit with its length in twips. Text documents keep lengths as whole twips, so rounding to those undoes
/// the rounding of the save.
const UNITS: [(&str, f64); 4] =
    [("in", 1440.0), ("cm", TWIPS_PER_CM), ("mm", TWIPS_PER_CM / 10.0), ("pt", TWIPS_PER_PT)];
const TWIPS_PER_CM: f64 = 1440.0 / 2.54;
const TWIPS_PER_PT: f64 = 20.0;

#[derive(Clone, Copy)]
pub enum Unit {
    Centimetres,
    /// For the size of letters and the width of borders.
    Points,
}

/// `None` if the word is no length.
pub fn in_twips(word: &str) -> Option<f64> {
    UNITS.iter().find_map(|(unit, twips)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * twips))
}

impl Unit {
    /// In centimetres, `1in` gives `2.54cm`. There are two decimals at most. `None` if the word is no length.
    pub fn convert(self, word: &str) -> Option<String> {
        in_twips(word).map(|twips| self.of_twips(twips))
    }

    /// A twip is a twentieth of a point.
    pub fn of_twips(self, twips: f64) -> String {
        let twips = twips.round();
        let (number, unit) = match self {
            Unit::Centimetres => (twips / TWIPS_PER_CM, "cm"),
            Unit::Points => (twips / TWIPS_PER_PT, "pt"),
        };
        // Adding zero turns a negative zero into a plain one.
        format!("{}{unit}", (number * 100.0).round() / 100.0 + 0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_length_has_one_spelling() {
        for (word, expected) in
            [("0.7874in", "2cm"), ("2.000cm", "2cm"), ("20mm", "2cm"), ("-0.001cm", "0cm")]
        {
            assert_eq!(Unit::Centimetres.convert(word).as_deref(), Some(expected));
        }
        assert_eq!(Unit::Points.convert("0.35mm").as_deref(), Some("1pt"));
        assert_eq!(Unit::Points.convert("margin"), None);
    }
}
