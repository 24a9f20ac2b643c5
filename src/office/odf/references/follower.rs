//! Rewrites every reference in and below an element, and marks those that cannot be shifted for sure.

use super::{fields, spelling};
use crate::hash;
use crate::office::comment::Comment;
use crate::office::grid::sizes::upsets_lookup;
use crate::office::grid::{Corner, DoubtfulThings, Fate, Home, Position, Shift};
use crate::office::odf::comments;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::Role;
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

pub const TABLE_NAME: &str = "table:name";
/// These attributes only say where something lies or what it watches. A neighbouring cell serves as well.
const ROUGH_ADDRESSES: [&str; 5] = [
    "table:end-cell-address",
    "draw:notify-on-update-of-ranges",
    "table:buttons",
    "table:cell-address",
    "table:label-cell-range-address",
];

pub struct Follower<'a> {
    shift: &'a dyn Shift,
    /// With doubts, a reference to deleted cells is marked. Without them it becomes `#REF!`.
    doubts: Option<(Role, &'a mut DoubtfulThings)>,
}

/// Rewrites the references in and below the element, as Calc does when it makes this change.
/// `sheet` is the one that holds the element, if any does.
pub fn follow_change(element: &mut Element, sheet: &str, change: &dyn Shift) {
    Follower { shift: change, doubts: None }.follow(element, Home::on(sheet));
}

impl<'a> Follower<'a> {
    pub fn new(shift: &'a dyn Shift, role: Role, doubts: &'a mut DoubtfulThings) -> Follower<'a> {
        Follower { shift, doubts: Some((role, doubts)) }
    }

    /// Returns a doubtful range that belongs to nothing which could be marked here, as the version spelled it.
    pub fn follow(&mut self, element: &mut Element, home: Home) -> Option<String> {
        let sheet = (element.name == "table:table").then(|| name_of(element));
        let home = sheet.as_deref().map_or(home, Home::on);
        let mut doubt = fields::follow(element, self.shift);
        doubt = self.follow_tag(element, home).or(doubt);
        let follows_charts = self.doubts.is_none();
        let is_object = element.name == "draw:object";
        for child in element.elements_mut() {
            // An embedded document has cells of its own. A merge deals with its charts one by one.
            if is_object && !(follows_charts && child.find("office:chart").is_some()) {
                continue;
            }
            let inner = self.follow(child, home);
            if let Some(range) = inner.as_ref().filter(|_| child.name == "table:table-cell") {
                self.mark(child, "this formula", range);
            } else {
                doubt = doubt.or(inner);
            }
        }
        let range = doubt?;
        let Some(thing) = in_words(element) else { return Some(range) };
        self.mark(element, &thing, &range);
        None
    }

    pub fn mark(&mut self, element: &mut Element, thing: &str, range: &str) {
        let Some((role, doubts)) = &mut self.doubts else { return };
        let mut compared = if element.name == "table:table" { element.shell() } else { element.clone() };
        if element.name == "table:content-validation" {
            compared.remove(TABLE_NAME);
        }
        if doubts.is_conflict(*role, hash::of(compared.meaning())) {
            let cause = format!("{thing} refers to {range}, which the other side removed or moved; check it");
            comments::put_in(element, &Comment::new(&cause));
        }
    }

    /// Shifts the attributes of one element, and returns the first doubtful range.
    fn follow_tag(&self, element: &mut Element, home: Home) -> Option<String> {
        let base = BaseCell::of(element);
        let home = base.as_ref().map_or(home, BaseCell::home);
        let mut doubt = None;
        element.change_values(|name, value| {
            let is_base = is_base_cell(name);
            let is_rough = is_base || ROUGH_ADDRESSES.contains(&name);
            spelling::rewritten(name, value, &mut |corners| {
                let before = corners.to_vec();
                let fate = self.shift.shift(corners, home);
                if is_base && base.as_ref().is_some_and(|base| !base.matters) {
                    put_at_a1(corners);
                }
                let upsets_lookup = self.doubts.is_some() && upsets_lookup(value, &before, corners);
                if (fate != Fate::Found || upsets_lookup) && !is_rough {
                    doubt.get_or_insert_with(|| spelling::readable_range(&before));
                }
                if is_rough || self.doubts.is_some() { Fate::Found } else { fate }
            })
        });
        doubt
    }
}

pub fn name_of(element: &Element) -> String {
    unescaped(element.get(TABLE_NAME).unwrap_or_default()).into_owned()
}

pub fn is_base_cell(attribute: &str) -> bool {
    attribute.ends_with(":base-cell-address")
}

/// The cell from which a name, a validity rule or a condition sees the references that have no `$`.
pub struct BaseCell {
    sheet: String,
    cell: Position,
    /// False if there are no such references. Calc then leaves the cell wherever the cursor once was.
    pub matters: bool,
}

impl BaseCell {
    pub fn of(element: &Element) -> Option<BaseCell> {
        let (_, address) = element.attributes().find(|(name, _)| is_base_cell(name))?;
        let Corner { sheet, address, .. } = spelling::first_range(address)?.into_iter().next()?;
        let mut matters = false;
        for (name, value) in element.attributes().filter(|(name, _)| !is_base_cell(name)) {
            spelling::rewritten(name, value, &mut |corners| {
                matters |= corners.iter().any(|corner| !corner.address.is_fixed());
                Fate::Found
            });
        }
        Some(BaseCell {
            sheet: sheet?,
            cell: Position { row: address.row?, column: address.column? },
            matters,
        })
    }

    fn home(&self) -> Home<'_> {
        Home { sheet: &self.sheet, cell: Some(self.cell) }
    }
}

/// Gives a base cell that does not matter the same address in all versions.
pub fn put_at_a1(corners: &mut [Corner]) {
    for corner in corners {
        (corner.address.row, corner.address.column) = (Some(0), Some(0));
    }
}

/// What Calc calls the element, if it is something that a user can open and correct.
fn in_words(element: &Element) -> Option<String> {
    let name = name_of(element);
    Some(match &*element.name {
        "chart:chart" => "this chart".to_owned(),
        "table:table" => format!("the print range of the sheet {name}"),
        "table:named-range" | "table:named-expression" => format!("the name {name}"),
        "table:content-validation" => "a validity rule".to_owned(),
        "calcext:conditional-format" => "a conditional format".to_owned(),
        "table:database-range" if name.starts_with(fields::UNNAMED_RANGE) => "the filter or sort".to_owned(),
        "table:database-range" => format!("the database range {name}, or its filter or sort,"),
        "table:data-pilot-table" => format!("the pivot table {name}"),
        "table:label-range" | "table:consolidation" | "table:scenario" | "calcext:sparkline" => {
            format!("a {}", local_name(&element.name).replace('-', " "))
        }
        _ => format!("the control {}", unescaped(element.get("form:name")?)),
    })
}
