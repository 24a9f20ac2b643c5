//! The state of one search for doubts: the two sides' readings, and indexes that are built when first needed.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::newcomers::Newcomers;
use crate::delta::{Doubt, Link};
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::diff::reading::Reading;
use crate::diff::similarity::Judge;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::sequence;
use crate::xml::NodeId;

pub struct Inquiry<'a> {
    /// The base.
    pub old: &'a Version,
    /// The side under inquiry.
    pub new: &'a Version,
    /// The first reading of that side.
    pub own: &'a Reading<'a>,
    /// The first reading of the other side.
    pub other: &'a Reading<'a>,
    pub judge: Judge<'a>,
    /// The answers of `likeness`, by the old and the new node.
    pub likenesses: RefCell<Map<(NodeId, NodeId), u32>>,
    /// The answers of `staying`, by the old parent.
    staying: RefCell<Map<NodeId, Rc<Vec<Pair>>>>,
    newcomers: OnceCell<Newcomers>,
    other_newcomers: OnceCell<Newcomers>,
    /// The hashes of the old nodes that this side deleted.
    deleted: OnceCell<Set<u64>>,
    by_hash: OnceCell<Map<u64, Option<NodeId>>>,
}

/// Drops as few pairs as possible, so that the new nodes of the rest are in document order. The old nodes must
/// be in that order already.
pub fn in_order(pairs: impl Iterator<Item = Pair>) -> Vec<Pair> {
    let pairs: Vec<(NodeId, NodeId)> = pairs.map(|pair| (pair.old, pair.new)).collect();
    sequence::longest_rising(&pairs).into_iter().map(|(old, new)| Pair { old, new }).collect()
}

/// The children of an old node that kept their parent and their order, with their partners.
fn staying_children(reading: &Reading, parent: NodeId) -> Vec<Pair> {
    let kept_parent = |pair: &Pair| {
        let holder = reading.new.parent(pair.new);
        reading.old_of(reading.found.parts.first(holder).unwrap_or(holder)) == Some(parent)
    };
    let matched =
        reading.old.children(parent).filter_map(|old| Some(Pair { old, new: reading.new_of(old)? }));
    in_order(matched.filter(kept_parent))
}

impl<'a> Inquiry<'a> {
    pub fn new(own: &'a Reading<'a>, other: &'a Reading<'a>) -> Self {
        Inquiry {
            old: own.old,
            new: own.new,
            own,
            other,
            judge: Judge::new(own.old, own.new),
            likenesses: RefCell::default(),
            staying: RefCell::default(),
            newcomers: OnceCell::new(),
            other_newcomers: OnceCell::new(),
            deleted: OnceCell::new(),
            by_hash: OnceCell::new(),
        }
    }

    /// The doubt that these links make, or `None` if they only repeat the first reading.
    pub fn doubt(&self, links: Vec<Link>) -> Option<Doubt> {
        Doubt::new(links, &self.own.found.matching)
    }

    /// The children that the other side edited, deleted or moved, in document order.
    pub fn touched_children(&self, parent: NodeId) -> Vec<NodeId> {
        let staying = staying_children(self.other, parent);
        let mut staying = staying.iter().map(|pair| pair.old).peekable();
        let is_touched =
            |&child: &NodeId| staying.next_if_eq(&child).is_none() || !self.other.is_unchanged(child);
        self.old.children(parent).filter(is_touched).collect()
    }

    pub fn newcomers(&self) -> &Newcomers {
        self.newcomers.get_or_init(|| Newcomers::of(self.own))
    }

    pub fn other_newcomers(&self) -> &Newcomers {
        self.other_newcomers.get_or_init(|| Newcomers::of(self.other))
    }

    /// The children of an old node that kept their parent and their order on this side.
    pub fn staying(&self, parent: NodeId) -> Rc<Vec<Pair>> {
        let mut known = self.staying.borrow_mut();
        known.entry(parent).or_insert_with(|| staying_children(self.own, parent).into()).clone()
    }

    /// Whether this side kept the old node, but under another parent or out of order.
    pub fn has_moved(&self, old: NodeId) -> bool {
        self.own.new_of(old).is_some()
            && self.staying(self.old.parent(old)).binary_search_by_key(&old, |pair| pair.old).is_err()
    }

    /// Whether the new node is inserted or edited in the first reading.
    pub fn is_loose(&self, new: NodeId) -> bool {
        self.own.old_of(new).is_none_or(|old| !self.own.is_unchanged(old))
    }

    /// The old node with this hash, if it is the only one and this side deleted it.
    pub fn deleted_with(&self, hash: u64) -> Option<NodeId> {
        let deleted = self.deleted.get_or_init(|| {
            let free = self.old.ids().filter(|&id| self.own.found.is_free(Age::Old, id));
            free.map(|id| self.old.hash(id)).collect()
        });
        deleted.get(&hash).and_then(|_| self.only_one_with(hash))
    }

    /// The old node with this hash, unless there are several.
    pub fn only_one_with(&self, hash: u64) -> Option<NodeId> {
        self.by_hash().get(&hash).copied().flatten()
    }

    /// The old node with each hash, or `None` where several nodes have that hash.
    pub fn by_hash(&self) -> &Map<u64, Option<NodeId>> {
        self.by_hash.get_or_init(|| {
            let mut found = Map::default();
            for id in self.old.ids() {
                found.entry(self.old.hash(id)).and_modify(|only| *only = None).or_insert(Some(id));
            }
            found
        })
    }
}
