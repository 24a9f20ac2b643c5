//! What Excel's users call the things in a workbook, where they are, and how a comment quotes them.

use super::formula::areas_of;
use super::keyed::schema::{COLUMN, HOLDS, is_anchor, is_noise, is_noise_attribute, shape_in};
use super::markup::ExcelElement;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS, Position};
use crate::office::tree::Element;

/// `None` unless the element is something that a user can open and correct.
pub fn noun_for(element: &Element) -> Option<String> {
    let name = || element.plain("name");
    let noun = match element.local() {
        "definedName" => match element.get("name") {
            Some("_xlnm.Print_Area") => "the print area",
            Some("_xlnm.Print_Titles") => "the print titles",
            Some("_xlnm._FilterDatabase") => "the filter",
            _ => return Some(format!("the name {}", name())),
        },
        "table" => return Some(format!("the table {}", element.plain("displayName"))),
        "pivotTableDefinition" => return Some(format!("the pivot table {}", name())),
        _ if is_anchor(element) => {
            let is_chart = element.all().any(|inner| inner.local() == "chart");
            let name = shape_in(element).map(|shape| shape.plain("name")).unwrap_or_default();
            return Some(
                format!("the {} {name}", if is_chart { "chart" } else { "shape" }).trim_end().to_owned(),
            );
        }
        "tablePart" => "a table",
        "pivotCacheDefinition" => "the source of a pivot table",
        "chartSpace" => "a chart",
        "dataValidation" => "a validity rule",
        "cfRule" => "a conditional format",
        "hyperlink" => "this hyperlink",
        "autoFilter" => "the filter",
        "sortState" => "the sort",
        "sparklineGroup" => "a group of sparklines",
        "protectedRange" => "a range that users may edit",
        "scenarios" => "the scenarios",
        "dataConsolidate" => "the consolidation",
        "formControlPr" | "controls" | "ClientData" => "a control",
        "oleObjects" => "an embedded object",
        "externalReferences" => "the links to other workbooks",
        "pageSetup" | "pageMargins" | "printOptions" => "the page setup",
        "headerFooter" => "the header or footer",
        "sheetProtection" | "workbookProtection" => "the protection",
        "tabColor" => "the colour of the tab",
        "calcPr" => "the settings for calculating",
        _ => return None,
    };
    Some(noun.to_owned())
}

/// The first cell of what the element is about, or else A1.
pub fn cell_of(element: &Element) -> Position {
    let cell = |inner: &Element| {
        if inner.local() == "from" {
            let line = |name: &str, limit: u32| {
                inner.local_child(name)?.own_text().trim().parse().ok().filter(|&line| line < limit)
            };
            return Some(Position { row: line("row", MAX_ROWS)?, column: line("col", MAX_COLUMNS)? });
        }
        let text = (inner.local() == "sqref").then(|| inner.own_text());
        Some(areas_of(inner.get("ref").or(inner.get("sqref")).or(text.as_deref())?).first()?.first)
    };
    let is_whole_sheet = element.child("sheetData").is_some();
    element.all().take_while(|_| !is_whole_sheet).find_map(cell).unwrap_or(Position::FIRST)
}

/// Whether the element would have to change if rows were inserted.
pub fn refers_to_cells(element: &Element) -> bool {
    element.all().any(|inner| {
        matches!(inner.local(), "definedName" | "f" | "from" | "brk" | "filterColumn" | "tableColumn")
            || inner.get("ref").or(inner.get("sqref")).is_some()
    })
}

/// The texts in an element, and then its settings. Secrets and what only the program needs are left out.
pub fn quoted(element: &Element) -> String {
    let mut words: Vec<String> = element
        .all()
        .map(|inner| inner.own_text().trim().to_owned())
        .filter(|text| !text.is_empty())
        .collect();
    for inner in element.all().filter(|inner| !is_noise(inner)) {
        let is_hidden = |name: &str| {
            is_noise_attribute(inner, name)
                || [COLUMN, HOLDS, "localSheetId", "hashValue", "saltValue", "password"].contains(&name)
                || name.to_lowercase().ends_with("dxfid")
        };
        let label = |name: &str| if name == "val" { inner.local().to_owned() } else { name.to_owned() };
        let shown = inner.attributes().filter(|(name, _)| !is_hidden(name));
        words.extend(shown.map(|(name, _)| format!("{}={}", label(name), inner.plain(name))));
        if inner.attributes().next().is_none() && inner.name.len() == 1 && inner.children.is_empty() {
            words.push(inner.name.to_string());
        }
    }
    words.join(" ")
}

/// What a format has and the `other` lacks.
pub fn quoted_format(format: &Element, other: &Element) -> String {
    let own_attributes = format.attributes().filter(|(name, value)| other.get(name) != Some(value));
    let mut words: Vec<String> =
        own_attributes.map(|(name, _)| format!("{name}: {}", format.plain(name))).collect();
    for group in format.elements().filter(|group| other.child(&group.name) != Some(group)) {
        let mut own = group.clone();
        own.take_where(|property| other.list(&group.name).any(|same| same == property));
        let noun = if group.name == "fill" { "background" } else { &group.name };
        words.push(format!("{noun}: {}", quoted(&own)));
    }
    words.join("; ")
}
