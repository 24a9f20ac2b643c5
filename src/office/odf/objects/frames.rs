//! Prepares the frames of objects for the engine, so that it finds a change only where an author made one.

use super::chart;
use super::identity::{describe, meaning};
use crate::hash::Map;
use crate::office::grid::Moves;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::styles::{self, Styles};
use crate::office::parts::pair_objects;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

const OBJECT: &str = "draw:object";
/// The charts and shapes of a sheet that are tied to no cell.
const SHAPES: &str = "table:shapes";
const DOCUMENT: &str = "office:document";
/// On the object: the ranges whose changes make the office suite draw it anew.
const WATCHED: &str = "draw:notify-on-update-of-ranges";
/// Stands in for a frame that was taken out. Its `index` says which.
const PLACEHOLDER: &str = "taken-frame";

/// If the element is the frame of an object, moves it to `frames`.
pub fn take_frame(element: &mut Element, frames: &mut Vec<Element>) {
    if element.name == "draw:frame" && element.child(OBJECT).is_some() {
        let placeholder = Element::new(PLACEHOLDER).with("index", &frames.len().to_string());
        frames.push(std::mem::replace(element, placeholder));
    }
}

pub fn put_frame_back(element: &mut Element, frames: &mut [Element]) {
    if element.name == PLACEHOLDER
        && let Some(frame) =
            element.get("index").and_then(|index| frames.get_mut(index.parse::<usize>().ok()?))
    {
        *element = std::mem::take(frame);
    }
}

/// Without a preview, the office suite draws the object itself.
pub fn drop_previews(frame: &mut Element) {
    frame.children.retain(|node| !node.is("draw:image"));
}

/// If both sides gave a sheet its first chart or shape, the base gets an empty list of them. The engine then
/// keeps both, however alike they are.
pub fn share_shape_lists(trees: &mut Three<Element>) {
    let Three { base, ours, theirs } = trees;
    let sheets = base.body_mut().into_iter().flat_map(Element::elements_mut);
    for sheet in sheets.filter(|sheet| sheet.child(SHAPES).is_none()) {
        let is_same =
            |other: &&Element| other.name == sheet.name && other.get("table:name") == sheet.get("table:name");
        let [ours, theirs] = [&*ours, &*theirs].map(|tree| tree.body()?.elements().find(is_same));
        let next = ours.and_then(|ours| ours.elements().skip_while(|child| child.name != SHAPES).nth(1));
        let place = next.and_then(|next| sheet.children.iter().position(|node| node.is(&next.name)));
        if let (Some(place), Some(_)) = (place, theirs.and_then(|theirs| theirs.child(SHAPES))) {
            sheet.children.insert(place, Element::new(SHAPES).into());
        }
    }
}

/// `frames` are those of each version, in the order of its document.
pub fn align_frames(frames: &mut Three<Vec<Element>>, moves: &Moves, favor: Option<Role>) {
    for indexes in same_objects(frames) {
        let mut versions = Three::from_fn(|role| frames[role].get_mut(indexes[role]?).map(std::mem::take));
        share_watched_ranges(&mut versions);
        if versions.iter().flatten().any(|frame| inline_object(frame).is_some()) {
            align_inline(&mut versions, moves, favor);
        }
        for role in Role::ALL {
            if let (Some(index), Some(frame)) = (indexes[role], versions[role].take()) {
                frames[role][index] = frame;
            }
        }
    }
}

/// The object as a tree of its own, if it stands in its frame.
fn inline_object(frame: &Element) -> Option<Element> {
    let object = frame.child(OBJECT).filter(|object| object.get("xlink:href").is_none())?;
    Some(Element::default().with_children([object.elements().last()?.clone()]))
}

/// For each object, the index of its frame in each version that has it.
fn same_objects(frames: &Three<Vec<Element>>) -> Vec<Three<Option<usize>>> {
    // The folders of a package have the same name in all versions by now.
    let mut by_link: Map<&str, Three<Option<usize>>> = Map::default();
    let mut inline: Three<Vec<usize>> = Three::default();
    let described = Three::from_fn(|role| {
        let mut described = Vec::new();
        for (index, frame) in frames[role].iter().enumerate() {
            if let Some(object) = inline_object(frame) {
                inline[role].push(index);
                described.push(describe(String::new(), frame, &object));
            } else if let Some(link) = frame.child(OBJECT).and_then(|object| object.get("xlink:href")) {
                by_link.entry(link).or_default()[role] = Some(index);
            }
        }
        described
    });
    let pairs = pair_objects(&described).into_iter();
    let pairs = pairs.map(|found| Three::from_fn(|role| found[role].map(|index| inline[role][index])));
    pairs.chain(by_link.into_values()).collect()
}

