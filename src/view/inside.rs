//! Narrows the marks in a long value, such as a style, a URL or path data, to the parts that differ.
//!
//! ```text
//! [-fill:red;stroke:none;opacity:1-]{+fill:red;stroke:none;opacity:0+}
//! fill:red;stroke:none;opacity:[-1-]{+0+}
//! ```

use super::model::{Change, Comparison, Verb};
use crate::delta::Splice;
use crate::xml::Span;
use crate::xml::text::split_space;
use crate::{hash, sequence};

/// A shorter word, such as a version number, is read at a glance, and is clearest when it is shown whole.
const LONG_WORD: usize = 16;
/// Fewer equal bytes than this between two differences are marked with them, so that the marks do not crumble.
const MIN_UNMARKED: u32 = 4;
/// A run of letters and digits has no parts. If it starts or ends with this many equal bytes, as encoded data
/// may, those are left unmarked all the same.
const LONG_RUN: usize = 40;

/// The marks of a change as they are drawn.
pub fn marks(Comparison { old, new, .. }: &Comparison, change: &Change) -> Vec<Splice> {
    let mut found = Vec::with_capacity(change.marks.len());
    // A split can replace `</li><li>` by the same tags, which changes the tree but nothing that the reader sees.
    let differs = |mark: &Splice| old.slice(mark.old) != new.slice(mark.new);
    let some_differ = change.marks.iter().any(differs);
    for &mark in change.marks.iter().filter(|mark| !some_differ || differs(mark)) {
        let has_long_word = |text: &str| split_space(text).any(|word| word.chars().nth(LONG_WORD).is_some());
        let texts = [old.slice(mark.old), new.slice(mark.new)];
        let is_long = change.verb == Verb::Update
            && texts.iter().all(|text| !text.is_empty() && !text.contains(['<', '\n']))
            && texts.into_iter().any(has_long_word);
        match is_long.then(|| narrowed(&old.text, &new.text, mark)).flatten() {
            Some(narrow) => found.extend(narrow),
            None => found.push(mark),
        }
    }
    found
}

/// `None` if most of the value differs, so that it is better read whole.
fn narrowed(old: &str, new: &str, whole: Splice) -> Option<Vec<Splice>> {
    let (before, after) = (parts(old, whole.old), parts(new, whole.new));
    let hashes = |text: &str, parts: &[Span]| -> Vec<u64> {
        parts.iter().map(|part| hash::of(part.text(text))).collect()
    };
    let mut rest = whole;
    let mut stretches = Vec::new();
    for (i, j) in sequence::common(&hashes(old, &before), &hashes(new, &after)) {
        stretches.push(rest.take_before(Splice { old: before[i], new: after[j] }));
    }
    stretches.push(rest);

    let mut marks: Vec<Splice> = Vec::new();
    for stretch in stretches.into_iter().filter(|stretch| !stretch.old.is_empty() || !stretch.new.is_empty())
    {
        match marks.last_mut() {
            Some(last) if stretch.new.start - last.new.end < MIN_UNMARKED => *last = last.hull(stretch),
            _ => marks.push(stretch),
        }
    }
    for mark in &mut marks {
        trim_long_runs(old, new, mark);
    }
    let unmarked = whole.old.len() - marks.iter().map(|mark| mark.old.len()).sum::<usize>();
    (!marks.is_empty() && 2 * unmarked >= whole.old.len().min(whole.new.len())).then_some(marks)
}

/// Cuts a value into runs of letters and digits, and single other characters. A number keeps its decimal point.
fn parts(text: &str, span: Span) -> Vec<Span> {
    let mut found: Vec<Span> = Vec::new();
    let mut previous: Option<char> = None;
    for (offset, character) in span.text(text).char_indices() {
        let start = span.start + offset as u32;
        let part = Span::new(start, start + character.len_utf8() as u32);
        let continues = match (previous, character) {
            (Some('0'..='9'), '.') | (Some('.'), '0'..='9') => true,
            _ => previous.is_some_and(char::is_alphanumeric) && character.is_alphanumeric(),
        };
        match found.last_mut() {
            Some(run) if continues => run.end = part.end,
            _ => found.push(part),
        }
        previous = Some(character);
    }
    found
}

fn trim_long_runs(old: &str, new: &str, Splice { old: removed, new: added }: &mut Splice) {
    let head = long_common_len(removed.text(old).chars().zip(added.text(new).chars()));
    removed.start += head;
    added.start += head;
    let tail = long_common_len(removed.text(old).chars().rev().zip(added.text(new).chars().rev()));
    removed.end -= tail;
    added.end -= tail;
}

fn long_common_len(pairs: impl Iterator<Item = (char, char)>) -> u32 {
    let length: usize = pairs.take_while(|(a, b)| a == b).map(|(character, _)| character.len_utf8()).sum();
    if length >= LONG_RUN { length as u32 } else { 0 }
}
