//! Two versions to a delta: first nodes are matched, then the matches are read off as edits.

mod doubts;
mod emit;
mod far;
mod hopeless;
mod hunk;
mod matched;
mod matcher;
mod readings;
mod renumbered;
mod sentences;
mod siblings;
mod similarity;
mod space;
mod splits;
mod tokens;
mod words;

pub use readings::{Reading, read_off, read_sides};
pub use similarity::Age;
pub use words::changed_exactly;

use crate::delta::{Delta, Splice};
use crate::rules::Version;
use crate::sequence;
use crate::xml::Span;

/// Narrows a splice of plain text, such as a value or some lines, to the words that differ. White
/// space counts, so the result is empty only if the texts are equal.
pub fn changed_words(old: &str, new: &str, whole: Splice) -> Vec<Splice> {
    narrowed(old, new, whole, tokens::add_words)
}

/// The same for a scrap of source, in which a tag or a quote is no part of the word next to it.
pub fn changed_source(old: &str, new: &str) -> Vec<Splice> {
    let whole = Splice { old: Span::of(0, old.len()), new: Span::of(0, new.len()) };
    narrowed(old, new, whole, |source, _, found| {
        let seams = source
            .match_indices(['<', '>', '"'])
            .flat_map(|(at, sign)| [at + usize::from(sign == ">"), at + usize::from(sign != "<")]);
        let mut start = 0;
        for end in seams.chain([source.len()]) {
            tokens::add_words(source, Span::of(std::mem::replace(&mut start, end), end), found);
        }
    })
}

fn narrowed(
    old: &str,
    new: &str,
    whole: Splice,
    add: fn(&str, Span, &mut Vec<tokens::Token>),
) -> Vec<Splice> {
    let tokenize = |source, span: Span| {
        let mut found = Vec::new();
        add(source, span, &mut found);
        found
    };
    let (before, after) = (tokenize(old, whole.old), tokenize(new, whole.new));
    let core = |tokens: &[tokens::Token]| Some(tokens.first()?.span.hull(tokens.last()?.span));
    let pairs = words::align(&before, &after);
    let narrow = |(i, j): (std::ops::Range<usize>, std::ops::Range<usize>)| {
        let start = |tokens: &[tokens::Token], index: usize, whole: Span| {
            Span::at(index.checked_sub(1).map_or(whole.start, |previous| tokens[previous].span.end))
        };
        let (old_gap, new_gap) = (start(&before, i.start, whole.old), start(&after, j.start, whole.new));
        match (core(&before[i]), core(&after[j])) {
            (Some(old), Some(new)) => Splice { old, new },
            (old, new) => Splice {
                old: old_gap.hull(old.unwrap_or(old_gap)),
                new: new_gap.hull(new.unwrap_or(new_gap)),
            },
        }
    };
    let found: Vec<Splice> =
        sequence::between(&pairs, before.len(), after.len()).into_iter().map(narrow).collect();
    if !found.is_empty() || whole.old.text(old) == whole.new.text(new) {
        return found;
    }
    let mut rest = whole;
    let anchors = pairs.iter().map(|&(i, j)| Splice { old: before[i].span, new: after[j].span });
    let mut gaps: Vec<Splice> = anchors.flat_map(|anchor| [rest.take_before(anchor), anchor]).collect();
    gaps.push(rest);
    gaps.retain(|gap| gap.old.text(old) != gap.new.text(new));
    gaps
}

pub fn diff<'a>(old: &'a Version, new: &'a Version) -> Delta<'a> {
    emit::edits(old, new, matcher::match_nodes(old, new), &Default::default())
}
