//! Keeps each table true to its cells. Excel repairs a file in which a table has other columns than its range, or a
//! column has another name than its heading.

use super::attached::{Attached, Kind};
use super::cells::{Grid, Value};
use super::follow::{Follower, Names, TableNames, follow};
use super::formula::area_of;
use super::keyed::schema::COLUMN;
use super::markup::ExcelElement;
use super::strings::Strings;
use super::text::{decoded, encoded, text_element};
use super::workbook::{Digests, Workbook};
use crate::hash::{Map, Set};
use crate::office::grid::{Direction, Fate, Moves, Position};
use crate::office::tree::Element;
use crate::sides::Role;

pub fn column_name(column: &Element) -> String {
    decoded(column.plain("name"))
}

pub fn set_column_name(column: &mut Element, name: &str) {
    if column_name(column) != name {
        column.set_plain("name", &encoded(name, |character| !character.is_control()));
    }
}

/// Fits the tables that are not as in the file, or whose sheet is not. Formulas follow a column that is renamed.
pub fn fit_all(book: &mut Workbook, in_file: &Digests) {
    if book.attached.values().all(|attached| attached.kind != Kind::Table) {
        return;
    }
    let now = book.digests();
    let mut names = Names::default();
    for (part, table) in book.attached.iter_mut().filter(|(_, attached)| attached.kind == Kind::Table) {
        let Some((_, sheet_part, sheet)) =
            table.sheet.as_ref().and_then(|sheet| book.sheets.get_full_mut(sheet))
        else {
            continue;
        };
        let cells = |digests: &Digests| digests.sheets.get(sheet_part).map(|sheet| sheet.cells);
        let is_changed =
            now.attached.get(part) != in_file.attached.get(part) || cells(&now) != cells(in_file);
        if is_changed && sheet.has_table(&table.link) {
            let columns = fit(&mut table.root, &mut sheet.grid, &mut book.strings);
            let name = table.root.plain("displayName");
            names.tables.extend(
                (!columns.is_empty()).then(|| (name.to_lowercase(), Some(TableNames { name, columns }))),
            );
        }
    }
    if !names.tables.is_empty() {
        follow(book, &Moves::default().of(Role::Ours), &names);
    }
}

/// Returns the new names of the columns that it renamed or removed, by their old names in lower case.
fn fit(table: &mut Element, grid: &mut Grid, strings: &mut Strings) -> Map<String, Option<String>> {
    let mut renamed = Map::default();
    let Some(area) = table.get("ref").and_then(area_of) else { return renamed };
    let has_headings = table.number("headerRowCount") != Some(0);
    let mut filtered = area;
    filtered.last.row =
        area.last.row.saturating_sub(table.number("totalsRowCount").unwrap_or(0)).max(area.first.row);
    if let Some(filter) = table.child_mut("autoFilter") {
        filter.set("ref", &filtered.name());
    }
    let Some(list) = table.child_mut("tableColumns") else { return renamed };
    let old =
        list.take_where(|_| true).into_iter().filter_map(|column| Some((column.number(COLUMN)?, column)));
    let mut old: Map<u32, Element> = old.collect();
    let mut last_id = old.values().filter_map(|column| column.number("id")).max().unwrap_or(0);
    let (mut ids, mut taken) = (Set::default(), Set::default());
    for position in area.columns() {
        let mut column = old.remove(&position).unwrap_or_else(|| {
            Element::new("tableColumn").with("id", "").with(COLUMN, &position.to_string())
        });
        if !column.number("id").is_some_and(|id| ids.insert(id)) {
            last_id = last_id.saturating_add(1);
            column.set_number("id", last_id as usize);
        }
        let heading = Position { row: area.first.row, column: position };
        let cell = grid.cell(heading).filter(|_| has_headings);
        let is_formula = cell.is_some_and(|cell| matches!(cell.value, Value::Formula(_)));
        let typed = cell.filter(|_| !is_formula).map(|cell| cell.shown(strings)).unwrap_or_default();
        let old_name = column_name(&column);
        let name = free_name(if typed.is_empty() { &old_name } else { &typed }, &mut taken);
        let is_true = name == typed && cell.is_some_and(|cell| matches!(cell.value, Value::Shared(_)));
        if has_headings
            && !is_formula
            && !is_true
            && let Some(cell) = grid.cell_mut(heading)
        {
            cell.value = Value::Shared(strings.add(&Element::new("is").with_children([text_element(&name)])));
        }
        set_column_name(&mut column, &name);
        renamed.extend(
            (!old_name.is_empty() && old_name != name).then(|| (old_name.to_lowercase(), Some(name))),
        );
        list.children.push(column.into());
    }
    list.set_number("count", area.columns().len());
    let removed = old.values().map(|column| column_name(column).to_lowercase());
    renamed.extend(removed.filter(|name| !taken.contains(name)).map(|name| (name, None)));
    renamed
}

/// The tables of a sheet, and their columns, that go when the follower's lines are deleted.
pub fn losses(book: &Workbook, sheet: &str, follower: &Follower) -> Map<String, Option<TableNames>> {
    let tables = book
        .attached
        .values()
        .filter(|table| table.kind == Kind::Table && table.sheet.as_deref() == Some(sheet));
    let losses = tables.map(|Attached { root, .. }| {
        let is_deleted = |column: &&Element| {
            column
                .number(COLUMN)
                .is_some_and(|at| follower.line(Direction::Column, at, sheet).1 == Fate::Deleted)
        };
        let columns = root
            .list("tableColumns")
            .filter(is_deleted)
            .map(|column| (column_name(column).to_lowercase(), None));
        let stays = root
            .get("ref")
            .and_then(area_of)
            .is_none_or(|area| follower.area(area, sheet).1 != Fate::Deleted);
        let name = root.plain("displayName");
        (name.to_lowercase(), stays.then(|| TableNames { name, columns: columns.collect() }))
    });
    losses.collect()
}

/// `wanted`, or else that with a number, as Excel makes it. `taken` has the names so far, in lower case.
pub fn free_name(wanted: &str, taken: &mut Set<String>) -> String {
    if !wanted.is_empty() && taken.insert(wanted.to_lowercase()) {
        return wanted.to_owned();
    }
    let (stem, first) = if wanted.is_empty() { ("Column", 1) } else { (wanted, 2) };
    (first..u32::MAX)
        .map(|number| format!("{stem}{number}"))
        .find(|name| taken.insert(name.to_lowercase()))
        .unwrap_or_default()
}
