//! Takes the conflict elements out of a merged part. The part then shows one side, and each conflict is a
//! comment that holds the other.
//!
//! Where a conflict is about a detail, its comment holds the whole element around that. So it still fits after
//! other conflicts are resolved.

use super::{route, wording};
use crate::hash::Map;
use crate::office::comment::{Change, Comment, source_of};
use crate::office::ooxml::drawing::conflicts::{ORDER, is_remark, taking};
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::shapes::shape::{id_of, is_group, is_shape};
use crate::office::tree::path::Path;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::unescaped;

/// The children of these are things of their own, each with its own conflicts. So are those of a root.
const CONTAINERS: [&str; 6] = ["cSld", "spTree", "grpSp", "custShowLst", "replyLst", "cm"];

/// A comment, and the way from the root to its subject.
struct Found {
    path: Path,
    comment: Comment,
}

#[derive(Clone, Default)]
struct Place {
    path: Path,
    /// What users call the innermost shape here, and the innermost part of it that has a name.
    shape: Option<String>,
    aspect: Option<&'static str>,
}

impl Place {
    /// The place of a child that is about to be added to the parent.
    fn inside(&self, parent: &Element, child: &Element) -> Place {
        let path = [&self.path[..], &[parent.children.len()]].concat();
        if is_group(parent) && is_shape(child) {
            return Place {
                path,
                shape: Some(wording::name_of_shape(&taking(Role::Ours, child))),
                aspect: None,
            };
        }
        Place { path, shape: self.shape.clone(), aspect: wording::aspect_of(child).or(self.aspect) }
    }

    fn in_words(&self) -> String {
        match (self.aspect, &self.shape) {
            (Some(aspect), Some(shape)) => format!("{aspect} of {shape}"),
            (Some(aspect), None) => aspect.to_owned(),
            (None, Some(shape)) => shape.clone(),
            (None, None) => "a setting".to_owned(),
        }
    }
}

/// Returns the comments. Their routes start at the top of a part that is still to be named.
pub fn into_comments(root: &mut Element) -> Vec<Comment> {
    let mut found = Vec::new();
    settle_container(root, &Place::default(), &mut found);
    let with_route = |Found { path, mut comment }| {
        comment.switch.route = Some(route::to(root, &path, &comment.switch.changes));
        comment
    };
    found.into_iter().map(with_route).collect()
}

/// Gives the part the version of this role at each conflict.
pub fn for_role(role: Role, root: &mut Element) {
    root.walk(&mut |parent| {
        let Some(orders) = parent.elements().find_map(contested_order) else { return };
        let position = |node: &Node| {
            let id = node.element().and_then(id_of)?.to_string();
            orders[role].iter().position(|own| *own == id)
        };
        let is_placed = |node: &Node| {
            node.element().is_some_and(|own| {
                is_shape(own) || matches!(own.conflict(), Some(EngineConflict::Content { .. }))
            })
        };
        let start = parent.children.iter().position(is_placed).unwrap_or(0);
        let end = parent.children.iter().rposition(is_placed).map_or(start, |last| last + 1);
        parent.children[start..end].sort_by_cached_key(position);
    });
    *root = taking(role, root);
}

fn contested_order(conflict: &Element) -> Option<Three<Vec<String>>> {
    match conflict.conflict()? {
        EngineConflict::Values { attribute, values: [base, ours, theirs] } if attribute == ORDER => Some(
            Three { base, ours, theirs }
                .map(|ids| ids.iter().flat_map(|ids| ids.split(' ')).map(str::to_owned).collect()),
        ),
        _ => None,
    }
}

fn is_marked(element: &Element) -> bool {
    element.all().any(|inner| inner.conflict().is_some() || is_remark(inner))
}

fn settle_container(parent: &mut Element, place: &Place, found: &mut Vec<Found>) {
    let mut orders = None;
    for node in std::mem::take(&mut parent.children) {
        let Node::Element(mut child) = node else {
            parent.children.push(node);
            continue;
        };
        let mut here = |comment| found.push(Found { path: place.path.clone(), comment });
        match child.conflict() {
            _ if is_remark(&child) => here(Comment::new(&child.own_text())),
            _ if contested_order(&child).is_some() => orders = contested_order(&child),
            Some(EngineConflict::Values { attribute, values }) => {
                here(about_attribute(attribute, values, place));
            }
            Some(_) => {
                let shown = settle_things(&child, parent, place, found);
                parent.children.extend(shown.children);
            }
            None => {
                if is_marked(&child) {
                    let inner = place.inside(parent, &child);
                    settle_element(&mut child, &inner, found);
                }
                parent.children.push(child.into());
            }
        }
    }
    found.extend(
        orders.map(|orders| Found { path: place.path.clone(), comment: about_stacking(parent, &orders) }),
    );
}

