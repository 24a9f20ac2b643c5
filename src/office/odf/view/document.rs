//! The view of a whole document: its properties, its body, its headers and footers, and its named styles.

use super::blocks::add_blocks;
use super::formatting::{Look, display_name};
use super::reader::{Reader, as_attributes, attribute};
use super::sheet::{add_named_ranges, add_sheet};
use crate::office::error::OfficeError;
use crate::office::file::OfficeFile;
use crate::office::odf::grid::TABLE;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup::{self, OdfElement};
use crate::office::odf::{meta, styles};
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::office::view::View;
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, escaped};

/// How far the parents of a style are followed. Real styles have a few generations.
const MAX_GENERATIONS: usize = 32;

pub fn of(file: &OfficeFile) -> Result<View, OfficeError> {
    match file {
        OfficeFile::Flat(bytes) => {
            let tree = markup::read("", *bytes)?;
            Ok(of_trees(None, &tree, &tree, &tree))
        }
        OfficeFile::Package(package) => {
            let part =
                |name| package.get(name).map_or(Ok(Element::default()), |bytes| markup::read(name, bytes));
            // The text is worth showing even if the metadata is damaged.
            Ok(of_trees(
                Some(package),
                &part(CONTENT)?,
                &part("styles.xml")?,
                &part("meta.xml").unwrap_or_default(),
            ))
        }
    }
}

fn of_trees(package: Option<&Package>, content: &Element, styles: &Element, metadata: &Element) -> View {
    let mut reader =
        Reader { package, automatic_styles: styles::definitions(content).collect(), ..Reader::default() };
    reader.view.add_line("<document>", "");
    add_properties(&mut reader.view, metadata);
    reader.view.start_place("text");
    if let Some(body) = content.body() {
        add_body(&mut reader, body);
        // Only a text shows its headers and footers on the screen.
        if body.name == "office:text" {
            reader.automatic_styles = styles::definitions(styles).collect();
            add_headers_and_footers(&mut reader, styles);
        }
    }
    add_named_styles(&mut reader, styles);
    reader.view.add_line("</document>", "");
    reader.view
}

fn add_properties(view: &mut View, metadata: &Element) {
    let mut names_and_values = Vec::new();
    for property in metadata.section(meta::SECTION).into_iter().flat_map(Element::elements) {
        let Some(key) = meta::key(property) else { continue };
        let name = match key.element.as_str() {
            "dc:language" => continue,
            "meta:user-defined" => key.detail,
            element => local_name(element).to_owned(),
        };
        names_and_values.push((name, property.text()));
    }
    names_and_values.sort();
    view.start_place("properties");
    for (name, value) in names_and_values.iter().filter(|(_, value)| !value.is_empty()) {
        let xml = format!("<property{}>{}</property>", attribute("of", name), escaped(value));
        view.add_line(&xml, &format!("{name}: {}", collapsed(value)));
    }
}

fn add_body(reader: &mut Reader, body: &Element) {
    for (number, slide) in (1..).zip(body.elements().filter(|child| child.name == "draw:page")) {
        add_slide(reader, slide, number);
    }
    match &*body.name {
        "office:spreadsheet" => {
            for child in body.elements() {
                add_named_ranges(&mut reader.view, child);
                if child.name == TABLE {
                    add_sheet(reader, child);
                }
            }
        }
        "office:presentation" | "office:drawing" => {}
        _ => add_blocks(reader, body),
    }
}

fn add_slide(reader: &mut Reader, slide: &Element, number: usize) {
    let frame = slide.elements().find(|frame| frame.get("presentation:class") == Some("title"));
    let title = frame.map(|frame| collapsed(&frame.text())).unwrap_or_default();
    let place =
        if title.is_empty() { format!("slide {number}") } else { format!("slide {number} “{title}”") };
    reader.view.start_place(&place);
    reader.view.add_line("<slide>", &format!("== {place}"));
    add_blocks(reader, slide);
    reader.view.add_line("</slide>", "");
}

fn add_headers_and_footers(reader: &mut Reader, styles: &Element) {
    for page in styles.section("office:master-styles").into_iter().flat_map(Element::elements) {
        for margin in page.elements().filter(|margin| margin.elements().next().is_some()) {
            let kind = local_name(&margin.name);
            reader.view.start_place(&format!("{kind} of {}", page.get(styles::NAME).unwrap_or_default()));
            reader.view.add_line(&format!("<{kind}>"), &format!("== {kind}"));
            add_blocks(reader, margin);
            reader.view.add_line(&format!("</{kind}>"), "");
        }
    }
}

/// Adds the named styles that the text uses, and those that they inherit from.
fn add_named_styles(reader: &mut Reader, styles: &Element) {
    let all = styles.section(styles::NAMED_SECTION).into_iter().flat_map(Element::elements);
    let mut all: Vec<(&str, &Element)> =
        all.filter_map(|style| Some((style.get(styles::NAME)?, style))).collect();
    all.sort_by_key(|&(name, _)| name);
    for _ in 0..all.len().min(MAX_GENERATIONS) {
        let used = all.iter().filter(|(name, _)| reader.used_styles.contains(*name));
        let parents: Vec<&str> = used.filter_map(|(_, style)| style.get(styles::PARENT)).collect();
        reader.used_styles.extend(parents.into_iter().map(str::to_owned));
    }
    for (name, style) in all.into_iter().filter(|(name, _)| reader.used_styles.contains(*name)) {
        let (name, look) = (display_name(name), Look::new(None, Some(style)));
        reader.view.start_place(&format!("style “{name}”"));
        reader.view.add_line(&format!("<style{}{}/>", attribute("name", &name), as_attributes(&look)), "");
    }
}
