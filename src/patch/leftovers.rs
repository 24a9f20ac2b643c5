//! Finds the hunks whose old value is missing from their place because it stands somewhere else.
//!
//! A delete of `<b/>` from `<x><b/></x><y/>` looks done in `<x/><y><b/></y>`, but there it was moved.

use std::cell::OnceCell;

use super::CONTEXT_NODES;
use super::address::Path;
use super::model::{End, Hunk, Rarest};
use super::place::{Miss, Place, Places};
use super::search::State;
use super::target::Target;
use super::tokens::{self, Sort};
use crate::hash::{Map, Set};
use crate::xml::Span;
use crate::xml::lexical::is_blank;

/// Removed words are looked for this many words each way, which is a long paragraph.
const MOVE_REACH: usize = 500;

pub fn reject_moved(target: &Target, places: &mut Places) {
    reject_revivals(places);
    reject_doubles(target, places);
    let rest = Rest::new(target, places);
    for found in places.values_mut() {
        if found.as_ref().is_ok_and(|hunks| hunks.iter().any(|(hunk, place)| rest.has_old_value(hunk, place)))
        {
            *found = Err(Miss::Moved);
        }
    }
}

/// The delta may hold a move as a delete and an insert. If the file has deleted that element, the insert
/// would bring it back.
fn reject_revivals(places: &mut Places) {
    let made = places.values().flatten().flatten().filter(|(_, place)| place.state == State::Already);
    let deletes = made.filter(|(hunk, _)| is_blank(&hunk.new.text));
    let deleted: Set<u64> = deletes.flat_map(|(hunk, _)| tokens::elements(&hunk.old.text)).collect();
    let revives = |(hunk, place): &(&Hunk, Place)| {
        place.state == State::Fits && !tokens::elements(&hunk.new.text).is_disjoint(&deleted)
    };
    for found in places.values_mut().filter(|_| !deleted.is_empty()) {
        if found.as_ref().is_ok_and(|hunks| hunks.iter().any(revives)) {
            *found = Err(Miss::Moved);
        }
    }
}

/// A value that was unique in the delta's new version must not be written next to its equal. The file then
/// made the change too, but to a node that is not recognised.
fn reject_doubles(target: &Target, places: &mut Places) {
    let spans = places.values().flatten().flatten().map(|(_, place)| place.span);
    let claimed: Set<usize> = spans.flat_map(|span| target.nodes.touched_by(span)).collect();
    let doubles = |(hunk, place): &(&Hunk, Place)| {
        let equal = hunk.new.own.and_then(|print| target.only_holder(print));
        let touched = target.nodes.touched_by(place.span);
        let near = touched.start.saturating_sub(CONTEXT_NODES)..touched.end + CONTEXT_NODES;
        let is_double =
            |node| near.contains(&node) && target.nodes.is_telling(node) && !claimed.contains(&node);
        hunk.op == "update" && place.state != State::Already && equal.is_some_and(is_double)
    };
    for found in places.values_mut() {
        if found.as_ref().is_ok_and(|hunks| hunks.iter().any(doubles)) {
            *found = Err(Miss::Elsewhere);
        }
    }
}

/// The file, apart from the places that no longer hold their old value.
struct Rest<'a> {
    target: &'a Target<'a>,
    spans: Vec<Span>,
    /// The nodes of those places, and how many of them have each fingerprint.
    altered: Set<usize>,
    altered_copies: Map<u32, usize>,
    /// How often each subtree occurs that none of those places has.
    subtrees: OnceCell<Map<u64, usize>>,
}

impl<'a> Rest<'a> {
    fn new(target: &'a Target<'a>, places: &Places) -> Self {
        let places = places.values().flatten().flatten().filter(|(_, place)| place.state != State::Fits);
        let spans: Vec<Span> = places.map(|(_, place)| place.span).collect();
        let altered: Set<usize> = spans.iter().flat_map(|&span| target.nodes.touched_by(span)).collect();
        let mut altered_copies: Map<u32, usize> = Map::default();
        for &node in &altered {
            *altered_copies.entry(target.bits(node)).or_default() += 1;
        }
        Rest { target, spans, altered, altered_copies, subtrees: OnceCell::new() }
    }

