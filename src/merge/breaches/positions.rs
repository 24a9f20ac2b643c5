//! One side changes which element a number stands for, and the other uses that number in its old sense.
//!
//! The number may be an attribute that numbers the elements ([`renumbered`]):
//!
//! ```text
//! base:    <label row="0">Name</label> <label row="1">Street</label>
//! ours:    <label row="0">Name</label> <label row="1">Firm</label> <label row="2">Street</label>
//! theirs:  <label row="0">Name</label> <label row="1">Street</label> <box row="1"/>
//! ```
//!
//! Or it may be a position in a path ([`shifted_paths`]):
//!
//! ```text
//! base:    <people name="Ann"/> <people name="Bob"/>
//! ours:    <people name="Cy"/> <people name="Ann"/> <people name="Bob"/>
//! theirs:  <people name="Ann"/> <people name="Bob"/> <task owner="//@people.1"/>
//! ```

use std::collections::BTreeSet;

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use super::value::{RecordField, Value};
use crate::delta::{Combination, EditId, Mend, Op};
use crate::hash::{self, Map, Set};
use crate::rules::learn::numbers::{are_consecutive, integer, picked_by_position};
use crate::rules::{Lesson, OwnValue, Version};
use crate::xml::NodeId;
use crate::xml::tag::local_name;
use crate::xml::text::{quoted, split_space};

/// An element with the number in one of its attributes.
#[derive(Clone, Copy)]
struct Numbered {
    element: NodeId,
    number: usize,
}

/// For each old number that a side changed: an element of the base that had it, with that element's new number.
type NewNumbers = Map<usize, Numbered>;

/// The added values that no rule exempts from these checks.
fn suspects<'c, 'a>(changes: &'c Changes<'a>) -> impl Iterator<Item = &'c Value<'a>> {
    changes.added.iter().filter(|value| value.traits().may_learn(Lesson::Positions))
}

/// Finds the numbers that `user` wrote into an attribute, while `renumberer` gave the siblings that had those
/// numbers other ones.
pub fn renumbered(all: &Combination, renumberer: &Changes, user: &Changes, _: &Budget) -> Vec<Breach> {
    let changed_fields: Set<RecordField> =
        renumberer.removed.iter().filter(|value| integer(value.raw).is_some()).map(Value::field).collect();
    // The renumberings that were looked for so far, by parent and attribute.
    let mut known: Map<(NodeId, &str), NewNumbers> = Map::default();
    let mut found = Vec::new();
    for value in suspects(user) {
        let (Some(attribute), Some(number)) = (value.attribute, integer(value.raw)) else { continue };
        let edit = all.edit(value.edit);
        let is_child = matches!(edit.op, Op::Insert(id) | Op::Tag { new: id, .. } if id == value.element);
        if !is_child {
            continue;
        }
        let edits_in_parent = renumberer.within(all, all.base.span(edit.parent));
        if edits_in_parent.is_empty() {
            continue;
        }
        // If the renumberer changed numbers in this field too, the field may refer to ids, as the ends of an
        // edge do. So a renumbering of the ids counts as well.
        let ids = changed_fields.contains(&value.field()).then_some("id");
        let renumbering = [attribute].into_iter().chain(ids).find_map(|name| {
            let numbers = known
                .entry((edit.parent, name))
                .or_insert_with(|| new_numbers(all, renumberer, edit.parent, name));
            Some((name, *numbers.get(&number)?))
        });
        let Some((attribute, Numbered { element, number: now })) = renumbering else { continue };
        let edits_in_element = renumberer.within(all, all.base.span(element));
        let edits = if edits_in_element.is_empty() { edits_in_parent } else { edits_in_element };
        let evidence = format!(
            "`@{attribute}` numbers the elements here; one side made {number} into {now}, and the other still says {number}"
        );
        let mend =
            value.version.span_of(value.raw).map(|span| Mend::Position { side: user.side, span, right: now });
        found.push(Breach { mend, ..Breach::new([edits, &[value.edit]].concat(), evidence) });
    }
    found
}

