//! Spreadsheets. Each sheet that all versions have is merged on a grid, and references are moved into the
//! merged grid before they are compared. The engine merges all that is around the grids.

use super::axis::{Axis, Band};
use super::comments::Comment;
use super::grid::{Grid, Line, MAX_COLUMNS, MAX_ROWS, Row, Runs, axes, stretches};
use super::references::{self, Corner};
use super::styles::Styles;
use super::tree::{Element, Node};
use super::{OfficeError, Report, unmergeable};
use crate::hash::{self, Map, Set};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};
use crate::xml::text::{escaped_value, unescaped};

const STYLE: &str = "table:style-name";
const DEFAULT_STYLE: &str = "table:default-cell-style-name";
const NUMBER_TYPE: [&str; 3] = ["office:value-type", "calcext:value-type", "office:currency"];
/// Stands where a grid was taken out.
const PLACEHOLDER: &str = "grid";
/// Marks, until the cells are merged, a formula whose references could not be moved for certain.
const UNSURE: &str = "unsure";
/// The likeness, in percent, at which a sheet with a new name is an old one.
const RENAMED: u32 = 50;

struct Sheet {
    names: Three<String>,
    rows: Axis,
    columns: Axis,
}

fn tables(tree: &mut Element) -> impl Iterator<Item = &mut Element> {
    tree.body_mut().into_iter().flat_map(Element::elements_mut).filter(|child| child.name == "table:table")
}

fn name_of(table: &Element) -> String {
    unescaped(table.get("table:name").unwrap_or_default()).into_owned()
}

/// The names of each sheet that all three versions have.
fn common_sheets(trees: &mut Three<Element>) -> Vec<Three<String>> {
    let Three { base, ours, theirs } = trees;
    let sheets = Three { base, ours, theirs }
        .map(|tree| tables(tree).map(|table| (name_of(table), &*table)).collect::<Vec<_>>());
    let values = |table: &Element| {
        Features::from(
            table
                .all()
                .filter(|cell| cell.name == "table:table-cell")
                .filter_map(super::grid::value_of)
                .collect::<Vec<_>>(),
        )
    };
    let mut claimed: Set<(Side, String)> = Set::default();
    let mut now = |side: Side, (name, table): &(String, &Element)| {
        let is_new = |other: &&(String, &Element)| {
            sheets.base.iter().all(|old| old.0 != other.0) && !claimed.contains(&(side, other.0.clone()))
        };
        let renamed = || {
            sheets[side]
                .iter()
                .filter(is_new)
                .find(|other| values(other.1).likeness(&values(table)) >= RENAMED)
        };
        let found = sheets[side].iter().find(|other| other.0 == *name).or_else(renamed)?.0.clone();
        claimed.insert((side, found.clone())).then_some(found)
    };
    sheets
        .base
        .iter()
        .filter_map(|sheet| {
            Some(Three {
                base: sheet.0.clone(),
                ours: now(Side::Ours, sheet)?,
                theirs: now(Side::Theirs, sheet)?,
            })
        })
        .collect()
}

/// Moves the references of one version into the merged grids.
struct Mover<'a> {
    sheets: &'a [Sheet],
    role: Role,
    /// Sheets of the base that a side removed.
    removed: &'a Set<String>,
}

impl Mover<'_> {
    /// False if what a reference points at is gone, or its place is a guess.
    fn element(&self, element: &mut Element, home: &str) -> bool {
        let mut sure = true;
        element.change_values(|name, value| {
            references::rewritten(name, value, &mut |corners| sure &= self.range(corners, home))
        });
        sure
    }

    fn range(&self, corners: &mut [Corner], home: &str) -> bool {
        let (mut sure, mut name, single) = (true, home.to_owned(), corners.len() == 1);
        for (index, corner) in corners.iter_mut().enumerate() {
            name = corner.sheet.clone().unwrap_or(name);
            let Some(sheet) = self.sheets.iter().find(|sheet| sheet.names[self.role] == name) else {
                sure &= !self.removed.contains(&name);
                continue;
            };
            corner.sheet = corner.sheet.take().map(|_| sheet.names.clone().merged_layout());
            for (axis, line, limit) in
                [(&sheet.rows, &mut corner.row, MAX_ROWS), (&sheet.columns, &mut corner.column, MAX_COLUMNS)]
            {
                // A range to the very end stays so.
                let Some(position) = line.filter(|&position| position + 1 < limit) else { continue };
                let (now, exists) = axis.nearest(self.role, position, index == 0);
                sure &= (exists || !single) && !axis.is_in_doubt(self.role, now);
                *line = Some(now.min(limit - 1));
            }
        }
        let runs_forwards =
            |line: fn(&Corner) -> Option<u32>| line(&corners[0]) <= line(&corners[corners.len() - 1]);
        sure && runs_forwards(|corner| corner.row) && runs_forwards(|corner| corner.column)
    }
}

