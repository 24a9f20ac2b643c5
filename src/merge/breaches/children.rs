//! Both sides change the children of one element, and in the result their number or their order is wrong.
//!
//! ```text
//! base:    <list size="1"><a/></list>
//! ours:    <list size="2"><a/><b/></list>
//! theirs:  <list size="2"><a/><c/></list>        the result has three children, and still says 2
//! ```
//!
//! The order is wrong if it breaks an `order` rule, splits a group of one kind, or breaks up pairs.

use std::cell::LazyCell;

use super::Breach;
use super::changes::Changes;
use super::check::Merged;
use crate::delta::{Combination, EditId, Mend, WrongCount};
use crate::hash::Map;
use crate::rules::learn::kinds::{self, MIN_ALTERNATING, MIN_GROUPS};
use crate::rules::learn::numbers;
use crate::rules::{Count, Lesson, Traits, Version};
use crate::sides::{Side, Three};
use crate::xml::{NodeId, Span};

/// An element in one version.
#[derive(Clone, Copy)]
struct Element<'a> {
    version: &'a Version,
    id: NodeId,
}

impl<'a> Element<'a> {
    fn name(self) -> &'a str {
        self.version.name(self.id)
    }

    fn kinds_of_children(self) -> Vec<&'a str> {
        kinds::of(self.version, self.id)
    }

    fn has_right(self, count: &Count) -> bool {
        numbers::is_count(self.version, self.id, count)
    }

    /// How many children the element has of the kind that `count` is about.
    fn counted(self, count: &Count) -> usize {
        numbers::number_of(self.version, self.id, &count.kind)
    }
}

/// The element whose children both sides changed, in the three versions and in the result.
struct Parent<'a> {
    traits: &'a Traits,
    versions: Three<Element<'a>>,
    result: Element<'a>,
}

/// A fault in the order of the result's children.
struct Disorder<'a> {
    /// The kinds that are out of place. Empty if the fault concerns all children.
    kinds: Vec<&'a str>,
    evidence: String,
}

pub fn out_of_shape(all: &Combination, ours: &Changes, theirs: &Changes, merged: &Merged) -> Vec<Breach> {
    let places: LazyCell<Map<EditId, Span>, _> =
        LazyCell::new(|| merged.written.iter().map(|&(span, id)| (id, span)).collect());
    let mut found = Vec::new();
    for (&id, own) in &ours.lists {
        let Some(other) = theirs.lists.get(&id) else { continue };
        let edits = [&own[..], other].concat();
        // The parent is found in the result as the element into which one of the edits was written.
        let mut staying = edits.iter().filter(|&&edit| !all.travels(edit));
        let Some(place) = staying.find_map(|edit| places.get(edit)) else { continue };
        let result = Element { version: merged.result, id: merged.result.container(Span::at(place.start)) };
        let Some(parent) = Parent::of(all, id, result) else { continue };
        let kind = edits.iter().find_map(|&edit| all.kind_of(edit)).unwrap_or_default();
        found.extend(parent.wrong_count(kind, &edits));
        if let Some(Disorder { kinds, evidence }) = parent.wrong_order() {
            found.push(Breach::new(edits_to_blame(all, edits, &kinds), evidence));
        }
    }
    found
}

/// The edits that insert or delete one of these kinds, if both sides have such edits. Otherwise all the edits.
fn edits_to_blame(all: &Combination, edits: Vec<EditId>, kinds: &[&str]) -> Vec<EditId> {
    let is_concerned = |id: &EditId| all.kind_of(*id).is_some_and(|kind| kinds.contains(&kind));
    let concerned: Vec<EditId> = edits.iter().copied().filter(is_concerned).collect();
    let by_both = concerned.iter().any(|id| id.side != concerned[0].side);
    if by_both { concerned } else { edits }
}

