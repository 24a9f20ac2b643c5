//! Merges three packages part by part, each part by the rule for its kind.

mod links;
mod merge;
mod names;
mod rules;
mod signatures;

pub use merge::merge_packages;
pub use names::{Embedded, Renames, pair_objects, share_object_names, share_picture_names};
pub use rules::{PartKind, PartRules};