/// A cached result may be stale, and LibreOffice would show it.
pub fn drop_result(cell: &mut Element) -> bool {
    let is_formula = cell.get("table:formula").is_some() && cell.name.ends_with("table-cell");
    if is_formula {
        let cached: Vec<String> = cell
            .attributes()
            .map(|found| found.0.to_owned())
            .filter(|name| is_value_attribute(name))
            .collect();
        cached.iter().for_each(|name| _ = cell.take(name));
        cell.children.retain(|node| !node.is_paragraph() && !node.is_blank());
    }
    is_formula
}

pub fn is_value_attribute(name: &str) -> bool {
    name.starts_with("office:") || name == "calcext:value-type"
}

/// The grids that were merged, each to go back in its place.
pub struct Merged {
    grids: Vec<Option<Grid>>,
    pub shifted: bool,
}

pub fn merge(
    trees: &mut Three<Element>,
    styles: &mut Styles,
    favor: Option<Role>,
    report: &mut Report,
) -> Result<Merged, OfficeError> {
    let (mut sheets, mut grids) = (Vec::new(), Vec::new());
    for (number, names) in common_sheets(trees).into_iter().enumerate() {
        let versions = Three::from_fn(|role| {
            let Some(table) = tables(&mut trees[role]).find(|table| name_of(table) == names[role]) else {
                return Grid::default();
            };
            let (grid, place) = Grid::take(table);
            table.children.insert(place, Element::new(PLACEHOLDER).with("id", &number.to_string()).into());
            grid
        });
        let [rows, columns] = axes(versions.each_ref(), false);
        if names.winner_by(|a, b| a == b).is_none() {
            return Err(unmergeable(format!("both sides renamed the sheet {}", names.base)));
        } else if rows.ambiguous || columns.ambiguous {
            return Err(unmergeable(format!(
                "in the sheet {}, one side sorted, moved or inserted where the other edited, and the cells cannot be matched for certain",
                names.base
            )));
        }
        sheets.push(Sheet { names, rows, columns });
        grids.push(versions);
    }
    let removed: Set<String> = tables(&mut trees.base)
        .map(|table| name_of(table))
        .filter(|name| sheets.iter().all(|sheet| sheet.names.base != *name))
        .collect();
    let (mut has_formulas, mut unsure) = (false, Three::<Set<u64>>::default());
    for role in Role::ALL {
        let mover = Mover { sheets: &sheets, role, removed: &removed };
        for (sheet, versions) in sheets.iter().zip(&mut grids) {
            for cell in
                versions[role].rows.0.iter_mut().flat_map(|row| &mut row.1.cells.0).map(|run| &mut run.1)
            {
                has_formulas |= drop_result(cell);
                let mut sure = true;
                cell.walk(&mut |element| sure &= mover.element(element, &sheet.names[role]));
                if !sure {
                    cell.set(UNSURE, "");
                }
            }
        }
        for part in trees[role].body_mut().into_iter().flat_map(Element::elements_mut) {
            let home = name_of(part);
            part.walk(&mut |element| {
                has_formulas |= drop_result(element);
                if !mover.element(element, &home) {
                    unsure[role].insert(element.shell().meaning());
                }
            });
            if let Some(sheet) =
                sheets.iter().find(|sheet| part.name == "table:table" && sheet.names[role] == home)
            {
                part.set("table:name", &escaped_value(&sheet.names.clone().merged_layout()));
            }
        }
    }
    if Side::BOTH.into_iter().any(|side| !unsure[side].is_subset(&unsure.base)) {
        report.unplaced.push("one side added a range or formula that refers to cells which the other removed or moved; check it".into());
    }
    report.notices.extend(has_formulas.then(|| {
        "note: formulas have no stored results now; they recalculate when the file is opened".to_owned()
    }));
    let merged = sheets
        .iter()
        .zip(&grids)
        .map(|(sheet, grids)| Some(Cells { sheet, grids, styles, favor, blended: Map::default() }.merged()));
    Ok(Merged {
        grids: merged.collect(),
        shifted: sheets.iter().any(|sheet| sheet.rows.shifts() || sheet.columns.shifts()),
    })
}

