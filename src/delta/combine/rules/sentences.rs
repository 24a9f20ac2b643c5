//! The rule that warns about a sentence that both sides edited.

use crate::delta::combine::{Combination, EditId, Fate, Meetings, Verdict};
use crate::delta::{Grain, Notice, Op};
use crate::sides::Side;
use crate::xml::lexical::trim;
use crate::xml::{Piece, Span, words};

/// Two edits further apart than this many bytes are not checked for sharing a sentence.
const LONGEST_SENTENCE: usize = 1000;

/// Both edits are taken, but nobody has read the sentence that they make together, so the merge gives a
/// warning.
///
/// ```text
/// base:   <p>We meet on Friday at noon.</p>
/// ours:   <p>We meet on Monday at noon.</p>
/// theirs: <p>We meet on Friday at dusk.</p>
/// result: <p>We meet on Monday at dusk.</p>
/// ```
pub fn edited_by_both<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let is_words = |id: &EditId| {
        matches!(all.edit(*id).op, Op::Text { grain: Grain::Words, within: None })
            && all.ledger.fate(*id) == Fate::Taken
    };
    let mut edits: Vec<EditId> =
        Side::BOTH.into_iter().flat_map(|side| all.own_edits(side)).filter(is_words).collect();
    edits.sort_by_key(|&id| all.edit(id).first().old);
    let base = all.base;
    let block = |id| base.paragraph_of(all.edit(id).parent);
    let share_sentence = |pair: &&[EditId]| {
        let (first, second) = (all.edit(pair[0]).first(), all.edit(pair[1]).first());
        let between = Span::new(first.old.end, second.old.start.max(first.old.end));
        let ends_sentence = |piece| {
            let mut found = false;
            if let Piece::Text(text, _) = piece {
                words::tokens(base.text(), text, |token| found |= words::ends_sentence(base.text(), token));
            }
            found
        };
        pair[0].side != pair[1].side
            && between.len() <= LONGEST_SENTENCE
            && block(pair[0]) == block(pair[1])
            && !trim(all.version(pair[0].side).slice(first.new)).ends_with(words::is_full_stop)
            && !base.pieces(between).any(ends_sentence)
    };
    edits
        .windows(2)
        .filter(share_sentence)
        .map(|pair| Verdict::Notice(pair[0], Notice::SharedSentence))
        .collect()
}
