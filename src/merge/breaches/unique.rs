//! Both sides give a different element the same value, where each has had its own: the next free id, say.

use std::collections::BTreeSet;

use super::Breach;
use super::changes::{Changes, Value};
use crate::delta::{Clash, Combination, Op, quoted};
use crate::hash::{Map, Set};
use crate::rules::learn::keys::is_short;
use crate::rules::learn::numbers::{are_consecutive, integer};
use crate::rules::{Column, Lesson, Version, is_key_name};
use crate::xml::NodeId;
use crate::xml::lexical::trim;

/// These name a record among its siblings, like the common keys, unless the base shows otherwise.
const NAMING_FIELDS: [&str; 2] = ["version", "code"];
/// Any other field that differs across this many elements is taken to be meant to.
pub const MIN_DISTINCT: usize = 8;
/// The same for the first field of elements whose parents are alike, and so only divide one list.
const MIN_DISTINCT_IN_GROUPS: usize = 4;
/// The same for an `id` under different parents.
const MIN_IDS: usize = 2;

/// The elements among which a value may have to be unique.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Population {
    /// In the base.
    scope: NodeId,
    column: Column,
    /// Only those so many levels below the scope, if both new values are those of siblings.
    depth: Option<usize>,
}

/// What the versions show of a population.
struct Census {
    in_base: usize,
    /// No version has a value twice.
    is_distinct: bool,
    /// The number after the base's greatest, if the values number the elements.
    next_number: Option<usize>,
}

pub fn doubled(all: &Combination, ours: &Changes, theirs: &Changes) -> Vec<Breach> {
    let own: Map<(&str, &str), &Value> =
        ours.added.iter().map(|value| ((value.name(), value.raw), value)).collect();
    let mut censuses = Map::default();
    let mut found = Vec::new();
    for b in theirs.added.iter().filter(|value| !trim(value.raw).is_empty()) {
        let Some(&a) = own.get(&(b.name(), b.raw)) else { continue };
        let is_one_change = all.ledger.group(a.edit) == all.ledger.group(b.edit);
        let may_learn = |value: &Value| {
            let traits = value.traits();
            traits.may_learn(Lesson::Unique)
                && !traits.unique.iter().any(|(_, stated)| stated.values.contains(&value.column().value))
                && !value.version.is_prose(value.version.parent(value.element))
                && traits.volatile(value.attribute).is_none()
        };
        if is_one_change || a.attribute != b.attribute || !may_learn(a) || !may_learn(b) {
            continue;
        }
        let Some(population) = Population::of(all, a, b) else { continue };
        let census = censuses.entry(population.clone()).or_insert_with(|| population.census(all));
        let are_new = [a, b].iter().all(|value| matches!(all.edit(value.edit).op, Op::Insert(_)));
        let (name, value) = (a.name(), quoted(a.raw));
        let evidence = if census.next_number.is_some()
            && census.next_number == integer(a.raw)
            && (are_new || census.is_distinct)
        {
            format!(
                "in all three versions `{name}` numbers the elements here; both sides took the next number, {value}"
            )
        } else if census.is_distinct && census.in_base >= evidence_needed(&population, a, b, are_new) {
            format!(
                "in all three versions no two elements here share their `{name}`; after the merge, two have {value}"
            )
        } else {
            continue;
        };
        found.push(Breach { edits: vec![a.edit, b.edit], cause: Clash::Duplicate, evidence });
    }
    found
}

/// How many of the base's values must differ.
fn evidence_needed(population: &Population, a: &Value, b: &Value, are_new: bool) -> usize {
    let name = a.name();
    let is_naming = is_key_name(name) || NAMING_FIELDS.iter().any(|known| known.eq_ignore_ascii_case(name));
    let record = |value: &Value| {
        if value.attribute.is_some() { value.element } else { value.version.parent(value.element) }
    };
    let has_stated_key =
        a.version.traits(record(a)).key.is_some() && !a.version.traits(record(a)).key_is_learned;
    let group = |value: &Value| value.version.tag_hash(value.version.parent(record(value)));
    if a.kind() != b.kind() && !name.eq_ignore_ascii_case("id") {
        usize::MAX
    } else if population.depth.is_some() {
        match (are_new, is_naming) {
            (true, true) if !has_stated_key => 1,
            (true, _) | (false, true) => MIN_DISTINCT,
            (false, false) if a.comes_first() && is_short(a.raw) => MIN_DISTINCT,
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

impl Population {
    /// Below the nearest element that holds both values.
    fn of(all: &Combination, a: &Value, b: &Value) -> Option<Population> {
        let (first, second) = (all.edit(a.edit).parent, all.edit(b.edit).parent);
        let scope = all.base.lineage(first).find(|&outer| all.base.holds(outer, second))?;
        let depth = |value: &Value| {
            let now = all.delta(value.edit.side).matching.new_of(scope)?;
            let deepest = if value.attribute.is_some() { 1 } else { 2 };
            value.version.lineage(value.element).take(deepest + 1).position(|id| id == now)
        };
        let column = if a.kind() == b.kind() { a.column() } else { a.wide_column() };
        Some(Population { scope, column, depth: depth(a).filter(|_| depth(a) == depth(b)) })
    }

    fn values<'a>(&self, version: &'a Version, scope: NodeId) -> impl Iterator<Item = &'a str> {
        let is_member = move |&(id, _): &(NodeId, &str)| match self.depth {
            Some(depth) => version.lineage(id).nth(depth) == Some(scope),
            None => id != scope,
        };
        self.column.cells(version, scope).filter(is_member).map(|(_, value)| trim(value))
    }

    fn census(&self, all: &Combination) -> Census {
        let is_distinct = all.in_each_version(self.scope).all(|(version, scope)| {
            let mut seen = Set::default();
            self.values(version, scope).all(|value| seen.insert(value))
        });
        let numbers: Option<BTreeSet<usize>> = self.values(all.base, self.scope).map(integer).collect();
        // Several controls may share a row of a grid, as long as no row is left out.
        let counts_up = |numbers: &BTreeSet<usize>| {
            (is_distinct && numbers.len() > 1) || (self.depth.is_some() && are_consecutive(numbers))
        };
        let next_number = numbers.filter(counts_up).and_then(|numbers| numbers.last()?.checked_add(1));
        Census {
            in_base: if is_distinct { self.values(all.base, self.scope).count() } else { 0 },
            is_distinct,
            next_number,
        }
    }
}
