//! Puts a conflict into the words that a user of Word knows.

use super::text::text_of;
use crate::office::ooxml::word::definitions::own_properties;
use crate::office::ooxml::word::markup::{PARAGRAPH, ROW, SECTION, TABLE, shown};
use crate::office::ooxml::word::meaning::meaning;
use crate::office::tree::Element;
use crate::sides::{Side, Three};
use crate::xml::text::collapsed;

/// Quotes a version that has nothing here.
const NOTHING: &str = "(nothing)";
/// The names of elements, with what users call them. A thing comes before those that it may hold.
const THINGS: [(&str, &str); 4] =
    [(TABLE, "table"), (ROW, "row"), ("w:sdt", "content control"), (PARAGRAPH, "paragraph")];
/// What may differ where the words do not.
const OBJECTS: [(&str, &str); 7] = [
    (SECTION, "the page setup of this section"),
    ("w:drawing", "this picture or shape"),
    ("w:pict", "this picture or shape"),
    ("w:object", "this object"),
    ("w:instrText", "this field"),
    ("w:hyperlink", "this link"),
    ("w:sdtPr", "this content control"),
];

/// Ends the cause of a conflict in the story with this root.
pub fn in_story(root: &str) -> &'static str {
    match root {
        "w:hdr" => ", in a header",
        "w:ftr" => ", in a footer",
        "w:footnotes" => ", in the footnote",
        "w:endnotes" => ", in the endnote",
        "w:comments" => ", in the comment",
        _ => "",
    }
}

/// Each version holds its blocks.
pub fn cause(versions: &Three<Element>) -> String {
    let is_empty = |version: &Element| THINGS.iter().all(|(name, _)| version.child(name).is_none());
    let kind = THINGS.iter().find(|(name, _)| versions.iter().any(|version| version.child(name).is_some()));
    let (name, word) = kind.copied().unwrap_or(("", "part of the text"));
    let has_several = |version: &Element| version.elements().filter(|block| block.name == name).count() > 1;
    let thing =
        if versions.iter().any(has_several) { format!("these {word}s") } else { format!("this {word}") };
    match (is_empty(&versions.base), is_empty(&versions.ours), is_empty(&versions.theirs)) {
        (true, false, false) => format!("both sides added {word}s here"),
        (true, ..) if kind.is_some() => format!("one side added {thing} where the other made changes"),
        (false, true, _) | (false, _, true) => {
            format!("one side deleted or moved {thing}, and the other changed the text here")
        }
        _ if text_of([&versions.ours]) != text_of([&versions.theirs]) => {
            format!("both sides changed {thing}")
        }
        _ => {
            let all = |side: Side, name: &str| {
                shown(&versions[side]).filter(|inner| inner.name == name).map(meaning).collect::<Vec<_>>()
            };
            match OBJECTS.iter().find(|(name, _)| all(Side::Ours, name) != all(Side::Theirs, name)) {
                Some((_, object)) => format!("both sides changed {object}"),
                None => format!("both sides changed the formatting of {thing}"),
            }
        }
    }
}

/// What ours and theirs say. If their words are the same, these are the settings in which they differ.
pub fn quotes(versions: &Three<Element>) -> Three<Option<String>> {
    let words = |side: Side| collapsed(&text_of([&versions[side]]));
    let [ours, theirs] = Side::BOTH.map(|side| {
        let quote = match words(side) {
            own if own == words(side.other()) => own_properties(&versions[side], &versions[side.other()]),
            own => own,
        };
        Some(if quote.is_empty() { NOTHING.to_owned() } else { quote })
    });
    Three { base: None, ours, theirs }
}
