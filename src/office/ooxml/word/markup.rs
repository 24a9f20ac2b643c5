//! What all the code for Word knows about the elements of WordprocessingML.

use std::borrow::Cow;

use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;

pub const PARAGRAPH: &str = "w:p";
pub const RUN: &str = "w:r";
pub const TABLE: &str = "w:tbl";
pub const ROW: &str = "w:tr";
pub const CELL: &str = "w:tc";
pub const SECTION: &str = "w:sectPr";
pub const BOOKMARK_START: &str = "w:bookmarkStart";
pub const BOOKMARK_END: &str = "w:bookmarkEnd";
pub const FALLBACK: &str = "mc:Fallback";
pub const ID: &str = "w:id";
pub const NAME: &str = "w:name";
pub const VALUE: &str = "w:val";
pub const PARAGRAPH_ID: &str = "w14:paraId";

/// The two empty elements between which a stretch of a story lies. They have the same id.
#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub start: &'static str,
    pub end: &'static str,
}

pub const COMMENT_RANGE: Range = Range { start: "w:commentRangeStart", end: "w:commentRangeEnd" };
pub const RANGES: [Range; 9] = [
    Range { start: BOOKMARK_START, end: BOOKMARK_END },
    COMMENT_RANGE,
    Range { start: "w:permStart", end: "w:permEnd" },
    Range { start: "w:moveFromRangeStart", end: "w:moveFromRangeEnd" },
    Range { start: "w:moveToRangeStart", end: "w:moveToRangeEnd" },
    Range { start: "w:customXmlInsRangeStart", end: "w:customXmlInsRangeEnd" },
    Range { start: "w:customXmlDelRangeStart", end: "w:customXmlDelRangeEnd" },
    Range { start: "w:customXmlMoveFromRangeStart", end: "w:customXmlMoveFromRangeEnd" },
    Range { start: "w:customXmlMoveToRangeStart", end: "w:customXmlMoveToRangeEnd" },
];

/// Whether an element of this name describes its parent, and is not a part of the parent's content.
pub fn is_properties(name: &str) -> bool {
    matches!(
        name,
        "w:pPr"
            | "w:rPr"
            | "w:tblPr"
            | "w:tblGrid"
            | "w:tblPrEx"
            | "w:trPr"
            | "w:tcPr"
            | "w:sdtPr"
            | "w:sdtEndPr"
            | "w:smartTagPr"
            | "w:customXmlPr"
            | "w:fldData"
    )
}

/// Whether the element is a note or a comment. Each is a story of its own.
pub fn is_note(element: &Element) -> bool {
    matches!(&*element.name, "w:footnote" | "w:endnote" | "w:comment")
}

/// Whether the element holds paragraphs that are no part of the text around it.
pub fn is_inner_story(element: &Element) -> bool {
    element.name == "w:txbxContent" || is_note(element)
}

/// Whether this is a content control that shows one value, such as a date, and not a text to be edited.
pub fn is_value_control(element: &Element) -> bool {
    let fixes_value = |property: &Element| {
        matches!(
            &*property.name,
            "w:date" | "w:dropDownList" | "w:comboBox" | "w:picture" | "w14:checkbox" | "w:dataBinding"
        )
    };
    element.name == "w:sdt" && element.child("w:sdtPr").is_some_and(|all| all.elements().any(fixes_value))
}

/// The `w:val` of the child with this name.
pub fn value_of<'a>(element: &'a Element, child: &str) -> Option<&'a str> {
    element.child(child)?.get(VALUE)
}

/// Whether the element puts words or a picture on the page.
pub fn is_seen(element: &Element) -> bool {
    matches!(&*element.name, "w:t" | "w:delText" | "w:sym" | "m:t" | "w:drawing" | "w:pict" | "w:object")
}

/// The id of the list that a paragraph or a style names.
pub fn list_of(element: &Element) -> Option<&str> {
    value_of(element.child("w:pPr")?.child("w:numPr")?, "w:numId")
}

/// `begin`, `separate` or `end`, if the element is such a point of a field.
pub fn field_point(element: &Element) -> Option<&str> {
    if element.name == "w:fldChar" { element.get("w:fldCharType") } else { None }
}

pub fn is_field_code(element: &Element) -> bool {
    matches!(&*element.name, "w:instrText" | "w:delInstrText")
}

/// The text that stands directly in the element.
pub fn own_text(element: &Element) -> Cow<'_, str> {
    fn text_of(node: &Node) -> Option<Cow<'_, str>> {
        if let Node::Text(text) = node { Some(unescaped(text)) } else { None }
    }
    match &element.children[..] {
        [only] => text_of(only).unwrap_or_default(),
        nodes => nodes.iter().filter_map(text_of).collect::<String>().into(),
    }
}

/// The words in the element, by which it can be recognised in another version.
pub fn text(element: &Element) -> String {
    shown(element).filter(|found| matches!(&*found.name, "w:t" | "w:delText")).map(own_text).collect()
}

/// Like [`Element::all`], without the second copies of drawings that are kept for older programs.
pub fn shown(element: &Element) -> impl Iterator<Item = &Element> {
    let mut stack = vec![element];
    std::iter::from_fn(move || {
        let next = stack.pop()?;
        stack.extend(
            next.children.iter().rev().filter_map(Node::element).filter(|child| child.name != FALLBACK),
        );
        Some(next)
    })
}

/// Like [`Element::walk`], for the elements that [`shown`] gives.
pub fn walk_shown(element: &mut Element, visit: &mut dyn FnMut(&mut Element)) {
    visit(element);
    for child in element.elements_mut().filter(|child| child.name != FALLBACK) {
        walk_shown(child, visit);
    }
}

/// The words by which the links and fields in the element may name a bookmark.
pub fn targets(element: &Element) -> Vec<String> {
    let mut codes = String::new();
    for inner in shown(element) {
        if is_field_code(inner) {
            codes.push_str(&own_text(inner));
        } else if field_point(inner).is_some() {
            codes.push(' ');
        } else if matches!(&*inner.name, "w:hyperlink" | "w:fldSimple") {
            codes.extend([
                " ",
                &unescaped(inner.get("w:anchor").or(inner.get("w:instr")).unwrap_or_default()),
                " ",
            ]);
        }
    }
    codes.split([' ', '"']).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}
