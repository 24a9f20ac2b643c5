//! Narrows a changed piece of text down to the lines or words that differ, so that they can be highlighted.
//!
//! The merge does not use this. To the merge, a changed line or value is one edit.

use super::tokens::{Token, add_lines, add_words, extent};
use super::words;
use crate::delta::Splice;
use crate::hash;
use crate::sequence::{self, Pairs};
use crate::xml::Span;
use crate::xml::lexical::is_space;
use crate::xml::lines::LineEnd;

/// The runs of whole lines that differ between two texts. It does not matter whether a line ends in LF or CRLF.
pub fn changed_lines(old: &str, new: &str) -> Vec<Splice> {
    let (before, after) = (lines_in(old), lines_in(new));
    let pairs = sequence::common(&words::hashes(&before), &words::hashes(&after));
    let mut rest = Splice { old: Span::of(0, old.len()), new: Span::of(0, new.len()) };
    let mut runs = Vec::new();
    for (i, j) in pairs {
        runs.push(rest.take_before(Splice { old: before[i].span, new: after[j].span }));
    }
    runs.push(rest);
    runs.retain(|run| !run.old.is_empty() || !run.new.is_empty());
    runs
}

/// The words that differ within `whole`, a splice of plain text such as a value or some lines. If no word
/// differs, the result is the white space and spelling that do. It is empty only if the texts are equal.
pub fn changed_words(old: &str, new: &str, whole: Splice) -> Vec<Splice> {
    changed_tokens(old, new, whole, words_in)
}

/// Like [`changed_words`], for two pieces of XML source. In `<a b="1">text`, the `1` and the `text` are
/// words of their own.
pub fn changed_source(old: &str, new: &str) -> Vec<Splice> {
    let whole = Splice { old: Span::of(0, old.len()), new: Span::of(0, new.len()) };
    changed_tokens(old, new, whole, words_in_source)
}

/// The words and the white space that differ within a splice of code or data. LF and CRLF count as equal.
pub fn changed_exactly(old: &str, new: &str, mut rest: Splice) -> Vec<Splice> {
    let (before, after) = (words_in(old, rest.old), words_in(new, rest.new));
    let mut stretches = Vec::new();
    for (i, j) in words::align(&before, &after) {
        stretches.push(rest.take_before(Splice { old: before[i].span, new: after[j].span }));
    }
    stretches.push(rest);
    stretches.retain(|stretch| {
        LineEnd::Lf.apply(stretch.old.text(old)) != LineEnd::Lf.apply(stretch.new.text(new))
    });
    for stretch in &mut stretches {
        trim_common_space(old, new, stretch);
    }
    stretches
}

fn trim_common_space(old: &str, new: &str, Splice { old: removed, new: added }: &mut Splice) {
    let is_same_space = |&(a, b): &(u8, u8)| a == b && is_space(a);
    let forwards = removed.text(old).bytes().zip(added.text(new).bytes());
    let head = forwards.take_while(is_same_space).count() as u32;
    removed.start += head;
    added.start += head;
    let backwards = removed.text(old).bytes().rev().zip(added.text(new).bytes().rev());
    let tail = backwards.take_while(is_same_space).count() as u32;
    removed.end -= tail;
    added.end -= tail;
}

fn lines_in(text: &str) -> Vec<Token> {
    let mut found = Vec::new();
    add_lines(text, Span::of(0, text.len()), |line| hash::of(line.replace("\r\n", "\n")), &mut found);
    found
}

fn words_in(source: &str, span: Span) -> Vec<Token> {
    let mut found = Vec::new();
    add_words(source, span, &mut found);
    found
}

/// Like [`words_in`], but a word also ends before `<`, after `>`, and on both sides of `"`.
///
/// This does not parse the markup with `xml::fragment`, because the source may be cut off inside a tag, and
/// because these boundaries are wanted in comments and CDATA sections too.
fn words_in_source(source: &str, span: Span) -> Vec<Token> {
    let mut found = Vec::new();
    let mut start = span.start;
    let mut end_words_at = |end: u32| {
        add_words(source, Span::new(start, end), &mut found);
        start = end;
    };
    for (at, byte) in (span.start..).zip(span.text(source).bytes()) {
        if matches!(byte, b'<' | b'"') {
            end_words_at(at);
        }
        if matches!(byte, b'>' | b'"') {
            end_words_at(at + 1);
        }
    }
    end_words_at(span.end);
    found
}

fn changed_tokens(
    old: &str,
    new: &str,
    whole: Splice,
    tokenize: fn(&str, Span) -> Vec<Token>,
) -> Vec<Splice> {
    let (before, after) = (tokenize(old, whole.old), tokenize(new, whole.new));
    let pairs = words::align(&before, &after);
    let mut found = Vec::new();
    for (i, j) in sequence::between(&pairs, before.len(), after.len()) {
        let old_start = before[..i.start].last().map_or(whole.old.start, |token| token.span.end);
        let new_start = after[..j.start].last().map_or(whole.new.start, |token| token.span.end);
        found.push(match (extent(&before[i]), extent(&after[j])) {
            (Some(old), Some(new)) => Splice { old, new },
            // Words that only came or only went take the white space before them along.
            (old, new) => Splice {
                old: Span::new(old_start, old.map_or(old_start, |words| words.end)),
                new: Span::new(new_start, new.map_or(new_start, |words| words.end)),
            },
        });
    }
    if found.is_empty() && whole.old.text(old) != whole.new.text(new) {
        found = tokens_and_gaps(whole, &before, &after, &pairs);
        found.retain(|piece| piece.old.text(old) != piece.new.text(new));
    }
    found
}

/// Cuts a splice into its paired tokens and what lies between them.
fn tokens_and_gaps(mut rest: Splice, old: &[Token], new: &[Token], pairs: &Pairs) -> Vec<Splice> {
    let mut pieces = Vec::new();
    for &(i, j) in pairs {
        let token = Splice { old: old[i].span, new: new[j].span };
        pieces.extend([rest.take_before(token), token]);
    }
    pieces.push(rest);
    pieces
}
