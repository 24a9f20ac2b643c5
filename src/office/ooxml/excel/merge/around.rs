//! Puts the merged workbook together: its settings and names, its sheets, and the parts that are attached to them.

use indexmap::IndexMap;

use super::sheet::SheetMerger;
use super::versions::Versions;
use super::{drawings, tabs};
use crate::office::comment::Comment;
use crate::office::grid::Moves;
use crate::office::ooxml::charts::build;
use crate::office::ooxml::excel::attached::{Attached, Kind};
use crate::office::ooxml::excel::conflicts::{About, Mark, contest_comment};
use crate::office::ooxml::excel::formula::area_of;
use crate::office::ooxml::excel::keyed;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::workbook::{Workbook, Worksheet};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub fn merge(mut versions: Versions, moves: &Moves) -> (Workbook, Vec<Mark>) {
    let root = keyed::merge(versions.books.each_ref().map(|book| &book.root), versions.favor);
    for contest in &root.contests {
        let (cell, comment) = contest_comment(contest, &root.root, About::Workbook);
        let sheet =
            contest.versions.iter().flatten().find_map(|name| name.get("localSheetId")).map(str::to_owned);
        versions.marks.push(Mark { sheet, cell, comment });
    }
    let attached = versions.attached_parts().into_iter();
    let attached: IndexMap<String, Attached> = attached
        .filter_map(|part| merge_attached(&mut versions, &part).map(|merged| (part, merged)))
        .collect();
    let mut sheets = IndexMap::new();
    for part in tabs::order(&mut versions) {
        let own = Three::from_fn(|role| versions.books[role].sheets.swap_remove(&part));
        let sheet = match (own, moves.sheets.iter().find(|sheet| sheet.names.base == part)) {
            (Three { base, ours: Some(ours), theirs: Some(theirs) }, Some(lined_up)) => {
                let base = base.unwrap_or_else(|| as_if_new(&ours));
                SheetMerger { versions: &mut versions, part: &part, lined_up }.merge(Three {
                    base,
                    ours,
                    theirs,
                })
            }
            (Three { ours: Some(ours), .. }, _) => ours,
            (Three { theirs: Some(theirs), .. }, _) => unselected(theirs, &root.root),
            _ => continue,
        };
        sheets.insert(part, sheet);
    }
    for drawing in
        attached.values().filter(|part| part.kind == Kind::Drawing && part.root.elements().next().is_some())
    {
        // One side may have removed the last shape, and the drawing with it, while the other added one.
        if let Some(sheet) = drawing
            .sheet
            .as_ref()
            .and_then(|part| sheets.get_mut(part))
            .filter(|sheet| sheet.root.child("drawing").is_none())
        {
            keyed::insert(&mut sheet.root, Element::new("drawing").with("r:id", &drawing.link));
        }
    }
    let Versions { strings, styles, marks, .. } = versions;
    (Workbook { root: root.root, sheets, attached, styles, strings }, marks)
}

/// The base of a sheet that both sides added. Its settings are ours, so that theirs need not be merged as new.
fn as_if_new(ours: &Worksheet) -> Worksheet {
    let is_always_there = |child: &&Element| {
        matches!(&*child.name, "sheetData" | "sheetViews" | "pageMargins" | "sheetFormatPr")
    };
    let root = ours.root.shell().with_children(ours.root.elements().filter(is_always_there).cloned());
    Worksheet { entry: ours.entry.clone(), root, ..Worksheet::default() }
}

/// With two selected tabs, what one types goes into both sheets.
fn unselected(mut sheet: Worksheet, workbook: &Element) -> Worksheet {
    let windows = workbook.list("bookViews").count().max(1);
    if let Some(views) = sheet.root.child_mut("sheetViews") {
        views.take_where(|view| {
            view.number("workbookViewId").is_some_and(|window| window as usize >= windows)
        });
        for view in views.elements_mut() {
            view.remove("tabSelected");
        }
    }
    sheet
}

fn merge_attached(versions: &mut Versions, part: &str) -> Option<Attached> {
    let own = versions.books.each_ref().map(|book| book.attached.get(part));
    let model = own.ours.or(own.theirs)?;
    let has_sheet =
        |role: Role| model.sheet.as_ref().is_none_or(|sheet| versions.books[role].sheets.contains_key(sheet));
    let is_list = matches!(model.kind, Kind::Drawing | Kind::Persons)
        && has_sheet(Role::Ours)
        && has_sheet(Role::Theirs);
    if !model.is_merged_here() || (!is_list && (own.ours.is_none() || own.theirs.is_none())) {
        return Some(model.clone());
    }
    let mut roots = own.map(|part| part.map_or_else(|| model.root.shell(), |part| part.root.clone()));
    match model.kind {
        Kind::Drawing => drawings::share_ids(&mut roots),
        // A person whom one side no longer needs may have written a comment of the other.
        Kind::Persons => roots.base.children.clear(),
        _ if own.base.is_none() => roots.base = Element::new(&model.root.name),
        _ => {}
    }
    let is_rebuilt = model.kind == Kind::Chart && roots.iter().any(|root| build(root) != build(&roots.base));
    let merged = if is_rebuilt {
        keyed::merge_whole(roots.each_ref(), versions.favor)
    } else {
        keyed::merge(roots.each_ref(), versions.favor)
    };
    let comments = merged
        .contests
        .iter()
        .map(|contest| contest_comment(contest, &merged.root, About::Part(part.to_owned())));
    let marks: Vec<Mark> =
        comments.map(|(cell, comment)| Mark { sheet: model.sheet.clone(), cell, comment }).collect();
    let attached = Attached {
        root: merged.root,
        sheet: model.sheet.clone(),
        link: model.link.clone(),
        kind: model.kind,
    };
    versions.marks.extend(marks);
    Some(attached)
}

/// A table can hold no merged cells, and the filter of the sheet cannot reach into it. Those give way.
pub fn clear_tables(book: &mut Workbook) -> Vec<Mark> {
    let mut marks = Vec::new();
    for table in book.attached.values().filter(|part| part.kind == Kind::Table) {
        let Some((_, part, sheet)) = table.sheet.as_ref().and_then(|part| book.sheets.get_full_mut(part))
        else {
            continue;
        };
        let Some(area) = table.root.get("ref").and_then(area_of).filter(|_| sheet.has_table(&table.link))
        else {
            continue;
        };
        let range =
            |filter: &Element| filter.get("ref").and_then(area_of).filter(|range| range.overlaps(area));
        let filters = sheet.root.take_where(|child| child.name == "autoFilter" && range(child).is_some());
        let merged = sheet
            .merged_cells
            .extract_if(.., |merged| merged.overlaps(area))
            .map(|merged| ("merged", merged));
        for (what, cells) in merged.chain(filters.iter().filter_map(range).map(|range| ("filtered", range))) {
            let cause = format!(
                "one side {what} {}, where the other has the table {}; the table stays",
                cells.name(),
                table.root.plain("displayName")
            );
            marks.push(Mark::on(part, cells.first, Comment::new(&cause)));
        }
    }
    marks
}
