//! Gathers the places that one hunk could have, and judges each.

use std::iter::successors;
use std::ops::Range;

use super::address::{Path, Route, Step};
use super::model::{Both, End, follows_moves};
use super::target::{Direction, Score, Target};
use super::tokens::{self, Sort, Token};
use crate::hash::Map;
use crate::rules::Order;
use crate::xml::{NodeId, Span};

/// Where a key or a unique value identifies the place, missing context costs this share of its weight.
const DOUBT_IF_IDENTIFIED: f64 = 0.25;
/// The same for a keyed record that is inserted into an identified list: one neighbour is enough.
const DOUBT_FOR_RECORD: f64 = 0.5;
/// A node with more equals than this does not say where to look.
const MAX_HOLDERS: usize = 8;
/// All of an element with up to this many nodes is searched, if the path leads to it.
const SMALL_ELEMENT: usize = 256;
/// In a longer run of text, only this many words to either side of the expected offset are searched.
const LONG_RUN: usize = 20_000;
/// The best so many edges on either side are paired, to find a value that changed.
const MAX_EDGES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// The old value is there.
    Fits,
    /// The new value is.
    Already,
    /// Something else is, and the merge decides.
    Changed,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    pub points: Range<usize>,
    pub state: State,
    pub quality: f64,
    /// A key or a unique value says that this is the place.
    pub identified: bool,
    /// More speaks for it than context that recurs.
    pub distinctive: bool,
    /// The elements around it have the names in the path.
    pub on_path: bool,
    /// What the context before and after it earns.
    pub sides: [Score; 2],
    /// On both sides, the nearest word or node is the stored one.
    pub is_snug: bool,
}

pub struct Search<'s> {
    pub target: &'s Target<'s>,
    pub ends: Both<&'s End>,
    pub op: &'s str,
    pub path: Path<'s>,
    pub values: Both<Vec<Token>>,
    /// Before and after, nearest first.
    words: [Vec<Token>; 2],
    route: Option<Route>,
    /// The one node that is equal to the hunk's own.
    own: Option<usize>,
}

impl<'s> Search<'s> {
    pub fn new(target: &'s Target<'s>, ends: Both<&'s End>, op: &'s str) -> Self {
        let path = Path::parse(&ends.old.path);
        let lex = if path.is_raw() { tokens::of_raw } else { tokens::of_markup };
        let values = ends.each_ref().map(|end| lex(&end.text));
        let mut words = [&ends.old.before, &ends.old.after].map(|context| tokens::of_raw(&context.words));
        words[0].reverse();
        let mut search = Search { target, ends, op, path, values, words, route: None, own: None };
        search.route = target.addresses.route(&search.path.holders, search.holder_has_sole_key());
        let own = search.ends.old.own.and_then(|print| target.only_holder(print));
        search.own = own.filter(|&node| target.nodes.is_telling(node));
        search
    }

    fn holder_has_sole_key(&self) -> bool {
        self.ends.old.sole_key && (self.path.last.key.is_none() || self.values.old.is_empty())
    }

    pub fn is_start_tag(&self) -> bool {
        matches!(self.values.old[..], [Token { sort: Sort::Open, .. }])
    }

    fn is_one_node(tokens: &[Token]) -> bool {
        tokens.first().is_some_and(|first| first.sort == Sort::Open)
            && tokens::balanced_count(tokens) == Some(1)
    }

    /// The node that a version's path leads to, with the tokens that correspond to the value.
    fn subject(&self, end: &End, value: &[Token]) -> Option<(Route, Range<usize>)> {
        let (target, path) = (self.target, Path::parse(&end.path));
        let is_tag = matches!(value, [Token { sort: Sort::Open, .. }]);
        let steps = [&path.holders[..], &[path.last]].concat();
        let route =
            (is_tag || Self::is_one_node(value)).then(|| target.addresses.route(&steps, end.sole_key))??;
        let whole = target.points_around(target.version.span(route.node));
        Some((route, whole.start..if is_tag { whole.start + 1 } else { whole.end }))
    }

    pub fn follows_moves(&self) -> bool {
        follows_moves(self.op)
    }

    /// The element that a place starts with, if the old value starts with one.
    pub fn subject_at(&self, points: &Range<usize>) -> Option<NodeId> {
        let opens = |tokens: &[Token]| tokens.first().is_some_and(|token| token.sort == Sort::Open);
        (opens(&self.values.old) && opens(&self.target.tokens[points.clone()]))
            .then(|| self.target.holder(points.start + 1))
            .filter(|&id| id != self.target.holder(points.start))
    }

