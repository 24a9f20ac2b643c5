//! Pairs the words of two versions of a paragraph.

use std::ops::Range;

use super::{Aligned, in_order};
use crate::sequence;
use crate::xml::{Span, words};

/// Words that stayed amid a rewritten passage count as rewritten if each change beside them has more than so
/// many tokens for each of them. A stray "the" would otherwise cut the passage into pieces.
const TOKENS_PER_STRAY_WORD: usize = 8;

/// A word, a space, a punctuation mark or an object.
pub struct Token {
    pub key: u64,
    /// False for spaces and punctuation.
    pub has_substance: bool,
}

/// Cuts the characters and objects of a paragraph into tokens. A marker, such as the start of a bookmark, takes no
/// room, and goes with the token after it.
pub fn cut_into_words<T>(
    atoms: &[T],
    is_marker: impl Fn(&T) -> bool,
    character: impl Fn(&T) -> Option<char>,
) -> Vec<&[T]> {
    let unmarked = atoms.iter().enumerate().filter(|(_, atom)| !is_marker(atom));
    let (ends, characters): (Vec<usize>, Vec<Option<char>>) =
        unmarked.map(|(index, atom)| (index + 1, character(atom))).unzip();
    let (mut words, mut start) = (Vec::new(), 0);
    let word_ends = token_ranges(&characters).into_iter().map(|range| ends[range.end - 1]);
    for end in word_ends.chain([atoms.len()]) {
        if end > start {
            words.push(&atoms[start..end]);
        }
        start = end;
    }
    words
}

/// `None` stands for an object, which is a token of its own.
fn token_ranges(characters: &[Option<char>]) -> Vec<Range<usize>> {
    // The splitter reads XML, in which an ampersand would start a reference.
    let plain = |character: &Option<char>| character.map_or(' ', |own| if own == '&' { '+' } else { own });
    let text: String = characters.iter().map(plain).collect();
    let mut ranges = Vec::new();
    let (mut offset, mut index) = (0, 0);
    words::tokens(&text, Span::of(0, text.len()), |word| {
        // All between the words is white space, of one byte for each character.
        let start = index + (word.range().start - offset);
        ranges.extend((index..start).map(|space| space..space + 1));
        (offset, index) = (word.range().end, start + word.text(&text).chars().count());
        ranges.push(start..index);
    });
    ranges.extend((index..characters.len()).map(|space| space..space + 1));
    ranges
}

pub fn align_tokens(old: &[Token], new: &[Token]) -> Vec<Aligned> {
    let [old_keys, new_keys] =
        [old, new].map(|tokens| tokens.iter().map(|token| token.key).collect::<Vec<_>>());
    let pairs = sequence::common(&old_keys, &new_keys);
    let runs: Vec<&[(usize, usize)]> = pairs.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == *b).collect();
    let mut kept = Vec::new();
    // Positions are summed over both versions, so that a difference of two is the size of a change.
    let mut end_of_previous = 0;
    for (index, run) in runs.iter().enumerate() {
        let start_of = |run: &[(usize, usize)]| run.first().map_or(0, |(old, new)| old + new);
        let end = start_of(run) + 2 * run.len();
        let start_of_next = runs.get(index + 1).map_or(old.len() + new.len(), |next| start_of(next));
        let smaller_change = (start_of(run) - end_of_previous).min(start_of_next - end);
        let words = run.iter().filter(|&&(at, _)| old[at].has_substance).count();
        if smaller_change <= words * TOKENS_PER_STRAY_WORD {
            kept.extend_from_slice(run);
        }
        end_of_previous = end;
    }
    in_order(&kept, old.len(), new.len())
}
