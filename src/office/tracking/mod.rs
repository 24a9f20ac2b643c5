//! Lines up two versions of a text, so that a suite can write their differences as tracked changes.

mod blocks;
mod untracked;
mod words;

pub use blocks::{Outline, align_blocks};
pub use untracked::Untracked;
pub use words::{Token, align_tokens, cut_into_words};

/// The author of the tracked changes in a redline. It is not that of a merge, since they are no conflicts.
pub const REDLINE_AUTHOR: &str = "xmldelta diff";

/// What becomes of a thing on the way from the old version to the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Deleted,
    Inserted,
}

/// One step through both versions, with the positions there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aligned {
    Both { old: usize, new: usize },
    Old(usize),
    New(usize),
}

/// Every position of both versions. Between two pairs the old ones come first, as readers expect.
fn in_order(pairs: &[(usize, usize)], old_len: usize, new_len: usize) -> Vec<Aligned> {
    let mut steps = Vec::new();
    let (mut next_old, mut next_new) = (0, 0);
    for &(old, new) in pairs {
        steps.extend((next_old..old).map(Aligned::Old).chain((next_new..new).map(Aligned::New)));
        steps.push(Aligned::Both { old, new });
        (next_old, next_new) = (old + 1, new + 1);
    }
    steps.extend((next_old..old_len).map(Aligned::Old).chain((next_new..new_len).map(Aligned::New)));
    steps
}
