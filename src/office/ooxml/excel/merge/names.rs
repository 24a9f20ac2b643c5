//! Settles what the sheets, the tables and their columns are called in the result.

use std::collections::BTreeMap;

use super::versions::Versions;
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment};
use crate::office::grid::{Direction, Fate, Moves, Position};
use crate::office::ooxml::excel::attached::Kind;
use crate::office::ooxml::excel::conflicts::{About, Mark};
use crate::office::ooxml::excel::follow::{Follower, Names, TableNames};
use crate::office::ooxml::excel::keyed::schema::COLUMN;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::tables::{column_name, free_name, set_column_name};
use crate::office::ooxml::excel::wording::cell_of;
use crate::office::ooxml::excel::workbook::Workbook;
use crate::office::ooxml::package::{Part, Parts};
use crate::sides::{Role, Three};
use crate::xml::text::escaped_value;

/// Excel allows no longer name for a sheet.
const MAX_SHEET_NAME_CHARS: usize = 31;

/// The parts into which the `cm` and `vm` of a cell are indexes: those for dynamic arrays, and for pictures in cells.
fn metadata_of_cells(document: &Parts) -> BTreeMap<&str, &Part> {
    let of_pictures = document.iter().map(|(name, _)| name).filter(|name| name.contains("/richData/"));
    let names = document.reached_from(of_pictures.chain(document.related(document.main(), "sheetMetadata")));
    names.into_iter().filter_map(|name| Some((name, document.get(name)?))).collect()
}

/// For each version, what has become of the names that its formulas use.
pub fn agree(versions: &mut Versions, moves: &Moves, documents: &Three<Parts>) -> Three<Names> {
    let sheets = sheet_names(versions);
    let books = versions.books.each_ref().map(|book| {
        book.root.list("externalReferences").map(|entry| entry.plain("r:id")).collect::<Vec<_>>()
    });
    let metadata = documents.each_ref().map(metadata_of_cells);
    let old_targets = link_targets(&versions.books.base);
    let mut names = Three::from_fn(|role| Names {
        sheets: sheets.clone(),
        has_other_books: !books[versions.winner(&books)].starts_with(&books[role]),
        has_other_metadata: metadata[role] != metadata[versions.winner(&metadata)],
        new_link_targets: &link_targets(&versions.books[role]) - &old_targets,
        ..Names::default()
    });
    name_tables(versions, moves, &mut names);
    names
}

fn link_targets(book: &Workbook) -> Set<String> {
    book.sheets
        .values()
        .flat_map(|sheet| sheet.root.list("hyperlinks"))
        .map(|link| link.plain("location"))
        .collect()
}

fn sheet_names(versions: &mut Versions) -> Map<String, Option<String>> {
    let mut wanted = Vec::new();
    for part in versions.sheet_parts() {
        let own = versions.books.each_ref().map(|book| book.sheets.get(&part).map(|sheet| sheet.name()));
        let Some(names) = own.each_ref().map(Option::as_deref).filled() else { continue };
        let name = names[versions.winner(&names)].to_owned();
        if names.winner_by(|a, b| a == b).is_none() {
            let comment =
                Comment { sides: own.clone(), ..Comment::keeping_ours("both sides renamed this sheet") };
            let change =
                Change::Attribute { name: "name".to_owned(), value: Some(escaped_value(names.theirs)) };
            let comment = About::Tab.route(comment.switched_by([change]), std::slice::from_ref(&name));
            versions.marks.push(Mark::on(&part, Position::FIRST, comment));
        }
        let is_deleted = own.base.is_some() && own.iter().any(Option::is_none);
        wanted.push(WantedName { is_deleted, is_theirs: own.ours.as_ref() != Some(&name), part, name });
    }
    wanted.sort_by_key(|wanted| (wanted.is_deleted, wanted.is_theirs));
    let (mut taken, mut names) = (Set::default(), Map::default());
    let all: Set<String> = wanted.iter().map(|wanted| wanted.name.to_lowercase()).collect();
    for WantedName { is_deleted, part, mut name, .. } in wanted {
        if !taken.insert(name.to_lowercase()) {
            let cause = format!("each side has another sheet called {name}; this one got a new name");
            let is_free =
                |name: &String| !all.contains(&name.to_lowercase()) && taken.insert(name.to_lowercase());
            name = (2..u32::MAX).map(|number| numbered(&name, number)).find(is_free).unwrap_or_default();
            versions
                .marks
                .extend((!is_deleted).then(|| Mark::on(&part, Position::FIRST, Comment::new(&cause))));
        }
        names.insert(part, Some(name));
    }
    names
}

