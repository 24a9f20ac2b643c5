//! A conflict's [`Comment`] as the paragraphs of an `office:annotation`.
//!
//! A cell has room for one annotation. So the comments of several conflicts may follow each other in it, and
//! after them may come the comment that a person wrote there.

use crate::office::comment::{AUTHOR, Comment, SWITCH, TOO_LARGE, Wording};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::track::signature;
use crate::office::tree::{Element, Node};

pub const ANNOTATION: &str = "office:annotation";
/// The attribute that makes an annotation a draft. Its value is the draft's [`Wording`].
pub const DRAFT: &str = "merge-draft";
const WORDINGS: [(Wording, &str); 3] =
    [(Wording::Done, "done"), (Wording::Thing, "thing"), (Wording::Attribute, "attribute")];
/// Starts the line that names the author of a person's comment. The text of that comment follows.
const EARLIER: &str = "Earlier comment:";
/// LibreOffice takes seconds to lay out a longer word. Such a line is kept in a processing instruction, which
/// no reader sees, and which a save drops.
const MAX_SWITCH_BYTES: usize = 60_000;
const INSTRUCTION: [&str; 2] = ["<?xmldelta ", "?>"];

fn paragraph(line: &str) -> Element {
    if line.len() <= MAX_SWITCH_BYTES || !line.starts_with(SWITCH) {
        return Element::new("text:p").with_text(line);
    }
    let [start, end] = INSTRUCTION;
    Element::new("text:p").with_text(TOO_LARGE).with_children([Node::Other([start, line, end].concat())])
}

fn line(paragraph: &Element) -> String {
    let [start, end] = INSTRUCTION;
    let hidden = paragraph.children.iter().find_map(|node| match node {
        Node::Other(source) => source.strip_prefix(start)?.strip_suffix(end),
        _ => None,
    });
    hidden.map_or_else(|| paragraph.text(), str::to_owned)
}

fn paragraphs(comment: &Comment) -> Vec<Element> {
    comment.lines().iter().map(|line| paragraph(line)).collect()
}

/// The paragraphs and lists of an annotation.
fn blocks(annotation: &Element) -> impl Iterator<Item = &Element> {
    annotation.elements().filter(|child| child.is_paragraph() || child.name == "text:list")
}

pub fn of(comment: &Comment) -> Element {
    Element::new(ANNOTATION).with_children(signature()).with_children(paragraphs(comment))
}

pub fn draft(comment: &Comment) -> Element {
    let wording = WORDINGS.iter().find(|(wording, _)| *wording == comment.wording);
    of(comment).with(DRAFT, wording.map_or("", |(_, name)| name))
}

pub fn is_draft(element: &Element) -> bool {
    element.name == ANNOTATION && element.get(DRAFT).is_some()
}

/// The blocks of an annotation that a merge wrote.
#[derive(Default)]
struct Sections<'a> {
    conflicts: Vec<Vec<&'a Element>>,
    /// From the line that starts with [`EARLIER`] on.
    earlier: Vec<&'a Element>,
}

fn sections(element: &Element) -> Sections<'_> {
    let mut sections = Sections::default();
    if !element.is_annotation() {
        return sections;
    }
    for block in blocks(element) {
        let text = block.text();
        let is_earlier = !sections.earlier.is_empty() || text.starts_with(EARLIER);
        match sections.conflicts.last_mut() {
            Some(_) if is_earlier => sections.earlier.push(block),
            _ if Comment::starts_at(&text) => sections.conflicts.push(vec![block]),
            Some(conflict) => conflict.push(block),
            None => break,
        }
    }
    sections
}

/// The comments that merges wrote into this element. There are none unless it is an annotation.
pub fn read_all(element: &Element) -> Vec<Comment> {
    let wording =
        WORDINGS.iter().find(|(_, name)| element.is_annotation() && element.get(DRAFT) == Some(name));
    let wording = wording.map_or(Wording::Done, |(wording, _)| *wording);
    let lines = |blocks: Vec<&Element>| blocks.into_iter().map(line).collect::<Vec<_>>();
    let comments =
        sections(element).conflicts.into_iter().filter_map(|blocks| Comment::from_lines(&lines(blocks)));
    comments.map(|comment| Comment { wording, ..comment }).collect()
}

/// The first of [`read_all`].
pub fn read(element: &Element) -> Option<Comment> {
    read_all(element).into_iter().next()
}

/// What is left of an annotation without the comments at some positions of [`read_all`].
pub fn without(annotation: &Element, is_removed: impl Fn(usize) -> bool) -> Option<Element> {
    let Sections { conflicts, earlier } = sections(annotation);
    let kept = conflicts.into_iter().enumerate().filter(|(index, _)| !is_removed(*index));
    let kept: Vec<&Element> = kept.flat_map(|(_, blocks)| blocks).collect();
    if !kept.is_empty() {
        return Some(signed(annotation, AUTHOR).with_children(kept.into_iter().chain(earlier).cloned()));
    }
    let (author, text) = earlier.split_first()?;
    let author = author.text();
    Some(
        signed(annotation, author.strip_prefix(EARLIER)?.trim()).with_children(text.iter().copied().cloned()),
    )
}

/// Only the comments of merges in an annotation, if it has any.
pub fn without_persons_text(annotation: &Element) -> Option<Element> {
    let blocks: Vec<Element> = sections(annotation).conflicts.into_iter().flatten().cloned().collect();
    (!blocks.is_empty()).then(|| signed(annotation, AUTHOR).with_children(blocks))
}

/// The annotation with its date, another author, and no text.
fn signed(annotation: &Element, author: &str) -> Element {
    let author = Element::new("dc:creator").with_text(author);
    annotation.shell().with_children([author]).with_children(annotation.child("dc:date").cloned())
}

/// Makes one annotation of all those that a cell has.
pub fn join_on_cell(cell: &mut Element) {
    let all: Vec<&Element> = cell.elements().filter(|child| child.name == ANNOTATION).collect();
    let (mut conflicts, mut earlier, mut model) = (Vec::new(), Vec::new(), all.first().copied());
    for &annotation in &all {
        let own = sections(annotation);
        if own.conflicts.is_empty() {
            let author = annotation.child("dc:creator").map(Element::text).unwrap_or_default();
            earlier.push(paragraph(&format!("{EARLIER} {author}")));
            earlier.extend(blocks(annotation).cloned());
            model = Some(annotation);
        }
        conflicts.extend(own.conflicts.into_iter().flatten().cloned());
        earlier.extend(own.earlier.into_iter().cloned());
    }
    let Some(model) = model.filter(|_| !conflicts.is_empty()) else { return };
    let joined = signed(model, AUTHOR).with_children(conflicts).with_children(earlier);
    cell.children.retain(|node| !node.is(ANNOTATION));
    cell.children.insert(0, joined.into());
}
