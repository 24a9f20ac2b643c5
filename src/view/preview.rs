//! An XHTML or SVG document as HTML for a sandboxed frame.
//!
//! The frame's sandbox stops scripts, and the page's policy stops every load. What a policy does not
//! govern, such as a `<link>` that only opens a connection, is left out here.

use crate::xml::encoding::Encoding;
use crate::xml::text::{CDATA_OPEN, escaped, unescaped};
use crate::xml::{Document, Piece};

const LEFT_OUT: [&str; 9] =
    ["script", "link", "meta", "base", "iframe", "frame", "object", "embed", "noscript"];
/// HTML has no end tag for these.
const VOID: [&str; 8] = ["area", "br", "col", "hr", "img", "input", "source", "wbr"];

/// `None` for any other kind of document.
pub fn of(text: &str) -> Option<String> {
    let document = Document::parse(text.to_owned(), Encoding::default()).ok()?;
    let root = document.root().filter(|&root| matches!(document.local_name(root), "html" | "svg"))?;
    let mut out = String::from("<!doctype html><style>html>body>svg{max-width:100%;max-height:90vh}</style>");
    let mut pieces = document.pieces(document.span(root));
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Open(id) if LEFT_OUT.contains(&&*document.local_name(id).to_ascii_lowercase()) => {
                pieces.skip_element()
            }
            Piece::Open(id) => {
                out.extend(["<", document.local_name(id)]);
                // A browser may open a connection as soon as the pointer rests on a link.
                let is_link = matches!(&*document.local_name(id).to_ascii_lowercase(), "a" | "area");
                let kept = document
                    .attributes(id)
                    .filter(|found| !(is_link && found.name.to_ascii_lowercase().ends_with("href")));
                kept.for_each(|found| {
                    out.extend([" ", found.name, "=\"", &found.value.replace('"', "&quot;"), "\""])
                });
                out.push_str(if is_link { " href=\"about:srcdoc#\">" } else { ">" });
            }
            Piece::Close(id) if !VOID.contains(&document.local_name(id)) => {
                out.extend(["</", document.local_name(id), ">"])
            }
            // HTML reads a style sheet raw, so it must hold nothing that could end it.
            Piece::Text(span, parent) if document.local_name(parent) == "style" => {
                out.push_str(&unescaped(document.slice(span)).replace('<', "\\3c "))
            }
            Piece::Text(span, _) if document.slice(span).contains(CDATA_OPEN) => {
                out.push_str(&escaped(&unescaped(document.slice(span))))
            }
            Piece::Text(span, _) => out.push_str(document.slice(span)),
            Piece::Close(_) | Piece::Leaf(_) => {}
        }
    }
    Some(out)
}
