//! Merges what a workbook has besides its cells: settings, and lists of things that each have a key.
//!
//! ```text
//! base    <pageSetup scale="90"/>
//! ours    <pageSetup scale="80"/><rowBreaks><brk id="9"/></rowBreaks>
//! theirs  <pageSetup scale="90" copies="2"/><rowBreaks><brk id="4"/></rowBreaks>
//! result  <pageSetup scale="80" copies="2"/><rowBreaks><brk id="4"/><brk id="9"/></rowBreaks>
//! ```

mod children;
mod meaning;
pub mod schema;

use children::TWIN;
pub use children::{children_by_key, ensure, insert, tidy};
use indexmap::{IndexMap, IndexSet};
pub use meaning::meaning;
use meaning::value_meaning;
use schema::{is_list, order_in, rank_in};

use super::formula::area_of;
use super::markup::ExcelElement;
use crate::hash::Map;
use crate::office::grid::{Area, Position};
use crate::office::ooxml::drawing::conflicts::{has_conflict, is_remark};
use crate::office::ooxml::drawing::merge_content;
use crate::office::ooxml::drawing::properties::merge_slot;
use crate::office::order::{self, MergedOrder};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// Something that the sides changed in different ways.
pub struct Contest {
    /// The keys of the elements from the root down to it.
    pub path: Vec<String>,
    /// `None` if it is about the whole element.
    pub attribute: Option<String>,
    pub versions: Three<Option<Element>>,
    /// The version that the result has.
    pub shown: Role,
}

pub struct Merged {
    pub root: Element,
    pub contests: Vec<Contest>,
}

pub fn merge(roots: Three<&Element>, favor: Option<Role>) -> Merged {
    let mut merger = Merger { favor, path: Vec::new(), contests: Vec::new() };
    let root = merger.element(roots.map(Some), None).unwrap_or_else(|| roots.ours.shell());
    Merged { root, contests: merger.contests }
}

/// Like [`merge`], for an element that is one value.
pub fn merge_whole(roots: Three<&Element>, favor: Option<Role>) -> Merged {
    let mut merger = Merger { favor, path: Vec::new(), contests: Vec::new() };
    let winner = roots
        .map(meaning)
        .winner_by(|a, b| a == b)
        .map_or_else(|| merger.contest(roots.map(Some), None), Role::from);
    Merged { root: roots[winner].clone(), contests: merger.contests }
}

struct Merger {
    favor: Option<Role>,
    path: Vec<String>,
    contests: Vec<Contest>,
}

impl Merger {
    fn element(&mut self, versions: Three<Option<&Element>>, parent: Option<&Element>) -> Option<Element> {
        let model = versions.ours.or(versions.theirs)?;
        if schema::is_noise(model) {
            return versions.ours.cloned();
        }
        let winner = versions.map(|version| version.map(meaning)).winner_by(|a, b| a == b);
        let winner = winner.or_else(|| mover(versions)).or_else(|| remover(versions));
        let earlier = self.contests.len();
        let is_extension = parent.is_some_and(|parent| parent.local() == "ext") && !is_list(model);
        let by_parts = match winner.map(Role::from) {
            Some(Role::Ours) => return versions.ours.cloned(),
            _ if is_extension || schema::is_one_value(model) => None,
            _ => self.by_parts(versions, model),
        };
        if winner.is_none()
            && (by_parts.is_none() || self.contests.len() > earlier)
            && let Some(shape) = merged_shape(versions)
        {
            self.contests.truncate(earlier);
            return Some(shape);
        }
        let merged = match by_parts {
            Some(merged) => Some(merged).filter(|merged| !is_emptied(merged, versions)),
            None => {
                self.contests.truncate(earlier);
                versions[winner.map_or_else(|| self.contest(versions, parent), Role::from)].cloned()
            }
        };
        if schema::is_layout(model) {
            self.contests.truncate(earlier);
        }
        merged
    }

