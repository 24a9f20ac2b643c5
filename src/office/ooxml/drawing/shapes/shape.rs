//! Reads one shape: its id, its frame, and the shapes in it if it is a group.

use std::ops::Range;

use crate::hash;
use crate::office::ooxml::drawing::identity::Portrait;
use crate::office::ooxml::drawing::markup::{ALTERNATIVES, DrawingElement, words_of};
use crate::office::ooxml::drawing::meaning::{ROUNDING, substance};
use crate::office::tree::Element;
use crate::rules::Features;

const KINDS: [&str; 7] = ["sp", "grpSp", "graphicFrame", "cxnSp", "pic", "contentPart", ALTERNATIVES];
/// Holds the id and the name of a shape.
pub const LABEL: &str = "cNvPr";
/// A shape whose text keeps less than this percentage of the words has another text.
const SAME_TEXT_PERCENT: u32 = 25;

/// Called on a child of a group.
pub fn is_shape(element: &Element) -> bool {
    KINDS.contains(&element.local())
}

pub fn is_group(element: &Element) -> bool {
    matches!(element.local(), "grpSp" | "spTree")
}

/// The shapes that stand directly in a group. Any other shape has none.
pub fn members(shape: &Element) -> impl Iterator<Item = &Element> {
    shape.elements().filter(move |child| is_group(shape) && is_shape(child))
}

/// All shapes in a group, each before its own members.
pub fn all_members(group: &Element) -> Vec<&Element> {
    members(group).flat_map(|member| [member].into_iter().chain(all_members(member))).collect()
}

pub fn label_of(shape: &Element) -> Option<&Element> {
    shape.all().find(|element| element.local() == LABEL)
}

pub fn id_of(shape: &Element) -> Option<u32> {
    label_of(shape)?.get("id")?.parse().ok()
}

/// The element that makes the shape a placeholder, such as the title.
pub fn placeholder_of(shape: &Element) -> Option<&Element> {
    shape.choice().elements().next()?.member("nvPr")?.member("ph")
}

fn creation_id(shape: &Element) -> Option<&str> {
    label_of(shape)?.all().find(|element| element.local() == "creationId")?.get("id")
}

/// The element with the position and the size.
pub fn frame_of(shape: &Element) -> Option<&Element> {
    let shape = shape.choice();
    shape.member("spPr").or(shape.member("grpSpPr")).unwrap_or(shape).member("xfrm")
}

pub fn position_in(frame: &Element, child: &str) -> Option<[i64; 2]> {
    frame.member(child).and_then(|position| Some([position.number("x")?, position.number("y")?]))
}

pub fn size_in(frame: &Element, child: &str) -> Option<[i64; 2]> {
    frame.member(child).and_then(|size| Some([size.number("cx")?, size.number("cy")?]))
}

/// Whether two points differ by no more than rounding.
pub fn is_near(a: &[i64; 2], b: &[i64; 2]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) <= ROUNDING)
}

fn position_of(shape: &Element) -> Option<[i64; 2]> {
    position_in(frame_of(shape)?, "off")
}

fn size_of(shape: &Element) -> Option<[i64; 2]> {
    size_in(frame_of(shape)?, "ext")
}

pub fn portrait(shape: &Element) -> Portrait {
    let text = Some(words_of(shape)).filter(|text| !text.is_empty());
    let (position, size) = (position_of(shape), size_of(shape));
    let name = label_of(shape).and_then(|label| label.get("name")).filter(|name| !name.is_empty());
    let role = placeholder_of(shape).map(|own| hash::of((own.get("type"), own.get("idx"))));
    Portrait {
        id: id_of(shape),
        kind: hash::of(shape.choice().local()),
        creation: creation_id(shape).map(hash::of),
        details: None,
        content: Some(hash::of((substance(shape), position, size))),
        label: Some(hash::of(name)),
        role,
        strong_hints: vec![text.as_ref().zip(position).map(hash::of), text.as_ref().map(hash::of), role],
        weak_hints: vec![
            position.zip(size).map(hash::of),
            position.map(hash::of),
            Some(hash::of((substance(shape), size))),
            name.map(hash::of),
        ],
        words: Features::of_text(&text.unwrap_or_default()),
    }
}

/// Whether so little of the old shape is left that the new one may be another, put in its place.
pub fn may_replace(old: &Element, new: &Element) -> bool {
    let words = [old, new].map(|shape| Features::of_text(&words_of(shape)));
    let outline = |shape: &Element| shape.member("spPr")?.member("prstGeom")?.get("prst").map(str::to_owned);
    let has_same_content = match words.each_ref().map(Features::len) {
        [0, 0] => outline(old) == outline(new),
        _ => words[0].containment(&words[1]) >= SAME_TEXT_PERCENT,
    };
    let is_stamped_alike = creation_id(old).is_some() && creation_id(old) == creation_id(new);
    !is_stamped_alike && !has_same_content && !overlap(old, new)
}

/// A placeholder without a frame is where its layout has it, which may be anywhere.
pub fn overlap(a: &Element, b: &Element) -> bool {
    [0, 1].into_iter().all(|axis| {
        let [a, b] = [a, b].map(|shape| extent_along(frame_of(shape)?, axis));
        a.zip(b).is_none_or(|(a, b)| a.start <= b.end && b.start <= a.end)
    })
}

/// From the left edge to the right one for the axis 0, and from the top to the bottom for the axis 1.
pub fn extent_along(frame: &Element, axis: usize) -> Option<Range<i64>> {
    let start = position_in(frame, "off")?[axis];
    Some(start..start.checked_add(size_in(frame, "ext")?[axis])?)
}

/// Whether the shape is a connector that is tied to another shape, and so is drawn anew whenever that moves.
pub fn is_tied(shape: &Element) -> bool {
    shape.local() == "cxnSp" && shape.all().any(|end| matches!(end.local(), "stCxn" | "endCxn"))
}
