//! Finds sentences that moved: one edit removes them and another inserts them.
//!
//! As with a moved element, the other side's edits inside such a sentence then travel along with it.

use super::state::Emitter;
use crate::delta::{Edit, Grain, Move, Op, Splice};
use crate::diff::age::Age;
use crate::diff::words::MIN_SENTENCE_TOKENS;
use crate::hash;
use crate::rules::{TextMode, Version};
use crate::sequence;
use crate::xml::text::{collapsed, normalized};
use crate::xml::{Piece, Span, words};

/// Each moved sentence is searched for in the whole old document. This bounds the bytes of all searches together.
const SEARCH_BUDGET: usize = 1 << 30;

struct Sentence {
    span: Span,
    /// The index of the edit that removes or inserts the sentence.
    edit: usize,
}

pub fn find_moved(emitter: &mut Emitter) {
    // Return early if no edit of words is long enough to hold a sentence. A token and its space take two bytes.
    let long_enough = |splice: Splice| splice.old.len().max(splice.new.len()) >= 2 * MIN_SENTENCE_TOKENS;
    if !emitter.edits.iter().any(|edit| is_in_running_text(edit) && long_enough(edit.first())) {
        return;
    }
    let removed = sentences(emitter, Age::Old);
    if removed.is_empty() {
        return;
    }
    let added = sentences(emitter, Age::New);
    let equal = sequence::unique_pairs(&hashes(emitter.old, &removed), &hashes(emitter.new, &added));
    let text = emitter.old.text();
    for (i, j) in equal.into_iter().take(SEARCH_BUDGET / text.len()) {
        let (old, new) = (&removed[i], &added[j]);
        // A sentence is boilerplate, and did not move, if it goes from a deleted to an inserted element, or
        // if the old document has it twice.
        let in_prose = [old.edit, new.edit].iter().any(|&edit| is_in_running_text(&emitter.edits[edit]));
        if in_prose && memchr::memmem::find_iter(text.as_bytes(), old.span.text(text)).nth(1).is_none() {
            emitter.moves.push(Move { old: old.span, new: new.span, cut: old.edit, paste: new.edit });
            emitter.enter(emitter.old.container(old.span), emitter.new.container(new.span));
            emitter.stretch(Splice { old: old.span, new: new.span });
        }
    }
}

/// The whole sentences in what the edits remove (`Age::Old`) or insert (`Age::New`).
fn sentences(emitter: &Emitter, age: Age) -> Vec<Sentence> {
    let version = emitter.version(age);
    let holds_prose =
        |id| version.mode(id) == TextMode::Words && !version.has_cdata(id) && version.spacing(id).is_prose();
    let mut found = Vec::new();
    for (index, edit) in emitter.edits.iter().enumerate() {
        if !is_in_running_text(edit) && !edit.is_sibling() {
            continue;
        }
        let mut pieces = version.pieces(age.pick(edit.first().old, edit.first().new));
        while let Some(piece) = pieces.next() {
            match piece {
                // A matched element is already a move of its own.
                Piece::Open(id) if !emitter.found.is_free(age, id) => pieces.skip_element(),
                Piece::Text(text, parent) if holds_prose(parent) => {
                    for (span, tokens) in words::sentences(version.text(), text) {
                        if tokens >= MIN_SENTENCE_TOKENS && version.slice(span).ends_with(words::is_full_stop)
                        {
                            found.push(Sentence { span, edit: index });
                        }
                    }
                }
                _ => {}
            }
        }
    }
    found
}

/// A sentence keeps its hash if its lines are wrapped anew.
fn hashes(version: &Version, sentences: &[Sentence]) -> Vec<u64> {
    sentences.iter().map(|sentence| hash::of(collapsed(&normalized(version.slice(sentence.span))))).collect()
}

fn is_in_running_text(edit: &Edit) -> bool {
    matches!(edit.op, Op::Text { grain: Grain::Words, within: None })
}
