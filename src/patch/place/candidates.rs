//! Lists the places that one hunk could have.
//!
//! If the hunk's path leads to its place for certain, that is the only candidate. Otherwise the search narrows
//! down in three steps: to the stretches of text that are worth a look, to the points in them at which the
//! hunk could start or end, and to the ranges between such points.

use std::ops::Range;

use super::long_runs::{self, BEST_POINTS};
use super::search::{Candidate, Search};
use super::target::Target;
use crate::hash::Map;
use crate::patch::address::{Path, Route};
use crate::patch::direction::{Around, Direction};
use crate::patch::edit_kind::EditKind;
use crate::patch::model::Excerpt;
use crate::patch::placement::State;
use crate::patch::tokens::{self, Sort, Token};
use crate::xml::{NodeId, Span};

/// A context node that occurs more often than this does not say where to look.
const MAX_COPIES: usize = 8;
/// If the path leads to an element with up to this many nodes, all of that element is searched.
const SMALL_ELEMENT: usize = 256;
/// In a very long run of text, only this many words before and after the expected offset are searched.
const WORD_REACH: usize = 20_000;

/// Where a hunk would be if it had shifted just as far as the hunk before it.
#[derive(Clone, Copy)]
pub struct Expected {
    pub node: usize,
    pub offset: u32,
}

/// `radius` is the number of nodes around the expected place that are searched in any case.
pub fn all(search: &Search, expected: Expected, radius: usize) -> Vec<Candidate> {
    if let Some(points) = by_path(search) {
        return vec![search.rated(points, true)];
    }
    let edges = edges(search, expected, radius);
    let mut places = holding_a_value(search, &edges);
    places.extend(perhaps_changed(search, &edges));
    places.sort_by_key(|points| (points.start, points.end));
    places.dedup();
    drop_implausible(search, &mut places);
    // An empty place says that the old value is gone. That is believed only if its neighbours stand together.
    let is_credible =
        |found: &Candidate| found.state == State::Fits || !found.points.is_empty() || found.is_snug;
    places.into_iter().map(|points| search.rated(points, false)).filter(is_credible).collect()
}

/// The node of the file that a hunk's path names.
struct Subject {
    route: Route,
    /// The tokens that correspond to the hunk's value: the node's start tag, or all of the node.
    points: Range<usize>,
}

/// `None` unless the value is one start tag or one node, and the path leads somewhere.
fn subject(target: &Target, excerpt: &Excerpt, value: &[Token]) -> Option<Subject> {
    let is_tag = tokens::is_start_tag(value);
    if !is_tag && !tokens::is_one_node(value) {
        return None;
    }
    let Path { holders: mut steps, last } = Path::parse(&excerpt.path);
    steps.push(last);
    let route = target.addresses.route(&steps, excerpt.sole_key)?;
    let whole = target.points_around(target.version.span(route.node));
    Some(Subject { route, points: whole.start..if is_tag { whole.start + 1 } else { whole.end } })
}

/// The place that the path gives, if it leads there for certain: either to what the hunk changes, or to what
/// the hunk inserts and the file has already.
fn by_path(search: &Search) -> Option<Range<usize>> {
    let (target, excerpts, values) = (search.target, &search.excerpts, &search.values);
    let parent = |subject: &Subject| target.version.parent(subject.route.node);
    let has_stayed = |subject: &Subject| search.route.is_some_and(|holder| holder.node == parent(subject));
    // A name alone is not enough. The only `<b>` of a paragraph may now be around other words, or be a new
    // tag while the old one stands elsewhere.
    let own = excerpts.old.own.filter(|_| search.is_start_tag());
    let own = own.and_then(|print| target.only_node_with(print));
    let is_known = |Subject { points, .. }: &Subject| {
        search.path.last.key.is_some()
            || (search.has_neighbours(points)
                && own.is_none_or(|node| target.touched(points).contains(&node)))
    };
    let is_changed_by_hunk = |subject: &Subject| {
        subject.route.certain && (search.op.follows_moves() || has_stayed(subject)) && is_known(subject)
    };
    // The file may have renamed an element as the delta does, so the holder's new path is tried too.
    let new_holder = || target.addresses.route(&Path::parse(&excerpts.new.path).holders, false);
    let is_inserted_already = |subject: &Subject| {
        subject.route.certain
            && (has_stayed(subject) || new_holder().is_some_and(|holder| holder.node == parent(subject)))
            && values.old.is_empty()
            // The key of a moved record finds it at its old place too.
            && *search.op != EditKind::Move
            && tokens::is_one_node(&values.new)
            && is_known(subject)
            && search.state(&subject.points) == State::Already
    };
    let old = subject(target, excerpts.old, &values.old).filter(is_changed_by_hunk);
    let found = old.or_else(|| subject(target, excerpts.new, &values.new).filter(is_inserted_already))?;
    Some(found.points)
}

