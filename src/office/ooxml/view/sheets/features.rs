//! The view of what a sheet has besides its cells: filters, rules, tables, shapes, and anything unknown.
//!
//! References to cells are spelled out, so that the comparison can tell whether they only followed their cells.

use super::looks::Looks;
use crate::office::error::OfficeError;
use crate::office::grid::{Area, MAX_COLUMNS, MAX_ROWS, Position};
use crate::office::ooxml::excel::formula::area_of;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::drawing::{Host, Shapes};
use crate::office::ooxml::view::source::Part;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::{Measure, attribute_in_words};
use crate::office::tree::Element;
use crate::office::view::{Place, Settings, SettingsBuilder, Thing, Value};

const CELLS: &str = "cells";

#[derive(Clone, Copy)]
pub struct Features<'a> {
    pub describer: Describer<'a>,
    pub looks: &'a Looks<'a>,
    /// The name of the sheet, or else empty.
    pub sheet: &'a str,
}

/// The things that were found on a sheet.
#[derive(Default)]
struct Found {
    /// Each with its priority, which a save deals out anew in the same order.
    rules: Vec<(Option<u32>, Thing)>,
    validations: Vec<Thing>,
    others: Vec<Thing>,
}

impl Features<'_> {
    /// What is no thing of its own is added to `settings`.
    pub fn of_sheet(self, root: &Element, settings: &mut SettingsBuilder) -> Result<Vec<Thing>, OfficeError> {
        let mut found = Found::default();
        self.add_children(root, &mut found, settings)?;
        for (_, part) in self.describer.part.linked().filter(|(kind, _)| *kind == "pivotTable") {
            found.others.push(self.of_part("pivot-table", part)?);
        }
        found.rules.sort_by_key(|(priority, _)| *priority);
        // Excel lists validations in an order of its own.
        found.validations.sort_by_cached_key(first_cell);
        let rules = found.rules.into_iter().map(|(_, rule)| rule);
        Ok(rules.chain(found.validations).chain(found.others).collect())
    }

    fn add_children(
        self,
        parent: &Element,
        found: &mut Found,
        settings: &mut SettingsBuilder,
    ) -> Result<(), OfficeError> {
        for child in seen_children(parent) {
            let part = self.describer.part.part_for(child);
            match (child.local(), part) {
                ("sheetData", _) => {}
                (
                    "extLst"
                    | "ext"
                    | "dataValidations"
                    | "conditionalFormattings"
                    | "tableParts"
                    | "sparklineGroups",
                    _,
                ) => self.add_children(child, found, settings)?,
                ("conditionalFormatting", _) => {
                    for rule in child.elements().filter(|rule| rule.local() == "cfRule") {
                        let mut whole = rule.clone().with("sqref", &cells_of(child));
                        whole.remove_attributes(|name, _| matches!(name, "priority" | "id"));
                        found.rules.push((rule.number("priority"), self.thing("conditional-format", whole)));
                    }
                }
                ("dataValidation", _) => found.validations.push(self.thing("validation", child.clone())),
                ("autoFilter", _) => found.others.push(self.thing("filter-range", child.clone())),
                ("sparklineGroup", _) => found.others.push(self.thing("sparklines", child.clone())),
                ("tablePart", Some(table)) => found.others.push(self.of_part("table", table)?),
                ("drawing", Some(drawing)) => self.add_shapes(drawing, &mut found.others)?,
                ("legacyDrawing", Some(drawing)) => add_legacy_shapes(drawing, settings),
                ("pageSetup", _) => self.describer.add_all_but(child, &["r:id"], settings),
                _ => self.describer.add(parent, child, settings),
            }
        }
        Ok(())
    }

    /// A thing that has a part of its own.
    pub fn of_part(self, name: &'static str, part: Part) -> Result<Thing, OfficeError> {
        let mut root = part.root()?;
        let own_name = root.get("displayName").or(root.get("name")).map(str::to_owned);
        // The records of a pivot table are a copy of its source.
        if let Some(records) = part.related("pivotCacheRecords") {
            records.mark_as_read();
        }
        root.remove_attributes(|name, _| {
            matches!(name, "id" | "r:id" | "name" | "displayName" | "cacheId" | "recordCount")
                || name.starts_with("refreshed")
                || name.ends_with("Version")
        });
        let thing = Features { describer: Describer::new(part), ..self }.thing(name, root);
        Ok(match own_name {
            Some(own_name) => thing.known_as(format!("{} “{own_name}”", name.replace('-', " "))),
            None => thing,
        })
    }

    fn thing(self, name: &'static str, mut element: Element) -> Thing {
        let mut settings = SettingsBuilder::default();
        if let Some(index) = element.remove("dxfId") {
            settings.add("style", Value::summing_up(&self.looks.of_rule(&index)));
        }
        element.walk(&mut |inner| self.take_references(inner, &mut settings));
        self.describer.add_all_but(&element, &[], &mut settings);
        self.placed(Thing::block(name, settings.build()))
    }

    /// Moves what refers to cells, and what is an index, out of the element.
    fn take_references(self, element: &mut Element, settings: &mut SettingsBuilder) {
        let sheet = element.remove("sheet").map(|sheet| format!("'{sheet}'!")).unwrap_or_default();
        if let Some(cells) = element.remove("ref") {
            settings.add_words(CELLS, format!("{sheet}{cells}"));
        }
        if let Some(areas) = element.remove("sqref") {
            settings.add_words(CELLS, in_order(&areas));
        }
        element.change_values(|name, index| {
            name.to_lowercase()
                .ends_with("dxfid")
                .then(|| Value::digest(self.looks.of_rule(index)).to_string())
        });
        if element.name == "tableColumn" {
            settings.add_words("columns", element.plain("name"));
            element.remove_attributes(|name, _| matches!(name, "id" | "name"));
        }
        element.take_where(|child| child.name == "sortState");
        let holds_references = |child: &Element| {
            let name = child.local();
            child.elements().next().is_none()
                && (matches!(name, "f" | "sqref") || name.to_lowercase().contains("formula"))
        };
        for child in element.take_where(holds_references) {
            match child.local() {
                "sqref" => settings.add_words(CELLS, in_order(&child.own_text())),
                _ => settings.add_words("formula", child.own_text()),
            }
        }
    }

    /// It has no key, since its cells may shift.
    fn placed(self, thing: Thing) -> Thing {
        let cells = thing.settings.get(CELLS).and_then(|cells| cells.words.split([',', ' ']).next());
        let place = match cells {
            _ if self.sheet.is_empty() => "workbook".to_owned(),
            Some(cells) => format!("{}.{cells}", self.sheet),
            None => self.sheet.to_owned(),
        };
        thing.at(Place::FromHere(place))
    }

    fn add_shapes(self, drawing: Part, things: &mut Vec<Thing>) -> Result<(), OfficeError> {
        let (describer, root) = (Describer::new(drawing), drawing.root()?);
        let mut shapes = Shapes::new(describer, &root, Host::Page);
        for anchor in seen_children(&root) {
            let mut settings = describer.settings_but(&anchor.shell(), &[]);
            let (mut shape, mut corners) = (None, Vec::new());
            for child in seen_children(anchor) {
                match child.local() {
                    "from" | "to" => corners.push(corner(child, &mut settings)),
                    _ => match shapes.shape(child) {
                        Some(found) => shape = Some(found),
                        None => describer.add(anchor, child, &mut settings),
                    },
                }
            }
            let mut shape = shape.unwrap_or_else(|| Thing::block("object", Settings::NONE));
            // The anchor says where the shape is. Its own numbers change with each row above it.
            for (name, value) in
                shape.settings.iter().filter(|(name, _)| !matches!(*name, "position" | "width" | "height"))
            {
                settings.add(name, value.clone());
            }
            if !corners.is_empty() {
                settings.add_words("anchor", corners.join(":"));
            }
            shape.settings = settings.build();
            let place =
                corners.first().map_or(self.sheet.to_owned(), |cell| format!("{}.{cell}", self.sheet));
            things.push(shape.at(Place::FromHere(place)));
        }
        Ok(())
    }
}

