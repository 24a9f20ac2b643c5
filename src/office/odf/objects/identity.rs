//! What tells one embedded object from another.

use super::chart;
use crate::hash;
use crate::office::grid::Fate;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::meta;
use crate::office::odf::references::rewritten;
use crate::office::parts::Embedded;
use crate::office::tree::{Element, Node};
use crate::xml::text::collapsed;

pub const OBJECT_ELEMENTS: [&str; 2] = ["draw:object", "draw:object-ole"];
/// The attributes of a frame that help to know its object again.
const FRAME_TRAITS: [&str; 5] = ["draw:name", "svg:x", "svg:y", "svg:width", "svg:height"];

/// Describes the object in a frame, whose content is `tree`.
pub fn describe(name: String, frame: &Element, tree: &Element) -> Embedded {
    let mut traits: Vec<u64> =
        FRAME_TRAITS.iter().filter_map(|name| frame.get(name).map(|value| hash::of((name, value)))).collect();
    // Styles are left out, because all charts start with the same ones.
    let content = tree.body().unwrap_or(tree);
    let mut in_content = Vec::new();
    for element in content.all() {
        let telling =
            element.attributes().filter(|(name, _)| name.ends_with("-address") || *name == "chart:class");
        traits.extend(telling.map(hash::of));
        let texts = element.children.iter().filter_map(|node| match node {
            Node::Text(text) if !node.is_blank() => Some(hash::of(collapsed(text))),
            _ => None,
        });
        in_content.extend(texts);
    }
    Embedded { name, setting: traits.into(), words: in_content.into(), digest: digest(tree) }
}

/// Stays the same if only the cells of a chart were changed or moved.
fn digest(tree: &Element) -> u64 {
    let mut quiet = tree.clone();
    chart::remove_noise(&mut quiet);
    if chart::shows_cells(&quiet) {
        quiet.walk(&mut |element| {
            element.change_values(|name, value| rewritten(name, value, &mut |_| Fate::Deleted));
        });
    }
    meaning(&quiet)
}

/// A hash of an object that leaves out what each save writes anew.
pub fn meaning(tree: &Element) -> u64 {
    let sections = tree.elements().flat_map(Element::elements);
    let lasting = sections.filter(|section| ![meta::SECTION, "office:settings"].contains(&&*section.name));
    hash::of(lasting.map(Element::meaning).collect::<Vec<_>>())
}
