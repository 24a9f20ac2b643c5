//! Readings in which one list of siblings lines up in another way.
//!
//! Which of two equal records was deleted? Is the first or the second of two similar records the old one,
//! edited? Were three cells changed, or did the row shift by one? One [`Table`] of costs answers all of these.

use super::inquiry::Inquiry;
use super::stretches::Stretch;
use super::table::Table;
use crate::delta::{Doubt, Link};
use crate::hash::Set;
use crate::xml::NodeId;

/// In a long run of twins, each node has other readings, and each reading may relink the whole run. That is
/// quadratic. So once there are this many links per old node, they give way to one doubt about the whole stretch.
const MAX_LINKS_PER_NODE: usize = 64;

/// What the other side added to a list.
struct Inserts {
    /// The old children next to which it inserted.
    neighbours: Set<NodeId>,
    /// The hashes of the children that it inserted or edited.
    hashes: Set<u64>,
}

impl Inquiry<'_> {
    /// The good alignments in which something else becomes of a child that matters. A child matters if it is
    /// `touched`, or if the other side inserted a node next to it.
    pub fn other_alignments(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Doubt> {
        let stretches = self.stretches(parent);
        if stretches.is_empty() {
            return Vec::new();
        }
        let inserts = self.other_inserts(parent);
        stretches.iter().flat_map(|stretch| self.within_stretch(stretch, touched, &inserts)).collect()
    }

    fn within_stretch(&self, stretch: &Stretch, touched: &[NodeId], inserts: &Inserts) -> Vec<Doubt> {
        // If both sides may have made the same insert, every node matters: any may decide where that insert lies.
        let known: Set<u64> = stretch.old.iter().map(|&old| self.old.hash(old)).collect();
        let mut added = stretch.new.iter().filter(|&&new| self.is_loose(new)).map(|&new| self.new.hash(new));
        let shares_insert = added.any(|hash| inserts.hashes.contains(&hash) && !known.contains(&hash));
        let is_touched = |old: &NodeId| shares_insert || touched.binary_search(old).is_ok();
        let matters = |old: &NodeId| is_touched(old) || inserts.neighbours.contains(old);
        if !stretch.old.iter().any(matters) {
            return Vec::new();
        }
        let table = Table::new(self, stretch, &inserts.hashes);
        let (mut doubts, mut links_so_far) = (Vec::new(), 0);
        for (i, old) in stretch.old.iter().enumerate().filter(|(_, old)| matters(old)) {
            let mut fates = table.other_fates(i);
            // For the neighbour of an insert, it matters only whether it is still there, and not as which new node.
            fates.retain(|&step| is_touched(old) || table.changes_survival(step));
            for links in fates.into_iter().map(|step| table.links_through(step)) {
                links_so_far += links.len();
                if let Some(doubt) = self.doubt(self.with_moves_kept(links)) {
                    doubts.push(doubt);
                }
            }
            if links_so_far > MAX_LINKS_PER_NODE * stretch.old.len() {
                return vec![Doubt::of_identity(stretch.old.clone(), stretch.new.clone())];
            }
        }
        doubts
    }

    /// An alignment cannot express a move, so its links say that a moved node was deleted. This drops such a
    /// link, and the node stays moved. The link is kept if the alignment gives the node's partner to another node.
    fn with_moves_kept(&self, mut links: Vec<Link>) -> Vec<Link> {
        let taken: Set<NodeId> = links.iter().filter_map(|link| link.new).collect();
        let stays_moved = |link: &Link| {
            link.new.is_none()
                && self.has_moved(link.old)
                && self.own.new_of(link.old).is_some_and(|id| !taken.contains(&id))
        };
        links.retain(|link| !stays_moved(link));
        links
    }

    fn other_inserts(&self, parent: NodeId) -> Inserts {
        let (other, mut neighbours, mut hashes) = (self.other, Set::default(), Set::default());
        for child in other.new_of(parent).into_iter().flat_map(|now| other.new.children(now)) {
            let origin = other.old_of(child);
            if origin.is_none_or(|old| !other.is_unchanged(old)) {
                hashes.insert(other.new.hash(child));
            }
            if origin.is_none() {
                let around = [other.new.previous_sibling(child), other.new.next_sibling(child)];
                neighbours.extend(around.into_iter().flatten().filter_map(|node| other.old_of(node)));
            }
        }
        Inserts { neighbours, hashes }
    }
}
