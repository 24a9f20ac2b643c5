//! The view of what holds paragraphs: lists, sections, indexes, and whatever else there may be.

use super::inline::{comment, paragraph, tracked_change};
use super::reader::{Landmark, Reader};
use super::shapes::{is_shape, shape};
use super::tables::table;
use super::unseen::is_unseen_element;
use crate::office::odf::grid::TABLE;
use crate::office::odf::markup::{CHANGES, OdfElement};
use crate::office::odf::noise::is_index;
use crate::office::tree::Element;
use crate::office::view::{Content, Form, Place, Settings, SettingsBuilder, Thing, Value};
use crate::xml::tag::local_name;
use crate::xml::text::collapsed;

const BULLET: &str = "- ";

pub fn add_block<'a>(
    reader: &mut Reader<'a>,
    element: &'a Element,
    content: &mut Vec<Content>,
    outer: &mut SettingsBuilder,
) {
    let thing = match &*element.name {
        "text:soft-page-break" => return reader.turn_page(),
        CHANGES => return,
        _ if is_unseen_element(element) => return,
        _ if element.is_paragraph() => placed_paragraph(reader, element),
        _ if element.is_annotation() => comment(element),
        _ if is_shape(element) => shape(reader, element),
        TABLE => table(reader, element),
        "text:list" => list(reader, element),
        "text:change" | "text:change-start" | "text:change-end" => {
            return content.extend(tracked_change(reader, element).map(Content::from));
        }
        "office:forms" => {
            for form in element.elements().filter(|form| !is_unseen_element(form)) {
                outer.add("forms", Value::digest(reader.source().digest(form)));
            }
            return;
        }
        "presentation:notes" if element.text().trim().is_empty() => return,
        "presentation:notes" => {
            let settings = reader.settings(element);
            reader.container("notes", element, settings).at(Place::Part("notes".into()))
        }
        "text:index-body" => {
            let was_in_index = std::mem::replace(&mut reader.is_in_index, true);
            content.extend(reader.blocks(element, outer));
            reader.is_in_index = was_in_index;
            return;
        }
        "anim:par" | "presentation:animations" => {
            return outer.add("animations", Value::digest(reader.source().digest(element)));
        }
        name if name == "text:section" || element.all().any(Element::is_paragraph) => {
            section(reader, element)
        }
        _ => return outer.add_other(reader.source().digest(element)),
    };
    content.push(thing.into());
}

/// A section, an index, or anything else that holds paragraphs.
fn section<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let mut settings = reader.settings(element);
    let kind = local_name(&element.name).replace('-', " ");
    if element.name != "text:section" {
        settings.add_words("type", &kind);
    }
    if is_index(element) {
        reader.container("index", element, settings).at(Place::Part(kind))
    } else {
        reader.container("section", element, settings)
    }
}

fn placed_paragraph<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let (before, mut thing) = (reader.landmark, paragraph(reader, element));
    let title = if element.name == "text:h" { collapsed(&thing.words()) } else { String::new() };
    match (before, reader.landmark) {
        (Landmark::Outer, _) => {}
        _ if !title.is_empty() => {
            reader.landmark = Landmark::Heading;
            thing.place = Some(Place::FromHere(format!("“{title}”")));
        }
        (Landmark::Page { number, is_named }, Landmark::Page { number: number_at_end, .. }) => {
            let breaks = usize::from(number == 0 || starts_page(&thing.settings));
            let starts_with_soft_break =
                element.children.first().is_some_and(|node| node.is("text:soft-page-break"));
            let page = number + breaks + usize::from(starts_with_soft_break);
            if page != number || !is_named {
                thing.place = Some(Place::FromHere(format!("page {page}")));
            }
            reader.landmark =
                Landmark::Page { number: number_at_end + breaks, is_named: page == number_at_end + breaks };
        }
        _ => {}
    }
    thing
}

fn starts_page(paragraph: &Settings) -> bool {
    paragraph.get("break").is_some_and(|kind| kind.words == "page") || paragraph.get("page-style").is_some()
}

/// The items are no things of their own. A paragraph says so if it is not simply the start of an item.
fn list<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let mut settings = reader.settings(element);
    let mut content = Vec::new();
    for item in element.elements() {
        let mut own = reader.settings(item);
        let mut blocks = reader.blocks(item, &mut settings);
        for (index, block) in blocks.iter_mut().enumerate() {
            let Content::Thing(block) = block else { continue };
            let mut added = std::mem::take(&mut own);
            if block.form == Form::Paragraph && (index > 0 || item.name == "text:list-header") {
                added.add_words("bullet", "none");
            }
            added.add_all(&block.settings);
            block.settings = added.build();
            mark_as_item(block);
        }
        content.append(&mut blocks);
    }
    Thing::block("list", settings.build()).holding(content)
}

/// Puts a bullet before each paragraph in the plain text, and indents those of an inner list.
fn mark_as_item(block: &mut Thing) {
    match block.form {
        Form::Paragraph if block.label.is_empty() => block.label = BULLET.to_owned(),
        Form::Paragraph if block.label.ends_with(BULLET) => block.label.insert_str(0, "  "),
        Form::Block => {
            for inner in &mut block.content {
                if let Content::Thing(inner) = inner {
                    mark_as_item(inner);
                }
            }
        }
        _ => {}
    }
}
