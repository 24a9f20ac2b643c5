//! Pairs the blocks of two versions, and tracks each pair and each block that is left over.

use super::inline;
use super::paragraphs::{self, Block, End, Paragraph};
use super::runs::{InnerStory, Runs};
use super::tables::{self, members};
use super::tracker::Tracker;
use crate::office::ooxml::word::marks::fields::Balance;
use crate::office::ooxml::word::marks::likeness::meaning_of_all;
use crate::office::ooxml::word::marks::markers::{content_start, is_marker};
use crate::office::ooxml::word::marks::text::text_of;
use crate::office::ooxml::word::markup::{CELL, PARAGRAPH, ROW, SECTION, TABLE};
use crate::office::ooxml::word::meaning::meaning_of_shell;
use crate::office::ooxml::word::pieces::pieces;
use crate::office::tracking::{Aligned, Fate, Outline, align_blocks};
use crate::office::tree::{Element, Node};

pub fn track(tracker: &mut Tracker, old: &[&Element], new: &[&Element], end: End) -> Vec<Node> {
    let ((old, old_section), (new, new_section)) = (without_section(old), without_section(new));
    let (old, new) = (units(old), units(new));
    let [old_outlines, new_outlines] =
        [&old, &new].map(|units| units.iter().map(|unit| outline(tracker, unit)).collect::<Vec<_>>());
    let mut blocks = Vec::new();
    for step in align_blocks(&old_outlines, &new_outlines) {
        match step {
            Aligned::Old(at) => add_all(tracker, old[at], Fate::Deleted, &mut blocks),
            Aligned::New(at) => add_all(tracker, new[at], Fate::Inserted, &mut blocks),
            Aligned::Both { old: old_at, new: new_at } => {
                if old_outlines[old_at].is_same(&new_outlines[new_at]) {
                    blocks.extend(new[new_at].iter().copied().map(untouched));
                } else {
                    add_pairs(tracker, old[old_at], new[new_at], &mut blocks);
                }
            }
        }
    }
    let blocks = paragraphs::keep_last_marks(blocks, end);
    let mut nodes = written(tracker, blocks);
    let section = new_section.map(|new| paragraphs::section(tracker, old_section, new));
    nodes.extend(section.map(Node::from));
    nodes
}

fn track_story(tracker: &mut Tracker, story: InnerStory) -> Vec<Node> {
    match story {
        InnerStory::Both { old, new } => track(tracker, &members(old), &members(new), End::NoParagraph),
        InnerStory::One(own, fate) => all(tracker, &members(own), fate),
    }
}

fn is_wrapper(block: &Element) -> bool {
    matches!(&*block.name, "w:sdt" | "w:sdtContent" | "w:customXml")
}

/// Splits off the properties of the last section, with which a body ends.
fn without_section<'s, 'a>(blocks: &'s [&'a Element]) -> (&'s [&'a Element], Option<&'a Element>) {
    match blocks.split_last() {
        Some((last, rest)) if last.name == SECTION => (rest, Some(last)),
        _ => (blocks, None),
    }
}

/// A unit is one block, or all the blocks that a field spans.
fn units<'s, 'a>(blocks: &'s [&'a Element]) -> Vec<&'s [&'a Element]> {
    let mut fields = Balance::default();
    let ends_unit = |block: &&Element| {
        fields = fields.then(Balance::of([*block]));
        !fields.is_open()
    };
    blocks.split_inclusive(ends_unit).collect()
}

fn outline(tracker: &Tracker, unit: &[&Element]) -> Outline {
    let meaning = meaning_of_all(unit.iter().copied());
    let splits_field = |inner: &Element| inner.name == CELL && !Balance::of([inner]).is_whole();
    let kind = match unit {
        [block] if !Balance::of([*block]).is_whole() || block.all().any(splits_field) => meaning,
        [block] => match &*block.name {
            PARAGRAPH if inline::cut_a_field(&pieces(block)) => meaning,
            PARAGRAPH => paragraphs::kind(tracker, block),
            TABLE | ROW => tables::kind(tracker, block),
            _ if is_wrapper(block) => meaning_of_shell(block),
            _ => meaning,
        },
        _ => meaning,
    };
    Outline::new(meaning, kind, &text_of(unit.iter().copied()))
}

