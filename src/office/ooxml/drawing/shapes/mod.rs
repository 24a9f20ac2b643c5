//! The shapes of a drawing, such as a slide: how they are recognised, and how they are merged.

mod frame;
pub mod ids;
mod rivals;
pub mod shape;
mod stack;

use super::properties::{Rules, merge_slot};
use crate::office::tree::Element;
use crate::sides::Three;

/// Merges the roots of three drawings whose ids are aligned. `rules` are for what stands outside the shapes.
/// Returns a nameless element that holds the result.
pub fn merge_drawing(roots: Three<&Element>, rules: Rules) -> Element {
    let empty = Element::default();
    let trees = roots.map(|root| ids::tree_of(root).unwrap_or(&empty));
    let mut shapes = stack::merge(trees, &roots.map(ids::targets_in));
    shapes.extend(rivals::remark_on(trees));
    let bare = roots.map(without_shapes);
    let mut merged =
        Element::default().with_children(merge_slot(&bare.each_ref().map(|root| vec![root]), rules));
    stack::put_members(&mut merged, &shapes);
    merged
}

fn without_shapes(element: &Element) -> Element {
    if shape::is_group(element) {
        return stack::without_members(element);
    }
    let children = element
        .children
        .iter()
        .map(|node| node.element().map_or_else(|| node.clone(), |child| without_shapes(child).into()));
    element.shell().with_children(children)
}
