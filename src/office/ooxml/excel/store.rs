//! Writes an open workbook into its package. What is as in the file keeps its bytes.

use indexmap::IndexMap;

use super::attached::{self, Kind};
use super::cells::{Grid, Indexes, Value, columns_element, rows_source, stored_rows};
use super::markup::ExcelElement;
use super::strings::Strings;
use super::styles::Styles;
use super::workbook::{Digests, SHEET_POSITIONS, SheetDigests, Workbook, Worksheet};
use super::{keyed, notes, rules};
use crate::office::ooxml::markup::{RELATIONSHIPS, with_declaration};
use crate::office::ooxml::package::Parts;
use crate::office::tree::{Element, Node};

pub struct Stored {
    /// The parts that the caller has yet to put into the package, by their names.
    pub trees: Vec<(String, Element)>,
    pub has_dropped_results: bool,
}

struct Dealer {
    styles: Styles,
    strings: Strings,
}

impl Indexes for Dealer {
    fn style(&mut self, style: u32) -> u32 {
        self.styles.deal(style)
    }

    fn string(&mut self, string: u32) -> Value {
        self.strings.deal(string)
    }
}

/// `in_file` describes what `document` holds now.
pub fn store(book: Workbook, in_file: &Digests, document: &mut Parts) -> Stored {
    let now = book.digests();
    let Workbook { mut root, sheets, attached, styles, strings } = book;
    let is_changed = |part: &String| now.attached.get(part) != in_file.attached.get(part);
    let old = |part: &String| in_file.sheets.get(part).copied().unwrap_or_default();
    // A result can depend on any cell, name or table of the workbook.
    let is_stale = now.root != in_file.root
        || now.sheets.iter().any(|(part, digests)| digests.cells != old(part).cells)
        || attached.iter().any(|(part, attached)| attached.kind == Kind::Table && is_changed(part));
    let has_dropped_results = is_stale && sheets.values().any(|sheet| sheet.grid.has_formulas());
    let mut trees = Vec::new();
    if now.root != in_file.root || has_dropped_results {
        list_sheets(&mut root, &sheets);
        if has_dropped_results && let Some(settings) = keyed::ensure(&mut root, "calcPr") {
            settings.set("fullCalcOnLoad", "1");
        }
        trees.push((document.main().to_owned(), root));
    }
    if let Some(chain) =
        document.related(document.main(), "calcChain").filter(|_| is_stale).map(str::to_owned)
    {
        document.remove(&chain);
    }
    let mut dealer = Dealer { styles, strings };
    for (part, sheet) in sheets {
        let mut digests = now.sheets.get(&part).copied().unwrap_or_default();
        if is_stale && sheet.grid.has_formulas() {
            digests.cells = !old(&part).cells;
        }
        trees.extend(dealer.sheet(document, &part, sheet, digests, old(&part)).map(|root| (part, root)));
    }
    for (part, mut attached) in attached.into_iter().filter(|(_, attached)| attached.is_merged_here()) {
        if is_changed(&part) || (is_stale && attached.kind == Kind::Chart) {
            dealer.styles.raise(&mut attached.root);
            trees.push((part, attached.into_root()));
        }
    }
    trees.extend(dealer.strings.part.clone().zip(dealer.strings.table().filter(|_| is_stale)));
    trees.extend(dealer.styles.part.clone().zip(dealer.styles.into_root()));
    Stored {
        trees: trees.into_iter().map(|(name, root)| (name, with_declaration(root))).collect(),
        has_dropped_results,
    }
}

/// Fills the list of sheets, and says by its position which sheet each other element means.
fn list_sheets(root: &mut Element, sheets: &IndexMap<String, Worksheet>) {
    let first_visible = sheets.values().position(Worksheet::is_visible).unwrap_or(0);
    root.take_where(|list| list.name == "definedNames" && list.elements().next().is_none());
    root.walk(&mut |element| {
        if element.name == "sheets" {
            element.children = sheets.values().map(|sheet| sheet.entry.clone().into()).collect();
        }
        if element.name == "workbookView" && first_visible > 0 && element.get("activeTab").is_none() {
            element.set("activeTab", "");
        }
        element.change_values(|name, part| {
            let found =
                sheets.get_full(part).filter(|(_, _, sheet)| name != "activeTab" || sheet.is_visible());
            SHEET_POSITIONS
                .contains(&name)
                .then(|| found.map_or(first_visible, |(index, ..)| index).to_string())
        });
    });
}

