//! Writes the mark and the properties of a paragraph, and makes sure that the last mark of a text is kept.

use super::tracker::{Tracker, settings, unless_empty};
use crate::hash;
use crate::office::ooxml::word::marks::likeness::meaning_of_all;
use crate::office::ooxml::word::marks::markers::{self, is_marker};
use crate::office::ooxml::word::marks::revisions::{
    self, OF_CONTENT, is_deletion, is_insertion, tracks_content,
};
use crate::office::ooxml::word::markup::{PARAGRAPH, SECTION, TABLE};
use crate::office::ooxml::word::noise::HEADING_MARKS;
use crate::office::tracking::Fate;
use crate::office::tree::{Element, Node};

/// A paragraph of the result, whose content is tracked already.
pub struct Paragraph<'a> {
    /// The paragraphs whose properties it has after Reject All and after Accept All.
    pub old: Option<&'a Element>,
    pub new: Option<&'a Element>,
    pub mark: Fate,
    pub content: Vec<Node>,
}

pub enum Block<'a> {
    Paragraph(Paragraph<'a>),
    Other(Node),
}

/// What comes after some blocks.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Paragraph,
    /// A table, or the end of a cell, a header or another text.
    NoParagraph,
}

/// What two paragraphs must share to be paired. One with bookmarks or comments is paired whatever its formatting,
/// since those cannot stand in both a deleted and an inserted paragraph.
pub fn kind(tracker: &Tracker, paragraph: &Element) -> u64 {
    let has_markers = markers::ids_in([paragraph]).next().is_some() || paragraph.get(HEADING_MARKS).is_some();
    let is_free = tracker.tracks_formatting() || has_markers;
    let formatting = meaning_of_all(settings(paragraph.child("w:pPr").filter(|_| !is_free)));
    hash::of((tracker.key_of(&revisions::of_block(paragraph)), section_of(paragraph).is_some(), formatting))
}

fn section_of(paragraph: &Element) -> Option<&Element> {
    paragraph.child("w:pPr")?.child(SECTION)
}

impl Paragraph<'_> {
    fn ends_section(&self) -> bool {
        self.old.into_iter().chain(self.new).any(|paragraph| section_of(paragraph).is_some())
    }

    pub fn write(self, tracker: &mut Tracker) -> Option<Element> {
        let (old, new) = (self.old.or(self.new)?, self.new.or(self.old)?);
        let [before, after] = [old, new].map(|paragraph| paragraph.child("w:pPr"));
        if self.mark == Fate::Kept && meaning_of_all(before) == meaning_of_all(after) {
            return Some(new.shell().with_children(after.cloned()).with_children(self.content));
        }
        let [old_format, new_format] = [before, after].map(|properties| properties?.child("w:rPr"));
        let mut format = tracker.properties("w:rPr", old_format, new_format);
        let own = revisions::of_block(if self.mark == Fate::Deleted { old } else { new });
        let mut marks = tracker.revisions(&own, self.mark);
        marks.sort_by_key(|mark| OF_CONTENT.iter().position(|name| mark.name == name));
        format.children.retain(|node| !node.element().is_some_and(tracks_content));
        format.children.splice(..0, marks.into_iter().map(Node::from));
        let section = section_of(new).map(|own| section(tracker, section_of(old), own));

        let mut properties = tracker.properties("w:pPr", before, after);
        properties.children.retain(|node| !node.is("w:rPr") && !node.is(SECTION));
        let children = &mut properties.children;
        let at = children.iter().position(|node| node.is("w:pPrChange")).unwrap_or(children.len());
        children.splice(at..at, unless_empty(format).into_iter().chain(section).map(Node::from));
        Some(new.shell().with_children(unless_empty(properties)).with_children(self.content))
    }
}

pub fn section(tracker: &mut Tracker, old: Option<&Element>, new: &Element) -> Element {
    if tracker.tracks_formatting() && old.is_some() {
        tracker.properties(SECTION, old, Some(new))
    } else {
        new.clone()
    }
}

/// The last mark of a text cannot be removed, and LibreOffice removes none before a table. So such a mark is kept,
/// and the last mark before it that the other version has is tracked in its place. This is also what Word records
/// when a person types there.
///
/// ```text
/// One¶[Two¶]   becomes   One[¶Two]¶
/// ```
pub fn keep_last_marks(blocks: Vec<Block>, end: End) -> Vec<Block> {
    let (mut done, mut since_table) = (Vec::new(), Vec::new());
    for block in blocks {
        if matches!(&block, Block::Other(node) if node.is(TABLE)) {
            keep_last_mark(&mut since_table);
            done.append(&mut since_table);
        }
        since_table.push(block);
    }
    done.append(&mut since_table);
    if end == End::NoParagraph {
        keep_last_mark(&mut done);
    }
    done
}

/// Whether all the paragraphs in a table or another block have this fate.
fn has_only(block: &Element, fate: Fate) -> bool {
    let has_the_effect = if fate == Fate::Deleted { is_deletion } else { is_insertion };
    let mut paragraphs = block.all().filter(|inner| inner.name == PARAGRAPH);
    paragraphs.all(|paragraph| revisions::of_block(paragraph).into_iter().any(has_the_effect))
}

fn keep_last_mark(blocks: &mut Vec<Block>) {
    let is_block =
        |block: &Block| !matches!(block, Block::Other(node) if node.element().is_none_or(is_marker));
    let Some(end) = blocks.iter().rposition(is_block) else { return };
    let (before, [Block::Paragraph(last), ..]) = blocks.split_at_mut(end) else { return };
    let fate = last.mark;
    // A mark can take the place of a later one only if all between them goes with that one.
    let mut passed = before.iter_mut().enumerate().rev().take_while(|(_, block)| match block {
        Block::Other(Node::Element(other)) => has_only(other, fate),
        _ => true,
    });
    let found = passed.find_map(|(index, block)| match block {
        Block::Paragraph(paragraph) if paragraph.mark != fate => Some((index, paragraph)),
        _ => None,
    });
    let Some((index, other)) = found else { return };
    if fate == Fate::Kept || last.ends_section() || other.ends_section() {
        return;
    }
    (last.old, last.new, last.mark) = (last.old.or(other.old), last.new.or(other.new), Fate::Kept);
    if other.mark == Fate::Kept {
        other.mark = fate;
    } else if let Block::Paragraph(unmarked) = blocks.remove(index) {
        // One mark was deleted and the other inserted. Now they are one, so this content joins the next paragraph.
        let next = blocks[index..].iter_mut().find_map(|block| match block {
            Block::Paragraph(paragraph) => Some(paragraph),
            Block::Other(_) => None,
        });
        if let Some(next) = next {
            (next.old, next.new) = (next.old.or(unmarked.old), next.new.or(unmarked.new));
            next.content.splice(..0, unmarked.content);
        }
    }
}
