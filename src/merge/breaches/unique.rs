//! Both sides give a different element the same value, where each has had its own: the next free id, say.

use std::ops::RangeInclusive;

use super::changes::{Changes, Field, Value};
use super::{Breach, Budget};
use crate::conflict::ConflictKind;
use crate::delta::{Combination, Op, quoted};
use crate::hash::{Map, Set};
use crate::rules::learn::keys::{MIN_RECORDS, is_name, is_short};
use crate::rules::learn::numbers::{are_consecutive, integer};
use crate::rules::{Lesson, OwnValue, Unique, is_key_name};
use crate::xml::NodeId;
use crate::xml::lexical::trim;

/// These name a record among its siblings, like the common keys, unless the base shows otherwise.
const NAMING_FIELDS: [&str; 2] = ["version", "code"];
/// Any other field that differs across this many elements is taken to be meant to.
const MIN_DISTINCT: usize = 8;
/// The same for the first field of elements whose parents are alike, and so only divide one list.
const MIN_DISTINCT_IN_GROUPS: usize = 4;
/// The same for an `id` under different parents.
const MIN_IDS: usize = 2;

/// Of the elements to which ours gave one value, this many are compared with each of theirs.
const MAX_RIVALS: usize = 4;

/// The elements among which a value may have to be unique.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Population<'a> {
    /// In the base.
    scope: NodeId,
    field: Field<'a>,
    /// The two values are in records of different kinds.
    is_wide: bool,
    /// Both are in new elements.
    are_new: bool,
    /// If both values are those of siblings: how many levels below the scope they lie.
    depth: Option<usize>,
}

/// What the versions show of a population.
struct Census {
    /// How many values the base has; 0 if some version has one twice.
    distinct: usize,
    /// What may come after the base's greatest value, if the values number the elements.
    next_numbers: Option<RangeInclusive<usize>>,
}

pub fn doubled(all: &Combination, ours: &Changes, theirs: &Changes, budget: &Budget) -> Vec<Breach> {
    let mut own: Map<(&str, &str), Vec<&Value>> = Map::default();
    for value in ours.added.iter().filter(|value| !trim(value.raw).is_empty()) {
        own.entry((value.name(), value.raw)).or_default().push(value);
    }
    let mut censuses: Map<Population, Census> = Map::default();
    let mut found = Vec::new();
    for b in &theirs.added {
        for &a in own.get(&(b.name(), b.raw)).into_iter().flatten().take(MAX_RIVALS) {
            let is_one_change = all.ledger.group(a.edit) == all.ledger.group(b.edit);
            let are_rivals = !is_one_change && a.attribute == b.attribute && may_learn(a) && may_learn(b);
            let Some(population) = are_rivals.then(|| Population::of(all, a, b)).flatten() else { continue };
            if !censuses.contains_key(&population) && budget.spend(all.base.subtree(population.scope).len()) {
                censuses.insert(population, population.census(all));
            }
            let evidence = censuses.get(&population).and_then(|census| census.evidence(&population, a, b));
            found.extend(evidence.map(|evidence| Breach {
                edits: vec![a.edit, b.edit],
                cause: ConflictKind::Duplicate,
                evidence,
            }));
        }
    }
    found
}

/// A link or a term may recur in a text. And a rule that speaks of the value has the last word.
fn may_learn(value: &Value) -> bool {
    let traits = value.traits();
    let is_about_it =
        |(_, stated): &(usize, Unique)| stated.values.contains(&OwnValue::of(value.attribute).path());
    traits.may_learn(Lesson::Unique)
        && !traits.unique.iter().any(is_about_it)
        && traits.volatile(value.attribute).is_none()
        && !value.version.is_prose(value.version.parent(value.element))
}

impl Census {
    /// `None` if the two may well have the same value.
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
        (self.distinct > 0 && self.distinct >= evidence_needed(population, a, b)).then(|| {
            let (field, value) = (a.field(), quoted(a.raw));
            format!("in all three versions no two elements here share their `{field}`; after the merge, two have {value}")
        })
    }
}

/// How many of the base's values must differ.
fn evidence_needed(population: &Population, a: &Value, b: &Value) -> usize {
    let name = a.name();
    let is_naming = is_key_name(name) || NAMING_FIELDS.iter().any(|known| known.eq_ignore_ascii_case(name));
    let traits = a.version.traits(a.record());
    let has_stated_key = traits.key.is_some() && !traits.key_is_learned;
    let is_key =
        a.comes_first() && is_name(a.raw) && (traits.key_is_learned || a.version.key(a.record()).is_none());
    let group = |value: &Value| value.version.tag_hash(value.version.parent(value.record()));
    if a.kind() != b.kind() && !name.eq_ignore_ascii_case("id") {
        usize::MAX
    } else if population.depth.is_some() {
        match (population.are_new, is_naming) {
            (true, true) if !has_stated_key => 1,
            _ if is_key => MIN_RECORDS,
            (true, _) | (false, true) => MIN_DISTINCT,
            (false, false) => usize::MAX,
        }
    } else if has_stated_key || !is_short(a.raw) {
        // A stated key says how far the value must be unique.
        usize::MAX
    } else if name.eq_ignore_ascii_case("id") {
        MIN_IDS
    } else if !a.comes_first() {
        usize::MAX
    } else if group(a) == group(b) {
        MIN_DISTINCT_IN_GROUPS
    } else {
        MIN_DISTINCT
    }
}

impl<'v> Population<'v> {
    /// Below the nearest element that holds both values.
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
        let mut in_base = Vec::new();
        let mut is_distinct = true;
        for (index, (version, scope)) in all.in_each_version(self.scope).enumerate() {
            let is_member = |&(id, _): &(NodeId, &str)| match self.depth {
                Some(depth) => version.lineage(id).nth(depth) == Some(scope),
                None => id != scope,
            };
            if !is_distinct {
                break;
            }
            let mut seen = Set::default();
            for value in column.cells(version, scope).filter(is_member).map(|(_, value)| trim(value)) {
                is_distinct &= seen.insert(value);
                in_base.extend((index == 0).then(|| integer(value)));
                if !is_distinct && (index > 0 || !self.are_new || in_base.last() == Some(&None)) {
                    break;
                }
            }
        }
        let numbers: Option<Vec<usize>> = in_base.iter().copied().collect();
        let next_numbers = numbers.and_then(|numbers| {
            let next = numbers.iter().max()?.checked_add(1)?;
            if is_distinct && numbers.len() >= MIN_RECORDS && numbers.is_sorted() {
                // As in 10, 20, 30 or 1, 2, 4.
                return Some(next..=usize::MAX);
            }
            // Several controls may share a row of a grid, as long as no row is left out.
            let fills_rows = self.depth.is_some() && are_consecutive(&numbers.iter().copied().collect());
            ((is_distinct && numbers.len() > 1) || fills_rows).then_some(next..=next)
        });
        Census { distinct: if is_distinct { in_base.len() } else { 0 }, next_numbers }
    }
}
