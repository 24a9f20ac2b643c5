//! The names of sheets. Formulas find a sheet by its name, so no two may have one, in whatever case of letters.

use super::comments;
use super::grid::TABLE;
use super::markup::OdfElement;
use super::references::{TABLE_NAME, follow_change, name_of};
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::grid::Renaming;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};
use crate::xml::text::escaped_value;

pub fn tables(tree: &Element) -> impl Iterator<Item = &Element> {
    tree.body().into_iter().flat_map(Element::elements).filter(|child| child.name == TABLE)
}

pub fn table_mut<'a>(tree: &'a mut Element, name: &str) -> Option<&'a mut Element> {
    tree.body_mut()?.elements_mut().find(|child| child.name == TABLE && name_of(child) == name)
}

/// A side gave the name of a sheet to another one. Either it renamed the sheet, or it copied it and typed over
/// the original. The other side's changes follow the values, but may have been meant for the name.
pub fn mark_reused(trees: &mut Three<Element>, matched: &[Three<String>]) {
    for (names, side) in matched.iter().flat_map(|names| Side::BOTH.map(|side| (names, side))) {
        let table = |role: Role, name: &str| tables(&trees[role]).find(|table| name_of(table) == name);
        let meaning = |role: Role| table(role, &names[role]).map(Element::meaning);
        let is_reused = names[side] != names.base && table(side.into(), &names.base).is_some();
        if is_reused
            && names[side.other()] == names.base
            && meaning(side.other().into()) != meaning(Role::Base)
            && let Some(table) = table_mut(&mut trees[side], &names[side])
        {
            let cause = format!(
                "one side gave the name {} to another sheet; check that the other side's changes belong here",
                names.base
            );
            comments::put_in(table, &Comment::new(&cause));
        }
    }
}

/// The names that one sheet has in the versions that have it.
type Names = Three<Option<String>>;

/// The name that the sheet has after the merge, if it stays.
fn merged_name(names: &Names, favor: Option<Role>) -> Option<String> {
    let is_new_name = |role: &Role| names[*role].is_some() && names[*role] != names.base;
    let named_by = favor.into_iter().chain([Role::Ours, Role::Theirs]).find(is_new_name);
    names[named_by.unwrap_or(Role::Base)].clone()
}

/// The sheets that some version lacks, known by their names alone. Those of the base come last.
fn unmatched(trees: &Three<Element>, matched: &[Three<String>]) -> Vec<Names> {
    let left: Three<Vec<String>> = Three::from_fn(|role| {
        let taken: Set<&String> = matched.iter().map(|names| &names[role]).collect();
        tables(&trees[role]).map(name_of).filter(|name| !taken.contains(name)).collect()
    });
    let mut seen = Set::default();
    let distinct = left.iter().flatten().filter(|name| seen.insert(*name));
    let mut sheets: Vec<Names> =
        distinct.map(|name| left.each_ref().map(|own| own.contains(name).then(|| name.clone()))).collect();
    sheets.sort_by_key(|names| names.base.is_some());
    sheets
}

/// Where two sheets would get one name, the second is renamed to `Name_2`, and its references with it.
pub fn separate(trees: &mut Three<Element>, matched: &mut [Three<String>], favor: Option<Role>) {
    let in_all = matched.iter().map(|names| names.clone().map(Some));
    let sheets: Vec<Names> = in_all.chain(unmatched(trees, matched)).collect();
    let mut in_use: Set<String> =
        sheets.iter().flat_map(Three::iter).flatten().map(|name| name.to_lowercase()).collect();
    let mut taken = Set::default();
    for (index, names) in sheets.iter().enumerate() {
        let Some(old) = merged_name(names, favor).filter(|name| !taken.insert(name.to_lowercase())) else {
            continue;
        };
        let mut numbered = (2..).map(|number| format!("{old}_{number}"));
        let new = numbered.find(|name| in_use.insert(name.to_lowercase())).unwrap_or_default();
        // A sheet that a side deleted leaves its name free.
        let is_conflict = favor.is_none() && names.base.as_ref() != Some(&old);
        let renaming = Renaming { old, new };
        for role in Role::ALL.into_iter().filter(|&role| names[role].as_ref() == Some(&renaming.old)) {
            rename(&mut trees[role], &renaming, is_conflict);
            if let Some(names) = matched.get_mut(index) {
                names[role].clone_from(&renaming.new);
            }
        }
    }
}

fn rename(tree: &mut Element, renaming: &Renaming, is_conflict: bool) {
    follow_change(tree, "", renaming);
    let Some(table) = table_mut(tree, &renaming.old) else { return };
    table.set(TABLE_NAME, &escaped_value(&renaming.new));
    if is_conflict {
        let Renaming { old, new } = renaming;
        let cause = format!(
            "the sides gave the name {old} to different sheets, so this one is now {new}; check its charts and links"
        );
        comments::put_in(table, &Comment::new(&cause));
    }
}