    /// An entry of a list that one side deleted and the other changed stays, so that it can be seen.
    fn contest(&mut self, versions: Three<Option<&Element>>, parent: Option<&Element>) -> Role {
        let is_deleted_entry = versions.ours.is_none() && parent.is_some_and(is_list);
        let shown = self.favor.unwrap_or(if is_deleted_entry { Role::Theirs } else { Role::Ours });
        let versions = versions.map(Option::<&Element>::cloned);
        self.contests.push(Contest { path: self.path.clone(), attribute: None, versions, shown });
        shown
    }

    /// `None` if the element can only be merged as one value.
    fn by_parts(&mut self, versions: Three<Option<&Element>>, model: &Element) -> Option<Element> {
        let empty = if is_list(model) { model.shell() } else { Element::new(&model.name) };
        let stand_in = schema::may_be_left_out(model).then_some(&empty);
        let versions = versions.map(|version| version.or(stand_in).ok_or(())).transpose().ok()?;
        if versions.iter().any(|version| version.name != model.name || !version.own_text().trim().is_empty())
        {
            return None;
        }
        let mut merged = self.attributes(versions);
        merged.children = self.children(versions)?;
        tidy(&mut merged);
        Some(merged)
    }

    fn attributes(&mut self, versions: Three<&Element>) -> Element {
        let mut merged = versions.ours.shell();
        let names: IndexSet<&str> =
            versions.iter().flat_map(|version| version.attributes()).map(|(name, _)| name).collect();
        for name in names {
            let values = versions.map(|version| version.get(name));
            let winner = values.map(|value| value.map(value_meaning)).winner_by(|a, b| a == b);
            let value = match winner {
                _ if name.starts_with("xmlns") => values.ours.or(values.theirs),
                _ if schema::is_noise_attribute(versions.ours, name) => values.ours,
                Some(side) => values[side],
                None if schema::is_layout_attribute(versions.ours, name) => values.ours,
                None => {
                    if let Some(area) = merged_edges(values).filter(|_| name == "ref") {
                        merged.set(name, &area.name());
                        continue;
                    }
                    let shown = self.favor.unwrap_or(Role::Ours);
                    let versions = versions.map(|version| Some(version.shell()));
                    self.contests.push(Contest {
                        path: self.path.clone(),
                        attribute: Some(name.to_owned()),
                        versions,
                        shown,
                    });
                    values[shown]
                }
            };
            merged.set_or_remove(name, value);
        }
        merged
    }

    /// `None` if it is not certain which children belong together, or in which order they must stand.
    fn children(&mut self, parents: Three<&Element>) -> Option<Vec<Node>> {
        let parent = parents.ours;
        let lists = parents.map(children_by_key);
        let keys = lists.each_ref().map(|list| list.keys().map(String::as_str).collect::<Vec<_>>());
        let is_free = is_list(parent) || order_in(parent).is_some();
        if !is_free && keys.iter().flatten().any(|key| key.contains(TWIN)) {
            return None;
        }
        let mut merged: Map<&str, Element> = Map::default();
        for key in keys.iter().flatten().copied().collect::<IndexSet<&str>>() {
            self.path.push(key.to_owned());
            let (versions, earlier) =
                (lists.each_ref().map(|list| list.get(key).copied()), self.contests.len());
            let child = self.element(versions, Some(parent));
            self.path.pop();
            // A child that one side removed could not be put back in its place.
            if !is_free
                && self.contests.len() > earlier
                && (versions.ours.is_none() || versions.theirs.is_none())
            {
                return None;
            }
            merged.extend(child.map(|child| (key, child)));
        }
        let order = match order::merge(keys.each_ref().map(Vec::as_slice), |key| merged.contains_key(key)) {
            MergedOrder::Agreed(order) => order,
            MergedOrder::Contested(orders) if is_free => orders.ours,
            MergedOrder::Contested(_) => return None,
        };
        // Two different elements in one gap may exclude each other, as two fills do.
        let are_rivals = |pair: &[&str]| {
            let is_in = |list: &IndexMap<String, &Element>| pair.iter().all(|key| list.contains_key(*key));
            !is_in(&lists.ours) && !is_in(&lists.theirs) && merged[pair[0]].name != merged[pair[1]].name
        };
        if !is_free && order.windows(2).any(are_rivals) {
            return None;
        }
        let mut children: Vec<Element> = order.into_iter().filter_map(|key| merged.remove(key)).collect();
        if let Some(order) = order_in(parent) {
            // An unknown child stays behind the one that it follows.
            let mut rank = 0;
            let mut ranked: Vec<(usize, Element)> = Vec::new();
            for child in children {
                rank = rank_in(order, &child).unwrap_or(rank);
                ranked.push((rank, child));
            }
            ranked.sort_by_key(|(rank, _)| *rank);
            children = ranked.into_iter().map(|(_, child)| child).collect();
        }
        Some(children.into_iter().map(Node::from).collect())
    }
}

