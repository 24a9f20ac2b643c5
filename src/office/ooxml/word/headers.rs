//! Finds the same header or footer in the three versions.

use super::markup::SECTION;
use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::ooxml::application::{Family, Pairing};
use crate::sides::{Role, Side};

/// The pages that a header is for.
#[derive(PartialEq, Eq, Hash)]
struct Slot {
    /// Sections are counted from the end, since a new break adds its section before the old one.
    section: usize,
    /// `default`, `first` or `even`.
    pages: String,
}

/// Makes one part of two that the sides added for the same pages, so that their words meet in one header.
pub fn join_new(family: &Family, mut pairings: Vec<Pairing>) -> Result<Vec<Pairing>, OfficeError> {
    let only_in = |pairing: &Pairing, side: Side| {
        pairing[side].filter(|_| pairing.base.or(pairing[side.other()]).is_none())
    };
    if !Side::BOTH.into_iter().all(|side| pairings.iter().any(|pairing| only_in(pairing, side).is_some())) {
        return Ok(pairings);
    }
    let (mut ours, mut theirs) = (slots(family, Role::Ours)?, slots(family, Role::Theirs)?);
    let mut new_in_theirs: Map<Slot, usize> = Map::default();
    for (position, pairing) in pairings.iter().enumerate() {
        new_in_theirs.extend(
            only_in(pairing, Side::Theirs).and_then(|member| Some((theirs.remove(&member)?, position))),
        );
    }
    for position in 0..pairings.len() {
        let slot = only_in(&pairings[position], Side::Ours).and_then(|member| ours.remove(&member));
        if let Some(partner) = slot.and_then(|slot| new_in_theirs.remove(&slot)) {
            pairings[position].theirs = pairings[partner].theirs.take();
        }
    }
    Ok(pairings)
}

/// By the index of each member of the family.
fn slots(family: &Family, role: Role) -> Result<Map<usize, Slot>, OfficeError> {
    let Some(owner) = family.owner[role] else { return Ok(Map::default()) };
    let tree = family.documents[role].tree(owner)?;
    let members: Map<&str, usize> =
        family.members[role].iter().enumerate().map(|(index, link)| (&*link.id, index)).collect();
    let holders = tree.all().filter(|element| matches!(&*element.name, "w:body" | "w:pPr"));
    let mut sections = Vec::from_iter(holders.filter_map(|holder| holder.child(SECTION)));
    // The section of the body is found first, and is the last.
    sections.get_mut(1..).unwrap_or_default().reverse();
    let mut slots = Map::default();
    for (section, properties) in sections.into_iter().enumerate() {
        for reference in properties.elements() {
            let member = reference.get("r:id").and_then(|id| members.get(id));
            let pages = reference.get("w:type").unwrap_or_default().to_owned();
            slots.extend(member.map(|&member| (member, Slot { section, pages })));
        }
    }
    Ok(slots)
}
