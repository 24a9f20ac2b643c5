//! What makes no difference to a reader: what a save rewrites, and values that are the same as none at all.
//!
//! The lists here add to the noise that a merge sees through. A merge must keep much that no reader notices.

use crate::office::ooxml::{drawing, word};
use crate::office::tree::Element;
use crate::xml::tag::{local_name, prefix};

/// The children that a reader may notice. Of alternatives, these are the ones that a recent Office shows.
pub fn seen_children(parent: &Element) -> Vec<&Element> {
    let mut seen = Vec::new();
    for child in parent.elements() {
        if child.name == "mc:AlternateContent" {
            seen.extend(child.elements().next().map(seen_children).unwrap_or_default());
        } else if !is_unseen_element(child) {
            seen.push(child);
        }
    }
    seen
}

fn is_unseen_element(element: &Element) -> bool {
    let name = local_name(&element.name);
    match prefix(&element.name) {
        _ if word::noise::is_noise_element(element) => true,
        // Each newer Word writes this one, with the value that older ones acted on.
        "w" if element.get("w:name") == Some("useWord2013TrackBottomHyphenation") => true,
        "w" => is_unseen_in_text(name) || is_editor_option(name) || is_about_style_lists(name),
        "" => is_unseen_in_workbook(element),
        "w14" | "w15" => {
            matches!(name, "docId" | "chartTrackingRefBased" | "defaultImageDpi" | "discardImageEditingData")
        }
        // The definition of a kind of shape stands before whichever shape uses it first.
        "v" | "o" => matches!(name, "shapetype" | "lock" | "shapedefaults" | "shapelayout"),
        "m" => name == "ctrlPr",
        "xr" | "x15ac" | "xcalcf" | "mx" | "loext" | "thm15" => true,
        "x14" | "x15" => matches!(name, "workbookPr" | "id"),
        _ => is_unseen_in_drawing(name),
    }
}

fn is_unseen_in_text(element: &str) -> bool {
    let marks = ["bookmarkEnd", "commentRangeStart", "commentRangeEnd"];
    let moves = ["moveFromRangeStart", "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd"];
    let own_numbers = ["footnoteRef", "endnoteRef", "annotationRef"];
    let properties = ["noProof", "webHidden", "cnfStyle", "divId", "smartTagPr", "sdtEndPr", "placeholder"];
    let of_lists = ["nsid", "tblGridChange", "numberingChange"];
    [&marks[..], &moves, &own_numbers, &properties, &of_lists].iter().any(|list| list.contains(&element))
}

/// Settings of a document that are about Word's window, its checks or its way of saving.
fn is_editor_option(element: &str) -> bool {
    let starts = ["drawingGrid", "display", "stylePane", "hideSpelling", "hideGrammatical", "save", "remove"];
    let of_window = ["zoom", "view", "revisionView", "doNotDisplayPageBoundaries", "doNotShadeFormData"];
    let of_checks =
        ["proofState", "activeWritingStyle", "doNotValidateAgainstSchema", "doNotDemarcateInvalidXml"];
    let of_machine = ["decimalSymbol", "listSeparator", "themeFontLang", "attachedTemplate", "smartTagType"];
    let of_editing = ["shapeDefaults", "hdrShapeDefaults", "doNotUseMarginsForDrawingGridOrigin"];
    let of_saving = ["embedSystemFonts", "doNotAutoCompressPictures", "doNotIncludeSubdocsInStats"];
    let lists = [&of_window[..], &of_checks, &of_machine, &of_editing, &of_saving];
    (starts.iter().any(|start| element.starts_with(start)) && element != "displayBackgroundShape")
        || lists.iter().any(|list| list.contains(&element))
}

/// Whether the element only says where Word offers a style.
fn is_about_style_lists(element: &str) -> bool {
    matches!(
        element,
        "latentStyles"
            | "uiPriority"
            | "qFormat"
            | "semiHidden"
            | "unhideWhenUsed"
            | "locked"
            | "link"
            | "aliases"
    )
}

