//! Deciding a file's conflicts, or a delta's edits, one by one. The terminal and the browser both drive this.

mod conflicts;
mod context;
mod edits;
mod item;
mod listing;
mod marks;
mod session;
mod subject;

pub use conflicts::Conflicted;
pub use edits::Edits;
pub use item::{Choice, Item};
pub use marks::{OpenError, conflicts_in};
pub use session::Session;
pub use subject::{Decision, Refusal, Subject};
