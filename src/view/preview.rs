//! Turns an XHTML or SVG document into HTML that a sandboxed frame can render.
//!
//! The frame's sandbox stops scripts, and the page's content security policy stops every load. Some things
//! escape both, such as a `<link>` that only opens a connection. Those are left out here.

use crate::xml::encoding::Encoding;
use crate::xml::text::{CDATA_OPEN, escaped, unescaped};
use crate::xml::{Document, NodeId, Piece};

/// Elements that run, load or redirect something.
const LEFT_OUT: [&str; 9] =
    ["script", "link", "meta", "base", "iframe", "frame", "object", "embed", "noscript"];
/// HTML has no end tag for these.
const VOID: [&str; 8] = ["area", "br", "col", "hr", "img", "input", "source", "wbr"];

/// The document as HTML, or `None` if it is neither XHTML nor SVG.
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
            Piece::Open(id) => write_start_tag(&document, id, &mut out),
            Piece::Close(id) if !VOID.contains(&document.local_name(id)) => {
                out.extend(["</", document.local_name(id), ">"])
            }
            // HTML resolves no references in a style sheet. A `<` could end the sheet, so it gets CSS's escape.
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

fn write_start_tag(document: &Document, id: NodeId, out: &mut String) {
    // A link loses its target, since a browser may open a connection as soon as the pointer rests on it.
    let is_link = matches!(&*document.local_name(id).to_ascii_lowercase(), "a" | "area");
    out.extend(["<", document.local_name(id)]);
    for attribute in document.attributes(id) {
        if !(is_link && attribute.name.to_ascii_lowercase().ends_with("href")) {
            out.extend([" ", attribute.name, "=\"", &attribute.value.replace('"', "&quot;"), "\""]);
        }
    }
    out.push_str(if is_link { " href=\"about:srcdoc#\">" } else { ">" });
}
