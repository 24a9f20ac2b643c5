//! Sheets, tables and names that one side removed. If the other side changed one, it stays, as a conflict. If not, it
//! goes, and the other side's references to it are broken.

use super::versions::Versions;
use crate::hash::{self, Set};
use crate::office::comment::{Change, Comment};
use crate::office::grid::{Moves, Position};
use crate::office::ooxml::excel::attached::Kind;
use crate::office::ooxml::excel::cells::Line;
use crate::office::ooxml::excel::conflicts::{About, Mark};
use crate::office::ooxml::excel::follow::Names;
use crate::office::ooxml::excel::formula::spelled_areas;
use crate::office::ooxml::excel::keyed::{self, meaning, schema::HOLDS};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::wording::{cell_of, noun_for};
use crate::office::ooxml::excel::workbook::Workbook;
use crate::office::ooxml::package::Parts;
use crate::sides::{Role, Side, Three};

pub fn settle(versions: &mut Versions, result: &mut Parts) {
    let mut names: Three<Names> = Three::default();
    let mut removed_sheets = Vec::new();
    for part in Vec::from_iter(versions.books.base.sheets.keys().cloned()) {
        let keeper = Side::BOTH.into_iter().find(|&side| versions.books[side].sheets.contains_key(&part));
        if keeper.is_some_and(|side| {
            versions.books[side.other()].sheets.contains_key(&part) || keeps_sheet(versions, &part, side)
        }) {
            continue;
        }
        for role in Role::ALL.into_iter().filter(|&role| versions.books[role].sheets.contains_key(&part)) {
            names[role].forget_sheet(&versions.books[role], &part);
        }
        removed_sheets.push(part);
    }
    for keeper in Side::BOTH {
        for part in Vec::from_iter(versions.books[keeper].attached.keys().cloned()) {
            settle_attached(versions, &part, keeper, &mut names, result);
        }
        let [old, other] =
            [Role::Base, keeper.other().into()].map(|role| defined_names(&versions.books[role]));
        for role in [Role::Base, keeper.into()] {
            names[role].gone.extend(old.difference(&other).cloned());
        }
    }
    if names
        .iter()
        .any(|names| !names.sheets.is_empty() || !names.tables.is_empty() || !names.gone.is_empty())
    {
        versions.follow(&Moves::default(), &names);
    }
    for part in removed_sheets {
        for role in Role::ALL {
            versions.books[role].remove_sheet(&part);
        }
        versions.marks.retain(|mark| mark.sheet.as_ref() != Some(&part));
    }
}

fn defined_names(book: &Workbook) -> Set<String> {
    book.root.list("definedNames").map(|name| name.plain("name").to_lowercase()).collect()
}

/// Whether a sheet that only the `keeper` still has stays.
fn keeps_sheet(versions: &mut Versions, part: &str, keeper: Side) -> bool {
    let remover = keeper.other();
    let is_changed =
        sheet_meaning(versions, Role::Base, part) != sheet_meaning(versions, keeper.into(), part);
    if !is_changed || versions.favor == Some(remover.into()) {
        return false;
    }
    let own_names =
        versions.books.base.root.list("definedNames").filter(|name| name.get("localSheetId") == Some(part));
    let own_names: Vec<_> = own_names.cloned().collect();
    if let Some(list) = keyed::ensure(&mut versions.books[remover].root, "definedNames") {
        list.children.extend(own_names.into_iter().map(Into::into));
    }
    let name = versions.books[keeper].sheets.get(part).map(|sheet| sheet.name()).unwrap_or_default();
    let cause = format!("one side deleted the sheet {name}, and the other changed it");
    let comment = Comment { shown: Some(keeper), ..Comment::new(&cause) };
    let comment = comment.switched_by([Change::Replace { xml: String::new(), following: 0 }]);
    versions.marks.push(Mark::on(part, Position::FIRST, About::Tab.route(comment, &[name])));
    true
}

