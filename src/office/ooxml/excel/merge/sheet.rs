//! Merges a sheet that both sides have: its cells, and then all that is around them.

use super::cells::merge_grids;
use super::versions::Versions;
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment};
use crate::office::grid::{Area, MergedArea, Position, Sheet, merge_areas};
use crate::office::ooxml::excel::cells::{Grid, Value};
use crate::office::ooxml::excel::conflicts::{About, Mark, UP_TO_DATE, contest_comment};
use crate::office::ooxml::excel::formula::spelled_areas;
use crate::office::ooxml::excel::keyed::schema::{CONDITIONS, VALIDATIONS};
use crate::office::ooxml::excel::keyed::{self, meaning};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::notes::{LegacyDrawing, control_shapes};
use crate::office::ooxml::excel::rules;
use crate::office::ooxml::excel::wording::quoted;
use crate::office::ooxml::excel::workbook::Worksheet;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// A comment names so many of the ranges that it is about.
const MAX_NAMED_AREAS: usize = 12;

pub struct SheetMerger<'a> {
    pub versions: &'a mut Versions,
    pub part: &'a str,
    pub lined_up: &'a Sheet,
}

impl SheetMerger<'_> {
    pub fn merge(mut self, mut own: Three<Worksheet>) -> Worksheet {
        let grids = own.each_ref().map(|sheet| &sheet.grid);
        let (mut grid, comments) = merge_grids(self.lined_up, grids, self.versions);
        for (cell, comment) in comments {
            self.mark(cell, comment);
        }
        self.confine_arrays(&mut grid);
        let merged_cells = self.merged_cells(own.each_ref(), &grid);

        let lists = [CONDITIONS, VALIDATIONS].map(|name| {
            let lists =
                Three::from_fn(|role| own[role].root.take_child(name).unwrap_or_else(|| Element::new(name)));
            self.rules(lists.each_ref())
        });
        let mut root = self.settings(own.each_ref().map(|sheet| &sheet.root));
        for list in lists.into_iter().filter(|_| own.ours.has_cells()) {
            keyed::insert(&mut root, list);
        }
        let legacy_drawing = self.legacy_drawing(own.each_ref().map(|sheet| sheet.legacy_drawing.as_ref()));
        let states = own.each_ref().map(|sheet| sheet.entry.get("state").filter(|&state| state != "visible"));
        let mut entry = own.ours.entry.clone();
        if states.merged_layout() != states.ours {
            entry.set_or_remove("state", states.theirs);
        }
        Worksheet { entry, root, grid, merged_cells, legacy_drawing }
    }

    fn mark(&mut self, cell: Position, comment: Comment) {
        self.versions.marks.push(Mark::on(self.part, cell, comment));
    }

    /// An array formula would overwrite what the other side typed into its cells, so it is cut back to its own cell.
    fn confine_arrays(&mut self, grid: &mut Grid) {
        let areas = grid.cells().filter_map(|(_, cell)| {
            if let Value::Formula(formula) = &cell.value { formula.filled_area() } else { None }
        });
        let is_blocked = |area: &Area| {
            area.covered()
                .into_iter()
                .flat_map(|covered| grid.cells_in(covered))
                .any(|(_, cell)| cell.value != Value::Empty)
        };
        for area in Vec::from_iter(areas.filter(|area| area.first != area.last).filter(is_blocked)) {
            if let Some(Value::Formula(formula)) = grid.cell_mut(area.first).map(|cell| &mut cell.value)
                && let Some(tag) = &mut formula.tag
            {
                tag.set("ref", &Area::of_cell(area.first).name());
            }
            let cause = format!(
                "this array formula filled {}, where the other side typed something; now it fills only this cell",
                area.name()
            );
            self.mark(area.first, Comment::new(&cause));
        }
    }

    fn merged_cells(&mut self, own: Three<&Worksheet>, grid: &Grid) -> Vec<Area> {
        let favor = self.versions.favor;
        let leader = if favor == Some(Role::Theirs) { Side::Theirs } else { Side::Ours };
        let result = merge_areas(self.lined_up, &own.map(|sheet| sheet.merged_cells.clone()), leader);
        let mut areas = Vec::new();
        for kept in result.kept {
            if kept.is_new
                && favor != Some(kept.side.into())
                && self.hides_more(grid, &own[kept.side].grid, kept)
            {
                self.mark(kept.area.first, switched_to(kept.hiding_comment(), kept.area));
            } else {
                areas.push(kept.area);
            }
        }
        for (dropped, rival) in result.dropped {
            let comment = dropped.dropped_comment(rival);
            self.mark(
                rival.unwrap_or(dropped.area).first,
                if rival.is_some() { switched_to(comment, dropped.area) } else { comment },
            );
        }
        let ranks: Map<String, usize> = own.ours.merged_cells.iter().map(Area::name).zip(0..).collect();
        areas.sort_by_cached_key(|area| ranks.get(&area.name()).copied().unwrap_or(usize::MAX));
        areas
    }

    /// Whether the area would cover something in the merged grid that it does not cover in its own version.
    fn hides_more(&self, merged: &Grid, version: &Grid, area: MergedArea) -> bool {
        let covered = |grid: &Grid, area: Area| -> Set<(u64, Option<u64>)> {
            let cells = area.covered().into_iter().flat_map(|covered| grid.cells_in(covered));
            cells
                .filter_map(|(_, cell)| cell.outline_value(&self.versions.strings))
                .map(|value| (value.hash, value.note))
                .collect()
        };
        !covered(merged, area.area).is_subset(&covered(version, area.in_side))
    }

    fn rules(&mut self, lists: Three<&Element>) -> Element {
        let merged = rules::merge(lists, self.versions.favor);
        if let Some(contest) = merged.contest {
            let what = if merged.list.name == VALIDATIONS { "validity rule" } else { "conditional format" };
            let more = if contest.areas.len() > MAX_NAMED_AREAS { " …" } else { "" };
            let named = spelled_areas(&contest.areas[..contest.areas.len().min(MAX_NAMED_AREAS)]);
            let sides = contest.rules.map(|rules| {
                Some(if rules.is_empty() {
                    "(none)".to_owned()
                } else {
                    rules.iter().map(quoted).collect::<Vec<_>>().join("; ")
                })
            });
            let comment = Comment {
                sides,
                ..Comment::keeping_ours(&format!("both sides changed the {what} of {named}{more}"))
            };
            let mut list = contest.if_theirs;
            list.walk(&mut |rule| rule.remove_attributes(|name, _| name.ends_with(":uid")));
            let comment = comment.switched_by([Change::Replace { xml: list.source(), following: 0 }]);
            let mut comment =
                About::Worksheet.route(comment, &["worksheet".to_owned(), list.name.to_string()]);
            comment.switch.cells = Some(UP_TO_DATE.to_owned());
            self.mark(contest.areas.first().map_or(Position::FIRST, |area| area.first), comment);
        }
        merged.list
    }

    fn settings(&mut self, roots: Three<&Element>) -> Element {
        let keyed::Merged { mut root, contests } = keyed::merge(roots, self.versions.favor);
        for contest in &contests {
            let (cell, comment) = contest_comment(contest, &root, About::Worksheet);
            self.mark(cell, comment);
        }
        // Our selections name our panes.
        let panes =
            |root: &Element| Vec::from_iter(root.list("sheetViews").map(|view| view.child("pane").cloned()));
        if panes(&root) != panes(roots.ours) {
            for view in root.child_mut("sheetViews").into_iter().flat_map(Element::elements_mut) {
                view.take_where(|child| child.name == "selection");
            }
        }
        root
    }

    /// The sheet refers to its controls by their numbers, so they are all taken from one side.
    fn legacy_drawing(&mut self, drawings: Three<Option<&LegacyDrawing>>) -> Option<LegacyDrawing> {
        let controls = drawings.map(|drawing| {
            let shapes = drawing.into_iter().flat_map(|drawing| control_shapes(&drawing.root));
            // A shape's style repeats its anchor in points.
            Vec::from_iter(shapes.map(|shape| meaning(&shape.clone().with("style", ""))))
        });
        if controls.winner_by(|a, b| a == b).is_none() {
            self.mark(
                Position::FIRST,
                Comment::keeping_ours("both sides changed the buttons or other controls of this sheet"),
            );
        }
        let any = drawings.ours.or(drawings.theirs).or(drawings.base)?;
        let root = drawings[self.versions.winner(&controls)]
            .map_or_else(|| Element::new("xml"), |drawing| drawing.root.clone());
        let is_needless = drawings.ours.is_none() && control_shapes(&root).next().is_none();
        (!is_needless).then(|| LegacyDrawing { part: any.part.clone(), root })
    }
}

/// For a comment about merged cells that the result lacks.
fn switched_to(comment: Comment, area: Area) -> Comment {
    let mut comment = About::MergedCells.route(comment.switched_by([Change::Content(area.name())]), &[]);
    comment.switch.cells = Some(UP_TO_DATE.to_owned());
    comment
}
