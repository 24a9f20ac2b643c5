//! What Excel would have to repair, and a merge has no way to mark. Cells need no check, since they are written anew.

use super::formula::area_of;
use super::markup::ExcelElement;
use super::tabs::{root_of, tabs};
use crate::hash::Set;
use crate::office::grid::Area;
use crate::office::ooxml::package::Parts;

pub fn find(document: &Parts) -> Vec<String> {
    let Ok(root) = root_of(document, document.main()) else { return Vec::new() };
    let tabs = tabs(document, &root);
    let mut faults = Vec::new();
    if !tabs.iter().any(|tab| tab.entry.get("state").is_none_or(|state| state == "visible")) {
        faults.push("the workbook has no visible sheet".to_owned());
    }
    let has_metadata = document.related(document.main(), "sheetMetadata").is_some();
    let mut table_names = Set::default();
    for tab in &tabs {
        let has = |attribute: &[u8]| {
            document
                .get(tab.part)
                .is_some_and(|part| memchr::memmem::find(&part.content, attribute).is_some())
        };
        if !has_metadata && (has(b" cm=\"") || has(b" vm=\"")) {
            faults
                .push("a cell has a spilling formula or a picture, and the list of those is gone".to_owned());
        }
        for pivot in
            document.all_related(tab.part, "pivotTable").filter_map(|part| root_of(document, part).ok())
        {
            if !root
                .all()
                .any(|cache| cache.local() == "pivotCache" && cache.get("cacheId") == pivot.get("cacheId"))
            {
                faults.push(format!("the data behind the pivot table {} is gone", pivot.plain("name")));
            }
        }
        let mut areas: Vec<Area> = Vec::new();
        for table in document.all_related(tab.part, "table").filter_map(|part| root_of(document, part).ok()) {
            let name = table.plain("displayName");
            if !table_names.insert(name.to_lowercase()) {
                faults.push(format!("two tables are called {name}"));
            }
            let Some(area) = table.get("ref").and_then(area_of) else { continue };
            let other_rows = table
                .number("headerRowCount")
                .unwrap_or(1)
                .saturating_add(table.number("totalsRowCount").unwrap_or(0));
            if area.rows().len() <= other_rows as usize {
                faults.push(format!("the table {name} has no rows"));
            }
            if areas.iter().any(|other| other.overlaps(area)) {
                faults.push(format!("two tables overlap on the sheet {}", tab.name));
            }
            areas.push(area);
        }
    }
    faults
}