impl Dealer {
    /// Returns the root of the sheet's part, unless that is to keep its bytes.
    fn sheet(
        &mut self,
        document: &mut Parts,
        part: &str,
        sheet: Worksheet,
        now: SheetDigests,
        old: SheetDigests,
    ) -> Option<Element> {
        let Worksheet { mut root, grid, merged_cells, legacy_drawing, .. } = sheet;
        let mut drawing = legacy_drawing.as_ref().map(|drawing| drawing.part.clone());
        let had_drawing = drawing.clone();
        if now.notes != old.notes {
            drawing = notes::write(document, part, &grid, legacy_drawing.as_ref());
        }
        let keeps_cells = now.cells == old.cells;
        if keeps_cells {
            self.mark_as_used(&grid);
            if now.root == old.root
                && (now.notes == old.notes
                    || (drawing == had_drawing && refers_to_legacy_drawing(document, part)))
            {
                return None;
            }
        }
        if let Some(drawing) = drawing {
            root.set("xmlns:r", RELATIONSHIPS);
            notes::refer_to_drawing(document, part, &mut root, drawing);
        }
        if !merged_cells.is_empty() {
            let entries = merged_cells.iter().map(|area| Element::new("mergeCell").with("ref", &area.name()));
            keyed::insert(
                &mut root,
                Element::new("mergeCells")
                    .with("count", &merged_cells.len().to_string())
                    .with_children(entries),
            );
        }
        rules::raise(&mut root);
        attached::number_columns_from_range(&mut root);
        attached::remove_working_markup(&mut root);
        self.styles.raise(&mut root);
        let default_width = root.child("sheetFormatPr").and_then(|format| format.get("defaultColWidth"));
        if let Some(columns) = columns_element(&grid.columns, default_width, self) {
            keyed::insert(&mut root, columns);
        }
        let stored = document.get(part).filter(|_| keeps_cells).and_then(|part| part.content.document().ok());
        let xml = match stored {
            Some(stored) => stored_rows(&stored).to_owned(),
            None => {
                let rows = rows_source(&grid, self);
                if let Some(dimension) = root.child_mut("dimension") {
                    dimension.set("ref", &rows.dimension.name());
                }
                rows.xml
            }
        };
        if let Some(data) = root.child_mut("sheetData") {
            data.children = vec![rows_node(&grid, xml)];
        }
        Some(root)
    }

    fn mark_as_used(&mut self, grid: &Grid) {
        for (_, cell) in grid.cells() {
            self.styles.deal(cell.style.unwrap_or(0));
            if let Value::Shared(string) = cell.value {
                self.strings.keep(string);
            }
        }
        for line in grid.columns.iter().map(|run| run.item).chain(grid.rows.iter().map(|run| &run.item.line))
        {
            self.styles.deal(line.style.unwrap_or(0));
        }
    }
}

fn refers_to_legacy_drawing(document: &Parts, sheet: &str) -> bool {
    document.get(sheet).is_some_and(|part| memchr::memmem::find(&part.content, b"legacyDrawing ").is_some())
}

/// The rows are one piece of source. It is wrapped in an element without a name, which is written without tags, and
/// whose attributes show which prefixes the root must declare for the rows.
fn rows_node(grid: &Grid, xml: String) -> Node {
    let mut wrapper = Element::default().with_children([Node::Other(xml)]);
    let tags = grid.rows.iter().filter_map(|row| row.item.line.tag.as_deref());
    for (name, value) in
        tags.chain(grid.cells().filter_map(|(_, cell)| cell.rest.as_deref())).flat_map(Element::attributes)
    {
        if name.contains(':') && wrapper.get(name).is_none() {
            wrapper.set(name, value);
        }
    }
    wrapper.into()
}