fn cells_of(rules: &Element) -> String {
    rules.local_child("sqref").map_or_else(|| rules.plain("sqref"), Element::own_text)
}

/// A save lists the areas of a rule in any order.
fn in_order(areas: &str) -> String {
    let mut areas: Vec<&str> = areas.split_whitespace().collect();
    areas.sort_by_cached_key(|area| area_of(area));
    areas.join(" ")
}

fn first_cell(thing: &Thing) -> Option<Area> {
    area_of(thing.settings.get(CELLS)?.words.split(' ').next()?)
}

/// Returns the cell in which a corner of a shape lies, and adds its position within that cell.
fn corner(element: &Element, settings: &mut SettingsBuilder) -> String {
    let text = |name| element.local_child(name).map(Element::own_text).unwrap_or_default();
    for offset in ["colOff", "rowOff"] {
        settings.add_words("position", attribute_in_words(element, "", &text(offset), Measure::Emu));
    }
    let line = |name, limit: u32| text(name).parse::<u32>().unwrap_or(0).min(limit - 1);
    Area::of_cell(Position { row: line("row", MAX_ROWS), column: line("col", MAX_COLUMNS) }).name()
}

/// VML holds the boxes of notes, whose look does not count, and the controls of forms. It need not be well-formed.
fn add_legacy_shapes(drawing: Part, settings: &mut SettingsBuilder) {
    let describer = Describer::new(drawing);
    let Ok(root) = drawing.root() else { return settings.add("forms", describer.whole_part()) };
    let is_note = |shape: &Element| shape.all().any(|data| data.get("ObjectType") == Some("Note"));
    for shape in seen_children(&root).into_iter().filter(|shape| !is_note(shape)) {
        settings.add("forms", Value::digest(describer.digest(shape)));
    }
}
