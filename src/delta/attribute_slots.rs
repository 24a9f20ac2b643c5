//! Lines up the attributes of one element across the three versions, and puts them in the order of the
//! result.

use super::Tag;
use crate::hash::Map;
use crate::sides::{Side, Three};
use crate::xml::tag::Attribute;

/// One attribute as each version has it, or `None` for a version that lacks it.
pub type Slot<'a> = Three<Option<Attribute<'a>>>;

/// A slot for every attribute of any version, in the order of the result.
pub fn slots<'a>(tags: Three<Tag<'a>>) -> Vec<Slot<'a>> {
    let base = tags.base.attributes();
    let mut table = Table {
        slots: base.iter().map(|&found| Three { base: Some(found), ours: None, theirs: None }).collect(),
        in_base: base.len(),
        added: Map::default(),
    };
    let [ours, theirs] = Side::BOTH.map(|side| table.fill(tags, side));
    table.merged_order(ours, theirs).into_iter().map(|index| table.slots[index]).collect()
}

struct Table<'a> {
    /// The base's attributes come first, and then the attributes that the sides added.
    slots: Vec<Slot<'a>>,
    in_base: usize,
    /// The slot of each added attribute, by its namespace and local name.
    added: Map<(&'a str, &'a str), usize>,
}

impl<'a> Table<'a> {
    /// Puts each of one side's attributes into its slot. Returns the slots' indexes in that side's order.
    fn fill(&mut self, tags: Three<Tag<'a>>, side: Side) -> Vec<usize> {
        let tag = tags[side];
        let mut order = Vec::new();
        for (attribute, counterpart) in tag.attributes().into_iter().zip(tags.base.counterparts(tag)) {
            let name = tag.version.expanded_name(tag.id, attribute.name, false);
            let known = counterpart
                .or_else(|| self.added.get(&name).copied())
                .or_else(|| self.added_by_ours_as(attribute.name));
            let index = match known {
                Some(index) if self.slots[index][side].is_none() => index,
                _ => {
                    self.added.insert(name, self.slots.len());
                    self.slots.push(Three::default());
                    self.slots.len() - 1
                }
            };
            self.slots[index][side] = Some(attribute);
            order.push(index);
        }
        order
    }

    /// The slot of the attribute that ours added with exactly this spelling. A tag cannot have one spelling
    /// twice, even if the sides bind the prefix to different namespaces.
    fn added_by_ours_as(&self, spelling: &str) -> Option<usize> {
        (self.in_base..self.slots.len())
            .find(|&index| self.slots[index].ours.is_some_and(|attribute| attribute.name == spelling))
    }

    /// The order of ours, unless only theirs reordered the base's attributes. Each slot that is missing from
    /// that order goes after the slot that it follows in its own version.
    fn merged_order(&self, ours: Vec<usize>, theirs: Vec<usize>) -> Vec<usize> {
        let reorders = |order: &[usize]| !order.iter().filter(|&&index| index < self.in_base).is_sorted();
        let (mut order, rest) =
            if reorders(&theirs) && !reorders(&ours) { (theirs, ours) } else { (ours, theirs) };
        let mut placed = vec![false; self.slots.len()];
        for &index in &order {
            placed[index] = true;
        }
        for sequence in [rest, (0..self.in_base).collect()] {
            for (position, &index) in sequence.iter().enumerate() {
                if placed[index] {
                    continue;
                }
                placed[index] = true;
                let before = position
                    .checked_sub(1)
                    .and_then(|before| order.iter().position(|&other| other == sequence[before]));
                let after = before.map_or(0, |before| before + 1);
                // The slot goes behind the attributes that the other side added at the same place.
                let added_there = order[after..]
                    .iter()
                    .take_while(|other| **other >= self.in_base && !sequence.contains(other));
                order.insert(after + added_there.count(), index);
            }
        }
        order
    }
}
