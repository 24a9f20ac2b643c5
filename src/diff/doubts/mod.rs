//! Finds the other good readings of one side's change.
//!
//! A doubt matters only where the other side changed something too, so the search starts from the old
//! nodes that the other side touched, and asks of each what else may have become of it.

mod alignments;
mod costs;
mod newcomers;
mod partners;
mod plausible;
mod replaced;
mod shared;
mod table;
mod twins;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::readings::Reading;
use super::similarity::{Age, Judge};
use crate::delta::{Doubt, Link};
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::sequence;
use crate::xml::NodeId;
use newcomers::Newcomers;

/// Old and new siblings that kept their order.
type Staying = Vec<(NodeId, NodeId)>;

struct Inquiry<'a> {
    old: &'a Version,
    new: &'a Version,
    own: &'a Reading<'a>,
    other: &'a Reading<'a>,
    judge: Judge<'a>,
    /// By the old and the new node.
    likenesses: RefCell<Map<(NodeId, NodeId), u32>>,
    /// By the old parent.
    staying: RefCell<Map<NodeId, Rc<Staying>>>,
    newcomers: OnceCell<Newcomers>,
    /// The other side's, likewise.
    other_newcomers: OnceCell<Newcomers>,
    /// The hashes of the old nodes that this side deleted.
    deleted: OnceCell<Set<u64>>,
    /// The old nodes; `None` where several have one hash.
    by_hash: OnceCell<Map<u64, Option<NodeId>>>,
}

pub fn find(own: &Reading, other: &Reading) -> Vec<Doubt> {
    let inquiry = Inquiry {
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
    };
    let mut doubts = Vec::new();
    let mut parents = vec![NodeId::DOCUMENT];
    while let Some(parent) = parents.pop() {
        if is_unchanged(own, parent) || own.is_opaque(parent) {
            continue;
        }
        let touched = inquiry.touched_children(parent);
        doubts.extend(inquiry.among_children(parent, &touched));
        parents.extend(
            touched.into_iter().filter(|&node| !is_unchanged(other, node) && own.old.has_children(node)),
        );
    }
    doubts.sort_unstable();
    doubts.dedup();
    doubts
}

/// Whether the node is still there with the same content, wherever that is.
fn is_unchanged(reading: &Reading, old: NodeId) -> bool {
    reading.new_of(old).is_some_and(|new| reading.new.hash(new) == reading.old.hash(old))
}

/// The children that kept their parent and their order.
fn staying_children(reading: &Reading, parent: NodeId) -> Staying {
    let is_home = |new: NodeId| {
        let holder = reading.new.parent(new);
        reading.old_of(reading.found.parts.first(holder).unwrap_or(holder)) == Some(parent)
    };
    let children = reading.old.children(parent);
    let kept: Staying =
        children.filter_map(|old| Some((old, reading.new_of(old).filter(|&new| is_home(new))?))).collect();
    sequence::longest_rising(&kept)
}

impl Inquiry<'_> {
    fn among_children(&self, parent: NodeId, touched: &[NodeId]) -> Vec<Doubt> {
        let mut readings = self.other_twins(parent, touched);
        readings.extend(self.other_origins(parent, touched));
        readings.extend(touched.iter().flat_map(|&node| self.other_partners(node)));
        readings.extend(touched.iter().filter_map(|&node| self.traded_with_twin(node)));
        readings.extend(touched.iter().filter_map(|&node| self.changed_as_theirs(node)));
        readings.extend(self.shared_inserts(parent));
        let mut doubts: Vec<Doubt> = readings.into_iter().filter_map(|links| self.doubt(links)).collect();
        doubts.extend(self.other_alignments(parent, touched));
        for &old in touched {
            let Some(new) = self.own.new_of(old).filter(|&new| !self.is_as_it_was(old, new)) else {
                continue;
            };
            // Once the budget is spent nothing is alike any more, so no rival would be seen.
            if self.may_be_replaced(old, new) || (self.judge.is_spent() && !self.have_same_key(old, new)) {
                doubts.push(Doubt::of_identity(vec![old], vec![new]));
            }
        }
        doubts
    }

    fn doubt(&self, links: Vec<Link>) -> Option<Doubt> {
        Doubt::new(links, &self.own.found.matching)
    }

    /// The children that the other side edited, deleted or moved, in document order.
    fn touched_children(&self, parent: NodeId) -> Vec<NodeId> {
        let staying = staying_children(self.other, parent);
        let mut staying = staying.iter().map(|pair| pair.0).peekable();
        let is_touched =
            |&child: &NodeId| staying.next_if_eq(&child).is_none() || !is_unchanged(self.other, child);
        self.old.children(parent).filter(is_touched).collect()
    }

    fn newcomers(&self) -> &Newcomers {
        self.newcomers.get_or_init(|| Newcomers::of(self.own))
    }

    fn other_newcomers(&self) -> &Newcomers {
        self.other_newcomers.get_or_init(|| Newcomers::of(self.other))
    }

    fn staying(&self, parent: NodeId) -> Rc<Staying> {
        let mut known = self.staying.borrow_mut();
        known.entry(parent).or_insert_with(|| staying_children(self.own, parent).into()).clone()
    }

    fn has_moved(&self, old: NodeId) -> bool {
        self.own.new_of(old).is_some()
            && self.staying(self.old.parent(old)).binary_search_by_key(&old, |pair| pair.0).is_err()
    }

    /// The old node with this hash, if it has no equal and this side deleted it.
    fn deleted_with(&self, hash: u64) -> Option<NodeId> {
        let deleted = self.deleted.get_or_init(|| {
            let free = self.old.ids().filter(|&id| self.own.found.is_free(Age::Old, id));
            free.map(|id| self.old.hash(id)).collect()
        });
        deleted.get(&hash).and_then(|_| self.only_one_with(hash))
    }

    /// The old node with this hash, unless there are several.
    fn only_one_with(&self, hash: u64) -> Option<NodeId> {
        self.by_hash().get(&hash).copied().flatten()
    }

    fn by_hash(&self) -> &Map<u64, Option<NodeId>> {
        self.by_hash.get_or_init(|| {
            let mut found = Map::default();
            for id in self.old.ids() {
                found.entry(self.old.hash(id)).and_modify(|only| *only = None).or_insert(Some(id));
            }
            found
        })
    }
}