impl Merged {
    pub fn restore(&mut self, tree: &mut Element) {
        for table in tables(tree) {
            let Some(place) = table.children.iter().position(|node| node.is(PLACEHOLDER)) else { continue };
            let number =
                table.children[place].element().and_then(|mark| mark.get("id")?.parse::<usize>().ok());
            let grid = number.and_then(|number| self.grids.get_mut(number)?.take());
            table.children.splice(place..=place, grid.map(Grid::nodes).unwrap_or_default());
        }
    }
}

struct Cells<'a> {
    sheet: &'a Sheet,
    grids: &'a Three<Grid>,
    styles: &'a mut Styles,
    favor: Option<Role>,
    blended: Map<[String; 3], Option<String>>,
}

/// The cell without its style and comment. What a number shows is not part of it.
fn content_key(cell: &Element) -> u64 {
    let attributes =
        cell.attributes().filter(|found| !matches!(found.0, STYLE | UNSURE | "calcext:value-type"));
    // A number's type only follows its format.
    let attributes =
        attributes.filter(|found| !NUMBER_TYPE.contains(&found.0) || cell.get("office:value").is_none());
    let attributes =
        attributes.map(|(name, value)| hash::of((name, unescaped(value)))).fold(0, u64::wrapping_add);
    let is_text = cell.get("office:value-type").is_none_or(|kind| kind == "string");
    let children = cell
        .elements()
        .filter(|child| child.name != "office:annotation" && (is_text || !child.is_paragraph()));
    hash::of((&cell.name, attributes, children.map(Element::meaning).collect::<Vec<_>>()))
}

/// Fills in for a version that does not have the line: the base's, or else the other side's.
fn filled<T: Clone>(values: Three<Option<T>>) -> Option<Three<T>> {
    let any = values.base.clone().or(values.ours.clone()).or(values.theirs.clone())?;
    Some(values.map(|value| value.unwrap_or_else(|| any.clone())))
}

