//! Finds sentences that one edit removes and another inserts, so that edits inside travel along.

use super::emit::Emitter;
use super::similarity::Age;
use super::words::MIN_SENTENCE_TOKENS;
use crate::delta::{Grain, Move, Op, Splice};
use crate::hash;
use crate::rules::TextMode;
use crate::sequence;
use crate::xml::text::{collapsed, normalized};
use crate::xml::{Piece, Span, words};

/// Each candidate is searched for in the whole document; this bounds the bytes searched in all.
const SEARCH_BUDGET: usize = 1 << 30;

struct Sentence {
    span: Span,
    edit: usize,
}

pub fn find_moved(emitter: &mut Emitter) {
    let in_running_text = |op: Op| matches!(op, Op::Text { grain: Grain::Words, within: None });
    let long_enough = |splice: Splice| splice.old.len().max(splice.new.len()) >= 2 * MIN_SENTENCE_TOKENS;
    if !emitter.edits.iter().any(|edit| in_running_text(edit.op) && long_enough(edit.first())) {
        return;
    }
    let (removed, removed_hashes) = sentences(emitter, Age::Old);
    if removed.is_empty() {
        return;
    }
    let (added, added_hashes) = sentences(emitter, Age::New);
    let text = emitter.old.text();
    for (i, j) in
        sequence::unique_pairs(&removed_hashes, &added_hashes).into_iter().take(SEARCH_BUDGET / text.len())
    {
        let (old, new) = (&removed[i], &added[j]);
        // Between a deleted and an inserted record, or where it recurs, a sentence is boilerplate.
        let in_prose = [old.edit, new.edit].iter().any(|&edit| in_running_text(emitter.edits[edit].op));
        if in_prose && memchr::memmem::find_iter(text.as_bytes(), old.span.text(text)).nth(1).is_none() {
            emitter.moves.push(Move { old: old.span, new: new.span, cut: old.edit, paste: new.edit });
            emitter.enter(emitter.old.container(old.span), emitter.new.container(new.span));
            emitter.stretch(Splice { old: old.span, new: new.span });
        }
    }
}

/// The whole sentences in what the edits remove or insert, and their hashes.
fn sentences(emitter: &Emitter, age: Age) -> (Vec<Sentence>, Vec<u64>) {
    let version = emitter.version(age);
    let mut found = Vec::new();
    for (edit, content) in emitter.edits.iter().enumerate() {
        if !matches!(
            content.op,
            Op::Text { grain: Grain::Words, within: None } | Op::Insert(_) | Op::Delete(_)
        ) {
            continue;
        }
        let mut pieces =
            version.pieces(if age == Age::Old { content.first().old } else { content.first().new });
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Open(id) if !emitter.found.is_free(age, id) => pieces.skip_element(),
                Piece::Text(span, parent)
                    if version.mode(parent) == TextMode::Words
                        && !version.has_cdata(parent)
                        && version.spacing(parent).is_prose() =>
                {
                    let whole =
                        words::sentences(version.text(), span).into_iter().filter(|&(span, tokens)| {
                            tokens >= MIN_SENTENCE_TOKENS
                                && version.slice(span).ends_with(words::is_full_stop)
                        });
                    found.extend(whole.map(|(span, _)| Sentence { span, edit }));
                }
                _ => {}
            }
        }
    }
    let hashes =
        found.iter().map(|sentence| hash::of(collapsed(&normalized(version.slice(sentence.span))))).collect();
    (found, hashes)
}
