//! Both sides give the same value to different elements, in a field where every element has had a value of
//! its own.
//!
//! ```text
//! base:    <a><x id="1"/></a>             <b><x id="2"/></b>
//! ours:    <a><x id="1"/><x id="3"/></a>  <b><x id="2"/></b>
//! theirs:  <a><x id="1"/></a>             <b><x id="2"/><x id="3"/></b>
//! ```
//!
//! The check has three steps. [`Population::of`] chooses the elements that the two are compared with, a
//! [`Census`] reads their values, and [`evidence_needed`] says how many values it takes to show a rule.

use std::ops::RangeInclusive;

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use super::value::{RecordField, Value};
use crate::conflict::ConflictKind;
use crate::delta::{Combination, Op};
use crate::hash::{Map, Set};
use crate::rules::learn::keys::{MIN_DISTINCT, MIN_RECORDS, is_name, is_short};
use crate::rules::learn::numbers::{are_consecutive, integer};
use crate::rules::{Lesson, OwnValue, is_key_name};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::text::quoted;

/// Like the common keys, these fields name a record among its siblings, unless the base shows otherwise.
const NAMING_FIELDS: [&str; 2] = ["version", "code"];
/// This many different values show that the first field of a record is unique across parents with equal start
/// tags. Such parents only divide one list into groups.
const MIN_DISTINCT_IN_GROUPS: usize = 4;
/// This many different values show that an `id` is unique across parents.
const MIN_IDS: usize = 2;
/// If ours gave one value to many elements, only this many of them are compared with each element of theirs.
const MAX_RIVALS: usize = 4;

/// The elements among which a value may have to be unique.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Population<'a> {
    /// The nearest element of the base that holds both edits.
    scope: NodeId,
    field: RecordField<'a>,
    /// The two values are in records of different kinds, so records of every kind belong to the population.
    is_wide: bool,
    /// Both values are in inserted elements.
    are_new: bool,
    /// If the two records are children of the scope: how many levels below the scope the elements with the
    /// values lie. The population then has only the values at that depth.
    depth: Option<usize>,
}

/// What the three versions show about the values of a population.
struct Census {
    /// How many values the base has. It is 0 if any version has a value twice.
    distinct: usize,
    /// If the values number the elements: the numbers that a new element would be expected to get.
    next_numbers: Option<RangeInclusive<usize>>,
}

pub fn doubled(all: &Combination, ours: &Changes, theirs: &Changes, budget: &Budget) -> Vec<Breach> {
    // The values that ours added, by the name of their field and their text.
    let mut own: Map<(&str, &str), Vec<&Value>> = Map::default();
    for value in ours.added.iter().filter(|value| !trim(value.raw).is_empty()) {
        own.entry((value.name(), value.raw)).or_default().push(value);
    }
    let mut censuses: Map<Population, Census> = Map::default();
    let mut found = Vec::new();
    for b in &theirs.added {
        for &a in own.get(&(b.name(), b.raw)).into_iter().flatten().take(MAX_RIVALS) {
            let are_tied = all.ledger.group(a.edit) == all.ledger.group(b.edit);
            if are_tied || a.attribute != b.attribute || !may_learn(a) || !may_learn(b) {
                continue;
            }
            let Some(population) = Population::of(all, a, b) else { continue };
            if !censuses.contains_key(&population) && budget.spend(all.base.subtree(population.scope).len()) {
                censuses.insert(population, population.census(all));
            }
            if let Some(census) = censuses.get(&population)
                && let Some(evidence) = census.evidence(&population, a, b)
            {
                found.push(Breach {
                    cause: ConflictKind::Duplicate,
                    ..Breach::new([a.edit, b.edit], evidence)
                });
            }
        }
    }
    found
}

/// Whether the value's field may be learned to be unique. It may not if a stated `unique` rule covers it, or
/// if it is volatile. Nor may it within prose, where a link or a term can recur.
fn may_learn(value: &Value) -> bool {
    let traits = value.traits();
    let path = || OwnValue::of(value.attribute).path();
    traits.may_learn(Lesson::Unique)
        && !traits.unique.iter().any(|rule| rule.unique.values.contains(&path()))
        && traits.volatile(value.attribute).is_none()
        && !value.version.holds_words(value.version.parent(value.element))
}

impl Census {
    /// The sentence that explains why `a` and `b` must differ. `None` if they may well be equal.
    fn evidence(&self, population: &Population, a: &Value, b: &Value) -> Option<String> {
        let is_next = self
            .next_numbers
            .as_ref()
            .zip(integer(a.raw))
            .is_some_and(|(next, number)| next.contains(&number));
        if is_next && (population.are_new || self.distinct > 0) {
            let (field, value) = (a.field(), quoted(a.raw));
            return Some(format!(
                "in all three versions `{field}` numbers the elements here; both sides took the next number, {value}"
            ));
        }
        evidence_needed(population, a, b).is_some_and(|needed| self.distinct >= needed).then(|| {
            let (field, value) = (a.field(), quoted(a.raw));
            format!("in all three versions no two elements here share their `{field}`; after the merge, two have {value}")
        })
    }
}

