//! The first stage of a diff: decides which node of the new version each old node has become.
//!
//! The matcher works from the top down. Whenever it has paired two nodes, it matches their children
//! (`siblings.rs`). The nodes that are then left over get three more chances, strongest evidence first:
//!
//! 1. The node was wrapped or unwrapped where it stood (`wrappers.rs`).
//! 2. It moved to another parent (`far.rs`).
//! 3. A node of the same kind stands in its place (`similar.rs`).
//!
//! All steps are methods of one `Matcher` (`state.rs`).

mod far;
mod guided;
mod lists;
mod names;
mod renumbered;
mod siblings;
mod similar;
mod splits;
mod state;
mod wrappers;

pub use state::Guide;

use super::matched::Matched;
use crate::delta::Doubt;
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::NodeId;
use state::{Matcher, Pool, signature};

/// How often the leftovers are searched. A wrap or a move gives a new pair, whose children may have been
/// wrapped or moved in turn. Real edits need two rounds, and each round reads all the leftovers again.
const ROUNDS: usize = 3;

/// The likeliest matches between the nodes of the two versions.
pub fn match_nodes(old: &Version, new: &Version) -> Matched {
    match_with(old, new, None)
}

/// Like [`match_nodes`], but the guide has the first say.
pub fn match_with<'a>(old: &'a Version, new: &'a Version, guide: Option<&'a dyn Guide>) -> Matched {
    let mut matcher = Matcher { guide, ..Matcher::new(old, new, Matched::nothing(old, new)) };
    matcher.pair(NodeId::DOCUMENT, NodeId::DOCUMENT);
    matcher.descend();
    let mut all_leftovers = Vec::new();
    for _ in 0..ROUNDS {
        if matcher.leftovers.is_empty() {
            break;
        }
        let this_round = all_leftovers.len();
        all_leftovers.append(&mut matcher.leftovers);
        for pool in &all_leftovers[this_round..] {
            matcher.match_wrapped(pool);
        }
        matcher.match_far(&all_leftovers);
        for pool in &all_leftovers[this_round..] {
            matcher.match_by_place(pool);
        }
        matcher.descend();
    }
    matcher.found
}

/// Changes the matches to the other reading that `doubt` names. The nodes in doubt are paired as its links
/// say, and their descendants are matched afresh.
pub fn rematch(old: &Version, new: &Version, mut found: Matched, doubt: &Doubt) -> Matched {
    release_doubted(old, new, &mut found, doubt);
    let mut matcher = Matcher::new(old, new, found);
    for link in &doubt.links {
        if let Some(partner) = link.new {
            matcher.pair(link.old, partner);
        }
    }
    matcher.descend();
    let loose = matcher.still_free(&Pool { old: doubt.old.clone(), new: doubt.new.clone() });
    match_moved_twins(&mut matcher, &loose);
    matcher.match_wrapped(&loose);
    matcher.descend();
    for pool in std::mem::take(&mut matcher.leftovers) {
        matcher.match_wrapped(&pool);
        matcher.match_by_place(&pool);
    }
    matcher.descend();
    matcher.found
}

/// Takes back the matches of the old nodes in doubt and of their descendants. A descendant that moved to a
/// place outside the doubt keeps its match.
fn release_doubted(old: &Version, new: &Version, found: &mut Matched, doubt: &Doubt) {
    let is_in_doubt = |id| new.lineage(id).any(|outer| doubt.new.binary_search(&outer).is_ok());
    for &node in &doubt.old {
        let last = found.joined.last(node);
        for inner in (node.0..old.after(last).0).map(NodeId) {
            if inner == node || found.matching.new_of(inner).is_some_and(is_in_doubt) {
                found.release(inner);
            }
        }
    }
}

/// Pairs the equal nodes that a doubt's links left without partners. Say that one of two twins moved, and the
/// doubt holds that this is the twin that stayed. Then the other twin must be the one that moved.
fn match_moved_twins(matcher: &mut Matcher, loose: &Pool) {
    let (old, new) = (matcher.old, matcher.new);
    let mut equals: Map<(u64, u64), Vec<NodeId>> = Map::default();
    for &id in loose.new.iter().rev() {
        equals.entry((signature(new, id), new.hash(id))).or_default().push(id);
    }
    for &id in &loose.old {
        let equal = equals.get_mut(&(signature(old, id), old.hash(id))).and_then(Vec::pop);
        if let Some(other) = equal.filter(|&other| matcher.are_free(id, other)) {
            matcher.pair(id, other);
        }
    }
}
