//! Keeps the paragraphs that a side added at the end of a chapter in that chapter.
//!
//! A chapter is no element, only a heading and the blocks after it. To the engine, a new paragraph stands as
//! much before the next heading as after the last paragraph. So if the other side moves or inserts a chapter,
//! the paragraph can end up under the wrong heading:
//!
//! ```text
//! base       ours       theirs       the engine   the result
//! # Entry    # Rules    # Entry      # Rules      # Rules
//! # Rules    # Entry    # Rules      # Entry      No dogs.
//! # Travel   # Travel   No dogs.     No dogs.     # Entry
//!                       # Travel     # Travel     # Travel
//! ```

use std::collections::BTreeMap;
use std::ops::Range;

use super::comment::Comment;
use super::tree::{Element, Node};
use super::unchanged::is_placeholder;
use crate::hash::{self, Map, Set};
use crate::rules::Features;
use crate::sides::{Side, Three};

/// A block is an edit of old ones, and not new, if it shares this percentage of its words with them.
const EDITED_PERCENT: u32 = 50;
const ORPHANED: &str = "one side added this text to a chapter that the other deleted; check where it belongs";

/// What the suite knows about the blocks of its texts.
#[derive(Clone, Copy)]
pub struct Chapters<'a> {
    pub is_heading: &'a dyn Fn(&Element) -> bool,
    pub text: fn(&Element) -> String,
}

/// The blocks that the sides added at the ends of chapters, where the other side changed the headings.
pub struct Additions<'a> {
    chapters: Chapters<'a>,
    list: Vec<Addition>,
    /// The keys of the headings of ours, and of theirs.
    headings: [Set<u64>; 2],
}

/// Each number is the key of a block.
struct Addition {
    side: Side,
    heading: u64,
    predecessor: u64,
    blocks: Vec<u64>,
}

struct Block {
    /// A hash of the text, so that a new format does not change it.
    key: u64,
    text: String,
    /// The position of the heading that this block is, or stands under.
    chapter: Option<usize>,
}

struct Outline {
    blocks: Vec<Block>,
    /// For each key, its position, or `None` if several blocks have it.
    positions: Map<u64, Option<usize>>,
}

impl<'a> Chapters<'a> {
    pub fn additions(self, bodies: Three<&Element>) -> Additions<'a> {
        let outlines = bodies.map(|body| self.outline(body));
        let headings = outlines.each_ref().map(|outline| outline.headings().collect::<Vec<u64>>());
        let mut list = Vec::new();
        for side in Side::BOTH.into_iter().filter(|side| headings[side.other()] != headings.base) {
            let chapters = outlines[side].blocks.chunk_by(|a, b| a.chapter == b.chapter);
            let with_heading = chapters.filter(|blocks| blocks[0].chapter.is_some());
            list.extend(with_heading.filter_map(|blocks| addition_to(blocks, side, &outlines)));
        }
        let headings = Side::BOTH.map(|side| headings[side].iter().copied().collect());
        Additions { chapters: self, list, headings }
    }

    /// A hidden stretch or a conflict may hold headings, and then counts as one.
    fn outline(self, body: &Element) -> Outline {
        let mut outline = Outline { blocks: Vec::new(), positions: Map::default() };
        let mut chapter = None;
        for (position, element) in body.elements().enumerate() {
            let hides_heading = element.conflict().is_some() && element.all().any(self.is_heading);
            if (self.is_heading)(element) || hides_heading || is_placeholder(element) {
                chapter = Some(position);
            }
            let text = (self.text)(element).trim().to_owned();
            let key = if text.is_empty() { element.hash_without_layout(|_| false) } else { hash::of(&text) };
            outline.positions.entry(key).and_modify(|seen| *seen = None).or_insert(Some(position));
            outline.blocks.push(Block { key, text, chapter });
        }
        outline
    }
}

impl Outline {
    fn has(&self, key: u64) -> bool {
        self.positions.contains_key(&key)
    }

    fn position(&self, key: u64) -> Option<usize> {
        *self.positions.get(&key)?
    }

    fn headings(&self) -> impl Iterator<Item = u64> {
        let numbered = self.blocks.iter().enumerate();
        numbered.filter(|(at, block)| block.chapter == Some(*at)).map(|(_, block)| block.key)
    }

    /// The blocks after this one, up to the end of its chapter.
    fn rest_of_chapter(&self, position: usize) -> impl Iterator<Item = &Block> {
        let chapter = self.blocks[position].chapter;
        self.blocks[position + 1..].iter().take_while(move |block| block.chapter == chapter)
    }

    /// Where blocks with these keys follow each other.
    fn stretch_of(&self, keys: &[u64]) -> Option<Range<usize>> {
        let start = self.position(*keys.first()?)?;
        let found = self.blocks.get(start..start + keys.len())?;
        found.iter().map(|block| &block.key).eq(keys).then_some(start..start + keys.len())
    }
}