/// How many values the base must have, all different, to show that the field is unique. The more usual it is
/// for such a field to be unique, the fewer it takes. `None` if no number would be enough.
fn evidence_needed(population: &Population, a: &Value, b: &Value) -> Option<usize> {
    let name = a.name();
    let is_naming = is_key_name(name) || NAMING_FIELDS.iter().any(|known| known.eq_ignore_ascii_case(name));
    let traits = a.version.traits(a.record());
    let has_stated_key = traits.key.is_some() && !traits.key_is_learned;
    let looks_like_key =
        a.comes_first() && is_name(a.raw) && (traits.key_is_learned || a.version.key(a.record()).is_none());
    let is_id = name.eq_ignore_ascii_case("id");
    if a.kind() != b.kind() && !is_id {
        return None;
    }
    let are_siblings = population.depth.is_some();
    if are_siblings {
        return if population.are_new && is_naming && !has_stated_key {
            Some(1)
        } else if looks_like_key {
            Some(MIN_RECORDS)
        } else if population.are_new || is_naming {
            Some(MIN_DISTINCT)
        } else {
            None
        };
    }
    let parent_tag = |value: &Value| value.version.tag_hash(value.version.parent(value.record()));
    // A stated key already says how far a value must be unique, which is among siblings.
    if has_stated_key || !is_short(a.raw) {
        None
    } else if is_id {
        Some(MIN_IDS)
    } else if !a.comes_first() {
        None
    } else if parent_tag(a) == parent_tag(b) {
        Some(MIN_DISTINCT_IN_GROUPS)
    } else {
        Some(MIN_DISTINCT)
    }
}

impl<'v> Population<'v> {
    /// The population in which two equal values meet.
    fn of(all: &Combination, a: &Value<'v>, b: &Value) -> Option<Population<'v>> {
        let (first, second) = (all.edit(a.edit).parent, all.edit(b.edit).parent);
        let scope = all.base.lineage(first).find(|&outer| all.base.holds(outer, second))?;
        let depth = |value: &Value| {
            let now = all.delta(value.edit.side).matching.new_of(scope)?;
            let deepest = if value.attribute.is_some() { 1 } else { 2 };
            value.version.lineage(value.element).take(deepest + 1).position(|id| id == now)
        };
        let are_new = [a.edit, b.edit].iter().all(|&id| matches!(all.edit(id).op, Op::Insert(_)));
        Some(Population {
            are_new,
            scope,
            field: a.field(),
            is_wide: a.field() != b.field(),
            depth: depth(a).filter(|_| depth(a) == depth(b)),
        })
    }

    fn census(&self, all: &Combination) -> Census {
        let column = if self.is_wide { self.field.wide_column() } else { self.field.column() };
        // Each value of the base as a number, or `None` if it is not one.
        let mut in_base: Vec<Option<usize>> = Vec::new();
        let mut is_distinct = true;
        for (index, (version, scope)) in all.in_each_version(self.scope).enumerate() {
            let is_base = index == 0;
            let is_member = |&(id, _): &(NodeId, &str)| match self.depth {
                Some(depth) => version.lineage(id).nth(depth) == Some(scope),
                None => id != scope,
            };
            let mut seen = Set::default();
            for value in column.cells(version, scope).filter(is_member).map(|(_, value)| trim(value)) {
                is_distinct &= seen.insert(value);
                if is_base {
                    in_base.push(integer(value));
                }
                // After a repeated value, reading on only pays if the base's numbers may be rows of a grid.
                let may_be_rows = is_base && self.are_new && in_base.last() != Some(&None);
                if !is_distinct && !may_be_rows {
                    break;
                }
            }
            if !is_distinct {
                break;
            }
        }
        let numbers: Option<Vec<usize>> = in_base.iter().copied().collect();
        Census {
            distinct: if is_distinct { in_base.len() } else { 0 },
            next_numbers: numbers.and_then(|numbers| self.next_numbers(&numbers, is_distinct)),
        }
    }

    /// The numbers that would continue those of the base, if these number the elements.
    fn next_numbers(&self, numbers: &[usize], is_distinct: bool) -> Option<RangeInclusive<usize>> {
        let next = numbers.iter().max()?.checked_add(1)?;
        if is_distinct && numbers.len() >= MIN_RECORDS && numbers.is_sorted() {
            // Rising numbers, such as 10, 20, 30 or 1, 2, 4, may go on with any greater number.
            return Some(next..=usize::MAX);
        }
        // Numbers may repeat if they are rows of a grid, which several controls share. No row may be left out.
        let fills_rows = self.depth.is_some() && are_consecutive(&numbers.iter().copied().collect());
        ((is_distinct && numbers.len() > 1) || fills_rows).then_some(next..=next)
    }
}
