//! Puts the values of attributes and elements into words: `1440` may be `2.54cm`, and `ctr` is `center`.

use crate::office::ooxml::markup::text_in;
use crate::office::tree::Element;
use crate::office::view::Unit;
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

const AUTOMATIC: &str = "automatic";
pub const TWIPS_PER_POINT: f64 = 20.0;
const TWIPS_PER_INCH: f64 = 1440.0;
/// DrawingML measures in English Metric Units.
const EMU_PER_TWIP: f64 = 635.0;
/// Word gives the height of single lines as this number.
const SINGLE_LINE: f64 = 240.0;

/// What kind of value a setting has.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Word,
    /// On, off, or a kind such as `double`.
    Switch,
    /// One of several switches that are listed by their names.
    OwnName,
    /// It counts from 0 in the file.
    Level,
    Twips,
    Emu,
    Inches,
    Points,
    HalfPoints,
    TwentiethPoints,
    HundredthPoints,
    EmuAsPoints,
    /// In thousandths of a percent.
    Percent,
    /// In sixty-thousandths of a degree.
    Angle,
    /// Word's, whose unit another attribute gives.
    LineHeight,
    /// That of a table or a cell, whose unit another attribute gives.
    Width,
    /// DrawingML's, whose unit is given by an inner element.
    Spacing,
    Colour,
    Border,
    /// Word's, which names a font for each range of characters.
    Font,
}

/// The attribute with this name, whatever its prefix is.
fn get<'a>(element: &'a Element, wanted: &str) -> Option<&'a str> {
    element.attributes().find(|(name, _)| local_name(name) == wanted).map(|(_, value)| value)
}

pub fn is_on(value: &str) -> bool {
    matches!(value, "1" | "true" | "on")
}

/// Whether Word's switch with this name is among the children, and is on.
pub fn has_switch(parent: &Element, name: &str) -> bool {
    parent.child(name).is_some_and(|switch| switch.get("w:val").is_none_or(is_on))
}

/// The value of one of Word's properties, such as `w:pStyle`.
pub fn value_of<'a>(parent: &'a Element, name: &str) -> Option<&'a str> {
    parent.child(name)?.get("w:val")
}

fn rounded(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}

/// `value` is that of the attribute `name` in `element`, still escaped.
pub fn attribute_in_words(element: &Element, name: &str, value: &str, measure: Measure) -> String {
    let value = unescaped(value);
    let centimetres = |twips| Unit::Centimetres.of_twips(twips);
    let points = |points| Unit::Points.of_twips(points * TWIPS_PER_POINT);
    match (measure, value.parse::<f64>()) {
        (Measure::Switch, _) => switch(&value).to_owned(),
        (Measure::OwnName, _) if is_on(&value) => name.to_owned(),
        (Measure::OwnName, _) => format!("no {name}"),
        (Measure::Level, Ok(number)) => (number + 1.0).to_string(),
        (Measure::Twips, Ok(number)) => centimetres(number),
        (Measure::Emu, Ok(number)) => centimetres(number / EMU_PER_TWIP),
        (Measure::Inches, Ok(number)) => centimetres(number * TWIPS_PER_INCH),
        (Measure::Points, Ok(number)) => points(number),
        (Measure::HalfPoints, Ok(number)) => points(number / 2.0),
        (Measure::TwentiethPoints, Ok(number)) => points(number / TWIPS_PER_POINT),
        (Measure::HundredthPoints, Ok(number)) => points(number / 100.0),
        (Measure::EmuAsPoints, Ok(number)) => Unit::Points.of_twips(number / EMU_PER_TWIP),
        (Measure::Percent, Ok(number)) => format!("{}%", rounded(number / 1000.0)),
        (Measure::Angle, Ok(number)) => format!("{}°", rounded(number / 60000.0)),
        (Measure::LineHeight, Ok(number)) => match get(element, "lineRule") {
            Some("exact") => points(number / TWIPS_PER_POINT),
            Some("atLeast") => format!("at least {}", points(number / TWIPS_PER_POINT)),
            _ => format!("{}%", (number / SINGLE_LINE * 100.0).round()),
        },
        _ => plain_word(local_name(name), &value).to_owned(),
    }
}

