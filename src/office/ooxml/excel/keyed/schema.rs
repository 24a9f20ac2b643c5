//! What a merge must know about the elements of a workbook, by their local names.

use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;

/// While a workbook is open: the column of the sheet in which a table's column lies.
pub const COLUMN: &str = "sheet-column";
/// While a workbook is merged: says that the chart or table to which an element refers was changed.
pub const HOLDS: &str = "holds";
/// While a workbook is open: holds the `from` and `to` of a shape, which are one value.
pub const PLACE: &str = "place";
/// While a workbook is open: holds all the `cfRule` elements of a sheet.
pub const CONDITIONS: &str = "conditionalFormats";
pub const VALIDATIONS: &str = "dataValidations";

/// The order in which the standard wants the children of these elements. The children of a chart sheet are among
/// those of a worksheet.
const ORDERS: [(&[&str], &str); 10] = [
    (
        &["worksheet", "chartsheet", "dialogsheet", "macrosheet"],
        "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges \
         scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormats \
         conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks \
         colBreaks customProperties cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF \
         drawingHF picture oleObjects controls webPublishItems tableParts extLst",
    ),
    (
        &["workbook"],
        "fileVersion fileSharing workbookPr absPath revisionPtr workbookProtection bookViews sheets functionGroups \
         externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes \
         webPublishing fileRecoveryPr webPublishObjects extLst",
    ),
    (
        &["styleSheet"],
        "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst",
    ),
    (&["sheetPr"], "tabColor outlinePr pageSetUpPr"),
    (&["headerFooter"], "oddHeader oddFooter evenHeader evenFooter firstHeader firstFooter"),
    (&["table"], "autoFilter sortState tableColumns tableStyleInfo extLst"),
    (&["autoFilter"], "filterColumn sortState extLst"),
    (&["xf"], "font fill border alignment protection extLst"),
    (
        &["font", "rPr"],
        "b i strike condense extend outline shadow u vertAlign sz color name rFont family charset scheme",
    ),
    (&["border"], "start end left right top bottom diagonal vertical horizontal"),
];

pub fn order_in(parent: &Element) -> Option<&'static str> {
    ORDERS.iter().find(|(parents, _)| parents.contains(&parent.local())).map(|(_, order)| *order)
}

/// What a choice between markup for new and for old programs stands for.
fn chosen(element: &Element) -> &Element {
    let inner = || element.elements().next()?.elements().next();
    if element.local() == "AlternateContent" { inner().unwrap_or(element) } else { element }
}

pub fn rank_in(order: &str, child: &Element) -> Option<usize> {
    order.split_whitespace().position(|name| name == chosen(child).local())
}

/// Whether the element holds a shape of a drawing, and says where that lies.
pub fn is_anchor(element: &Element) -> bool {
    matches!(element.local(), "twoCellAnchor" | "oneCellAnchor" | "absoluteAnchor")
}

/// The element that has the id and the name of an anchor's shape.
pub fn shape_in(anchor: &Element) -> Option<&Element> {
    anchor.all().find(|inner| inner.local() == "cNvPr")
}

/// What tells an element from its siblings, in all versions.
pub fn key_of(element: &Element) -> String {
    let element = chosen(element);
    if is_anchor(element) {
        return format!("shape {}", shape_in(element).map(|shape| shape.plain("id")).unwrap_or_default());
    }
    let value_of =
        |child: &str| element.local_child(child).map(|child| child.plain("val")).unwrap_or_default();
    let id = match element.local() {
        "definedName" => {
            format!("{} {}", element.plain("name").to_lowercase(), element.plain("localSheetId"))
        }
        "tablePart" | "pivotCache" | "slicer" | "slicerCache" | "timelineRef" | "timelineCacheRef" => {
            element.plain("r:id")
        }
        "ext" => element.plain("uri"),
        "hyperlink" => element.plain("ref"),
        "cellWatch" => element.plain("r"),
        "protectedRange" | "tableStyle" | "customPr" => element.plain("name"),
        "sheetView" => element.plain("workbookViewId"),
        "selection" => element.plain("pane"),
        "customSheetView" | "customWorkbookView" => element.plain("guid"),
        "brk" | "person" | "threadedComment" => element.plain("id"),
        "filterColumn" => element.plain("colId"),
        "tableColumn" => element.plain(COLUMN),
        "sparklineGroup" => {
            element.all().find(|inner| inner.local() == "sqref").map(Element::own_text).unwrap_or_default()
        }
        "ser" | "dPt" | "dLbl" | "legendEntry" => value_of("idx"),
        "catAx" | "valAx" | "dateAx" | "serAx" => value_of("axId"),
        "axId" => element.plain("val"),
        _ => String::new(),
    };
    format!("{} {id}", element.local()).trim_end().to_owned()
}

