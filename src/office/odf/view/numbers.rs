//! Spells a number format as the format dialog does, such as `#,##0.00 €` or `YYYY-MM-DD`.

use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;

/// A file can claim any number of digits.
const MAX_DIGITS: usize = 30;

/// The code only helps a reader to recognise the format. It leaves out colours, conditions and the language.
pub fn number_format(style: &Element) -> String {
    style.elements().map(piece).collect()
}

fn piece(element: &Element) -> String {
    let is_long = element.get("number:style") == Some("long");
    let letters = |short: &str, long: &str| if is_long { long } else { short }.to_owned();
    match element.name.strip_prefix("number:").unwrap_or_default() {
        "number" => digits(element),
        "scientific-number" => digits(element) + "E+00",
        "fraction" => "# ?/?".to_owned(),
        "text" | "currency-symbol" => element.text(),
        "text-content" => "@".to_owned(),
        "boolean" => "BOOLEAN".to_owned(),
        "year" => letters("YY", "YYYY"),
        "month" if element.get("number:textual") == Some("true") => letters("MMM", "MMMM"),
        "month" | "minutes" => letters("M", "MM"),
        "day" => letters("D", "DD"),
        "day-of-week" => letters("NN", "NNN"),
        "hours" => letters("H", "HH"),
        "seconds" => letters("S", "SS"),
        "am-pm" => "AM/PM".to_owned(),
        _ => String::new(),
    }
}

fn digits(number: &Element) -> String {
    let zeros = |attribute| Some("0".repeat(number.get(attribute)?.parse::<usize>().ok()?.min(MAX_DIGITS)));
    let Some(decimals) = zeros("number:decimal-places") else { return "General".to_owned() };
    let thousands = if number.get("number:grouping") == Some("true") { "#,##" } else { "" };
    let point = if decimals.is_empty() { "" } else { "." };
    format!("{thousands}{}{point}{decimals}", zeros("number:min-integer-digits").unwrap_or_default())
}