/// The ranges of nodes to which anything that the hunk stores points: its path, its offset, its own node and
/// its rare context nodes.
fn promising_nodes(search: &Search, expected: Expected, radius: usize) -> Vec<Range<usize>> {
    let (target, old) = (search.target, search.excerpts.old);
    let around = |node: usize, reach: usize| node.saturating_sub(reach)..node.saturating_add(reach);
    let mut ranges = Vec::new();
    let length = old.nodes.as_ref().map_or(0, Range::len);
    let by_path = subject(target, old, &search.values.old).map(|found| target.touched(&found.points).start);
    for start in by_path.into_iter().chain([expected.node]) {
        ranges.extend([around(start, radius), around(start + length, radius)]);
    }
    ranges.extend(search.own.map(|node| around(node, 1)));
    for excerpt in [old, search.excerpts.new] {
        for direction in Direction::BOTH {
            for (distance, print) in excerpt.context(direction).prints.iter().enumerate() {
                let copies = print.map(|print| target.nodes_with(print));
                let Some(copies) = copies.filter(|copies| copies.len() <= MAX_COPIES) else { continue };
                ranges.extend(copies.map(|node| match direction {
                    Direction::Before => around(node + distance + 1, distance),
                    Direction::After => around(node.saturating_sub(distance), distance),
                }));
            }
        }
    }
    if let Some(route) = search.route {
        let inside = target.nodes.touched_by(target.version.content(route.node));
        let reach = if inside.len() <= SMALL_ELEMENT { inside.len() } else { radius.min(SMALL_ELEMENT) };
        ranges.extend([inside.start..inside.start + reach, inside.end.saturating_sub(reach)..inside.end]);
    }
    ranges
}

/// The stretches of the text that are worth a look, in order and without overlaps.
fn stretches(search: &Search, expected: Expected, radius: usize) -> Vec<Span> {
    let Target { version, nodes, .. } = search.target;
    if let Some(field) = search.certain_holder().filter(|&id| !version.has_children(id)) {
        return vec![version.content(field)];
    }
    let whole = version.span(NodeId::DOCUMENT);
    let with_neighbours = |range: Range<usize>| {
        let before = range.start.min(nodes.len()).checked_sub(1).and_then(|node| nodes.reach(node));
        Span::new(before.unwrap_or(whole).start, nodes.reach(range.end).unwrap_or(whole).end)
    };
    let mut stretches: Vec<Span> =
        promising_nodes(search, expected, radius).into_iter().map(with_neighbours).collect();
    stretches.sort_unstable();
    stretches.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        if touches {
            *last = last.hull(*next);
        }
        touches
    });
    stretches
}

/// The points at which the hunk could start (`before`), and those at which it could end (`after`).
fn edges(search: &Search, expected: Expected, radius: usize) -> Around<Vec<usize>> {
    let target = search.target;
    let mut edges = Around::<Vec<usize>>::default();
    let holder_name = search.path.holders.last().map(|step| step.name);
    let mut verdicts: Map<NodeId, bool> = Map::default();
    let mut is_possible_holder = |holder: NodeId| {
        (holder != NodeId::DOCUMENT).then(|| target.addresses.name(holder)) == holder_name
            && *verdicts.entry(holder).or_insert_with(|| agrees_with_path(search, holder))
    };
    let centre = target.point_at(expected.offset);
    for stretch in stretches(search, expected, radius) {
        let Range { mut start, mut end } = target.points_around(stretch);
        if end - start > 2 * WORD_REACH && target.nodes.touched_by(stretch).len() < SMALL_ELEMENT {
            start = centre.saturating_sub(WORD_REACH).clamp(start, end - 2 * WORD_REACH);
            end = start + 2 * WORD_REACH;
        }
        if search.excerpts.old.start > 0 && target.version.text().starts_with("<?xml ") {
            // Nothing can stand before the declaration.
            start = start.max(1);
        }
        let points = long_runs::thinned(search, start..end + 1);
        for point in points.into_iter().filter(|&point| target.is_raw(point) == search.path.is_raw()) {
            let may_start = search.has_neighbour(point, Direction::Before);
            let may_end = search.has_neighbour(point, Direction::After);
            if (may_start || may_end) && is_possible_holder(target.holder(point)) {
                edges.before.extend(may_start.then_some(point));
                edges.after.extend(may_end.then_some(point));
            }
        }
    }
    edges
}

