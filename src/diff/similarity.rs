//! Judges whether a changed node is still the same node.
//!
//! A node's *features* are the words and attribute values in its subtree, in no order. The *likeness* of two
//! nodes is the percentage of their features that they have in common: `<p>a b c d</p>` and `<p>a b c x</p>`
//! have a likeness of 75.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::age::Age;
use crate::hash::{self, Map};
use crate::rules::{Features, Version};
use crate::xml::NodeId;

/// The likeness at which a node in the same place counts as edited, and not as replaced.
pub const EDITED: u32 = 40;
/// A node also counts as edited if this share, in percent, of the smaller one is in the larger. So a
/// paragraph may be extended or cut short.
const EXTENDED: u32 = 75;
/// The likeness that a node needs if its tag was renamed. It is higher, since the name no longer speaks for it.
const RENAMED: u32 = 60;
/// The likeness, apart from the key, that a node needs if its key changed. It is higher still, since
/// another key usually means another record.
const REKEYED: u32 = 80;
/// With fewer different features than this, two nodes may be equal by chance.
pub const DISTINCTIVE: usize = 3;
/// With this many, a node is recognised even where its surroundings give no hint, as in a repetitive list.
pub const UNMISTAKABLE: usize = 2 * DISTINCTIVE;
/// The judge may read the documents this many times over. After that it finds no more nodes alike, so the
/// edits get coarser but stay right.
const BUDGET_PER_BYTE: usize = 40;
/// The least budget, so that small documents never use it up.
const BUDGET_FLOOR: usize = 20_000_000;

/// Whether the element has nothing but its name, as `<br/>`.
pub fn is_bare(version: &Version, id: NodeId) -> bool {
    version.is_element(id)
        && !version.has_text(id)
        && !version.has_children(id)
        && version.attributes(id).next().is_none()
}

/// What has been worked out so far for nodes of either version.
type Cache<T> = RefCell<Map<(Age, NodeId), T>>;

