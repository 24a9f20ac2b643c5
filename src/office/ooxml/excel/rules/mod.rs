//! Validity rules and conditional formats. A *rule* is a `dataValidation` or a `cfRule` with the cells that it
//! applies to.

mod lists;
mod merge;
mod region;
mod rule;

pub use lists::{lower, raise};
pub use merge::merge;

pub use rule::{areas, change_formulas, is_rule, origin, set_areas};
