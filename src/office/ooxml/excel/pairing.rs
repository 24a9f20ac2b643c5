//! Finds the same sheet, or the same table, in the three versions.

use std::cell::OnceCell;

use super::markup::ExcelElement;
use super::strings::Strings;
use super::tabs::{read_sheet, root_of, tabs};
use crate::office::error::OfficeError;
use crate::office::grid::{NamedSheet, match_sheets};
use crate::office::ooxml::application::{Family, Pairing};
use crate::office::ooxml::package::{Link, Parts};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// Two new sheets with one name are one sheet if their values are alike by this percentage.
const SAME_NEW_SHEET_PERCENT: u32 = 50;
/// Where ids say nothing, a sheet that has the name of an old one is that sheet if it is like it by this percentage.
const SAME_NAMESAKE_PERCENT: u32 = 50;

struct Candidate<'a> {
    document: &'a Parts,
    strings: &'a OnceCell<Strings>,
    part: &'a str,
    name: String,
    /// Excel keeps it through a rename. LibreOffice numbers the sheets by their position.
    id: String,
    /// Whether the program that saved the workbook may have numbered the sheets anew.
    may_be_renumbered: bool,
    /// It is only read if the names do not settle which sheet this is.
    content: OnceCell<SheetContent>,
}

#[derive(Default)]
struct SheetContent {
    values: Features,
    /// What newer versions of Excel give to each sheet when it is made.
    uid: Option<String>,
}

impl Candidate<'_> {
    /// A sheet that cannot be read has nothing. The merge reports why.
    fn content(&self) -> &SheetContent {
        self.content.get_or_init(|| {
            let Ok(sheet) = read_sheet(self.document, self.part) else { return SheetContent::default() };
            let strings = self.strings.get_or_init(|| Strings::read(self.document).unwrap_or_default());
            // A sheet from an older program gets one that only counts its position.
            let uid = sheet.root.get("xr:uid").filter(|uid| !uid.starts_with("{00000000-"));
            SheetContent { values: sheet.grid.features(strings), uid: uid.map(str::to_owned) }
        })
    }

    fn likeness(&self, other: &Candidate) -> u32 {
        self.content().values.likeness(&other.content().values)
    }

    /// Whether the id is enough to say that this sheet is `old` with a new name.
    fn has_id_of(&self, old: &Candidate) -> bool {
        let (own, others) = (self.content(), old.content());
        self.id == old.id
            && (others.values.len() == 0
                || own.values.shared(&others.values) > 0
                || (own.uid.is_some() && own.uid == others.uid))
    }
}

pub fn sheets(family: &Family) -> Result<Vec<Pairing>, OfficeError> {
    let strings: Three<OnceCell<Strings>> = Three::default();
    let candidates = Three::from_fn(|role| {
        let document = family.documents[role];
        let root = root_of(document, document.main())?;
        let tabs = tabs(document, &root);
        let is_from_excel = root.child("fileVersion").is_some_and(|version| version.plain("appName") == "xl");
        let may_be_renumbered = !is_from_excel
            && tabs
                .iter()
                .zip(1usize..)
                .all(|(tab, position)| tab.entry.plain("sheetId") == position.to_string());
        let candidate = |part| {
            let tab = tabs.iter().find(|tab| tab.part == part);
            let (name, id) =
                tab.map(|tab| (tab.name.clone(), tab.entry.plain("sheetId"))).unwrap_or_default();
            Candidate {
                document,
                strings: &strings[role],
                part,
                name,
                id,
                may_be_renumbered,
                content: OnceCell::new(),
            }
        };
        Ok(family.members[role]
            .iter()
            .map(|link| candidate(link.part().unwrap_or_default()))
            .collect::<Vec<_>>())
    });
    let candidates = candidates
        .transpose()
        .map_err(|(role, error): (Role, OfficeError)| OfficeError::Input(role, error.into()))?;
    let partners = Side::BOTH.map(|side| sheet_partners(&candidates.base, &candidates[side]));
    Ok(pairings(&candidates, partners, |ours, theirs| {
        ours.name == theirs.name && ours.likeness(theirs) >= SAME_NEW_SHEET_PERCENT
    }))
}

/// For each sheet of the base, its index in the side.
fn sheet_partners(base: &[Candidate], side: &[Candidate]) -> Vec<Option<usize>> {
    let mut partners = vec![None; base.len()];
    pair_where(&mut partners, base, side, |old, new| has_given_up_its_name(old, new, base, side));
    let old = || named(base, |index| partners[index].is_none());
    let new = named(side, |index| !partners.contains(&Some(index)));
    // Against an unchanged other side, this gives all that the one side has kept.
    let matched = match_sheets(&Three { base: old(), ours: new, theirs: old() }, |sheet| {
        sheet.content().values.clone()
    });
    pair_where(&mut partners, base, side, |old, new| {
        matched.iter().any(|names| names.base == old.name && names.ours == new.name)
    });
    pair_where(&mut partners, base, side, |old, new| old.name.to_lowercase() == new.name.to_lowercase());
    pair_where(&mut partners, base, side, |old, new| old.id == new.id && new.has_id_of(old));
    partners
}

