//! The edits between two versions, and the combination of two deltas, with conflicts as data.

mod combine;
mod containment;
mod doubt;
mod edit;
mod matching;
mod notice;
mod plan;
mod regions;
mod tag_merge;
mod tags;
mod value_merge;

pub use combine::{Combination, EditId, Fate, Shared};
pub use doubt::{Doubt, Link};
pub use edit::{Delta, Edit, Grain, Move, Op, Splice, Weight};
pub use matching::Matching;
pub use notice::{Notice, quoted};
pub use plan::{Content, Plan, Status, Step};
pub use regions::Region;
pub use tag_merge::{MergedTag, Part};
pub use tags::Tag;