    /// Whether the path leads for certain to the list that holds the place, and order means nothing there.
    pub fn is_in_unordered_list(&self, place: &Candidate) -> bool {
        let holder = self.target.holder(place.points.start);
        self.route.is_some_and(|route| route.certain && route.node == holder)
            && self.target.version.traits(holder).children == Order::Unordered
    }

    /// Whether the path leads for certain to an element, and the place lies in a child that has the same name.
    /// Nobody can tell then which of the two the file added.
    pub fn is_inside_namesake(&self, place: &Candidate) -> bool {
        let (version, holder) = (self.target.version, self.target.holder(place.points.start));
        self.route.is_some_and(|route| {
            route.certain
                && route.node != holder
                && version.parent(holder) == route.node
                && version.name(holder) == version.name(route.node)
        })
    }

    /// How many of the stored words stand around the place.
    pub fn agreeing_words(&self, points: &Range<usize>) -> usize {
        let agreeing = |point, direction| {
            let pairs = self.target.words(point, direction).zip(&self.words[direction as usize]);
            pairs.take_while(|(found, stored)| found.hash == stored.hash).count()
        };
        agreeing(points.start, Direction::Before) + agreeing(points.end, Direction::After)
    }

    /// Where the new version's path leads, since the file may have renamed an element as the delta does.
    fn new_holder(&self) -> Option<NodeId> {
        let route = self.target.addresses.route(&Path::parse(&self.ends.new.path).holders, false);
        route.map(|route| route.node)
    }

    /// The place that the path gives, if it leads there by keys and lone children.
    pub fn by_path(&self) -> Option<Candidate> {
        let stayed = |route: &Route| {
            self.route.is_some_and(|holder| holder.node == self.target.version.parent(route.node))
        };
        let old = self.subject(self.ends.old, &self.values.old);
        // The only `<b>` of a paragraph may now be around other words, or be another tag with the old one nearby.
        let own = self
            .ends
            .old
            .own
            .filter(|_| self.is_start_tag())
            .and_then(|print| self.target.only_holder(print));
        let is_known = |points: &Range<usize>| {
            self.path.last.key.is_some()
                || (self.has_neighbours(points)
                    && own.is_none_or(|node| self.target.touched(points).contains(&node)))
        };
        let old = old.filter(|(route, points)| {
            route.certain && (self.follows_moves() || stayed(route)) && is_known(points)
        });
        // A record that moves has its key at both places.
        let is_there = |(route, points): &(Route, Range<usize>)| {
            route.certain
                && (stayed(route) || self.new_holder() == Some(self.target.version.parent(route.node)))
                && self.values.old.is_empty()
                && self.op != "move"
                && Self::is_one_node(&self.values.new)
                && is_known(points)
                && self.state(points) == State::Already
        };
        let (_, points) = old.or_else(|| self.subject(self.ends.new, &self.values.new).filter(is_there))?;
        Some(self.judged(points, true))
    }

    /// Siblings of a place that the old version cannot have had, and that may be what the hunk inserts.
    pub fn rivals(&self, points: &Range<usize>) -> Vec<NodeId> {
        let (target, version, holder) = (self.target, self.target.version, self.target.holder(points.start));
        if self.op != "insert" || self.path.is_raw() || version.has_text(holder) {
            return Vec::new();
        }
        let new = Path::parse(&self.ends.new.path).last;
        let first = Step { position: Some(1), ..new };
        let is_alone = new.key.is_none() && new.position.is_none() && !new.name.ends_with("()");
        let namesake = is_alone
            .then(|| target.addresses.follow(Route { node: holder, certain: false }, first))
            .flatten();
        let equal = self.ends.new.own.and_then(|print| target.nodes.reach(target.only_holder(print)?));
        let around = equal.and_then(|reach| {
            version.lineage(version.last_node_before(reach.end - 1)).find(|&id| version.parent(id) == holder)
        });
        namesake.map(|route| route.node).into_iter().chain(around).collect()
    }

