//! Picks the few points of a long run of words that are worth rating.
//!
//! One text can hold thousands of hunks, and to rate each of its points for each of them takes quadratic time.
//! But inside a run, all points lie in the same element and between the same nodes. Only the words around them
//! differ. So an index finds the points at which the nearest words are right, and of those only the ones at
//! which most of the other stored words are right too are kept. Several are always kept, so that places which
//! fit equally well are still seen to be ambiguous.

use std::ops::Range;

use super::search::Search;
use super::word_index::LONG_RUN;
use crate::patch::direction::Direction;
use crate::patch::tokens::{self, Sort, Token};

/// How many points are kept of each ranking, and at each end of a run, where the markup next to it counts too.
/// This is also the number of starts and of ends that are paired to find a value that has changed.
pub const BEST_POINTS: usize = 12;

/// The points in rising order, without those of long runs that cannot be the hunk's best start or end.
pub fn thinned(search: &Search, all: Range<usize>) -> Vec<usize> {
    if all.len() < LONG_RUN {
        return all.collect();
    }
    let (mut points, mut next) = (Vec::new(), all.start);
    for run in search.target.word_index().long_runs_in(&all) {
        let inner = run.start.max(all.start) + BEST_POINTS..run.end.min(all.end).saturating_sub(BEST_POINTS);
        if !inner.is_empty() {
            points.extend(next..inner.start);
            points.extend(best_within(search, &inner));
            next = inner.end;
        }
    }
    points.extend(next..all.end);
    points
}

fn best_within(search: &Search, run: &Range<usize>) -> Vec<usize> {
    let mut points = Vec::new();
    for direction in Direction::BOTH {
        let edges = occurrences(search, run, &[], &[direction]);
        points.extend(best(search, edges.map(|point| point..point), &[direction]));
    }
    for value in [&search.values.old, &search.values.new] {
        let ends_in_words = Direction::BOTH.into_iter().filter(|&direction| {
            let edge = if direction == Direction::Before { value.first() } else { value.last() };
            edge.is_none_or(|token| token.sort == Sort::Word)
        });
        let neighbours: Vec<Direction> = ends_in_words.collect();
        let places = || {
            let ranges = occurrences(search, run, value, &neighbours).map(|start| start..start + value.len());
            ranges.filter(|place| search.has_neighbours(place) && search.target.has(place.start, value))
        };
        points.extend(best(search, places(), &Direction::BOTH));
        // A lone tag is rejected if its content fits elsewhere too, whatever stands on its other side.
        for direction in tokens::lone_tags(&search.values.new).towards_content() {
            points.extend(best(search, places(), &[direction]));
        }
    }
    points.sort_unstable();
    points.dedup();
    points
}

/// The points of the run at which `value` may start, with the nearest stored word in each of these directions.
/// Only the rarest of all those tokens is sure to be there.
fn occurrences<'s>(
    search: &Search<'s>,
    run: &Range<usize>,
    value: &[Token],
    neighbours: &[Direction],
) -> impl Iterator<Item = usize> + use<'s> {
    let neighbours = neighbours.iter().filter_map(|&direction| {
        let distance = if direction == Direction::Before { -1 } else { value.len() as isize };
        Some((distance, search.nearest_word(direction)?))
    });
    let index = search.target.word_index();
    let required = (0..).zip(value).chain(neighbours);
    let found = required.map(|(distance, token)| index.points_with(token, distance, run));
    found.min_by_key(ExactSizeIterator::len).into_iter().flatten()
}

/// The starts of the places whose words in these directions score highest. Of equals, the first are taken.
fn best(search: &Search, places: impl Iterator<Item = Range<usize>>, directions: &[Direction]) -> Vec<usize> {
    let mut leaders: Vec<(f64, usize)> = Vec::new();
    for place in places {
        let scores =
            directions.iter().map(|&direction| search.word_score(direction.edge_of(&place), direction));
        let missing: f64 = scores.map(|score| score.total - score.earned).sum();
        let rank = leaders.partition_point(|&(other, _)| other <= missing);
        if rank < BEST_POINTS {
            leaders.insert(rank, (missing, place.start));
            leaders.truncate(BEST_POINTS);
        }
        if leaders.get(BEST_POINTS - 1).is_some_and(|&(missing, _)| missing == 0.0) {
            break;
        }
    }
    leaders.into_iter().map(|(_, start)| start).collect()
}
