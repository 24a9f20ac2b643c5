//! Both sides change the children of one element, and their number or their order is no longer right.

use std::cell::LazyCell;

use super::Breach;
use super::changes::Changes;
use crate::delta::{Combination, EditId};
use crate::hash::Map;
use crate::rules::learn::{kinds, numbers};
use crate::rules::{Lesson, Traits, Version};
use crate::xml::{NodeId, Span};

/// With fewer groups than this, elements of one kind stand together by chance.
const MIN_GROUPS: usize = 3;

/// One element in the three versions, and in their merge.
struct Site<'a> {
    traits: &'a Traits,
    versions: Vec<(&'a Version, NodeId)>,
    result: (&'a Version, NodeId),
}

pub fn out_of_shape(
    all: &Combination,
    [ours, theirs]: [&Changes; 2],
    result: &Version,
    written: &[(Span, EditId)],
) -> Vec<Breach> {
    let shared =
        || ours.lists.iter().filter_map(|(parent, own)| Some((*parent, own, theirs.lists.get(parent)?)));
    let places: Map<EditId, Span> =
        shared().next().iter().flat_map(|_| written).map(|&(span, id)| (id, span)).collect();
    let mut found = Vec::new();
    for (parent, own, other) in shared() {
        let edits = [&own[..], other].concat();
        let place = edits.iter().filter(|&&id| !all.travels(id)).find_map(|id| places.get(id));
        let Some(merged) = place.map(|span| result.container(Span::at(span.start))) else { continue };
        let site = Site {
            traits: all.base.traits(parent),
            versions: all.in_each_version(parent).collect(),
            result: (result, merged),
        };
        if site.versions.len() < 3
            || site.versions.iter().all(|&(version, id)| version.name(id) != result.name(merged))
        {
            continue;
        }
        let kind = edits.iter().find_map(|&id| all.kind_of(id)).unwrap_or_default();
        found.extend(site.wrong_count(kind).map(|evidence| Breach::new(&edits[..], evidence)));
        if let Some((kinds, evidence)) = site.wrong_order() {
            let is_concerned =
                |id: &EditId| kinds.is_empty() || all.kind_of(*id).is_some_and(|kind| kinds.contains(&kind));
            let concerned: Vec<EditId> = edits.iter().copied().filter(is_concerned).collect();
            let by_both = concerned.iter().any(|id| id.side != concerned[0].side);
            found.push(Breach::new(if by_both { concerned } else { edits.clone() }, evidence));
        }
    }
    found
}

impl<'a> Site<'a> {
    fn wrong_count(&self, kind: &str) -> Option<String> {
        let ((base, id), (result, merged)) = (self.versions[0], self.result);
        // A number that never changes, such as a version, equals the count by chance.
        let varies = |count: &(_, _)| {
            let number = |&(version, id): &(&Version, NodeId)| numbers::number_of(version, id, &count.1);
            self.versions.iter().any(|other| number(other) != number(&self.versions[0]))
        };
        let learned = numbers::counts(base, id, kind)
            .into_iter()
            .filter(|count| self.traits.may_learn(Lesson::Counts) && varies(count));
        let mut counts = self.traits.counts.iter().cloned().chain(learned);
        let (value, kind) = counts.find(|count| {
            self.versions.iter().all(|&(version, id)| numbers::is_count(version, id, count))
                && !numbers::is_count(result, merged, count)
        })?;
        let (stated, actual) = (
            value.value(result, merged).and_then(numbers::integer)?,
            numbers::number_of(result, merged, &kind),
        );
        Some(format!(
            "in all three versions `{value}` counts the children here; after the merge it says {stated}, but their number is {actual}"
        ))
    }

    /// The kinds that are out of place (none if the fault is about all of them), and the sentence that says so.
    fn wrong_order(&self) -> Option<(Vec<&'a str>, String)> {
        let lists = LazyCell::new(|| -> Vec<Vec<&str>> {
            self.versions.iter().map(|&(version, id)| kinds::of(version, id)).collect()
        });
        let merged = kinds::of(self.result.0, self.result.1);
        let misplaced = |list: &[&'a str]| {
            let ranked: Vec<(usize, &str)> =
                list.iter().filter_map(|&kind| Some((self.traits.rank(kind)?, kind))).collect();
            ranked.windows(2).find(|pair| pair[0].0 > pair[1].0).map(|pair| (pair[1].1, pair[0].1))
        };
        if let Some((early, late)) =
            misplaced(&merged).filter(|_| lists[1..].iter().all(|list| misplaced(list).is_none()))
        {
            return Some((
                vec![early, late],
                format!("by rule, `{early}` comes before `{late}`; after the merge, it follows one"),
            ));
        }
        let stay_together = |_: &&str| {
            let is_shown = self.traits.may_learn(Lesson::Order) && kinds::groups(&lists[0]) >= MIN_GROUPS;
            (self.traits.grouped || is_shown) && lists.iter().all(|list| kinds::scattered(list).is_none())
        };
        if let Some(kind) = kinds::scattered(&merged).filter(stay_together) {
            return Some((
                vec![kind],
                format!(
                    "in all three versions the children of each kind stand together; after the merge, `{kind}` stands in two places"
                ),
            ));
        }
        let (base, id) = self.versions[0];
        let first_pairs: Vec<&str> =
            base.child_elements(id).take(4).map(|child| base.local_name(child)).collect();
        let is_broken = (self.traits.pairs || self.traits.may_learn(Lesson::Pairs))
            && kinds::alternate(&first_pairs)
            && !kinds::alternate(&merged)
            && !matches!(merged.len(), 0 | 2)
            && lists.iter().all(|list| kinds::alternate(list));
        is_broken.then(|| {
            (
                Vec::new(),
                "in all three versions the children here come in pairs; after the merge they do not"
                    .to_owned(),
            )
        })
    }
}
