//! Finds the elements that both sides changed, from hashes alone. Keys are learned only there, and that
//! must happen before the versions are matched.

use crate::hash::Set;
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Three};
use crate::xml::NodeId;

/// A level is split among threads only if an element has more children than this. Otherwise a long chain of
/// single elements would start threads at each link.
const MANY_CHILDREN: usize = 1000;

/// The candidates on one level of one version.
struct Level {
    elements: Vec<NodeId>,
    hashes: Set<u64>,
}

impl Level {
    /// The children of `parents` that have children of their own.
    fn below(version: &Version, parents: &[NodeId]) -> Level {
        let children = parents.iter().flat_map(|&parent| version.children(parent));
        let elements: Vec<NodeId> = children.filter(|&id| version.has_children(id)).collect();
        let hashes = elements.iter().map(|&id| version.hash(id)).collect();
        Level { elements, hashes }
    }
}

/// The elements of the base that have children, and of which neither side has an unchanged copy on the same
/// level. The search goes down from the root, and does not enter an element that is unchanged.
pub(super) fn changed_by_both(versions: Three<&Version>) -> Vec<NodeId> {
    let (base, roles) = (versions.base, Three::from_fn(|role| role));
    let mut changed = Three::from_fn(|_| vec![NodeId::DOCUMENT]);
    let mut found = Vec::new();
    while !changed.base.is_empty() {
        let is_wide = changed.base.iter().any(|&id| base.children(id).nth(MANY_CHILDREN).is_some());
        let size = if is_wide { changed.base.iter().map(|&id| base.span(id).len()).sum() } else { 0 };
        let levels = parallel::each(size, roles, |role| Level::below(versions[role], &changed[role]));
        changed = parallel::each(size, roles, |role| {
            let is_in = |other: Role, id| levels[other].hashes.contains(&versions[role].hash(id));
            let is_kept = |id| match role {
                Role::Base => is_in(Role::Ours, id) || is_in(Role::Theirs, id),
                Role::Ours | Role::Theirs => is_in(Role::Base, id),
            };
            levels[role].elements.iter().copied().filter(|&id| !is_kept(id)).collect()
        });
        found.extend(&changed.base);
    }
    found
}
