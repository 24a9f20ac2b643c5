//! One hunk, prepared for the search in one file, and the rating of a place for it.

use std::ops::Range;

use super::score::{self, Score};
use super::target::Target;
use crate::patch::address::{Path, Route, Step};
use crate::patch::both::Both;
use crate::patch::direction::{Around, Direction};
use crate::patch::edit_kind::EditKind;
use crate::patch::model::Excerpt;
use crate::patch::placement::State;
use crate::patch::tokens::{self, Sort, Token};
use crate::rules::Order;
use crate::xml::NodeId;

/// Where a key or a unique value identifies the place, missing context costs only this share of its weight.
const DOUBT_IF_IDENTIFIED: f64 = 0.25;
/// The share for a keyed record that is inserted into an identified list. With it, one neighbour is enough.
const DOUBT_FOR_RECORD: f64 = 0.5;

/// A place that a hunk could have, with its rating.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub points: Range<usize>,
    pub state: State,
    /// From 0 to 1. `docs/deltas.md` defines it.
    pub quality: f64,
    /// A key or a unique value says that this is the place.
    pub identified: bool,
    /// Something speaks for the place that does not recur elsewhere: a key, the path or a unique node.
    pub distinctive: bool,
    /// The elements around the place have exactly the names in the path.
    pub on_path: bool,
    pub scores: Around<Score>,
    /// In both directions, the nearest word or node is the stored one.
    pub is_snug: bool,
}

impl Candidate {
    /// Whether the two places overlap or meet.
    pub fn touches(&self, other: &Candidate) -> bool {
        self.points.start <= other.points.end && other.points.start <= self.points.end
    }
}

pub struct Search<'s> {
    pub target: &'s Target<'s>,
    pub excerpts: Both<&'s Excerpt>,
    pub op: &'s EditKind,
    /// The hunk's path in the old version.
    pub path: Path<'s>,
    pub values: Both<Vec<Token>>,
    /// Where the path to the hunk's holder leads in the file.
    pub route: Option<Route>,
    /// The file's only node that equals the hunk's own, if that node is long enough to be trusted.
    pub own: Option<usize>,
    /// The stored words, nearest first.
    words: Around<Vec<Token>>,
}

impl<'s> Search<'s> {
    pub fn new(target: &'s Target<'s>, excerpts: Both<&'s Excerpt>, op: &'s EditKind) -> Self {
        let path = Path::parse(&excerpts.old.path);
        let tokens_of = if path.is_raw() { tokens::of_raw } else { tokens::of_markup };
        let values = excerpts.each_ref().map(|excerpt| tokens_of(&excerpt.text));
        let mut words = Around::from_fn(|direction| tokens::of_raw(&excerpts.old.context(direction).words));
        words.before.reverse();
        let own = excerpts.old.own.and_then(|print| target.only_node_with(print));
        let own = own.filter(|&node| target.nodes.is_telling(node));
        let mut search = Search { target, excerpts, op, path, values, route: None, own, words };
        search.route = target.addresses.route(&search.path.holders, search.holder_has_sole_key());
        search
    }

    /// Whether the unique key of the path belongs to an element around the hunk, and not to the value itself.
    pub fn holder_has_sole_key(&self) -> bool {
        self.excerpts.old.sole_key && (self.path.last.key.is_none() || self.values.old.is_empty())
    }

    /// The element that the path leads to without relying on a position.
    pub fn certain_holder(&self) -> Option<NodeId> {
        self.route.filter(|route| route.certain).map(|route| route.node)
    }

    /// Whether the old value is one start tag.
    pub fn is_start_tag(&self) -> bool {
        tokens::is_start_tag(&self.values.old)
    }

    pub fn inserts_unique_element(&self) -> bool {
        *self.op == EditKind::Insert
            && self.excerpts.new.own.is_some()
            && tokens::is_one_node(&self.values.new)
    }

    /// The element that a place starts with, if the old value starts with one too.
    pub fn subject_at(&self, points: &Range<usize>) -> Option<NodeId> {
        let target = self.target;
        if !tokens::starts_node(&self.values.old) || !tokens::starts_node(&target.tokens[points.clone()]) {
            return None;
        }
        Some(target.holder(points.start + 1)).filter(|&id| id != target.holder(points.start))
    }

    /// Whether the path leads for certain to the list that holds the place, and order means nothing there.
    pub fn is_in_unordered_list(&self, place: &Candidate) -> bool {
        let holder = self.target.holder(place.points.start);
        self.certain_holder() == Some(holder)
            && self.target.version.traits(holder).children == Order::Unordered
    }

    /// Whether the path leads for certain to an element, and the place lies in a child of the same name.
    /// If `<g>…</g>` has become `<g><g>…</g></g>`, nobody can tell which of the two is the old one.
    pub fn is_inside_namesake(&self, place: &Candidate) -> bool {
        let (version, holder) = (self.target.version, self.target.holder(place.points.start));
        self.certain_holder().is_some_and(|outer| {
            outer != holder && version.parent(holder) == outer && version.name(holder) == version.name(outer)
        })
    }

    /// Whether the place has the hunk's stored position among its look-alikes.
    pub fn is_in_position(&self, place: &Candidate) -> bool {
        let (target, offset) = (self.target, self.target.space_at(place.points.start).start);
        let stored = if place.state == State::Already { self.excerpts.new } else { self.excerpts.old };
        stored.position == Some(target.addresses.position(&target.nodes, offset))
    }