impl<'a> Parent<'a> {
    /// `id` is the element in the base. `None` if a side no longer has it, or if the name of `result` shows
    /// that it is some other element.
    fn of(all: &Combination<'a>, id: NodeId, result: Element<'a>) -> Option<Parent<'a>> {
        let on =
            |side| Some(Element { version: all.version(side), id: all.delta(side).matching.new_of(id)? });
        let base = Element { version: all.base, id };
        let versions = Three { base, ours: on(Side::Ours)?, theirs: on(Side::Theirs)? };
        let is_same = versions.iter().any(|element| element.name() == result.name());
        is_same.then(|| Parent { traits: all.base.traits(id), versions, result })
    }

    /// The breach, if a count is right in all three versions and wrong in the result. `kind` is a kind of
    /// child that the sides changed.
    fn wrong_count(&self, kind: &str, edits: &[EditId]) -> Option<Breach> {
        let (base, result) = (self.versions.base, self.result);
        // A number that never changes, such as a version, may equal the count by chance.
        let varies =
            |count: &Count| self.versions.iter().any(|other| other.counted(count) != base.counted(count));
        let learned = numbers::counts(base.version, base.id, kind)
            .into_iter()
            .filter(|count| self.traits.may_learn(Lesson::Counts) && varies(count));
        let mut counts = self.traits.counts.iter().cloned().chain(learned);
        let count = counts.find(|count| {
            self.versions.iter().all(|element| element.has_right(count)) && !result.has_right(count)
        })?;
        let (value, actual) = (&count.value, result.counted(&count));
        let stated = numbers::integer(value.value(result.version, result.id)?)?;
        let evidence = format!(
            "in all three versions `{value}` counts the children here; after the merge it says {stated}, but their number is {actual}"
        );
        let stated = self.versions.map(|element| element.counted(&count));
        let wrong = WrongCount { element: result.name().to_owned(), count, stated, right: actual };
        Some(Breach { mend: Some(Mend::Count(wrong)), ..Breach::new(edits, evidence) })
    }

    fn wrong_order(&self) -> Option<Disorder<'a>> {
        let merged = self.result.kinds_of_children();
        self.against_order_rule(&merged)
            .or_else(|| self.split_group(&merged))
            .or_else(|| self.broken_pairs(&merged))
    }

    /// The result breaks a stated `order` rule that both sides keep.
    fn against_order_rule(&self, merged: &[&'a str]) -> Option<Disorder<'a>> {
        let [late, early] = self.first_misplaced(merged)?;
        let keeps_rule =
            |side: Side| self.first_misplaced(&self.versions[side].kinds_of_children()).is_none();
        Side::BOTH.into_iter().all(keeps_rule).then(|| Disorder {
            kinds: vec![early, late],
            evidence: format!("by rule, `{early}` comes before `{late}`; after the merge, it follows one"),
        })
    }

    /// The first two kinds that follow each other against the `order` rule, in the order in which they stand.
    fn first_misplaced(&self, kinds: &[&'a str]) -> Option<[&'a str; 2]> {
        let ranked = kinds.iter().filter_map(|&kind| Some((self.traits.rank(kind)?, kind)));
        let mut previous = None;
        for (rank, kind) in ranked {
            if let Some((previous_rank, previous_kind)) = previous
                && previous_rank > rank
            {
                return Some([previous_kind, kind]);
            }
            previous = Some((rank, kind));
        }
        None
    }

    /// The children of each kind stand together in all three versions, but not in the result.
    fn split_group(&self, merged: &[&'a str]) -> Option<Disorder<'a>> {
        let kind = kinds::scattered(merged)?;
        let lists = self.versions.map(Element::kinds_of_children);
        let is_shown = self.traits.may_learn(Lesson::Order) && kinds::groups(&lists.base) >= MIN_GROUPS;
        let stay_together =
            (self.traits.grouped || is_shown) && lists.iter().all(|list| kinds::scattered(list).is_none());
        stay_together.then(|| Disorder {
            kinds: vec![kind],
            evidence: format!(
                "in all three versions the children of each kind stand together; after the merge, `{kind}` stands in two places"
            ),
        })
    }

    /// The children come in pairs in all three versions, but not in the result.
    fn broken_pairs(&self, merged: &[&str]) -> Option<Disorder<'a>> {
        let Element { version: base, id } = self.versions.base;
        // The first two pairs are a quick test, which spares most lists a full pass.
        let first_pairs: Vec<&str> =
            base.child_elements(id).take(MIN_ALTERNATING).map(|child| base.local_name(child)).collect();
        let is_broken = (self.traits.pairs || self.traits.may_learn(Lesson::Pairs))
            && kinds::alternate(&first_pairs)
            && !kinds::alternate(merged)
            && !matches!(merged.len(), 0 | 2)
            && self.versions.iter().all(|element| kinds::alternate(&element.kinds_of_children()));
        is_broken.then(|| Disorder {
            kinds: Vec::new(),
            evidence: "in all three versions the children here come in pairs; after the merge they do not"
                .into(),
        })
    }
}
