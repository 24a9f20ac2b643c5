//! What can differ between the sheets of two versions, and where.

use std::fmt;
use std::ops::Range;

use crate::delta::Splice;
use crate::hash::Map;
use crate::office::grid::column_name;

pub struct SheetChange {
    pub sheet: String,
    /// In the new version, or for what was removed in the old one.
    pub area: Area,
    pub finding: Finding,
    /// Where it starts in the XML of each view.
    pub scope: Splice,
}

/// Rows and columns count from 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Area {
    Sheet,
    Rows(Range<u32>),
    Columns(Range<u32>),
    Cells { rows: Range<u32>, columns: Range<u32> },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Finding {
    /// With the values of a row or column.
    Added(String),
    Removed(String),
    Moved {
        from: Area,
    },
    Renamed {
        from: String,
    },
    Value {
        old: String,
        new: String,
    },
    Comment {
        old: Option<String>,
        new: Option<String>,
    },
    /// The differences of the settings, in words.
    Settings(String),
}

/// Says which differences the user does not want to see.
pub trait Tolerance {
    fn is_same_text(&self, old: &str, new: &str) -> bool;

    fn ignores_setting(&self, name: &str) -> bool;
}

/// What follows the name of the sheet in the name of a place: `.B2:B9`, or `, row 3`.
impl fmt::Display for Area {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Area::Sheet => Ok(()),
            Area::Rows(rows) if rows.len() == 1 => write!(out, ", row {}", rows.end),
            Area::Rows(rows) => write!(out, ", rows {}:{}", rows.start + 1, rows.end),
            Area::Columns(columns) if columns.len() == 1 => {
                write!(out, ", column {}", column_name(columns.start))
            }
            Area::Columns(columns) => {
                write!(out, ", columns {}:{}", column_name(columns.start), column_name(columns.end - 1))
            }
            Area::Cells { rows, columns } => {
                write!(out, ".{}{}", column_name(columns.start), rows.start + 1)?;
                if rows.len() > 1 || columns.len() > 1 {
                    write!(out, ":{}{}", column_name(columns.end - 1), rows.end)?;
                }
                Ok(())
            }
        }
    }
}

impl Area {
    /// The rows or columns along which neighbouring areas are joined.
    fn extent(&mut self) -> Option<&mut Range<u32>> {
        match self {
            Area::Sheet => None,
            Area::Rows(lines) | Area::Columns(lines) | Area::Cells { rows: lines, .. } => Some(lines),
        }
    }
}

/// The changes of one sheet. The same change of settings in neighbouring rows or columns is listed once.
#[derive(Default)]
pub(super) struct Findings {
    pub list: Vec<SheetChange>,
    /// The index of each change that can grow, by its finding and the empty area at its end.
    ends: Map<(Area, Finding), usize>,
}

impl Findings {
    pub fn add(&mut self, mut change: SheetChange) {
        let (Finding::Settings(_), Some(lines)) = (&change.finding, change.area.extent().cloned()) else {
            return self.list.push(change);
        };
        let edge = |at: u32| {
            let mut area = change.area.clone();
            if let Some(extent) = area.extent() {
                *extent = at..at;
            }
            (area, change.finding.clone())
        };
        let index = self.ends.remove(&edge(lines.start)).unwrap_or(self.list.len());
        self.ends.insert(edge(lines.end), index);
        match self.list.get_mut(index).and_then(|earlier| earlier.area.extent()) {
            Some(extent) => extent.end = lines.end,
            None => self.list.push(change),
        }
    }
}
