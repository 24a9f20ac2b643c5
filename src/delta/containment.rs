//! Whether one side's change to a text is a part of the other's.
//!
//! From `rule 3.1`, the change to `criterion 4.2` holds the change to `rule 4.2`. The larger change is then the
//! merge: it loses nothing, and one author wrote all of it.

use std::ops::Range;

use crate::hash;
use crate::sequence;
use crate::xml::{Span, words};

/// Longer texts are not compared in this way, since each pair of touching edits may ask.
const MAX_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// White space only parts the words, and a sentence may go on where the other side's ends.
    Prose,
    /// White space counts. And `a or b` does not hold `a`, so nothing may be added right beside the shared change.
    Code,
}

fn tokens(text: &str, wording: Wording) -> Vec<u64> {
    let (mut found, mut end) = (Vec::new(), 0);
    let mut add = |span: Span| {
        let space = Span::new(end, span.start).text(text);
        if !space.is_empty() {
            found.push(hash::of(if wording == Wording::Code { space } else { " " }));
        }
        found.extend((!span.is_empty()).then(|| hash::of(span.text(text))));
        end = span.end;
    };
    words::tokens(text, Span::of(0, text.len()), &mut add);
    add(Span::of(text.len(), text.len()));
    found
}

/// Whether `whole` makes every change to `base` that `part` makes. All three are raw texts.
pub fn holds(base: &str, part: &str, whole: &str, wording: Wording) -> bool {
    if [base, part, whole].iter().any(|text| text.len() > MAX_BYTES || text.contains('<')) {
        return false;
    }
    let [base, part, whole] = [base, part, whole].map(|text| tokens(text, wording));
    let changes =
        |old: &[u64], new: &[u64]| sequence::between(&sequence::common(old, new), old.len(), new.len());
    let (shared, further) = (changes(&base, &part), changes(&part, &whole));
    // Each further change must leave what the shared ones wrote, and bring back nothing that they removed.
    let leaves_alone = |(removed, written): &(Range<usize>, Range<usize>)| {
        further.iter().all(|(old, new)| {
            let touches = old.start <= written.end && written.start <= old.end;
            let overlaps = old.start < written.end && written.start < old.end;
            let brings_back = whole[new.clone()]
                .iter()
                .any(|token| *token != hash::of(" ") && base[removed.clone()].contains(token));
            let is_doubtful =
                written.is_empty() || brings_back || (old.is_empty() && wording == Wording::Code);
            !overlaps && !(touches && is_doubtful)
        })
    };
    // From `x x`, the change to `y x` is not the change to `x` and then more.
    let size = |changes: &[(Range<usize>, Range<usize>)]| {
        changes.iter().map(|(old, new)| old.len() + new.len()).sum::<usize>()
    };
    let is_on_the_way = size(&shared) + size(&further) <= size(&changes(&base, &whole));
    !shared.is_empty() && is_on_the_way && shared.iter().all(leaves_alone)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_holds_only_what_it_makes_too() {
        assert!(holds("rule 3.1", "rule 4.2", "criterion 4.2", Wording::Prose));
        assert!(holds("teh end", "the end", "the very end", Wording::Prose));
        assert!(holds("nova boot --image a", "os create --image a", "os create --image b", Wording::Code));
        assert!(!holds("rule 3.1", "rule 4.2", "criterion 4.3", Wording::Prose));
        assert!(!holds("x x x", "x x", "y x x", Wording::Code));
        assert!(!holds("a red car", "a car", "a blue car", Wording::Prose));
        assert!(!holds("on Friday", "on Monday", "on Monday or Friday", Wording::Prose));
        assert!(!holds("where x", "where a", "where a or b", Wording::Code));
    }
}
