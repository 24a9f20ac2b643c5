//! Two versions to a delta: first nodes are matched, then the matches are read off as edits.

mod emit;
mod far;
mod hunk;
mod matcher;
mod sentences;
mod siblings;
mod similarity;
mod splits;
mod tokens;
mod words;

use crate::delta::Delta;
use crate::rules::Version;

pub fn diff<'a>(old: &'a Version, new: &'a Version) -> Delta<'a> {
    emit::edits(old, new, matcher::match_nodes(old, new))
}
