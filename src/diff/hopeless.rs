//! Where both sides replaced nearly every value, makes one conflict of each element that holds nothing else.
//!
//! Nobody settles so many conflicts one by one, and each would cost some forty times its text in memory.
//! Taking a side gives the same document either way.

use super::matched::Matched;
use crate::rules::Version;
use crate::xml::NodeId;

/// Up to this many clashing values are each a conflict of their own.
const MAX_CLASHES: usize = 10_000;

pub fn coarsen(base: &Version, mut sides: [(&Version, &mut Matched); 2]) {
    if base.node_count() <= MAX_CLASHES {
        return;
    }
    let (mut hopeless, mut clashes) = (vec![false; base.node_count()], 0);
    for id in base.ids().rev().filter(|&id| base.is_element(id)) {
        let now = |(version, found): &(&Version, &mut Matched)| {
            found.matching.new_of(id).filter(|&new| version.hash(new) != base.hash(id))
        };
        let (Some(ours), Some(theirs)) = (now(&sides[0]), now(&sides[1])) else { continue };
        let versions = [(base, id), (sides[0].0, ours), (sides[1].0, theirs)];
        let is_plain = |&(version, node): &(&Version, NodeId)| {
            version.slice(version.open(node)) == base.slice(base.open(id))
                && version.traits(node).volatile(None).is_none()
        };
        let holds_only_clashes =
            |(&(version, node), (_, found)): (&(&Version, NodeId), &(&Version, &mut Matched))| {
                let kept = base
                    .children(id)
                    .map(|child| found.matching.new_of(child).filter(|_| hopeless[child.index()]));
                !version.has_text(node)
                    && found.joined.last(id) == id
                    && found.parts.last(node) == node
                    && kept.eq(version.children(node).map(Some))
            };
        hopeless[id.index()] = versions.iter().all(is_plain)
            && if base.has_children(id) {
                !base.has_text(id) && versions[1..].iter().zip(&sides).all(holds_only_clashes)
            } else {
                let differ = sides[0].0.hash(ours) != sides[1].0.hash(theirs);
                differ && versions.iter().all(|(version, node)| version.is_bare_value(*node))
            };
        clashes += usize::from(hopeless[id.index()] && !base.has_children(id));
    }
    if clashes <= MAX_CLASHES {
        return;
    }
    let is_outermost =
        |id: &NodeId| hopeless[id.index()] && base.has_children(*id) && !hopeless[base.parent(*id).index()];
    for id in base.ids().filter(is_outermost) {
        for (_, found) in &mut sides {
            found.coarse.insert(id);
            for inner in base.subtree(id).skip(1) {
                found.matching.new_of(inner).into_iter().for_each(|new| found.matching.unlink(inner, new));
            }
        }
    }
}
