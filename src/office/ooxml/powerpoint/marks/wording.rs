//! Puts a conflict on a page into words.

use crate::hash::Set;
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::noise::is_noise_attribute;
use crate::office::ooxml::drawing::shapes::shape::{label_of, placeholder_of, position_in, size_in};
use crate::office::tree::Element;
use crate::sides::{Side, Three};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};

const EMU_PER_CM: f64 = 360_000.0;
/// A shape is named by so many of its first words.
const NAMING_WORDS: usize = 5;
/// Sides with the same words are told apart by at most so many settings.
const MAX_SETTINGS: usize = 8;

/// What users call the things that elements with these local names hold.
const ASPECTS: [(&str, &str); 22] = [
    ("xfrm", "the position or size"),
    ("txBody", "the text"),
    ("p", "the text"),
    ("bodyPr", "the text box settings"),
    ("spPr", "the look"),
    ("grpSpPr", "the look"),
    ("ln", "the line"),
    ("cNvPr", "the name, description or link"),
    ("cNvCxnSpPr", "the ends"),
    ("graphicData", "the rows, columns or content"),
    ("gridCol", "the width of a column"),
    ("tblPr", "the style"),
    ("tc", "a cell"),
    ("tcPr", "the look of a cell"),
    ("bg", "the background"),
    ("transition", "the transition"),
    ("timing", "the animations"),
    ("sldSz", "the size of the slides"),
    ("custShow", "a custom show"),
    ("txStyles", "the text styles"),
    ("cm", "a comment"),
    ("reply", "a reply to a comment"),
];

pub fn aspect_of(element: &Element) -> Option<&'static str> {
    ASPECTS.iter().find(|(name, _)| *name == element.choice().local()).map(|&(_, words)| words)
}

/// Such as `the title`, or `the picture "Map"`.
pub fn name_of_shape(shape: &Element) -> String {
    if placeholder_of(shape).is_some_and(|own| matches!(own.get("type"), Some("title" | "ctrTitle"))) {
        return "the title".to_owned();
    }
    let kind = match shape.choice().local() {
        "pic" => "picture",
        "cxnSp" => "connector",
        "grpSp" => "group",
        _ if shape.all().any(|inner| inner.local() == "tbl") => "table",
        _ => "shape",
    };
    let words = words_of(shape).split(' ').take(NAMING_WORDS).collect::<Vec<_>>().join(" ");
    let name = label_of(shape).and_then(|label| label.get("name")).map(unescaped).unwrap_or_default();
    match [&*words, &*name].into_iter().find(|own| !own.is_empty()) {
        Some(own) => format!("the {kind} \"{own}\""),
        None => format!("a {kind}"),
    }
}

/// What each version says that the two sides do not both say: its paragraphs, or else its place or its settings.
pub fn quotes(versions: &Three<Element>) -> Three<Option<String>> {
    let readings: [fn(&Element) -> Vec<String>; 2] = [paragraphs, frames];
    let differing =
        readings.into_iter().map(|read| versions.each_ref().map(read)).find(|own| own.ours != own.theirs);
    let (all, limit) =
        differing.map_or_else(|| (versions.each_ref().map(settings), MAX_SETTINGS), |all| (all, usize::MAX));
    let sets = Side::BOTH.map(|side| all[side].iter().collect::<Set<_>>());
    let is_shared = |line: &String| sets[0] != sets[1] && sets.iter().all(|set| set.contains(line));
    all.each_ref().map(|own| {
        let lines = own.iter().filter(|line| !is_shared(line)).take(limit);
        Some(lines.map(String::as_str).collect::<Vec<_>>().join(" / "))
    })
}

fn paragraphs(holder: &Element) -> Vec<String> {
    holder.lines().iter().map(|line| collapsed(line)).filter(|line| !line.is_empty()).collect()
}

fn frames(holder: &Element) -> Vec<String> {
    let in_cm = |lengths: [i64; 2]| lengths.map(|length| length as f64 / EMU_PER_CM);
    let describe = |frame: &Element| {
        let ([x, y], [width, height]) = (in_cm(position_in(frame, "off")?), in_cm(size_in(frame, "ext")?));
        Some(format!(
            "{width:.2} cm wide and {height:.2} cm high, {x:.2} cm from the left and {y:.2} cm from the top"
        ))
    };
    holder.all().filter(|element| element.local() == "xfrm").filter_map(describe).collect()
}

fn settings(holder: &Element) -> Vec<String> {
    let mut settings = Vec::new();
    for element in holder.all().filter(|element| !element.name.is_empty()) {
        let attributes = element.attributes().filter(|(name, _)| !is_noise_attribute(element, name));
        let count = settings.len();
        settings.extend(
            attributes.map(|(name, value)| {
                format!("{} {}={}", element.local(), local_name(name), unescaped(value))
            }),
        );
        if settings.len() == count && element.children.is_empty() {
            settings.push(element.local().to_owned());
        }
    }
    settings
}
