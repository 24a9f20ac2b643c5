//! Merges the shapes of a drawing: which of them stay, in which group, and in which order they are stacked.
//!
//! The shapes must have aligned ids. A shape is followed into and out of groups, so one side can group what the
//! other edits.

use super::frame;
use super::shape::{all_members, frame_of, id_of, is_group, is_shape, is_tied, may_replace, members};
use crate::hash::{Map, Set};
use crate::office::ooxml::drawing::conflicts::{self, copies};
use crate::office::ooxml::drawing::content::merge_content;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::meaning::{is_alike, is_same};
use crate::office::ooxml::drawing::properties::{as_one_value, merge_slot};
use crate::office::order::{self, MergedOrder};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// The id of a group, or `None` for the top of the drawing.
type Parent = Option<u32>;

#[derive(Clone, Copy)]
struct Placed<'a> {
    shape: &'a Element,
    parent: Parent,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Deleted,
    /// It is merged, and goes into this group.
    Stays(Parent),
    /// One side deleted it with all that is in it, and the other changed or used it. It goes into this group.
    Contested(Parent),
}

struct Stacks<'a> {
    trees: Three<&'a Element>,
    placed: Three<Map<u32, Placed<'a>>>,
    /// The shapes to which each version ties connectors and animations.
    targets: &'a Three<Set<u32>>,
    fates: Map<u32, Fate>,
}

/// The shapes at the top of the merged drawing.
pub fn merge(trees: Three<&Element>, targets: &Three<Set<u32>>) -> Vec<Node> {
    merge_each(trees, targets).unwrap_or_else(|| as_one_value(&trees.map(|tree| members(tree).collect())))
}

/// `None` if the sides grouped the shapes in ways that do not fit together.
fn merge_each(trees: Three<&Element>, targets: &Three<Set<u32>>) -> Option<Vec<Node>> {
    let mut stacks = Stacks { trees, placed: Three::default(), targets, fates: Map::default() };
    for role in Role::ALL {
        place(trees[role], None, &mut stacks.placed[role])?;
    }
    let ids: Set<u32> = stacks.placed.iter().flat_map(Map::keys).copied().collect();
    stacks.fates = ids.into_iter().map(|id| Some((id, stacks.fate_of(id)?))).collect::<Option<_>>()?;
    let mut reached = Set::default();
    let merged = stacks.stack(None, &mut reached);
    stacks.fates.iter().all(|(id, fate)| *fate == Fate::Deleted || reached.contains(id)).then_some(merged)
}

/// `None` if a shape has no id.
fn place<'a>(group: &'a Element, parent: Parent, placed: &mut Map<u32, Placed<'a>>) -> Option<()> {
    for shape in members(group) {
        let id = id_of(shape)?;
        placed.insert(id, Placed { shape, parent });
        place(shape, Some(id), placed)?;
    }
    Some(())
}

