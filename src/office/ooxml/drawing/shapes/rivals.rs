//! Finds the shapes that both sides replaced, each by a new shape of its own, as when both put in a newer picture.
//! The two new shapes would lie on each other, and nobody would see that there are two.

use super::shape::{all_members, frame_of, id_of, members, overlap};
use crate::hash::Set;
use crate::office::ooxml::drawing::conflicts::remark;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

const CAUSE: &str =
    "both sides replaced one shape, and the two new ones lie on each other; delete one of them";
/// Each deleted shape is compared with each new one. Sides that replaced more than this drew the slide anew, and the
/// first ones show that.
const MAX_COMPARED: usize = 100;

/// The shapes must have aligned ids.
pub fn remark_on(trees: Three<&Element>) -> Option<Node> {
    let ids = trees.map(|tree| all_members(tree).into_iter().filter_map(id_of).collect::<Set<u32>>());
    let only_in = |role: Role| {
        let is_alone =
            |id: u32| Role::ALL.into_iter().all(|other| other == role || !ids[other].contains(&id));
        let covers_area =
            |shape: &Element| frame_of(shape).is_some() && !matches!(shape.local(), "cxnSp" | "grpSp");
        let shapes =
            members(trees[role]).filter(|shape| covers_area(shape) && id_of(shape).is_some_and(is_alone));
        Vec::from_iter(shapes.take(MAX_COMPARED))
    };
    let alone = Three::from_fn(only_in);
    let has_rivals = alone.base.iter().any(|old| {
        let successors =
            |side: Side| alone[side].iter().filter(|new| new.name == old.name && overlap(old, new));
        successors(Side::Ours).any(|ours| successors(Side::Theirs).any(|theirs| overlap(ours, theirs)))
    });
    has_rivals.then(|| remark(CAUSE))
}
