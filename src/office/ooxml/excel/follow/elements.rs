//! Makes the references in a tree follow. One in markup that is unknown here is left as it is, and is a doubt.

use super::anchors::{follow_anchor, follow_legacy_anchor};
use super::formulas::{Followed, Follower};
use crate::hash;
use crate::office::grid::{Area, Direction, Fate, Home, Position};
use crate::office::ooxml::excel::attached::{Attached, Kind};
use crate::office::ooxml::excel::formula::{areas_of, copied, corners_of, spelled_areas};
use crate::office::ooxml::excel::keyed::schema::{self, COLUMN};
use crate::office::ooxml::excel::keyed::{self, meaning};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::rules;
use crate::office::ooxml::excel::wording::{cell_of, noun_for};
use crate::office::tree::Element;

const FORMULA_ATTRIBUTES: [&str; 7] =
    ["fmlaLink", "fmlaRange", "fmlaGroup", "fmlaTxbx", "linkedCell", "listFillRange", "textlink"];

/// Something with a reference that cannot be followed for sure.
pub struct Doubt {
    /// The part of the sheet on which the thing stands.
    pub sheet: Option<String>,
    pub cell: Position,
    /// A hash of the thing after it has followed as well as it can.
    pub thing: u64,
    pub cause: String,
}

pub struct Walker<'a> {
    follower: &'a Follower<'a>,
    sheet: Option<&'a str>,
    doubts: Vec<Doubt>,
    /// The first doubtful reference in the thing that is being walked.
    doubtful: Option<String>,
}

/// Whether the markup around an element is the standard's, in which all references are known.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Known,
    Unknown,
}

impl<'a> Walker<'a> {
    pub fn follow(follower: &'a Follower, root: &mut Element, sheet: Option<&'a str>) -> Vec<Doubt> {
        let mut walker = Walker { follower, sheet, doubts: Vec::new(), doubtful: None };
        walker.element(root, Setting::Known, true);
        walker.doubts
    }

    /// Returns true if the part is a table whose cells were all deleted.
    pub fn follow_attached(follower: &Follower, attached: &mut Attached, doubts: &mut Vec<Doubt>) -> bool {
        let mut walker =
            Walker { follower, sheet: attached.sheet.as_deref(), doubts: Vec::new(), doubtful: None };
        let setting = if attached.kind == Kind::Unknown { Setting::Unknown } else { Setting::Known };
        let stays = walker.element(&mut attached.root, setting, true);
        doubts.append(&mut walker.doubts);
        !stays
    }

