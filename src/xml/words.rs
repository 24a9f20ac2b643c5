//! Splits text into words, tokens and sentences.
//!
//! A word is a run of characters without white space. In scripts that are written without spaces, it is a
//! word by Unicode's rules. Conflicts are decided by whole words.
//!
//! Matching works on tokens, which are finer: each punctuation mark at a word's edge is a token of its own,
//! so that `<b>end</b>.` still lines up with `end.`. The word `(v1.2),` has the tokens `(`, `v1.2`, `)` and
//! `,`.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::Span;
use super::lexical::{self, Reference, is_space, is_space_char};

/// Whether the character belongs to a script that is written without spaces between words: Thai, Lao,
/// Tibetan, Myanmar, Khmer, Chinese or Japanese. The punctuation of the last two counts too.
pub fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{312f}'
        | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{323af}')
}

/// The same as [`char::is_alphanumeric`], whose search through Unicode's tables is slow. The commonest letters
/// beyond ASCII, those of Latin, Greek, Cyrillic, Chinese and Korean, do not need it.
#[inline]
pub fn is_letter_or_digit(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric();
    }
    matches!(character, '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2c1}' | '\u{3a3}'..='\u{3f5}' | '\u{400}'..='\u{481}'
        | '\u{4e00}'..='\u{9fa5}' | '\u{ac00}'..='\u{d7a3}')
        || character.is_alphanumeric()
}

/// Whether the character is a token of its own when it stands at the start or the end of a word.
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

/// The first character of `text`, and its length as written. A reference gives the character that it stands
/// for. A reference to white space or to an entity gives `&`, so that it counts as part of a word.
#[inline]
fn first_character(text: &str) -> Option<(char, usize)> {
    let reference = if text.starts_with('&') { lexical::reference(text) } else { None };
    match reference {
        Some((Reference::Character(character), length)) if !is_space_char(character) => {
            Some((character, length))
        }
        Some((_, length)) => Some(('&', length)),
        None => text.chars().next().map(|character| (character, character.len_utf8())),
    }
}

/// Calls `emit` with each token of the text in `span`.
pub fn tokens(source: &str, span: Span, mut emit: impl FnMut(Span)) {
    let (bytes, mut start) = (&source.as_bytes()[..span.end as usize], span.start as usize);
    let is_punctuation = |byte: &&u8| is_edge_punctuation(char::from(**byte));
    loop {
        start += lexical::space_len(&bytes[start..]);
        // Most runs are ASCII without references, and need no decoding.
        let plain =
            bytes[start..].iter().take_while(|&&byte| byte.is_ascii_graphic() && byte != b'&').count();
        let end = start + plain + bytes[start + plain..].iter().take_while(|&&byte| !is_space(byte)).count();
        if start == end {
            return;
        }
        if end == start + plain {
            let word_start = start + bytes[start..end].iter().take_while(is_punctuation).count();
            let word_end = end - bytes[word_start..end].iter().rev().take_while(is_punctuation).count();
            while start < end {
                let next = if start == word_start { word_end } else { start + 1 };
                emit(Span::of(start, next));
                start = next;
            }
        } else {
            split_run(&source[start..end], |from, to| emit(Span::of(start + from, start + to)));
            start = end;
        }
    }
}

/// Splits a run without white space into tokens, and calls `emit` with the start and the end of each.
fn split_run(run: &str, mut emit: impl FnMut(usize, usize)) {
    let mut offset = 0;
    // The word that is being read. Punctuation becomes part of it only once another letter follows.
    let mut word: Option<Range<usize>> = None;
    while let Some((character, mut length)) = first_character(&run[offset..]) {
        if is_unspaced(character) {
            if let Some(word) = word.take() {
                emit_word(&run[..offset], word, &mut emit);
            }
            let unicode_word = run[offset..].split_word_bounds().next().unwrap_or_default();
            length = length.max(unicode_word.len());
            emit(offset, offset + length);
        } else if !is_edge_punctuation(character) {
            word = Some(word.map_or(offset, |word| word.start)..offset + length);
        } else if word.is_none() {
            emit(offset, offset + length);
        }
        offset += length;
    }
    if let Some(word) = word {
        emit_word(run, word, &mut emit);
    }
}

/// Emits a word, and then each punctuation mark between the word and the end of `text`.
fn emit_word(text: &str, word: Range<usize>, emit: &mut impl FnMut(usize, usize)) {
    emit(word.start, word.end);
    let mut offset = word.end;
    while let Some((_, length)) = first_character(&text[offset..]) {
        emit(offset, offset + length);
        offset += length;
    }
}

fn continues_word(character: char) -> bool {
    !is_space_char(character) && !is_unspaced(character)
}

/// Whether `text`, put directly after a word, would become part of that word.
pub fn starts_glued(text: &str) -> bool {
    text.starts_with(|first| continues_word(first) && first != '<')
}

/// Whether `text`, put directly before a word, would become part of that word.
pub fn ends_glued(text: &str) -> bool {
    text.ends_with(|last| continues_word(last) && last != '>')
}

/// Moves `offset` left to the start of its word, but not past `limit` and not into a tag.
pub fn word_start(source: &str, offset: u32, limit: u32) -> u32 {
    let before = Span::new(limit.min(offset), offset).text(source);
    offset - (before.len() - before.trim_end_matches(|c| continues_word(c) && c != '>').len()) as u32
}

/// Moves `offset` right to the end of its word, but not past `limit` and not into a tag.
pub fn word_end(source: &str, offset: u32, limit: u32) -> u32 {
    let after = Span::new(offset, limit.max(offset)).text(source);
    offset + (after.len() - after.trim_start_matches(|c| continues_word(c) && c != '<').len()) as u32
}

/// Whether the token at `span` ends a sentence. A `.`, `!` or `?` does so only if no more of its word
/// follows.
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
        if ends_sentence(source, token)
            && let Some(sentence) = open.take()
        {
            found.push(sentence);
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
    fn the_quick_test_for_letters_agrees_with_unicode() {
        assert_eq!(
            ('\0'..=char::MAX).find(|&letter| is_letter_or_digit(letter) != letter.is_alphanumeric()),
            None
        );
    }

    #[test]
    fn unspaced_scripts_split_into_unicode_words() {
        assert_eq!(split("東京タワーはv1.2です。"), ["東", "京", "タワー", "は", "v1.2", "で", "す", "。"]);
        assert_eq!(split("&#x6771;京"), ["&#x6771;", "京"]);
    }
}
