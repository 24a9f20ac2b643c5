//! Splits a text more finely than the merge does: `img/myIcon-1.2.gif` has the tokens `img`, `/`, `my`, `Icon`,
//! `-`, `1.2`, `.` and `gif`.
//!
//! A number, a reference and a run of white space are one token each, so no suggestion is made of their halves.

use crate::sequence::{self, Pairs};
use crate::xml::lexical::{self, is_blank, is_space_char};
use crate::xml::words::{is_letter_or_digit, is_unspaced};

/// The tokens, which together are the whole text.
pub fn split(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let (token, rest) = text.split_at(token_len(first, text));
        tokens.push(token);
        text = rest;
    }
    tokens
}

pub fn without_space(text: &str) -> Vec<&str> {
    split(text).into_iter().filter(|token| !is_blank(token)).collect()
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphanumeric)
}

pub fn is_number(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_digit())
}

/// The positions of the tokens that the two lists have in common.
pub fn common(old: &[&str], new: &[&str]) -> Pairs {
    let hashes = |tokens: &[&str]| tokens.iter().map(crate::hash::of).collect::<Vec<_>>();
    sequence::common(&hashes(old), &hashes(new))
}

fn token_len(first: char, text: &str) -> usize {
    if is_space_char(first) {
        lexical::leading_space(text).len()
    } else if first.is_ascii_digit() {
        number_len(text)
    } else if first.is_alphabetic() && !is_unspaced(first) {
        word_len(first, text)
    } else if first == '&' {
        lexical::reference(text).map_or(1, |(_, length)| length)
    } else {
        first.len_utf8()
    }
}

/// Digits, with any dots between them.
pub fn number_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    (0..bytes.len())
        .take_while(|&at| is_digit(at) || (at > 0 && bytes[at] == b'.' && is_digit(at + 1)))
        .count()
}

/// Letters and digits, up to a capital that follows a small letter.
fn word_len(first: char, text: &str) -> usize {
    let mut previous = first;
    for (at, letter) in text.char_indices() {
        if !is_letter_or_digit(letter)
            || is_unspaced(letter)
            || (previous.is_lowercase() && letter.is_uppercase())
        {
            return at;
        }
        previous = letter;
    }
    text.len()
}
