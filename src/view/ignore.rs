//! What `--ignore` leaves out of a comparison.
//!
//! Most of it is masked before the diff, without moving a byte, so that it cannot disturb the
//! matching and the changes can still be shown from the real text.

use std::str::FromStr;

use crate::xml::lexical::is_name;
use crate::xml::tag::local_name;
use crate::xml::{Document, Kind, Piece, Span};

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

impl FromStr for Ignored {
    type Err = String;

    fn from_str(text: &str) -> Result<Ignored, String> {
        let named = |prefixes: &[&str]| {
            prefixes
                .iter()
                .find_map(|prefix| text.strip_prefix(prefix))
                .filter(|name| is_name(name))
                .map(str::to_owned)
        };
        Ok(match text {
            "comments" => Ignored::Comments,
            "pis" | "pi" | "processing-instructions" => Ignored::Instructions,
            "whitespace" | "white-space" => Ignored::Whitespace,
            "case" => Ignored::Case,
            "namespaces" => Ignored::Namespaces,
            "order" => Ignored::Order,
            _ => (named(&["element:"])
                .map(Ignored::Element)
                .or_else(|| named(&["attribute:", "@"]).map(Ignored::Attribute)))
            .ok_or(
                "expected comments, pis, whitespace, case, namespaces, order, element:NAME or attribute:NAME",
            )?,
        })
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

    fn names(&self, kind: fn(String) -> Ignored, name: &str) -> bool {
        self.has(&kind(name.to_owned())) || self.has(&kind(local_name(name).to_owned()))
    }

    /// The document with what is ignored turned into spaces, or into lower case.
    pub fn masked(&self, document: Document) -> Document {
        if self.is_empty() {
            return document;
        }
        let mut text = document.text().as_bytes().to_vec();
        let mut blank = |span: Span| {
            text[span.range()].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ')
        };
        let mut folded = Vec::new();
        let mut pieces = document.pieces(Span::of(0, document.text().len()));
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Open(id)
                    if self.names(Ignored::Element, document.name(id)) && document.root() != Some(id) =>
                {
                    blank(document.span(id));
                    pieces.skip_element();
                }
                Piece::Open(id) => {
                    for attribute in document.attributes(id) {
                        let declares = attribute.declared_prefix().is_some();
                        if self.names(Ignored::Attribute, attribute.name)
                            || (declares && self.has(&Ignored::Namespaces))
                        {
                            blank(attribute.span);
                        } else if !declares {
                            folded.push(attribute.value_span());
                        }
                    }
                }
                Piece::Leaf(id) => match document.kind(id) {
                    Kind::Comment if self.has(&Ignored::Comments) => blank(document.span(id)),
                    Kind::Instruction if self.has(&Ignored::Instructions) => blank(document.span(id)),
                    Kind::Comment => folded.push(document.content(id)),
                    _ => {}
                },
                Piece::Text(span, _) => folded.push(span),
                Piece::Close(_) => {}
            }
        }
        for span in folded.into_iter().filter(|_| self.has(&Ignored::Case)) {
            let lower: Vec<String> =
                document.slice(span).split("<![CDATA[").map(lower_case_of_equal_length).collect();
            text[span.range()].copy_from_slice(lower.join("<![CDATA[").as_bytes());
        }
        let masked =
            String::from_utf8(text).ok().and_then(|text| Document::parse(text, document.encoding()).ok());
        masked.unwrap_or(document)
    }
}

fn lower_case_of_equal_length(text: &str) -> String {
    text.chars()
        .map(|c| c.to_lowercase().next().filter(|lower| lower.len_utf8() == c.len_utf8()).unwrap_or(c))
        .collect()
}
