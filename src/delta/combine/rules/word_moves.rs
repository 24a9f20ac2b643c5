//! Words and lines that a side took from one place and put into another.
//!
//! The diff follows only whole sentences, so these are a delete and an insert. Left at that, the
//! insert would bring back what the other side deleted, or double what it moved too.

use crate::conflict::ConflictKind;
use crate::delta::Op;
use crate::delta::combine::meetings::Claim;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{Map, Set};
use crate::rules::{Features, Version};
use crate::sides::Side;
use crate::xml::Span;

/// The likeness, in percent, at which inserted words are the deleted ones.
const SAME_WORDS: u32 = 75;
/// Fewer words than this turn up in another paragraph by chance.
const MIN_FAR_WORDS: usize = 3;
/// A cut is compared with this many edits before and after it, which bounds the work in a huge text.
const NEARBY: usize = 64;

pub fn over_other_edits<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let clash =
        |&&(a, b): &&(Claim, Claim)| a.overlaps(b) && !a.travels_with(b, all) && !b.travels_with(a, all);
    let met: Set<EditId> =
        meetings.claims.iter().filter(clash).flat_map(|(ours, theirs)| [ours.id, theirs.id]).collect();
    let mut verdicts = Vec::new();
    for side in Side::BOTH.into_iter().filter(|_| !met.is_empty()) {
        let may_hold_words = |&id: &EditId| matches!(all.edit(id).op, Op::Text { .. } | Op::Insert(_));
        let mut edits: Vec<EditId> = all.ids(side).filter(may_hold_words).collect();
        edits.sort_by_key(|&id| all.place(id));
        let mut added: Map<EditId, Features> = Map::default();
        for (index, &cut) in edits.iter().enumerate() {
            if !met.contains(&cut) || all.inserted(cut).is_some() || all.is_part_of_move(cut) {
                continue;
            }
            let (splice, paragraph) = (all.edit(cut).first(), all.base.paragraph_of(all.edit(cut).parent));
            let is_near = |paste: EditId| {
                all.inserted(paste).is_none() && all.base.span(paragraph).contains(all.place(paste))
            };
            // Words that were replaced by as many others are no cut, wherever else they turn up.
            let only_removes = splice.new.len() * 2 < splice.old.len();
            let mut removed = None;
            let is_paste = |&paste: &EditId| {
                if paste == cut
                    || !(only_removes || is_near(paste))
                    || !all.is_own(paste)
                    || all.is_part_of_move(paste)
                {
                    return false;
                }
                let removed = removed.get_or_insert_with(|| words(all, cut, all.base, splice.old));
                let added = added
                    .entry(paste)
                    .or_insert_with(|| words(all, paste, all.version(side), all.edit(paste).first().new));
                removed.len() >= if is_near(paste) { 1 } else { MIN_FAR_WORDS }
                    && removed.likeness(added) >= SAME_WORDS
            };
            if let Some(paste) =
                edits[index.saturating_sub(NEARBY)..].iter().copied().take(2 * NEARBY).find(is_paste)
            {
                verdicts.push(Verdict::Conflict(vec![cut, paste], ConflictKind::Move));
            }
        }
    }
    verdicts
}

fn words(all: &Combination, id: EditId, version: &Version, span: Span) -> Features {
    if all.within(id).is_some() {
        Features::of_text(version.slice(span))
    } else {
        version.features_in(span).into()
    }
}
