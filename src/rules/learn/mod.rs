//! Learns the rules that nobody stated. Base, ours and theirs are three valid examples of one schema, so
//! what holds in all of them should hold in their merge. `docs/learning.md` describes each rule, and
//! `docs/architecture.md` says how to add one. Most new rules need code only in `merge/breaches/`.
//!
//! `keys.rs`, `kinds.rs`, `lists.rs`, `numbers.rs` and `references.rs` only weigh evidence. Five places act
//! on that evidence:
//!
//! - `adopt.rs` gives learned keys to the versions before they are matched.
//! - `delta/combine/` asks about keys, order and lists while it combines the edits.
//! - `merge/breaches/` checks the other rules once the edits are combined.
//! - `lessons.rs` checks a document whose conflicts have been resolved.
//! - `one_file.rs` writes down what a single file shows, for `xmldelta rules`.

mod adopt;
mod changed;
pub mod keys;
pub mod kinds;
mod lessons;
pub mod lists;
pub mod numbers;
pub(super) mod one_file;
pub mod references;

pub use adopt::{adopt_keys, may_need_a_key};
pub use lessons::Lessons;
