//! Writes a conflict's [`Comment`] into a paragraph, a cell or a slide, and reads it again.

mod place;

pub use place::{place_in_flat, place_in_package};

use super::markup::{CHANGES, OdfElement};
use crate::office::comment::{AUTHOR, Comment, DATE};
use crate::office::tree::{Element, Node};

pub const ANNOTATION: &str = "office:annotation";
/// A cell has room for one comment. If it had one already, this line follows ours, and then the old text.
const EARLIER: &str = "Earlier comment:";

/// The author and the date of a comment or tracked change that a merge writes.
pub fn signature() -> [Element; 2] {
    [Element::new("dc:creator").with_text(AUTHOR), Element::new("dc:date").with_text(DATE)]
}

fn paragraph(text: &str) -> Element {
    Element::new("text:p").with_text(text)
}

fn paragraphs(annotation: &Element) -> impl Iterator<Item = &Element> {
    annotation.elements().filter(|child| child.is_paragraph())
}

pub fn annotation(comment: &Comment) -> Element {
    let lines = comment.lines();
    Element::new(ANNOTATION)
        .with_children(signature())
        .with_children(lines.iter().map(|line| paragraph(line)))
}

/// `None` unless the element is a comment that a merge wrote.
pub fn read(element: &Element) -> Option<Comment> {
    if !element.is_annotation() {
        return None;
    }
    let lines = paragraphs(element).map(Element::text).take_while(|line| !line.starts_with(EARLIER));
    Comment::from_lines(&lines.collect::<Vec<_>>())
}

/// The comment that a cell had before a merge added its own lines to it.
pub fn earlier(annotation: &Element) -> Option<Element> {
    let mut rest = paragraphs(annotation).skip_while(|line| !line.text().starts_with(EARLIER));
    let author = Element::new("dc:creator").with_text(rest.next()?.text().strip_prefix(EARLIER)?.trim());
    Some(annotation.shell().with_children([author]).with_children(rest.cloned()))
}

pub fn put_on_cell(cell: &mut Element, comment: &Comment) {
    let mut annotation = annotation(comment);
    if let Some(earlier) = cell.child(ANNOTATION) {
        let author = earlier.child("dc:creator").map(Element::text).unwrap_or_default();
        annotation.children.push(paragraph(&format!("{EARLIER} {author}")).into());
        annotation.children.extend(paragraphs(earlier).cloned().map(Node::from));
    }
    cell.children.retain(|node| !node.is(ANNOTATION));
    cell.children.insert(0, annotation.into());
}

/// Leaves the comment in the element that it is about, whatever that is and in whichever part. The last stage
/// of the merge moves it to the nearest place where a comment can stand.
pub fn put_in(element: &mut Element, comment: &Comment) {
    element.children.insert(0, annotation(comment).into());
}

pub fn put_on_slide(slide: &mut Element, comment: &Comment) {
    let pinned = Element::new("officeooo:annotation").with("svg:x", "1cm").with("svg:y", "1cm");
    slide.children.push(pinned.with_children(annotation(comment).children).into());
}

/// Puts each comment into the first paragraph, on the first slide, or on the first cell that has none yet.
pub fn put_at_start(tree: &mut Element, comments: &[Comment]) {
    let Some(body) = tree.body_mut() else { return };
    let is_free_cell = |element: &Element| {
        element.name == "table:table-cell" && element.child(ANNOTATION).and_then(read).is_none()
    };
    for comment in comments {
        if body.name == "office:spreadsheet" {
            if let Some(cell) = body.find_mut(&is_free_cell) {
                put_on_cell(cell, comment);
            }
        } else if body.name == "office:text" {
            let mut blocks = body.elements_mut().filter(|child| child.name != CHANGES);
            if let Some(paragraph) = blocks.find_map(|block| block.find_mut(&Element::is_paragraph)) {
                paragraph.children.insert(0, annotation(comment).into());
            }
        } else if let Some(slide) = body.find_mut(&|element| element.name == "draw:page") {
            put_on_slide(slide, comment);
        }
    }
}
