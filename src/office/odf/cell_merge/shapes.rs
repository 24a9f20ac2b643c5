//! Merges the pictures, charts and drawings that are anchored to one cell.

use super::chooser::{Chooser, set_or_remove};
use crate::office::comment::{Change, Comment};
use crate::office::odf::cell::is_shape;
use crate::office::odf::comments::ANNOTATION;
use crate::office::odf::markup::OdfElement;
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};

/// A save rewrites these whenever another shape comes, or a row under this one grows.
const DERIVED: [&str; 4] = ["draw:z-index", "table:end-cell-address", "table:end-x", "table:end-y"];

/// What tells a shape from the others of its cell: its name, and how many before it have the same.
type Key = (String, usize);

fn name_of(shape: &Element) -> String {
    let name = shape.get("draw:name").or_else(|| shape.all().find_map(|inner| inner.get("xlink:href")));
    unescaped(name.unwrap_or(local_name(&shape.name))).into_owned()
}

fn keyed(cell: &Element) -> Vec<(Key, &Element)> {
    let mut shapes: Vec<(Key, &Element)> = Vec::new();
    for shape in cell.elements().filter(|child| is_shape(child)) {
        let name = name_of(shape);
        let earlier = shapes.iter().filter(|((other, _), _)| *other == name).count();
        shapes.push(((name, earlier), shape));
    }
    shapes
}

/// Gives the merged cell its shapes, and returns a comment if one of them is contested.
pub fn merge(chooser: &Chooser, merged: &mut Element, cells: Three<&Element>) -> Option<Comment> {
    let lists = cells.map(keyed);
    let find =
        |role: Role, key: &Key| lists[role].iter().find(|(other, _)| other == key).map(|(_, shape)| *shape);
    let only_theirs = lists.theirs.iter().filter(|(key, _)| find(Role::Ours, key).is_none());
    let (mut shown, mut if_theirs, mut contested) = (Vec::new(), Vec::new(), Vec::new());
    for (key, _) in lists.ours.iter().chain(only_theirs) {
        let versions = Three::from_fn(|role| find(role, key));
        let Merged { value, is_contested } = merge_shape(chooser, versions);
        if is_contested {
            contested.push(versions);
            if_theirs.extend(versions.theirs.cloned());
        } else {
            if_theirs.extend(value.clone());
        }
        shown.extend(value);
    }
    if !merged.elements().filter(|child| is_shape(child)).eq(&shown) {
        merged.children.retain(|node| !node.element().is_some_and(is_shape));
        merged.children.extend(shown.into_iter().map(Node::from));
    }
    if contested.is_empty() {
        return None;
    }
    let describe =
        |role| contested.iter().map(|versions| described(versions[role])).collect::<Vec<_>>().join("; ");
    let text = merged.elements().filter(|child| child.name != ANNOTATION && !is_shape(child)).cloned();
    let comment =
        Comment::keeping_ours("both sides changed a picture or shape that is anchored to this cell");
    let comment = Comment { sides: Three::from_fn(|role| Some(describe(role))), ..comment };
    Some(comment.switched_by([Change::content(text.chain(if_theirs).map(Node::from))]))
}

fn described(shape: Option<&Element>) -> String {
    let Some(shape) = shape else { return "(deleted)".to_owned() };
    let [x, y, width, height] =
        ["svg:x", "svg:y", "svg:width", "svg:height"].map(|name| shape.get(name).unwrap_or("?"));
    collapsed(&format!("{}, {width} by {height} at {x}, {y} {}", name_of(shape), shape.text()))
}

fn merge_shape(chooser: &Chooser, versions: Three<Option<&Element>>) -> Merged<Vec<Element>> {
    let without_derived = |shape: &Element| {
        let mut shape = shape.clone();
        shape.remove_attributes(|name, _| DERIVED.contains(&name));
        shape.meaning()
    };
    let choice = chooser.choose(&versions.map(|shape| shape.map(without_derived)));
    match versions {
        Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } => {
            let shapes = Three { base, ours, theirs };
            let inside = chooser
                .choose(&shapes.map(|shape| shape.elements().map(Element::meaning).collect::<Vec<_>>()));
            let (mut merged, mut is_contested) = (shapes[inside.value].clone(), inside.is_contested);
            for (name, _) in shapes.iter().flat_map(|shape| shape.attributes()) {
                let values = shapes.map(|shape| shape.get(name));
                let choice = chooser.choose(&values);
                is_contested |= choice.is_contested && !DERIVED.contains(&name);
                set_or_remove(&mut merged, name, values[choice.value]);
            }
            Merged { value: vec![merged], is_contested }
        }
        Three { base: None, ours: Some(ours), theirs: Some(theirs) } if choice.is_contested => {
            Merged { value: vec![ours.clone(), theirs.clone()], is_contested: false }
        }
        _ => Merged {
            value: versions[choice.value].into_iter().cloned().collect(),
            is_contested: choice.is_contested,
        },
    }
}
