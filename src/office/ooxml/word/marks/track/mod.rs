//! Writes two versions of some blocks as one, with tracked changes. Reject All gives the old version, and
//! Accept All the new.
//!
//! `blocks.rs` pairs paragraphs, tables and rows, and `inline.rs` the words of a pair. Paragraphs are never
//! split or joined, because Word and LibreOffice disagree about whose properties a joined paragraph has.

mod blocks;
mod inline;
mod paragraphs;
mod runs;
mod tables;
mod tracker;

pub use paragraphs::End;
pub use tracker::Purpose;

use self::tracker::Tracker;
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::tree::{Element, Node};

/// `ids` gives the ids of the new tracked changes.
pub fn track(
    old: &[&Element],
    new: &[&Element],
    end: End,
    purpose: &Purpose,
    ids: &mut FreeIds,
) -> Vec<Node> {
    blocks::track(&mut Tracker::new(old, new, purpose, ids), old, new, end)
}
