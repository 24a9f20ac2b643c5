//! Relates places in the old version to places in the new one, by the siblings that stayed.

use super::inquiry::Inquiry;
use crate::diff::matched::Pair;
use crate::xml::NodeId;

/// From a list of candidates, only this many of the nearest are compared, which keeps the work linear.
pub const NEAREST: usize = 48;
/// How many siblings are looked at in each direction, counting the one that the search starts from.
pub const SIBLINGS: usize = 8;

/// Up to [`NEAREST`] of these sorted nodes that lie around `centre`.
pub fn nearest(nodes: &[NodeId], centre: NodeId) -> &[NodeId] {
    let start = nodes.partition_point(|&id| id < centre).saturating_sub(NEAREST / 2);
    let end = nodes.len().min(start + NEAREST);
    &nodes[end.saturating_sub(NEAREST)..end]
}

impl Inquiry<'_> {
    /// A new node near the place where the old one stood.
    /// It is the partner of the last sibling before it that stayed, or else of its parent.
    pub fn landmark(&self, old: NodeId) -> NodeId {
        let kept_before = |node: NodeId| {
            let staying = self.staying(self.old.parent(node));
            let before = staying[..staying.partition_point(|pair| pair.old <= node)].last();
            before.map(|pair| pair.new).or_else(|| self.own.new_of(self.old.parent(node)))
        };
        self.old.lineage(old).find_map(kept_before).unwrap_or(NodeId::DOCUMENT)
    }

    /// Whether the new node stands where the old one stood: under the same parent, and between the same
    /// staying siblings. The old node `displaced` is about to lose its partner, and does not count as staying.
    pub fn is_in_place(&self, old: NodeId, new: NodeId, displaced: Option<NodeId>) -> bool {
        let parent = self.old.parent(old);
        if self.own.new_of(parent) != Some(self.new.parent(new)) {
            return false;
        }
        let staying = self.staying(parent);
        let (before, after) = staying.split_at(staying.partition_point(|pair| pair.old < old));
        let counts = |pair: &&Pair| pair.old != old && Some(pair.old) != displaced && pair.new != new;
        before.iter().rfind(counts).is_none_or(|pair| pair.new < new)
            && after.iter().find(counts).is_none_or(|pair| new < pair.new)
    }

    /// Whether one new node is a descendant of another.
    pub fn is_inside(&self, inner: NodeId, outer: NodeId) -> bool {
        outer < inner && inner < self.new.after(outer)
    }

    /// The parent of a new node, if it was inserted into a matched element and has no other child.
    pub fn new_wrapper(&self, new: NodeId) -> Option<NodeId> {
        let parent = self.new.parent(new);
        let is_inserted =
            self.own.old_of(parent).is_none() && self.own.old_of(self.new.parent(parent)).is_some();
        (is_inserted && self.new.children(parent).eq([new])).then_some(parent)
    }

    /// The element that was put around the old node, right where it stood.
    pub fn wrapper_in_place(&self, old: NodeId) -> Option<NodeId> {
        self.new_wrapper(self.own.new_of(old)?).filter(|&wrapper| self.is_in_place(old, wrapper, None))
    }
}
