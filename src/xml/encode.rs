//! Writes a finished XML document as bytes, with a reference for each character that its charset lacks.
//!
//! In ISO-8859-1, `<a>5 €</a>` is written as `<a>5 &#x20AC;</a>`. `<!-- 5 € -->` cannot be written at all,
//! because a comment can hold no reference.
//!
//! This file knows where XML allows a reference. The folder `encoding/` lies below it and knows no tags or
//! comments: it says what the charsets are, and converts plain text to and from bytes.

use crate::xml::encoding::{Charset, Encoding};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, character_reference};
use crate::xml::{Document, Span, Splicer};

/// The characters of `text` that the charset lacks, with their offsets.
fn lacking(text: &str, charset: Charset) -> impl Iterator<Item = (usize, char)> {
    // In most texts no character is lacking, and one quick test saves looking up each of them.
    let text = if needs_references(text, charset) { text } else { "" };
    text.char_indices().filter(move |&(_, character)| !charset.can_write(character))
}

/// Whether a reference may stand at `offset`. It may in an attribute's value, and in text outside of CDATA.
fn allows_reference(document: &Document, offset: usize) -> bool {
    let place = Span::of(offset, offset + 1);
    let container = document.container(place);
    // The child of the container, if any, in whose tag or comment the offset lies.
    let in_markup = document
        .lineage(document.last_node_before(place.end))
        .take_while(|&id| id != container)
        .find(|&id| document.span(id).contains(place));
    if let Some(node) = in_markup {
        return document.is_element(node)
            && document.attributes(node).any(|attribute| attribute.value_span().contains(place));
    }
    let before = &document.text()[..offset];
    let in_cdata = document.has_cdata(container) && before.rfind(CDATA_OPEN) > before.rfind(CDATA_CLOSE);
    !in_cdata && document.content(container).contains(place)
}

/// The offsets of characters that the charset lacks, in places where XML allows no reference.
pub fn unwritable(document: &Document, charset: Charset) -> impl Iterator<Item = usize> {
    lacking(document.text(), charset)
        .map(|(offset, _)| offset)
        .filter(|&offset| !allows_reference(document, offset))
}

/// Whether `text` has a character that the charset lacks.
pub fn needs_references(text: &str, charset: Charset) -> bool {
    charset.first_lacking(text).is_some()
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{charset} cannot hold the character {character:?} in a name, comment or CDATA section; convert the file to UTF-8"
)]
/// The charset lacks a character that stands where XML allows no reference.
pub struct Unwritable {
    charset: &'static str,
    character: char,
}

/// Encodes `text`, which must be well-formed, with a reference for each character that the encoding lacks.
pub fn bytes(text: String, encoding: Encoding) -> Result<Vec<u8>, Unwritable> {
    if encoding == Encoding::default() {
        return Ok(text.into_bytes());
    }
    let fault = |character| Unwritable { charset: encoding.charset.name(), character };
    let first_lacking = match encoding.encode(&text) {
        Ok(bytes) => return Ok(bytes),
        Err(character) => character,
    };
    let document = Document::parse(text, encoding).map_err(|_| fault(first_lacking))?;
    let mut splicer = Splicer::new(document.text());
    for (offset, character) in lacking(document.text(), encoding.charset) {
        if !allows_reference(&document, offset) {
            return Err(fault(character));
        }
        let span = Span::of(offset, offset + character.len_utf8());
        splicer.replace(span).push_str(&character_reference(character));
    }
    encoding.encode(&splicer.finish()).map_err(fault)
}
