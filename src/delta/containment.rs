//! Whether one side's change to a text is a part of the other's.
//!
//! From `rule 3.1`, the change to `criterion 4.2` includes the change to `rule 4.2`. The larger change is then
//! the merge: it loses nothing, and one author wrote all of it.

use std::ops::Range;

use crate::hash;
use crate::sequence;
use crate::xml::lexical::{is_blank, is_space_char};
use crate::xml::{Span, words};

/// Longer texts are not compared in this way, since each pair of touching edits may ask.
const MAX_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// White space only parts the words.
    Prose,
    /// White space counts.
    Code,
    /// So it does here, and no word may be shared: only a correction of spaces or punctuation.
    Atomic,
}

/// The tokens that a change removes from one text, and those that it writes in another.
type Change = (Range<usize>, Range<usize>);

/// Words, punctuation marks, and the white space between them.
fn tokens(text: &str, wording: Wording) -> Vec<&str> {
    let (mut found, mut end) = (Vec::new(), 0);
    let mut add = |span: Span| {
        let space = Span::new(end, span.start).text(text);
        found.extend((!space.is_empty()).then_some(if wording == Wording::Prose { " " } else { space }));
        found.extend((!span.is_empty()).then(|| span.text(text)));
        end = span.end;
    };
    words::tokens(text, Span::of(0, text.len()), &mut add);
    add(Span::of(text.len(), text.len()));
    found
}

fn changes(old: &[&str], new: &[&str]) -> Vec<Change> {
    let hashes = |tokens: &[&str]| tokens.iter().map(hash::of).collect::<Vec<_>>();
    sequence::between(&sequence::common(&hashes(old), &hashes(new)), old.len(), new.len())
}

fn only_spaces_differ(old: &[&str], new: &[&str]) -> bool {
    old.concat().replace(is_space_char, "") == new.concat().replace(is_space_char, "")
}

/// The letters and digits alone.
fn letters(tokens: &[&str]) -> String {
    tokens.concat().replace(|letter: char| !letter.is_alphanumeric(), "")
}

fn size(changes: &[Change]) -> usize {
    changes.iter().map(|(old, new)| old.len() + new.len()).sum()
}

/// In a drawing's path or a list of sizes, each number depends on its neighbours.
pub fn is_mostly_numbers(value: &str) -> bool {
    value.chars().filter(char::is_ascii_digit).count()
        > value.chars().filter(|letter| letter.is_alphabetic()).count()
}

/// Whether `whole` makes every change to `base` that `part` makes. All three are raw texts.
pub fn includes(base: &str, part: &str, whole: &str, wording: Wording) -> bool {
    if [base, part, whole].iter().any(|text| text.len() > MAX_BYTES || text.contains('<'))
        || (wording != Wording::Prose && is_mostly_numbers(base))
    {
        return false;
    }
    let [base, part, whole] = [base, part, whole].map(|text| tokens(text, wording));
    if wording == Wording::Atomic && letters(&base) != letters(&part) {
        return false;
    }
    let (shared, further) = (changes(&base, &part), changes(&part, &whole));
    let leaves_alone = |(removed, written): &Change, (old, new): &Change| {
        let (gone, added) = (&base[removed.clone()], &whole[new.clone()]);
        let follows = written.end <= old.start;
        let Some(between) = part.get(if follows { written.end..old.start } else { old.end..written.start })
        else {
            return false;
        };
        if !between.iter().all(|token| is_blank(token)) {
            return true;
        }
        // More words right beside the shared ones may change what those say, as `two hundred` does to `two`.
        let is_in_sentence = || {
            let mut seam = part[written.clone()].last().into_iter().chain(added.first());
            !(follows && seam.any(|token| *token == "."))
        };
        let count = |tokens: &[&str]| tokens.iter().filter(|token| !is_blank(token)).count();
        let extends = count(added) > count(&part[old.clone()])
            && !only_spaces_differ(gone, &part[written.clone()])
            && (wording != Wording::Prose || is_in_sentence());
        let brings_back = added.iter().any(|token| !is_blank(token) && gone.contains(token));
        !written.is_empty() && !extends && !brings_back
    };
    // From `x x`, the change to `y x` is not the change to `x` and then more.
    let is_on_the_way = size(&shared) + size(&further) <= size(&changes(&base, &whole));
    !shared.is_empty()
        && is_on_the_way
        && shared.iter().all(|own| further.iter().all(|more| leaves_alone(own, more)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_includes_only_what_it_makes_too() {
        assert!(includes("rule 3.1", "rule 4.2", "criterion 4.2", Wording::Prose));
        assert!(includes("teh", "the", "the. And more", Wording::Prose));
        assert!(includes("nova boot --image a", "os create --image a", "os create --image b", Wording::Code));
        assert!(includes("only, if it is so", "only if it is so", "only if it is sure", Wording::Atomic));
        assert!(!includes("Delete it", "Remove it", "Remove all", Wording::Atomic));
        assert!(!includes("rule 3.1", "rule 4.2", "criterion 4.3", Wording::Prose));
        assert!(!includes("x x x", "x x", "y x x", Wording::Code));
        assert!(!includes("a red car", "a car", "a blue car", Wording::Prose));
        assert!(!includes("five dollars", "two dollars", "two hundred dollars", Wording::Prose));
        assert!(!includes("is granted", "is denied", "is never denied", Wording::Prose));
        assert!(!includes("where x", "where a", "where a or b", Wording::Code));
    }
}
