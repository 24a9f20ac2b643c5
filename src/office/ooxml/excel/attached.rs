//! The parts that belong to a sheet or to the workbook, and that refer to cells: drawings, charts, tables and so on.

use indexmap::IndexMap;

use super::formula::{Operand, Target, area_of, rewritten};
use super::keyed::schema::{COLUMN, HOLDS, PLACE};
use super::markup::ExcelElement;
use super::tabs::root_of;
use crate::office::error::OfficeError;
use crate::office::ooxml::charts::number_axes;
use crate::office::ooxml::package::{Link, Parts};
use crate::office::tree::{Element, Node};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Drawing,
    Chart,
    Table,
    PivotTable,
    PivotCache,
    Control,
    Persons,
    /// It is only searched for references, and is merged as any unknown part is.
    Unknown,
}

#[derive(Clone)]
pub struct Attached {
    pub kind: Kind,
    /// The part of the sheet on which it stands.
    pub sheet: Option<String>,
    /// The id of the link that leads to it.
    pub link: String,
    pub root: Element,
}

impl Kind {
    fn of(link: &Link) -> Option<Kind> {
        Some(match link.kind() {
            "drawing" => Kind::Drawing,
            "chart" => Kind::Chart,
            "table" => Kind::Table,
            "pivotTable" => Kind::PivotTable,
            "pivotCacheDefinition" => Kind::PivotCache,
            "ctrlProp" => Kind::Control,
            "person" => Kind::Persons,
            _ => return None,
        })
    }
}

/// The attached parts of the workbook and of these sheets, by their names.
pub fn read<'a>(
    document: &'a Parts,
    sheets: impl Iterator<Item = &'a str>,
) -> Result<IndexMap<String, Attached>, OfficeError> {
    let mut all = IndexMap::new();
    let mut owners: Vec<(&str, Option<&str>)> = vec![(document.main(), None)];
    owners.extend(sheets.map(|sheet| (sheet, Some(sheet))));
    let mut next = 0;
    while let Some(&(owner, sheet)) = owners.get(next) {
        next += 1;
        for link in document.links(owner) {
            let Some((name, part)) = link.part().and_then(|name| Some((name, document.get(name)?))) else {
                continue;
            };
            let is_unknown = Some(owner) == sheet
                && part.content_type.ends_with("xml")
                && !matches!(link.kind(), "comments" | "threadedComment" | "image");
            let Some(kind) =
                Kind::of(link).or(is_unknown.then_some(Kind::Unknown)).filter(|_| !all.contains_key(name))
            else {
                continue;
            };
            let mut root = root_of(document, name)?;
            match kind {
                Kind::Drawing => {
                    join_corners(&mut root);
                    owners.push((name, sheet));
                }
                Kind::Chart => lower_chart(&mut root),
                Kind::Table => number_columns_from_sheet(&mut root),
                _ => {}
            }
            all.insert(
                name.to_owned(),
                Attached { kind, sheet: sheet.map(str::to_owned), link: link.id.clone(), root },
            );
        }
    }
    Ok(all)
}

impl Attached {
    pub fn is_merged_here(&self) -> bool {
        self.kind != Kind::Unknown
    }

    /// The root as a file has it.
    pub fn into_root(mut self) -> Element {
        if self.kind == Kind::Table {
            number_columns_from_range(&mut self.root);
        }
        remove_working_markup(&mut self.root);
        self.root
    }
}

pub fn remove_working_markup(root: &mut Element) {
    root.walk(&mut |element| {
        element.remove_attributes(|name, _| matches!(name, COLUMN | HOLDS));
        if let Some(place) = element.take_child(PLACE) {
            element.children.splice(..0, place.children);
        }
    });
}

fn join_corners(drawing: &mut Element) {
    drawing.walk(&mut |anchor| {
        if matches!(anchor.local(), "twoCellAnchor" | "oneCellAnchor") {
            let corners = anchor.take_where(|child| matches!(child.local(), "from" | "to"));
            anchor.children.insert(0, Element::new(PLACE).with_children(corners).into());
        }
    });
}

/// Removes the copy that a chart keeps of its cells, and numbers its axes, to which a save gives random ids.
pub fn lower_chart(chart: &mut Element) {
    number_axes(chart);
    chart.walk(&mut |element| {
        if element.local_child("f").is_some_and(|cells| !cells.own_text().contains('[')) {
            let is_copy =
                |child: &Element| matches!(child.local(), "numCache" | "strCache" | "multiLvlStrCache");
            element.children.retain(|node: &Node| !node.element().is_some_and(is_copy));
        }
        // LibreOffice writes `$B$2:$B$2` for one cell after it has moved it.
        if element.local() == "f"
            && let Some(cells) = rewritten(&element.own_text(), as_one_cell)
        {
            element.set_own_text(&cells);
        }
    });
}

fn as_one_cell(operand: &mut Operand) {
    if let Target::Cells(corners) = &mut operand.target {
        corners.dedup_by(|last, first| last == first && first.row.is_some() && first.column.is_some());
    }
}

fn first_column(element: &Element) -> Option<u32> {
    Some(area_of(element.get("ref")?)?.first.column)
}

/// The columns of a filter or a table count from the start of its range. This makes them count from column A.
pub fn number_columns_from_sheet(root: &mut Element) {
    root.walk(&mut |element| {
        let Some(first) = first_column(element) else { return };
        for child in element.elements_mut() {
            if let Some(column) = child.number("colId") {
                child.set_number("colId", first as usize + column as usize);
            }
            if child.name == "tableColumns" {
                for (index, column) in child.elements_mut().enumerate() {
                    column.set_number(COLUMN, first as usize + index);
                }
            }
        }
    });
}

/// Undoes [`number_columns_from_sheet`]. A filter on a column outside the range goes.
pub fn number_columns_from_range(root: &mut Element) {
    root.walk(&mut |element| {
        let Some(columns) = element.get("ref").and_then(area_of).map(|area| area.columns()) else { return };
        element.take_where(|child| child.number("colId").is_some_and(|column| !columns.contains(&column)));
        for child in element.elements_mut() {
            if let Some(column) = child.number("colId") {
                child.set_number("colId", (column - columns.start) as usize);
            }
        }
    });
}