fn named<'a, 'b>(
    sheets: &'a [Candidate<'b>],
    is_free: impl Fn(usize) -> bool,
) -> Vec<NamedSheet<&'a Candidate<'b>>> {
    let free = sheets.iter().enumerate().filter(|(index, _)| is_free(*index));
    free.map(|(_, sheet)| NamedSheet { name: sheet.name.clone(), content: sheet }).collect()
}

/// Whether `new` is `old`, although another sheet has its name now.
fn has_given_up_its_name(old: &Candidate, new: &Candidate, base: &[Candidate], side: &[Candidate]) -> bool {
    if old.id != new.id || old.name == new.name {
        return false;
    }
    let Some(namesake) = side.iter().find(|any| any.name == old.name) else { return false };
    let has_new_name = base.iter().all(|any| any.name != new.name);
    let (own, others) = (new.likeness(old), namesake.likeness(old));
    // If the ids only count positions, a copy that was put before a sheet gets the id of that sheet.
    if new.may_be_renumbered && has_new_name && others >= SAME_NAMESAKE_PERCENT {
        return false;
    }
    // A copy is as like the old sheet as the sheet itself, but it has a new id.
    let is_copy = has_new_name && base.iter().all(|any| any.id != namesake.id);
    own > others || (own == others && is_copy && old.content().values.len() > 0)
}

/// Gives each thing of the base that has no partner yet the first free one that fits.
fn pair_where<T>(partners: &mut [Option<usize>], base: &[T], side: &[T], fits: impl Fn(&T, &T) -> bool) {
    let mut is_free = vec![true; side.len()];
    for &index in partners.iter().flatten() {
        is_free[index] = false;
    }
    for (partner, old) in partners.iter_mut().zip(base).filter(|(partner, _)| partner.is_none()) {
        *partner = (0..side.len()).find(|&index| is_free[index] && fits(old, &side[index]));
        if let Some(index) = *partner {
            is_free[index] = false;
        }
    }
}

/// `is_same_new` says whether the sides added the same thing.
fn pairings<T>(
    things: &Three<Vec<T>>,
    [ours, theirs]: [Vec<Option<usize>>; 2],
    is_same_new: impl Fn(&T, &T) -> bool,
) -> Vec<Pairing> {
    let old = ours.iter().zip(&theirs).enumerate().map(|(base, (&ours, &theirs))| Three {
        base: Some(base),
        ours,
        theirs,
    });
    let new = |side: Side, partners: &[Option<usize>]| {
        (0..things[side].len()).filter(|&index| !partners.contains(&Some(index))).collect::<Vec<_>>()
    };
    let (our_new, their_new) = (new(Side::Ours, &ours), new(Side::Theirs, &theirs));
    let mut twins = vec![None; our_new.len()];
    pair_where(&mut twins, &our_new, &their_new, |&ours, &theirs| {
        is_same_new(&things.ours[ours], &things.theirs[theirs])
    });
    let new = our_new.iter().zip(twins).map(|(&ours, twin)| Three {
        base: None,
        ours: Some(ours),
        theirs: twin.map(|twin| their_new[twin]),
    });
    old.chain(new).collect()
}

/// A sheet can have one for its notes and controls, and one for the pictures in its header and footer.
pub fn legacy_drawings(family: &Family) -> Vec<Pairing> {
    let is_of_header = |role: Role, link: &Link| {
        let part = link.part().and_then(|name| family.documents[role].get(name));
        let has = |word: &[u8]| part.is_some_and(|part| memchr::memmem::find(&part.content, word).is_some());
        has(b"imagedata") && !has(b"ClientData")
    };
    let find = |wanted: bool| {
        Three::from_fn(|role| family.members[role].iter().position(|link| is_of_header(role, link) == wanted))
    };
    vec![find(false), find(true)]
}

/// What a table or a pivot table of a sheet is known by.
struct Table {
    name: String,
    uid: Option<String>,
    first_cell: String,
    columns: Vec<String>,
}

pub fn tables(family: &Family) -> Result<Vec<Pairing>, OfficeError> {
    let read = |role: Role, part: &str| {
        let root = root_of(family.documents[role], part)?;
        let range = root.child("location").unwrap_or(&root).plain("ref");
        Ok(Table {
            name: root.plain(if root.name == "table" { "displayName" } else { "name" }),
            uid: root.get("xr:uid").map(str::to_owned),
            first_cell: range.split(':').next().unwrap_or_default().to_owned(),
            columns: root.list("tableColumns").map(|column| column.plain("name")).collect(),
        })
    };
    let tables = Three::from_fn(|role| {
        family.members[role]
            .iter()
            .map(|link| read(role, link.part().unwrap_or_default()))
            .collect::<Result<Vec<_>, OfficeError>>()
    });
    let tables = tables.transpose().map_err(|(role, error)| OfficeError::Input(role, error.into()))?;
    let clues: [fn(&Table, &Table) -> bool; 4] = [
        |old, new| old.name == new.name,
        |old, new| old.uid.is_some() && old.uid == new.uid,
        |old, new| !old.columns.is_empty() && old.columns == new.columns,
        |old, new| old.first_cell == new.first_cell,
    ];
    let partners = Side::BOTH.map(|side| {
        let mut partners = vec![None; tables.base.len()];
        for clue in clues {
            pair_where(&mut partners, &tables.base, &tables[side], clue);
        }
        partners
    });
    Ok(pairings(&tables, partners, |ours, theirs| ours.first_cell == theirs.first_cell))
}
