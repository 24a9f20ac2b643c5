//! Lines up two streams of tokens the way a reader would.

use std::cmp::Ordering;
use std::ops::Range;

use super::tokens::{Token, What, add_words};
use crate::delta::Splice;
use crate::hash::{self, Set};
use crate::sequence::{self, Pairs};
use crate::xml::lexical::is_space;
use crate::xml::lines::LineEnd;

/// A shorter sentence, counting its full stop, may recur by chance.
pub const MIN_SENTENCE_TOKENS: usize = 4;
/// So few words in common, amid larger changes on both sides, are chance and not a survivor.
const MAX_STRAY_WORDS: usize = 2;

fn hashes(tokens: &[Token]) -> Vec<u64> {
    tokens.iter().map(|token| token.hash).collect()
}

pub fn align(old: &[Token], new: &[Token]) -> Pairs {
    let (mut before, after) = (hashes(old), hashes(new));
    let anchors = unchanged_sentences((old, &mut before), (new, &after));
    let pairs = sequence::refine(anchors, &before, &after, sequence::common);
    without_strays(pairs, old, new)
}

/// For code and data, where a change among equal rows or cells is made in place and shifts no others.
pub fn align_in_place(old: &[Token], new: &[Token]) -> Pairs {
    let (before, after) = (hashes(old), hashes(new));
    let common = sequence::common(&before, &after);
    if before.iter().collect::<Set<_>>().len() == before.len() {
        return common;
    }
    let in_place = sequence::fewest_edits(&before, &after);
    in_place.filter(|pairs| before.len() == after.len() || pairs.len() >= common.len()).unwrap_or(common)
}

/// Drops the pairs past which a delete or insert could slide, so that the edit covers all its readings.
/// From `a a a b` to `a a b`, nobody can tell which `a` went; it may be the one that the other side changed.
pub fn without_doubtful(mut pairs: Pairs, old: &[Token], new: &[Token]) -> Pairs {
    let mut is_doubtful = [vec![false; old.len()], vec![false; new.len()]];
    for (removed, added) in sequence::between(&pairs, old.len(), new.len()) {
        let distance = removed.len().abs_diff(added.len());
        let (tokens, changed, is_doubtful) = match removed.len().cmp(&added.len()) {
            Ordering::Greater => (old, removed, &mut is_doubtful[0]),
            Ordering::Less => (new, added, &mut is_doubtful[1]),
            Ordering::Equal => continue,
        };
        // Stopping at what is already in doubt keeps the work linear.
        let slides = |at: usize, twin: usize| tokens[at].hash == tokens[twin].hash && !is_doubtful[at];
        let left = (0..changed.start).rev().take_while(|&at| slides(at, at + distance)).count();
        let right = (changed.end..tokens.len()).take_while(|&at| slides(at, at - distance)).count();
        for passed in [changed.start - left..changed.start, changed.end..changed.end + right] {
            // Which of two commas went changes nobody's words.
            if tokens[passed.clone()].iter().any(Token::is_substantial) {
                is_doubtful[passed].fill(true);
            }
        }
    }
    pairs.retain(|&(i, j)| !is_doubtful[0][i] && !is_doubtful[1][j]);
    pairs
}

/// Narrows a splice of code or data to the words and the white space that differ.
pub fn changed_exactly(old: &str, new: &str, mut rest: Splice) -> Vec<Splice> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    add_words(old, rest.old, &mut before);
    add_words(new, rest.new, &mut after);
    let anchor = |(i, j): (usize, usize)| Splice { old: before[i].span, new: after[j].span };
    let mut stretches: Vec<Splice> =
        align(&before, &after).into_iter().map(|pair| rest.take_before(anchor(pair))).collect();
    stretches.push(rest);
    stretches.retain(|stretch| {
        LineEnd::Lf.apply(stretch.old.text(old)) != LineEnd::Lf.apply(stretch.new.text(new))
    });
    let is_same_space = |&(a, b): &(u8, u8)| a == b && is_space(a);
    for Splice { old: removed, new: added } in &mut stretches {
        let head =
            removed.text(old).bytes().zip(added.text(new).bytes()).take_while(is_same_space).count() as u32;
        (removed.start, added.start) = (removed.start + head, added.start + head);
        let backwards = removed.text(old).bytes().rev().zip(added.text(new).bytes().rev());
        let tail = backwards.take_while(is_same_space).count() as u32;
        (removed.end, added.end) = (removed.end - tail, added.end - tail);
    }
    stretches
}

fn sentences(tokens: &[Token]) -> Vec<Range<usize>> {
    let mut start = 0;
    let ranges = tokens.split_inclusive(|token| token.what == What::Stop).map(|sentence| {
        start += sentence.len();
        start - sentence.len()..start
    });
    ranges.filter(|range| range.len() >= MIN_SENTENCE_TOKENS).collect()
}

/// Pairs the sentences that stayed, and spoils the hashes of those that moved so that they stay whole.
fn unchanged_sentences(old: (&[Token], &mut [u64]), new: (&[Token], &[u64])) -> Pairs {
    let (before, after) = (sentences(old.0), sentences(new.0));
    if before.len() < 2 && after.len() < 2 {
        return Pairs::new();
    }
    let digests = |ranges: &[Range<usize>], hashes: &[u64]| {
        ranges.iter().map(|range| hash::of(&hashes[range.clone()])).collect::<Vec<_>>()
    };
    let equal = sequence::unique_pairs(&digests(&before, old.1), &digests(&after, new.1));
    let staying = sequence::longest_rising(&equal);
    for (moved, _) in equal.iter().filter(|pair| staying.binary_search(pair).is_err()) {
        old.1[before[*moved].clone()].iter_mut().for_each(|hash| *hash = !*hash);
    }
    staying.into_iter().flat_map(|(i, j)| before[i].clone().zip(after[j].clone())).collect()
}

fn without_strays(pairs: Pairs, old: &[Token], new: &[Token]) -> Pairs {
    let count = |tokens: &[Token]| tokens.iter().filter(|token| token.is_substantial()).count();
    let runs: Vec<&[(usize, usize)]> = pairs.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == *b).collect();
    let changed =
        |from: (usize, usize), to: (usize, usize)| count(&old[from.0..to.0]).max(count(&new[from.1..to.1]));
    let mut kept = Pairs::with_capacity(pairs.len());
    let mut from = (0, 0);
    let mut changed_before = 0;
    for (index, run) in runs.iter().enumerate() {
        let (start, end) = (run[0], (run[0].0 + run.len(), run[0].1 + run.len()));
        let next = runs.get(index + 1).map_or((old.len(), new.len()), |run| run[0]);
        let tokens = &old[start.0..end.0];
        let words = count(tokens);
        changed_before += changed(from, start);
        let stray = words <= MAX_STRAY_WORDS
            && words < changed_before.min(changed(end, next))
            && tokens.iter().all(|token| matches!(token.what, What::Word | What::Punctuation | What::Stop));
        if !stray {
            kept.extend_from_slice(run);
            changed_before = 0;
        }
        from = end;
    }
    kept
}