fn untouched(block: &Element) -> Block<'_> {
    if block.name != PARAGRAPH {
        return Block::Other(block.clone().into());
    }
    let content = block.children[content_start(block)..].to_vec();
    Block::Paragraph(Paragraph { old: Some(block), new: Some(block), mark: Fate::Kept, content })
}

/// The blocks correspond one by one, apart from the markers between them.
fn add_pairs<'a>(
    tracker: &mut Tracker,
    old: &[&'a Element],
    new: &[&'a Element],
    blocks: &mut Vec<Block<'a>>,
) {
    let mut old = old.iter().copied().filter(|block| !is_marker(block));
    for &new in new {
        match (!is_marker(new)).then(|| old.next()).flatten() {
            Some(old) => add_pair(tracker, old, new, blocks),
            None => blocks.push(untouched(new)),
        }
    }
}

fn add_pair<'a>(tracker: &mut Tracker, old: &'a Element, new: &'a Element, blocks: &mut Vec<Block<'a>>) {
    match &*new.name {
        PARAGRAPH => {
            let content = Runs { tracker, track_story }.paired(&pieces(old), &pieces(new));
            blocks.push(Block::Paragraph(Paragraph {
                old: Some(old),
                new: Some(new),
                mark: Fate::Kept,
                content,
            }));
        }
        TABLE | ROW | CELL => {
            let shell = tables::paired_shell(tracker, old, new);
            blocks.push(Block::Other(shell.with_children(track_members(tracker, old, new)).into()));
        }
        _ if is_wrapper(new) => {
            let content = track_members(tracker, old, new);
            blocks.extend(tracker.wrapped(new, content, Fate::Kept).into_iter().map(Block::Other));
        }
        _ => blocks.push(untouched(new)),
    }
}

fn track_members(tracker: &mut Tracker, old: &Element, new: &Element) -> Vec<Node> {
    if new.name != ROW && new.child(CELL).is_none() {
        return track(tracker, &members(old), &members(new), End::NoParagraph);
    }
    let mut cells = Vec::new();
    add_pairs(tracker, &members(old), &members(new), &mut cells);
    written(tracker, cells)
}

/// Adds blocks that only one version has.
fn add_all<'a>(tracker: &mut Tracker, own: &[&'a Element], fate: Fate, blocks: &mut Vec<Block<'a>>) {
    for &block in own {
        match &*block.name {
            PARAGRAPH => {
                let content = Runs { tracker, track_story }.all(&pieces(block), fate);
                let [old, new] = [Fate::Deleted, Fate::Inserted].map(|only| (fate == only).then_some(block));
                blocks.push(Block::Paragraph(Paragraph { old, new, mark: fate, content }));
            }
            TABLE | ROW | CELL => {
                let shell = tables::shell(tracker, block, fate);
                blocks.push(Block::Other(shell.with_children(all(tracker, &members(block), fate)).into()));
            }
            _ if is_wrapper(block) => {
                let content = all(tracker, &members(block), fate);
                blocks.extend(tracker.wrapped(block, content, fate).into_iter().map(Block::Other));
            }
            // Nothing can track a block of an unknown kind, so the result has that of the new version.
            _ if fate == Fate::Inserted || (is_marker(block) && tracker.fate_of_old(block).is_some()) => {
                blocks.push(untouched(block));
            }
            _ => {}
        }
    }
}

fn all(tracker: &mut Tracker, own: &[&Element], fate: Fate) -> Vec<Node> {
    let mut blocks = Vec::new();
    add_all(tracker, own, fate, &mut blocks);
    written(tracker, blocks)
}

fn written(tracker: &mut Tracker, blocks: Vec<Block>) -> Vec<Node> {
    let write = |block| match block {
        Block::Paragraph(paragraph) => Paragraph::write(paragraph, tracker).map(Node::from),
        Block::Other(node) => Some(node),
    };
    blocks.into_iter().filter_map(write).collect()
}
