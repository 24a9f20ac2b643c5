//! The engine: three XML files to one. By structure where that is possible, and otherwise no worse than git.

mod breaches;
mod checked;
mod counts;
mod engine;
mod fallback;
mod finish;
#[cfg(test)]
pub mod laws;
pub mod lines;
mod options;
mod outcome;
mod read;
mod readings;
mod stories;
mod structural;
mod suggestions;
mod trial;
mod unmarked;
mod validate;

pub use engine::{merge, merge_unmarked};
pub use fallback::{fall_back, keep_one_version};
pub use options::{Markers, Options, Validator};
pub use outcome::{Fallback, Outcome, Warning};
pub use trial::broken_rules;
pub use unmarked::Unmarked;
