//! Words and sentences.
//!
//! A word is a run without white space, or a Unicode word in a script written without spaces. For
//! matching, punctuation at a word's edge is a token of its own, so that `<b>end</b>.` still lines
//! up with `end.`; for conflicts, the whole word counts.

use unicode_segmentation::UnicodeSegmentation;

use super::Span;
use super::lexical::{self, Reference, is_space, is_space_char};

/// Thai, Lao, Tibetan, Myanmar, Khmer, and the scripts and punctuation of Chinese and Japanese.
pub fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{312f}'
        | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{323af}')
}

fn is_edge_punctuation(character: char) -> bool {
    matches!(
        character,
        '.' | ','
            | ';'
            | ':'
            | '!'
            | '?'
            | '('
            | ')'
            | '['
            | ']'
            | '"'
            | '\''
            | '“'
            | '”'
            | '‘'
            | '’'
            | '«'
            | '»'
            | '…'
    )
}

/// The first character of `text`, seen through a reference, and its length as written.
#[inline]
fn first_character(text: &str) -> Option<(char, usize)> {
    match text.starts_with('&').then(|| lexical::reference(text)).flatten() {
        Some((Reference::Character(character), length)) if !is_space_char(character) => {
            Some((character, length))
        }
        Some((_, length)) => Some(('&', length)),
        None => text.chars().next().map(|character| (character, character.len_utf8())),
    }
}

/// Calls `emit` with each token of the text in `span`.
pub fn tokens(source: &str, span: Span, mut emit: impl FnMut(Span)) {
    let bytes = source.as_bytes();
    let (mut start, end) = (span.start as usize, span.end as usize);
    while start < end {
        let length = bytes[start..end].iter().take_while(|&&byte| !is_space(byte)).count();
        let run = &source[start..start + length];
        if run.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            if length > 0 {
                emit(Span::of(start, start + length));
            }
        } else {
            split_run(run, |from, to| emit(Span::of(start + from, start + to)));
        }
        start += length + 1;
    }
}

fn split_run(run: &str, mut emit: impl FnMut(usize, usize)) {
    let mut offset = 0;
    // Of the word being read: where it starts, and where it ends without trailing punctuation.
    let mut word: Option<(usize, usize)> = None;
    let flush = |word: Option<(usize, usize)>, end: usize, emit: &mut dyn FnMut(usize, usize)| {
        let Some((start, mut at)) = word else { return };
        emit(start, at);
        while let Some((_, length)) = first_character(&run[at..end]) {
            emit(at, at + length);
            at += length;
        }
    };
    while let Some((character, mut length)) = first_character(&run[offset..]) {
        if is_unspaced(character) {
            flush(word.take(), offset, &mut emit);
            let unicode_word = run[offset..].split_word_bounds().next().unwrap_or_default();
            length = length.max(unicode_word.len());
            emit(offset, offset + length);
        } else if !is_edge_punctuation(character) {
            word = Some((word.map_or(offset, |(start, _)| start), offset + length));
        } else if word.is_none() {
            emit(offset, offset + length);
        }
        offset += length;
    }
    flush(word, offset, &mut emit);
}

fn continues_word(character: char) -> bool {
    !is_space_char(character) && !is_unspaced(character)
}

/// Whether text that starts with this would be part of the word before it.
pub fn starts_glued(text: &str) -> bool {
    text.starts_with(|first| continues_word(first) && first != '<')
}

/// Whether text that ends with this would be part of the word after it.
pub fn ends_glued(text: &str) -> bool {
    text.ends_with(|last| continues_word(last) && last != '>')
}

/// Where the word that reaches `offset` from the left starts, not before `limit`.
pub fn word_start(source: &str, offset: u32, limit: u32) -> u32 {
    let before = Span::new(limit.min(offset), offset).text(source);
    offset - (before.len() - before.trim_end_matches(|c| continues_word(c) && c != '>').len()) as u32
}

/// Where the word that goes on at `offset` ends, not after `limit`.
pub fn word_end(source: &str, offset: u32, limit: u32) -> u32 {
    let after = Span::new(offset, limit.max(offset)).text(source);
    offset + (after.len() - after.trim_start_matches(|c| continues_word(c) && c != '<').len()) as u32
}

/// Whether the token at `span` closes a sentence.
pub fn ends_sentence(source: &str, span: Span) -> bool {
    let token = span.text(source);
    token.strip_prefix(is_full_stop) == Some("")
        && !(token.is_ascii() && starts_glued(&source[span.end as usize..]))
}

pub fn is_full_stop(character: char) -> bool {
    matches!(character, '.' | '!' | '?' | '。' | '！' | '？')
}

/// The sentences of the plain text in `span`, each with its number of tokens.
pub fn sentences(source: &str, span: Span) -> Vec<(Span, usize)> {
    let mut found = Vec::new();
    let mut open: Option<(Span, usize)> = None;
    tokens(source, span, |token| {
        open = Some(open.map_or((token, 1), |(so_far, count)| (so_far.hull(token), count + 1)));
        if ends_sentence(source, token) {
            found.extend(open.take());
        }
    });
    found.extend(open);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> Vec<&str> {
        let mut found = Vec::new();
        tokens(text, Span::of(0, text.len()), |span| found.push(span.text(text)));
        found
    }

    #[test]
    fn versions_paths_and_references_stay_whole() {
        assert_eq!(
            split("(v1.2.3) a/b.c, R&amp;D &x;"),
            ["(", "v1.2.3", ")", "a/b.c", ",", "R&amp;D", "&x;"]
        );
    }

    #[test]
    fn unspaced_scripts_split_into_unicode_words() {
        assert_eq!(split("東京タワーはv1.2です。"), ["東", "京", "タワー", "は", "v1.2", "で", "す", "。"]);
        assert_eq!(split("&#x6771;京"), ["&#x6771;", "京"]);
    }
}
