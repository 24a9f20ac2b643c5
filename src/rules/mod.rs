//! What a dialect means, and the table of meaning that it gives a document.

mod builtin;
mod canonical;
mod features;
mod fields;
mod format;
mod keys;
pub mod learn;
mod patterns;
mod report;
mod select;
mod space;
mod traits;
mod values;
mod version;

pub use features::Features;
pub use fields::Field;
pub use format::{Lesson, Order, RulesError, RulesFile, Separator, TextMode, Unique, Volatile};
pub use keys::{Duplicate, is_key_name, share_distrust};
pub use patterns::Name;
pub use select::Rules;
pub use space::{Block, Holder, Shift, Spacing, joins_or_parts_phrases, lone_cdata, same_value};
pub use traits::Traits;
pub use values::{Column, Member, OwnValue, ValuePath};
pub use version::{CONFLICT_NAMESPACE, Version, may_hold_conflicts};
