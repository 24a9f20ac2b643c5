//! What a document shows of its own rules. Base, ours and theirs are three valid examples of one schema,
//! so what holds in all of them should hold in their merge.
//!
//! These functions only weigh evidence. `adopt.rs` gives the learned keys to the versions before they are
//! matched, the merge table asks about order and lists, and `merge/breaches/` checks the rest afterwards.

mod adopt;
pub mod keys;
pub mod kinds;
pub mod lists;
pub mod numbers;
pub mod references;

pub use adopt::{adopt_keys, may_need_a_key};
