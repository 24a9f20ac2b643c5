//! The view of paragraphs, and of what holds them.

use super::inline::{PAGE_BREAK, bookmark, runs_of};
use super::reader::{Landmark, Reader};
use super::remarks::author;
use super::tables::table;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::tree::Element;
use crate::office::view::{Content, Form, Place, SettingsBuilder, Thing, Value};
use crate::xml::text::collapsed;

pub fn add_block(
    reader: &mut Reader,
    element: &Element,
    content: &mut Vec<Content>,
    outer: &mut SettingsBuilder,
) {
    match &*element.name {
        "w:p" => content.push(paragraph(reader, element).into()),
        "w:tbl" => content.push(table(reader, element).into()),
        "w:sectPr" => reader.sections.push(element.clone()),
        "w:bookmarkStart" => reader.bookmarks.extend(bookmark(element)),
        "w:sdt" => add_content_control(reader, element, content, outer),
        _ if element.find("w:p").is_some() => {
            reader.describer.add_attributes_but(element, &[], outer);
            content.extend(reader.blocks(element, outer));
        }
        _ => reader.describer.add(element, element, outer),
    }
}

fn add_content_control(
    reader: &mut Reader,
    control: &Element,
    content: &mut Vec<Content>,
    outer: &mut SettingsBuilder,
) {
    let Some(inner) = control.child("w:sdtContent") else { return };
    // Word wraps what it inserts from its galleries, such as a page number or a table of contents.
    if control.child("w:sdtPr").is_some_and(|properties| properties.child("w:docPartObj").is_some()) {
        return content.extend(reader.blocks(inner, outer));
    }
    let mut settings = reader.describer.settings_but(control, &["w:sdtContent"]);
    let blocks = reader.blocks(inner, &mut settings);
    content.push(Thing::block("content-control", settings.build()).holding(blocks).into());
}

fn paragraph(reader: &mut Reader, element: &Element) -> Thing {
    let none = Element::default();
    let properties = element.child("w:pPr").unwrap_or(&none);
    let describer = reader.describer.for_text_of(element);
    let mut settings = SettingsBuilder::default();
    let style = reader.styles.add_to_paragraph(properties, &reader.table_styles, &mut settings);
    let item = reader.lists.add_item(properties, &style, &mut settings);
    // A list has indents of its own, which come between those of the style and those of the paragraph.
    let has_list = item.is_some() || properties.child("w:numPr").is_some();
    let own = style.without_repeats(properties, if has_list { &["w:ind"] } else { &[] });
    describer.add_all_but(&own, &["w:pStyle", "w:numPr", "w:rPr", "w:sectPr", "w:pPrChange"], &mut settings);
    let runs = runs_of(reader, element, &style);
    if reader.fields.is_in_index() {
        settings.remove("tab-stops");
    }
    if let Some(mark) = properties.child("w:rPr") {
        let is_seen = runs.is_empty() || item.is_some();
        add_mark(reader, element, &style.without_repeats(mark, &[]), is_seen, &mut settings);
    }
    if let Some(change) = properties.child("w:pPrChange") {
        settings.add("tracked-formatting", author(change));
    }
    if let Some(section) = properties.child("w:sectPr") {
        settings.add_words("section-break", "true");
        reader.sections.push(section.clone());
    }
    let (name, label) = match item {
        _ if style.is_heading(properties) => ("heading", "# ".to_owned()),
        Some(level) => ("p", "  ".repeat(level) + "- "),
        None => ("p", String::new()),
    };
    let mut thing = Thing::new(name, Form::Paragraph, settings.build()).labelled(label).with_runs(runs);
    let title =
        if name == "heading" { collapsed(&thing.words().replace(PAGE_BREAK, "")) } else { String::new() };
    if !title.is_empty() && reader.landmark != Landmark::Outer {
        reader.landmark = Landmark::Heading;
        thing.place = Some(Place::FromHere(format!("“{title}”")));
    }
    thing
}

/// The mark that ends a paragraph has the formatting of a character. It shows in a bullet or a number, and in the
/// height of an empty paragraph. A hidden mark joins its paragraph to the next.
fn add_mark(
    reader: &mut Reader,
    paragraph: &Element,
    mark: &Element,
    is_seen: bool,
    settings: &mut SettingsBuilder,
) {
    let mut looks = SettingsBuilder::default();
    for property in seen_children(mark) {
        match &*property.name {
            "w:ins" | "w:moveTo" => settings.add("tracked-insertion", author(property)),
            "w:del" | "w:moveFrom" => settings.add("tracked-deletion", author(property)),
            "w:lang" | "w:rPrChange" => {}
            "w:rStyle" if is_seen => drop(reader.styles.add_name(mark, "w:rStyle", &mut looks)),
            name if is_seen || name == "w:vanish" => {
                reader.describer.for_text_of(paragraph).add(mark, property, &mut looks)
            }
            _ => {}
        }
    }
    let looks = looks.build();
    if !looks.is_empty() {
        settings.add("paragraph-mark", Value::summing_up(&looks));
    }
}
