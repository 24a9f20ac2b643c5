//! The edits between two versions, and the merge of two such deltas.
//!
//! `diff/` produces a [`Delta`] for each side. [`combine()`] decides the fate of every edit in the two
//! deltas, and [`plan()`] lists what `write/` must then do to the base. Conflicts are data here: nothing in
//! this folder writes a conflict mark.

mod attribute_slots;
mod combine;
mod doubt;
mod edit;
mod matching;
mod notice;
mod plan;
mod tag_merge;
mod tags;
mod values;

pub use combine::{
    Combination, EditId, Evidence, Fate, Mend, Shared, WrongCount, combine, combine_without_base,
};
pub use doubt::{Doubt, Link};
pub use edit::{Delta, Edit, Grain, Move, Op, Splice, Weight};
pub use matching::Matching;
pub use notice::Notice;
pub use plan::{Plan, Region, Replacement, Step, plan};
pub use tag_merge::{MergedTag, Part};
pub use tags::{AttributeChange, Tag};
