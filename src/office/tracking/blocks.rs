//! Pairs the paragraphs, rows and tables of two versions. A pair shows its differences word by word, and any
//! other block is deleted or inserted whole.

use super::{Aligned, in_order};
use crate::hash;
use crate::sequence::{self, Pairs};

/// Two blocks are versions of each other if they have at least this share of their words in common.
const MIN_LIKENESS: f64 = 0.4;
/// A block is compared with so many blocks on either side of its place, which keeps the work linear.
const REACH: usize = 100;

/// What is compared of a block.
pub struct Outline {
    /// Equal for blocks that say the same and look the same.
    meaning: u64,
    /// Equal for blocks whose differences can be tracked inside them.
    kind: u64,
    /// In the order of their hashes.
    words: Vec<u64>,
}

impl Outline {
    pub fn new(meaning: u64, kind: u64, text: &str) -> Outline {
        let words =
            text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
        let mut words: Vec<u64> = words.map(hash::of).collect();
        words.sort_unstable();
        Outline { meaning, kind, words }
    }

    /// For a block that is paired only with its equal.
    pub fn whole(meaning: u64) -> Outline {
        Outline { meaning, kind: meaning, words: Vec::new() }
    }

    pub fn is_same(&self, other: &Outline) -> bool {
        self.meaning == other.meaning
    }

    fn likeness(&self, other: &Outline) -> f64 {
        let mut others = other.words.iter().peekable();
        let is_shared = |word: &&u64| {
            while others.next_if(|other| other < word).is_some() {}
            others.next_if_eq(word).is_some()
        };
        let shared = self.words.iter().filter(is_shared).count();
        2.0 * shared as f64 / (self.words.len() + other.words.len()).max(1) as f64
    }
}

type Rule = fn(&[Outline], &[Outline]) -> Pairs;

pub fn align_blocks(old: &[Outline], new: &[Outline]) -> Vec<Aligned> {
    // Each rule sees only the stretches that those before it have left unpaired.
    let rules: [Rule; 4] = [same_with_words, alike, same, in_the_same_place];
    let mut pairs = Pairs::new();
    for rule in rules {
        for (olds, news) in sequence::between(&pairs, old.len(), new.len()) {
            let found = rule(&old[olds.clone()], &new[news.clone()]);
            pairs.extend(found.into_iter().map(|(old, new)| (olds.start + old, news.start + new)));
        }
        pairs.sort_unstable();
    }
    in_order(&pairs, old.len(), new.len())
}

/// Empty paragraphs are all the same, so pairing them first would tear apart the edited ones between them.
fn same_with_words(old: &[Outline], new: &[Outline]) -> Pairs {
    let [(old_at, old), (new_at, new)] = [old, new].map(|blocks| -> (Vec<usize>, Vec<u64>) {
        let worded = blocks.iter().enumerate().filter(|(_, block)| !block.words.is_empty());
        worded.map(|(index, block)| (index, block.meaning)).unzip()
    });
    sequence::common(&old, &new).into_iter().map(|(old, new)| (old_at[old], new_at[new])).collect()
}

fn alike(old: &[Outline], new: &[Outline]) -> Pairs {
    let mut best = Pairs::new();
    for (index, block) in old.iter().enumerate() {
        let place = index * new.len() / old.len();
        let near = place.saturating_sub(REACH)..new.len().min(place + REACH);
        let candidates =
            near.filter(|&at| new[at].kind == block.kind).map(|at| (block.likeness(&new[at]), at));
        let likest =
            candidates.filter(|(likeness, _)| *likeness >= MIN_LIKENESS).max_by(|(a, a_at), (b, b_at)| {
                a.total_cmp(b).then(b_at.abs_diff(place).cmp(&a_at.abs_diff(place)))
            });
        best.extend(likest.map(|(_, at)| (index, at)));
    }
    // Several old blocks may be most like the same new one.
    let mut pairs = sequence::longest_rising(&best);
    pairs.dedup_by_key(|(_, new)| *new);
    pairs
}

fn common_by(old: &[Outline], new: &[Outline], key: fn(&Outline) -> u64) -> Pairs {
    let [old, new] = [old, new].map(|blocks| blocks.iter().map(key).collect::<Vec<_>>());
    sequence::common(&old, &new)
}

fn same(old: &[Outline], new: &[Outline]) -> Pairs {
    common_by(old, new, |block| block.meaning)
}

/// Blocks that were rewritten where they stand.
fn in_the_same_place(old: &[Outline], new: &[Outline]) -> Pairs {
    let is_evident = old.len() == new.len() || old.len().min(new.len()) == 1;
    if is_evident { common_by(old, new, |block| block.kind) } else { Pairs::new() }
}
