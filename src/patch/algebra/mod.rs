//! Derives deltas from other deltas, without the documents.
//!
//! Offsets and values always stay exact. A digest or a piece of context that cannot be known without a
//! document is left out.

mod carry;
mod compose;
mod dependence;
mod error;
mod invert;
mod outline;
mod rebase;
mod split;
mod with_base;

pub use compose::compose;
pub use error::{AlgebraError, Dependent};
pub use invert::invert;
pub use rebase::rebase;
pub use split::split;
pub use with_base::{Rebased, rebase_with_base};
