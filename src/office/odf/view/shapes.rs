//! The view of shapes and frames, and so of pictures, charts and text boxes.

use super::names::LEAST_HEIGHT;
use super::objects::{add_image, add_object};
use super::reader::Reader;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::office::view::{Content, Place, STACKING, SettingsBuilder, Thing};
use crate::xml::tag::local_name;
use crate::xml::text::collapsed;

const TEXT_BOX: &str = "draw:text-box";
const IMAGE: &str = "draw:image";

pub fn is_shape(element: &Element) -> bool {
    let kinds = [
        "frame",
        "rect",
        "line",
        "polyline",
        "polygon",
        "regular-polygon",
        "path",
        "circle",
        "ellipse",
        "g",
        "measure",
        "caption",
        "connector",
        "control",
        "custom-shape",
        "a",
    ];
    element.name == "dr3d:scene"
        || element.name.strip_prefix("draw:").is_some_and(|kind| kinds.contains(&kind))
}

pub fn shape<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let mut settings = reader.settings(element);
    // A shape that stands in the text like a character overlaps nothing.
    if element.get("text:anchor-type") == Some("as-char") {
        settings.remove(STACKING);
    }
    // When a frame has grown with its text, the next save makes that its least height.
    if element.get("svg:height").is_some() {
        settings.remove(LEAST_HEIGHT);
    }
    let mut content = Vec::new();
    let name = reader.aside(|reader| add_children(reader, element, &mut content, &mut settings));
    let thing = Thing::block(name, settings.build()).holding(content);
    if element.get("text:anchor-type").is_some() && name == "text-box" {
        thing.at(Place::Part("frame".into()))
    } else {
        thing
    }
}

/// Returns what the user calls the shape, which for a frame depends on what it holds.
fn add_children<'a>(
    reader: &mut Reader<'a>,
    element: &'a Element,
    content: &mut Vec<Content>,
    settings: &mut SettingsBuilder,
) -> &'static str {
    let mut name = None;
    for child in element.elements() {
        match &*child.name {
            // A picture after the frame's real content only stands in for it, and a save draws it anew.
            IMAGE if name.is_some() => {}
            IMAGE => {
                add_image(reader, child, settings);
                let caption =
                    child.elements().filter(|inner| inner.is_paragraph() && !inner.children.is_empty());
                for paragraph in caption {
                    reader.add_block(paragraph, content, settings);
                }
                name = Some("image");
            }
            "draw:object" | "draw:object-ole" => name = Some(add_object(reader, child, settings)),
            TEXT_BOX => {
                settings.add_all(&reader.settings(child).build());
                content.extend(reader.blocks(child, settings));
                name = Some("text-box");
            }
            "svg:title" | "svg:desc" => settings.add_words("description", collapsed(&child.text())),
            // A save gives an empty paragraph to a shape without text.
            "text:p"
                if child.children.is_empty()
                    && element.elements().filter(|other| other.is_paragraph()).count() == 1 => {}
            kind => {
                reader.add_block(child, content, settings);
                name = name.or((kind == "table:table").then_some("frame"));
            }
        }
    }
    match &*element.name {
        "draw:frame" => name.unwrap_or("frame"),
        "draw:g" => "group",
        "draw:connector" => "connector",
        "draw:a" => "link",
        kind => {
            let custom =
                element.child("draw:enhanced-geometry").and_then(|geometry| geometry.get("draw:type"));
            settings.add_words("type", custom.unwrap_or(local_name(kind)));
            "shape"
        }
    }
}