    /// How many of the stored words stand around the place, counted outwards up to the first that differs.
    pub fn agreeing_words(&self, points: &Range<usize>) -> usize {
        let agreeing = |direction: Direction| {
            let pairs = self.target.words(direction.edge_of(points), direction).zip(&self.words[direction]);
            pairs.take_while(|(found, stored)| found.hash == stored.hash).count()
        };
        agreeing(Direction::Before) + agreeing(Direction::After)
    }

    /// Whether the hunk may start or end at this point. Words go only between the very words that stood next
    /// to them, since two edits with no unchanged word between them are a conflict. Markup may go anywhere.
    pub fn has_neighbour(&self, point: usize, direction: Direction) -> bool {
        let is_markup = self.values.all(|value| {
            let edge = if direction == Direction::Before { value.first() } else { value.last() };
            edge.is_some_and(|token| token.sort != Sort::Word)
        });
        let stored = self.nearest_word(direction).map(|word| word.hash);
        is_markup
            || (stored.is_none() && self.excerpts.old.context(direction).prints.is_empty())
            || self.target.words(point, direction).next().map(|word| word.hash) == stored
    }

    pub fn has_neighbours(&self, points: &Range<usize>) -> bool {
        Direction::BOTH.into_iter().all(|direction| self.has_neighbour(direction.edge_of(points), direction))
    }

    /// Whether the nearest word in one direction is the stored one. Without stored words, the nearest node counts.
    pub fn adjoins(&self, points: &Range<usize>, direction: Direction) -> bool {
        let point = direction.edge_of(points);
        match self.nearest_word(direction) {
            Some(stored) => {
                self.target.words(point, direction).next().is_some_and(|word| word.hash == stored.hash)
            }
            None => self.score(point, direction).adjoins,
        }
    }

    /// The score of the nodes and the words in one direction.
    pub fn score(&self, point: usize, direction: Direction) -> Score {
        let contexts = self.excerpts.each_ref().map(|excerpt| excerpt.context(direction));
        let by_nodes = score::of_nodes(self.target, point, direction, contexts);
        by_nodes.plus(self.word_score(point, direction))
    }

    pub fn word_score(&self, point: usize, direction: Direction) -> Score {
        score::of_words(self.target, point, direction, &self.words[direction])
    }

    /// The stored word next to the hunk.
    pub fn nearest_word(&self, direction: Direction) -> Option<&Token> {
        self.words[direction].first()
    }

    pub fn state(&self, points: &Range<usize>) -> State {
        let found = &self.target.tokens[points.clone()];
        if tokens::same(found, &self.values.old) {
            State::Fits
        } else if tokens::same(found, &self.values.new) {
            State::Already
        } else {
            State::Changed
        }
    }

    pub fn holds_own(&self, points: &Range<usize>) -> bool {
        self.own.is_some_and(|node| self.target.touched(points).contains(&node))
    }

    /// Rates a place. `by_path` says that the path leads to this very place for certain.
    pub fn rated(&self, points: Range<usize>, by_path: bool) -> Candidate {
        let scores = Around::from_fn(|direction| self.score(direction.edge_of(&points), direction));
        let score = scores.before.plus(scores.after);
        let (target, state, holder) = (self.target, self.state(&points), self.target.holder(points.start));
        let is_routed = self.certain_holder() == Some(holder);
        let is_value = is_routed && !target.version.has_children(holder) && holder != NodeId::DOCUMENT;
        let identified = by_path
            || is_value
            || self.is_field_of_known_record(&points, &scores)
            || (self.holds_own(&points) && state != State::Changed);
        let inserts_record = self.values.old.is_empty()
            && self.path.last.key.is_some()
            && matches!(target.version.traits(holder).children, Order::Loose | Order::Unordered);
        let doubt = if identified {
            DOUBT_IF_IDENTIFIED
        } else if is_routed && inserts_record {
            DOUBT_FOR_RECORD
        } else {
            1.0
        };
        // Where words are stored, `has_neighbour` has checked the nearest one already.
        let is_snug = |direction: Direction| scores[direction].adjoins || !self.words[direction].is_empty();
        Candidate {
            state,
            quality: 1.0 - (1.0 - score.share()) * doubt,
            identified,
            distinctive: identified || is_routed || score.distinctive || self.holds_own(&points),
            scores,
            is_snug: Direction::BOTH.into_iter().all(is_snug),
            on_path: target.addresses.has_names_of(holder, &self.path.holders),
            points,
        }
    }

    /// Whether the place is a field, or lies in one, and a unique node of the same record stands where it stood.
    /// In `<user><name>Bob</name><role>guest</role></user>`, `Bob` identifies the role.
    fn is_field_of_known_record(&self, points: &Range<usize>, scores: &Around<Score>) -> bool {
        let (target, version) = (self.target, self.target.version);
        let holder = target.holder(points.start);
        let is_whole_field = self.is_start_tag() || tokens::is_one_node(&self.values.old);
        let (record, step): (NodeId, Option<&Step>) = match self.path.holders.last() {
            Some(step) if !is_whole_field => {
                (version.parent(holder), (!version.has_children(holder)).then_some(step))
            }
            _ => {
                let has_name = !points.is_empty()
                    && target.addresses.name(target.holder(points.start + 1)) == self.path.last.name;
                (holder, has_name.then_some(&self.path.last))
            }
        };
        if !step.is_some_and(Step::is_bare) {
            return false;
        }
        let field = if record == holder { target.holder(points.start + 1) } else { holder };
        let is_in_record =
            |node: usize| target.nodes.reach(node).is_some_and(|reach| version.span(record).contains(reach));
        target.addresses.is_alone(field) && scores.iter().any(|score| score.anchor.is_some_and(is_in_record))
    }
}
