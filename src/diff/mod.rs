//! Compares two versions of a document, and gives the delta between them.
//!
//! ```text
//! old  <list><item id="a">red wine</item><item id="b">bread</item></list>
//! new  <list><item id="b">bread</item><item id="a">white wine</item></list>
//! ```
//!
//! A diff has these stages, in this order:
//!
//! 1. **Match the nodes** (`matcher/mod.rs`). Each old node gets the new node that it has become, if any.
//!    Here the items match by their keys. Where keys and equal content do not decide, `similarity.rs`
//!    judges how alike two nodes are. The result is a `Matched` (`matched.rs`).
//! 2. **Compare each matched pair** (`emit/nodes.rs`): its tags, and then its content. Children that kept
//!    their order cut the content into stretches (`emit/content.rs`).
//! 3. **Line up each changed stretch.** `space.rs` decides what its white space means, `tokens.rs` cuts it
//!    into words, lines and nodes, and `words.rs` pairs the tokens that stayed, such as `wine`.
//! 4. **Make edits** of the tokens that did not stay (`emit/difference.rs`): `red` becomes `white`. White
//!    space that means nothing is set apart as layout (`emit/gaps.rs`).
//! 5. **Link the moves** (`emit/moves.rs`, `emit/sentences.rs`). One item is deleted in one place and inserted
//!    in another. Since the two are matched, these edits are one move.
//!
//! [`diff`] runs all five. A merge pauses after the first stage (`both_sides.rs`) to do two things. If there
//! would be thousands of conflicts, it gathers them into a few large ones (`hopeless.rs`). And since the matches
//! are only one *reading* of what the author did (`reading.rs`), it looks for other good ones (`doubts/mod.rs`).
//!
//! `narrow.rs` is no stage: it finds the lines and words to highlight when a change is shown.

mod age;
mod both_sides;
mod doubts;
mod emit;
mod hopeless;
mod matched;
mod matcher;
mod narrow;
mod reading;
mod similarity;
mod space;
mod tokens;
mod words;

pub use age::Age;
pub use both_sides::{TriedReading, read_off, read_sides};
pub use matcher::Guide;
pub use narrow::{changed_exactly, changed_lines, changed_source, changed_words};
pub use reading::Reading;

use crate::delta::Delta;
use crate::rules::Version;
use space::SharedTexts;

/// The edits that turn `old` into `new`.
pub fn diff<'a>(old: &'a Version, new: &'a Version) -> Delta<'a> {
    guided_diff(old, new, None)
}

/// Like [`diff`], but the guide has the first say in which siblings match.
pub fn guided_diff<'a>(old: &'a Version, new: &'a Version, guide: Option<&dyn Guide>) -> Delta<'a> {
    emit::edits(old, new, matcher::match_with(old, new, guide), &SharedTexts::default())
}
