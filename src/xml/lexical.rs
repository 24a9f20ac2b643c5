//! XML's smallest units: white space, characters, names and references.
//!
//! A comment of the form `A ::= B` quotes the production of the XML 1.0 grammar that a function implements.

// S ::= (#x20 | #x9 | #xD | #xA)+
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

/// The number of white space bytes that `bytes` starts with.
pub fn space_len(bytes: &[u8]) -> usize {
    bytes.iter().position(|&byte| !is_space(byte)).unwrap_or(bytes.len())
}

/// Whether any of the `wanted` bytes occurs. The loop has no early exit, so it compiles to vector
/// instructions, and on short text it is faster than a call to memchr.
pub fn holds_any<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> bool {
    bytes.iter().fold(false, |any, &byte| wanted.iter().fold(any, |any, &other| any | (byte == other)))
}

pub fn is_space_char(character: char) -> bool {
    u8::try_from(character).is_ok_and(is_space)
}

pub fn is_blank(text: &str) -> bool {
    text.bytes().all(is_space)
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space_char)
}

pub fn leading_space(text: &str) -> &str {
    &text[..space_len(text.as_bytes())]
}

/// Whether XML allows the character anywhere in a document.
// Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]
pub fn is_char(character: char) -> bool {
    !matches!(character, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// The first character that XML forbids, with its offset.
pub fn first_illegal_char(text: &str) -> Option<(usize, char)> {
    // Most blocks have no suspect byte, and a test without an early exit compiles to vector instructions.
    // The suspects are control characters, and 0xEF, with which U+FFFE and U+FFFF start in UTF-8.
    const BLOCK: usize = 64;
    let suspect = |byte: u8| (byte < 0x20) & !is_space(byte) | (byte == 0xEF);
    let blocks = text.as_bytes().chunks(BLOCK).enumerate();
    blocks
        .filter(|(_, block)| block.iter().fold(false, |any, &byte| any | suspect(byte)))
        .flat_map(|(index, block)| index * BLOCK..index * BLOCK + block.len())
        .filter_map(|offset| Some((offset, text.get(offset..)?.chars().next()?)))
        .find(|&(_, character)| !is_char(character))
}

fn is_name_start(character: char) -> bool {
    matches!(character, ':' | 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

pub fn is_name_char(character: char) -> bool {
    is_name_start(character)
        || matches!(character, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}

/// The length in bytes of the name that `text` starts with, or 0 if it does not start with a name.
// Name ::= NameStartChar (NameChar)*
#[inline]
pub fn name_len(text: &str) -> usize {
    // Most names are ASCII, and a table finds their end without decoding any character.
    const IS_ASCII_NAME_BYTE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'.');
            byte += 1;
        }
        table
    };
    let bytes = text.as_bytes();
    if !bytes.first().is_some_and(u8::is_ascii_alphabetic) && !text.starts_with(is_name_start) {
        return 0;
    }
    match bytes.iter().position(|&byte| !IS_ASCII_NAME_BYTE[usize::from(byte)]) {
        Some(end) if bytes[end].is_ascii() => end,
        Some(_) => text.find(|character| !is_name_char(character)).unwrap_or(text.len()),
        None => text.len(),
    }
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_len(text) == text.len()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reference<'a> {
    /// A character reference, or one of the five predefined entities.
    Character(char),
    /// Any other entity. It is never expanded.
    Entity(&'a str),
}

/// The valid reference that `text` starts with, and its length as written.
// Reference ::= '&' Name ';' | '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
pub fn reference(text: &str) -> Option<(Reference<'_>, usize)> {
    let rest = text.strip_prefix('&')?;
    let Some(number) = rest.strip_prefix('#') else {
        let name = &rest[..name_len(rest)];
        let found = match name {
            "" => return None,
            "lt" => Reference::Character('<'),
            "gt" => Reference::Character('>'),
            "amp" => Reference::Character('&'),
            "apos" => Reference::Character('\''),
            "quot" => Reference::Character('"'),
            _ => Reference::Entity(name),
        };
        return rest[name.len()..].starts_with(';').then_some((found, name.len() + 2));
    };
    let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
    let count = digits.chars().take_while(|digit| digit.is_digit(radix)).count();
    let character = char::from_u32(u32::from_str_radix(&digits[..count], radix).ok()?)?;
    let after = digits[count..].strip_prefix(';')?;
    is_char(character).then_some((Reference::Character(character), text.len() - after.len()))
}