fn switch(value: &str) -> &str {
    match value {
        "1" | "on" | "single" | "sng" | "sngStrike" => "true",
        "0" | "off" | "false" | "noStrike" => "none",
        "dbl" | "dblStrike" => "double",
        other => other,
    }
}

fn plain_word<'a>(attribute: &str, value: &'a str) -> &'a str {
    match (attribute, value) {
        ("algn" | "anchor", "ctr") => "center",
        ("algn", "l") => "left",
        ("algn", "r") => "right",
        ("algn", "just") | ("val", "both") => "justify",
        ("anchor", "t") => "top",
        ("anchor", "b") => "bottom",
        _ => value,
    }
}

/// What an element says.
pub struct Summary {
    pub words: String,
    /// Whether the words leave nothing out.
    pub is_complete: bool,
}

pub fn element_in_words(element: &Element, measure: Measure) -> Summary {
    let complete = match measure {
        Measure::Colour => colour(element),
        Measure::Width => width(element),
        Measure::Spacing => spacing(element),
        Measure::Border => border(element),
        Measure::Font => Some(font(element)),
        _ => None,
    };
    if let Some(words) = complete {
        return Summary { words, is_complete: true };
    }
    let telling = ["val", "style", "prst", "typeface", "char", "type", "name"];
    let main = telling.iter().find_map(|name| Some((*name, get(element, name)?)));
    let is_bare = element.children.is_empty() && element.attributes().count() == usize::from(main.is_some());
    let words = match main {
        Some((name, value)) => attribute_in_words(element, name, value, measure),
        None if measure == Measure::Switch => "true".to_owned(),
        None => without_attributes(element, measure),
    };
    Summary { is_complete: is_bare && !words.is_empty(), words }
}

/// The words for an element that says what it is by its name, its text or its children.
fn without_attributes(element: &Element, measure: Measure) -> String {
    match local_name(&element.name) {
        "buNone" | "noAutofit" | "wrapNone" => "none".to_owned(),
        "normAutofit" => "shrink text".to_owned(),
        "spAutoFit" => "resize shape".to_owned(),
        "custGeom" => "freeform".to_owned(),
        "transition" => element.elements().next().map_or("", |kind| local_name(&kind.name)).to_owned(),
        "filterColumn" => {
            let values = element.all().filter_map(|filter| filter.get("val"));
            values.map(unescaped).collect::<Vec<_>>().join(", ")
        }
        "checkBox" | "checkbox" => {
            let state = ["w:checked", "w14:checked", "w:default"].iter().find_map(|name| element.child(name));
            let is_checked = state.is_some_and(|state| get(state, "val").is_none_or(is_on));
            (if is_checked { "checked" } else { "not checked" }).to_owned()
        }
        "tableStyleId" => String::new(),
        name if name.starts_with("wrap") => name.trim_start_matches("wrap").to_lowercase(),
        _ => attribute_in_words(element, "", text_in(element).trim(), measure),
    }
}

fn width(element: &Element) -> Option<String> {
    let number = element.get("w:w")?;
    Some(match (element.get("w:type"), number.parse::<f64>()) {
        (Some("auto" | "nil"), _) => AUTOMATIC.to_owned(),
        // These are fiftieths of a percent.
        (Some("pct"), Ok(number)) => format!("{}%", rounded(number / 50.0)),
        _ => attribute_in_words(element, "", number, Measure::Twips),
    })
}

fn font(element: &Element) -> String {
    let mut names: Vec<_> = element.attributes().map(|(_, name)| unescaped(name)).collect();
    names.dedup();
    names.join(", ")
}

