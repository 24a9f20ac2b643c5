//! What a save changes in DrawingML although nobody edited it, and what follows from other edits.

use crate::office::tree::Element;
use crate::xml::tag::local_name;

/// The state of the spelling checker and of smart tags.
const CHECKER_STATE: [&str; 4] = ["dirty", "err", "smtClean", "smtId"];
/// Extensions that only stamp a shape, a slide or a line of a table.
pub const STAMPS: [&str; 4] = ["creationId", "modId", "rowId", "colId"];
/// The language follows the keyboard of whoever types, and the other two are how far the text was shrunk to fit.
const SIDE_EFFECTS: [&str; 4] = ["lang", "altLang", "fontScale", "lnSpcReduction"];
/// The ids of these are dealt out by whichever program saves.
const NUMBERED: [&str; 4] = ["cNvPr", "fld", "sldLayoutId", "sldMasterId"];

pub fn is_noise_attribute(element: &Element, name: &str) -> bool {
    CHECKER_STATE.contains(&name)
        || is_declaration(name)
        || (name == "id" && NUMBERED.contains(&local_name(&element.name)))
}

/// Whether the attribute declares a prefix, or says that one may be ignored.
pub fn is_declaration(name: &str) -> bool {
    name == "xmlns" || name.starts_with("xmlns:") || local_name(name) == "Ignorable"
}

/// Whether the element is an extension that holds nothing but a stamp.
pub fn is_stamp(element: &Element) -> bool {
    element.get("uri").is_some()
        && element.elements().next().is_some_and(|stamp| STAMPS.contains(&local_name(&stamp.name)))
}

/// Whether the element is a field whose text each save writes anew: a date, or the number of the slide.
pub fn is_cached_field(element: &Element) -> bool {
    local_name(&element.name) == "fld"
        && element.get("type").is_some_and(|kind| kind == "slidenum" || kind.starts_with("datetime"))
}

/// Whether the attribute is one that changes as a person edits something else. A change to it is kept, but is
/// never the cause of a conflict.
pub fn is_side_effect(element: &Element, name: &str) -> bool {
    match (local_name(&element.name), name) {
        ("cNvPr", "name") => element.get(name).is_none_or(is_automatic_name),
        ("tr", "h") => true,
        _ => SIDE_EFFECTS.contains(&name),
    }
}

/// Such as `Rectangle 12`.
fn is_automatic_name(name: &str) -> bool {
    name.is_empty() || name.rsplit_once(' ').is_some_and(|(_, number)| number.parse::<u32>().is_ok())
}

/// Whether the element has nothing to show for itself: the format of a paragraph's end, or one of the defaults that
/// LibreOffice spells out when it saves a file that it has read.
pub fn is_slight(element: &Element) -> bool {
    let all_children = |name: &str, values: &[&str]| {
        element.elements().all(|child| {
            child.get(name).is_some_and(|value| values.contains(&value)) && child.elements().next().is_none()
        })
    };
    match local_name(&element.name) {
        "endParaRPr" => true,
        "lnSpc" => all_children("val", &["100000"]),
        "tabLst" => all_children("pos", &["0"]),
        "style" => all_children("idx", &["0", "minor"]),
        _ => false,
    }
}

/// Whether the element names the font for East Asian or for complex scripts, which no ASCII character takes.
pub fn is_font_for_other_scripts(element: &Element) -> bool {
    matches!(local_name(&element.name), "ea" | "cs")
}
