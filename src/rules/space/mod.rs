//! Decides which white space is layout. `merge`, `patch` and `diff` all take that decision from here.
//!
//! White space is layout only where that is certain: between elements, where prose or an attribute value
//! wraps, and in the margin of a block of lines that moved along with its element. All other white space is
//! content.
//!
//! Each version of a text has a [`Spacing`]. When versions of one text are compared, the strictest of their
//! spacings applies to all of them; [`Spacing::shared`] gives it. Start reading at `decide.rs`.

mod cache;
mod decide;
mod holder;
mod margin;
mod prose;
mod shift;
mod spacing;
mod wrapping;

pub(super) use cache::SpaceCache;
pub use decide::joins_or_parts_phrases;
pub use holder::{Holder, lone_cdata};
pub(super) use margin::dedented;
pub use shift::{Block, Shift};
pub use spacing::Spacing;
pub use wrapping::same_value;
pub(super) use wrapping::unwrapped_value;