/// Whether the element lies where the hunk's path says. For an edit that follows moves, it is also enough that
/// the element holds the hunk's own node.
fn agrees_with_path(search: &Search, holder: NodeId) -> bool {
    let (target, steps, by_key) = (search.target, &search.path.holders, search.holder_has_sole_key());
    let is_there = target.addresses.has_keys_of(holder, steps, by_key)
        && (by_key || target.addresses.has_lineage_of(holder, steps));
    if search.op.follows_moves() {
        let own = search.own.and_then(|node| target.nodes.reach(node));
        is_there || own.is_some_and(|own| target.version.span(holder).contains(own))
    } else {
        is_there && search.certain_holder().is_none_or(|certain| certain == holder)
    }
}

/// The places at these edges that hold the old value or the new one.
fn holding_a_value(search: &Search, edges: &Around<Vec<usize>>) -> Vec<Range<usize>> {
    let mut places = Vec::new();
    for value in [&search.values.old, &search.values.new] {
        let ends = if tokens::is_balanced(value) { &edges.after[..] } else { &[] };
        let from_ends = ends.iter().filter_map(|end| end.checked_sub(value.len()));
        for start in edges.before.iter().copied().chain(from_ends) {
            if search.target.has(start, value) {
                places.push(start..start + value.len());
            }
        }
    }
    places
}

/// The places that could hold a changed form of the old value. For a start tag these are the tags of the same
/// name. For a balanced value they are the ranges from a good start to a good end within one element.
fn perhaps_changed(search: &Search, edges: &Around<Vec<usize>>) -> Vec<Range<usize>> {
    let target = search.target;
    if search.is_start_tag() {
        let has_name = |&start: &usize| {
            let opens = target.tokens.get(start).is_some_and(|token| token.sort == Sort::Open && !token.raw);
            opens && target.addresses.name(target.holder(start + 1)) == search.path.last.name
        };
        return edges.before.iter().copied().filter(has_name).map(|start| start..start + 1).collect();
    }
    let mut places = Vec::new();
    if search.values.all(|value| tokens::is_balanced(value)) {
        let best = Around::from_fn(|direction| best_points(search, &edges[direction], direction));
        for &start in &best.before {
            let holder = target.holder(start);
            let ends = best.after.iter().filter(|&&end| end >= start && target.holder(end) == holder);
            places.extend(ends.map(|&end| start..end));
        }
    }
    places
}

fn best_points(search: &Search, points: &[usize], direction: Direction) -> Vec<usize> {
    let mut scored: Vec<(f64, usize)> =
        points.iter().map(|&point| (search.score(point, direction).earned, point)).collect();
    scored.sort_by(|(first, _), (second, _)| second.total_cmp(first));
    scored.into_iter().take(BEST_POINTS).map(|(_, point)| point).collect()
}

/// `places` are sorted.
fn drop_implausible(search: &Search, places: &mut Vec<Range<usize>>) {
    // If the hunk's own node stands elsewhere, it was moved. This place is then no changed form of it.
    let is_new_value = |points: &Range<usize>| !points.is_empty() && search.state(points) == State::Already;
    places.retain(|points| {
        search.own.is_none()
            || search.holds_own(points)
            || search.values.old.is_empty()
            || is_new_value(points)
    });
    places.retain(|points| search.has_neighbours(points));
    // A range inside the old value looks changed only because it was cut short.
    let fitting: Vec<Range<usize>> =
        places.iter().filter(|points| search.state(points) == State::Fits).cloned().collect();
    places.retain(|points| {
        let around = fitting[..fitting.partition_point(|fits| fits.start <= points.start)].last();
        search.state(points) != State::Changed || around.is_none_or(|fits| fits.end < points.end)
    });
}
