//! The view of what the part of styles holds: page styles, headers and footers, master slides, and named styles.

use super::features::add_feature;
use super::names::display_name;
use super::reader::Reader;
use super::source::FAMILY;
use crate::office::odf::styles::{NAME, NAMED_SECTION};
use crate::office::tree::Element;
use crate::office::view::{Content, SettingsBuilder, Thing};
use crate::xml::tag::local_name;

const PAGE_LAYOUT: &str = "style:page-layout-name";

/// `noun` is what the application calls a master page, such as `page style` or `master slide`.
pub fn add_master_pages<'a>(
    reader: &mut Reader<'a>,
    styles: &'a Element,
    noun: &str,
    content: &mut Vec<Content>,
) {
    for page in styles.section("office:master-styles").into_iter().flat_map(Element::elements) {
        match (&*page.name, page.get(NAME).map(display_name)) {
            ("style:master-page", Some(name)) => {
                add_master_page(reader, page, &name, format!("{noun} “{name}”"), content)
            }
            ("style:handout-master", _) => {
                add_master_page(reader, page, "handout", "master of handouts".into(), content)
            }
            _ => add_feature(reader, page, "", content),
        }
    }
}

fn add_master_page<'a>(
    reader: &mut Reader<'a>,
    page: &'a Element,
    name: &str,
    place: String,
    content: &mut Vec<Content>,
) {
    let layout = page.get(PAGE_LAYOUT).and_then(|layout| reader.source().automatic.get(layout, ""));
    if let Some(layout) = layout {
        let mut settings = reader.looks.definition(layout, false);
        settings.remove("header-layout");
        settings.remove("footer-layout");
        content.push(
            Thing::block("page-layout", settings.build()).known_as(format!("page layout of {name}")).into(),
        );
    }
    let mut settings = reader.settings_without(page, |attribute| [NAME, PAGE_LAYOUT].contains(&attribute));
    let mut shapes = Vec::new();
    for child in page.elements() {
        let kind = local_name(&child.name);
        if !kind.starts_with("header") && !kind.starts_with("footer") {
            reader.add_block(child, &mut shapes, &mut settings);
        } else if child.get("style:display") != Some("false") {
            content.push(
                margin(reader, child, layout)
                    .known_as(format!("{} of {name}", kind.replace('-', " ")))
                    .into(),
            );
        }
    }
    let settings = settings.build();
    if !settings.is_empty() || !shapes.is_empty() {
        content.push(Thing::block("master", settings).holding(shapes).known_as(place).into());
    }
}

/// A header or a footer. Its size and its borders are in the page's layout.
fn margin<'a>(reader: &mut Reader<'a>, element: &'a Element, layout: Option<&'a Element>) -> Thing {
    let name = if element.name.contains("header") { "header" } else { "footer" };
    let style = layout.and_then(|layout| layout.child(&format!("style:{name}-style")));
    let settings = style.map_or_else(SettingsBuilder::default, |style| reader.looks.definition(style, false));
    reader.container(name, element, settings).labelled(format!("== {}", local_name(&element.name)))
}

/// The styles are sorted, since a save lists them in an order of its own.
pub fn add_named_styles<'a>(
    reader: &mut Reader<'a>,
    styles: &'a Element,
    has_other_script: bool,
    content: &mut Vec<Content>,
) {
    let mut all: Vec<&Element> =
        styles.section(NAMED_SECTION).into_iter().flat_map(Element::elements).collect();
    all.sort_by_key(|style| (&style.name, style.get(FAMILY), style.get(NAME), style.get("text:note-class")));
    for style in all {
        let kind = match style.get(FAMILY) {
            Some("text") => "character style".to_owned(),
            Some("table-cell") => "cell style".to_owned(),
            Some("paragraph") | None => "style".to_owned(),
            Some(family) => format!("{} style", family.replace('-', " ")),
        };
        let place = match (&*style.name, style.get(NAME)) {
            ("style:style", Some(name)) => format!("{kind} “{}”", display_name(name)),
            ("style:default-style", _) => format!("default {kind}"),
            // A save writes these only while they are in use, so they are shown wherever they are used.
            (name, _)
                if name.starts_with("number:")
                    || name.starts_with("draw:")
                    || name.ends_with("page-layout") =>
            {
                continue;
            }
            _ => {
                add_feature(reader, style, "", content);
                continue;
            }
        };
        let settings = reader.looks.definition(style, has_other_script).build();
        content.push(Thing::block("style", settings).known_as(place).into());
    }
}
