//! Suggests the greater version number, where the sides differ in nothing else.
//!
//! `1.9.0` has the shape of a version. `1.9` and `10.0.0.1` may be a price and an address, so they count only if the
//! word "version" stands near them.

use std::cmp::Ordering;

use super::{Question, tokens};
use crate::conflict::Answer;
use crate::sides::{Side, Three};

pub fn greater(question: &Question) -> Option<Vec<Answer>> {
    let sides = question.only_place()?;
    let is_named = [&question.subject, sides.ours].iter().any(|text| text.to_lowercase().contains("version"));
    let base_words: Vec<&str> = words(sides.base).collect();
    // From `2.3` to `2.3-mine` is a label, which fits the other side's new number too.
    let is_labelled =
        |word: &str| word.rsplit_once('-').is_some_and(|(number, _)| base_words.contains(&number));
    let is_version = |word: &str| {
        let word = word.strip_prefix('v').unwrap_or(word);
        let parts: Vec<&str> = word[..tokens::number_len(word)].split('.').collect();
        // `01.02.2020` is a date.
        let has_the_shape = matches!(parts[..], [_, _, last] if last.len() < "2020".len());
        tokens::is_number(word) && (is_named || has_the_shape)
    };
    greater_side(sides, |word| is_version(word) && !is_labelled(word))
}

/// The words of a text, among which a version is one.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && !".-+_".contains(letter))
        .filter(|word| !word.is_empty())
}

/// `v1.2rc1` gives `1.2-rc1`, which [`compare_versions`] knows as a preview of `1.2`.
fn spelled_out(version: &str) -> String {
    let version = version.strip_prefix('v').unwrap_or(version);
    let (number, rest) = version.split_at(tokens::number_len(version));
    // One letter, as in `1.0.2k`, counts on from the release.
    let is_preview = rest.chars().take_while(char::is_ascii_alphabetic).count() > 1;
    [number, if is_preview { "-" } else { "" }, rest].concat()
}

/// The side that is the greater wherever the two differ, if all those words are `comparable`.
fn greater_side(sides: Three<&str>, comparable: impl Fn(&str) -> bool) -> Option<Vec<Answer>> {
    if words(sides.ours).count() != words(sides.theirs).count() {
        return None;
    }
    let mut greater = None;
    for (ours, theirs) in words(sides.ours).zip(words(sides.theirs)).filter(|(ours, theirs)| ours != theirs) {
        let side = match compare_versions(&spelled_out(ours), &spelled_out(theirs)) {
            Ordering::Greater => Side::Ours,
            Ordering::Less => Side::Theirs,
            Ordering::Equal => return None,
        };
        if !comparable(ours) || !comparable(theirs) || *greater.get_or_insert(side) != side {
            return None;
        }
    }
    // A side that kept the base's number did not raise it: the other side lowered it on purpose.
    let side = greater.filter(|&side| !words(sides[side]).eq(words(sides.base)))?;
    Some(vec![Answer::Version(side.into())])
}

/// Compares two texts as version numbers. Runs of digits compare as numbers, so 1.10 is greater than 1.9. A
/// release is greater than its preview, so 2.0 is greater than 2.0-rc1.
pub fn compare_versions(a: &str, b: &str) -> Ordering {
    // Without leading zeros, the longer number is the greater. Any other text sorts after all numbers.
    fn parts(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.as_bytes().chunk_by(|x, y| x.is_ascii_digit() == y.is_ascii_digit()).map(|part| {
            let digits = &part[part.iter().take_while(|&&byte| byte == b'0').count()..];
            if part[0].is_ascii_digit() { (digits.len(), digits) } else { (usize::MAX, part) }
        })
    }
    let is_preview_of = |preview: &str, release: &str| {
        preview
            .strip_prefix(release)
            .and_then(|rest| rest.strip_prefix('-'))
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    match (is_preview_of(a, b), is_preview_of(b, a)) {
        (true, _) => Ordering::Less,
        (_, true) => Ordering::Greater,
        _ => parts(a).cmp(parts(b)),
    }
}
