//! Words and lines that a side took from one place of a paragraph and put into another.
//!
//! The diff follows only whole sentences, so these are a delete and an insert. Left at that, the
//! insert would bring back what the other side deleted, or double what it moved too.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Clash, Op};
use crate::hash::Set;
use crate::rules::{Features, Version};
use crate::sides::Side;
use crate::xml::{NodeId, Span};

/// The likeness, in percent, at which inserted words are the deleted ones.
const SAME_WORDS: u32 = 75;
/// A cut is compared with this many edits before and after it, which bounds the work in a huge text.
const NEARBY: usize = 64;

impl Combination<'_> {
    /// `met` are the edits that overlap an edit of the other side.
    pub(super) fn judge_word_moves(&mut self, met: &Set<EditId>) {
        let base = self.base;
        for side in Side::BOTH {
            let mut paragraphs: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
            for id in self.ids(side).filter(|&id| matches!(self.edit(id).op, Op::Text { .. })) {
                paragraphs.entry(base.paragraph_of(self.edit(id).parent)).or_default().push(id);
            }
            for edits in paragraphs.values().filter(|edits| edits.len() > 1) {
                for (index, &cut) in edits.iter().enumerate().filter(|(_, cut)| met.contains(cut)) {
                    let removed = self.words(cut, base, self.edit(cut).first().old);
                    let is_paste = |&&paste: &&EditId| {
                        let added = || self.words(paste, self.version(side), self.edit(paste).first().new);
                        paste != cut
                            && self.ledger.twin(paste).is_none()
                            && removed.len() > 0
                            && removed.likeness(&added()) >= SAME_WORDS
                    };
                    let mut near = edits[index.saturating_sub(NEARBY)..].iter().take(2 * NEARBY);
                    if let Some(&paste) = near.find(is_paste).filter(|_| !self.is_part_of_move(cut)) {
                        self.ledger.clash(cut, paste, Clash::Move);
                    }
                }
            }
        }
    }

    fn words(&self, id: EditId, version: &Version, span: Span) -> Features {
        if self.within(id).is_some() {
            Features::of_text(version.slice(span))
        } else {
            version.features_in(span).into()
        }
    }
}
