//! Orders the inserts of both sides in one gap, where they are of different kinds.
//!
//! In `dialects/docbook-para-after-section`, ours adds a section after a paragraph, and theirs adds another
//! paragraph. Theirs goes first, because a paragraph may not follow a section.

use std::cmp::Ordering;

use super::sorted::KeyOrders;
use crate::delta::combine::{Combination, EditId};
use crate::hash::Map;
use crate::rules::learn::kinds::{self, Headings, Precedence};
use crate::rules::{Lesson, Traits};
use crate::xml::NodeId;

/// With more groups than this in one gap, the kinds are not used, because arranging the groups takes
/// quadratic time.
const MAX_GROUPS: usize = 200;

/// What the rules and the three versions say about the children of one element.
struct Habits<'a> {
    traits: &'a Traits,
    /// Each kind stands in one unbroken group.
    grouped: bool,
    headings: Vec<Headings<'a>>,
    precedence: Precedence<'a>,
}

/// One side's consecutive inserts of one kind, with the comments before them.
struct Group<'a> {
    kind: &'a str,
    inserts: Vec<EditId>,
    /// The kind of the element before the group, in that side's version.
    left: Option<&'a str>,
    /// The kind of the element after the group, in that side's version.
    right: Option<&'a str>,
}

/// Remembers what was learned about each parent, since one parent may have many gaps to arrange.
#[derive(Default)]
pub struct Arranger<'a> {
    habits: Map<NodeId, Habits<'a>>,
    pub key_orders: KeyOrders<'a>,
}

impl<'a> Arranger<'a> {
    /// The inserts of both sides in the order that their kinds call for. Returns `None` if the kinds say
    /// nothing about the order.
    pub fn by_kinds(
        &mut self,
        all: &Combination<'a>,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
    ) -> Option<Vec<EditId>> {
        let (own, other) = (groups(all, ours), groups(all, theirs));
        let (first, rival) =
            own.first().zip(other.first()).filter(|_| own.len() + other.len() <= MAX_GROUPS)?;
        if own.iter().chain(&other).all(|group| group.kind == first.kind) {
            return None;
        }
        let habits = self.habits.entry(parent).or_insert_with(|| Habits::of(all, parent));
        let ranks = || own.iter().chain(&other).filter_map(|group| habits.traits.rank(group.kind));
        // With no groups to keep and no stated order among these kinds, each run stays in one piece.
        if !habits.grouped && ranks().min() == ranks().max() {
            let by_ends = || habits.compare_ends(own.last(), other.last());
            return match habits.compare(first, rival).then_with(by_ends) {
                Ordering::Less => Some([ours, theirs].concat()),
                Ordering::Greater => Some([theirs, ours].concat()),
                Ordering::Equal => None,
            };
        }
        let (mut own, mut other, mut order) = (&own[..], &other[..], Vec::new());
        while let ([a, own_rest @ ..], [b, other_rest @ ..]) = (own, other) {
            // A group waits if the other side has a group of the same kind further on, so that the two end up
            // together.
            let waits = |group: &Group, rest: &[Group]| {
                habits.grouped && rest.iter().any(|later| later.kind == group.kind)
            };
            if habits.grouped && a.kind == b.kind {
                let sorted = self.key_orders.merged(all, &a.inserts, &b.inserts, parent);
                order.extend(sorted.unwrap_or_else(|| [&a.inserts[..], &b.inserts].concat()));
                (own, other) = (own_rest, other_rest);
            } else if waits(a, other_rest) || (!waits(b, own_rest) && habits.compare_groups(a, b).is_gt()) {
                order.extend(&b.inserts);
                other = other_rest;
            } else {
                order.extend(&a.inserts);
                own = own_rest;
            }
        }
        order.extend(own.iter().chain(other).flat_map(|group| &group.inserts));
        Some(order)
    }
}

/// Divides a run of inserts into groups. A run that has no elements gives none.
fn groups<'a>(all: &Combination<'a>, run: &[EditId]) -> Vec<Group<'a>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut waiting = Vec::new();
    for &id in run {
        waiting.push(id);
        let Some((version, node)) = all.inserted(id).filter(|(version, node)| version.is_element(*node))
        else {
            continue;
        };
        let kind_of = |id: Option<NodeId>| id.map(|id| version.local_name(id));
        let (kind, right) = (version.local_name(node), kind_of(version.next_element(node)));
        match groups.last_mut().filter(|last| last.kind == kind) {
            Some(last) => {
                last.inserts.append(&mut waiting);
                last.right = right;
            }
            None => {
                let left = kind_of(version.previous_element(node));
                groups.push(Group { kind, inserts: std::mem::take(&mut waiting), left, right });
            }
        }
    }
    if let Some(last) = groups.last_mut() {
        last.inserts.append(&mut waiting);
    }
    groups
}

impl<'a> Habits<'a> {
    fn of(all: &Combination<'a>, parent: NodeId) -> Habits<'a> {
        let traits = all.base.traits(parent);
        let headings = all.in_each_version(parent).map(|(version, id)| Headings::of(version, id)).collect();
        let mut habits =
            Habits { traits, grouped: traits.grouped, headings, precedence: Precedence::default() };
        if traits.may_learn(Lesson::Order) {
            let lists: Vec<Vec<&str>> =
                all.in_each_version(parent).map(|(version, id)| kinds::of(version, id)).collect();
            habits.grouped |= lists.iter().all(|list| kinds::scattered(list).is_none())
                && lists.iter().any(|list| kinds::groups(list) > 0)
                && !habits.headings.iter().any(Headings::exist);
            for (version, id) in all.in_each_version(parent) {
                habits.precedence.add_around(version, id);
            }
        }
        habits
    }

    /// `Less` if `a` should come first. A stated order counts first, then headings, and then the order that
    /// the versions show.
    fn compare(&self, a: &Group<'a>, b: &Group<'a>) -> Ordering {
        let ranks = self.traits.rank(a.kind).zip(self.traits.rank(b.kind));
        // Ordinary content belongs to the heading before the gap, and so does a lower heading. Both must come
        // before a new, higher heading.
        let depth = |group: &Group| {
            self.headings.iter().find_map(|found| found.level(group.kind)).unwrap_or(usize::MAX)
        };
        let stated = ranks.map_or(Ordering::Equal, |(a, b)| a.cmp(&b)).then(depth(b).cmp(&depth(a)));
        if stated.is_ne() || !self.traits.may_learn(Lesson::Order) {
            return stated;
        }
        let continues = |group: &Group| group.left == Some(group.kind);
        let is_before = |x: &Group<'a>, y: &Group<'a>| self.precedence.is_before(x.kind, y.kind);
        is_before(b, a).cmp(&is_before(a, b)).then(continues(b).cmp(&continues(a)))
    }

    /// Compares the last groups of two runs. A run that ends in the same kind as the element after the gap
    /// comes last.
    fn compare_ends(&self, a: Option<&Group>, b: Option<&Group>) -> Ordering {
        let leads_on = |group: Option<&Group>| {
            self.traits.may_learn(Lesson::Order) && group.is_some_and(|group| group.right == Some(group.kind))
        };
        leads_on(a).cmp(&leads_on(b))
    }

    /// Like `compare`, with two tie-breaks. The last one is the name, because tools that group the kinds
    /// mostly list them alphabetically.
    fn compare_groups(&self, a: &Group<'a>, b: &Group<'a>) -> Ordering {
        let by_name = if self.traits.grouped { a.kind.cmp(b.kind) } else { Ordering::Equal };
        self.compare(a, b).then(self.compare_ends(Some(a), Some(b))).then(by_name)
    }
}
