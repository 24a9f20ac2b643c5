//! The line that introduces a change, such as `line 7: move /list/item[3], from old line 2`.

use crate::view::hunks::Hunk;
use crate::view::model::{Change, Comparison, Verb};
use crate::view::path;

/// A path is cut from the left to this many characters, so that a header fits a wide terminal.
const PATH_WIDTH: usize = 90;

pub fn header(comparison: &Comparison, change: &Change) -> String {
    with_path(comparison, change, &path::shortened(&change.path, PATH_WIDTH))
}

/// The header of a hunk. It leaves out what the reader has just seen: a long path or a landmark that
/// it shares with the header before it, and a landmark that the `body` shows.
pub fn of_hunk(comparison: &Comparison, hunk: &Hunk, previous: Option<&Change>, body: &str) -> String {
    let change = &*hunk.first;
    let rest = previous.and_then(|previous| path::after_shared(&change.path, &previous.path));
    let mut path = path::shortened(rest.as_deref().unwrap_or(&change.path), PATH_WIDTH);
    let more = if hunk.more.is_empty() { String::new() } else { format!(" and {} more", hunk.more.len()) };
    if let Some(title) = &change.title {
        return if more.is_empty() { title.clone() } else { format!("{title},{more}") };
    }
    path += &more;
    let is_seen = |landmark: &str| {
        body.contains(landmark) || previous.is_some_and(|previous| previous.landmark == change.landmark)
    };
    if let Some(landmark) = change.landmark.as_deref().filter(|landmark| !is_seen(landmark)) {
        path += &format!(", at {landmark}");
    }
    with_path(comparison, change, &path)
}

fn with_path(comparison: &Comparison, change: &Change, path: &str) -> String {
    if let Some(title) = &change.title {
        return title.clone();
    }
    let (old_line, new_line) = (comparison.first_line(change).old, comparison.header_line(change));
    // Every header starts with a line of the new version, so that the numbers never go back.
    let mut header = format!("line {new_line}: {} {path}", change.verb.name()).trim_end().to_owned();
    if change.old_path.is_some() || (change.verb == Verb::Delete && old_line != new_line) {
        header += &format!(", from old line {old_line}");
    }
    if let Some(old_path) = change.old_path.as_ref().filter(|old| !path::have_one_parent(old, &change.path)) {
        header += &format!(" {}", path::shortened(old_path, PATH_WIDTH / 2));
    }
    header
}
