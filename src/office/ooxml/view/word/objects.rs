//! The view of pictures, shapes, embedded objects and formulas in a text.

use super::reader::Reader;
use crate::hash;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::drawing::{Host, Shapes};
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::TWIPS_PER_POINT;
use crate::office::tree::Element;
use crate::office::view::{
    CONTENT, Content, Form, Place, STACKING, Settings, SettingsBuilder, Thing, Unit, Value, in_twips,
};
use crate::xml::text::unescaped;

const TEXT_BOX: &str = "w:txbxContent";

pub fn drawing(reader: &mut Reader, element: &Element) -> Vec<Content> {
    let describer = reader.describer;
    let mut content = Vec::new();
    for frame in seen_children(element) {
        let stacking = reader.stacking(frame);
        let mut read =
            |text: &Element, settings: &mut SettingsBuilder| reader.story(describer, text, settings);
        let shape = Shapes::new(describer, element, Host::Text(&mut read)).shape(frame);
        let mut thing =
            shape.unwrap_or_else(|| Thing::block("object", describer.settings_but(frame, &[]).build()));
        if let Some(position) = stacking {
            thing.settings = thing.settings.and(&Settings::one(STACKING, Value::words(position.to_string())));
        }
        content.push(framed(thing).into());
    }
    content
}

fn framed(shape: Thing) -> Thing {
    if shape.content.is_empty() { shape } else { shape.at(Place::Part("frame".into())) }
}

/// A shape in VML, as Word wrote them before DrawingML, and as it still writes embedded objects.
pub fn legacy_shape(reader: &mut Reader, element: &Element) -> Thing {
    let describer = reader.describer;
    let (mut settings, mut content) = (SettingsBuilder::default(), Vec::new());
    let mut rest = element.clone();
    let is_object = element.child("o:OLEObject").is_some();
    let mut name = if is_object { "object" } else { "shape" };
    if let Some(shape) = rest.elements_mut().find(|shape| shape.get("style").is_some()) {
        add_size(shape, &mut settings);
    }
    rest.walk(&mut |inner| match &*inner.name {
        TEXT_BOX => {
            name = "text-box";
            content.extend(reader.story(describer, &std::mem::take(inner), &mut settings));
        }
        "o:OLEObject" => settings.add(CONTENT, describer.target(&inner.remove("r:id").unwrap_or_default())),
        // The picture of an object only stands in for it.
        "v:imagedata" if is_object => drop(inner.remove("r:id")),
        "v:imagedata" => {
            name = "image";
            settings.add(CONTENT, describer.target(&inner.remove("r:id").unwrap_or_default()));
        }
        "v:textpath" => settings.add_words("text", unescaped(&inner.remove("string").unwrap_or_default())),
        _ => {}
    });
    settings.add_other(describer.digest(&rest));
    framed(Thing::block(name, settings.build()).holding(content))
}

/// Moves the width and the height out of `style="width:12pt;height:9pt"`.
fn add_size(shape: &mut Element, settings: &mut SettingsBuilder) {
    let style = shape.remove("style").unwrap_or_default();
    for (property, value) in style.split(';').filter_map(|declaration| declaration.split_once(':')) {
        let length = || Unit::Centimetres.convert(value).unwrap_or_else(|| value.to_owned());
        // Each save rounds the size to the pixels of its screen.
        let size = || {
            in_twips(value)
                .map_or_else(|| Value::words(value), |twips| Value::rough(twips / TWIPS_PER_POINT, "pt"))
        };
        match property {
            "width" => settings.add("width", size()),
            "height" => settings.add("height", size()),
            "margin-left" | "margin-top" => settings.add_words("position", length()),
            // A save deals these out anew.
            "z-index" => settings.add_other(value.starts_with('-')),
            _ if property.starts_with("mso-") && value == "0" => {}
            _ => settings.add_other((property, value)),
        }
    }
}

/// A formula is known by its characters. Its structure and its formatting are in a digest.
pub fn formula(describer: Describer, element: &Element) -> Thing {
    let mut text = String::new();
    let digest = add_characters(describer.for_text_of(element), element, &mut text);
    let value = Value { words: text.clone(), ..Value::digest(digest) };
    Thing::new("formula", Form::Sign, Settings::one("text", value)).labelled(format!("[formula: {text}]"))
}

/// Returns a hash of the element that does not depend on where its runs are cut.
fn add_characters(describer: Describer, element: &Element, text: &mut String) -> u64 {
    let mut state = hash::of(&element.name);
    for child in seen_children(element) {
        if child.name == "m:r" {
            let mut looks = SettingsBuilder::default();
            for properties in child.elements().filter(|inner| inner.name.ends_with(":rPr")) {
                describer.add_all_but(properties, &["w:lang"], &mut looks);
            }
            let (looks, own) = (looks.build(), text_in(child));
            state = own.chars().fold(state, |state, character| hash::of((state, character, &looks)));
            *text += &own;
        } else if child.find("m:r").is_some() {
            state = hash::of((state, add_characters(describer, child, text)));
        } else if let Some(digest) = describer.digest(child) {
            state = hash::of((state, digest));
        }
    }
    state
}
