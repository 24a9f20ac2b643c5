//! OpenDocument's paragraphs and spans, as the text flow sees them.

use super::comments;
use super::markup::OdfElement;
use crate::office::comment::Comment;
use crate::office::flow::{Format, Inline, TextMarkup};
use crate::office::tree::{Element, Node};

const STYLE: &str = "text:style-name";

pub struct OdfText;

/// Whether the element's text is part of the paragraph around it.
pub fn continues_paragraph(element: &Element) -> bool {
    matches!(&*element.name, "text:span" | "text:a" | "text:meta")
}

impl TextMarkup for OdfText {
    fn is_paragraph(element: &Element) -> bool {
        element.is_paragraph()
    }

    fn inline(element: &Element) -> Inline {
        if element.name == "text:span" && element.attributes().all(|(name, _)| name == STYLE) {
            Inline::Span { style: element.get(STYLE).map(str::to_owned) }
        } else if continues_paragraph(element) {
            Inline::Wrapper
        } else {
            Inline::Object
        }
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
