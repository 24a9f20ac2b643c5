//! The names of what formats shapes, their text, and slides. Elements are given without their prefix.

use super::name::{Name, Role, named};
use crate::office::ooxml::view::values::Measure::{
    Angle, Colour, Emu, EmuAsPoints, HundredthPoints, Level, OwnName, Percent, Spacing, Switch, Word,
};
use crate::office::view::CONTENT;

pub fn role(holder: &str, element: &str) -> Role {
    let is_fill =
        matches!(element, "solidFill" | "noFill" | "gradFill" | "pattFill" | "blipFill" | "grpFill");
    let name = match holder {
        "rPr" | "endParaRPr" if is_fill => named("colour", Colour),
        "ln" if is_fill => named("line-colour", Colour),
        "pic" if is_fill => return Role::Holder,
        _ if is_fill => named("fill", Colour),
        _ if is_holder(element) => return Role::Holder,
        _ => match of_text(element).or_else(|| of_shape(element)).or_else(|| of_slide(element)) {
            Some(name) => name,
            None => return Role::Other,
        },
    };
    Role::Setting(name)
}

fn is_holder(element: &str) -> bool {
    let of_text = ["rPr", "endParaRPr", "pPr", "bodyPr", "tblPr", "tcPr"];
    let of_shapes = ["spPr", "grpSpPr", "docPr", "xfrm", "off", "ext", "extent", "ln", "blip", "extLst"];
    element.starts_with("nv")
        || element.starts_with("cNv")
        || of_text.contains(&element)
        || of_shapes.contains(&element)
        || element == "sldSz"
}

fn of_text(element: &str) -> Option<Name> {
    Some(match element {
        "latin" => named("font", Word),
        "highlight" => named("highlight", Colour),
        "lnSpc" => named("line-height", Spacing),
        "spcBef" => named("space-above", Spacing),
        "spcAft" => named("space-below", Spacing),
        "buNone" | "buChar" | "buAutoNum" | "buBlip" => named("bullet", Word),
        "tabLst" => named("tab-stops", Word),
        "noAutofit" | "normAutofit" | "spAutoFit" => named("autofit", Word),
        "lstStyle" | "txStyles" | "notesStyle" | "defaultTextStyle" => named("text-styles", Word),
        _ => return None,
    })
}

fn of_shape(element: &str) -> Option<Name> {
    Some(match element {
        "prstGeom" | "custGeom" => named("type", Word),
        "prstDash" => named("line", Word),
        "headEnd" => named("start-arrow", Word),
        "tailEnd" => named("end-arrow", Word),
        "effectLst" => named("effects", Word),
        "srcRect" => named("crop", Word),
        "style" | "tableStyleId" => named("style", Word),
        "ph" => named("placeholder", Word),
        "hlinkClick" => named("link", Word),
        "videoFile" | "audioFile" => named("media", Word),
        "chOff" | "chExt" => named("inner-area", Word),
        "positionH" | "positionV" => named("position", Emu),
        "lnL" => named("left-border", Word),
        "lnR" => named("right-border", Word),
        "lnT" => named("top-border", Word),
        "lnB" => named("bottom-border", Word),
        "checkbox" => named("check-box", Word),
        _ if element.starts_with("wrap") => named("wrap", Word),
        _ => return None,
    })
}

fn of_slide(element: &str) -> Option<Name> {
    Some(match element {
        "bg" => named("background", Colour),
        "transition" => named("transition", Word),
        "timing" => named("animations", Word),
        "clrMap" | "clrMapOvr" => named("colours", Word),
        "hf" => named("footer", Word),
        "custShowLst" => named("custom-shows", Word),
        "showPr" => named("slide-show-settings", Word),
        "modifyVerifier" => named("protection", Word),
        _ => return None,
    })
}

pub fn attribute_name(holder: &str, attribute: &str) -> Option<Name> {
    Some(match (holder, attribute) {
        ("rPr" | "endParaRPr", _) => match attribute {
            "b" => named("bold", Switch),
            "i" => named("italic", Switch),
            "u" => named("underline", Switch),
            "strike" => named("strikethrough", Switch),
            "sz" => named("size", HundredthPoints),
            "spc" => named("letter-spacing", HundredthPoints),
            "baseline" => named("position", Percent),
            "cap" => named("case", Word),
            _ => return None,
        },
        ("pPr", "algn") => named("align", Word),
        ("pPr", "lvl") => named("level", Level),
        ("pPr", "marL") => named("indent", Emu),
        ("pPr", "indent") => named("first-line", Emu),
        ("bodyPr" | "tcPr", "anchor") => named("vertical-align", Word),
        ("bodyPr" | "tcPr", "vert") => named("text-direction", Word),
        ("bodyPr", "wrap") => named("wrap", Word),
        ("bodyPr", "numCol") => named("columns", Word),
        ("bodyPr", "lIns" | "rIns" | "tIns" | "bIns") => named("padding", Emu),
        ("cNvPr" | "docPr", "name") => named("name", Word),
        ("cNvPr" | "docPr", "descr" | "title") => named("description", Word),
        ("cNvPr" | "docPr", "hidden") => named("hidden", Switch),
        ("off", "x" | "y") => named("position", Emu),
        ("ext" | "extent" | "sldSz", "cx") => named("width", Emu),
        ("ext" | "extent" | "sldSz", "cy") | ("tr", "h") => named("height", Emu),
        ("xfrm", "rot") => named("rotation", Angle),
        ("xfrm", "flipH") => named("horizontal-flip", Switch),
        ("xfrm", "flipV") => named("vertical-flip", Switch),
        ("ln", "w") => named("line-width", EmuAsPoints),
        ("blip", "r:embed" | "r:link") => named(CONTENT, Word),
        ("anchor", "behindDoc") => named("behind-text", Switch),
        ("tblPr", _) => named("style-options", OwnName),
        _ => return None,
    })
}
