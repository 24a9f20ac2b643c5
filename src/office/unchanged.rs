//! Hides the long stretches of a text that neither side changed, so that the later steps of a merge take time
//! and memory only for what was edited.
//!
//! ```text
//! base    A B C D E F G H        A B <unchanged/> G H
//! ours    a B C D E F G H   →    a B <unchanged/> G H
//! theirs  A B C D E F G h        A B <unchanged/> G h
//! ```
//!
//! A stretch lies between two *anchors*, which are blocks that occur exactly once in each version. So there
//! is no doubt where it is, and the engine still sees all the blocks among which an edit could be misread.

use std::ops::Range;

use super::tree::{Element, Node};
use crate::hash::Map;
use crate::sides::{Role, Three};

const PLACEHOLDER: &str = "unchanged";
/// So many blocks stay in sight at each end of an unchanged run. The engine reads an edit by its neighbours.
const MARGIN: usize = 4;
/// Hiding fewer blocks than this saves nothing.
const MIN_HIDDEN: usize = 8;

/// What the suite knows about the blocks of its texts.
pub struct Blocks {
    /// Whether the element is a section, in which there may be stretches of its own.
    pub is_section: fn(&Element) -> bool,
    /// A hash that is equal for blocks that mean the same.
    pub meaning: fn(&Element) -> u64,
    /// How many more ranges, such as tracked insertions, start in the block than end in it. A range must be
    /// hidden whole or not at all.
    pub opens_ranges: fn(&Element) -> isize,
}

/// The nodes of each hidden stretch, as the base has them.
#[derive(Default)]
pub struct Hidden(Vec<Vec<Node>>);

/// A child of the body or of a section. `None` in a list of these stands for the start or end of a section.
#[derive(Clone, Copy)]
struct Block {
    meaning: u64,
    is_clear_of_ranges: bool,
}

type Outline = Vec<Option<Block>>;

/// A stretch of one version's outline, and its index in [`Hidden`].
struct Stretch {
    blocks: Range<usize>,
    index: usize,
}

impl Blocks {
    pub fn hide_unchanged(&self, mut bodies: Three<&mut Element>) -> Hidden {
        let outlines = Three::from_fn(|role| {
            let mut outline = Outline::new();
            self.outline(bodies[role], &mut 0, &mut outline);
            outline
        });
        let found = unchanged_stretches(&outlines);
        let mut hidden = Hidden(vec![Vec::new(); found.len()]);
        for role in Role::ALL {
            let mut stretches: Vec<Stretch> = (found.iter().enumerate())
                .map(|(index, blocks)| Stretch { blocks: blocks[role].clone(), index })
                .collect();
            stretches.sort_by_key(|stretch| std::cmp::Reverse(stretch.blocks.start));
            let keeper = (role == Role::Base).then_some(&mut hidden);
            Hider { blocks: self, position: 0, stretches, keeper }.hide_in(bodies[role]);
        }
        hidden
    }

    fn outline(&self, parent: &Element, open_ranges: &mut isize, outline: &mut Outline) {
        for child in parent.elements() {
            if (self.is_section)(child) {
                outline.push(None);
                self.outline(child, open_ranges, outline);
                outline.push(None);
            } else {
                let was_clear = *open_ranges == 0;
                *open_ranges += (self.opens_ranges)(child);
                let is_clear_of_ranges = was_clear && *open_ranges == 0;
                outline.push(Some(Block { meaning: (self.meaning)(child), is_clear_of_ranges }));
            }
        }
    }
}

/// For each meaning, its position, or `None` if several blocks have it or it cannot be an anchor.
fn unique_positions(outline: &Outline) -> Map<u64, Option<usize>> {
    let mut positions: Map<u64, Option<usize>> = Map::default();
    for (position, block) in outline.iter().enumerate() {
        if let Some(block) = block {
            let first = Some(position).filter(|_| block.is_clear_of_ranges);
            positions.entry(block.meaning).and_modify(|seen| *seen = None).or_insert(first);
        }
    }
    positions
}

