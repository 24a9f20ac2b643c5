//! Spells out the characters that changed but cannot be seen, such as a no-break space: `Mr.\u{a0}Heron`.

use std::borrow::Cow;

/// The text with its invisible characters spelled out, unless `counterpart` has the same ones. The counterpart
/// is what the text replaces or is replaced by, and may be empty.
pub fn spelled<'a>(text: &'a str, counterpart: &str) -> Cow<'a, str> {
    if text.is_ascii() {
        return text.into();
    }
    let looks_alike = visible(text).eq(visible(counterpart));
    if !looks_alike && invisible(text).eq(invisible(counterpart)) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    let mut previous = ' ';
    let had_whole_accents = !counterpart.is_ascii() && !counterpart.contains(is_accent);
    for character in text.chars() {
        // Persian words and emoji are full of joiners. Spelling those out would make new text unreadable.
        let is_part_of_writing = shapes_its_neighbour(character) && !previous.is_ascii() && !looks_alike;
        // An accent that is a character of its own looks just like the accented letter that it may replace.
        let is_loose_accent = is_accent(character) && had_whole_accents;
        if (is_invisible(character) && !is_part_of_writing) || is_loose_accent {
            out.extend(character.escape_unicode());
        } else {
            out.push(character);
        }
        previous = character;
    }
    out.into()
}

fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&character| !is_invisible(character) && !character.is_whitespace())
}

fn invisible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&character| is_invisible(character) || is_accent(character))
}

/// Whether the character looks like a plain space, or like nothing at all. Beside white space, these are
/// Unicode's "default ignorable" characters.
fn is_invisible(character: char) -> bool {
    (character.is_whitespace() && !character.is_ascii())
        || matches!(character, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
            | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{206f}' | '\u{3164}'
            | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}' | '\u{e0000}'..='\u{e0fff}')
}

/// Joiners and variation selectors.
fn shapes_its_neighbour(character: char) -> bool {
    matches!(character, '\u{200c}' | '\u{200d}' | '\u{180b}'..='\u{180f}' | '\u{fe00}'..='\u{fe0f}')
}

/// What combines with the letter before it: an accent, a Japanese voicing mark, or a later part of a Korean syllable.
fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}' | '\u{3099}' | '\u{309a}' | '\u{1161}'..='\u{11ff}')
}