/// How a side renumbered the children of `parent`. Empty unless the attribute numbers them without a gap in
/// the base. A number that one of its elements kept does not count as changed.
fn new_numbers(all: &Combination, side: &Changes, parent: NodeId, attribute: &str) -> NewNumbers {
    let field = OwnValue::of(Some(attribute)).path();
    let numbered = |version: &Version, parent: Option<NodeId>| -> Vec<Numbered> {
        let children = parent.into_iter().flat_map(|parent| version.child_elements(parent));
        let with_number =
            |element| Some(Numbered { element, number: integer(field.value(version, element)?)? });
        children.filter_map(with_number).collect()
    };
    let old = numbered(all.base, Some(parent));
    if !are_consecutive(&old.iter().map(|child| child.number).collect()) {
        return Map::default();
    }
    let new = numbered(side.version, all.delta(side.side).matching.new_of(parent));
    // The diff may have matched the elements by this very number, so here they are matched by all else.
    let mut by_content: Map<u64, BTreeSet<usize>> = Map::default();
    for &Numbered { element, number } in &new {
        by_content.entry(hash_without(side.version, element, attribute)).or_default().insert(number);
    }
    let (mut changed, mut kept) = (NewNumbers::default(), BTreeSet::new());
    for Numbered { element, number } in old {
        let Some(numbers) = by_content.get(&hash_without(all.base, element, attribute)) else { continue };
        if numbers.contains(&number) {
            kept.insert(number);
        } else if numbers.len() == 1
            && let Some(&now) = numbers.first()
        {
            changed.insert(number, Numbered { element, number: now });
        }
    }
    changed.retain(|number, _| !kept.contains(number));
    // A single changed number is an ordinary edit, unless another element has taken the old number.
    let is_reused = new.iter().any(|child| changed.contains_key(&child.number));
    if is_reused || changed.len() > 1 { changed } else { Map::default() }
}

/// A hash of the element that leaves out one attribute.
fn hash_without(version: &Version, id: NodeId, attribute: &str) -> u64 {
    let others = version.attributes(id).filter(|found| local_name(found.name) != attribute);
    let attributes = others.map(|found| hash::of((found.name, found.value))).fold(0, u64::wrapping_add);
    hash::of((version.local_name(id), attributes, version.features_in(version.content(id))))
}

/// Finds the paths that `user` added and that pick an element by its position, while `shifter` inserted or
/// deleted an element of that kind at or before that position.
pub fn shifted_paths(all: &Combination, shifter: &Changes, user: &Changes, budget: &Budget) -> Vec<Breach> {
    if shifter.lists.is_empty() {
        return Vec::new();
    }
    let mut found = Vec::new();
    let paths =
        suspects(user).filter(|value| value.raw.starts_with(['/', '#']) && value.raw.contains(['.', '[']));
    for value in paths {
        let matching = &all.delta(user.side).matching;
        let affordable = split_space(value.raw).take_while(|_| budget.spend(user.version.node_count()));
        for target in affordable.flat_map(|path| picked_by_position(user.version, path)) {
            let list =
                matching.old_of(user.version.parent(target)).and_then(|parent| shifter.lists.get(&parent));
            let end = matching.old_of(target).map_or(u32::MAX, |old| all.base.span(old).end);
            let shifts = |id: &&EditId| {
                all.place(**id).start < end && all.kind_of(**id) == Some(user.version.local_name(target))
            };
            let edits: Vec<EditId> = list.into_iter().flatten().filter(shifts).copied().collect();
            if !edits.is_empty() {
                let (path, kind) = (quoted(value.raw), user.version.local_name(target));
                let evidence = format!(
                    "{path} picks a `{kind}` by its position, and the other side changed which one stands there"
                );
                found.push(Breach::new([&edits[..], &[value.edit]].concat(), evidence));
            }
        }
    }
    found
}