/// Compares old nodes with new nodes. It caches their features, and has a budget that bounds its work.
pub struct Judge<'a> {
    old: &'a Version,
    new: &'a Version,
    features: Cache<Rc<Features>>,
    /// A hash of the text of each node's key.
    key_texts: Cache<u64>,
    unkeyed: Cache<Rc<Features>>,
    /// The steps that are left. Reading one byte or one feature is a step.
    budget: Cell<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(old: &'a Version, new: &'a Version) -> Self {
        let budget = (old.text().len() + new.text().len()).saturating_mul(BUDGET_PER_BYTE);
        Judge {
            old,
            new,
            features: RefCell::default(),
            key_texts: RefCell::default(),
            unkeyed: RefCell::default(),
            budget: Cell::new(budget.max(BUDGET_FLOOR)),
        }
    }

    pub fn version(&self, age: Age) -> &'a Version {
        age.pick(self.old, self.new)
    }

    /// Takes steps from the budget. Returns false once the budget is used up.
    pub fn spend(&self, steps: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(steps));
        self.budget.get() > 0
    }

    pub fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    /// The node's features, or `None` once the budget is used up.
    pub fn features(&self, age: Age, id: NodeId) -> Option<Rc<Features>> {
        if let Some(known) = self.features.borrow().get(&(age, id)) {
            return self.spend(known.len() + 1).then(|| known.clone());
        }
        let version = self.version(age);
        let features = self.spend(version.span(id).len()).then(|| Rc::new(version.features(id)))?;
        self.features.borrow_mut().insert((age, id), features.clone());
        Some(features)
    }

    /// The node's features without those of its key.
    pub fn unkeyed(&self, age: Age, id: NodeId) -> Option<Rc<Features>> {
        let all = self.features(age, id)?;
        let without_key = || Rc::new(all.without(&self.version(age).key_features(id)));
        Some(self.unkeyed.borrow_mut().entry((age, id)).or_insert_with(without_key).clone())
    }

    /// Empties the caches, to bound the memory that they take.
    pub fn forget(&self) {
        self.features.take();
        self.key_texts.take();
        self.unkeyed.take();
    }

    /// How many different features the node has.
    pub fn variety(&self, age: Age, id: NodeId) -> usize {
        self.features(age, id).map_or(0, |features| features.distinct().count())
    }

    pub fn likeness(&self, old: NodeId, new: NodeId) -> u32 {
        let both = self.features(Age::Old, old).zip(self.features(Age::New, new));
        both.map_or(0, |(old, new)| old.likeness(&new))
    }

    /// Whether the two are the same type of node and have the same local name.
    pub fn same_kind(&self, old: NodeId, new: NodeId) -> bool {
        self.old.kind(old) == self.new.kind(new) && self.old.local_name(old) == self.new.local_name(new)
    }

    /// Whether both nodes have a key, and the keys differ.
    pub fn keys_differ(&self, old: NodeId, new: NodeId) -> bool {
        let text = |age, id| {
            *self
                .key_texts
                .borrow_mut()
                .entry((age, id))
                .or_insert_with(|| hash::of(self.version(age).key_text(id)))
        };
        self.old.key(old).zip(self.new.key(new)).is_some_and(|(before, after)| before != after)
            && text(Age::Old, old) != text(Age::New, new)
    }

    /// How good a match the two nodes are, from 1 to 100. `None` if they are too different to be one node,
    /// even where they stand in the same place.
    pub fn score(&self, old: NodeId, new: NodeId) -> Option<u32> {
        let same_kind = self.same_kind(old, new);
        // In `<key>size</key><integer>1</integer>`, the key alone decides which value is which.
        let paired = self.old.traits(self.old.parent(old)).paired.is_some() && self.old.is_element(old);
        let comparable = same_kind || (self.old.is_element(old) && self.new.is_element(new));
        if paired || !comparable || self.old.is_conflict(old) || self.new.is_conflict(new) {
            return None;
        }
        let (before, after) = (self.features(Age::Old, old)?, self.features(Age::New, new)?);
        // A node with another key must be the same in nearly all else, or it is another record.
        let rekeyed = self.keys_differ(old, new);
        if rekeyed
            && (!same_kind || self.unkeyed(Age::Old, old)?.likeness(&*self.unkeyed(Age::New, new)?) < REKEYED)
        {
            return None;
        }
        let likeness = before.likeness(&after);
        let fits = if rekeyed {
            true
        } else if same_kind {
            likeness >= EDITED || (before.containment(&after) >= EXTENDED && before.shared(&after) > 1)
        } else {
            let same_key = self.old.key(old).is_some() && self.old.key(old) == self.new.key(new);
            let structure = |version: &Version, id| {
                (version.has_text(id), version.has_text(id) || version.has_children(id))
            };
            let same_structure = structure(self.old, old) == structure(self.new, new);
            same_structure && likeness >= if same_key { EDITED } else { RENAMED }
        };
        // At equal likeness, the same name is the better match.
        (fits && !self.is_nested(old, new)).then_some(likeness.max(2) - u32::from(!same_kind))
    }

    /// Whether one of the two has a child that matches the other better than it does itself. Then it is a
    /// wrapper: an old `<p>text</p>` is not the new `<div><p>text</p></div>`, although they have the same words.
    pub fn is_nested(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        let with_new_child = after.child_elements(new).map(|child| (old, child));
        let with_old_child = before.child_elements(old).map(|child| (child, new));
        let same_tag = |(old, new)| self.same_kind(old, new) && before.tag_hash(old) == after.tag_hash(new);
        let outer_same = same_tag((old, new));
        let is_better = |(inner_old, inner_new)| {
            self.likeness(inner_old, inner_new) >= self.likeness(old, new)
                && self.height_difference(inner_old, inner_new) < self.height_difference(old, new)
        };
        let is_renamed = !self.same_kind(old, new);
        with_new_child.chain(with_old_child).any(|inner| {
            let (inner_old, inner_new) = inner;
            (self.same_kind(inner_old, inner_new) && before.hash(inner_old) == after.hash(inner_new))
                || ((is_renamed || (!outer_same && same_tag(inner))) && is_better(inner))
        })
    }

    /// The difference between the heights of two subtrees. Nested containers all hold the same words, so only
    /// their heights tell the levels apart.
    fn height_difference(&self, old: NodeId, new: NodeId) -> usize {
        let height = |version: &Version, top: NodeId| {
            // `open` holds, for each element around the current node, the first node after that element.
            let (mut open, mut height) = (Vec::new(), 0);
            for id in version.subtree(top).take_while(|_| self.spend(1)).filter(|&id| version.is_element(id))
            {
                open.truncate(open.partition_point(|&end| end > id));
                open.push(version.after(id));
                height = height.max(open.len());
            }
            height
        };
        height(self.old, old).abs_diff(height(self.new, new))
    }
}