/// Its children are independent of each other, and it is left out if it has none.
pub fn is_list(element: &Element) -> bool {
    match element.local() {
        "ext" => element.get("uri").is_some(),
        name => matches!(
            name,
            "definedNames"
                | "hyperlinks"
                | "tableParts"
                | "extLst"
                | "rowBreaks"
                | "colBreaks"
                | "protectedRanges"
                | "cellWatches"
                | "sparklineGroups"
                | "pivotCaches"
                | "personList"
                | "wsDr"
                | "tableColumns"
                | "slicerList"
                | "slicerCaches"
                | "timelineRefs"
                | "timelineCacheRefs"
                | "customSheetViews"
                | "customWorkbookViews"
                | "customProperties"
                | "thread"
                | "colors"
        ),
    }
}

/// Without attributes and children it says the same as if it were not there.
pub fn may_be_left_out(element: &Element) -> bool {
    is_list(element)
        || matches!(
            element.local(),
            "sheetPr"
                | "outlinePr"
                | "pageSetUpPr"
                | "headerFooter"
                | "printOptions"
                | "pageSetup"
                | "workbookPr"
                | "calcPr"
                | "alignment"
                | "protection"
                | "tableStyles"
        )
}

/// Its parts depend on each other, so it is merged as one value.
pub fn is_one_value(element: &Element) -> bool {
    let refers_to_chart = element.local() == "chart" && element.get("r:id").is_some();
    refers_to_chart
        || matches!(
            element.local(),
            "sheetProtection"
                | "workbookProtection"
                | "fileSharing"
                | "protectedRange"
                | "tabColor"
                | "hyperlink"
                | "pane"
                | "filterColumn"
                | "sortState"
                | "scenarios"
                | "dataConsolidate"
                | "sparklineGroup"
                | "controls"
                | "oleObjects"
                | "externalReferences"
                | "AlternateContent"
                | "tableStyle"
                | "indexedColors"
                | "pivotTableDefinition"
                | "pivotCacheDefinition"
                | "color"
                | "fill"
                | "start"
                | "end"
                | "left"
                | "right"
                | "top"
                | "bottom"
                | "diagonal"
                | PLACE
                | "ignoredErrors"
                | "txBody"
                | "tx"
                | "cat"
                | "val"
                | "xVal"
                | "yVal"
                | "solidFill"
                | "gradFill"
                | "pattFill"
                | "blipFill"
                | "prstGeom"
                | "custGeom"
                | "grpSp"
                | "layout"
                | "numFmt"
        )
}

/// A change of it counts, but if both sides changed it, ours stays without a conflict.
pub fn is_layout(element: &Element) -> bool {
    match element.local() {
        // This only repeats the range of the sheet's filter.
        "definedName" => element.get("name") == Some("_xlnm._FilterDatabase"),
        // These only repeat the anchor of a shape.
        "off" | "ext" => matches!(&*element.name, "a:off" | "a:ext") && element.get("uri").is_none(),
        name => matches!(
            name,
            "sheetViews" | "sheetFormatPr" | "ignoredErrors" | "family" | "charset" | "scheme" | "person"
        ),
    }
}

/// Like [`is_layout`]. What these attributes repeat has a conflict of its own.
pub fn is_layout_attribute(element: &Element, attribute: &str) -> bool {
    matches!((element.local(), attribute), (_, HOLDS | "codeName" | "filterMode") | ("tableColumn", "name"))
}

/// A save writes it anew, whatever the user did.
pub fn is_noise(element: &Element) -> bool {
    matches!(
        chosen(element).local(),
        "dimension"
            | "selection"
            | "fileVersion"
            | "revisionPtr"
            | "absPath"
            | "bookViews"
            | "fileRecoveryPr"
            | "mruColors"
            | "phoneticPr"
            | "sheetCalcPr"
            | "calcFeatures"
            | "ArchID"
            | "PLV"
            | "extCalcPr"
            | "creationId"
            | "uniqueId"
    )
}

pub fn is_noise_attribute(element: &Element, attribute: &str) -> bool {
    let is_declaration = attribute.starts_with("xmlns") || attribute == "mc:Ignorable";
    is_declaration
        || attribute.ends_with(":uid")
        || attribute.ends_with(":dyDescent")
        || match element.local() {
            "sheetView" => {
                attribute.starts_with("zoomScale") || matches!(attribute, "tabSelected" | "topLeftCell")
            }
            "pane" => matches!(attribute, "topLeftCell" | "activePane"),
            "pageSetup" => matches!(attribute, "r:id" | "horizontalDpi" | "verticalDpi"),
            "calcPr" => matches!(attribute, "calcId" | "fullCalcOnLoad" | "calcCompleted" | "concurrentCalc"),
            "workbookPr" => attribute == "defaultThemeVersion",
            "table" | "tableColumn" | "cfRule" => matches!(attribute, "id" | "priority"),
            "pivotCache" | "pivotTableDefinition" => attribute == "cacheId",
            "tableStyles" => attribute == "count",
            _ => is_list(element) && matches!(attribute, "count" | "manualBreakCount"),
        }
}
