//! What a merge tells its caller about each conflict in its result.

use super::{ConflictKind, Story};
use crate::hash::Map;
use crate::xml::NodeId;

/// One place of a conflict that stands in a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conflict {
    /// `None` where the way it is marked does not say: a merge by lines, or a comment in an office document.
    pub kind: Option<ConflictKind>,
    /// Why it is a conflict, in words.
    pub cause: String,
    /// Counted from 1. It is 0 in an office document, where a line means nothing to the reader.
    pub line: usize,
    /// The conflict element in the parsed file, if it is written as one.
    pub element: Option<NodeId>,
    /// Equal for the places of one conflict. `None` if it has no other place.
    pub group: Option<String>,
    /// `None` where the marks do not tell it.
    pub story: Option<Story>,
    /// Whether the marks hold a suggestion.
    pub suggested: bool,
    /// Whether an input of the merge had it already, because somebody committed it unresolved.
    pub is_leftover: bool,
}

/// Each conflict once, with its places, in the order of their first places.
pub fn grouped(places: &[Conflict]) -> Vec<Vec<&Conflict>> {
    let mut conflicts: Vec<Vec<&Conflict>> = Vec::new();
    let mut indexes: Map<&str, usize> = Map::default();
    for place in places {
        let next = conflicts.len();
        let index = place.group.as_deref().map_or(next, |group| *indexes.entry(group).or_insert(next));
        match conflicts.get_mut(index) {
            Some(conflict) => conflict.push(place),
            None => conflicts.push(vec![place]),
        }
    }
    conflicts
}
