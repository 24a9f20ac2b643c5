//! Words and lines that a side took from one place of a paragraph and put into another.
//!
//! The diff follows only whole sentences, so these are a delete and an insert. Left at that, the
//! insert would bring back what the other side deleted, or double what it moved too.

use std::collections::BTreeMap;

use crate::delta::combine::meetings::Claim;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Clash, Op};
use crate::hash::Set;
use crate::rules::{Features, Version};
use crate::sides::Side;
use crate::xml::{NodeId, Span};

/// The likeness, in percent, at which inserted words are the deleted ones.
const SAME_WORDS: u32 = 75;
/// A cut is compared with this many edits before and after it, which bounds the work in a huge text.
const NEARBY: usize = 64;

pub fn over_other_edits<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let clash =
        |&&(a, b): &&(Claim, Claim)| a.overlaps(b) && !a.travels_with(b, all) && !b.travels_with(a, all);
    let met: Set<EditId> =
        meetings.claims.iter().filter(clash).flat_map(|(ours, theirs)| [ours.id, theirs.id]).collect();
    let mut verdicts = Vec::new();
    let base = all.base;
    for side in Side::BOTH {
        let mut paragraphs: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
        for id in all.ids(side).filter(|&id| matches!(all.edit(id).op, Op::Text { .. })) {
            paragraphs.entry(base.paragraph_of(all.edit(id).parent)).or_default().push(id);
        }
        for edits in paragraphs.values().filter(|edits| edits.len() > 1) {
            for (index, &cut) in edits.iter().enumerate().filter(|(_, cut)| met.contains(cut)) {
                let removed = words(all, cut, base, all.edit(cut).first().old);
                let is_paste = |&&paste: &&EditId| {
                    let added = || words(all, paste, all.version(side), all.edit(paste).first().new);
                    paste != cut
                        && all.ledger.twin(paste).is_none()
                        && removed.len() > 0
                        && removed.likeness(&added()) >= SAME_WORDS
                };
                let mut near = edits[index.saturating_sub(NEARBY)..].iter().take(2 * NEARBY);
                if let Some(&paste) = near.find(is_paste).filter(|_| !all.is_part_of_move(cut)) {
                    verdicts.push(Verdict::Conflict(vec![cut, paste], Clash::Move));
                }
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
