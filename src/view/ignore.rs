//! What `--ignore` leaves out of a comparison.
//!
//! Most of it is *masked* before the diff: `a<!-- b -->c` becomes `a          c`. So it cannot disturb the
//! matching. No byte changes its offset, so the changes can still be shown from the real text. Order, white
//! space and prefixes cannot be masked; `changes/` leaves them out afterwards.

use std::str::FromStr;

use crate::xml::lexical::is_name;
use crate::xml::tag::local_name;
use crate::xml::text::CDATA_OPEN;
use crate::xml::{Document, Kind, Piece, Span, Splicer};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ignored {
    Comments,
    Instructions,
    Whitespace,
    Case,
    Namespaces,
    Order,
    Element(String),
    Attribute(String),
}

#[derive(Debug, thiserror::Error)]
#[error("expected comments, pis, whitespace, case, namespaces, order, element:NAME or attribute:NAME")]
pub struct UnknownIgnored;

impl FromStr for Ignored {
    type Err = UnknownIgnored;

    fn from_str(text: &str) -> Result<Ignored, UnknownIgnored> {
        let name_after = |prefix| text.strip_prefix(prefix).filter(|name| is_name(name)).map(str::to_owned);
        if let Some(name) = name_after("element:") {
            return Ok(Ignored::Element(name));
        }
        if let Some(name) = name_after("attribute:").or_else(|| name_after("@")) {
            return Ok(Ignored::Attribute(name));
        }
        match text {
            "comments" => Ok(Ignored::Comments),
            "pis" | "pi" | "processing-instructions" => Ok(Ignored::Instructions),
            "whitespace" | "white-space" => Ok(Ignored::Whitespace),
            "case" => Ok(Ignored::Case),
            "namespaces" => Ok(Ignored::Namespaces),
            "order" => Ok(Ignored::Order),
            _ => Err(UnknownIgnored),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ignore(pub Vec<Ignored>);

impl Ignore {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, what: &Ignored) -> bool {
        self.0.contains(what)
    }

    /// Whether an element or attribute of this name is ignored, with or without its prefix.
    fn names(&self, kind: fn(String) -> Ignored, name: &str) -> bool {
        self.has(&kind(name.to_owned())) || self.has(&kind(local_name(name).to_owned()))
    }

    /// The document with what is ignored turned into spaces, or into lower case. If the result would not be
    /// well-formed, the document is returned as it is.
    pub fn masked(&self, document: Document) -> Document {
        if self.is_empty() {
            return document;
        }
        let mut splicer = Splicer::new(document.text());
        let mut mask = |span: Span, how: Mask| match how {
            Mask::Blank => splicer.replace(span).extend(blanked(document.slice(span))),
            Mask::Case if self.has(&Ignored::Case) => {
                splicer.replace(span).push_str(&lower_case(document.slice(span)));
            }
            Mask::Case => {}
        };
        let mut pieces = document.pieces(Span::of(0, document.text().len()));
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Open(id)
                    if self.names(Ignored::Element, document.name(id)) && document.root() != Some(id) =>
                {
                    mask(document.span(id), Mask::Blank);
                    pieces.skip_element();
                }
                Piece::Open(id) => {
                    for attribute in document.attributes(id) {
                        let declares = attribute.declared_prefix().is_some();
                        if self.names(Ignored::Attribute, attribute.name)
                            || (declares && self.has(&Ignored::Namespaces))
                        {
                            mask(attribute.span, Mask::Blank);
                        } else if !declares {
                            mask(attribute.value_span(), Mask::Case);
                        }
                    }
                }
                Piece::Leaf(id) => match document.kind(id) {
                    Kind::Comment if self.has(&Ignored::Comments) => mask(document.span(id), Mask::Blank),
                    Kind::Instruction if self.has(&Ignored::Instructions) => {
                        mask(document.span(id), Mask::Blank)
                    }
                    Kind::Comment => mask(document.content(id), Mask::Case),
                    _ => {}
                },
                Piece::Text(span, _) => mask(span, Mask::Case),
                Piece::Close(_) => {}
            }
        }
        Document::parse(splicer.finish(), document.encoding()).unwrap_or(document)
    }
}

enum Mask {
    /// Turn the span into spaces.
    Blank,
    /// Turn it into lower case, if case is ignored.
    Case,
}

/// A space for each byte. Line feeds stay, so that all lines keep their numbers.
fn blanked(text: &str) -> impl Iterator<Item = char> {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })
}

/// The text in lower case, except for `<![CDATA[` and for letters whose lower case has another length in bytes.
fn lower_case(text: &str) -> String {
    let lower = |letter: char| {
        letter.to_lowercase().next().filter(|lower| lower.len_utf8() == letter.len_utf8()).unwrap_or(letter)
    };
    let parts: Vec<String> = text.split(CDATA_OPEN).map(|part| part.chars().map(lower).collect()).collect();
    parts.join(CDATA_OPEN)
}
