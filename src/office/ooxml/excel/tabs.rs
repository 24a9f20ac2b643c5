//! The sheets of a workbook, and how each is read.

use super::cells::{Grid, read_columns, take_rows};
use super::markup::{ExcelElement, into_root};
use crate::office::error::OfficeError;
use crate::office::ooxml::markup;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;

/// An entry in the workbook's list of sheets.
pub struct Tab<'a> {
    pub name: String,
    pub part: &'a str,
    /// The `sheet` element.
    pub entry: &'a Element,
}

/// `workbook` is the root of the main part. An entry without a part, such as an old macro module, is left out.
pub fn tabs<'a>(document: &'a Parts, workbook: &'a Element) -> Vec<Tab<'a>> {
    let tab = |entry: &'a Element| {
        let part = document.link(document.main(), entry.get("r:id")?)?.part()?;
        document.get(part).map(|_| Tab { name: entry.plain("name"), part, entry })
    };
    workbook.list("sheets").filter_map(tab).collect()
}

/// The root element of a part.
pub fn root_of(document: &Parts, name: &str) -> Result<Element, OfficeError> {
    Ok(into_root(document.tree(name)?))
}

pub struct StoredSheet {
    /// It has no `cols`, and its `sheetData` is empty.
    pub root: Element,
    /// Its cells have no notes, since those stand in other parts.
    pub grid: Grid,
}

pub fn read_sheet(document: &Parts, name: &str) -> Result<StoredSheet, OfficeError> {
    let part = document.get(name).ok_or_else(|| OfficeError::MissingPart(name.to_owned()))?;
    let taken =
        take_rows(&part.content.document().map_err(|error| OfficeError::Part(name.to_owned(), error))?)?;
    // The rest is UTF-8 now, whatever the declaration says.
    let rest = taken.rest.strip_prefix("<?xml ").and_then(|rest| Some(rest.split_once("?>")?.1));
    let rest = rest.unwrap_or(&taken.rest).to_owned();
    let mut root = into_root(markup::read(name, &part.content_type, rest.into())?);
    let columns = read_columns(&root.take_where(|child| child.name == "cols"))?;
    Ok(StoredSheet { root, grid: Grid { columns, rows: taken.rows } })
}
