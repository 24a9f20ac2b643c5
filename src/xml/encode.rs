//! Fits a document to an encoding that lacks some of its characters.

use crate::xml::encoding::{Charset, Encoding};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, character_reference};
use crate::xml::{Document, Kind, Span};

/// The characters that the charset lacks, with their offsets.
fn lacking(text: &str, charset: Charset) -> impl Iterator<Item = (usize, char)> {
    // Most texts lack nothing, which is quicker to tell than where.
    let text = if needs_references(text, charset) { text } else { "" };
    text.char_indices().filter(move |&(_, character)| !charset.can_write(character))
}

fn allows_reference(document: &Document, offset: usize) -> bool {
    let place = Span::of(offset, offset + 1);
    let container = document.container(place);
    let Some(node) = document
        .lineage(document.last_node_before(place.end))
        .take_while(|&id| id != container)
        .find(|&id| document.span(id).contains(place))
    else {
        let before = &document.text()[..offset];
        let in_cdata = document.has_cdata(container) && before.rfind(CDATA_OPEN) > before.rfind(CDATA_CLOSE);
        return !in_cdata && document.content(container).contains(place);
    };
    document.kind(node) == Kind::Element
        && document.attributes(node).any(|found| found.value_span().contains(place))
}

/// The offsets of characters that the charset lacks, in places where XML allows no reference.
pub fn unwritable(document: &Document, charset: Charset) -> impl Iterator<Item = usize> {
    lacking(document.text(), charset)
        .map(|(offset, _)| offset)
        .filter(|&offset| !allows_reference(document, offset))
}

pub fn needs_references(text: &str, charset: Charset) -> bool {
    charset.first_lacking(text).is_some()
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{charset} cannot hold the character {character:?} in a name, comment or CDATA section; convert the file to UTF-8"
)]
pub struct Unwritable {
    charset: &'static str,
    character: char,
}

/// The bytes of well-formed `text`, with references for what the encoding lacks.
pub fn bytes(text: String, encoding: Encoding) -> Result<Vec<u8>, Unwritable> {
    if encoding == Encoding::default() {
        return Ok(text.into_bytes());
    }
    let fault = |character| Unwritable { charset: encoding.charset.name(), character };
    let first = match encoding.encode(&text) {
        Ok(bytes) => return Ok(bytes),
        Err(first) => first,
    };
    let document = Document::parse(text, encoding).map_err(|_| fault(first))?;
    let (mut out, mut copied) = (String::new(), 0);
    for (offset, character) in lacking(document.text(), encoding.charset) {
        if !allows_reference(&document, offset) {
            return Err(fault(character));
        }
        out.extend([&document.text()[copied..offset], &character_reference(character)]);
        copied = offset + character.len_utf8();
    }
    encoding.encode(&(out + &document.text()[copied..])).map_err(fault)
}
