//! Lines up two streams of tokens the way a reader would. The result is pairs of positions of equal tokens.

use std::cmp::Ordering;
use std::ops::Range;

use super::tokens::{Token, What};
use crate::hash::{self, Set};
use crate::sequence::{self, Pairs};

/// A sentence with fewer tokens than this, counting its full stop, may recur by chance.
pub const MIN_SENTENCE_TOKENS: usize = 4;
/// Up to this many equal words between two larger changes are taken for chance.
const MAX_STRAY_WORDS: usize = 2;

pub fn hashes(tokens: &[Token]) -> Vec<u64> {
    tokens.iter().map(|token| token.hash).collect()
}

/// Lines up prose: first whole sentences, and then the words between them.
pub fn align(old: &[Token], new: &[Token]) -> Pairs {
    let (mut before, after) = (hashes(old), hashes(new));
    let anchors = unchanged_sentences(old, new, &mut before, &after);
    let pairs = sequence::refine(anchors, &before, &after, sequence::common);
    without_strays(pairs, old, new)
}

/// Lines up code and data. Among equal rows or cells, a change is read as made in place, and not as a delete
/// here and an insert there that shift the rest.
pub fn align_in_place(old: &[Token], new: &[Token]) -> Pairs {
    let (before, after) = (hashes(old), hashes(new));
    let common = sequence::common(&before, &after);
    if before.iter().collect::<Set<_>>().len() == before.len() {
        return common;
    }
    let in_place = sequence::fewest_edits(&before, &after);
    in_place.filter(|pairs| before.len() == after.len() || pairs.len() >= common.len()).unwrap_or(common)
}

/// Widens a delete or insert over the equal tokens next to it, by dropping their pairs.
///
/// From `a a a b` to `a a b`, nobody can tell which `a` went, and it may be the one that the other side changed.
/// So the edit becomes "`a a a` to `a a`", which meets the other side's edit in any case.
pub fn without_doubtful(mut pairs: Pairs, old: &[Token], new: &[Token]) -> Pairs {
    let (mut doubtful_old, mut doubtful_new) = (vec![false; old.len()], vec![false; new.len()]);
    for (removed, added) in sequence::between(&pairs, old.len(), new.len()) {
        let distance = removed.len().abs_diff(added.len());
        let (tokens, changed, is_doubtful) = match removed.len().cmp(&added.len()) {
            Ordering::Greater => (old, removed, &mut doubtful_old),
            Ordering::Less => (new, added, &mut doubtful_new),
            Ordering::Equal => continue,
        };
        // Stopping at what is already in doubt keeps the work linear.
        let slides = |at: usize, twin: usize| tokens[at].hash == tokens[twin].hash && !is_doubtful[at];
        let left = (0..changed.start).rev().take_while(|&at| slides(at, at + distance)).count();
        let right = (changed.end..tokens.len()).take_while(|&at| slides(at, at - distance)).count();
        for passed in [changed.start - left..changed.start, changed.end..changed.end + right] {
            // It does not matter which of two commas went.
            if tokens[passed.clone()].iter().any(Token::is_substantial) {
                is_doubtful[passed].fill(true);
            }
        }
    }
    pairs.retain(|&(i, j)| !doubtful_old[i] && !doubtful_new[j]);
    pairs
}

/// The positions of the tokens of each sentence that is long enough to be recognised.
fn sentences(tokens: &[Token]) -> Vec<Range<usize>> {
    let mut start = 0;
    let ranges = tokens.split_inclusive(|token| token.what == What::Stop).map(|sentence| {
        start += sentence.len();
        start - sentence.len()..start
    });
    ranges.filter(|range| range.len() >= MIN_SENTENCE_TOKENS).collect()
}

/// Pairs the tokens of the unchanged sentences that kept their order. For a sentence that moved, it inverts
/// the old hashes, so that no word of it is lined up and it is removed and inserted whole.
fn unchanged_sentences(old: &[Token], new: &[Token], old_hashes: &mut [u64], new_hashes: &[u64]) -> Pairs {
    let (before, after) = (sentences(old), sentences(new));
    if before.len() < 2 && after.len() < 2 {
        return Pairs::new();
    }
    let digests = |ranges: &[Range<usize>], hashes: &[u64]| {
        ranges.iter().map(|range| hash::of(&hashes[range.clone()])).collect::<Vec<_>>()
    };
    let equal = sequence::unique_pairs(&digests(&before, old_hashes), &digests(&after, new_hashes));
    let staying = sequence::longest_rising(&equal);
    for &(moved, _) in equal.iter().filter(|pair| staying.binary_search(pair).is_err()) {
        for hash in &mut old_hashes[before[moved].clone()] {
            *hash = !*hash;
        }
    }
    staying.into_iter().flat_map(|(i, j)| before[i].clone().zip(after[j].clone())).collect()
}

/// Drops the pairs of words that are equal by chance. From `we feed the old cat` to `they paint the new
/// door`, keeping `the` would cut one rewrite into two edits.
fn without_strays(pairs: Pairs, old: &[Token], new: &[Token]) -> Pairs {
    let count = |tokens: &[Token]| tokens.iter().filter(|token| token.is_substantial()).count();
    let changed = |i: Range<usize>, j: Range<usize>| count(&old[i]).max(count(&new[j]));
    let runs: Vec<&[(usize, usize)]> = pairs.chunk_by(|&(i, j), &next| next == (i + 1, j + 1)).collect();
    let mut kept = Pairs::with_capacity(pairs.len());
    let (mut old_end, mut new_end) = (0, 0);
    // The changed words since the last run that was kept.
    let mut changed_before = 0;
    for (index, run) in runs.iter().enumerate() {
        let (old_start, new_start) = run[0];
        changed_before += changed(old_end..old_start, new_end..new_start);
        (old_end, new_end) = (old_start + run.len(), new_start + run.len());
        let (old_next, new_next) = runs.get(index + 1).map_or((old.len(), new.len()), |next| next[0]);
        let tokens = &old[old_start..old_end];
        let words = count(tokens);
        let is_stray = words <= MAX_STRAY_WORDS
            && words < changed_before.min(changed(old_end..old_next, new_end..new_next))
            && tokens.iter().all(|token| matches!(token.what, What::Word | What::Punctuation | What::Stop));
        if !is_stray {
            kept.extend_from_slice(run);
            changed_before = 0;
        }
    }
    kept
}
