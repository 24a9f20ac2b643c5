//! The frames that follow from something else, and so need rules of their own when both sides changed them.

use std::ops::Range;

use super::shape::{extent_along, frame_of, is_group, is_near, position_in, size_in};
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::meaning::{ROUNDING, is_alike};
use crate::office::ooxml::drawing::properties::{self, NO_RULES, as_one_value};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

const FLIPS: [&str; 2] = ["flipH", "flipV"];
const SIZES: [&str; 2] = ["cx", "cy"];

/// What takes the place of the merged shape's frame. `None` where its position and its size are one value each.
pub fn merge(shapes: Three<&Element>) -> Option<Vec<Node>> {
    let frames = shapes.map(|shape| frame_of(shape).ok_or(())).transpose().ok()?;
    if frames.winner_by(|a, b| is_alike(&[a], &[b])).is_some() {
        return None;
    }
    let merged = if is_group(shapes.ours) {
        of_group(frames)
    } else if shapes.ours.local() == "cxnSp" {
        of_connector(frames)
    } else if shapes.iter().all(|shape| grows_with_content(shape)) && has_both_contents_changed(shapes) {
        Some(grown(shapes.ours, frames)?)
    } else {
        Some(moved_and_resized(frames)?)
    };
    Some(merged.map_or_else(|| as_one_value(&frames.map(|frame| vec![frame])), |merged| vec![merged.into()]))
}

fn is_turned(frame: &Element) -> bool {
    frame.number("rot").is_some_and(|angle| angle != 0)
}

/// A group's frame is the bounds of its members. A side that changed only those did not move the group.
fn of_group(frames: Three<&Element>) -> Option<Element> {
    let mover =
        Side::BOTH.into_iter().find(|side| keeps_members_in_place(frames.base, frames[side.other()]))?;
    Some(frames[mover].clone())
}

/// Whether the new frame of a group shows each member where the old one does.
pub fn keeps_members_in_place(old: &Element, new: &Element) -> bool {
    let is_upright = |frame: &Element| frame.attributes().next().is_none();
    let stays_along = |axis: usize| {
        let start = position_in(old, "chOff")?[axis] as f64;
        let mut edges = [start, start + size_in(old, "chExt")?[axis] as f64].into_iter();
        let shift = |edge: f64| Some((shown_at(new, axis, edge)? - shown_at(old, axis, edge)?).abs());
        Some(edges.all(|edge| shift(edge).is_some_and(|shift| shift <= ROUNDING as f64)))
    };
    is_alike(&[old], &[new])
        || (is_upright(old) && is_upright(new) && [0, 1].map(stays_along) == [Some(true); 2])
}

/// Where a group with this frame shows a coordinate of its members.
fn shown_at(frame: &Element, axis: usize, inner: f64) -> Option<f64> {
    let [start, inner_start] = [position_in(frame, "off")?[axis], position_in(frame, "chOff")?[axis]];
    let [size, inner_size] = [size_in(frame, "ext")?[axis], size_in(frame, "chExt")?[axis]];
    let scale = if inner_size == 0 { 1.0 } else { size as f64 / inner_size as f64 };
    Some(start as f64 + (inner - inner_start as f64) * scale)
}

/// Each end of a connector is one value, since it follows the shape to which it is tied.
fn of_connector(frames: Three<&Element>) -> Option<Element> {
    let ends = frames.map(|frame| ends_of(frame).ok_or(())).transpose().ok()?;
    let merge_end = |end: usize| ends.map(|own| own[end]).winner_by(is_near).map(|side| ends[side][end]);
    let (start, end) = (merge_end(0)?, merge_end(1)?);
    let mut frame = frames.ours.clone();
    for (axis, coordinate) in ["x", "y"].into_iter().enumerate() {
        frame.member_mut("off")?.set(coordinate, &start[axis].min(end[axis]).to_string());
        frame.member_mut("ext")?.set(SIZES[axis], &start[axis].abs_diff(end[axis]).to_string());
        frame.remove(FLIPS[axis]);
        if start[axis] > end[axis] {
            frame.set(FLIPS[axis], "1");
        }
    }
    Some(frame)
}

