//! Finds the other good readings of one side's change.
//!
//! # What a doubt is
//!
//! ```text
//! base    <step>stir</step><step>stir</step>
//! ours    <step>stir</step>
//! theirs  <step>stir</step><step>stir well</step>
//! ```
//!
//! The matcher reads ours as "deleted the second step". But "deleted the first step" explains ours just as
//! well, and gives another merge. A [`Doubt`] records such a second reading, as links from old nodes to new
//! ones: here, the second step is the one that is left, and the first is gone. This folder only finds doubts.
//! `merge/readings.rs` merges under each reading, and reports a conflict if the best readings disagree.
//!
//! A doubt matters only where the other side changed something too. So the search starts from the old nodes
//! that the other side *touched* (edited, deleted or moved), and asks what else this side may have done to them.
//!
//! # Where each kind comes from
//!
//! | File | The first reading says | The doubt says |
//! |---|---|---|
//! | `alignments.rs` | The siblings line up in one way | They line up in another way, as above |
//! | `twins.rs` | One of two equal siblings was deleted, moved or edited | It was the other one |
//! | `partners.rs` | A node was deleted, or became this new node | It became that new node |
//! | `unwrapped.rs` | An element was edited | Its tags were removed, and its content stayed |
//! | `shared.rs` | The two sides made different changes | They made the same change |
//! | `replaced.rs` | A node was edited | Another node took its place |
//!
//! The other files serve these. `inquiry.rs` holds the state of a search, and `newcomers.rs` an index of the
//! inserted nodes. `places.rs` tells where a node stands, and `plausible.rs` whether two nodes can be one.
//! `costs.rs` prices the author's actions, `relink.rs` a change of partners, and `table.rs` the alignments of
//! one of the stretches that `stretches.rs` cuts a list into.
//!
//! # Words used in this folder
//!
//! The *first reading* is the matcher's, and a node's *partner* is its match in that reading. A *newcomer* is
//! a new node without a partner. `own` is the side under inquiry and `other` the other side, whichever of
//! ours and theirs each is. `theirs` is what the other side made of a node.

mod alignments;
mod costs;
mod inquiry;
mod newcomers;
mod partners;
mod places;
mod plausible;
mod relink;
mod replaced;
mod shared;
mod stretches;
mod table;
mod twins;
mod unwrapped;

use super::reading::Reading;
use crate::delta::Doubt;
use crate::xml::NodeId;
use inquiry::Inquiry;

impl Reading<'_> {
    /// The other good readings of the nodes that the other side touched.
    pub fn doubts(&self, other: &Reading) -> Vec<Doubt> {
        let inquiry = Inquiry::new(self, other);
        let mut doubts = Vec::new();
        let mut parents = vec![NodeId::DOCUMENT];
        while let Some(parent) = parents.pop() {
            if self.is_unchanged(parent) || self.is_opaque(parent) {
                continue;
            }
            let touched = inquiry.touched_children(parent);
            doubts.extend(inquiry.among_children(parent, &touched));
            parents.extend(
                touched.into_iter().filter(|&node| !other.is_unchanged(node) && self.old.has_children(node)),
            );
        }
        doubts.sort_unstable();
        doubts.dedup();
        doubts
    }
}

impl Inquiry<'_> {
    /// Asks each source of doubts about the children of one old node.
    fn among_children(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Doubt> {
        let mut readings = self.other_twins(parent, touched);
        readings.extend(self.other_origins(parent, touched));
        readings.extend(touched.iter().flat_map(|&node| self.other_partners(node)));
        readings.extend(touched.iter().filter_map(|&node| self.traded_with_twin(node)));
        readings.extend(touched.iter().filter_map(|&node| self.changed_as_theirs(node)));
        readings.extend(self.shared_inserts(parent));
        let mut doubts: Vec<Doubt> = readings.into_iter().filter_map(|links| self.doubt(links)).collect();
        doubts.extend(self.other_alignments(parent, touched));
        doubts.extend(touched.iter().filter_map(|&node| self.doubt_of_identity(node)));
        doubts
    }
}