/// `None` if the border has more to it than a kind, a width, a colour and a distance.
fn border(element: &Element) -> Option<String> {
    let Some(kind) = element.get("w:val") else {
        let style = element.get("style").unwrap_or("none");
        let own_colour = element.child("color").and_then(colour).filter(|_| style != "none");
        // The last entry of Excel's palette is the colour of the text.
        let own_colour = own_colour.filter(|own| own != AUTOMATIC && own != "palette 64");
        return Some(own_colour.map_or(style.to_owned(), |own| format!("{style} {own}")));
    };
    if matches!(kind, "nil" | "none") {
        return Some("none".to_owned());
    }
    let eighths: f64 = element.get("w:sz")?.parse().ok()?;
    let mut words = format!("{kind} {}pt", rounded(eighths / 8.0));
    if let Some(own) = element.get("w:color").filter(|own| *own != "auto") {
        words += &format!(" {}", hex(own));
    }
    if let Some(space) = element.get("w:space").filter(|space| *space != "0") {
        words += &format!(" at {space}pt");
    }
    (!element.get("w:shadow").is_some_and(is_on)).then_some(words)
}

fn hex(digits: &str) -> String {
    match digits {
        "auto" => AUTOMATIC.to_owned(),
        // Excel puts an opacity first, which it does not use.
        _ => format!("#{}", digits.get(digits.len().saturating_sub(6)..).unwrap_or(digits).to_lowercase()),
    }
}

fn spacing(element: &Element) -> Option<String> {
    let amount = element.elements().next()?;
    let measure = if amount.name == "a:spcPct" { Measure::Percent } else { Measure::HundredthPoints };
    Some(attribute_in_words(amount, "", amount.get("val")?, measure))
}

/// A plain colour in any of the three vocabularies. `None` for a gradient, a pattern or a picture.
pub fn colour(element: &Element) -> Option<String> {
    let first = || colour(element.elements().next()?);
    match element.name.as_str() {
        "a:noFill" => Some("none".to_owned()),
        "a:solidFill" | "a:highlight" | "p:bg" | "fill" => first(),
        "p:bgPr" if element.elements().skip(1).all(|effects| effects.children.is_empty()) => first(),
        "a:srgbClr" | "a:schemeClr" | "a:prstClr" | "a:sysClr" => {
            let own = element.get("val")?;
            let mut words = if element.name == "a:srgbClr" { hex(own) } else { own.to_owned() };
            for change in element.elements() {
                let amount = attribute_in_words(change, "", change.get("val")?, Measure::Percent);
                words += &format!(" {} {amount}", local_name(&change.name));
            }
            Some(words)
        }
        // Word stores the colour that its theme gives, too.
        "w:color" => element.get("w:val").map(hex),
        "w:shd" if matches!(element.get("w:val"), Some("clear" | "nil")) => {
            Some(element.get("w:fill").filter(|fill| *fill != "auto").map_or("none".to_owned(), hex))
        }
        "patternFill" => match element.get("patternType") {
            Some("none") => Some("none".to_owned()),
            // A conditional format gives no pattern, and has its colour in the background.
            Some("solid") => colour(element.child("fgColor").or(element.child("bgColor"))?),
            None => element.child("bgColor").map_or(Some("none".to_owned()), colour),
            Some(_) => None,
        },
        "color" | "fgColor" | "bgColor" | "tabColor" => {
            let numbered = |attribute, noun| Some(format!("{noun} {}", element.get(attribute)?));
            let own = element.get("rgb").map(hex).or_else(|| numbered("theme", "theme"));
            let own = own.or_else(|| numbered("indexed", "palette")).unwrap_or_else(|| AUTOMATIC.to_owned());
            Some(match element.get("tint").and_then(|tint| tint.parse::<f64>().ok()) {
                Some(tint) if rounded(tint) != 0.0 => format!("{own} tint {}%", (tint * 100.0).round()),
                _ => own,
            })
        }
        _ => None,
    }
}