    fn home(&self) -> Home<'a> {
        Home::on(self.sheet.unwrap_or_default())
    }

    /// Returns false if the element was about cells that were all deleted.
    fn element(&mut self, element: &mut Element, setting: Setting, is_root: bool) -> bool {
        if schema::is_noise(element) || matches!(element.local(), "sheetViews" | "filters" | "sharedItems") {
            return true;
        }
        let noun = noun_for(element).or_else(|| is_root.then(|| format!("the markup {}", element.name)));
        let outer = noun.is_some().then(|| self.doubtful.take());
        let mut stays =
            if rules::is_rule(element) { self.rule(element) } else { self.own_references(element, setting) };
        if !rules::is_rule(element) {
            let order = schema::order_in(element).filter(|_| is_root);
            let (is_extension, before) = (element.local() == "ext", element.elements().count());
            element.children.retain_mut(|node| {
                node.element_mut().is_none_or(|child| {
                    let is_unknown =
                        is_extension || order.is_some_and(|order| schema::rank_in(order, child).is_none());
                    self.element(child, if is_unknown { Setting::Unknown } else { setting }, false)
                })
            });
            if element.elements().count() < before {
                keyed::tidy(element);
                stays &= is_root || !is_useless_now(element);
            }
        }
        if let (Some(noun), Some(outer)) = (noun, outer)
            && let Some(range) = std::mem::replace(&mut self.doubtful, outer)
        {
            self.doubts.push(Doubt {
                sheet: self.sheet.or(element.get("localSheetId")).map(str::to_owned),
                cell: cell_of(element),
                thing: hash::of((self.sheet, identity_of(element, is_root, &range))),
                cause: format!("{noun} refers to {range}, which the other side removed or moved; check it"),
            });
        }
        stays
    }

    fn own_references(&mut self, element: &mut Element, setting: Setting) -> bool {
        for attribute in FORMULA_ATTRIBUTES {
            self.formula_in(element, attribute);
        }
        match element.local() {
            "definedName" => self.text(element, self.follower.definition(&element.own_text())),
            "f"
            | "calculatedColumnFormula"
            | "totalsRowFormula"
            | "FmlaLink"
            | "FmlaRange"
            | "FmlaGroup"
            | "FmlaTxbx" => {
                self.text(element, self.follower.formula(&element.own_text(), self.home()));
            }
            "sqref" => {
                let areas = self.areas(&areas_of(&element.own_text()));
                element.set_own_text(&spelled_areas(&areas));
                return !areas.is_empty();
            }
            _ if setting == Setting::Unknown => self.unknown(element),
            "hyperlink" => {
                if self.follower.names.new_link_targets.contains(&element.plain("location")) {
                    self.formula_in(element, "location");
                }
                return self.ranges_in(element, "ref");
            }
            "autoFilter" | "sortState" | "sortCondition" | "table" => return self.ranges_in(element, "ref"),
            "protectedRange" => return self.ranges_in(element, "sqref"),
            "inputCells" | "cellWatch" => return self.ranges_in(element, "r"),
            "ignoredError" => return self.roughly(|walker| walker.ranges_in(element, "sqref")),
            "location" => _ = self.roughly(|walker| walker.ranges_in(element, "ref")),
            "worksheetSource" | "dataRef" | "rangeSet" => self.source(element),
            "filterColumn" => return self.line_in(element, "colId", Direction::Column),
            "tableColumn" => {
                return self.roughly(|walker| walker.line_in(element, COLUMN, Direction::Column));
            }
            "rowBreaks" => self.breaks(element, Direction::Row),
            "colBreaks" => self.breaks(element, Direction::Column),
            "twoCellAnchor" | "oneCellAnchor" | "anchor" => {
                follow_anchor(self.follower, self.home().sheet, element)
            }
            "Anchor" => follow_legacy_anchor(self.follower, self.home().sheet, element),
            "webPublishItem" | "cellSmartTags" => self.unknown(element),
            _ => {}
        }
        true
    }

    /// For a reference that only says where something lies. A guess serves as well.
    fn roughly(&mut self, follow: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.doubtful.take();
        let stays = follow(self);
        self.doubtful = before;
        stays
    }

    fn doubt(&mut self, reference: Option<String>) {
        self.doubtful = self.doubtful.take().or(reference);
    }

    fn text(&mut self, element: &mut Element, followed: Followed) {
        self.doubt(followed.doubtful);
        if let Some(text) = followed.text {
            element.set_own_text(&text);
        }
    }

    fn formula_in(&mut self, element: &mut Element, attribute: &str) {
        let followed = self.follower.formula(&element.plain(attribute), self.home());
        self.doubt(followed.doubtful);
        if let Some(text) = followed.text {
            element.set_plain(attribute, &text);
        }
    }

    /// Those that were deleted are left out.
    fn areas(&mut self, areas: &[Area]) -> Vec<Area> {
        let follow = |&old: &Area| {
            let (new, fate) = self.follower.area(old, self.home().sheet);
            self.doubt((fate != Fate::Found).then(|| old.name()));
            (fate != Fate::Deleted).then_some(new)
        };
        areas.iter().filter_map(follow).collect()
    }

    fn ranges_in(&mut self, element: &mut Element, attribute: &str) -> bool {
        let old = areas_of(element.get(attribute).unwrap_or_default());
        let new = self.areas(&old);
        if new != old && !new.is_empty() {
            element.set(attribute, &spelled_areas(&new));
        }
        old.is_empty() || !new.is_empty()
    }

    fn line_in(&mut self, element: &mut Element, attribute: &str, direction: Direction) -> bool {
        let Some(old) = element.number(attribute) else { return true };
        let (new, fate) = self.follower.line(direction, old, self.home().sheet);
        self.doubt((fate != Fate::Found).then(|| direction.name_of(&(old..old.saturating_add(1)))));
        element.set_number(attribute, new as usize);
        fate != Fate::Deleted
    }

    /// The range on which a pivot table or a consolidation works. One in another workbook has a link.
    fn source(&mut self, element: &mut Element) {
        if element.get("r:id").is_some() {
            return;
        }
        self.formula_in(element, "name");
        let Some(part) = self.follower.part_of(&element.plain("sheet")) else { return };
        let own = self.sheet.replace(part);
        self.ranges_in(element, "ref");
        self.sheet = own;
        match self.follower.names.sheets.get(part) {
            Some(Some(name)) => element.set_plain("sheet", name),
            Some(None) => self.doubt(Some(format!("the sheet {}", element.plain("sheet")))),
            None => {}
        }
    }

    /// A break stands before the line that its `id` gives.
    fn breaks(&mut self, list: &mut Element, direction: Direction) {
        for entry in list.elements_mut() {
            self.roughly(|walker| walker.line_in(entry, "id", direction));
        }
        list.children.dedup_by_key(|node| node.element().and_then(|entry| entry.number("id")));
        keyed::tidy(list);
    }

    /// Its formulas are followed for one of its cells that is left, which need not be the one they are written for.
    fn rule(&mut self, rule: &mut Element) -> bool {
        let (old, sheet) = (rules::areas(rule), self.home().sheet);
        let new = self.areas(&old);
        // A rule that has lost some of its cells still holds for the others.
        if !new.is_empty() && old.iter().all(|&area| self.follower.area(area, sheet).1 != Fate::Guessed) {
            self.doubtful = None;
        }
        let corners = |Area { first, last }: Area| {
            [first, Position { row: last.row, ..first }, Position { row: first.row, ..last }, last]
        };
        let mut cells = old.iter().copied().flat_map(corners);
        let origin = rules::origin(&old);
        let (from, to) = cells
            .find_map(|cell| Some((cell, self.follower.cell(cell, sheet)?)))
            .unwrap_or((origin, rules::origin(&new)));
        rules::change_formulas(rule, |formula| {
            let formula = copied(formula, origin, from);
            let followed = self.follower.formula(&formula, Home { sheet, cell: Some(from) });
            self.doubt(followed.doubtful);
            followed.text.unwrap_or(formula)
        });
        if !new.is_empty() {
            rules::set_areas(rule, to, &new);
        }
        !new.is_empty()
    }

    fn unknown(&mut self, element: &Element) {
        let is_name = |attribute: &str| attribute == "name" || attribute.starts_with("xmlns");
        let attributes =
            element.attributes().filter(|(name, _)| !is_name(name)).map(|(name, _)| element.plain(name));
        for value in attributes.chain([element.own_text()]) {
            let mut ranges = value.rsplit('!').next().unwrap_or_default().split_whitespace();
            if ranges.all(|range| corners_of(range).is_some()) {
                let followed = self.follower.formula(&value, self.home());
                self.doubt((followed.text.is_some() || followed.doubtful.is_some()).then_some(value));
            }
        }
    }
}

/// For an element that has just lost a child.
fn is_useless_now(element: &Element) -> bool {
    let is_empty = element.elements().next().is_none();
    match element.local() {
        // That child was its cell.
        "sparkline" => true,
        "sparklineGroup" => element.local_child("sparklines").is_none(),
        "sortState" | "ignoredErrors" | "sparklines" | "scenario" | "scenarios" => is_empty,
        _ => is_empty && schema::is_list(element),
    }
}

/// What tells a doubtful thing from others. For a whole sheet or workbook that is the reference alone, since any other
/// setting in it may change.
fn identity_of(element: &Element, is_root: bool, range: &str) -> u64 {
    if is_root && noun_for(element).is_none() { hash::of(range) } else { meaning(element) }
}