fn is_unseen_in_workbook(element: &Element) -> bool {
    let of_window = ["bookViews", "selection", "dimension", "ignoredErrors", "sortState", "mruColors"];
    let of_program = ["fileVersion", "fileRecoveryPr", "phoneticPr", "oleSize"];
    let of_fonts = ["family", "charset", "scheme"];
    [&of_window[..], &of_program, &of_fonts].iter().any(|list| list.contains(&element.name.as_str()))
}

fn is_unseen_in_drawing(element: &str) -> bool {
    let ids = ["predDERef", "uniqueId"];
    let of_editing = ["sldGuideLst", "notesGuideLst", "clrMru", "chartTrackingRefBased", "masterClrMapping"];
    let of_saving = ["useLocalDpi", "defaultImageDpi", "discardImageEditData", "lang"];
    // These keep a fill or a line that is switched off.
    let hidden = ["hiddenFill", "hiddenLine", "hiddenEffects", "shadowObscured"];
    element.ends_with("Locks")
        || drawing::noise::STAMPS.contains(&element)
        || [&ids[..], &of_editing, &of_saving, &hidden].iter().any(|list| list.contains(&element))
}

/// Whether the element means nothing if it holds nothing. An empty `w:b`, in contrast, turns bold on.
pub fn only_gathers(element: &str) -> bool {
    let name = local_name(element);
    let of_sheets = [
        "left",
        "right",
        "top",
        "bottom",
        "diagonal",
        "headerFooter",
        "pageSetup",
        "colors",
        "workbookProtection",
    ];
    let of_shapes = ["ext", "srcRect", "fillRect", "clrMapOvr", "timing", "tnLst", "par", "cTn"];
    // An empty list of effects takes away those of the theme.
    (name.ends_with("Pr")
        || name.ends_with("Lst")
        || of_shapes.contains(&name)
        || of_sheets.contains(&element))
        && name != "effectLst"
}

pub fn is_unseen_attribute(element: &Element, attribute: &str, value: &str) -> bool {
    let (holder, name) = (element.name.as_str(), local_name(attribute));
    match prefix(attribute) {
        // On a slide, even a numbered name helps to find a shape.
        _ if attribute != "name" && word::noise::is_noise_attribute(holder, attribute, value) => true,
        _ if drawing::noise::is_noise_attribute(element, attribute) => true,
        "mc" | "xr" | "xr2" | "xr3" | "xr9" | "x14ac" => true,
        "w" => matches!(name, "id" | "date" | "hint" | "code") || is_implied_in_text(holder, name, value),
        "o" => matches!(name, "title" | "ole"),
        "" => is_unseen_plain(holder, name) || is_implied(local_name(holder), name, value),
        _ => false,
    }
}

/// For an attribute without a prefix.
fn is_unseen_plain(holder: &str, attribute: &str) -> bool {
    match (local_name(holder), attribute) {
        ("cTn", "id") | ("ext", "uri") => true,
        (_, "type") if prefix(holder) == "v" => true,
        // These are for the spelling checker.
        (_, "noProof" | "lang" | "altLang") => true,
        // These describe a font that has a name too.
        (_, "panose" | "pitchFamily" | "charset") => true,
        // These follow from the text.
        ("normAutofit", _) => true,
        ("blip", "cstate")
        | ("sysClr", "lastClr")
        | ("sldLayout" | "sldMaster", "preserve" | "userDrawn") => true,
        ("nvPr", "userDrawn") => true,
        ("presentation", name) => !matches!(name, "firstSlideNum" | "rtl" | "showSpecialPlsOnTitleSld"),
        ("sheetView", "tabSelected" | "topLeftCell" | "workbookViewId" | "view") => true,
        ("sheetView", zoom) => zoom.starts_with("zoom"),
        ("pane", "topLeftCell" | "activePane") | ("sheetPr", "codeName" | "filterMode") => true,
        ("sheetPr", "enableFormatConditionsCalculation") | ("numFmt", "numFmtId") => true,
        ("pageSetup", "horizontalDpi" | "verticalDpi" | "usePrinterDefaults" | "copies") => true,
        ("calcPr", "calcId" | "concurrentCalc" | "fullCalcOnLoad" | "calcCompleted") => true,
        ("workbookPr", name) => name != "date1904",
        ("row", "spans" | "thickBot" | "thickTop") | ("col", "bestFit") | (_, "count") => true,
        _ => false,
    }
}

