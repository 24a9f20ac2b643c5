//! References to cells: how OpenDocument spells them, and how they follow the cells that a side moved.

mod fields;
mod follower;
mod recorded;
mod sheet_order;
mod shift;
mod spelling;
mod validations;
mod writer;

pub use follower::{Follower, follow_deletion, name_of};
pub use shift::shift_references;
pub use spelling::{first_range, readable, rewritten, without_references};
pub use writer::{follow_table_formulas, formula_of};
