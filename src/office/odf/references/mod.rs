//! References to cells: how OpenDocument spells them, and how they follow the cells that a side moved.

mod fields;
mod follower;
mod recorded;
mod sheet_order;
mod shift;
mod sizes;
mod spelling;
mod validations;
mod writer;

pub use follower::{Follower, TABLE_NAME, follow_change, name_of};
pub use shift::shift_references;
pub use spelling::{first_range, names_in, readable, rewritten, without_references};
pub use writer::{follow_table_formulas, formula_of};
