//! What a comparison overlooks, by `--ignore`, `--tolerance` or the rules file. It happens in three steps.
//!
//! 1. `reduce.rs` cuts out whatever can be cut, so that it cannot disturb the diff: `a<!-- b -->c` becomes `ac`.
//!    An `Origin` leads back from what is left to the file, from which the changes are shown.
//! 2. `partners.rs` tells the diff which siblings belong together although their order or their numbers differ.
//!    It goes by the hashes of `prints.rs`.
//! 3. `changes/` drops each edit that changes only order, white space, or numbers within their tolerance.
//!
//! Step 2 only suggests. If it pairs the wrong nodes, the diff gets longer, but no difference is hidden.

mod origin;
mod partners;
mod prints;
mod reduce;

pub use origin::{Origin, Origins};
pub use partners::Partners;
pub use reduce::reduced;

use crate::rules::Rules;
pub use crate::rules::comparing::Ignored;
use crate::rules::comparing::{Limit, Tolerance};
use crate::xml::lexical::is_space_char;

#[derive(Clone, Debug, Default)]
pub struct Ignore {
    pub list: Vec<Ignored>,
    pub tolerances: Vec<Tolerance>,
    /// Whether what the user's rules ignore is ignored too. Only `diff` and `git diff` ask for that.
    pub follows_rules: bool,
}

impl Ignore {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty() && self.tolerances.is_empty()
    }

    pub fn has(&self, what: &Ignored) -> bool {
        self.list.contains(what)
    }

    /// With what the rules ignore, if it follows them. Their tolerances come first, so that its own win.
    pub fn under(&self, rules: &Rules) -> Ignore {
        if !self.follows_rules {
            return self.clone();
        }
        Ignore {
            list: rules.ignored().chain(&self.list).cloned().collect(),
            tolerances: rules.tolerances().chain(&self.tolerances).cloned().collect(),
            follows_rules: true,
        }
    }

    /// The limit for numbers that no tolerance names by a path.
    pub fn general_limit(&self) -> Option<Limit> {
        self.tolerances.iter().rfind(|tolerance| tolerance.path.is_none()).map(|tolerance| tolerance.limit)
    }

    /// Whether two values differ at most in white space that is ignored, or as numbers within the limit.
    pub fn is_same_value(&self, old: &str, new: &str, limit: Option<Limit>) -> bool {
        old == new
            || (self.has(&Ignored::Whitespace) && without_space(old) == without_space(new))
            || limit.is_some_and(|limit| limit.allows(old, new))
    }
}

fn without_space(text: &str) -> String {
    text.replace(is_space_char, "")
}
