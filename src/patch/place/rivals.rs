//! Finds the elements that the file has added, and that may be the same as what a hunk adds.
//!
//! If the delta adds `<title>A</title>` and the file has gained `<title>B</title>`, the result must not
//! silently get both. `restore.rs` shows such a *rival* to the merge as an addition by ours.

use std::iter::successors;
use std::ops::Range;

use super::search::Search;
use crate::patch::address::{Path, Route, Step};
use crate::patch::direction::Direction;
use crate::patch::edit_kind::EditKind;
use crate::patch::tokens;
use crate::xml::{NodeId, Span};

/// The rivals at a place, each with the white space before it. `span` is the place in bytes.
pub fn at(search: &Search, points: &Range<usize>, span: Span) -> Vec<Span> {
    let (version, holder) = (search.target.version, search.target.holder(points.start));
    if search.path.is_raw() || version.has_text(holder) {
        return Vec::new();
    }
    let with_lead = |id: NodeId| {
        let rival = version.span(id);
        let lead = rival.padded(version.text()).start;
        // The place may hold that white space itself.
        Span::new(if span.end <= rival.start { lead.max(span.end) } else { lead }, rival.end)
    };
    of_insert(search, holder)
        .into_iter()
        .chain(equals_beside(search, points, holder))
        .map(with_lead)
        .collect()
}

/// The children of `holder` that the old version cannot have had. One has the name of an inserted element that
/// had no namesake. Another holds the node that was unique in the inserted value.
fn of_insert(search: &Search, holder: NodeId) -> Vec<NodeId> {
    let (target, version) = (search.target, search.target.version);
    let mut rivals = Vec::new();
    if *search.op != EditKind::Insert {
        return rivals;
    }
    let inserted = Path::parse(&search.excerpts.new.path).last;
    if inserted.is_bare() && !inserted.is_non_element() {
        let first = Step { position: Some(1), ..inserted };
        let namesake = target.addresses.follow(Route { node: holder, certain: false }, first);
        rivals.extend(namesake.map(|route| route.node));
    }
    let equal = search.excerpts.new.own.and_then(|print| target.nodes.reach(target.only_node_with(print)?));
    if let Some(reach) = equal {
        let mut lineage = version.lineage(version.last_node_before(reach.end - 1));
        rivals.extend(lineage.find(|&id| version.parent(id) == holder));
    }
    rivals
}

/// The new neighbours of a place that equal an element of the new value. The file has made that part of the
/// change too.
fn equals_beside(search: &Search, points: &Range<usize>, holder: NodeId) -> Vec<NodeId> {
    let (target, version, excerpts) = (search.target, search.target.version, &search.excerpts);
    if excerpts.new.own.is_none() || *search.op == EditKind::Move {
        return Vec::new();
    }
    let added = &tokens::elements(&excerpts.new.text) - &tokens::elements(&excerpts.old.text);
    if added.is_empty() {
        return Vec::new();
    }
    let is_added = |id: &NodeId| tokens::elements(version.source(*id)).is_subset(&added);
    let touched = target.touched(points);
    let has_new_neighbour = |direction: Direction| {
        // A composed or rebased delta may lack the context in one version or in both. A neighbour of which
        // it says nothing may be an old one, and must be kept.
        let [old, new] =
            [excerpts.old, excerpts.new].map(|excerpt| excerpt.context(direction).prints.first());
        let stored = old.or(new);
        let found = target.bits_beyond(direction.edge_of(&touched), direction, 0);
        stored.is_some_and(|stored| found != stored.map(|print| print.bits))
    };
    let mut equals = Vec::new();
    if has_new_neighbour(Direction::Before) {
        let last = version.last_node_before(target.space_at(points.start).start);
        let previous = version.lineage(last).find(|&id| version.parent(id) == holder);
        equals.extend(successors(previous, |&id| version.previous_sibling(id)).take_while(is_added));
    }
    if has_new_neighbour(Direction::After) {
        let rest = Span::new(target.space_at(points.end).start, version.span(NodeId::DOCUMENT).end);
        let next = version.nodes_in(rest).next().filter(|&id| version.parent(id) == holder);
        equals.extend(successors(next, |&id| version.next_sibling(id)).take_while(is_added));
    }
    equals
}
