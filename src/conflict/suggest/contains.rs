//! Suggests the side whose change contains the other side's.
//!
//! ```text
//! base:   Oak
//! ours:   Ash
//! theirs: Red Ash        suggested
//! ```
//!
//! The merge itself takes the larger change only if it cannot alter what the smaller one says. This test is looser.

use super::{Question, tokens};
use crate::conflict::{Answer, ConflictKind};
use crate::hash;
use crate::rules::Features;
use crate::sides::{Side, Three};

pub fn larger_side(question: &Question) -> Option<Vec<Answer>> {
    if !question.is_about_its_texts() || question.kind == Some(ConflictKind::Order) {
        return None;
    }
    let places = || question.places.iter().map(|place| place.sides);
    let side = if question.kind == Some(ConflictKind::Duplicate)
        && places().all(|sides| sides.base.is_empty())
    {
        // Both sides added one thing, though perhaps not at the same place.
        let added = Three::from_fn(|role| places().map(|sides| sides[role]).collect::<String>());
        larger(added.each_ref().map(String::as_str))?
    } else {
        Side::BOTH.into_iter().find(|&side| {
            let mut changed_by_other = places().filter(|sides| sides[side.other()] != sides.base).peekable();
            changed_by_other.peek().is_some()
                && changed_by_other.all(|sides| sides.ours == sides.theirs || larger(sides) == Some(side))
        })?
    };
    Some(question.everywhere(Answer::Version(side.into())))
}

/// The side to which the shortest way from the base can lead through the other side. White space does not count.
///
/// Removing everything lies on the way to any text, and comes after any other removal. Yet it says something of
/// its own, so a side that has nothing neither contains a change nor is contained.
pub fn larger(sides: Three<&str>) -> Option<Side> {
    let Three { base, ours, theirs } = sides.map(tokens::without_space);
    if ours.is_empty() || theirs.is_empty() {
        return None;
    }
    let distance = |old: &[&str], new: &[&str]| old.len() + new.len() - 2 * tokens::common(old, new).len();
    let (to_ours, to_theirs) = (distance(&base, &ours), distance(&base, &theirs));
    // To line up two long texts is slow. Mostly, counting their tokens shows that they lie too far apart.
    let [our_bag, their_bag] =
        [&ours, &theirs].map(|side| Features::from(Vec::from_iter(side.iter().map(hash::of))));
    if ours.len() + theirs.len() - 2 * our_bag.shared(&their_bag) > to_ours.abs_diff(to_theirs) {
        return None;
    }
    let between = distance(&ours, &theirs);
    if [to_ours, to_theirs, between].contains(&0) {
        None
    } else if to_theirs + between <= to_ours {
        Some(Side::Ours)
    } else {
        (to_ours + between <= to_theirs).then_some(Side::Theirs)
    }
}
