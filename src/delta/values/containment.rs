//! Decides whether one side's change to a text is a part of the other side's change.
//!
//! ```text
//! base:   <p>It fails rule 3.1 today.</p>
//! ours:   <p>It fails rule 4.2 today.</p>
//! theirs: <p>It fails criterion 4.2 today.</p>
//! result: <p>It fails criterion 4.2 today.</p>
//! ```
//!
//! The larger change is then the result. It loses nothing of the smaller one, and one author wrote all of it.

use std::ops::Range;

use crate::hash;
use crate::sequence;
use crate::sides::{Side, Three};
use crate::xml::lexical::{is_blank, is_space_char};
use crate::xml::{Span, words};

/// Longer texts are not compared, because the comparison may run for each pair of edits that touch.
const MAX_BYTES: usize = 4096;

/// The sort of text that is compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// All runs of white space are alike.
    Prose,
    /// White space must match exactly.
    Code,
    /// White space must match exactly, and the smaller change may only correct spaces or punctuation.
    Atomic,
}

/// One difference between two lists of tokens.
struct Change {
    /// The tokens that are removed from the first list.
    old: Range<usize>,
    /// The tokens of the second list that take their place.
    new: Range<usize>,
}

/// Splits a text into words, punctuation marks, and the runs of white space between them.
fn tokens(text: &str, wording: Wording) -> Vec<&str> {
    let (mut found, mut end) = (Vec::new(), 0);
    let mut add = |span: Span| {
        let space = Span::new(end, span.start).text(text);
        if !space.is_empty() {
            found.push(if wording == Wording::Prose { " " } else { space });
        }
        if !span.is_empty() {
            found.push(span.text(text));
        }
        end = span.end;
    };
    words::tokens(text, Span::of(0, text.len()), &mut add);
    add(Span::of(text.len(), text.len()));
    found
}

fn changes(old: &[&str], new: &[&str]) -> Vec<Change> {
    let hashes = |tokens: &[&str]| tokens.iter().map(hash::of).collect::<Vec<_>>();
    let kept = sequence::common(&hashes(old), &hashes(new));
    sequence::between(&kept, old.len(), new.len()).into_iter().map(|(old, new)| Change { old, new }).collect()
}

fn only_spaces_differ(old: &[&str], new: &[&str]) -> bool {
    old.concat().replace(is_space_char, "") == new.concat().replace(is_space_char, "")
}

/// The letters and digits alone.
fn letters(tokens: &[&str]) -> String {
    tokens.concat().replace(|letter: char| !letter.is_alphanumeric(), "")
}

fn size(changes: &[Change]) -> usize {
    changes.iter().map(|change| change.old.len() + change.new.len()).sum()
}

/// Whether a value has more digits than letters, as a drawing's path or a list of sizes does. Each number
/// there depends on its neighbours, so the value cannot be merged in parts.
pub fn is_mostly_numbers(value: &str) -> bool {
    value.chars().filter(char::is_ascii_digit).count()
        > value.chars().filter(|letter| letter.is_alphabetic()).count()
}

/// The raw attribute value of the side that made the other side's change too, if there is such a side.
pub fn larger_change(values: Three<&str>) -> Option<String> {
    let is_larger = |&side: &Side| includes(values.base, values[side.other()], values[side], Wording::Code);
    Side::BOTH.into_iter().find(is_larger).map(|side| values[side].to_owned())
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
    // `whole` is read as two steps: the shared changes lead from `base` to `part`, and the further changes
    // from `part` to `whole`. No further change may disturb a shared one.
    let (shared, further) = (changes(&base, &part), changes(&part, &whole));
    let leaves_alone = |Change { old: removed, new: written }: &Change, Change { old, new }: &Change| {
        let (gone, added) = (&base[removed.clone()], &whole[new.clone()]);
        let follows = written.end <= old.start;
        let Some(between) = part.get(if follows { written.end..old.start } else { old.end..written.start })
        else {
            return false;
        };
        if !between.iter().all(|token| is_blank(token)) {
            return true;
        }
        // Words that are added right beside the shared ones may change what the shared words say, as
        // `two hundred` does to `two`. In prose, a new sentence after them is harmless.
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
    // The two steps must not be a detour. From `x x` to `y x` is one replaced word, and not the delete that
    // gives `x` followed by an insert.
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