    fn has_old_value(&self, hunk: &Hunk, place: &Place) -> bool {
        if place.state == State::Fits || is_blank(&hunk.old.text) {
            return false;
        }
        let is_value = |end: &End| tokens::lone_tags(&tokens::of_markup(&end.text)).ends == 0;
        if hunk.follows_moves()
            && is_value(&hunk.new)
            && !is_blank(&hunk.new.text)
            && !is_blank(self.target.version.slice(place.span))
        {
            // A value that a key leads to may well have passed to another record.
            return !place.identified && self.has_all_copies(&hunk.old);
        }
        self.has_all_copies(&hunk.old)
            || self.has_key(&hunk.old)
            || self.has_part(hunk, place)
            || has_words_nearby(self.target, hunk, place)
    }

    /// Whether the value's rarest node occurs as often as it did in the delta's old version.
    fn has_all_copies(&self, old: &End) -> bool {
        let rarest = old.own.map(|print| Rarest { print, copies: 1 }).or(old.rarest);
        rarest.is_some_and(|Rarest { print, copies }| {
            self.target.holders(print).len() - self.altered_copies.get(&print.bits).unwrap_or(&0) >= copies
        })
    }

    fn has_key(&self, old: &End) -> bool {
        let Target { addresses, nodes, version, .. } = self.target;
        let holder = old.sole_key.then(|| addresses.only_holder_of(Path::parse(&old.path).last)).flatten();
        holder.is_some_and(|id| !nodes.touched_by(version.open(id)).any(|node| self.altered.contains(&node)))
    }

    /// Whether an element of the value stands outside the altered places as often as it can have stood at all.
    fn has_part(&self, Hunk { old, new, .. }: &Hunk, place: &Place) -> bool {
        let copies = old.rarest.map_or(1, |rarest| rarest.copies);
        // Where the file too removed the whole, its fields may well recur in another record.
        let is_gone = old.own.is_none_or(|print| self.target.holders(print).len() == 0);
        let is_whole_only = place.state == State::Already && (is_blank(&new.text) || is_gone);
        let counts = self.subtrees.get_or_init(|| self.count_subtrees());
        let parts = tokens::subtrees(&tokens::of_markup(&old.text));
        parts
            .iter()
            .any(|part| (part.is_outermost || !is_whole_only) && counts.get(&part.hash) == Some(&copies))
    }

    fn count_subtrees(&self) -> Map<u64, usize> {
        let (tokens, mut counts) = (&self.target.tokens, Map::default());
        for part in tokens::subtrees(tokens) {
            *counts.entry(part.hash).or_default() += 1;
        }
        for &span in &self.spans {
            for part in tokens::subtrees(&tokens[self.target.points_around(span)]) {
                counts.remove(&part.hash);
            }
        }
        counts
    }
}

/// Whether removed words stand elsewhere in their text, which is not the delta's new one.
fn has_words_nearby(target: &Target, hunk: &Hunk, place: &Place) -> bool {
    let words = tokens::of_markup(&hunk.old.text);
    let touched = target.nodes.touched_by(place.span);
    let is_removal = place.state == State::Already && is_blank(&hunk.new.text);
    if !is_removal || words.is_empty() || words.iter().any(|token| token.sort != Sort::Word) {
        return false;
    }
    let new = hunk.new.own.or(hunk.new.rarest.map(|rarest| rarest.print));
    let is_new_text = new.is_none_or(|print| touched.clone().any(|node| target.bits(node) == print.bits));
    let point = target.point_at(place.span.start);
    let run = target.nodes.run_at(place.span.start).filter(|_| !is_new_text);
    run.map(|run| target.points_around(run)).is_some_and(|run| {
        let mut near = run.start.max(point.saturating_sub(MOVE_REACH))..run.end.min(point + MOVE_REACH);
        near.any(|start| target.has(start, &words))
    })
}
