//! Merges an element attribute by attribute, and slot by slot.
//!
//! ```text
//! base    <spPr><noFill/></spPr>
//! ours    <spPr><noFill/><ln w="9"/></spPr>
//! theirs  <spPr><solidFill>…</solidFill></spPr>
//! result  <spPr><solidFill>…</solidFill><ln w="9"/></spPr>
//! ```

use indexmap::IndexSet;

use super::conflicts::{self, copies, set_or_remove};
use super::markup::DrawingElement;
use super::meaning::{is_alike, is_same, may_be_left_out};
use super::noise::{is_declaration, is_noise_attribute, is_side_effect, is_stamp};
use super::schema::{position_of, slots_of};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// What each version has in one slot.
pub type Occupants<'a> = Three<Vec<&'a Element>>;

/// Merges a slot that both sides changed and that has rules of its own. It returns `None` for any other slot.
pub type Rules<'r> = &'r dyn Fn(&Occupants) -> Option<Vec<Node>>;

pub const NO_RULES: Rules = &|_| None;

/// What stands in the slot after the merge. That is a conflict element if the changes cannot be combined.
pub fn merge_slot(versions: &Occupants, rules: Rules) -> Vec<Node> {
    if let Some(side) = versions.winner_by(|a, b| is_same(a, b)) {
        return copies(versions[side].iter().copied());
    }
    rules(versions)
        .or_else(|| merge_sheets(versions, rules).map(|merged| vec![merged.into()]))
        .unwrap_or_else(|| as_one_value(versions))
}

/// Takes one side's version whole, or else makes a conflict.
pub fn as_one_value(versions: &Occupants) -> Vec<Node> {
    let winner =
        versions.winner_by(|a, b| is_same(a, b)).or_else(|| versions.winner_by(|a, b| is_alike(a, b)));
    match winner {
        Some(side) => copies(versions[side].iter().copied()),
        None => vec![conflicts::between(versions.clone())],
    }
}

fn merge_sheets(versions: &Occupants, rules: Rules) -> Option<Element> {
    let model = *versions.ours.first().or(versions.theirs.first())?;
    let is_removed = versions.ours.is_empty() || versions.theirs.is_empty();
    let is_one_kind =
        versions.iter().all(|own| own.len() <= 1 && own.iter().all(|own| own.name == model.name));
    if !is_one_kind || (is_removed && !may_be_left_out(model)) {
        return None;
    }
    let empty = Element::new(&model.name);
    merge(versions.each_ref().map(|own| own.first().copied().unwrap_or(&empty)), rules)
}

/// `None` if the element is one value, or has a child whose place is not known.
pub fn merge(versions: Three<&Element>, rules: Rules) -> Option<Element> {
    let slots = if versions.ours.local() == "extLst" { by_uri(versions) } else { by_slot(versions)? };
    let mut merged = merge_attributes(versions);
    for slot in &slots {
        merged.children.extend(merge_slot(slot, rules));
    }
    Some(merged)
}

fn by_slot(versions: Three<&Element>) -> Option<Vec<Occupants<'_>>> {
    let slots = slots_of(versions.ours)?;
    let mut occupants = vec![Occupants::default(); slots.len()];
    for role in Role::ALL {
        for child in versions[role].elements() {
            occupants[position_of(child, slots)?][role].push(child);
        }
    }
    Some(occupants)
}

/// Each extension is a slot of its own. Stamps are ours.
fn by_uri(versions: Three<&Element>) -> Vec<Occupants<'_>> {
    let extensions = versions.ours.elements().chain(versions.theirs.elements().filter(|own| !is_stamp(own)));
    let uris: IndexSet<Option<&str>> = extensions.map(|extension| extension.get("uri")).collect();
    let slot = |uri| versions.map(|list| list.elements().filter(|own| own.get("uri") == uri).collect());
    uris.into_iter().map(slot).collect()
}

/// Our tag with the merged attributes. Its only children are the conflicts about them.
pub fn merge_attributes(versions: Three<&Element>) -> Element {
    let mut merged = versions.ours.shell();
    let names: IndexSet<&str> =
        versions.ours.attributes().chain(versions.theirs.attributes()).map(|(name, _)| name).collect();
    for name in names {
        let values = versions.map(|version| version.get(name));
        if is_declaration(name) {
            // Children from either side may need the prefix.
            set_or_remove(&mut merged, name, values.ours.or(values.theirs));
        } else if !is_noise_attribute(versions.ours, name) {
            match values.winner_by(|a, b| a == b) {
                Some(side) => set_or_remove(&mut merged, name, values[side]),
                None => {
                    match Side::BOTH.into_iter().find(|side| is_side_effect(versions[side.other()], name)) {
                        Some(side) => set_or_remove(&mut merged, name, values[side]),
                        None => {
                            let values = values.map(|value| value.map(str::to_owned));
                            merged.children.push(Element::attribute_conflict(name, values).into());
                        }
                    }
                }
            }
        }
    }
    merged
}
