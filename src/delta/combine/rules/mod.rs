//! The rules of the merge table, in the order in which they apply. `docs/merging.md` describes the same table
//! for users.
//!
//! Each rule's comment shows an example, or names a folder under `tests/cases/`. The files `additions.rs`,
//! `arrangement.rs`, `containers.rs`, `near_copies.rs`, `single_kinds.rs` and `sorted.rs` hold parts of
//! rules.

mod additions;
mod arrangement;
mod carried;
mod comments;
mod containers;
mod doubts;
mod gaps;
mod interleave;
mod lists;
mod moves;
mod near_copies;
mod neighbours;
mod overlaps;
mod prefixes;
mod records;
mod rivals;
mod same;
mod sentences;
mod single_kinds;
mod sorted;
mod structure;
mod ties;
mod word_moves;

use super::{Combination, Meetings, Verdict};
use crate::delta::Region;

type Rule = for<'a> fn(&Combination<'a>, &Meetings) -> Vec<Verdict<'a>>;

/// These rules tie edits of one side to each other. They always run, and they run first.
pub const WITHIN_A_SIDE: &[Rule] = &[ties::ends_of_moves, ties::parts_of_one_change];

/// These rules run if both sides have edits. The order matters in two ways: a rule sees the verdicts of the
/// rules before it, and an edit that several rules contest gets its kind of conflict from the first of them.
pub const BETWEEN_SIDES: &[Rule] = &[
    rivals::with_one_key,
    same::deletes,
    interleave::inserts,
    comments::without_their_subject,
    gaps::replacements_and_orphans,
    rivals::without_keys,
    neighbours::doubled_inserts,
    same::effects,
    ties::replacements,
    lists::in_text,
    overlaps::of_the_same_bytes,
    word_moves::over_other_edits,
    moves::of_the_same_node,
    moves::of_a_swapped_neighbour,
    structure::wraps_and_seams,
    doubts::that_are_left,
    records::stale_copies,
    records::coupled_values,
    prefixes::in_new_content,
    sentences::edited_by_both,
];

type LateRule = for<'a> fn(&Combination<'a>, &[Region]) -> Vec<Verdict<'a>>;

/// These rules keep each side of a conflict whole. They run once the regions are known, and again until they
/// find nothing new.
pub const AROUND_CONFLICTS: &[LateRule] = &[carried::words, carried::numbers, prefixes::in_conflicts];