fn is_implied_in_text(holder: &str, attribute: &str, value: &str) -> bool {
    matches!(
        (holder, attribute, value),
        ("w:spacing", "lineRule", _)
            | ("w:pgSz", "orient", "portrait")
            | ("w:cols", "num", "1")
            | ("w:pgMar", "gutter", "0")
    )
}

/// Whether the attribute has this value anyway, and cannot inherit another.
fn is_implied(holder: &str, attribute: &str, value: &str) -> bool {
    let value = plain_value(value);
    match (holder, attribute) {
        ("xfrm", "rot" | "flipH" | "flipV") | ("pPr", "lvl") | ("cNvPr" | "docPr", "hidden") => value == "0",
        ("cNvPr" | "docPr", "descr" | "title") | ("sp" | "pic" | "cxnSp" | "graphicFrame", _) => {
            value.is_empty()
        }
        // Each slide may hold the root of animations, with none in it.
        ("cTn", "dur") => value == "indefinite",
        ("cTn", "restart" | "nodeType") => matches!(value, "never" | "tmRoot"),
        ("alignment", "horizontal") => value == "general",
        ("alignment", "vertical") => value == "bottom",
        ("protection", "locked") | ("sheetView", "showGridLines" | "showRowColHeaders" | "showZeros") => {
            value == "1"
        }
        ("sheetView", "showOutlineSymbols" | "defaultGridColor") | ("printOptions", "gridLinesSet") => {
            value == "1"
        }
        ("sheetView", "colorId") => value == "64",
        ("alignment" | "protection" | "border" | "sheetView" | "printOptions" | "row" | "col", _) => {
            value == "0"
        }
        ("pageSetUpPr", "fitToPage") | ("calcPr", "iterate") => value == "0",
        ("pageSetup", "orientation") => matches!(value, "portrait" | "default"),
        ("pageSetup", "scale") => value == "100",
        ("pageSetup", "paperSize" | "fitToWidth" | "fitToHeight" | "firstPageNumber") => value == "1",
        ("pane", "state") => value.starts_with("frozen"),
        ("pageSetup", "pageOrder" | "cellComments") => matches!(value, "downThenOver" | "none"),
        ("calcPr", "iterateCount" | "refMode" | "iterateDelta") => {
            matches!(value, "100" | "A1" | "0.001" | "0.0001" | "1E-4")
        }
        ("pageSetup" | "headerFooter" | "workbookPr" | "dataValidation" | "cfRule" | "definedName", _)
            if value == "0" =>
        {
            !matches!(
                attribute,
                "fitToWidth" | "fitToHeight" | "aboveAverage" | "scaleWithDoc" | "alignWithMargins"
            )
        }
        ("sheet", "state") => value == "visible",
        _ => false,
    }
}

/// Gives the two values of a switch one spelling each.
pub fn plain_value(value: &str) -> &str {
    match value {
        "true" | "on" => "1",
        "false" | "off" => "0",
        other => other,
    }
}

/// Whether the element or attribute formats only Asian and complex scripts.
pub fn is_for_other_script(name: &str) -> bool {
    let elements = ["w:bCs", "w:iCs", "w:szCs", "w:cs", "a:ea", "a:cs"];
    elements.contains(&name) || matches!(name, "w:eastAsia" | "w:eastAsiaTheme" | "w:cstheme" | "w:bidi")
}

/// Whether a link of this kind leads to what a save writes anew, or to what only the program uses.
pub fn is_unseen_part(kind: &str) -> bool {
    let of_all =
        ["thumbnail", "printerSettings", "customXmlProps", "webextensiontaskpanes", "diagramDrawing"];
    let of_word =
        ["fontTable", "webSettings", "people", "stylesWithEffects", "commentsIds", "commentsExtensible"];
    let of_others =
        ["calcChain", "person", "viewProps", "revisionInfo", "changesInfo", "authors", "commentAuthors"];
    of_all.contains(&kind) || of_word.contains(&kind) || of_others.contains(&kind)
}