/// Calc spells the same ranges in several ways. To watch too many does no harm, so all versions get those of
/// both sides.
fn share_watched_ranges(versions: &mut Three<Option<Element>>) {
    let watched = versions.each_ref().map(|frame| frame.as_ref()?.child(OBJECT)?.get(WATCHED));
    let shared = match (watched.winner_by(|a, b| a == b), watched.ours, watched.theirs) {
        (Some(side), Some(_), Some(_)) => watched[side].unwrap_or_default().to_owned(),
        (None, Some(ours), Some(theirs)) => format!("{ours} {theirs}"),
        (_, Some(only), None) | (_, None, Some(only)) => only.to_owned(),
        (_, None, None) => return,
    };
    for role in Role::ALL {
        let object = versions[role].as_mut().and_then(|frame| frame.child_mut(OBJECT));
        if let Some(object) = object.filter(|object| object.get(WATCHED).is_some()) {
            object.set(WATCHED, &shared);
        }
    }
}

fn align_inline(frames: &mut Three<Option<Element>>, moves: &Moves, favor: Option<Role>) {
    let mut objects = frames.each_ref().map(|frame| inline_object(frame.as_ref()?));
    let shows_cells = objects.iter().flatten().any(chart::shows_cells);
    chart::lower(&mut objects, moves, favor);
    let meanings = objects.each_ref().map(|object| object.as_ref().map(meaning));
    let winner = meanings.winner_by(|a, b| a == b);
    if winner.is_none() {
        share_sections(&mut objects);
    }
    // A side's whole frame content can stand for all, if no other version differs from it in a way that counts.
    let model = winner.map(|side| if objects[side].is_some() { side } else { side.other() });
    let content = Three::from_fn(|role| {
        let source = model.map_or(role, Role::from);
        let mut frame = frames[source].clone()?;
        if shows_cells || model.is_none() {
            *frame.child_mut(OBJECT)?.elements_mut().last()? =
                objects[source].as_ref()?.elements().next()?.clone();
            drop_previews(&mut frame);
        }
        Some(frame.children.into_iter().filter(is_object_or_preview).collect::<Vec<_>>())
    });
    for role in Role::ALL {
        if let (Some(frame), Some(content)) = (&mut frames[role], &content[role]) {
            let place = frame.children.iter().position(is_object_or_preview).unwrap_or_default();
            frame.children.retain(|node| !is_object_or_preview(node));
            frame.children.splice(place..place, content.iter().cloned());
        }
    }
}

fn is_object_or_preview(node: &Node) -> bool {
    node.is(OBJECT) || node.is("draw:image")
}

/// Both sides changed the object, so the engine must merge it. All versions get the same automatic styles under
/// shared names, and our metadata and settings.
fn share_sections(objects: &mut Three<Option<Element>>) {
    let Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } = objects else { return };
    let originals = Three { base: base.clone(), ours: ours.clone(), theirs: theirs.clone() };
    if originals.iter().any(|object| object.child(DOCUMENT).is_none() || styles::has_ambiguous_name(object)) {
        return;
    }
    let mut styles = Styles::new(originals.iter());
    let mut versions = [base, ours, theirs];
    for object in &mut versions {
        styles.take_from(object);
    }
    let sides = Side::BOTH.map(|side| versions[1 + side as usize].clone());
    let mut all = versions[0].clone().with_children(sides);
    styles.put_back(&mut all, &originals);
    let regenerated = ["office:meta", "office:settings"].map(|name| originals.ours.section(name));
    for section in regenerated.into_iter().chain([all.section(styles::SECTION)]).flatten() {
        for own in versions.iter_mut().filter_map(|object| object.section_mut(&section.name)) {
            *own = section.clone();
        }
    }
}
