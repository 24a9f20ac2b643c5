//! The tracked changes that a text has of its own.
//!
//! The text holds only points with ids, and a list at its start has a *region* for each id, with the author,
//! the time and any deleted text. Every save makes up new ids. So for the merge the list is taken out, and each
//! point gets a name that comes from what its region says. Afterwards the list is made anew from the points
//! that are left.

use super::markup::{CHANGES, OdfElement};
use super::track::{CHANGE_ID, DELETION_POINT, END_POINT, START_POINT};
use crate::hash::{self, Map, Set};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

/// How the name of a deletion starts. In a flat file, a deletion may also be a range around its text.
pub const DELETION: &str = "deletion";
const RECORDING: &str = "text:track-changes";
/// On the point of a deletion: the name of its exact region. A save by another version of the office suite may
/// write that region differently, so `rules.toml` makes this attribute volatile.
const REGION: &str = "deleted-content";
/// The length of a time without its seconds, such as `2024-05-17T09:30`. Some saves drop the seconds.
const TO_THE_MINUTE: usize = 16;

#[derive(Default)]
pub struct Changes {
    /// The regions of all versions, by the names that their points have during the merge.
    regions: Map<String, Element>,
    /// The tag of the body's list, which says whether further changes are being recorded.
    list: Option<Element>,
}

fn is_point(element: &Element) -> bool {
    matches!(&*element.name, DELETION_POINT | START_POINT | END_POINT)
}

/// Whether the element is the body of a text, a header or a footer. Each of these has a list of its own.
fn holds_list(element: &Element) -> bool {
    element.name == "office:text"
        || (["style:header", "style:footer"].iter().any(|start| element.name.starts_with(start))
            && !element.name.ends_with("-style")
            && !element.name.ends_with("-properties"))
}

fn id_of(region: &Element) -> Option<&str> {
    region.get("text:id").or(region.get("xml:id"))
}

/// The kind, author and minute of a change, and the words that it deleted.
fn summary(region: &Element) -> u64 {
    let part = |element: &Element| match &*element.name {
        "dc:date" => element.text().chars().take(TO_THE_MINUTE).collect(),
        "dc:creator" | "text:p" | "text:h" => element.text(),
        "text:insertion" | "text:deletion" | "text:format-change" => element.name.to_string(),
        _ => String::new(),
    };
    hash::of(region.all().map(part).filter(|text| !text.is_empty()).collect::<Vec<String>>())
}

/// How many more tracked changes start in the block than end in it.
pub fn opened_in(block: &Element) -> isize {
    let step = |element: &Element| match &*element.name {
        START_POINT => 1,
        END_POINT => -1,
        _ => 0,
    };
    block.all().map(step).sum()
}

impl Changes {
    pub fn take_from(trees: &mut Three<Element>) -> Changes {
        let lists = trees.each_ref().map(|tree| tree.body()?.child(CHANGES).map(Element::shell));
        let is_recording =
            |list: &Option<Element>| list.as_ref().is_some_and(|l| l.get(RECORDING) != Some("false"));
        let side = lists.winner_by(|a, b| is_recording(a) == is_recording(b)).map_or(Role::Ours, Role::from);
        let mut changes = Changes { regions: Map::default(), list: lists[side].clone() };
        for role in [Role::Base, Role::Ours, Role::Theirs] {
            changes.take_from_version(&mut trees[role]);
        }
        changes
    }

    fn take_from_version(&mut self, tree: &mut Element) {
        let mut own: Map<String, Element> = Map::default();
        tree.walk(&mut |holder| {
            if holds_list(holder)
                && let Some(index) = holder.children.iter().position(|node| node.is(CHANGES))
                && let Node::Element(list) = take_with_indentation(&mut holder.children, index)
            {
                for region in list.elements() {
                    own.insert(id_of(region).unwrap_or_default().to_owned(), region.clone());
                }
            }
        });
        if !own.is_empty() {
            remove_endless_starts(tree);
            self.name_points(tree, &mut own);
        }
    }