fn ends_of(frame: &Element) -> Option<[[i64; 2]; 2]> {
    let (mut start, size) = (position_in(frame, "off")?, size_in(frame, "ext")?);
    let mut end = [start[0].checked_add(size[0])?, start[1].checked_add(size[1])?];
    for (axis, flip) in FLIPS.into_iter().enumerate() {
        if matches!(frame.get(flip), Some("1" | "true")) {
            std::mem::swap(&mut start[axis], &mut end[axis]);
        }
    }
    (!is_turned(frame)).then_some([start, end])
}

fn text_settings(shape: &Element) -> Option<&Element> {
    shape.member("txBody")?.member("bodyPr")
}

fn table_of(shape: &Element) -> Option<&Element> {
    shape.member("graphic")?.member("graphicData")?.member("tbl")
}

fn grows_with_content(shape: &Element) -> bool {
    table_of(shape).is_some() || text_settings(shape).is_some_and(|own| own.member("spAutoFit").is_some())
}

fn has_both_contents_changed(shapes: Three<&Element>) -> bool {
    let contents = shapes.map(|shape| Vec::from_iter(table_of(shape).or(shape.member("txBody"))));
    Side::BOTH.into_iter().all(|side| !is_alike(&contents.base, &contents[side]))
}

/// The frame of a table, or of a box that fits its text, grows by as much as both sides' content made it grow.
fn grown(shape: &Element, frames: Three<&Element>) -> Option<Element> {
    let sizes = frames.map(|frame| size_in(frame, "ext").ok_or(())).transpose().ok()?;
    let is_width_chosen = text_settings(shape).is_some_and(|own| own.get("wrap") != Some("none"));
    let mut frames = frames.map(Element::clone);
    for (axis, name) in SIZES.into_iter().enumerate() {
        let lengths = sizes.map(|size| size[axis]);
        let length = match lengths.winner_by(|a, b| a == b) {
            Some(side) => lengths[side],
            None if name == "cx" && is_width_chosen => return None,
            None => {
                lengths.ours.checked_add(lengths.theirs)?.checked_sub(lengths.base).filter(|&sum| sum > 0)?
            }
        };
        for role in Role::ALL {
            frames[role].member_mut("ext")?.set(name, &length.to_string());
        }
    }
    properties::merge(frames.each_ref(), NO_RULES)
}

/// To drag the left or the top edge changes the position too, but it is no move. So the shape that one side
/// resized in its place goes as far as the other side moved it.
fn moved_and_resized(frames: Three<&Element>) -> Option<Element> {
    let sizes = frames.map(|frame| size_in(frame, "ext").ok_or(())).transpose().ok()?;
    let mover = Side::BOTH.into_iter().find(|&side| is_near(&sizes[side], &sizes.base))?;
    let resizer = mover.other();
    if is_near(&sizes[resizer], &sizes.base) {
        return None;
    }
    let mut merged = frames.map(Element::clone);
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let extents = frames.map(|frame| extent_along(frame, axis).ok_or(())).transpose().ok()?;
        let holds = |outer: &Range<i64>, inner: &Range<i64>| {
            outer.start.saturating_sub_unsigned(ROUNDING) <= inner.start
                && inner.end <= outer.end.saturating_add_unsigned(ROUNDING)
        };
        if !holds(&extents.base, &extents[resizer]) && !holds(&extents[resizer], &extents.base) {
            return None;
        }
        let start =
            extents[resizer].start.checked_add(extents[mover].start.checked_sub(extents.base.start)?)?;
        for role in Role::ALL {
            merged[role].member_mut("off")?.set(name, &start.to_string());
        }
    }
    properties::merge(merged.each_ref(), NO_RULES)
}
