//! Gives styles, lists, comments and bookmarks one id in all three versions.
//!
//! A save numbers them anew, so `w:numId="4"` may be another list in each version. The base and theirs are
//! renamed to our ids, and what ours lacks gets an id that means nothing else. After that, a paragraph from any
//! version means the same in the result.

mod comments;
mod lists;
mod ranges;
mod renaming;
mod sizes;
mod styles;

use super::document::Document;
use crate::sides::Three;

pub fn share(documents: &mut Three<Document>) {
    // A list is known by the styles that use it, and a bookmark by its name.
    styles::share(documents);
    lists::share(documents);
    comments::share(documents);
    ranges::share_names_of_headings(documents);
    ranges::share_ids(documents);
    sizes::share(documents);
}
