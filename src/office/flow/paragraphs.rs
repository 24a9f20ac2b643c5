//! Finds the paragraphs that two flows have word for word, before their words are compared.
//!
//! ```text
//! old   …what it is for¶
//! new   …what it is for¶Ask what for¶
//! ```
//!
//! By words alone, the old `for¶` could as well be the second one, and would get its format.

use std::ops::Range;

use super::characters::{Flow, PARAGRAPH_END};
use crate::hash;
use crate::sequence;

fn paragraphs(flow: &Flow) -> Vec<Range<usize>> {
    let mut end = 0;
    let place = |characters: &[char]| {
        end += characters.len();
        end - characters.len()..end
    };
    flow.characters.split_inclusive(|&character| character == PARAGRAPH_END).map(place).collect()
}

/// The characters of each such paragraph in `from` and in `to`. One that occurs several times is paired only by way of
/// its neighbours.
pub fn equal_paragraphs(from: &Flow, to: &Flow) -> Vec<(Range<usize>, Range<usize>)> {
    let (sources, targets) = (paragraphs(from), paragraphs(to));
    let [old, new] = [(from, &sources), (to, &targets)]
        .map(|(flow, own)| Vec::from_iter(own.iter().map(|range| hash::of(&flow.characters[range.clone()]))));
    let mut pairs = sequence::unique_pairs(&old, &new);
    // Two empty paragraphs may have nothing to do with each other, even if each is the only one.
    pairs.retain(|&(source, _)| sources[source].len() > 1);
    let (mut is_source_paired, mut is_target_paired) = (vec![false; old.len()], vec![false; new.len()]);
    for &(source, target) in &pairs {
        (is_source_paired[source], is_target_paired[target]) = (true, true);
    }
    let mut next = 0;
    while let Some(&(source, target)) = pairs.get(next) {
        let before = source.checked_sub(1).zip(target.checked_sub(1));
        for (source, target) in before.into_iter().chain([(source + 1, target + 1)]) {
            let are_free =
                is_source_paired.get(source) == Some(&false) && is_target_paired.get(target) == Some(&false);
            if are_free && old[source] == new[target] {
                (is_source_paired[source], is_target_paired[target]) = (true, true);
                pairs.push((source, target));
            }
        }
        next += 1;
    }
    pairs.into_iter().map(|(source, target)| (sources[source].clone(), targets[target].clone())).collect()
}