struct WantedName {
    part: String,
    name: String,
    /// A side has deleted the sheet, so it will most likely not need its name.
    is_deleted: bool,
    is_theirs: bool,
}

/// As Excel names the copy of a sheet.
fn numbered(name: &str, number: u32) -> String {
    let ending = format!(" ({number})");
    name.chars().take(MAX_SHEET_NAME_CHARS - ending.len()).collect::<String>() + &ending
}

/// Excel calls the first table of each side `Table1`. Theirs then gets another name, which its formulas follow.
fn name_tables(versions: &mut Versions, moves: &Moves, names: &mut Three<Names>) {
    let defined = [&versions.books.ours, &versions.books.theirs]
        .into_iter()
        .flat_map(|book| book.root.list("definedNames"));
    let mut taken: Set<String> = defined
        .filter(|name| name.get("localSheetId").is_none())
        .map(|name| name.plain("name").to_lowercase())
        .collect();
    for part in versions.attached_parts() {
        let tables = versions
            .books
            .each_ref()
            .map(|book| book.attached.get(&part).filter(|table| table.kind == Kind::Table));
        let own = tables.map(|table| table.map(|table| table.root.plain("displayName")));
        let Some((all, old)) = tables.filled().zip(own.each_ref().map(Option::as_deref).filled()) else {
            continue;
        };
        let (sheet, cell) = (all.ours.sheet.clone(), cell_of(&all.ours.root));
        let name = free_name(old[versions.winner(&old)], &mut taken);
        let is_contested = own.base.is_some() && old.winner_by(|a, b| a == b).is_none();
        let columns = Three::from_fn(|role| columns_in_result(&versions.books[role], &part, moves, role));
        for role in Role::ALL {
            let Some(table) = versions.books[role].attached.get_mut(&part) else { continue };
            let mut renames = TableNames { name: name.clone(), ..TableNames::default() };
            let own_columns =
                table.root.child_mut("tableColumns").into_iter().flat_map(|list| list.elements_mut());
            for (column, (position, old_name)) in
                own_columns.zip(columns[role].iter().flat_map(|all| &all.each))
            {
                let new =
                    position.and_then(|position| merged_column_name(&columns, position, versions.favor));
                set_column_name(column, new.as_ref().unwrap_or(old_name));
                renames.columns.insert(old_name.to_lowercase(), new);
            }
            let old_name = table.root.plain("displayName");
            if old_name != name {
                table.root.set_plain("name", &name);
                table.root.set_plain("displayName", &name);
            }
            names[role].tables.insert(old_name.to_lowercase(), Some(renames));
        }
        if is_contested {
            let comment = Comment { sides: own, ..Comment::keeping_ours("both sides renamed this table") };
            versions.marks.push(Mark { sheet, cell, comment });
        }
    }
}

struct Columns {
    /// Each with its place in the merged sheet, unless it was deleted.
    each: Vec<(Option<u32>, String)>,
    by_position: Map<u32, String>,
}

fn columns_in_result(book: &Workbook, part: &str, moves: &Moves, role: Role) -> Option<Columns> {
    let table = book.attached.get(part)?;
    let (shifter, names) = (moves.of(role), Names::default());
    let follower = Follower::new(book, &shifter, &names);
    let placed = table.root.list("tableColumns").map(|column| {
        let (position, fate) = follower.line(
            Direction::Column,
            column.number(COLUMN).unwrap_or(0),
            table.sheet.as_deref().unwrap_or_default(),
        );
        ((fate != Fate::Deleted).then_some(position), column_name(column))
    });
    let each: Vec<_> = placed.collect();
    Some(Columns {
        by_position: each.iter().filter_map(|(position, name)| Some(((*position)?, name.clone()))).collect(),
        each,
    })
}

/// `None` if a side took the column out of the table.
fn merged_column_name(
    columns: &Three<Option<Columns>>,
    position: u32,
    favor: Option<Role>,
) -> Option<String> {
    let names =
        columns.each_ref().map(Option::as_ref).filled()?.map(|columns| columns.by_position.get(&position));
    let winner = names.winner_by(|a, b| a == b).map(Role::from).or(favor).unwrap_or(Role::Ours);
    names[winner].or(names.ours.filter(|_| columns.base.is_none())).cloned()
}