    /// `own` has the regions of this version by their ids. Each is used up by the point that ends its change.
    fn name_points(&mut self, element: &mut Element, own: &mut Map<String, Element>) {
        element.walk(&mut |point| {
            let Some(id) = point.get(CHANGE_ID).filter(|_| is_point(point)).map(str::to_owned) else {
                return;
            };
            let region = if point.name == START_POINT { own.get(&id).cloned() } else { own.remove(&id) };
            let Some(mut region) = region else { return };
            region.remove_attributes(|name, _| matches!(name, "text:id" | "xml:id"));
            let kind = if region.child("text:deletion").is_some() { DELETION } else { "change" };
            let mut name = format!("{kind}{:016x}", summary(&region));
            point.set(CHANGE_ID, &name);
            if point.name == DELETION_POINT {
                // Deleted text may hold points too. They are not followed any deeper.
                let mut inner = regions_named_in(&region, own);
                self.name_points(&mut region, &mut inner);
                name = format!("region{:016x}", region.meaning());
                point.set(REGION, &name);
            }
            self.regions.entry(name).or_insert(region);
        });
    }

    /// Gives each change in the merged tree an id and a region.
    pub fn put_back(&self, tree: &mut Element) {
        if self.regions.is_empty() && self.list.is_none() {
            return;
        }
        let mut lister = Lister { changes: self, count: 0, open: Map::default() };
        tree.walk(&mut |holder| {
            if holds_list(holder) {
                let mut regions = Vec::new();
                lister.list(holder, &mut regions, true);
                let own_list = self.list.clone().filter(|_| holder.name == "office:text");
                if own_list.is_some() || !regions.is_empty() {
                    let list = own_list.unwrap_or_else(|| Element::new(CHANGES).with(RECORDING, "false"));
                    let indentation = holder.children.first().filter(|node| node.is_blank()).cloned();
                    holder
                        .children
                        .splice(..0, indentation.into_iter().chain([list.with_children(regions).into()]));
                }
            }
        });
    }
}

/// The office suite ignores a change that never ends. In the text flow it would cover all the rest.
fn remove_endless_starts(tree: &mut Element) {
    let mut endless: Set<String> = Set::default();
    for (point, id) in tree.all().filter_map(|point| Some((point, point.get(CHANGE_ID)?))) {
        match &*point.name {
            START_POINT => _ = endless.insert(id.to_owned()),
            _ => _ = endless.remove(id),
        }
    }
    let is_endless = |node: &Node| {
        node.element().and_then(|point| point.get(CHANGE_ID)).is_some_and(|id| endless.contains(id))
    };
    if !endless.is_empty() {
        tree.walk(&mut |parent| parent.children.retain(|node| !is_endless(node)));
    }
}

fn take_with_indentation(nodes: &mut Vec<Node>, index: usize) -> Node {
    let node = nodes.remove(index);
    if index > 0 && nodes[index - 1].is_blank() {
        nodes.remove(index - 1);
    }
    node
}

/// Takes from `own` the regions that the points in `element` name.
fn regions_named_in(element: &Element, own: &mut Map<String, Element>) -> Map<String, Element> {
    element.all().filter_map(|point| own.remove_entry(point.get(CHANGE_ID)?)).collect()
}

struct Lister<'a> {
    changes: &'a Changes,
    count: usize,
    /// The ids of the changes that have started and not ended, by their names.
    open: Map<String, String>,
}

impl Lister<'_> {
    /// Adds the regions of the points in `element`. Only with `is_outermost` are those searched in turn.
    fn list(&mut self, element: &mut Element, regions: &mut Vec<Element>, is_outermost: bool) {
        element.walk(&mut |point| {
            let Some(name) = point.get(CHANGE_ID).filter(|_| is_point(point)).map(str::to_owned) else {
                return;
            };
            if point.name == END_POINT {
                if let Some(id) = self.open.remove(&name) {
                    point.set(CHANGE_ID, &id);
                }
                return;
            }
            let region = self.changes.regions.get(&point.remove(REGION).unwrap_or_else(|| name.clone()));
            let Some(mut region) = region.cloned() else { return };
            self.count += 1;
            let id = format!("ct{}", self.count);
            point.set(CHANGE_ID, &id);
            region.set_first("text:id", &id);
            region.set_first("xml:id", &id);
            if is_outermost {
                self.list(&mut region, regions, false);
            }
            regions.push(region);
            if point.name == START_POINT {
                self.open.insert(name, id);
            }
        });
    }
}

/// Removes the regions that no point names. They belong to the versions of conflicts that were not written.
pub fn drop_unused_regions(tree: &mut Element) {
    if tree.find("text:changed-region").is_none() {
        return;
    }
    let used: Set<String> = tree.all().filter_map(|point| point.get(CHANGE_ID)).map(str::to_owned).collect();
    tree.walk(&mut |list| {
        if list.name == CHANGES {
            list.children.retain(|node| node.element().and_then(id_of).is_none_or(|id| used.contains(id)));
        }
    });
}
