//! An open workbook. All that a file says by an index or a position, it says by what that stands for: a sheet by
//! the name of its part, a rule's format by its source. So a piece of one version means the same in another.

use indexmap::IndexMap;

use super::attached::{self, Attached};
use super::cells::{Grid, Value};
use super::formula::{area_of, spelled_areas};
use super::markup::{ExcelElement, recount};
use super::notes::{self, LegacyDrawing};
use super::obstacle::Obstacle;
use super::rules;
use super::strings::Strings;
use super::styles::Styles;
use super::tabs::{StoredSheet, read_sheet, root_of, tabs};
use crate::hash::{self, Map};
use crate::office::error::OfficeError;
use crate::office::grid::Area;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;

/// The attributes in the main part that hold the position of a sheet.
pub const SHEET_POSITIONS: [&str; 3] = ["localSheetId", "activeTab", "firstSheet"];

#[derive(Default)]
pub struct Workbook {
    /// The root of the main part. Its list of sheets is empty.
    pub root: Element,
    /// By the names of their parts, in the order of their tabs.
    pub sheets: IndexMap<String, Worksheet>,
    pub attached: IndexMap<String, Attached>,
    pub styles: Styles,
    pub strings: Strings,
}

#[derive(Clone, Default)]
pub struct Worksheet {
    /// Its `sheet` element in the main part.
    pub entry: Element,
    /// The root of its part, without the cells. The rules stand in two lists.
    pub root: Element,
    /// Its strings are all shared.
    pub grid: Grid,
    pub merged_cells: Vec<Area>,
    pub legacy_drawing: Option<LegacyDrawing>,
}

impl Worksheet {
    pub fn name(&self) -> String {
        self.entry.plain("name")
    }

    /// `link` is the id of the link to the table's part.
    pub fn remove_table(&mut self, link: &str) {
        let Some(list) = self.root.child_mut("tableParts") else { return };
        list.take_where(|entry| entry.get("r:id") == Some(link));
        recount(list);
        self.root.take_where(|list| list.name == "tableParts" && list.elements().next().is_none());
    }

    /// Whether the sheet still lists the table with this link.
    pub fn has_table(&self, link: &str) -> bool {
        self.root.list("tableParts").any(|entry| entry.get("r:id") == Some(link))
    }

    pub fn is_visible(&self) -> bool {
        self.entry.get("state").is_none_or(|state| state == "visible")
    }

    /// False for a sheet that is one chart.
    pub fn has_cells(&self) -> bool {
        self.root.child("sheetData").is_some()
    }
}

impl Workbook {
    pub fn open(document: &Parts) -> Result<Workbook, OfficeError> {
        let mut root = root_of(document, document.main())?;
        let (styles, mut strings) = (Styles::read(document)?, Strings::read(document)?);
        let lowering = styles.lowering();
        let listed = tabs(document, &root);
        let mut sheets = IndexMap::new();
        for tab in &listed {
            let StoredSheet { mut root, mut grid } = read_sheet(document, tab.part)?;
            share_strings(&mut grid, &mut strings);
            let legacy_drawing = notes::read(document, tab.part, &mut root, &mut grid)?;
            let merged_cells = root.take_child("mergeCells").unwrap_or_default();
            let merged_cells =
                merged_cells.elements().filter_map(|entry| area_of(entry.get("ref")?)).collect();
            lowering.lower(&mut root);
            attached::number_columns_from_sheet(&mut root);
            if root.child("sheetData").is_some() {
                rules::lower(&mut root);
            }
            sheets.insert(
                tab.part.to_owned(),
                Worksheet { entry: tab.entry.clone(), root, grid, merged_cells, legacy_drawing },
            );
        }
        let mut attached = attached::read(document, listed.iter().map(|tab| tab.part))?;
        for part in attached.values_mut() {
            lowering.lower(&mut part.root);
        }
        if root.list("sheets").count() != sheets.len() {
            return Err(Obstacle::SheetLost.into());
        }
        root.walk(&mut |element| {
            if element.name == "sheets" {
                element.children.clear();
            }
            element.change_values(|name, position| {
                let position = SHEET_POSITIONS.contains(&name).then_some(position)?;
                Some(
                    position
                        .parse()
                        .ok()
                        .and_then(|index| sheets.get_index(index))
                        .map(|(part, _)| part.clone())
                        .unwrap_or_default(),
                )
            });
        });
        Ok(Workbook { root, sheets, attached, styles, strings })
    }

    /// Takes a sheet out, with all that belongs to it. References to it stay as they are.
    pub fn remove_sheet(&mut self, part: &str) {
        self.sheets.shift_remove(part);
        self.attached.retain(|_, attached| attached.sheet.as_deref() != Some(part));
        if let Some(names) = self.root.child_mut("definedNames") {
            names.take_where(|name| name.get("localSheetId") == Some(part));
        }
    }

    pub fn digests(&self) -> Digests {
        let sheet = |(part, sheet): (&String, &Worksheet)| {
            let notes = hash::of((
                sheet.grid.notes().map(|(cell, note)| (cell.row, cell.column, note)).collect::<Vec<_>>(),
                &sheet.legacy_drawing,
            ));
            (
                part.clone(),
                SheetDigests {
                    root: hash::of((digest_of(&sheet.root), spelled_areas(&sheet.merged_cells))),
                    cells: sheet.grid.digest(),
                    notes,
                },
            )
        };
        let entries: Vec<&Element> = self.sheets.values().map(|sheet| &sheet.entry).collect();
        Digests {
            root: hash::of((digest_of(&self.root), entries)),
            sheets: self.sheets.iter().map(sheet).collect(),
            attached: self
                .attached
                .iter()
                .map(|(name, part)| (name.clone(), digest_of(&part.root)))
                .collect(),
        }
    }
}

fn share_strings(grid: &mut Grid, strings: &mut Strings) {
    for (_, cell) in grid.all_mut() {
        if let Value::Inline(text) = &cell.value {
            cell.value = Value::Shared(strings.add(text));
        }
    }
}

/// The declarations on the root do not count, since a merge adds those of the other versions.
fn digest_of(root: &Element) -> u64 {
    let mut root = root.clone();
    root.remove_attributes(|name, _| name.starts_with("xmlns") || name == "mc:Ignorable");
    root.hash_without_layout(|_| false)
}

/// Hashes of the pieces of a workbook. A piece whose hash is still that of the file keeps its bytes.
#[derive(Default)]
pub struct Digests {
    pub root: u64,
    pub sheets: Map<String, SheetDigests>,
    pub attached: Map<String, u64>,
}

impl Digests {
    /// Makes all count as changed that has an index into the styles.
    pub fn forget_styles(&mut self) {
        self.attached.clear();
        for sheet in self.sheets.values_mut() {
            *sheet = SheetDigests { notes: sheet.notes, ..SheetDigests::default() };
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct SheetDigests {
    pub root: u64,
    pub cells: u64,
    pub notes: u64,
}
