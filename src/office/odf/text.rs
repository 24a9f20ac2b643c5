//! OpenDocument's paragraphs and spans, as the text flow sees them.

use super::markup::OdfElement;
use super::track::{CHANGE_ID, END_POINT, START_POINT};
use super::{changes, comments};
use crate::office::chapters::{Additions, Chapters};
use crate::office::comment::Comment;
use crate::office::flow::{Boundary, Format, Inline, TextMarkup};
use crate::office::tree::{Element, Node};
use crate::sides::Three;

const STYLE: &str = "text:style-name";

pub struct OdfText;

/// Whether the element's text is part of the paragraph around it.
pub fn continues_paragraph(element: &Element) -> bool {
    matches!(&*element.name, "text:span" | "text:a" | "text:meta")
}

/// `None` unless the versions are texts.
pub fn chapter_additions(trees: &Three<Element>) -> Option<Additions<'static>> {
    let bodies = trees.each_ref().map(|tree| tree.body().filter(|body| body.name == "office:text").ok_or(()));
    let chapters = Chapters {
        level: &|block| (block.name == "text:h").then(|| block.count("text:outline-level")),
        text: Element::text,
    };
    Some(chapters.additions(bodies.transpose().ok()?))
}

impl TextMarkup for OdfText {
    fn is_paragraph(element: &Element) -> bool {
        element.is_paragraph()
    }

    fn confines_changes(element: &Element) -> bool {
        matches!(&*element.name, "table:table-cell" | "office:text")
            || element.name.starts_with("style:header")
            || element.name.starts_with("style:footer")
    }

    fn inline(element: &Element) -> Inline {
        // An empty span sets the size of an empty line, so it must stay.
        if element.name == "text:span" && element.children.is_empty() && element.get(STYLE).is_some() {
            Inline::Object
        } else if element.name == "text:span" && element.attributes().all(|(name, _)| name == STYLE) {
            Inline::Span { style: element.get(STYLE).map(str::to_owned) }
        } else if continues_paragraph(element) {
            Inline::Wrapper
        } else {
            Inline::Object
        }
    }

    fn boundary(element: &Element) -> Option<Boundary<'_>> {
        match &*element.name {
            START_POINT => element.get(CHANGE_ID).map(Boundary::Start),
            END_POINT => element.get(CHANGE_ID).map(Boundary::End),
            _ => None,
        }
    }

    fn boundary_node(boundary: Boundary) -> Node {
        let (name, change) = match boundary {
            Boundary::Start(change) => (START_POINT, change),
            Boundary::End(change) => (END_POINT, change),
        };
        Element::new(name).with(CHANGE_ID, change).into()
    }

    fn is_deletion(change: &str) -> bool {
        change.starts_with(changes::DELETION)
    }

    fn formatted(mut nodes: Vec<Node>, format: &Format) -> Vec<Node> {
        for style in format.iter().rev() {
            nodes = vec![Element::new("text:span").with(STYLE, style).with_children(nodes).into()];
        }
        nodes
    }

    fn comment(comment: &Comment) -> Node {
        comments::annotation(comment).into()
    }
}
