//! The sheets of a spreadsheet: which are the same in the three versions.

use super::axes::Axes;
use super::axis::Axis;
use super::lines::{Direction, Outline};
use crate::hash::Set;
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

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
    /// The version whose name the result has.
    named_by: Role,
    pub rows: Axis,
    pub columns: Axis,
}

impl Sheet {
    pub fn new(names: Three<String>, outlines: &Three<Outline>, favor: Option<Role>) -> Sheet {
        let Axes { rows, columns } = Axes::of_sheet(outlines, favor);
        let named_by = names.winner_by(|a, b| a == b).map(Role::from).or(favor).unwrap_or(Role::Ours);
        Sheet { names, named_by, rows, columns }
    }

    /// For a table in a text, whose formulas refer to it by its name.
    pub fn of_table(name: &str, Axes { rows, columns }: Axes) -> Sheet {
        Sheet { names: Three::from_fn(|_| name.to_owned()), named_by: Role::Ours, rows, columns }
    }

    pub fn merged_name(&self) -> &str {
        &self.names[self.named_by]
    }

    pub fn is_name_contested(&self) -> bool {
        self.names.winner_by(|a, b| a == b).is_none()
    }

    pub fn axis(&self, direction: Direction) -> &Axis {
        match direction {
            Direction::Row => &self.rows,
            Direction::Column => &self.columns,
        }
    }
}
