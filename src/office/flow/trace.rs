//! Finds the characters of one flow again in another.

use std::ops::Range;

use super::chance::forget_chance_matches;
use super::characters::{Flow, PARAGRAPH_END};
use super::paragraphs::equal_paragraphs;
use crate::hash;
use crate::sequence;
use crate::xml::words::is_unspaced;

/// One pass pairs only tokens that kept their order. Each further pass finds text that was moved.
const PASSES: usize = 4;
/// So many tokens in a row are rarely equal by chance, as single words and spaces often are.
const TELLING_RUN: usize = 3;

/// For each character of one flow, the index of the same character in another flow, if it is there.
pub type Trace = Vec<Option<usize>>;

/// A word, or one character that is not part of a word.
pub struct Token {
    pub start: usize,
    len: u32,
    hash: u64,
}

impl Token {
    fn range(&self) -> Range<usize> {
        self.start..self.start + self.len as usize
    }
}

pub fn tokens(flow: &Flow) -> Vec<Token> {
    let is_in_word = |character: &char| character.is_alphanumeric() && !is_unspaced(*character);
    let mut tokens = Vec::new();
    let mut start = 0;
    // Our word and their word touch in a conflict, and must not be taken for one word.
    for &end in flow.edges.iter().chain([&flow.characters.len()]) {
        for characters in flow.characters[start..end].chunk_by(|a, b| is_in_word(a) && is_in_word(b)) {
            tokens.push(Token { start, len: characters.len() as u32, hash: hash::of(characters) });
            start += characters.len();
        }
    }
    tokens
}

pub fn trace(from: &Flow, to: &Flow) -> Trace {
    let mut trace = vec![None; from.characters.len()];
    // Both lists hold only the tokens that have no partner yet.
    let (mut sources, mut targets) = (tokens(from), tokens(to));
    let mut is_taken = vec![false; to.characters.len()];
    for (source, target) in equal_paragraphs(from, to) {
        for (character, partner) in source.zip(target) {
            (trace[character], is_taken[partner]) = (Some(partner), true);
        }
    }
    sources.retain(|token| trace[token.start].is_none());
    targets.retain(|token| !is_taken[token.start]);
    for pass in 1..=PASSES {
        let mut pairs = common_tokens(&sources, &targets);
        if pass < PASSES {
            // A lone space or word in common may be chance. Pairing it now would use it up, and a later
            // pass would miss it in the text that it really moved with.
            let runs = pairs.chunk_by(|&(source, target), &next| (source + 1, target + 1) == next);
            pairs = runs.filter(|run| run.len() >= TELLING_RUN).flatten().copied().collect();
        } else {
            pairs.retain(|&(source, target)| is_plausible(from, &trace, &sources[source], &targets[target]));
        }
        for &(source, target) in &pairs {
            for (character, partner) in sources[source].range().zip(targets[target].range()) {
                trace[character] = Some(partner);
            }
        }
        remove_at(&mut sources, pairs.iter().map(|&(source, _)| source));
        remove_at(&mut targets, pairs.iter().map(|&(_, target)| target));
    }
    trace
}

/// Pairs of indexes of equal tokens, in the order of both lists. Runs that occur once in each are paired first.
fn common_tokens(sources: &[Token], targets: &[Token]) -> Vec<(usize, usize)> {
    let [old, new] =
        [sources, targets].map(|tokens| tokens.iter().map(|token| token.hash).collect::<Vec<_>>());
    let runs = |hashes: &[u64]| hashes.windows(TELLING_RUN).map(hash::of).collect::<Vec<_>>();
    let anchors = sequence::longest_rising(&sequence::unique_pairs(&runs(&old), &runs(&new)));
    sequence::refine(anchors, &old, &new, sequence::common)
}

/// Whether to pair two equal tokens in the last pass. Words are always paired. A space or a sign that
/// follows traced text is paired only if it carries on the trace before it or after it.
fn is_plausible(from: &Flow, trace: &Trace, source: &Token, target: &Token) -> bool {
    if from.characters[source.start].is_alphanumeric() || source.start == 0 {
        return true;
    }
    let before = trace[source.start - 1];
    before.is_none()
        || before == target.start.checked_sub(1)
        || trace.get(source.range().end) == Some(&Some(target.range().end))
}

fn remove_at(tokens: &mut Vec<Token>, indexes: impl Iterator<Item = usize>) {
    let mut stays = vec![true; tokens.len()];
    for index in indexes {
        stays[index] = false;
    }
    let mut stays = stays.into_iter();
    tokens.retain(|_| stays.next() == Some(true));
}

/// For each character, whether a deletion may as well have taken it. If `The cat. The dog.` becomes `The dog.`,
/// either `The` may be the one that is left.
pub fn within_reach_of_deletions(tokens: &[Token], survives: &[bool]) -> Vec<bool> {
    let mut is_reached = vec![false; survives.len()];
    let mut start = 0;
    for run in tokens.chunk_by(|a, b| survives[a.start] == survives[b.start]) {
        let end = start + run.len();
        if !survives[run[0].start] {
            let is_equal = |(a, b): &(&Token, &Token)| a.hash == b.hash && survives[a.start];
            let before = tokens[..start].iter().rev().zip(tokens[..end].iter().rev()).take_while(is_equal);
            let after = tokens[end..].iter().zip(&tokens[start..]).take_while(is_equal);
            for (token, _) in before.chain(after) {
                is_reached[token.range()].fill(true);
            }
        }
        start = end;
    }
    is_reached
}

/// Where a character of a side comes from. The numbers are indexes of characters in the base.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is this character.
    Kept(usize),
    /// It was typed in place of this character, which the side deleted.
    Replacing(usize),
    /// It was inserted after this character.
    After(usize),
    /// It was inserted at the very start.
    New,
}

/// How the characters of one side relate to those of the base.
pub struct Descent {
    /// For each character of the side.
    pub origins: Vec<Origin>,
    /// From the base to the side.
    pub from_base: Trace,
}

impl Descent {
    pub fn new(side: &Flow, base: &Flow) -> Descent {
        let mut to_base = trace(side, base);
        forget_chance_matches(&mut to_base, side, base);
        let mut from_base = vec![None; base.characters.len()];
        for (character, partner) in to_base.iter().enumerate() {
            if let Some(partner) = *partner {
                from_base[partner] = Some(character);
            }
        }
        let is_deleted = |at: usize| from_base.get(at) == Some(&None) && base.characters[at] != PARAGRAPH_END;
        let mut origins = Vec::with_capacity(to_base.len());
        let mut last = Origin::New;
        for partner in to_base {
            last = match (partner, last) {
                (Some(at), _) => Origin::Kept(at),
                (None, Origin::Kept(at) | Origin::Replacing(at)) if is_deleted(at + 1) => {
                    Origin::Replacing(at + 1)
                }
                (None, Origin::Kept(at)) => Origin::After(at),
                (None, Origin::New) if is_deleted(0) => Origin::Replacing(0),
                (None, same_as_before) => same_as_before,
            };
            origins.push(last);
        }
        Descent { origins, from_base }
    }
}