impl Cells<'_> {
    /// The version to take, and whether that is a conflict.
    fn choose<T: PartialEq>(&self, values: &Three<T>) -> (Role, bool) {
        values
            .winner_by(|a, b| a == b)
            .map_or((self.favor.unwrap_or(Role::Ours), self.favor.is_none()), |side| (side.into(), false))
    }

    fn style(&mut self, names: Three<&str>) -> (String, bool) {
        let (role, clashed) = self.choose(&names);
        if names.winner_by(|a, b| a == b).is_some() {
            return (names[role].to_owned(), false);
        }
        let blend = self
            .blended
            .entry([names.base, names.ours, names.theirs].map(str::to_owned))
            .or_insert_with(|| self.styles.merged(names));
        blend.clone().map_or((names[role].to_owned(), clashed), |name| (name, false))
    }

    /// A row's height follows its content, so a clash about a line's own tag is no conflict.
    fn line(&mut self, lines: Three<Option<&Line>>, name: &str) -> Line {
        let Some(lines) = filled(lines) else { return Line { tag: Element::new(name), groups: [].into() } };
        let mut tag = Element::new(name);
        for (attribute, _) in [lines.ours, lines.theirs].into_iter().flat_map(|line| line.tag.attributes()) {
            let values = lines.map(|line| line.tag.get(attribute).unwrap_or_default());
            let value = if attribute.ends_with("style-name") {
                self.style(values).0
            } else {
                values.merged_layout().to_owned()
            };
            if !value.is_empty() {
                tag.set(attribute, &value);
            }
        }
        Line { tag, groups: lines.map(|line| line.groups.clone()).merged_layout() }
    }

    fn merged(mut self) -> Grid {
        let (sheet, grids) = (self.sheet, self.grids);
        let mut merged = Grid { lead: grids.ours.lead.clone(), ..Grid::default() };
        stretches(
            &sheet.columns,
            MAX_COLUMNS,
            |role, at| grids[role].columns.at(at).1,
            |_, band| {
                merged.columns.push(
                    band.len,
                    self.line(
                        Three::from_fn(|role| grids[role].columns.at(band.start[role]?).0),
                        "table:table-column",
                    ),
                );
            },
        );
        let mut flagged: Set<(bool, usize)> = Set::default();
        stretches(
            &sheet.rows,
            MAX_ROWS,
            |role, at| grids[role].rows.at(at).1,
            |row_band, band| {
                let rows = Three::from_fn(|role| grids[role].rows.at(band.start[role]?).0);
                let line = self.line(rows.map(|row| row.map(|row| &row.line)), "table:table-row");
                let mut cells = Runs::default();
                let extent = |role: Role, at| {
                    rows[role].map_or(u32::MAX, |row| row.cells.at(at).1).min(grids[role].columns.at(at).1)
                };
                stretches(&sheet.columns, MAX_COLUMNS, extent, |column_band, across| {
                    let (mut cell, changed) = self.cell(rows, band, across);
                    let default = merged
                        .columns
                        .at(cells.len())
                        .0
                        .and_then(|column| column.tag.get(DEFAULT_STYLE))
                        .unwrap_or("Default");
                    if cell.get(STYLE) == Some(default) && line.tag.get(DEFAULT_STYLE).is_none() {
                        cell.take(STYLE);
                    }
                    for (is_row, axis, index) in
                        [(true, &sheet.rows, row_band), (false, &sheet.columns, column_band)]
                    {
                        if changed && axis.disputed.contains(&index) && flagged.insert((is_row, index)) {
                            let shown = if axis.bands[index].start.ours.is_some() {
                                Side::Ours
                            } else {
                                Side::Theirs
                            };
                            let cause = format!(
                                "one side deleted this {}, and the other changed it",
                                if is_row { "row" } else { "column" }
                            );
                            Comment { shown: Some(shown), ..Comment::new(&cause) }.put_on_cell(&mut cell);
                        }
                    }
                    cells.push(across.len, cell);
                });
                if cells.len() == 0 {
                    cells.push(1, Element::new("table:table-cell"));
                }
                cells.0.shrink_to_fit();
                let spacing = rows.iter().flatten().next().map(|row| row.spacing.clone()).unwrap_or_default();
                merged.rows.push(band.len, Row { line, cells, spacing });
            },
        );
        merged
    }

    /// The merged cell with its style spelled out, and whether it differs from the base's.
    fn cell(&mut self, rows: Three<Option<&Row>>, down: Band, across: Band) -> (Element, bool) {
        let (grids, empty) = (self.grids, Element::new("table:table-cell"));
        let version = |role: Role| {
            let column = down.start[role].and(across.start[role])?;
            let cell = rows[role].and_then(|row| row.cells.at(column).0).unwrap_or(&empty);
            let of_row = rows[role].and_then(|row| row.line.tag.get(DEFAULT_STYLE));
            let of_column =
                || grids[role].columns.at(column).0.and_then(|column| column.tag.get(DEFAULT_STYLE));
            Some((cell, cell.get(STYLE).or(of_row).or_else(of_column).unwrap_or("Default")))
        };
        let mut versions = Three::from_fn(version);
        let is_new = versions.base.is_none();
        if is_new && versions.ours.is_some() && versions.theirs.is_some() {
            versions.base = Some((&empty, "Default"));
        }
        let Some(versions) = filled(versions) else { return (empty, false) };
        let (cells, keys) =
            (versions.map(|version| version.0), versions.map(|version| content_key(version.0)));
        let (mut role, clashed) = self.choose(&keys);
        // What both still have is sure on the side that made the change.
        if keys.ours == keys.theirs && cells[role].get(UNSURE).is_some() {
            role = Role::Theirs;
        }
        let mut cell = cells[role].clone();
        let unsure = cell.take(UNSURE).is_some() && self.favor.is_none();
        for name in
            NUMBER_TYPE.into_iter().filter(|_| cells.iter().all(|cell| cell.get("office:value").is_some()))
        {
            match cells.map(|cell| cell.get(name)).merged_layout() {
                Some(value) => cell.set(name, value),
                None => _ = cell.take(name),
            }
        }
        let notes = cells.map(|cell| cell.child("office:annotation"));
        let (note_from, notes_clash) = self.choose(&notes.map(|note| note.map(Element::text)));
        if note_from != role {
            cell.children.retain(|node| !node.is("office:annotation"));
            cell.children.splice(..0, notes[note_from].cloned().map(Node::from));
        }
        let (style, styles_clash) = self.style(versions.map(|version| version.1));
        if cell.get(STYLE) != Some(&style) {
            cell.set_first(STYLE, &style);
        }
        if clashed {
            Comment::about_cell(cells).put_on_cell(&mut cell);
        } else if unsure {
            Comment::new("this formula refers to cells that the other side removed or moved; check it")
                .put_on_cell(&mut cell);
        } else if notes_clash {
            let theirs = notes.theirs.map(Element::text).unwrap_or_default();
            Comment::keeping_ours(&format!("both sides changed this comment; theirs says: {theirs}"))
                .put_on_cell(&mut cell);
        } else if styles_clash {
            Comment::keeping_ours("both sides formatted this cell, differently").put_on_cell(&mut cell);
        }
        (cell, keys[role] != keys.base || (is_new && super::grid::value_of(cells[role]).is_some()))
    }
}
