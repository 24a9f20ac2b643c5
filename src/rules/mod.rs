//! What the elements of a document mean: which have keys, where order matters, which white space is layout.
//!
//! The files follow the way of a rule from TOML to a node:
//!
//! 1. `format.rs` reads a rules file, with the small languages in `names.rs`, `patterns.rs` and `values.rs`.
//! 2. `select.rs` picks the dialects for a document, from `builtin.rs` and from the user's file.
//! 3. `traits.rs` adds up the rules about one kind of element, and `node_rules.rs` hands them to each node.
//! 4. `prepare.rs` builds a [`Version`]: a document with those rules, its keys and its hashes.
//!
//! `learn/` finds the rules that nobody stated, and `report.rs` writes all rules out for `xmldelta rules`.
//! `comparing/` reads what a diff is told to ignore. Most other files each add one group of methods to [`Version`].

mod builtin;
mod canonical;
pub mod comparing;
mod conflict_element;
mod duplicates;
mod features;
mod fields;
mod format;
mod hashes;
mod key_table;
mod keys;
pub mod learn;
mod lone_words;
mod memos;
mod names;
mod node_rules;
mod patterns;
mod prepare;
mod report;
mod select;
mod space;
mod traits;
mod values;
mod version;

pub use conflict_element::{CONFLICT_NAMESPACE, FIRST_CONFLICT_NAMESPACE, may_hold_conflicts};
pub use duplicates::share_distrust;
pub use features::Features;
pub use fields::Field;
pub use format::{Lesson, Order, RulesError, RulesFile, Separator, TextMode, Volatile};
pub use keys::is_key_name;
pub use lone_words::bare_words;
pub use names::Name;
pub use select::Rules;
pub use space::{Block, Holder, Shift, Spacing, joins_or_parts_phrases, lone_cdata, same_value};
pub use traits::Traits;
pub use values::{Column, Count, Member, OwnValue, ValuePath};
pub use version::Version;
