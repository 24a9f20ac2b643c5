//! The sheets of a spreadsheet: which are the same in the three versions.

use super::axis::{Axes, Axis};
use crate::hash::Set;
use crate::office::error::Refusal;
use crate::rules::Features;
use crate::sides::{Side, Three};

/// A sheet with a new name is an old sheet, renamed, if their values are alike by this percentage.
const RENAMED_PERCENT: u32 = 50;

/// A sheet of one version, in whatever form the suite holds it.
pub struct NamedSheet<T> {
    pub name: String,
    pub content: T,
}

/// The three names of each sheet that all versions have, in the order of the base. A sheet is found by its
/// name, or else by the values of its cells, which `values_of` gives.
pub fn match_sheets<T>(
    sheets: &Three<Vec<NamedSheet<T>>>,
    values_of: impl Fn(&T) -> Features,
) -> Vec<Three<String>> {
    let mut claimed: Set<(Side, String)> = Set::default();
    let mut name_in = |side: Side, old: &NamedSheet<T>| {
        let is_free = |new: &&NamedSheet<T>| {
            sheets.base.iter().all(|any| any.name != new.name) && !claimed.contains(&(side, new.name.clone()))
        };
        let is_alike = |new: &&NamedSheet<T>| {
            values_of(&new.content).likeness(&values_of(&old.content)) >= RENAMED_PERCENT
        };
        let namesake = sheets[side].iter().find(|new| new.name == old.name);
        let name = namesake.or_else(|| sheets[side].iter().filter(is_free).find(is_alike))?.name.clone();
        claimed.insert((side, name.clone())).then_some(name)
    };
    let names = |old: &NamedSheet<T>| {
        Some(Three {
            base: old.name.clone(),
            ours: name_in(Side::Ours, old)?,
            theirs: name_in(Side::Theirs, old)?,
        })
    };
    sheets.base.iter().filter_map(names).collect()
}

/// A sheet that all three versions have, with its rows and columns lined up.
#[derive(Clone)]
pub struct Sheet {
    pub names: Three<String>,
    pub rows: Axis,
    pub columns: Axis,
}

impl Sheet {
    /// Refuses a sheet whose name or cells could only be merged by a guess.
    pub fn new(names: Three<String>, Axes { rows, columns }: Axes) -> Result<Sheet, Refusal> {
        if names.winner_by(|a, b| a == b).is_none() {
            Err(Refusal::BothRenamedSheet { sheet: names.base })
        } else if rows.is_ambiguous || columns.is_ambiguous {
            Err(Refusal::UnmatchedCells { sheet: names.base })
        } else {
            Ok(Sheet { names, rows, columns })
        }
    }

    pub fn merged_name(&self) -> &str {
        self.names.each_ref().merged_layout()
    }
}