fn settle_element(element: &mut Element, place: &Place, found: &mut Vec<Found>) {
    let is_subject = element.elements().any(|child| child.conflict().is_some());
    if CONTAINERS.contains(&element.local()) || !is_subject {
        return settle_container(element, place, found);
    }
    let versions = Three::from_fn(|role| taking(role, element));
    let has_same_words =
        words_of(&versions.ours) == words_of(&versions.theirs) && element.local() == "txBody";
    let conflicts = element.elements().filter(|child| child.conflict().is_some());
    let contested =
        conflicts.flat_map(Element::elements).flat_map(Element::elements).find_map(wording::aspect_of);
    let thing = Place { aspect: contested.or(place.aspect), ..place.clone() }.in_words();
    let cause = format!("both sides {} {thing}", if has_same_words { "formatted" } else { "changed" });
    let change = Change::Replace { xml: versions.theirs.source(), following: 0 };
    let comment = Comment { sides: wording::quotes(&versions), ..Comment::keeping_ours(&cause) };
    if versions.ours != versions.theirs {
        found.push(Found { path: place.path.clone(), comment: comment.switched_by([change]) });
    }
    *element = versions.ours;
}

/// Returns what is shown in place of a conflict about whole things. What one side deleted is kept.
fn settle_things(conflict: &Element, parent: &Element, place: &Place, found: &mut Vec<Found>) -> Element {
    let holder = Element::default().with_children([conflict.clone()]);
    let mut versions = Three::from_fn(|role| taking(role, &holder));
    let is_empty = |side: Side| versions[side].elements().next().is_none();
    let shown = if is_empty(Side::Ours) { Side::Theirs } else { Side::Ours };
    let Some(first) = versions[shown].elements().next() else { return Element::default() };
    let (inner, following) = (place.inside(parent, first), versions[shown].elements().skip(1).count());
    let cause = match following {
        0 if is_empty(shown.other()) => {
            format!("one side deleted {}, and the other changed or used it", inner.in_words())
        }
        0 => format!("both sides changed {}", inner.in_words()),
        _ => "both sides changed the shapes here, and grouped them differently".to_owned(),
    };
    let change = Change::Replace { xml: source_of(versions[shown.other()].children.clone()), following };
    let comment = Comment { shown: Some(shown), sides: wording::quotes(&versions), ..Comment::new(&cause) };
    found.push(Found { path: inner.path, comment: comment.switched_by([change]) });
    std::mem::take(&mut versions[shown])
}

fn about_attribute(name: &str, [base, ours, theirs]: &[Option<String>; 3], place: &Place) -> Comment {
    let sides = Three { base, ours, theirs }
        .map(|value| Some(value.as_deref().map(unescaped).unwrap_or_default().into_owned()));
    let comment = Comment {
        sides,
        ..Comment::keeping_ours(&format!("both sides changed {} ({name})", place.in_words()))
    };
    comment.switched_by([Change::Attribute { name: name.to_owned(), value: theirs.clone() }])
}

fn about_stacking(group: &Element, orders: &Three<Vec<String>>) -> Comment {
    let shapes = group
        .children
        .iter()
        .enumerate()
        .filter_map(|(index, node)| Some((index, node.element().filter(|own| is_shape(own))?)));
    let by_id: Map<String, (usize, &Element)> =
        shapes.filter_map(|(index, shape)| Some((id_of(shape)?.to_string(), (index, shape)))).collect();
    let in_order = |role: Role| orders[role].iter().filter_map(|id| by_id.get(id).copied());
    let sides = Three::from_fn(|role| {
        Some(Vec::from_iter(in_order(role).map(|(_, shape)| wording::name_of_shape(shape))).join(", "))
    });
    let change = route::ordering(group, in_order(Role::Theirs).map(|(index, _)| index));
    Comment { sides, ..Comment::keeping_ours("both sides changed which shapes lie in front") }
        .switched_by([change])
}
