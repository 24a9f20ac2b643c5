//! The rule for words or lines that a side took from one place and put into another.
//!
//! Within text, the diff finds only the moves of whole sentences. It reports a smaller move as a delete and
//! an unrelated insert. Without this rule, that insert would bring back what the other side deleted, or
//! double what the other side moved too.

use std::cell::LazyCell;

use crate::conflict::ConflictKind;
use crate::delta::Op;
use crate::delta::combine::meetings::ClaimPair;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{Map, Set};
use crate::rules::{Features, Version};
use crate::sides::Side;
use crate::xml::Span;

/// From this likeness on, in percent, inserted words count as the deleted ones.
const SAME_WORDS: u32 = 75;
/// Fewer words than this may turn up in another paragraph by chance.
const MIN_FAR_WORDS: usize = 3;
/// A cut is compared with this many edits before and after it, which bounds the work in a huge text.
const NEARBY: usize = 64;

/// A delete of words conflicts if the same side inserts those words elsewhere, and the other side edits,
/// moves or deletes them too.
///
/// ```text
/// base:   <p>Ann, Bob, Cy, Di, Ed and Flo wrote it.</p>
/// ours:   <p>Cy, Ann, Bob, Di, Ed and Flo wrote it.</p>
/// theirs: <p>Ann, Bob, Di, Ed and Flo wrote it.</p>
/// result: a conflict of the kind "move"
/// ```
pub fn over_other_edits<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut overlapping: Set<EditId> = Set::default();
    for &ClaimPair { ours, theirs } in &meetings.claims {
        if ours.overlaps(theirs) && !ours.travels_with(theirs, all) && !theirs.travels_with(ours, all) {
            overlapping.extend([ours.id, theirs.id]);
        }
    }
    if overlapping.is_empty() {
        return Vec::new();
    }
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let may_hold_words = |&id: &EditId| matches!(all.edit(id).op, Op::Text { .. } | Op::Insert(_));
        let mut edits: Vec<EditId> = all.ids(side).filter(may_hold_words).collect();
        edits.sort_by_key(|&id| all.place(id));
        let mut added_words = Map::default();
        for (index, &cut) in edits.iter().enumerate() {
            if !overlapping.contains(&cut) || all.inserted(cut).is_some() || all.is_part_of_move(cut) {
                continue;
            }
            let nearby = edits[index.saturating_sub(NEARBY)..].iter().copied().take(2 * NEARBY);
            if let Some(paste) = find_paste(all, cut, nearby, &mut added_words) {
                verdicts.push(Verdict::Conflict(vec![cut, paste], ConflictKind::Move));
            }
        }
    }
    verdicts
}

/// The first of the candidates that inserts the words that `cut` removes. `added_words` caches what each
/// candidate inserts.
fn find_paste(
    all: &Combination,
    cut: EditId,
    candidates: impl Iterator<Item = EditId>,
    added_words: &mut Map<EditId, Features>,
) -> Option<EditId> {
    let (splice, paragraph) = (all.edit(cut).first(), all.base.paragraph_of(all.edit(cut).parent));
    // Words count as moved to another paragraph only if less than half as much text took their place.
    let mostly_removes = splice.new.len() * 2 < splice.old.len();
    let removed = LazyCell::new(|| words(all, cut, all.base, splice.old));
    for paste in candidates {
        let is_near = all.inserted(paste).is_none() && all.base.span(paragraph).contains(all.place(paste));
        if paste == cut || !(mostly_removes || is_near) || !all.is_own(paste) || all.is_part_of_move(paste) {
            continue;
        }
        let added = added_words
            .entry(paste)
            .or_insert_with(|| words(all, paste, all.version(paste.side), all.edit(paste).first().new));
        let least_words = if is_near { 1 } else { MIN_FAR_WORDS };
        if removed.len() >= least_words && removed.likeness(added) >= SAME_WORDS {
            return Some(paste);
        }
    }
    None
}

/// The words in `span`, which is the old or the new span of the edit `id`.
fn words(all: &Combination, id: EditId, version: &Version, span: Span) -> Features {
    if all.within(id).is_some() {
        Features::of_text(version.slice(span))
    } else {
        version.features_in(span).into()
    }
}