impl<'a> Stacks<'a> {
    fn versions(&self, id: u32) -> Three<Option<Placed<'a>>> {
        self.placed.each_ref().map(|placed| placed.get(&id).copied())
    }

    fn fate_of(&self, id: u32) -> Option<Fate> {
        let Three { base, ours, theirs } = self.versions(id);
        Some(match (base, ours, theirs) {
            (_, None, None) => Fate::Deleted,
            (None, Some(new), None) | (None, None, Some(new)) => Fate::Stays(new.parent),
            (Some(old), Some(kept), None) => self.fate_of_deleted(id, old, kept, Side::Ours)?,
            (Some(old), None, Some(kept)) => self.fate_of_deleted(id, old, kept, Side::Theirs)?,
            (_, Some(ours), Some(theirs)) => {
                let parents = Three { base, ours: Some(ours), theirs: Some(theirs) }
                    .map(|own| own.map(|own| own.parent));
                Fate::Stays(parents[parents.winner_by(|a, b| a == b)?]?)
            }
        })
    }

    fn fate_of_deleted(&self, id: u32, old: Placed, kept: Placed, keeper: Side) -> Option<Fate> {
        let inner: Vec<u32> = all_members(kept.shape).into_iter().filter_map(id_of).collect();
        if inner.iter().any(|member| self.placed[keeper.other()].contains_key(member)) {
            // The other side only dissolved the group. What the keeper did to the group itself would be lost.
            let [old, kept] = [old, kept].map(|own| without_members(own.shape));
            let [old_look, kept_look] = [&old, &kept].map(without_frame);
            let is_in_place = frame_of(&old)
                .zip(frame_of(&kept))
                .is_none_or(|(old, kept)| frame::keeps_members_in_place(old, kept));
            return (is_in_place && is_alike(&[&old_look], &[&kept_look])).then_some(Fate::Deleted);
        }

        let is_changed = old.parent != kept.parent
            || !is_alike(&[&as_chosen(old.shape)], &[&as_chosen(kept.shape)])
            || inner.iter().chain([&id]).any(|&id| self.is_newly_used(id, keeper));
        Some(if is_changed { Fate::Contested(kept.parent) } else { Fate::Deleted })
    }

    fn is_newly_used(&self, id: u32, side: Side) -> bool {
        self.targets[side].contains(&id) && !self.targets.base.contains(&id)
    }

    /// Whether one side ties something to a shape in whose place the other side may have put another.
    fn is_replaced_and_used(&self, id: u32, versions: Three<Option<&Element>>) -> bool {
        Side::BOTH.into_iter().any(|side| {
            let is_replaced =
                || versions.base.zip(versions[side]).is_some_and(|(old, new)| may_replace(old, new));
            self.is_newly_used(id, side.other()) && versions[side.other()].is_some() && is_replaced()
        })
    }

    /// The merged members of a group. `reached` collects all the shapes that are in them.
    fn stack(&self, parent: Parent, reached: &mut Set<u32>) -> Vec<Node> {
        let lists = Three::from_fn(|role| {
            let group = parent.map_or(Some(self.trees[role]), |id| Some(self.placed[role].get(&id)?.shape));
            group.into_iter().flat_map(members).filter_map(id_of).collect::<Vec<u32>>()
        });
        let is_here = |id: u32| matches!(self.fates.get(&id), Some(Fate::Stays(own) | Fate::Contested(own)) if *own == parent);
        let mut shapes =
            |ids: &[u32]| ids.iter().flat_map(|&id| self.shape(id, reached)).collect::<Vec<Node>>();
        match order::merge(lists.each_ref().map(Vec::as_slice), is_here) {
            MergedOrder::Agreed(ids) => shapes(&ids),
            MergedOrder::Contested(orders) => {
                let mut nodes = shapes(&orders.ours);
                nodes
                    .push(conflicts::about_order(orders.map(|ids| ids.iter().map(u32::to_string).collect())));
                nodes
            }
        }
    }

    fn shape(&self, id: u32, reached: &mut Set<u32>) -> Vec<Node> {
        let versions = self.versions(id).map(|own| own.map(|own| own.shape));
        reached.insert(id);
        if let Some(Fate::Contested(_)) = self.fates.get(&id) {
            let kept = versions.ours.or(versions.theirs);
            reached.extend(kept.into_iter().flat_map(all_members).filter_map(id_of));
            return vec![conflicts::between(versions)];
        }
        if !versions.ours.or(versions.theirs).is_some_and(is_group) {
            let is_doubtful = self.is_replaced_and_used(id, versions)
                && !is_same(&Vec::from_iter(versions.ours), &Vec::from_iter(versions.theirs));
            return if is_doubtful { vec![conflicts::between(versions)] } else { merge_shape(versions) };
        }
        let bare = versions.map(|group| group.map(without_members));
        let mut merged = Element::default().with_children(merge_shape(bare.each_ref().map(Option::as_ref)));
        let members = self.stack(Some(id), reached);
        if members.is_empty() && Side::BOTH.into_iter().all(|side| versions[side].is_some_and(has_members)) {
            // Each side deleted the members that the other kept.
            return Vec::new();
        }
        put_members(&mut merged, &members);
        merged.children
    }
}

/// The shape without the course of a tied connector, which nobody chose.
fn as_chosen(shape: &Element) -> Element {
    let mut chosen = shape.clone();
    if let Some(look) = chosen.member_mut("spPr").filter(|_| is_tied(shape)) {
        look.remove_members("xfrm");
        look.remove_members("prstGeom");
    }
    chosen
}

fn has_members(group: &Element) -> bool {
    members(group).next().is_some()
}

pub fn without_members(group: &Element) -> Element {
    group.shell().with_children(copies(group.elements().filter(|child| !is_shape(child))))
}

fn without_frame(group: &Element) -> Element {
    let mut group = group.clone();
    if let Some(look) = group.member_mut("grpSpPr") {
        look.remove_members("xfrm");
    }
    group
}

/// Fills the outermost groups in the holder, which has several if a conflict stands in place of one.
pub fn put_members(holder: &mut Element, members: &[Node]) {
    for child in holder.elements_mut() {
        if is_group(child) {
            let extensions = child
                .children
                .iter()
                .position(|node| node.element().is_some_and(|own| own.local() == "extLst"));
            let index = extensions.unwrap_or(child.children.len());
            child.children.splice(index..index, members.iter().cloned());
        } else {
            put_members(child, members);
        }
    }
}

fn merge_shape(versions: Three<Option<&Element>>) -> Vec<Node> {
    let occupants = versions.map(Vec::from_iter);
    let Ok(shapes) = versions.map(|shape| shape.ok_or(())).transpose() else {
        return merge_slot(&occupants, &merge_content);
    };
    if !is_group(shapes.base) && Side::BOTH.into_iter().any(|side| may_replace(shapes.base, shapes[side])) {
        return as_one_value(&occupants);
    }
    let own_frame = frame_of(shapes.ours);
    merge_slot(&occupants, &|slot| match slot.ours[..] {
        [frame] if own_frame.is_some_and(|own| std::ptr::eq(own, frame)) => frame::merge(shapes),
        _ => merge_content(slot),
    })
}