    /// New neighbours of a place that are equal to an element of the new value. The file made that part of
    /// the change too.
    pub fn equals_beside(&self, points: &Range<usize>) -> Vec<NodeId> {
        let (target, version, holder) = (self.target, self.target.version, self.target.holder(points.start));
        if self.ends.new.own.is_none() || self.op == "move" || self.path.is_raw() || version.has_text(holder)
        {
            return Vec::new();
        }
        let added = &tokens::elements(&self.ends.new.text) - &tokens::elements(&self.ends.old.text);
        if added.is_empty() {
            return Vec::new();
        }
        let is_added = |id: &NodeId| tokens::elements(version.source(*id)).is_subset(&added);
        let touched = target.touched(points);
        let is_new = |direction: Direction, node: Option<usize>| {
            let stored = self.ends.old.context(direction).nearest();
            node.filter(|&node| node < target.nodes.len()).map(|node| target.bits(node))
                != stored.map(|print| print.bits)
        };
        let mut equals = Vec::new();
        if is_new(Direction::Before, touched.start.checked_sub(1)) {
            let last = version.last_node_before(target.gap(points.start).start);
            let previous = version.lineage(last).find(|&id| version.parent(id) == holder);
            equals.extend(successors(previous, |&id| version.previous_sibling(id)).take_while(is_added));
        }
        if is_new(Direction::After, Some(touched.end)) {
            let rest = Span::new(target.gap(points.end).start, version.span(NodeId::DOCUMENT).end);
            let next = version.nodes_in(rest).next().filter(|&id| version.parent(id) == holder);
            equals.extend(successors(next, |&id| version.next_sibling(id)).take_while(is_added));
        }
        equals
    }

