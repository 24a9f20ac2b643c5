//! One side changes which element a number stands for, and the other uses that number in its old sense.

use std::collections::BTreeSet;

use super::changes::{Changes, Field, Value};
use super::{Breach, Budget};
use crate::delta::{Combination, EditId, Op, quoted};
use crate::hash::{self, Map, Set};
use crate::rules::learn::numbers::{are_consecutive, integer, picked_by_position};
use crate::rules::{Lesson, OwnValue, Version};
use crate::xml::NodeId;
use crate::xml::tag::local_name;
use crate::xml::text::split_space;

/// For each number that a side took from all its holders: their new number, and one of them in the base.
type NewNumbers = Map<usize, (usize, NodeId)>;

fn suspects<'c, 'a>(changes: &'c Changes<'a>) -> impl Iterator<Item = &'c Value<'a>> {
    changes.added.iter().filter(|value| value.traits().may_learn(Lesson::Positions))
}

/// Ours moves `Street` from `row="1"` to `row="2"`, and theirs adds a box for it with `row="1"`.
pub fn renumbered(all: &Combination, renumberer: &Changes, user: &Changes) -> Vec<Breach> {
    let changed_fields: Set<Field> =
        renumberer.removed.iter().filter(|value| integer(value.raw).is_some()).map(Value::field).collect();
    let mut known: Map<(NodeId, &str), NewNumbers> = Map::default();
    let mut found = Vec::new();
    for value in suspects(user) {
        let (edit, Some(attribute), Some(number)) =
            (all.edit(value.edit), value.attribute, integer(value.raw))
        else {
            continue;
        };
        let span = all.base.span(edit.parent);
        let is_child = matches!(edit.op, Op::Insert(id) | Op::Tag { new: id, .. } if id == value.element);
        if !is_child || renumberer.within(all, span).is_empty() {
            continue;
        }
        // A field that the other side changed along with the ids, as the ends of an edge, refers to those.
        let followed_ids = changed_fields.contains(&value.field()).then_some("id");
        let renumbering = [attribute].into_iter().chain(followed_ids).find_map(|name| {
            let numbers = known
                .entry((edit.parent, name))
                .or_insert_with(|| new_numbers(all, renumberer, edit.parent, name));
            Some((name, *numbers.get(&number)?))
        });
        let Some((attribute, (now, holder))) = renumbering else { continue };
        let edits = renumberer.within(all, all.base.span(holder));
        let edits = if edits.is_empty() { renumberer.within(all, span) } else { edits };
        let evidence = format!(
            "`@{attribute}` numbers the elements here; one side made {number} into {now}, and the other still says {number}"
        );
        found.push(Breach::new([edits, &[value.edit]].concat(), evidence));
    }
    found
}

fn new_numbers(all: &Combination, side: &Changes, parent: NodeId, attribute: &str) -> NewNumbers {
    let field = OwnValue::of(Some(attribute)).path();
    let numbered = |version: &Version, parent: Option<NodeId>| -> Vec<(NodeId, usize)> {
        let children = parent.into_iter().flat_map(|parent| version.child_elements(parent));
        children.filter_map(|id| Some((id, integer(field.value(version, id)?)?))).collect()
    };
    let old = numbered(all.base, Some(parent));
    if !are_consecutive(&old.iter().map(|holder| holder.1).collect()) {
        return Map::default();
    }
    let new = numbered(side.version, all.delta(side.side).matching.new_of(parent));
    // The matching may have gone by the number, so the elements are followed by all else that they say.
    let mut by_content: Map<u64, BTreeSet<usize>> = Map::default();
    for &(id, number) in &new {
        by_content.entry(hash_without(side.version, id, attribute)).or_default().insert(number);
    }
    let (mut changed, mut kept) = (Map::default(), BTreeSet::new());
    for (id, number) in old {
        match by_content.get(&hash_without(all.base, id, attribute)) {
            Some(numbers) if numbers.contains(&number) => _ = kept.insert(number),
            Some(numbers) if numbers.len() == 1 => {
                changed.extend(numbers.first().map(|&now| (number, (now, id))))
            }
            _ => {}
        }
    }
    changed.retain(|number, _| !kept.contains(number));
    // One changed number is only an edit, unless another element has taken it.
    let is_reused = new.iter().any(|holder| changed.contains_key(&holder.1));
    if is_reused || changed.len() > 1 { changed } else { Map::default() }
}

fn hash_without(version: &Version, id: NodeId, attribute: &str) -> u64 {
    let others = version.attributes(id).filter(|found| local_name(found.name) != attribute);
    let attributes = others.map(|found| hash::of((found.name, found.value))).fold(0, u64::wrapping_add);
    hash::of((version.local_name(id), attributes, version.features_in(version.content(id))))
}

/// Ours puts a person first in a list, and theirs adds a task with `owner="//@people.1"`.
pub fn shifted_paths(all: &Combination, shifter: &Changes, user: &Changes, budget: &Budget) -> Vec<Breach> {
    let mut found = Vec::new();
    let paths =
        suspects(user).filter(|value| value.raw.starts_with(['/', '#']) && value.raw.contains(['.', '[']));
    for value in paths.filter(|_| !shifter.lists.is_empty()) {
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
