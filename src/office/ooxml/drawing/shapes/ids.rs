//! Gives each shape one id in all three versions. Connectors and animations follow.

use super::shape::{LABEL, all_members, id_of, is_group, is_shape, portrait};
use crate::hash::{Map, Set};
use crate::office::ooxml::drawing::identity;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// The tree of shapes has the id 1.
const LOWEST_ID: u32 = 2;

/// For the ids that a version had, those that it has now.
pub type NewIds = Map<u32, u32>;

pub fn tree_of(drawing: &Element) -> Option<&Element> {
    drawing.all().find(|element| element.local() == "spTree")
}

/// The attribute by which the element refers to a shape, if it is of a kind that does.
fn reference_attribute(element: &Element) -> &'static str {
    match element.local() {
        "stCxn" | "endCxn" | "spMk" | "picMk" | "cxnSpMk" | "grpSpMk" | "graphicFrameMk" => "id",
        _ => "spid",
    }
}

/// The id of the shape to which the element ties a connector, an animation or a comment.
pub fn target_of(element: &Element) -> Option<u32> {
    element.get(reference_attribute(element))?.parse().ok()
}

pub fn targets_in(drawing: &Element) -> Set<u32> {
    drawing.all().filter_map(target_of).collect()
}

pub fn follow(holder: &mut Element, new_ids: &NewIds) {
    holder.walk(&mut |element| {
        if let Some(id) = target_of(element).and_then(|old| new_ids.get(&old)) {
            element.set(reference_attribute(element), &id.to_string());
        }
    });
}

/// Afterwards two shapes have the same id if and only if they are counterparts. Our ids stay, unless doubled.
pub fn align(drawings: &mut Three<Element>) -> Three<NewIds> {
    let trees = drawings.each_ref().map(tree_of);
    let portraits =
        trees.map(|tree| tree.into_iter().flat_map(all_members).map(portrait).collect::<Vec<_>>());
    let shapes = identity::numbered(&portraits);
    let ids = identity::deal_ids(&shapes, trees.ours.and_then(id_of), LOWEST_ID);
    let mut new_ids: Three<NewIds> = Three::default();
    for role in Role::ALL {
        let mut dealt = shapes[role].iter().filter_map(|shape| ids.get(&shape.key).copied());
        if let Some(tree) = drawings[role].find_mut(&|element| element.local() == "spTree") {
            renumber(tree, &mut dealt, &mut new_ids[role]);
        }
        follow(&mut drawings[role], &new_ids[role]);
    }
    new_ids
}

/// `dealt` has an id for each shape, in the order of [`all_members`].
fn renumber(group: &mut Element, dealt: &mut dyn Iterator<Item = u32>, new_ids: &mut NewIds) {
    for shape in group.elements_mut().filter(|child| is_shape(child)) {
        let Some((new, old)) = dealt.next().zip(id_of(shape)) else { continue };
        new_ids.entry(old).or_insert(new);
        // A shape with a fallback has its id twice.
        let is_group = is_group(shape);
        for part in shape.elements_mut().filter(|part| !is_group || !is_shape(part)) {
            part.walk(&mut |label| {
                if label.local() == LABEL && label.number("id") == Some(old.into()) {
                    label.set("id", &new.to_string());
                }
            });
        }
        if is_group {
            renumber(shape, dealt, new_ids);
        }
    }
}