/// What is known about DrawingML may merge a shape of which both sides changed the words or the looks.
fn merged_shape(versions: Three<Option<&Element>>) -> Option<Element> {
    let is_shape = |version: &&Element| matches!(version.local(), "sp" | "cxnSp" | "pic" | "spPr");
    let shapes = versions
        .map(|version| version.filter(is_shape).map(|shape| vec![shape]).ok_or(()))
        .transpose()
        .ok()?;
    let [Node::Element(merged)] = <[Node; 1]>::try_from(merge_slot(&shapes, &merge_content)).ok()? else {
        return None;
    };
    (!has_conflict(&merged) && !merged.all().any(is_remark)).then_some(merged)
}

/// Whether the element says nothing now, and a side has left it out.
fn is_emptied(merged: &Element, versions: Three<Option<&Element>>) -> bool {
    merged.children.is_empty()
        && (is_list(merged) || (merged.attributes().next().is_none() && versions.iter().any(Option::is_none)))
}

/// The corners of a shape are worked out anew when a row or column under it changes its size. So if both sides
/// changed them, only the cells in which they lie count.
fn mover(versions: Three<Option<&Element>>) -> Option<Side> {
    let cells = |version: Option<&Element>| {
        let place = version.filter(|place| place.name == schema::PLACE).ok_or(())?;
        let lines = place.all().filter(|line| matches!(line.local(), "row" | "col"));
        Ok::<_, ()>(lines.map(Element::own_text).collect::<Vec<_>>())
    };
    versions.map(cells).transpose().ok()?.winner_by(|a, b| a == b)
}

/// The side that removed a shape, if the other only moved it. A save does that too, by a little.
fn remover(versions: Three<Option<&Element>>) -> Option<Side> {
    let side = Side::BOTH.into_iter().find(|&side| versions[side].is_none())?;
    let unplaced = |role: Role| {
        let mut anchor = versions[role].filter(|anchor| schema::is_anchor(anchor))?.clone();
        anchor.walk(&mut |element| {
            _ = element.take_where(|child| child.name == schema::PLACE || schema::is_layout(child))
        });
        Some(meaning(&anchor))
    };
    (unplaced(Role::Base)? == unplaced(side.other().into())?).then_some(side)
}

/// One side may make a table longer while the other makes it wider.
fn merged_edges(ranges: Three<Option<&str>>) -> Option<Area> {
    let areas = ranges.map(|range| range.and_then(area_of).ok_or(())).transpose().ok()?;
    let edge = |of: fn(Area) -> u32| {
        let edges = areas.map(of);
        Some(edges[edges.winner_by(|a, b| a == b)?])
    };
    let first = Position { row: edge(|area| area.first.row)?, column: edge(|area| area.first.column)? };
    let last = Position { row: edge(|area| area.last.row)?, column: edge(|area| area.last.column)? };
    (first.row <= last.row && first.column <= last.column).then_some(Area { first, last })
}
