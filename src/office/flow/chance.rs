//! Takes out of a trace the scraps of text that two versions share only by chance.
//!
//! ```text
//! base    Bring boots, and a coat.    …
//! side    …                           Dogs, and cats too, stay at home.
//! ```
//!
//! The side deleted one sentence and wrote another, far away. If its `, and ` were traced to the old one, it would get
//! whatever format the other side gave to the old sentence.

use super::characters::{Flow, PARAGRAPH_END};
use crate::hash::Set;
use crate::xml::words::is_unspaced;

/// So many words in a row are rarely equal by chance.
const TELLING_WORDS: usize = 4;

/// Characters that follow each other in both flows.
#[derive(Clone, Copy)]
struct Stretch {
    source: usize,
    target: usize,
    len: usize,
}

/// A short stretch stays if it is in its place beside a long one, or in the same paragraphs as a long one, or if it
/// is a whole paragraph.
pub fn forget_chance_matches(trace: &mut [Option<usize>], from: &Flow, to: &Flow) {
    let is_long = |stretch: &Stretch| has_telling_words(&from.characters[stretch.source..][..stretch.len]);
    let (long, short): (Vec<Stretch>, Vec<Stretch>) = stretches(trace).into_iter().partition(is_long);
    let mut long_targets: Vec<usize> = long.iter().map(|stretch| stretch.target).collect();
    long_targets.sort_unstable();
    let ends = [from, to].map(paragraph_ends);
    let paragraphs_at = |stretch: &Stretch, offset: usize| {
        let [in_source, in_target] = &ends;
        let number = |ends: &[usize], start: usize| ends.partition_point(|&end| end < start + offset);
        (number(in_source, stretch.source), number(in_target, stretch.target))
    };
    let edges = |stretch: &Stretch| [paragraphs_at(stretch, 0), paragraphs_at(stretch, stretch.len - 1)];
    let related: Set<(usize, usize)> = long.iter().flat_map(edges).collect();
    for stretch in short {
        let in_source = long.partition_point(|other| other.source < stretch.source);
        let in_target = long_targets.partition_point(|&other| other < stretch.target);
        let neighbours = |at: usize| [at.checked_sub(1), Some(at)];
        let is_in_place =
            neighbours(in_source).into_iter().zip(neighbours(in_target)).any(|(source, target)| {
                source.and_then(|at| long.get(at)).map(|other| &other.target)
                    == target.and_then(|at| long_targets.get(at))
            });
        let is_related = edges(&stretch).iter().any(|paragraphs| related.contains(paragraphs));
        if !(is_in_place || is_related || holds_whole_paragraph(stretch, from, to)) {
            trace[stretch.source..][..stretch.len].fill(None);
        }
    }
}

/// In the order of the source.
fn stretches(trace: &[Option<usize>]) -> Vec<Stretch> {
    let mut found: Vec<Stretch> = Vec::new();
    for (source, target) in trace.iter().enumerate().filter_map(|(source, target)| Some((source, (*target)?)))
    {
        match found.last_mut() {
            Some(last) if (last.source + last.len, last.target + last.len) == (source, target) => {
                last.len += 1
            }
            _ => found.push(Stretch { source, target, len: 1 }),
        }
    }
    found
}

fn has_telling_words(characters: &[char]) -> bool {
    let is_in_word = |character: &char| character.is_alphanumeric() && !is_unspaced(*character);
    let tokens = characters.chunk_by(|a, b| is_in_word(a) && is_in_word(b));
    tokens.filter(|token| token[0].is_alphanumeric()).nth(TELLING_WORDS - 1).is_some()
}

fn paragraph_ends(flow: &Flow) -> Vec<usize> {
    let ends = flow.characters.iter().enumerate().filter(|(_, character)| **character == PARAGRAPH_END);
    ends.map(|(at, _)| at).collect()
}

fn holds_whole_paragraph(Stretch { source, target, len }: Stretch, from: &Flow, to: &Flow) -> bool {
    let is_edge = |flow: &Flow, at: Option<usize>| {
        at.and_then(|at| flow.characters.get(at)).is_none_or(|&character| character == PARAGRAPH_END)
    };
    let before = is_edge(from, source.checked_sub(1)) && is_edge(to, target.checked_sub(1));
    let after = is_edge(from, Some(source + len)) && is_edge(to, Some(target + len));
    let within =
        from.characters[source..][..len].iter().filter(|&&character| character == PARAGRAPH_END).count();
    usize::from(before) + within + usize::from(after) >= 2
}
