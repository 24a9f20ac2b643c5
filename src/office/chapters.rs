//! Keeps the paragraphs and subchapters that a side added at the end of a chapter in that chapter.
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
/// The level of a block that is no heading. Office suites have at most ten levels of headings.
const BODY_LEVEL: u32 = 11;
const ORPHANED: &str = "one side added this text to a chapter that the other deleted; check where it belongs";

/// What the suite knows about the blocks of its texts.
#[derive(Clone, Copy)]
pub struct Chapters<'a> {
    /// The level of a heading, from 1 on. `None` for any other block.
    pub level: &'a dyn Fn(&Element) -> Option<u32>,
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
    /// That of its first block. Its chapter starts at the nearest heading with a lower level.
    level: u32,
    heading: u64,
    predecessor: u64,
    blocks: Vec<u64>,
}

struct Block {
    /// A hash of the text, so that a new format does not change it.
    key: u64,
    text: String,
    level: u32,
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
            for level in 2..=BODY_LEVEL {
                let chapters = outlines[side].blocks.chunk_by(|_, next| next.level >= level);
                let with_heading = chapters.filter(|blocks| blocks[0].level < level);
                list.extend(with_heading.filter_map(|blocks| addition_to(blocks, level, side, &outlines)));
            }
        }
        let headings = Side::BOTH.map(|side| headings[side].iter().copied().collect());
        Additions { chapters: self, list, headings }
    }

    /// A hidden stretch or a conflict may hold headings, and then counts as one that is above all others.
    fn outline(self, body: &Element) -> Outline {
        let mut outline = Outline { blocks: Vec::new(), positions: Map::default() };
        for (position, element) in body.elements().enumerate() {
            let has_heading = || element.all().any(|inner| (self.level)(inner).is_some());
            let level = match (self.level)(element) {
                Some(level) => level.min(BODY_LEVEL - 1),
                None if is_placeholder(element) || (element.conflict().is_some() && has_heading()) => 0,
                None => BODY_LEVEL,
            };
            let text = (self.text)(element).trim().to_owned();
            let key = if text.is_empty() { element.hash_without_layout(|_| false) } else { hash::of(&text) };
            outline.positions.entry(key).and_modify(|seen| *seen = None).or_insert(Some(position));
            outline.blocks.push(Block { key, text, level });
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
        self.blocks.iter().filter(|block| block.level < BODY_LEVEL).map(|block| block.key)
    }

    /// The position of the heading that this block is or stands under, among those with a level below `level`.
    fn chapter_of(&self, position: usize, level: u32) -> Option<usize> {
        self.blocks[..=position].iter().rposition(|block| block.level < level)
    }

    /// The blocks after this one, up to the next heading with a level below `level`.
    fn rest_of_chapter(&self, position: usize, level: u32) -> impl Iterator<Item = &Block> {
        self.blocks[position + 1..].iter().take_while(move |block| block.level >= level)
    }

    /// Where blocks with these keys follow each other.
    fn stretch_of(&self, keys: &[u64]) -> Option<Range<usize>> {
        let start = self.position(*keys.first()?)?;
        let found = self.blocks.get(start..start + keys.len())?;
        found.iter().map(|block| &block.key).eq(keys).then_some(start..start + keys.len())
    }
}

/// The new blocks with which a chapter of the side ends, from the first of this level on. Empty lines are left aside.
fn addition_to(chapter: &[Block], level: u32, side: Side, outlines: &Three<Outline>) -> Option<Addition> {
    let is_old = |block: &Block| outlines.base.has(block.key);
    let last_old = chapter.iter().rposition(|block| is_old(block) && !block.text.is_empty())?;
    let end = chapter.iter().rposition(|block| !is_old(block)).filter(|&last| last > last_old)? + 1;

    let after_it = outlines.base.rest_of_chapter(outlines.base.position(chapter[last_old].key)?, level);
    let gone: Vec<&str> =
        after_it.filter(|block| !outlines[side].has(block.key)).map(|block| &*block.text).collect();
    let gone = Features::of_text(&gone.join(" "));
    let is_edit = |at: &usize| Features::of_text(&chapter[*at].text).containment(&gone) >= EDITED_PERCENT;
    let predecessor = (last_old + 1..end).rfind(is_edit).unwrap_or(last_old);
    let start = (predecessor + 1..end).find(|&at| chapter[at].level == level && !is_old(&chapter[at]))?;

    let blocks: Vec<u64> = chapter[start..end].iter().map(|block| block.key).collect();
    let addition =
        Addition { side, level, heading: chapter[0].key, predecessor: chapter[predecessor].key, blocks };
    (!outlines[side.other()].has(chapter[start].key)).then_some(addition)
}

enum Verdict {
    Stays,
    /// It belongs at the end of the chapter that starts at this position.
    GoesTo(usize),
    Orphaned,
}

impl Additions<'_> {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Moves each addition to its chapter. If that is gone, `mark` gets its first block and a comment for it.
    pub fn put_in_place(&self, body: &mut Element, mark: &mut dyn FnMut(&mut Element, &Comment)) {
        // Paragraphs come first, so that a subchapter goes after them.
        for level in (2..=BODY_LEVEL).rev() {
            let additions: Vec<&Addition> =
                self.list.iter().filter(|addition| addition.level == level).collect();
            if !additions.is_empty() {
                self.place_all(&additions, body, mark);
            }
        }
    }

    fn place_all(
        &self,
        additions: &[&Addition],
        body: &mut Element,
        mark: &mut dyn FnMut(&mut Element, &Comment),
    ) {
        let merged = self.chapters.outline(body);
        let mut goes_after: BTreeMap<usize, usize> = BTreeMap::new();
        let mut orphans = Set::default();
        for addition in additions {
            let Some(stretch) = merged.stretch_of(&addition.blocks) else { continue };
            match self.verdict(addition, stretch.start, &merged) {
                Verdict::Stays => {}
                Verdict::GoesTo(heading) => {
                    let rest = (heading + 1..).zip(merged.rest_of_chapter(heading, addition.level));
                    let with_text = rest.filter(|(_, block)| !block.text.is_empty());
                    let last = with_text.last().map_or(heading, |(position, _)| position);
                    goes_after.extend(stretch.map(|position| (position, last)));
                }
                Verdict::Orphaned => _ = orphans.insert(stretch.start),
            }
        }
        for (_, block) in body.elements_mut().enumerate().filter(|(position, _)| orphans.contains(position)) {
            mark(block, &Comment::new(ORPHANED));
        }
        rearrange(body, &goes_after);
    }

    /// `position` is where the engine has put the addition.
    fn verdict(&self, addition: &Addition, position: usize, merged: &Outline) -> Verdict {
        let chapter_of = |position: usize| merged.chapter_of(position, addition.level);
        // A heading that the side does not know may be the old one, reworded.
        let is_known =
            |chapter: usize| self.headings[addition.side as usize].contains(&merged.blocks[chapter].key);
        let here = chapter_of(position);
        let predecessor = merged.position(addition.predecessor);
        if predecessor.map_or(!here.is_none_or(is_known), |predecessor| chapter_of(predecessor) == here) {
            return Verdict::Stays;
        }
        let is_home =
            |chapter: &usize| merged.blocks[*chapter].key == addition.heading || !is_known(*chapter);
        let by_heading = || chapter_of(merged.position(addition.heading)?);
        match predecessor.and_then(chapter_of).filter(is_home).or_else(by_heading) {
            Some(home) if Some(home) == here => Verdict::Stays,
            Some(home) => Verdict::GoesTo(home),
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
