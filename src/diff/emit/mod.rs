//! Reads the edits off a matching, one matched pair at a time, from the top down.
//!
//! All steps are methods of one `Emitter` (`state.rs`). From the whole to the parts:
//!
//! | File | Compares |
//! |---|---|
//! | `nodes.rs` | A pair of nodes: their tags, and content that is one value |
//! | `content.rs` | Content that is made of words and child nodes |
//! | `difference.rs`, `raw.rs` | The tokens that changed; the inside of a comment, DOCTYPE or CDATA section |
//! | `structure.rs` | Tags that came or went around content that stayed |
//! | `gaps.rs` | The white space between tokens |
//!
//! At the end, `moves.rs` and `sentences.rs` link the edits that remove something to those that insert it.

mod content;
mod difference;
mod gaps;
mod moves;
mod nodes;
mod raw;
mod sentences;
mod state;
mod structure;

use super::matched::Matched;
use super::space::SharedTexts;
use crate::delta::Delta;
use crate::rules::Version;
use moves::Cuts;
use state::Emitter;

/// The delta that the matches in `found` stand for.
pub fn edits<'a>(old: &'a Version, new: &'a Version, found: Matched, shared: &SharedTexts) -> Delta<'a> {
    let mut emitter = Emitter::new(old, new, found, shared);
    let mut cuts = Cuts::default();
    while let Some(pair) = emitter.pending.pop() {
        let first_edit = emitter.edits.len();
        emitter.compare(pair);
        emitter.follow_cuts(first_edit, &mut cuts);
    }
    emitter.link_moves(&cuts);
    sentences::find_moved(&mut emitter);
    let Emitter { edits, layout, shifts, mut moves, found: Matched { matching, joined, .. }, .. } = emitter;
    moves.sort_unstable_by_key(|moved| moved.new);
    Delta { old, new, edits, layout, shifts, moves, doubts: Vec::new(), joined: joined.last_of, matching }
}
