//! The recorded changes of a spreadsheet. They stand in one list, name their cells by numbers, and are numbered
//! from `ct1` on by each side. The three lists are merged here, and every version gets the result.

use indexmap::IndexMap;

use super::sheet_order::SheetOrder;
use crate::hash::{self, Map, Set};
use crate::office::comment::Comment;
use crate::office::grid::{Corner, DoubtfulThings, Fate, Home, MAX_ROWS, Moves, Shift, Shifter};
use crate::office::odf::comments;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const LIST: &str = "table:tracked-changes";
const ID: &str = "table:id";
const ID_ATTRIBUTES: [&str; 2] = [ID, "table:rejecting-change-id"];
const SHEET: &str = "table:table";
const POSITION: &str = "table:position";
/// The children of a change that list other changes, in the order of the schema.
const RELATIONS: [&str; 2] = ["table:dependencies", "table:deletions"];

/// The versions of each change, by a hash of its kind, author and time, and by how many such came before it.
type Changes = IndexMap<(u64, usize), Three<Option<Element>>>;

pub fn merge(trees: &mut Three<Element>, moves: &Moves, order: &SheetOrder, doubts: &mut DoubtfulThings) {
    let mut lists = Three::from_fn(|role| take_list(&mut trees[role]));
    let mut changes = Changes::default();
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        let Some(list) = &mut lists[role] else { continue };
        let places = Places { shifter: moves.of(role), order, role };
        for (key, mut change) in with_shared_ids(list, &mut changes) {
            if !places.follow(&mut change) && doubts.is_conflict(role, change.meaning()) {
                let cause = "a recorded change is about cells that the other side removed or moved; check it";
                comments::put_in(&mut change, &Comment::new(cause));
            }
            changes.entry(key).or_default()[role] = Some(change);
        }
    }
    let mut merged: Vec<Element> = changes.into_values().filter_map(merged_change).collect();
    drop_dead_relations(&mut merged);
    // The list's own tag says whether recording is on.
    let tag = lists
        .merged_layout()
        .or_else(|| (!merged.is_empty()).then(|| Element::new(LIST).with("table:track-changes", "false")));
    let Some(list) = tag.map(|tag| tag.with_children(merged)) else { return };
    for role in Role::ALL {
        if let Some(body) = trees[role].body_mut() {
            body.children.insert(0, list.clone().into());
        }
    }
}

fn take_list(tree: &mut Element) -> Option<Element> {
    let body = tree.body_mut()?;
    let list = std::mem::take(body.child_mut(LIST)?);
    body.children.retain(|node| !node.is(""));
    Some(list)
}

/// Empties the list. Each change gets its place in `changes`, and an id that follows from that place.
fn with_shared_ids(list: &mut Element, changes: &mut Changes) -> Vec<((u64, usize), Element)> {
    let mut twins: Map<u64, usize> = Map::default();
    let mut new_ids: Map<String, String> = Map::default();
    let mut keyed = Vec::new();
    for node in std::mem::take(&mut list.children) {
        let Node::Element(change) = node else { continue };
        let signature = ["dc:creator", "dc:date"].map(|name| change.find(name).map(Element::text));
        let kind = hash::of((&change.name, signature));
        let count = twins.entry(kind).or_default();
        let key = (kind, *count);
        *count += 1;
        let entry = changes.entry(key);
        new_ids.insert(change.get(ID).unwrap_or_default().to_owned(), format!("ct{}", entry.index() + 1));
        entry.or_default();
        keyed.push((key, change));
    }
    for (_, change) in &mut keyed {
        change.walk(&mut |element| {
            element
                .change_values(|name, id| new_ids.get(id).filter(|_| ID_ATTRIBUTES.contains(&name)).cloned());
        });
    }
    keyed
}

