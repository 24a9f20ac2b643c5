//! Combines two edits inside a word or a value: by tokens, and within one word by letters.
//!
//! ```text
//! base:   img/open.gif     colour
//! ours:   img/open.svg     Colour
//! theirs: img/show.gif     color
//! result: img/show.svg     Color
//! ```

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::{Place, Question, contains, tokens};
use crate::conflict::{Answer, ConflictKind, Form};
use crate::sequence;
use crate::sides::{Side, Three};
use crate::xml::fragment;

/// A text with more numbers than this, and with more numbers than words, is a list or a drawing. Each number there
/// depends on its neighbours, so taking some from each side would give what nobody meant.
const MAX_NUMBERS: usize = 2;

/// One side put `new` in place of these pieces of the base.
struct Change<'a> {
    side: Side,
    old: Range<usize>,
    new: &'a [&'a str],
}

pub fn combined(question: &Question) -> Option<Vec<Answer>> {
    let may_combine = match question.kind {
        Some(ConflictKind::Text) => true,
        // The merge has a reason to keep these edits apart, although they may not even touch.
        Some(ConflictKind::Copy | ConflictKind::Coupled | ConflictKind::Duplicate | ConflictKind::Order) => {
            false
        }
        // With several places, what one side has at one of them may be a rival of what the other has at the next.
        _ => question.places.len() == 1,
    };
    if !may_combine || !question.is_about_its_texts() {
        return None;
    }
    let answer = |place: &Place| {
        let sides = place.sides;
        if let Some(side) = sides.winner_by(|a, b| a == b) {
            return (question.places.len() > 1).then_some(Answer::Version(side.into()));
        }
        let text = by_tokens(sides)?;
        // Git's markers may cut through an element. Then no side is balanced, and the result need not be.
        let breaks_tags = question.form == Form::Content
            && fragment::is_balanced(sides.ours)
            && !fragment::is_balanced(&text);
        (!breaks_tags && !text.is_empty()).then(|| place.answer_for(&text))
    };
    question.places.iter().map(answer).collect()
}

fn by_tokens(sides: Three<&str>) -> Option<String> {
    let split = sides.map(tokens::split);
    if sides.iter().any(|side| side.is_empty()) || is_mostly_numbers(&split.base) {
        return None;
    }
    merge(&split, |base, changes, texts| {
        let larger = contains::larger(texts).map(|side| texts[side].to_owned());
        larger.or_else(|| side_by_side(base, changes)).or_else(|| by_letters(texts))
    })
}

fn is_mostly_numbers(tokens: &[&str]) -> bool {
    // In a drawing's path a letter stands before some numbers, as in `L10`.
    let is_number =
        |token: &&&str| tokens::is_number(token.strip_prefix(char::is_alphabetic).unwrap_or(token));
    let numbers = tokens.iter().filter(is_number).count();
    numbers > MAX_NUMBERS && 2 * numbers > tokens.iter().filter(|token| tokens::is_word(token)).count()
}

/// Only for one word of which each side kept most, since two new words share letters with the old one by chance.
fn by_letters(words: Three<&str>) -> Option<String> {
    let letters = words.map(|word| word.graphemes(true).collect::<Vec<_>>());
    let is_corrected = |side: Side| {
        3 * tokens::common(&letters.base, &letters[side]).len()
            >= 2 * letters.base.len().max(letters[side].len())
    };
    let are_words = words.iter().all(|word| word.chars().all(char::is_alphabetic));
    if are_words && Side::BOTH.into_iter().all(is_corrected) { merge(&letters, |_, _, _| None) } else { None }
}

/// Merges three lists of pieces. Where different changes of the two sides overlap or touch, `meet` decides: it
/// gets the base's pieces, those changes, and each version's text there.
fn merge(
    pieces: &Three<Vec<&str>>,
    meet: impl Fn(&[&str], &[Change], Three<&str>) -> Option<String>,
) -> Option<String> {
    let base = &pieces.base[..];
    let all = changes(pieces);
    let (mut merged, mut done, mut rest) = (String::new(), 0, &all[..]);
    while let Some(first) = rest.first() {
        let (mut end, mut count) = (first.old.end, 1);
        while let Some(next) = rest.get(count).filter(|next| next.old.start <= end) {
            (end, count) = (end.max(next.old.end), count + 1);
        }
        let (meeting, stretch) = (&rest[..count], first.old.start..end);
        let text_of =
            |side| applied(base, stretch.clone(), meeting.iter().filter(|change| change.side == side));
        let texts = Three {
            base: base[stretch.clone()].concat(),
            ours: text_of(Side::Ours)?,
            theirs: text_of(Side::Theirs)?,
        };
        merged += &base[done..stretch.start].concat();
        match texts.winner_by(|a, b| a == b) {
            Some(side) => merged += &texts[side],
            None => merged += &meet(base, meeting, texts.each_ref().map(String::as_str))?,
        }
        (done, rest) = (end, &rest[count..]);
    }
    Some(merged + &base[done..].concat())
}

/// The changes of both sides, in the order of the base.
fn changes<'a>(pieces: &'a Three<Vec<&'a str>>) -> Vec<Change<'a>> {
    let mut found = Vec::new();
    for side in Side::BOTH {
        let (old, new) = (&pieces.base, &pieces[side]);
        let stretches = sequence::between(&tokens::common(old, new), old.len(), new.len());
        found.extend(stretches.into_iter().map(|(old, at)| Change { side, old, new: &new[at] }));
    }
    found.sort_by_key(|change| (change.old.start, change.old.end));
    found
}

/// Changes that only touch are all taken. Two inserts at one point are not, because they are likely rivals.
fn side_by_side(base: &[&str], changes: &[Change]) -> Option<String> {
    if changes.iter().zip(changes.iter().skip(1)).any(|(first, second)| first.old == second.old) {
        return None;
    }
    applied(base, changes.first()?.old.start..changes.last()?.old.end, changes.iter())
}

/// A stretch of the base with these changes made. `None` if they overlap.
fn applied<'a>(
    base: &[&str],
    stretch: Range<usize>,
    changes: impl Iterator<Item = &'a Change<'a>>,
) -> Option<String> {
    let (mut text, mut done) = (String::new(), stretch.start);
    for change in changes {
        text += &base.get(done..change.old.start)?.concat();
        text += &change.new.concat();
        done = change.old.end;
    }
    Some(text + &base.get(done..stretch.end)?.concat())
}
