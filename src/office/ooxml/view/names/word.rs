//! The names of Word's formatting. Elements and attributes are given without their prefix.

use super::name::{Name, Role, named};
use crate::office::ooxml::view::values::Measure::{
    Border, Colour, Font, HalfPoints, Level, LineHeight, Switch, TwentiethPoints, Twips, Width, Word,
};

pub fn role(holder: &str, element: &str) -> Role {
    let name = match (holder, element) {
        ("rPr", "spacing") => named("letter-spacing", TwentiethPoints),
        ("rPr", "shd") => named("highlight", Colour),
        ("pBdr" | "tcBorders" | "tblBorders" | "pgBorders", side) => match side {
            "top" => named("top-border", Border),
            "bottom" => named("bottom-border", Border),
            "left" | "start" => named("left-border", Border),
            "right" | "end" => named("right-border", Border),
            _ => named("inner-borders", Border),
        },
        _ if is_holder(element) => return Role::Holder,
        _ => match of_text(element).or_else(|| of_box(element)).or_else(|| of_other(element)) {
            Some(name) => name,
            None => return Role::Other,
        },
    };
    Role::Setting(name)
}

fn is_holder(element: &str) -> bool {
    let of_text =
        ["rPr", "pPr", "rPrDefault", "pPrDefault", "spacing", "ind", "lang", "pBdr", "sdtPr", "ffData"];
    let of_boxes =
        ["tblPr", "tblPrEx", "trPr", "tcPr", "tcBorders", "tblBorders", "pgSz", "pgMar", "pgBorders"];
    of_text.contains(&element) || of_boxes.contains(&element) || element == "cols"
}

fn of_text(element: &str) -> Option<Name> {
    Some(match element {
        "b" => named("bold", Switch),
        "i" => named("italic", Switch),
        "u" => named("underline", Switch),
        "strike" => named("strikethrough", Switch),
        "dstrike" => named("double-strikethrough", Switch),
        "caps" => named("capitals", Switch),
        "smallCaps" => named("small-capitals", Switch),
        "vanish" => named("hidden", Switch),
        "vertAlign" => named("position", Word),
        "position" => named("position", HalfPoints),
        "color" => named("colour", Colour),
        "kern" => named("kerning-from", HalfPoints),
        "highlight" => named("highlight", Word),
        "sz" => named("size", HalfPoints),
        "rFonts" => named("font", Font),
        "jc" => named("align", Word),
        "keepNext" => named("keep-with-next", Switch),
        "keepLines" => named("keep-together", Switch),
        "pageBreakBefore" => named("page-break-before", Switch),
        "tabs" => named("tab-stops", Word),
        "outlineLvl" => named("level", Level),
        "framePr" => named("frame", Word),
        _ => return None,
    })
}

/// Of pages, tables and paragraphs.
fn of_box(element: &str) -> Option<Name> {
    Some(match element {
        "shd" | "background" => named("background", Colour),
        "tblW" | "tcW" => named("width", Width),
        "tblInd" => named("indent", Width),
        "trHeight" => named("height", Twips),
        "tblHeader" => named("repeated-heading", Switch),
        "tblCellMar" | "tcMar" => named("padding", Word),
        "tblLook" => named("style-options", Word),
        "tblpPr" => named("position", Word),
        "vAlign" => named("vertical-align", Word),
        "textDirection" => named("text-direction", Word),
        "titlePg" => named("different-first-page", Switch),
        "pgNumType" => named("page-numbers", Word),
        "lnNumType" => named("line-numbering", Word),
        "type" => named("start", Word),
        _ => return None,
    })
}

fn of_other(element: &str) -> Option<Name> {
    Some(match element {
        "alias" | "name" => named("name", Word),
        "tag" => named("tag", Word),
        "checkBox" => named("check-box", Word),
        "ddList" | "dropDownList" | "comboBox" => named("choices", Word),
        "trackRevisions" => named("track-changes", Switch),
        "documentProtection" | "writeProtection" | "lock" => named("protection", Word),
        "evenAndOddHeaders" => named("different-even-pages", Switch),
        "mirrorMargins" => named("mirrored-margins", Switch),
        "autoHyphenation" => named("hyphenation", Switch),
        "defaultTabStop" => named("tab-stops", Twips),
        "footnotePr" => named("footnote-settings", Word),
        "endnotePr" => named("endnote-settings", Word),
        "compat" => named("compatibility", Word),
        "docVars" => named("variables", Word),
        "bordersDoNotSurroundHeader" => named("header-outside-border", Switch),
        "bordersDoNotSurroundFooter" => named("footer-outside-border", Switch),
        "mailMerge" => named("mail-merge", Word),
        _ => return None,
    })
}

pub fn attribute_name(holder: &str, attribute: &str) -> Option<Name> {
    Some(match (holder, attribute) {
        ("spacing", "before") => named("space-above", Twips),
        ("spacing", "after") => named("space-below", Twips),
        ("spacing", "line") => named("line-height", LineHeight),
        ("ind", "left" | "start") => named("indent", Twips),
        ("ind", "right" | "end") => named("right-margin", Twips),
        ("ind", "firstLine") => named("first-line", Twips),
        ("ind", "hanging") => named("hanging-indent", Twips),
        ("lang", "val") => named("language", Word),
        ("pgSz", "w") => named("width", Twips),
        ("pgSz", "h") => named("height", Twips),
        ("pgSz", "orient") => named("orientation", Word),
        ("pgMar", "left") => named("left-margin", Twips),
        ("pgMar", "right") => named("right-margin", Twips),
        ("pgMar", "top") => named("top-margin", Twips),
        ("pgMar", "bottom") => named("bottom-margin", Twips),
        ("pgMar", "header") => named("header-margin", Twips),
        ("pgMar", "footer") => named("footer-margin", Twips),
        ("cols", "num") => named("columns", Word),
        ("hyperlink", "tooltip") => named("description", Word),
        _ => return None,
    })
}
