//! Turns an XHTML or SVG document into HTML that a sandboxed frame can render.
//!
//! The frame's sandbox stops scripts, and the page's content security policy stops every load. Some things
//! escape both, such as a `<link>` that only opens a connection. Those are left out here.

use std::iter::Peekable;
use std::vec;

use super::marks::segments;
use crate::xml::encoding::Encoding;
use crate::xml::lexical::is_blank;
use crate::xml::text::{CDATA_OPEN, escaped, unescaped};
use crate::xml::{Document, NodeId, Piece, Span};

/// Elements that run, load or redirect something.
const LEFT_OUT: [&str; 9] =
    ["script", "link", "meta", "base", "iframe", "frame", "object", "embed", "noscript"];
/// HTML has no end tag for these.
const VOID: [&str; 8] = ["area", "br", "col", "hr", "img", "input", "source", "wbr"];

/// Their text is not drawn as part of the page, and a mark in it would show as markup or not at all.
const UNMARKED: [&str; 5] = ["title", "desc", "textarea", "option", "xmp"];
/// The element that holds text in SVG. At any depth in it, only a `<tspan>` can be a mark: other elements hide their text.
const SVG_TEXT: &str = "text";
/// How far a changed shape glows, as a share of the drawing's width.
const GLOW: f32 = 0.01;
/// A browser makes a drawing this wide if it says nothing else.
const DEFAULT_WIDTH: f32 = 300.0;

#[derive(Clone, Copy)]
pub enum Tint {
    Removed,
    Added,
    Moved,
}

impl Tint {
    /// The attribute by which `preview.css` finds a mark.
    fn attribute(self) -> &'static str {
        match self {
            Tint::Removed => " data-xmldelta=\"removed\"",
            Tint::Added => " data-xmldelta=\"added\"",
            Tint::Moved => " data-xmldelta=\"moved\"",
        }
    }
}

/// A part of the source that changed. Text in it is highlighted, and an element whose start tag it touches is framed.
#[derive(Clone, Copy)]
pub struct Mark {
    pub span: Span,
    pub tint: Tint,
}

/// The document as HTML, or `None` if it is neither XHTML nor SVG.
pub fn of(text: &str) -> Option<String> {
    marked(text, Vec::new())
}

/// Like [`of`], with marks.
pub fn marked(text: &str, mut marks: Vec<Mark>) -> Option<String> {
    marks.retain(|mark| !mark.span.is_empty());
    marks.sort_by_key(|mark| mark.span);
    let mut marks = Marks { ahead: marks.into_iter().peekable(), open: Vec::new() };
    let document = Document::parse(text.to_owned(), Encoding::default()).ok()?;
    let root = document.root().filter(|&root| matches!(document.local_name(root), "html" | "svg"))?;
    let (glow, sheet) = (drawing_width(&document) * GLOW, include_str!("preview.css"));
    let mut out = format!("<!doctype html><style>:root {{ --xmldelta-glow: {glow}px; }}\n{sheet}</style>");
    let mut pieces = document.pieces(document.span(root));
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Open(id) if LEFT_OUT.contains(&&*document.local_name(id).to_ascii_lowercase()) => {
                pieces.skip_element()
            }
            Piece::Open(id) => {
                let (tag, outer) = (document.open(id), document.open(document.parent(id)));
                // One frame is enough for an element that came, went or moved with all that it holds.
                let is_outermost = |mark: &&Mark| outer.is_empty() || !mark.span.contains(outer);
                let tint = marks.touching(tag).iter().rfind(is_outermost).map(|mark| mark.tint);
                write_start_tag(&document, id, tint, &mut out)
            }
            Piece::Close(id) if !VOID.contains(&document.local_name(id)) => {
                out.extend(["</", document.local_name(id), ">"])
            }
            // HTML resolves no references in a style sheet. A `<` could end the sheet, so it gets CSS's escape.
            Piece::Text(span, parent) if document.local_name(parent) == "style" => {
                out.push_str(&unescaped(document.slice(span)).replace('<', "\\3c "))
            }
            Piece::Text(span, parent) => write_text(&document, span, parent, marks.touching(span), &mut out),
            Piece::Close(_) | Piece::Leaf(_) => {}
        }
    }
    Some(out)
}

/// The width of the first drawing in its own units, in which a length in its style sheet is measured too.
fn drawing_width(document: &Document) -> f32 {
    let view_box = document.elements().find_map(|id| document.attribute(id, "viewBox")).unwrap_or_default();
    let width = view_box.replace(',', " ").split_whitespace().nth(2).and_then(|width| width.parse().ok());
    width.unwrap_or(DEFAULT_WIDTH)
}

/// Hands out the marks during a walk through the document.
struct Marks {
    ahead: Peekable<vec::IntoIter<Mark>>,
    open: Vec<Mark>,
}

impl Marks {
    /// The marks that overlap the span, the innermost last. Each span must lie after the one before.
    fn touching(&mut self, span: Span) -> &[Mark] {
        self.open.extend(std::iter::from_fn(|| self.ahead.next_if(|mark| mark.span.start < span.end)));
        self.open.retain(|mark| mark.span.end > span.start);
        &self.open
    }
}

fn write_text(document: &Document, span: Span, parent: NodeId, marks: &[Mark], out: &mut String) {
    let (name, has_cdata) = (document.local_name(parent), document.slice(span).contains(CDATA_OPEN));
    let html = |span: Span| {
        if has_cdata { escaped(&unescaped(document.slice(span))) } else { document.slice(span).to_owned() }
    };
    // Words that were edited in a paragraph that moved get their own tint, and the frame tells of the move.
    let own = marks.iter().filter(|mark| !matches!(mark.tint, Tint::Moved) || span.contains(mark.span));
    let own: Vec<&Mark> =
        own.filter(|_| !UNMARKED.contains(&name) && !is_blank(document.slice(span))).collect();
    // A CDATA section cannot be cut, so it is marked whole.
    let clipped = |mark: &&Mark| {
        if has_cdata { span } else { Span::new(mark.span.start.max(span.start), mark.span.end.min(span.end)) }
    };
    let is_in_svg_text =
        !own.is_empty() && document.lineage(parent).any(|id| document.local_name(id) == SVG_TEXT);
    let element = if is_in_svg_text { "tspan" } else { "xmldelta-mark" };
    for (index, segment) in segments(span, &own.iter().map(clipped).collect::<Vec<_>>()).iter().enumerate() {
        out.push_str(&html(segment.plain));
        if let Some(mark) = own.get(index).filter(|_| !segment.marked.is_empty()) {
            out.extend(["<", element, mark.tint.attribute(), ">", &html(segment.marked), "</", element, ">"]);
        }
    }
}

fn write_start_tag(document: &Document, id: NodeId, tint: Option<Tint>, out: &mut String) {
    // A link loses its target, since a browser may open a connection as soon as the pointer rests on it.
    let is_link = matches!(&*document.local_name(id).to_ascii_lowercase(), "a" | "area");
    out.extend(["<", document.local_name(id), tint.map_or("", Tint::attribute)]);
    for attribute in document.attributes(id) {
        if !(is_link && attribute.name.to_ascii_lowercase().ends_with("href")) {
            out.extend([" ", attribute.name, "=\"", &attribute.value.replace('"', "&quot;"), "\""]);
        }
    }
    out.push_str(if is_link { " href=\"about:srcdoc#\">" } else { ">" });
}