/// Where each stretch that can be hidden lies in the three outlines.
fn unchanged_stretches(outlines: &Three<Outline>) -> Vec<Three<Range<usize>>> {
    let positions = outlines.each_ref().map(unique_positions);
    let meaning_at = |role: Role, at: usize| Some(outlines[role].get(at).copied()??.meaning);
    let anchor_at = |in_base: usize| {
        let meaning = meaning_at(Role::Base, in_base)?;
        positions.each_ref().map(|own| own.get(&meaning).copied().flatten().ok_or(())).transpose().ok()
    };
    let mut stretches = Vec::new();
    let mut next = 0;
    while next < outlines.base.len() {
        let Some(start) = anchor_at(next) else {
            next += 1;
            continue;
        };
        let is_unchanged = |offset: &usize| {
            let here = Three::from_fn(|role| meaning_at(role, start[role] + offset));
            here.base.is_some() && here.base == here.ours && here.base == here.theirs
        };
        let len = (0..).take_while(is_unchanged).count();
        let mut anchors = (MARGIN..len.saturating_sub(MARGIN)).filter(|at| anchor_at(next + at).is_some());
        if let (Some(first), Some(last)) = (anchors.next(), anchors.next_back())
            && last - first > MIN_HIDDEN
        {
            stretches.push(start.map(|start| start + first + 1..start + last));
        }
        next += len;
    }
    stretches
}

/// Walks one version just as [`Blocks::outline`] did.
struct Hider<'a> {
    blocks: &'a Blocks,
    position: usize,
    /// Those that are still to come, the next one last.
    stretches: Vec<Stretch>,
    /// Takes the hidden nodes, if they are to be kept.
    keeper: Option<&'a mut Hidden>,
}

impl Hider<'_> {
    fn hide_in(&mut self, parent: &mut Element) {
        for mut node in std::mem::take(&mut parent.children) {
            let stretch = self.stretches.last().filter(|stretch| stretch.blocks.start <= self.position);
            let Some(Stretch { blocks, index }) = stretch else {
                match node.element_mut() {
                    Some(section) if (self.blocks.is_section)(section) => {
                        self.position += 1;
                        self.hide_in(section);
                        self.position += 1;
                    }
                    Some(_) => self.position += 1,
                    None => {}
                }
                parent.children.push(node);
                continue;
            };
            self.position += usize::from(node.element().is_some());
            // The outline knows only elements, so a side may have added a comment here.
            if matches!(node, Node::Other(_)) {
                parent.children.push(node);
                continue;
            }
            if let Some(hidden) = &mut self.keeper {
                hidden.0[*index].push(node);
            }
            if self.position == blocks.end {
                parent.children.push(Element::new(PLACEHOLDER).with("id", &index.to_string()).into());
                self.stretches.pop();
            }
        }
    }
}

/// Whether the element stands for a hidden stretch.
pub fn is_placeholder(element: &Element) -> bool {
    element.name == PLACEHOLDER
}

fn index_of(node: &Element) -> Option<usize> {
    node.get("id").filter(|_| is_placeholder(node))?.parse().ok()
}

impl Hidden {
    pub fn put_back(mut self, merged: &mut Element) {
        if self.0.is_empty() {
            return;
        }
        // A placeholder that lies in a conflict occurs once for each of its versions.
        let mut uses: Map<usize, usize> = Map::default();
        for index in merged.all().filter_map(index_of) {
            *uses.entry(index).or_default() += 1;
        }
        self.put_back_in(merged, &uses);
    }

    fn put_back_in(&mut self, parent: &mut Element, uses: &Map<usize, usize>) {
        for mut node in std::mem::take(&mut parent.children) {
            let index = node.element().and_then(index_of);
            match index.and_then(|index| self.0.get_mut(index).zip(uses.get(&index))) {
                Some((nodes, 1)) => parent.children.append(nodes),
                Some((nodes, _)) => parent.children.extend(nodes.iter().cloned()),
                None => {
                    if let Some(child) = node.element_mut() {
                        self.put_back_in(child, uses);
                    }
                    parent.children.push(node);
                }
            }
        }
    }
}
