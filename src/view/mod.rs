//! Documents, deltas and conflicts as people read them.

pub mod conflicts;
pub mod path;
pub mod terminal;
