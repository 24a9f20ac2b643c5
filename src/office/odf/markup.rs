//! What all the OpenDocument code knows about the format's XML: its prefixes, its body and its text.

use crate::office::error::OfficeError;
use crate::office::tree::{self, Element, Node, Prefix};
use crate::parallel;
use crate::sides::Three;
use crate::xml::Content;
use crate::xml::text::unescaped;

pub const OFFICE_NAMESPACE: &str = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
/// How the media type of every kind of document starts.
pub const MEDIA_TYPE: &str = "application/vnd.oasis.opendocument.";
/// The element that lists the tracked changes of a text.
pub const CHANGES: &str = "text:tracked-changes";
/// The rules by which the engine merges a part.
pub const RULES: &str = include_str!("rules.toml");

pub const PREFIXES: &[Prefix] = &[
    Prefix { prefix: "office", namespace: OFFICE_NAMESPACE },
    Prefix { prefix: "text", namespace: "urn:oasis:names:tc:opendocument:xmlns:text:1.0" },
    Prefix { prefix: "table", namespace: "urn:oasis:names:tc:opendocument:xmlns:table:1.0" },
    Prefix { prefix: "style", namespace: "urn:oasis:names:tc:opendocument:xmlns:style:1.0" },
    Prefix { prefix: "draw", namespace: "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" },
    Prefix { prefix: "presentation", namespace: "urn:oasis:names:tc:opendocument:xmlns:presentation:1.0" },
    Prefix { prefix: "fo", namespace: "urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0" },
    Prefix { prefix: "svg", namespace: "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" },
];

/// The declarations that the comments of a merge need.
const COMMENT_DECLARATIONS: [(&str, &str); 2] = [
    ("xmlns:dc", "http://purl.org/dc/elements/1.1/"),
    ("xmlns:officeooo", "http://openoffice.org/2009/office"),
];

/// The tree of a part or a flat file. `name` is for error messages only.
pub fn read(name: &str, content: impl Into<Content>) -> Result<Element, OfficeError> {
    tree::read(name, content.into(), PREFIXES)
}

pub fn read_three(name: &str, versions: Three<Content>) -> Result<Three<Element>, OfficeError> {
    let trees = parallel::each(versions.ours.len(), versions, |content| read(name, content));
    trees.transpose().map_err(|(_, error)| error)
}

/// Makes the root declare the prefixes that comments use, and all that the roots of `versions` declare. A
/// style that came from one version may use a prefix that only this version has.
pub fn declare_prefixes(merged: &mut Element, versions: &[&Element]) {
    let Some(root) = merged.elements_mut().next() else { return };
    let attributes = versions.iter().flat_map(|tree| tree.elements()).flat_map(Element::attributes);
    let declarations = attributes.filter(|(name, _)| name.starts_with("xmlns:"));
    for (name, namespace) in declarations.chain(COMMENT_DECLARATIONS) {
        if root.get(name).is_none() {
            root.set(name, namespace);
        }
    }
}

pub fn is_paragraph(node: &Node) -> bool {
    node.element().is_some_and(Element::is_paragraph)
}

/// What an element means in OpenDocument.
pub trait OdfElement {
    /// A heading counts as a paragraph.
    fn is_paragraph(&self) -> bool;

    /// Whether this is a comment, by a person or by a merge.
    fn is_annotation(&self) -> bool;

    /// Called on a whole tree: its `office:text`, `office:spreadsheet` or the like.
    fn body(&self) -> Option<&Element>;

    fn body_mut(&mut self) -> Option<&mut Element>;

    /// Called on a whole tree.
    fn is_spreadsheet(&self) -> bool;

    /// The text as a reader sees it. Each paragraph inside ends in a line feed, and comments are left out.
    fn text(&self) -> String;

    /// A hash that ignores the order of attributes and the white space between paragraphs.
    fn meaning(&self) -> u64;
}

impl OdfElement for Element {
    fn is_paragraph(&self) -> bool {
        matches!(&*self.name, "text:p" | "text:h")
    }

    fn is_annotation(&self) -> bool {
        self.name.ends_with(":annotation")
    }

    fn body(&self) -> Option<&Element> {
        self.section("office:body")?.elements().next()
    }

    fn body_mut(&mut self) -> Option<&mut Element> {
        self.section_mut("office:body")?.elements_mut().next()
    }

    fn is_spreadsheet(&self) -> bool {
        self.body().is_some_and(|body| body.name == "office:spreadsheet")
    }

    fn text(&self) -> String {
        // Between paragraphs there is only indentation.
        let own_text_counts = self.is_paragraph() || self.elements().all(|child| !child.is_paragraph());
        let mut text = String::new();
        for node in &self.children {
            match node {
                Node::Text(source) if own_text_counts => text += &unescaped(source),
                Node::Element(child) => match &*child.name {
                    "text:s" | "text:tab" | "text:line-break" => text.push(' '),
                    _ if child.is_annotation() => {}
                    _ if child.is_paragraph() => text.extend([&child.text(), "\n"]),
                    _ => text += &child.text(),
                },
                Node::Text(_) | Node::Other(_) => {}
            }
        }
        text
    }

    fn meaning(&self) -> u64 {
        self.hash_without_layout(|element| element.is_paragraph() || element.name == "text:span")
    }
}
