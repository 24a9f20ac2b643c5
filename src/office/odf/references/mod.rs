//! References to cells: how OpenDocument spells them, and how they follow the cells that a side moved.

mod shift;
mod spelling;

pub use shift::shift_references;
pub use spelling::{readable, without_references};