/// `None` if a side removed the change. If both altered it, it gets the relations of both.
fn merged_change(mut versions: Three<Option<Element>>) -> Option<Element> {
    let meanings = versions.each_ref().map(|change| change.as_ref().map(Element::meaning));
    if let Some(side) = meanings.winner_by(|a, b| a == b) {
        return versions[side].take();
    }
    let (mut merged, theirs) = (versions.ours?, versions.theirs?);
    for (name, value) in theirs.attributes() {
        if merged.get(name) == versions.base.as_ref().and_then(|base| base.get(name)) {
            merged.set(name, value);
        }
    }
    let mut place = merged.children.iter().position(|node| node.is("office:change-info")).unwrap_or_default();
    for name in RELATIONS {
        if let Some(found) = merged.children.iter().position(|node| node.is(name)) {
            place = found;
        } else if theirs.child(name).is_some() {
            place = (place + 1).min(merged.children.len());
            merged.children.insert(place, Element::new(name).into());
        }
        if let (Some(ours), Some(theirs)) = (merged.child_mut(name), theirs.child(name)) {
            let known: Set<u64> = ours.elements().map(Element::meaning).collect();
            let new = theirs.elements().filter(|relation| !known.contains(&relation.meaning()));
            ours.children.extend(new.cloned().map(Node::from));
        }
    }
    Some(merged)
}

fn drop_dead_relations(changes: &mut [Element]) {
    let ids: Set<String> = changes.iter().filter_map(|change| change.get(ID)).map(str::to_owned).collect();
    let is_relation = |element: &Element| RELATIONS.contains(&&*element.name);
    for change in changes {
        for list in change.elements_mut().filter(|child| is_relation(child)) {
            list.children
                .retain(|node| node.element().and_then(|it| it.get(ID)).is_none_or(|id| ids.contains(id)));
        }
        let is_empty_list = |child: &Element| is_relation(child) && child.elements().next().is_none();
        change.children.retain(|node| !node.element().is_some_and(is_empty_list));
    }
}

/// Shifts the places that the changes of one version name.
struct Places<'a> {
    shifter: Shifter<'a>,
    order: &'a SheetOrder,
    role: Role,
}

impl Places<'_> {
    /// Returns false if the cells of the change are gone, or if their place is a guess.
    fn follow(&self, change: &mut Element) -> bool {
        // A deletion names the line that has taken its place, and any neighbour can stand in for that.
        let is_deletion = change.name == "table:deletion";
        let mut is_sure = true;
        change.walk(&mut |element| match element.get("table:type") {
            Some("table") => is_sure &= self.follow_sheet(element, POSITION),
            Some("row") => is_sure &= self.follow_cell(element, SHEET, "", POSITION),
            Some("column") => is_sure &= self.follow_cell(element, SHEET, POSITION, ""),
            _ => {
                for end in ["", "start-", "end-"] {
                    let [sheet, column, row] =
                        ["table", "column", "row"].map(|name| format!("table:{end}{name}"));
                    is_sure &= self.follow_cell(element, &sheet, &column, &row);
                }
            }
        });
        is_sure || is_deletion
    }

    fn follow_sheet(&self, element: &mut Element, attribute: &str) -> bool {
        let Some(number) = element.get(attribute).and_then(|number| number.parse().ok()) else { return true };
        let merged = self.order.merged_number(self.role, number);
        merged.inspect(|number| element.set(attribute, &number.to_string())).is_some()
    }

    /// The arguments name the attributes that hold the numbers of the sheet, the column and the row.
    fn follow_cell(&self, element: &mut Element, sheet: &str, column: &str, row: &str) -> bool {
        let number = |name: &str| element.get(name)?.parse::<u32>().ok().filter(|&number| number < MAX_ROWS);
        let Some(name) = number(sheet).and_then(|sheet| self.order.names[self.role].get(sheet as usize))
        else {
            return true;
        };
        let mut corner = [Corner::new(None, number(column), number(row))];
        let fate = self.shifter.shift(&mut corner, Home::on(name));
        for (attribute, line) in [(column, corner[0].address.column), (row, corner[0].address.row)] {
            if let Some(line) = line {
                element.set(attribute, &line.to_string());
            }
        }
        self.follow_sheet(element, sheet) && fate == Fate::Found
    }
}
