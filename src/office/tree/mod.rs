//! An XML part as a tree that can be edited in place. Whatever is not edited keeps its bytes.
//!
//! The engine's `Document` is immutable, and lowering and raising rewrite a part in many small steps.

mod conflict;
mod element;
pub mod path;
mod read;
mod tags;

pub use conflict::EngineConflict;
pub use element::{Element, Node};
pub use read::{fragment, read, with_conflicts};
pub use tags::Prefix;
