//! What a dialect means, and the table of meaning that it gives a document.

mod builtin;
mod canonical;
mod features;
mod fields;
mod format;
mod keys;
mod select;
mod space;
mod version;

pub use features::Features;
pub use fields::Field;
pub use format::{Order, RulesError, RulesFile, TextMode, Volatile};
pub use keys::{Duplicate, share_distrust};
pub use select::Rules;
pub use space::{Block, Holder, Shift, Spacing, joins_or_parts_phrases, lone_cdata, same_value};
pub use version::{CONFLICT_NAMESPACE, Version, may_hold_conflicts};