/// A hash of all that a person has put on the sheet. Sizes, and how the sheet is viewed or printed, do not count.
fn sheet_meaning(versions: &Versions, role: Role, part: &str) -> Option<u64> {
    let book = &versions.books[role];
    let sheet = book.sheets.get(part)?;
    let style = |style: Option<u32>| versions.styles.identity(style.unwrap_or(0));
    let mut state = 0;
    for (position, cell) in sheet.grid.cells() {
        let (content, note) = (cell.shown(&versions.strings), cell.note.as_ref().map(|note| note.meaning()));
        if !content.is_empty() || note.is_some() || style(cell.style) != 0 {
            state = hash::of((
                state,
                position.row,
                position.column,
                content,
                note,
                style(cell.style),
                &cell.rest,
            ));
        }
    }
    let styled = |line: &Line| Some(style(line.style)).filter(|&style| style != 0);
    let mut lines: Vec<u32> = sheet
        .grid
        .columns
        .iter()
        .map(|run| run.item)
        .chain(sheet.grid.rows.iter().map(|run| &run.item.line))
        .filter_map(styled)
        .collect();
    lines.dedup();
    let is_view = |name: &str| {
        matches!(name, "sheetViews" | "sheetFormatPr" | "pageSetup" | "pageMargins" | "ignoredErrors")
    };
    let mut root = sheet.root.clone();
    root.take_where(|child| is_view(&child.name));
    let mut merged_cells = sheet.merged_cells.clone();
    merged_cells.sort_unstable();
    let attached = book.attached.values().filter(|attached| attached.sheet.as_deref() == Some(part));
    Some(hash::of((
        state,
        lines,
        meaning(&root),
        spelled_areas(&merged_cells),
        attached.map(|attached| meaning(&attached.root)).fold(0, u64::wrapping_add),
    )))
}

/// Deals with a part of the `keeper` if the other side removed it from a sheet that it still has.
fn settle_attached(
    versions: &mut Versions,
    part: &str,
    keeper: Side,
    names: &mut Three<Names>,
    result: &mut Parts,
) {
    let books = &mut versions.books;
    let (Some(old), Some(kept)) = (books.base.attached.get(part), books[keeper].attached.get(part)) else {
        return;
    };
    let Some(sheet) = kept.sheet.clone().filter(|sheet| books[keeper.other()].sheets.contains_key(sheet))
    else {
        return;
    };
    if books[keeper.other()].attached.contains_key(part) {
        return;
    }
    let is_changed = meaning(&old.root) != meaning(&kept.root);
    let stays = is_changed && versions.favor != Some(keeper.other().into());
    let (link, table_name) = (kept.link.clone(), kept.root.plain("displayName").to_lowercase());
    match kept.kind {
        Kind::PivotTable if stays => {
            let cause = format!(
                "one side removed {}, and the other changed it; it stays",
                noun_for(&kept.root).unwrap_or_default()
            );
            versions.marks.push(Mark::on(&sheet, cell_of(&kept.root), Comment::new(&cause)));
        }
        Kind::PivotTable => {
            books[keeper].attached.shift_remove(part);
            result.remove(part);
        }
        Kind::Table if !stays => {
            for role in [Role::Base, keeper.into()] {
                names[role].tables.insert(table_name.clone(), None);
            }
        }
        // The conflict stands where the sheet or its drawing refers to the part, so that must show the change.
        kind @ (Kind::Table | Kind::Chart) if stays => {
            let Workbook { sheets, attached, .. } = &mut books[keeper];
            let owner = match kind {
                Kind::Table => sheets.get_mut(&sheet).map(|sheet| &mut sheet.root),
                _ => attached
                    .values_mut()
                    .find(|other| other.kind == Kind::Drawing && other.sheet.as_ref() == Some(&sheet))
                    .map(|drawing| &mut drawing.root),
            };
            if let Some(reference) =
                owner.and_then(|owner| owner.find_mut(&|element| element.get("r:id") == Some(&link)))
            {
                reference.set(HOLDS, "a change");
            }
        }
        _ => {}
    }
}
