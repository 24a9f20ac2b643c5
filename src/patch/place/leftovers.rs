//! Rejects the edits that only seem to fit, because the file has moved what they concern.
//!
//! A delete of `<b/>` from `<x><b/></x><y/>` looks done in `<x/><y><b/></y>`. But there `<b/>` was moved, and
//! skipping the delete would silently keep it.

use std::cell::OnceCell;

use super::places::{Place, PlacedHunk, Places, placed_hunks, reject_if};
use super::target::Target;
use crate::hash::{Map, Set};
use crate::patch::address::Path;
use crate::patch::edit_kind::EditKind;
use crate::patch::model::{CONTEXT_NODES, Excerpt, Hunk, Rarest};
use crate::patch::placement::{Miss, State};
use crate::patch::tokens::{self, Sort};
use crate::xml::Span;
use crate::xml::lexical::is_blank;

/// Removed words are looked for up to this many words before and after their place, which is a long paragraph.
const MOVE_REACH: usize = 500;

pub fn reject_moved(target: &Target, places: &mut Places) {
    reject_revivals(places);
    reject_doubles(target, places);
    let rest = Rest::new(target, places);
    reject_if(places, Miss::Moved, |PlacedHunk { hunk, place }| rest.has_old_value(hunk, place));
}

/// The delta may hold a move as a delete and an insert. If the file has deleted that element, the insert
/// would bring it back.
fn reject_revivals(places: &mut Places) {
    let mut deleted: Set<u64> = Set::default();
    for PlacedHunk { hunk, place } in placed_hunks(places) {
        if place.state == State::Already && is_blank(&hunk.new.text) {
            deleted.extend(tokens::elements(&hunk.old.text));
        }
    }
    if !deleted.is_empty() {
        reject_if(places, Miss::Moved, |PlacedHunk { hunk, place }| {
            place.state == State::Fits && !tokens::elements(&hunk.new.text).is_disjoint(&deleted)
        });
    }
}

/// Rejects an update whose new value was unique in the delta's version, and already stands near its place.
/// The file has then made the same change, and the place is probably the wrong one.
fn reject_doubles(target: &Target, places: &mut Places) {
    let claimed: Set<usize> =
        placed_hunks(places).flat_map(|placed| target.nodes.touched_by(placed.place.span)).collect();
    reject_if(places, Miss::Elsewhere, |PlacedHunk { hunk, place }| {
        let equal = hunk.new.own.and_then(|print| target.only_node_with(print));
        let touched = target.nodes.touched_by(place.span);
        let near = touched.start.saturating_sub(CONTEXT_NODES)..touched.end + CONTEXT_NODES;
        let is_double =
            |node| near.contains(&node) && target.nodes.is_telling(node) && !claimed.contains(&node);
        hunk.op == EditKind::Update && place.state != State::Already && equal.is_some_and(is_double)
    });
}

/// The file without its *altered* places, which are those that no longer hold their old value.
struct Rest<'a> {
    target: &'a Target<'a>,
    /// The altered places.
    spans: Vec<Span>,
    /// The nodes that they touch.
    altered: Set<usize>,
    /// How many of those nodes have each fingerprint.
    altered_copies: Map<u32, usize>,
    /// How often each element occurs, by its hash. One that also occurs in an altered place is left out.
    subtrees: OnceCell<Map<u64, usize>>,
}

impl<'a> Rest<'a> {
    fn new(target: &'a Target<'a>, places: &Places) -> Self {
        let places = placed_hunks(places).map(|placed| &placed.place);
        let spans: Vec<Span> =
            places.filter(|place| place.state != State::Fits).map(|place| place.span).collect();
        let altered: Set<usize> = spans.iter().flat_map(|&span| target.nodes.touched_by(span)).collect();
        let mut altered_copies: Map<u32, usize> = Map::default();
        for &node in &altered {
            *altered_copies.entry(target.bits(node)).or_default() += 1;
        }
        Rest { target, spans, altered, altered_copies, subtrees: OnceCell::new() }
    }

    /// Whether the old value of an altered place, or a part of that value, stands elsewhere in the file.
    fn has_old_value(&self, hunk: &Hunk, place: &Place) -> bool {
        if place.state == State::Fits || is_blank(&hunk.old.text) {
            return false;
        }
        let is_value = |excerpt: &Excerpt| tokens::lone_tags(&tokens::of_markup(&excerpt.text)).ends == 0;
        if hunk.op.follows_moves()
            && is_value(&hunk.new)
            && !is_blank(&hunk.new.text)
            && !is_blank(self.target.version.slice(place.span))
        {
            // One value replaces another here. If a key identifies the place, it is right even if another record
            // now has the old value.
            return !place.identified && self.has_all_copies(&hunk.old);
        }
        self.has_all_copies(&hunk.old)
            || self.has_key(&hunk.old)
            || self.has_part(hunk, place)
            || has_words_nearby(self.target, hunk, place)
    }

    /// Whether the value's rarest node occurs as often as it did in the delta's old version.
    fn has_all_copies(&self, old: &Excerpt) -> bool {
        let rarest = old.own.map(|print| Rarest { print, copies: 1 }).or(old.rarest);
        rarest.is_some_and(|Rarest { print, copies }| {
            self.target.nodes_with(print).len() - self.altered_copies.get(&print.bits).unwrap_or(&0) >= copies
        })
    }

    /// Whether the value had a unique key, and an element outside the altered places has that key now.
    fn has_key(&self, old: &Excerpt) -> bool {
        let Target { addresses, nodes, version, .. } = self.target;
        let holder = old.sole_key.then(|| addresses.only_holder_of(Path::parse(&old.path).last)).flatten();
        holder.is_some_and(|id| !nodes.touched_by(version.open(id)).any(|node| self.altered.contains(&node)))
    }

    /// Whether an element of the value still occurs outside the altered places, as often as the value did.
    fn has_part(&self, Hunk { old, new, .. }: &Hunk, place: &Place) -> bool {
        let copies = old.rarest.map_or(1, |rarest| rarest.copies);
        // If the file has removed the value too, only whole elements of it count. Their fields may well
        // recur in another record.
        let is_gone = old.own.is_none_or(|print| self.target.nodes_with(print).len() == 0);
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

/// Whether words that the hunk removes stand elsewhere in the same run of text. They may do so if that text is
/// exactly the delta's new one.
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
