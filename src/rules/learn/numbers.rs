//! Recognises numbers that say something about the elements around them: how many there are, as in
//! `size="3"`, or which one is meant, as in `//@people.1`.

use std::collections::BTreeSet;

use crate::rules::values::{End, Step};
use crate::rules::{Count, Name, ValuePath, Version};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;

/// A count is looked for in this many attributes, and in this many children at the start of an element.
const MAX_FIELDS: usize = 16;

pub fn integer(raw: &str) -> Option<usize> {
    trim(raw).parse().ok()
}

/// Whether there are several numbers, with none missing between them.
pub fn are_consecutive(numbers: &BTreeSet<usize>) -> bool {
    let span = numbers.first().zip(numbers.last()).map(|(least, greatest)| greatest - least);
    numbers.len() > 1 && span == Some(numbers.len() - 1)
}

/// Whether the count is right for this element.
pub fn is_count(version: &Version, id: NodeId, Count { value, kind }: &Count) -> bool {
    value.value(version, id).and_then(integer) == Some(number_of(version, id, kind))
}

/// How many children of this kind the element has.
pub fn number_of(version: &Version, parent: NodeId, kind: &Name) -> usize {
    version.child_elements(parent).filter(|&id| kind.matches(version.local_name(id))).count()
}

/// The numbers in the element or in its parent that equal the number of its children of this kind, or the
/// number of all its children.
pub fn counts(version: &Version, id: NodeId, kind: &str) -> Vec<Count> {
    let mut found = Vec::new();
    for (holder, steps) in [(id, Vec::new()), (version.parent(id), vec![Step::Parent])] {
        for attribute in
            version.attributes(holder).take(MAX_FIELDS).filter(|found| integer(found.value).is_some())
        {
            found.push(ValuePath::new(steps.clone(), End::Attribute(Name::of(local_name(attribute.name)))));
        }
        let is_number = |child: &NodeId| integer(version.slice(version.content(*child))).is_some();
        for child in version.child_elements(holder).take(MAX_FIELDS).filter(is_number) {
            let step = Step::Child { name: Name::of(version.local_name(child)), earlier: 0 };
            found.push(ValuePath::new([&steps[..], &[step]].concat(), End::Text));
        }
    }
    found.dedup();
    let counts = found
        .into_iter()
        .flat_map(|value| [Name::of(kind), Name::any()].map(|kind| Count { value: value.clone(), kind }));
    counts.filter(|count| is_count(version, id, count)).collect()
}

/// The elements that a path such as `//@people.1` or `/plan/people[2]` picks by their position. The
/// first form counts from 0, and the second from 1. The result is empty if the path leads nowhere.
pub fn picked_by_position(version: &Version, path: &str) -> Vec<NodeId> {
    let Some(mut current) = version.root().filter(|_| path.starts_with(['/', '#'])) else {
        return Vec::new();
    };
    let steps =
        path.split('/').map(|step| step.trim_start_matches(['@', '#'])).filter(|step| !step.is_empty());
    let mut picked = Vec::new();
    for (index, step) in steps.enumerate() {
        let from_zero = step.rsplit_once('.').and_then(|(name, number)| Some((name, integer(number)?)));
        let in_brackets = step.strip_suffix(']').and_then(|rest| rest.split_once('['));
        let from_one = in_brackets.and_then(|(name, number)| Some((name, integer(number)?.checked_sub(1)?)));
        let (name, earlier) = from_zero.or(from_one).unwrap_or((step, 0));
        match version.child_elements(current).filter(|&id| version.name(id) == name).nth(earlier) {
            Some(child) => current = child,
            None if index == 0 && name == version.name(current) => continue,
            None => return Vec::new(),
        }
        if from_zero.or(from_one).is_some() {
            picked.push(current);
        }
    }
    picked
}
