//! Finds the place of each hunk in a file that is not the delta's old version.
//!
//! `target` indexes the file. Then `placer` takes each hunk through these steps:
//!
//! 1. `candidates` lists the places that the hunk could have, and `search` rates them by their `score`.
//!    In a long text, `long_runs` keeps that list short, with the help of the `word_index`.
//! 2. `choice` picks the best one.
//! 3. `identity`, `coupling` and `lines` can still reject it.
//! 4. `rivals` notes what the file has added there, so that the merge sees it.
//!
//! Last come the checks that need all places: this file rejects overlaps, and `leftovers` finds values that
//! the file has moved.

mod candidates;
mod choice;
mod coupling;
mod identity;
mod leftovers;
mod lines;
mod long_runs;
mod placer;
mod places;
mod rivals;
mod score;
mod search;
mod target;
mod word_index;

pub use places::{Place, PlacedHunk, Places, lowest_quality};
pub use target::Target;

use super::direction::Direction;
use super::model::{Hunk, hunks_by_edit};
use super::placement::{Miss, State};
use super::settings::Placing;
use crate::xml::Span;
use placer::Placer;

/// A place is compared with at most this many that start inside it, so that the work is not quadratic. The
/// check of the result rejects any overlap that this misses.
const MAX_OVERLAPS: usize = 256;

/// Whether the file has the hunk's old value and all of its context at the stored offset.
pub fn fits_unmoved(target: &Target, Hunk { old, .. }: &Hunk) -> bool {
    let (text, touched) = (target.version.text(), target.nodes.touched_by(old.span()));
    let before = score::of_prints(target, touched.start, Direction::Before, &old.before.prints);
    let after = score::of_prints(target, touched.end, Direction::After, &old.after.prints);
    text.get(old.span().range()) == Some(&old.text)
        && text[..old.start].ends_with(&old.before.words)
        && text[old.end()..].starts_with(&old.after.words)
        && before.plus(after).is_full()
}

/// Places or rejects each edit. Layout is left out.
pub fn place_all<'h>(target: &Target, hunks: &'h [Hunk], placing: Placing) -> Places<'h> {
    let mut placer = Placer::new(target, placing);
    let mut places = Places::new();
    for (edit, hunks) in hunks_by_edit(hunks) {
        places.insert(edit, placer.place_edit(&hunks));
    }
    narrow_overlaps(&placer, &mut places);
    reject_overlaps(&mut places);
    leftovers::reject_moved(target, &mut places);
    places
}

/// A place that looks changed and overlaps another was probably drawn too wide. Its hunk gets a second search,
/// for the old value only. So does a hunk that looks applied, but overlaps another hunk of its own edit.
fn narrow_overlaps(placer: &Placer, places: &mut Places) {
    for Overlap { own, other } in overlaps(places) {
        let Some(Ok(hunks)) = places.get_mut(&own.edit) else { continue };
        let placed = &mut hunks[own.index];
        let state = placed.place.state;
        let is_suspect = state == State::Changed || (state == State::Already && other.edit == own.edit);
        if is_suspect && let Some(narrow) = placer.place_again(placed) {
            placed.place = narrow;
        }
    }
}

/// Rejects both edits of an overlap. But if just one of the two places is changed, only its edit is rejected.
fn reject_overlaps(places: &mut Places) {
    let is_changed = |id: HunkId| {
        places[&id.edit].as_ref().is_ok_and(|hunks| hunks[id.index].place.state == State::Changed)
    };
    let mut lost = overlaps(places);
    lost.retain(|overlap| is_changed(overlap.own) || !is_changed(overlap.other));
    for overlap in lost {
        places.insert(overlap.own.edit, Err(Miss::Overlap));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HunkId {
    edit: usize,
    /// The index among the hunks of that edit.
    index: usize,
}

struct Overlap {
    own: HunkId,
    other: HunkId,
}

/// The hunks whose places overlap. Each pair is listed both ways round.
fn overlaps(places: &Places) -> Vec<Overlap> {
    let mut spans: Vec<(Span, HunkId)> = Vec::new();
    for (&edit, found) in places {
        for (index, placed) in found.iter().flatten().enumerate() {
            spans.push((placed.place.span, HunkId { edit, index }));
        }
    }
    spans.sort_unstable();
    let mut overlaps = Vec::new();
    for (index, &(span, first)) in spans.iter().enumerate() {
        let inside = spans[index + 1..].iter().take_while(|(next, _)| next.start < span.end);
        for &(_, second) in inside.take(MAX_OVERLAPS) {
            overlaps.extend([Overlap { own: first, other: second }, Overlap { own: second, other: first }]);
        }
    }
    overlaps
}
