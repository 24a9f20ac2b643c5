//! Whether a changed node is still the same node.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::hash::{self, Map};
use crate::rules::{Features, Version};
use crate::xml::NodeId;

/// Likeness, in percent, at which a node in the same place counts as edited and not replaced.
pub const EDITED: u32 = 40;
/// The same when one is mostly contained in the other: a paragraph was extended or cut short.
const EXTENDED: u32 = 75;
/// For a node whose tag was renamed.
const RENAMED: u32 = 60;
/// For a node whose key changed: nearly all else must be unchanged.
const REKEYED: u32 = 80;
/// With fewer different words than this, two nodes may be equal by chance.
pub const DISTINCTIVE: usize = 3;
/// Comparing may read the documents this many times over; after that nothing more is alike.
const BUDGET_PER_BYTE: usize = 40;
/// So that small documents never meet the budget.
const BUDGET_FLOOR: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Age {
    Old,
    New,
}

/// Whether the element has nothing but its name, as `<br/>`.
pub fn is_bare(version: &Version, id: NodeId) -> bool {
    version.is_element(id)
        && !version.has_text(id)
        && !version.has_children(id)
        && version.attributes(id).next().is_none()
}

pub struct Judge<'a> {
    old: &'a Version,
    new: &'a Version,
    cache: RefCell<Map<(Age, NodeId), Rc<Features>>>,
    /// A hash of each key as it reads.
    key_texts: RefCell<Map<(Age, NodeId), u64>>,
    unkeyed: RefCell<Map<(Age, NodeId), Rc<Features>>>,
    budget: Cell<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(old: &'a Version, new: &'a Version) -> Self {
        let budget = (old.text().len() + new.text().len()).saturating_mul(BUDGET_PER_BYTE);
        let (cache, key_texts, unkeyed) = Default::default();
        Judge { old, new, cache, key_texts, unkeyed, budget: Cell::new(budget.max(BUDGET_FLOOR)) }
    }

    pub fn version(&self, age: Age) -> &'a Version {
        if age == Age::Old { self.old } else { self.new }
    }

    /// False once the budget is used up.
    pub fn spend(&self, steps: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(steps));
        self.budget.get() > 0
    }

    pub fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    pub fn features(&self, age: Age, id: NodeId) -> Option<Rc<Features>> {
        if let Some(known) = self.cache.borrow().get(&(age, id)) {
            return self.spend(known.len() + 1).then(|| known.clone());
        }
        let version = self.version(age);
        let features = self.spend(version.span(id).len()).then(|| Rc::new(version.features(id)))?;
        self.cache.borrow_mut().insert((age, id), features.clone());
        Some(features)
    }

    /// The features apart from the key.
    pub fn unkeyed(&self, age: Age, id: NodeId) -> Option<Rc<Features>> {
        let all = self.features(age, id)?;
        let without_key = || Rc::new(all.without(&self.version(age).key_features(id)));
        Some(self.unkeyed.borrow_mut().entry((age, id)).or_insert_with(without_key).clone())
    }

    pub fn forget(&self) {
        self.cache.take();
        self.key_texts.take();
        self.unkeyed.take();
    }

    pub fn variety(&self, age: Age, id: NodeId) -> usize {
        self.features(age, id).map_or(0, |features| features.distinct().count())
    }

    pub fn likeness(&self, old: NodeId, new: NodeId) -> u32 {
        let both = self.features(Age::Old, old).zip(self.features(Age::New, new));
        both.map_or(0, |(old, new)| old.likeness(&new))
    }

    pub fn same_kind(&self, old: NodeId, new: NodeId) -> bool {
        self.old.kind(old) == self.new.kind(new) && self.old.local_name(old) == self.new.local_name(new)
    }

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

    /// How good a match the two are, from 1 to 100, if they may be matched in one place at all.
    pub fn score(&self, old: NodeId, new: NodeId) -> Option<u32> {
        let same_kind = self.same_kind(old, new);
        let paired = self.old.traits(self.old.parent(old)).paired.is_some() && self.old.is_element(old);
        let comparable = same_kind || (self.old.is_element(old) && self.new.is_element(new));
        if paired || !comparable || self.old.is_conflict(old) || self.new.is_conflict(new) {
            return None;
        }
        let (before, after) = (self.features(Age::Old, old)?, self.features(Age::New, new)?);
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
            let build = |version: &Version, id| {
                (version.has_text(id), version.has_text(id) || version.has_children(id))
            };
            let same_build = build(self.old, old) == build(self.new, new);
            same_build && likeness >= if same_key { EDITED } else { RENAMED }
        };
        // At equal likeness, the same name is the better match.
        (fits && !self.is_nested(old, new)).then_some(likeness.max(2) - u32::from(!same_kind))
    }

    /// Whether one of the two is better seen as a wrapper around the other.
    pub fn is_nested(&self, old: NodeId, new: NodeId) -> bool {
        let (before, after) = (self.old, self.new);
        let inner_new = after.child_elements(new).map(|child| (old, child));
        let inner_old = before.child_elements(old).map(|child| (child, new));
        let same_tag = |(old, new)| self.same_kind(old, new) && before.tag_hash(old) == after.tag_hash(new);
        let outer_same = same_tag((old, new));
        let is_better = |inner: (NodeId, NodeId)| {
            self.likeness(inner.0, inner.1) >= self.likeness(old, new)
                && self.height_gap(inner.0, inner.1) < self.height_gap(old, new)
        };
        let is_renamed = !self.same_kind(old, new);
        inner_new.chain(inner_old).any(|inner| {
            let same_kind = self.same_kind(inner.0, inner.1);
            (same_kind && before.hash(inner.0) == after.hash(inner.1))
                || ((is_renamed || (!outer_same && same_tag(inner))) && is_better(inner))
        })
    }

    /// Nested containers all hold the same words; only their heights tell the levels apart.
    fn height_gap(&self, old: NodeId, new: NodeId) -> usize {
        let height = |version: &Version, top: NodeId| {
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
