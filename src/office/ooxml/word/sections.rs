//! Finds text that the merge has put on pages for which no side meant it.
//!
//! A section is no element, only the blocks before a break, and the break holds their page setup. So if one side adds
//! or removes a break, the other side's text or setup can end up on the wrong side of it:
//!
//! ```text
//! base         ours          theirs       the engine
//! Report       Report        Report       Report
//! (portrait)   (portrait)    Thanks       (portrait)
//!              Map           (portrait)   Map
//!              (landscape)                Thanks
//!                                         (landscape)
//! ```

use std::collections::{BTreeMap, BTreeSet};

use super::marks;
use super::markup::{PARAGRAPH, SECTION, text};
use super::meaning::meaning;
use super::story::conflicts::is_conflict;
use crate::hash::{self, Map};
use crate::office::comment::Comment;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

const MISPLACED: &str = "one side added or removed a section break, and this text now has a page setup that no side \
                         gave it; check its section";
/// The properties of a section that show on each of its pages.
const PAGE_PROPERTIES: [&str; 6] = ["w:pgSz", "w:pgMar", "w:cols", "w:pgBorders", "w:vAlign", "w:lnNumType"];
/// A section that lacks one of these has that of the section before it.
const INHERITED_PROPERTIES: [&str; 2] = ["w:headerReference", "w:footerReference"];

/// The meaning of each property, by a hash of its name and of the kind of page that it is for.
type Setup = BTreeMap<u64, u64>;

/// Which block of a body is in which section.
pub struct Layout {
    setups: Vec<Setup>,
    /// For each block, a hash of its words if it has any, and the index of its section.
    blocks: Vec<(Option<u64>, usize)>,
    /// The section of the block with these words, or `None` if several blocks have them.
    sections: Map<u64, Option<usize>>,
}

impl Layout {
    pub fn of<'a>(blocks: impl Iterator<Item = &'a Element>) -> Layout {
        let mut layout = Layout { setups: Vec::new(), blocks: Vec::new(), sections: Map::default() };
        let mut inherited = Setup::new();
        for block in blocks {
            let (words, section) = (text(block), layout.setups.len());
            let key = (!words.trim().is_empty() && !is_conflict(block)).then(|| hash::of(words));
            layout.blocks.push((key, section));
            if let Some(key) = key {
                layout.sections.entry(key).and_modify(|seen| *seen = None).or_insert(Some(section));
            }
            if let Some(properties) = block.all().find(|found| found.name == SECTION) {
                inherited.extend(setup_of(properties, &INHERITED_PROPERTIES));
                let mut setup = setup_of(properties, &PAGE_PROPERTIES);
                setup.extend(&inherited);
                layout.setups.push(setup);
            }
        }
        layout
    }

    fn setup(&self, key: u64) -> Option<&Setup> {
        self.setups.get((*self.sections.get(&key)?)?)
    }
}

fn setup_of(section: &Element, names: &[&str]) -> Setup {
    let properties = section.elements().filter(|property| names.contains(&&*property.name));
    properties
        .map(|property| (hash::of((&property.name, property.get("w:type"))), meaning(property)))
        .collect()
}

/// Puts a comment on the first block of each stretch that has the wrong page setup.
pub fn warn_of_misplaced(merged: &mut [Node], versions: &Three<Layout>) {
    let blocks = || merged.iter().filter_map(Node::element);
    // Where the sections end is then for the user to say.
    if blocks().any(|block| is_conflict(block) && block.find(SECTION).is_some()) {
        return;
    }
    let result = Layout::of(blocks());
    let misplaced = misplaced(&result, versions);
    let mut follows_misplaced = false;
    for (block, (key, _)) in merged.iter_mut().filter_map(Node::element_mut).zip(&result.blocks) {
        let Some(key) = key else { continue };
        let is_misplaced = misplaced.contains(key);
        if is_misplaced
            && !follows_misplaced
            && let Some(paragraph) = block.find_mut(&|found| found.name == PARAGRAPH)
        {
            paragraph.children.push(marks::draft(&Comment::new(MISPLACED)).into());
        }
        follows_misplaced = is_misplaced;
    }
}

/// A block keeps each property that a side gave it, unless the other side changed that for the same block. For a
/// block that is new or reworded, the nearest old blocks before and after it tell what the other side changed.
fn misplaced(result: &Layout, versions: &Three<Layout>) -> BTreeSet<u64> {
    let is_old = |key: &u64| Role::ALL.into_iter().all(|role| versions[role].setup(*key).is_some());
    let mut found = BTreeSet::new();
    for side in Side::BOTH {
        let keys = Vec::from_iter(versions[side].blocks.iter().filter_map(|(key, _)| *key));
        let old = Vec::from_iter((0..keys.len()).filter(|&position| is_old(&keys[position])));
        for (position, &key) in keys.iter().enumerate() {
            let (Some(meant), Some(got)) = (versions[side].setup(key), result.setup(key)) else { continue };
            let witnesses = match old.binary_search(&position) {
                Ok(own) => &old[own..=own],
                Err(next) => &old[next.saturating_sub(1)..old.len().min(next + 1)],
            };
            let is_changed_by_other = |property: &u64| {
                witnesses.iter().any(|&witness| {
                    let value = |layout: &Layout| layout.setup(keys[witness])?.get(property).copied();
                    value(&versions.base) != value(&versions[side.other()])
                })
            };
            let is_wrong =
                |property: &u64| meant.get(property) != got.get(property) && !is_changed_by_other(property);
            if !witnesses.is_empty() && meant.keys().chain(got.keys()).any(is_wrong) {
                found.insert(key);
            }
        }
    }
    found
}
