//! The usual prefixes of the format's namespaces. All code here names elements by them.

use crate::office::error::OfficeError;
use crate::office::tree::{self, Element, Node, Prefix};
use crate::xml::Content;
use crate::xml::text::unescaped;

/// The namespace of attributes such as `r:id`, and the start of the standard's types of links.
pub const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
pub const COMPATIBILITY: &str = "http://schemas.openxmlformats.org/markup-compatibility/2006";
pub const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
/// How Office starts each part.
pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\r\n";

pub const PREFIXES: &[Prefix] = &[
    Prefix { prefix: "r", namespace: RELATIONSHIPS },
    Prefix { prefix: "mc", namespace: COMPATIBILITY },
    Prefix { prefix: "w", namespace: "http://schemas.openxmlformats.org/wordprocessingml/2006/main" },
    Prefix { prefix: "w14", namespace: "http://schemas.microsoft.com/office/word/2010/wordml" },
    Prefix { prefix: "w15", namespace: "http://schemas.microsoft.com/office/word/2012/wordml" },
    Prefix { prefix: "p", namespace: "http://schemas.openxmlformats.org/presentationml/2006/main" },
    Prefix { prefix: "a", namespace: "http://schemas.openxmlformats.org/drawingml/2006/main" },
    Prefix { prefix: "c", namespace: "http://schemas.openxmlformats.org/drawingml/2006/chart" },
    Prefix { prefix: "pic", namespace: "http://schemas.openxmlformats.org/drawingml/2006/picture" },
    Prefix {
        prefix: "wp",
        namespace: "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    },
    Prefix {
        prefix: "xdr",
        namespace: "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing",
    },
];

/// Excel's own elements have no prefix.
const SPREADSHEET_PREFIXES: &[Prefix] = &[
    Prefix { prefix: "", namespace: SPREADSHEET },
    Prefix { prefix: "r", namespace: RELATIONSHIPS },
    Prefix { prefix: "mc", namespace: COMPATIBILITY },
];

pub fn prefixes_for(content_type: &str) -> &'static [Prefix] {
    let is_of_excel =
        [".spreadsheetml.", ".ms-excel.sheet.", ".ms-excel.template.", ".ms-excel.addin.", "macrosheet"]
            .iter()
            .any(|word| content_type.contains(word));
    if is_of_excel { SPREADSHEET_PREFIXES } else { PREFIXES }
}

/// The tree of a part. `name` is for error messages only.
pub fn read(name: &str, content_type: &str, content: Content) -> Result<Element, OfficeError> {
    tree::read(name, content, prefixes_for(content_type))
}

/// The tree of a new part.
pub fn with_declaration(root: Element) -> Element {
    Element::default().with_children([Node::Other(DECLARATION.to_owned()), root.into()])
}

/// All the text in an element, unescaped.
pub fn text_in(element: &Element) -> String {
    let mut text = String::new();
    for node in &element.children {
        match node {
            Node::Text(source) => text += &unescaped(source),
            Node::Element(child) => text += &text_in(child),
            Node::Other(_) => {}
        }
    }
    text
}
