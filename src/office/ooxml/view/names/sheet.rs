//! The names of what formats cells and sheets. Elements are given without their prefix.

use super::name::{Name, Role, named};
use crate::office::ooxml::view::values::Measure::{Border, Colour, Inches, OwnName, Points, Switch, Word};
use crate::office::view::NUMBER_FORMAT;

pub fn role(holder: &str, element: &str) -> Role {
    let name = match (holder, element) {
        ("font", "name") | (_, "rFont") => named("font", Word),
        ("font" | "rPr", "color") => named("colour", Colour),
        ("border", "left" | "start") => named("left-border", Border),
        ("border", "right" | "end") => named("right-border", Border),
        ("border", "top") => named("top-border", Border),
        ("border", "bottom") => named("bottom-border", Border),
        (_, "b") => named("bold", Switch),
        (_, "i") => named("italic", Switch),
        (_, "u") => named("underline", Switch),
        (_, "strike") => named("strikethrough", Switch),
        (_, "vertAlign") => named("position", Word),
        (_, "sz") => named("size", Points),
        (_, "fill") => named("background", Colour),
        (_, "tabColor") => named("tab-colour", Colour),
        (_, "sheetProtection" | "workbookProtection" | "fileSharing") => named("protection", Word),
        (_, "filterColumn") => named("criteria", Word),
        (_, "tableStyleInfo" | "pivotTableStyleInfo") => named("style", Word),
        (_, "colorScale" | "dataBar" | "iconSet") => named("scale", Word),
        (_, "oddHeader" | "evenHeader" | "firstHeader") => named("header", Word),
        (_, "oddFooter" | "evenFooter" | "firstFooter") => named("footer", Word),
        _ if is_holder(element) => return Role::Holder,
        _ => return Role::Other,
    };
    Role::Setting(name)
}

fn is_holder(element: &str) -> bool {
    let of_cells =
        ["font", "rPr", "border", "alignment", "protection", "numFmt", "dxf", "formula1", "formula2"];
    let of_sheets = ["sheetPr", "sheetViews", "sheetView", "pane", "sheetFormatPr", "workbookPr", "calcPr"];
    let of_pages = ["pageSetUpPr", "pageSetup", "pageMargins", "printOptions", "headerFooter"];
    of_cells.contains(&element) || of_sheets.contains(&element) || of_pages.contains(&element)
}

pub fn attribute_name(holder: &str, attribute: &str) -> Option<Name> {
    Some(match (holder, attribute) {
        ("alignment", "horizontal") => named("align", Word),
        ("alignment", "vertical") => named("vertical-align", Word),
        ("alignment", "wrapText") => named("wrap", Switch),
        ("alignment", "textRotation") => named("rotation", Word),
        ("alignment", "indent") => named("indent", Word),
        ("protection", "locked") => named("protection", Switch),
        ("protection", "hidden") => named("hidden-formula", Switch),
        ("numFmt", "formatCode") => named(NUMBER_FORMAT, Word),
        ("hyperlink", "tooltip") => named("description", Word),
        ("row" | "col", "hidden") => named("hidden", Switch),
        ("row" | "col", "outlineLevel") => named("group", Word),
        ("sheet", "state") => named("hidden", Word),
        ("sheetView", "showGridLines") => named("grid-lines", Switch),
        ("pane", "xSplit") => named("frozen-columns", Word),
        ("pane", "ySplit") => named("frozen-rows", Word),
        ("pageSetup", "orientation") => named("orientation", Word),
        ("pageSetup", "paperSize") => named("paper-size", Word),
        ("pageSetup", "scale") => named("scale", Word),
        ("pageSetUpPr", "fitToPage") => named("fit-to-page", Switch),
        ("pageMargins", "left") => named("left-margin", Inches),
        ("pageMargins", "right") => named("right-margin", Inches),
        ("pageMargins", "top") => named("top-margin", Inches),
        ("pageMargins", "bottom") => named("bottom-margin", Inches),
        ("pageMargins", "header") => named("header-margin", Inches),
        ("pageMargins", "footer") => named("footer-margin", Inches),
        ("printOptions", _) => named("print-options", OwnName),
        ("dataValidation" | "cfRule", "type" | "operator") => named("type", Word),
        ("dataValidation", "error" | "errorTitle" | "prompt" | "promptTitle") => named("messages", Word),
        ("workbookPr", "date1904") => named("dates-from-1904", Switch),
        ("calcPr", "calcMode") => named("calculation", Word),
        ("calcPr", "iterate") => named("iteration", Switch),
        _ => return None,
    })
}