/// The new blocks with which a chapter of the side ends, if empty lines are left aside.
fn addition_to(chapter: &[Block], side: Side, outlines: &Three<Outline>) -> Option<Addition> {
    let is_old = |block: &Block| outlines.base.has(block.key);
    let last_old = chapter.iter().rposition(|block| is_old(block) && !block.text.is_empty())?;
    let end = chapter.iter().rposition(|block| !is_old(block)).filter(|&last| last > last_old)? + 1;

    let after_it = outlines.base.rest_of_chapter(outlines.base.position(chapter[last_old].key)?);
    let gone: Vec<&str> =
        after_it.filter(|block| !outlines[side].has(block.key)).map(|block| &*block.text).collect();
    let gone = Features::of_text(&gone.join(" "));
    let is_edit = |at: &usize| Features::of_text(&chapter[*at].text).containment(&gone) >= EDITED_PERCENT;
    let predecessor = (last_old + 1..end).rfind(is_edit).unwrap_or(last_old);
    let start = (predecessor + 1..end).find(|&at| !is_old(&chapter[at]))?;

    let blocks: Vec<u64> = chapter[start..end].iter().map(|block| block.key).collect();
    let addition = Addition { side, heading: chapter[0].key, predecessor: chapter[predecessor].key, blocks };
    (!outlines[side.other()].has(chapter[start].key)).then_some(addition)
}

enum Verdict {
    Stays,
    /// It belongs after the block at this position.
    GoesAfter(usize),
    Orphaned,
}

impl Additions<'_> {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Moves each addition to its chapter. If that is gone, `mark` gets its first block and a comment for it.
    pub fn put_in_place(&self, body: &mut Element, mark: &mut dyn FnMut(&mut Element, &Comment)) {
        if self.is_empty() {
            return;
        }
        let merged = self.chapters.outline(body);
        let mut goes_after: BTreeMap<usize, usize> = BTreeMap::new();
        let mut orphans = Set::default();
        for addition in &self.list {
            let Some(stretch) = merged.stretch_of(&addition.blocks) else { continue };
            match self.verdict(addition, merged.blocks[stretch.start].chapter, &merged) {
                Verdict::Stays => {}
                Verdict::GoesAfter(target) => goes_after.extend(stretch.map(|position| (position, target))),
                Verdict::Orphaned => _ = orphans.insert(stretch.start),
            }
        }
        for (_, block) in body.elements_mut().enumerate().filter(|(position, _)| orphans.contains(position)) {
            mark(block, &Comment::new(ORPHANED));
        }
        rearrange(body, &goes_after);
    }

    /// `here` is the chapter in which the engine has put the addition.
    fn verdict(&self, addition: &Addition, here: Option<usize>, merged: &Outline) -> Verdict {
        let heading_of = |position: usize| Some(merged.blocks[merged.blocks[position].chapter?].key);
        // A heading that the side does not know may be the old one, reworded.
        let is_known = |heading: u64| self.headings[addition.side as usize].contains(&heading);
        let predecessor = merged.position(addition.predecessor);
        let is_astray = match predecessor {
            Some(position) => merged.blocks[position].chapter != here,
            None => here.and_then(heading_of).is_none_or(is_known),
        };
        if !is_astray {
            return Verdict::Stays;
        }
        let is_at_home = |position: &usize| {
            heading_of(*position).is_some_and(|heading| heading == addition.heading || !is_known(heading))
        };
        if let Some(position) = predecessor.filter(is_at_home) {
            return Verdict::GoesAfter(position);
        }
        match merged.position(addition.heading) {
            Some(heading) if merged.blocks[heading].chapter == here => Verdict::Stays,
            Some(heading) => {
                let rest = (heading + 1..).zip(merged.rest_of_chapter(heading));
                let with_text = rest.filter(|(_, block)| !block.text.is_empty());
                Verdict::GoesAfter(with_text.last().map_or(heading, |(position, _)| position))
            }
            None if merged.has(addition.heading) || merged.has(addition.predecessor) => Verdict::Stays,
            None => Verdict::Orphaned,
        }
    }
}

/// Each block takes the indentation before it along.
fn rearrange(body: &mut Element, goes_after: &BTreeMap<usize, usize>) {
    let mut position = 0;
    let with_place = |node: Node| {
        let target = goes_after.get(&position);
        let place = (*target.unwrap_or(&position), target.is_some());
        position += usize::from(node.element().is_some());
        (place, node)
    };
    let mut nodes: Vec<_> = std::mem::take(&mut body.children).into_iter().map(with_place).collect();
    nodes.sort_by_key(|(place, _)| *place);
    body.children = nodes.into_iter().map(|(_, node)| node).collect();
}