    /// The stretches of the text that are worth a look. `expected` are the node and the offset at
    /// which the hunk would be, had nothing changed since the last one.
    fn stretches(&self, expected: (usize, u32), radius: usize) -> Vec<Span> {
        let (target, old) = (self.target, self.ends.old);
        if let Some(route) =
            self.route.filter(|route| route.certain && !target.version.has_children(route.node))
        {
            return vec![target.version.content(route.node)];
        }
        let length = old.nodes.as_ref().map_or(0, Range::len);
        let mut edges: Vec<Range<usize>> = Vec::new();
        let mut around =
            |node: usize, reach: usize| edges.push(node.saturating_sub(reach)..node.saturating_add(reach));
        let by_path = self.subject(old, &self.values.old).map(|(_, points)| target.touched(&points).start);
        for start in by_path.into_iter().chain([expected.0]) {
            [start, start + length].into_iter().for_each(|node| around(node, radius));
        }
        self.own.into_iter().for_each(|node| around(node, 1));
        for end in [old, self.ends.new] {
            for (distance, print) in
                end.before.prints.iter().enumerate().filter_map(|(i, print)| Some((i, (*print)?)))
            {
                let holders = Some(target.holders(print)).filter(|holders| holders.len() <= MAX_HOLDERS);
                holders.into_iter().flatten().for_each(|node| around(node + distance + 1, distance));
            }
            for (distance, print) in
                end.after.prints.iter().enumerate().filter_map(|(i, print)| Some((i, (*print)?)))
            {
                let holders = Some(target.holders(print)).filter(|holders| holders.len() <= MAX_HOLDERS);
                holders
                    .into_iter()
                    .flatten()
                    .for_each(|node| around(node.saturating_sub(distance), distance));
            }
        }
        if let Some(route) = self.route {
            let inside = target.nodes.touched_by(target.version.content(route.node));
            let reach = if inside.len() <= SMALL_ELEMENT { inside.len() } else { radius.min(SMALL_ELEMENT) };
            edges.extend([inside.start..inside.start + reach, inside.end.saturating_sub(reach)..inside.end]);
        }
        let whole = target.version.span(NodeId::DOCUMENT);
        let stretch = |edges: Range<usize>| {
            let first =
                edges.start.min(target.nodes.len()).checked_sub(1).and_then(|node| target.nodes.reach(node));
            Span::new(first.unwrap_or(whole).start, target.nodes.reach(edges.end).unwrap_or(whole).end)
        };
        let mut stretches: Vec<Span> = edges.into_iter().map(stretch).collect();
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

    /// Words are placed only between the very words that stood next to them: with no unchanged word
    /// between, two edits are one conflict.
    fn has_neighbour(&self, point: usize, direction: Direction) -> bool {
        let edge = |value: &[Token]| {
            if direction == Direction::Before { value.first().copied() } else { value.last().copied() }
        };
        let is_markup = !self.values.any(|value| edge(value).is_none_or(|token| token.sort == Sort::Word));
        let context = self.ends.old.context(direction);
        let stored = self.words[direction as usize].first().map(|word| word.hash);
        is_markup
            || (stored.is_none() && context.prints.is_empty())
            || self.target.words(point, direction).next().map(|word| word.hash) == stored
    }

    fn has_neighbours(&self, points: &Range<usize>) -> bool {
        self.has_neighbour(points.start, Direction::Before)
            && self.has_neighbour(points.end, Direction::After)
    }

    /// Whether the nearest word or node on one side is the stored one.
    pub fn adjoins(&self, points: &Range<usize>, direction: Direction) -> bool {
        let point = if direction == Direction::Before { points.start } else { points.end };
        match self.words[direction as usize].first() {
            Some(stored) => {
                self.target.words(point, direction).next().is_some_and(|word| word.hash == stored.hash)
            }
            None => self.score(point, direction).adjoins,
        }
    }

    pub fn inserts_unique_element(&self) -> bool {
        self.op == "insert" && self.ends.new.own.is_some() && Self::is_one_node(&self.values.new)
    }

    fn score(&self, point: usize, direction: Direction) -> Score {
        let (target, ends) = (self.target, self.ends.clone());
        let contexts = ends.map(|end| end.context(direction));
        let by_nodes = target.score_nodes(point, direction, contexts);
        by_nodes.plus(target.score_words(point, direction, &self.words[direction as usize]))
    }

    fn state(&self, points: &Range<usize>) -> State {
        let found = &self.target.tokens[points.clone()];
        match self.values.each_ref().map(|value| tokens::same(found, value)) {
            Both { old: true, .. } => State::Fits,
            Both { new: true, .. } => State::Already,
            _ => State::Changed,
        }
    }

    fn holds_own(&self, points: &Range<usize>) -> bool {
        self.own.is_some_and(|node| self.target.touched(points).contains(&node))
    }

    fn judged(&self, points: Range<usize>, by_path: bool) -> Candidate {
        let sides = [self.score(points.start, Direction::Before), self.score(points.end, Direction::After)];
        let score = sides[0].plus(sides[1]);
        let (target, state, holder) = (self.target, self.state(&points), self.target.holder(points.start));
        let is_routed = self.route.is_some_and(|route| route.certain && route.node == holder);
        let is_value = is_routed && !target.version.has_children(holder) && holder != NodeId::DOCUMENT;
        // A field is known by a unique value of its record.
        let is_whole = self.is_start_tag() || Self::is_one_node(&self.values.old);
        let (record, field) = match self.path.holders.last().filter(|_| !is_whole) {
            Some(step) => {
                (target.version.parent(holder), Some(step).filter(|_| !target.version.has_children(holder)))
            }
            None => (
                holder,
                Some(&self.path.last).filter(|step| {
                    !points.is_empty() && target.addresses.name(target.holder(points.start + 1)) == step.name
                }),
            ),
        };
        let is_in_record = |node: usize| {
            target.nodes.reach(node).is_some_and(|reach| target.version.span(record).contains(reach))
        };
        let is_field = field.is_some_and(|step| step.position.is_none() && step.key.is_none())
            && target.addresses.is_alone(if record == holder {
                target.holder(points.start + 1)
            } else {
                holder
            })
            && sides.iter().any(|side| side.anchor.is_some_and(is_in_record));
        let identified =
            by_path || is_value || is_field || (self.holds_own(&points) && state != State::Changed);
        let is_record = self.values.old.is_empty()
            && self.path.last.key.is_some()
            && matches!(target.version.traits(holder).children, Order::Loose | Order::Unordered);
        let doubt = match (identified, is_routed && is_record) {
            (true, _) => DOUBT_IF_IDENTIFIED,
            (_, true) => DOUBT_FOR_RECORD,
            _ => 1.0,
        };
        Candidate {
            state,
            quality: 1.0 - (1.0 - score.share()) * doubt,
            identified,
            distinctive: identified || is_routed || score.distinctive || self.holds_own(&points),
            sides,
            is_snug: sides.iter().zip(&self.words).all(|(side, words)| side.adjoins || !words.is_empty()),
            on_path: target.addresses.has_names_of(holder, &self.path.holders),
            points,
        }
    }

    /// Whether the place has the hunk's stored position among its look-alikes.
    pub fn is_in_position(&self, candidate: &Candidate) -> bool {
        let (target, offset) = (self.target, self.target.gap(candidate.points.start).start);
        let stored = if candidate.state == State::Already { self.ends.new } else { self.ends.old };
        stored.position == Some(target.addresses.position(&target.nodes, offset))
    }

    /// The points at which the hunk could start, and those at which it could end.
    fn edges(&self, expected: (usize, u32), radius: usize) -> [Vec<usize>; 2] {
        let (target, holders) = (self.target, &self.path.holders);
        let (mut edges, mut known) = ([Vec::new(), Vec::new()], Map::default());
        let mut fits = |holder: NodeId| {
            let name = holders.last().map(|step| step.name);
            let holds_own = || {
                self.own
                    .and_then(|node| target.nodes.reach(node))
                    .is_some_and(|own| target.version.span(holder).contains(own))
            };
            (holder != NodeId::DOCUMENT).then(|| target.addresses.name(holder)) == name
                && *known.entry(holder).or_insert_with(|| {
                    let by_key = self.holder_has_sole_key();
                    let is_there = target.addresses.has_keys_of(holder, holders, by_key)
                        && (by_key || target.addresses.has_lineage_of(holder, holders));
                    let was_moved_out = self.route.is_some_and(|route| route.certain && route.node != holder);
                    if self.follows_moves() { is_there || holds_own() } else { is_there && !was_moved_out }
                })
        };
        let centre = target.point_at(expected.1);
        for stretch in self.stretches(expected, radius) {
            let Range { mut start, mut end } = target.points_around(stretch);
            if end - start > 2 * LONG_RUN && target.nodes.touched_by(stretch).len() < SMALL_ELEMENT {
                start = centre.saturating_sub(LONG_RUN).clamp(start, end - 2 * LONG_RUN);
                end = start + 2 * LONG_RUN;
            }
            if self.ends.old.start > 0 && target.version.text().starts_with("<?xml ") {
                // Nothing can stand before the declaration.
                start = start.max(1);
            }
            for point in (start..=end).filter(|&point| target.is_raw(point) == self.path.is_raw()) {
                let near = [Direction::Before, Direction::After]
                    .map(|direction| self.has_neighbour(point, direction));
                if near.contains(&true) && fits(target.holder(point)) {
                    edges.iter_mut().zip(near).for_each(|(edges, near)| edges.extend(near.then_some(point)));
                }
            }
        }
        edges
    }

    pub fn candidates(&self, expected: (usize, u32), radius: usize) -> Vec<Candidate> {
        let target = self.target;
        let [starts, ends] = self.edges(expected, radius);
        let mut spans: Vec<Range<usize>> = Vec::new();
        for value in [&self.values.old, &self.values.new] {
            let from_ends = ends
                .iter()
                .filter(|_| tokens::balanced_count(value).is_some())
                .filter_map(|end| end.checked_sub(value.len()));
            let found = starts.iter().copied().chain(from_ends).filter(|&start| target.has(start, value));
            spans.extend(found.map(|start| start..start + value.len()));
        }
        let best = |points: &[usize], direction| {
            let mut scored: Vec<(f64, usize)> =
                points.iter().map(|&point| (self.score(point, direction).earned, point)).collect();
            scored.sort_by(|a, b| b.0.total_cmp(&a.0));
            scored.into_iter().take(MAX_EDGES).map(|(_, point)| point).collect::<Vec<_>>()
        };
        if self.is_start_tag() {
            let has_name = |&start: &usize| {
                let opens =
                    target.tokens.get(start).is_some_and(|token| token.sort == Sort::Open && !token.raw);
                opens && target.addresses.name(target.holder(start + 1)) == self.path.last.name
            };
            spans.extend(starts.iter().copied().filter(has_name).map(|start| start..start + 1));
        } else if !self.values.any(|value| tokens::balanced_count(value).is_none()) {
            let ends = best(&ends, Direction::After);
            for start in best(&starts, Direction::Before) {
                let holder = target.holder(start);
                spans.extend(
                    ends.iter()
                        .filter(|&&end| end >= start && target.holder(end) == holder)
                        .map(|&end| start..end),
                );
            }
        }
        spans.sort_by_key(|span| (span.start, span.end));
        spans.dedup();
        // What the hunk changes is somewhere else, so it was moved and not changed.
        let is_new_value = |points: &Range<usize>| !points.is_empty() && self.state(points) == State::Already;
        spans.retain(|points| {
            self.own.is_none() || self.holds_own(points) || self.values.old.is_empty() || is_new_value(points)
        });
        spans.retain(|points| self.has_neighbours(points));
        // A part of the old value only looks changed because it was cut short.
        let whole: Vec<Range<usize>> =
            spans.iter().filter(|points| self.state(points) == State::Fits).cloned().collect();
        spans.retain(|points| {
            let around = whole[..whole.partition_point(|fits| fits.start <= points.start)].last();
            self.state(points) != State::Changed || around.is_none_or(|fits| fits.end < points.end)
        });
        // Nothing is known to be gone unless its neighbours stand together.
        let is_credible =
            |found: &Candidate| found.state == State::Fits || !found.points.is_empty() || found.is_snug;
        spans.into_iter().map(|points| self.judged(points, false)).filter(is_credible).collect()
    }
}
