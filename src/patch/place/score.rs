//! Measures how much of a hunk's stored context stands around a point of the file.
//!
//! The nearest node or word weighs 1/2, the next 1/4, and so on. Each earns all of its weight if the file has
//! it at that distance. A node earns a part of its weight if the file has something like it.

use std::cmp::{Ordering, max_by};

use super::target::Target;
use crate::patch::both::Both;
use crate::patch::direction::Direction;
use crate::patch::model::Context;
use crate::patch::nodes::{Agreement, Print};
use crate::patch::tokens::Token;

/// Scores are sums of a few fractions. Comparisons allow for this much rounding.
pub const ROUNDING: f64 = 1e-9;
/// The share of its weight that a node earns if it was edited, but still has the stored key or opening words.
const EDITED: f64 = 0.75;
/// The share for a node that has only the stored name. Look-alike records earn this too, so it is small.
const SAME_KIND: f64 = 0.25;
/// The share for a node that stands at another distance, because a neighbour came or went.
const SHIFTED: f64 = 0.75;
/// The share that is left of a whole direction's score if its nearest node now lies in another element.
const CUT_OFF: f64 = 0.25;
/// A shifted node is looked for up to this many nodes beyond the stored context.
const SHIFT_REACH: usize = 4;

/// The weight of some stored context, and how much of that weight a place earns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub earned: f64,
    pub total: f64,
    /// Some of it was earned by a node that had no equal in the delta's version.
    pub distinctive: bool,
    /// The nearest stored node that has no equal in either version, if it stands at its stored distance.
    pub anchor: Option<usize>,
    /// The node next to the place is the stored one, or an edited form of it.
    pub adjoins: bool,
}

/// What one node or word earns.
struct Credit {
    /// From 0 to 1.
    share: f64,
    is_unique: bool,
}

impl Credit {
    fn all_if(is_earned: bool) -> Credit {
        Credit { share: f64::from(is_earned), is_unique: false }
    }
}

impl Score {
    /// From 0 to 1. It is 1 if no context was stored.
    pub fn share(self) -> f64 {
        if self.total > 0.0 { self.earned / self.total } else { 1.0 }
    }

    pub fn is_full(self) -> bool {
        self.share() > 1.0 - ROUNDING
    }

    /// The sum of two scores. It keeps `anchor` and `adjoins` of this one.
    pub fn plus(self, other: Score) -> Score {
        let distinctive = self.distinctive || other.distinctive;
        Score { earned: self.earned + other.earned, total: self.total + other.total, distinctive, ..self }
    }

    /// Adds up credits, which come nearest first.
    fn weighted(credits: impl Iterator<Item = Credit>) -> Score {
        let mut score = Score::default();
        let mut weight = 0.5;
        for credit in credits {
            score.earned += weight * credit.share;
            score.total += weight;
            score.distinctive |= credit.is_unique;
            weight /= 2.0;
        }
        score
    }
}

/// The score of the stored words, which come nearest first.
pub fn of_words(target: &Target, point: usize, direction: Direction, stored: &[Token]) -> Score {
    let mut found = target.words(point, direction);
    let credit = |word: &Token| Credit::all_if(found.next().is_some_and(|other| other.hash == word.hash));
    Score::weighted(stored.iter().map(credit))
}

/// The score of the stored nodes. The file may have the neighbouring edits already, so the context of either
/// version will do. The one with more nodes counts, and of two with equally many the better one.
pub fn of_nodes(target: &Target, point: usize, direction: Direction, stored: Both<&Context>) -> Score {
    let Both { old, new } = stored;
    let score = |context| of_context(target, point, direction, context);
    match old.prints.len().cmp(&new.prints.len()) {
        Ordering::Less => score(new),
        Ordering::Equal if old != new => max_by(score(new), score(old), |a, b| a.earned.total_cmp(&b.earned)),
        _ => score(old),
    }
}

fn of_context(target: &Target, point: usize, direction: Direction, context: &Context) -> Score {
    let space = target.space_at(point);
    let edge = match direction {
        Direction::Before => target.nodes.count_before(space.start),
        Direction::After => target.nodes.first_after(space.end),
    };
    let score = of_prints(target, edge, direction, &context.prints);
    let has_neighbour = match (context.nearest(), target.bits_beyond(edge, direction, 0)) {
        (Some(print), Some(bits)) => print.agreement(bits) >= Agreement::Identity,
        _ => false,
    };
    // Bare tags are not context nodes. So in `<a>x</a><b/>`, `x` is the nearest node both before and after
    // `</a>`. Only its depth tells these two points apart.
    let nearest = edge.checked_sub(usize::from(direction == Direction::Before));
    if has_neighbour && context.depth.is_some_and(|depth| depth != target.nodes.depth(nearest, space.start)) {
        Score { earned: score.earned * CUT_OFF, anchor: None, adjoins: false, ..score }
    } else {
        score
    }
}

/// The score of the stored fingerprints at an edge between two nodes; see [`Target::bits_beyond`].
pub fn of_prints(target: &Target, edge: usize, direction: Direction, prints: &[Option<Print>]) -> Score {
    let found = |distance: usize| target.bits_beyond(edge, direction, distance);
    let credit = |(distance, stored): (usize, &Option<Print>)| {
        let Some(print) = stored else { return Credit::all_if(found(distance).is_none()) };
        let mut near = (0..prints.len() + SHIFT_REACH).filter_map(found);
        match found(distance).map_or(Agreement::None, |bits| print.agreement(bits)) {
            Agreement::All => Credit { share: 1.0, is_unique: print.unique },
            Agreement::Identity => Credit { share: EDITED, is_unique: print.unique },
            // Only a unique node counts as shifted. One that has equals could be found almost anywhere.
            _ if print.unique && near.any(|bits| bits == print.bits) => {
                Credit { share: SHIFTED, is_unique: true }
            }
            Agreement::Kind => Credit { share: SAME_KIND, is_unique: false },
            Agreement::None => Credit::all_if(false),
        }
    };
    let nearest_unique = prints.iter().enumerate().find_map(|(distance, print)| {
        Some((distance, print.filter(|&print| print.unique && target.only_node_with(print).is_some())?))
    });
    let in_place = nearest_unique.filter(|&(distance, print)| found(distance) == Some(print.bits));
    let anchor = in_place.and_then(|(_, print)| target.only_node_with(print));
    let adjoins = prints.first().is_none_or(|first| match (first, found(0)) {
        (Some(print), Some(bits)) => print.agreement(bits) >= Agreement::Identity,
        (print, bits) => print.is_none() && bits.is_none(),
    });
    Score { anchor, adjoins, ..Score::weighted(prints.iter().enumerate().map(credit)) }
}
