//! Merges an attribute that a rule declares to be a set of words, such as `class` in XHTML.
//!
//! ```text
//! base:   class="a b"
//! ours:   class="a b c"
//! theirs: class="b d"
//! result: class="b c d"
//! ```

use crate::sides::{Side, Three};
use crate::xml::text::split_space;

/// The merged value, where `None` among `values` is an absent attribute.
///
/// Returns `None` for a conflict: both sides removed the same token, and each of them either added a token of
/// its own or removed the whole attribute. An example is `red` changed to `blue` and to `green`.
pub fn merge_tokens(values: Three<Option<&str>>) -> Option<String> {
    let tokens = values.map(|value| split_space(value.unwrap_or_default()).collect::<Vec<_>>());
    let adds_its_own = |side: Side| {
        tokens[side].iter().any(|token| !tokens.base.contains(token) && !tokens[side.other()].contains(token))
    };
    let both_removed =
        tokens.base.iter().any(|token| !tokens.ours.contains(token) && !tokens.theirs.contains(token));
    if both_removed && Side::BOTH.into_iter().all(|side| adds_its_own(side) || values[side].is_none()) {
        return None;
    }
    let ours =
        tokens.ours.iter().filter(|token| tokens.theirs.contains(token) || !tokens.base.contains(token));
    let added =
        tokens.theirs.iter().filter(|token| !tokens.ours.contains(token) && !tokens.base.contains(token));
    Some(ours.chain(added).copied().collect::<Vec<_>>().join(" "))
}
