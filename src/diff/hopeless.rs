//! Coarsens a merge in which both sides replaced a huge number of values, as when both ran a generator.
//!
//! Nobody settles so many conflicts one by one, and each would cost some forty times its text in memory. So
//! an element that holds nothing but conflicting values is compared as one value, and gives one conflict.
//! Taking a side gives the same document either way.

use super::matched::Matched;
use super::reading::Reading;
use crate::rules::Version;
use crate::xml::NodeId;

/// Up to this many conflicting values, each is a conflict of its own.
const MAX_CONFLICTS: usize = 10_000;

/// What an element of the base has become on one side.
struct Changed<'a> {
    version: &'a Version,
    found: &'a Matched,
    id: NodeId,
}

/// If there are too many conflicts, marks the outermost elements that hold nothing else as single values.
pub fn coarsen(base: &Version, sides: &mut [Reading; 2]) {
    if base.node_count() <= MAX_CONFLICTS {
        return;
    }
    let mut hopeless = vec![false; base.node_count()];
    let mut conflicts = 0;
    // Backwards, so that children are judged before their parent.
    for id in base.ids().rev().filter(|&id| base.is_element(id)) {
        let changed = sides.each_ref().map(|Reading { new: version, found, .. }| {
            let new = found.matching.new_of(id).filter(|&new| version.hash(new) != base.hash(id))?;
            Some(Changed { version, found, id: new })
        });
        let [Some(ours), Some(theirs)] = changed else { continue };
        if is_hopeless(base, id, [ours, theirs], &hopeless) {
            hopeless[id.index()] = true;
            conflicts += usize::from(!base.has_children(id));
        }
    }
    if conflicts <= MAX_CONFLICTS {
        return;
    }
    let is_outermost =
        |id: &NodeId| hopeless[id.index()] && base.has_children(*id) && !hopeless[base.parent(*id).index()];
    for id in base.ids().filter(is_outermost) {
        for Reading { found, .. } in sides.iter_mut() {
            found.coarse.insert(id);
            for inner in base.subtree(id).skip(1) {
                if let Some(new) = found.matching.new_of(inner) {
                    found.matching.unlink(inner, new);
                }
            }
        }
    }
}

/// Whether the element is a value that the sides changed in different ways, or holds only hopeless children.
/// `hopeless` has the answers for its children.
fn is_hopeless(base: &Version, id: NodeId, sides: [Changed; 2], hopeless: &[bool]) -> bool {
    let [ours, theirs] = &sides;
    let versions = [(base, id), (ours.version, ours.id), (theirs.version, theirs.id)];
    let is_plain = |&(version, node): &(&Version, NodeId)| {
        version.slice(version.open(node)) == base.slice(base.open(id))
            && version.traits(node).volatile(None).is_none()
    };
    if !versions.iter().all(is_plain) {
        return false;
    }
    if !base.has_children(id) {
        return ours.version.hash(ours.id) != theirs.version.hash(theirs.id)
            && versions.iter().all(|&(version, node)| version.is_bare_value(node));
    }
    let holds_only_conflicts = |side: &Changed| {
        let partner = |child: NodeId| side.found.matching.new_of(child).filter(|_| hopeless[child.index()]);
        !side.version.has_text(side.id)
            && side.found.joined.last(id) == id
            && side.found.parts.last(side.id) == side.id
            && base.children(id).map(partner).eq(side.version.children(side.id).map(Some))
    };
    !base.has_text(id) && sides.iter().all(holds_only_conflicts)
}
