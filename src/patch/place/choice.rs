//! Chooses the best of a hunk's candidates, or says why none can be trusted.

use super::score::{ROUNDING, Score};
use super::search::{Candidate, Search};
use crate::patch::direction::Direction;
use crate::patch::model::CONTEXT_NODES;
use crate::patch::placement::{Miss, State};
use crate::patch::tokens::{self, LoneTags};

/// Where neither a key nor the old value vouches for a place, missing context costs this many times its weight.
const DOUBT_IF_CHANGED: f64 = 1.5;

/// `threshold` is the lowest quality that is accepted.
pub fn choose(search: &Search, all: &[Candidate], threshold: f64) -> Result<Candidate, Miss> {
    let quality = all.iter().map(|found| found.quality).max_by(f64::total_cmp).ok_or(Miss::NoPlace)?;
    if quality + ROUNDING < threshold {
        return Err(Miss::Poor(quality));
    }
    let mut best =
        break_tie(search, all.iter().filter(|found| found.quality + ROUNDING >= quality).collect())?;
    let touches_one_that_is =
        |state: State| all.iter().any(|other| other.state == state && other.touches(&best));
    // A composed or rebased delta lacks some context. What is left can favour a wrong place over the
    // neighbouring one that has the old value.
    let is_uncertain = lacks_context(search) && !lies_between_old_neighbours(search, &best);
    if best.state != State::Fits && is_uncertain && touches_one_that_is(State::Fits) {
        return Err(Miss::Ambiguous);
    }
    let is_beside_new_value = touches_one_that_is(State::Already);
    if best.state == State::Changed && !best.identified {
        best.quality = (1.0 - (1.0 - quality) * DOUBT_IF_CHANGED).max(0.0);
        if best.quality + ROUNDING < threshold {
            return Err(Miss::Poor(best.quality));
        }
    }
    if best.points.is_empty() && search.is_inside_namesake(&best) {
        return Err(Miss::Ambiguous);
    }
    if is_parted(search, &best, all) {
        return Err(Miss::Parted);
    }
    // The element to be inserted stands here already. The file may have made the same insert, or may have had
    // that element all along.
    if best.points.is_empty() && search.inserts_unique_element() && is_beside_new_value {
        return Err(Miss::Ambiguous);
    }
    if best.distinctive || search.is_in_position(&best) { Ok(best) } else { Err(Miss::Indistinct) }
}

/// Picks one of several places of equal quality.
fn break_tie(search: &Search, mut tied: Vec<&Candidate>) -> Result<Candidate, Miss> {
    prefer(&mut tied, |found| found.on_path);
    prefer(&mut tied, |found| found.state != State::Changed);
    prefer(&mut tied, |found| search.is_in_position(found));
    // Changed ranges that all lie within one of them count as one place. The merge then sees all of it.
    let widest = *tied.iter().max_by_key(|found| found.points.len()).ok_or(Miss::NoPlace)?;
    let is_part_of_widest = |found: &&Candidate| {
        found.state == State::Changed
            && widest.points.start <= found.points.start
            && found.points.end <= widest.points.end
    };
    if tied.len() == 1 || tied.iter().all(is_part_of_widest) {
        Ok(widest.clone())
    } else {
        Err(Miss::Ambiguous)
    }
}

/// Keeps only the preferred places, if there are any.
fn prefer(places: &mut Vec<&Candidate>, is_preferred: impl Fn(&Candidate) -> bool) {
    if places.len() > 1 && places.iter().any(|place| is_preferred(place)) {
        places.retain(|place| is_preferred(place));
    }
}

fn lacks_context(search: &Search) -> bool {
    search.excerpts.any(|excerpt| excerpt.before.prints.len().min(excerpt.after.prints.len()) < CONTEXT_NODES)
}

/// Whether the place reaches from one old neighbour to the other, so that the merge sees all that came between.
fn lies_between_old_neighbours(search: &Search, place: &Candidate) -> bool {
    let has_neighbour = |direction| {
        !search.excerpts.old.context(direction).prints.is_empty() && search.adjoins(&place.points, direction)
    };
    (search.values.old.is_empty() || place.state == State::Changed)
        && Direction::BOTH.into_iter().all(has_neighbour)
}

/// Whether what stood before the hunk and what stood after it have come apart, and it matters which of the two
/// the hunk follows. That is so if they now lie in different elements, or if the hunk adds a lone tag.
fn is_parted(search: &Search, place: &Candidate, all: &[Candidate]) -> bool {
    let holder = |found: &Candidate| search.target.holder(found.points.start);
    let others = || all.iter().filter(|other| other.state == State::Fits && other.points != place.points);
    let has_neighbour_elsewhere = |other: &Candidate| {
        let is_anchored_only_there = |direction: Direction| {
            other.scores[direction].anchor.is_some() && place.scores[direction].anchor.is_none()
        };
        Direction::BOTH.into_iter().any(is_anchored_only_there) && holder(other) != holder(place)
    };
    if !place.identified && others().any(has_neighbour_elsewhere) {
        return true;
    }
    let lone = search.values.each_ref().map(|value| tokens::lone_tags(value));
    // The file has a new wrapper here too, which may be the one that the hunk adds.
    if lone.new.starts > lone.old.starts && !place.on_path {
        return true;
    }
    if lone.old != LoneTags::default() {
        // If `</a>` became `</a></g><g>`, the last tag must still stand before the same node.
        let opens_element = lone.old.starts == 0 && lone.new.starts > 0;
        return opens_element && !search.adjoins(&place.points, Direction::After);
    }
    if lone.new == LoneTags::default() {
        return false;
    }
    // Something new stands between the neighbours of a lone tag. It could belong inside the tag or outside.
    if search.values.old.is_empty() && !place.is_snug {
        return true;
    }
    // The tag must adjoin the content that it is to hold, and no copy of that content may fit as well.
    let is_doubtful = |direction: Direction| {
        let is_as_good = |there: Score| {
            there.adjoins
                && there.earned >= place.scores[direction].earned
                && (there.distinctive || there.is_full())
        };
        !search.adjoins(&place.points, direction)
            || others().any(|other| holder(other) == holder(place) && is_as_good(other.scores[direction]))
    };
    lone.new.towards_content().any(is_doubtful)
}
