//! The sheets of a spreadsheet: which are the same in the three versions.

use std::cell::OnceCell;

use super::axes::Axes;
use super::axis::Axis;
use super::lines::{Direction, Outline};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// A sheet with a new name is an old sheet, renamed, if their values are alike by this percentage.
const RENAMED_PERCENT: u32 = 50;
/// A sheet is the heir of an old one, although another has the old name, if its values are alike by this
/// percentage, and by [`LEAD_PERCENT`] more than those of that namesake.
const HEIR_PERCENT: u32 = 80;
const LEAD_PERCENT: u32 = 25;
/// Sheets with fewer values than this are alike by chance.
const MIN_VALUES_OF_HEIR: usize = 4;

/// A sheet of one version, in whatever form the suite holds it.
pub struct NamedSheet<T> {
    pub name: String,
    pub content: T,
}

/// The three names of each sheet that all versions have, in the order of the base. A sheet is found by its
/// name, or by the values of its cells, which `values_of` gives.
pub fn match_sheets<T>(
    sheets: &Three<Vec<NamedSheet<T>>>,
    values_of: impl Fn(&T) -> Features,
) -> Vec<Three<String>> {
    let versions = sheets.each_ref().map(|sheets| Version {
        sheets,
        values: vec![OnceCell::new(); sheets.len()],
        values_of: &values_of,
    });
    let [ours, theirs] = Side::BOTH.map(|side| successors(&versions.base, &versions[side]));
    let names = |old: usize| {
        let indexes = Three { base: old, ours: ours[old]?, theirs: theirs[old]? };
        Some(Three::from_fn(|role| sheets[role][indexes[role]].name.clone()))
    };
    (0..sheets.base.len()).filter_map(names).collect()
}

/// The sheets of one version. Their values are worked out only if they are needed.
struct Version<'a, T> {
    sheets: &'a [NamedSheet<T>],
    values: Vec<OnceCell<Features>>,
    values_of: &'a dyn Fn(&T) -> Features,
}

impl<T> Version<'_, T> {
    fn values(&self, index: usize) -> &Features {
        self.values[index].get_or_init(|| (self.values_of)(&self.sheets[index].content))
    }

    fn namesake(&self, sheet: &NamedSheet<T>) -> Option<usize> {
        self.sheets.iter().position(|own| own.name == sheet.name)
    }
}

/// For each sheet of the base, its index in the side.
fn successors<T>(base: &Version<T>, side: &Version<T>) -> Vec<Option<usize>> {
    let mut successors = vec![None; base.sheets.len()];
    let mut is_free = vec![true; side.sheets.len()];
    let likeness = |old: usize, new: usize| base.values(old).likeness(side.values(new));
    let mut pair = |choose: &dyn Fn(usize, &[bool]) -> Option<usize>| {
        for (old, successor) in successors.iter_mut().enumerate().filter(|(_, found)| found.is_none()) {
            *successor = choose(old, &is_free).filter(|&new| std::mem::take(&mut is_free[new]));
        }
    };
    pair(&|old, _| heir(base, side, old));
    pair(&|old, _| side.namesake(&base.sheets[old]));
    pair(&|old, is_free| {
        (0..is_free.len()).find(|&new| is_free[new] && likeness(old, new) >= RENAMED_PERCENT)
    });
    successors
}

/// The sheet of the side that has the values of an old one, whatever the names say. `Current` may have been renamed
/// to `January`, and a new `Current` started.
fn heir<T>(base: &Version<T>, side: &Version<T>, old: usize) -> Option<usize> {
    let likeness = |old: usize, new: usize| base.values(old).likeness(side.values(new));
    // With one sheet in each version there is no choice, and no need to read their values.
    if base.sheets.len() + side.sheets.len() <= 2 {
        return None;
    }
    let of_namesake = side.namesake(&base.sheets[old]).map_or(0, |namesake| likeness(old, namesake));
    let enough = HEIR_PERCENT.max(of_namesake + LEAD_PERCENT);
    if enough > 100 || base.values(old).len() < MIN_VALUES_OF_HEIR {
        return None;
    }
    (0..side.sheets.len()).find(|&new| {
        let as_itself = base.namesake(&side.sheets[new]).map_or(0, |own| likeness(own, new));
        likeness(old, new) >= enough.max(as_itself + LEAD_PERCENT)
    })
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
