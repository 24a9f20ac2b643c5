//! Tells which words occur exactly once in a version.
//!
//! A merge asks about much the same words in each trial and in each round, so the answers are kept.

use super::Version;
use crate::hash::Map;
use crate::xml::words::is_letter_or_digit;

/// To search a text for one word is about this many times quicker than to split it into words.
const SEARCHES_PER_SPLIT: usize = 64;

fn is_in_word(character: char) -> bool {
    is_letter_or_digit(character) || character == '_'
}

/// The runs of letters, digits and underscores, in markup too.
pub fn bare_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_in_word(character)).filter(|word| !word.is_empty())
}

impl Version {
    /// Keeps the entries whose word occurs exactly once among the [`bare_words`] of the whole text.
    pub fn retain_lone_words<T>(&self, entries: &mut Map<&str, T>) {
        let mut known = self.memos.lone_words();
        let unknown = entries.keys().filter(|&&word| !known.contains_key(word));
        let mut counts: Map<&str, usize> = unknown.map(|&word| (word, 0)).collect();
        if counts.len() <= SEARCHES_PER_SPLIT {
            for (word, count) in &mut counts {
                *count = occurrences(self.text(), word).take(2).count();
            }
        } else {
            for word in bare_words(self.text()) {
                if let Some(count) = counts.get_mut(word) {
                    *count += 1;
                }
            }
        }
        known.extend(counts.into_iter().map(|(word, count)| (word.into(), count == 1)));
        entries.retain(|&word, _| known.get(word) == Some(&true));
    }
}

/// The offsets at which `word` stands as a whole word.
fn occurrences<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = usize> {
    memchr::memmem::find_iter(text.as_bytes(), word)
        .filter(|&at| !text[..at].ends_with(is_in_word) && !text[at + word.len()..].starts_with(is_in_word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searching_counts_the_same_words_as_splitting() {
        let text = "<a>aa aaa a_a éa aé a—a aa</a>";
        for word in ["a", "aa", "aaa", "é", "éa", "b"] {
            let split = bare_words(text).filter(|&found| found == word).count();
            assert_eq!(occurrences(text, word).count(), split, "{word}");
        }
    }
}
