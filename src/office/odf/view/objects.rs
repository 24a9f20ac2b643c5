//! The settings of pictures, charts and embedded documents.

use super::reader::{Reader, paragraphs_of};
use super::source::{Files, Source, Trees};
use crate::office::odf::grid::TABLE;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::styles::NAMED_SECTION;
use crate::office::tree::{Element, Node};
use crate::office::view::{CONTENT, SettingsBuilder, Value, bytes_digest};
use crate::xml::tag::local_name;

const LINK: &str = "xlink:href";
/// What the ranges of a chart call the table inside the chart.
const OWN_TABLE: &str = "local-table";

pub fn add_image<'a>(reader: &Reader<'a>, image: &'a Element, settings: &mut SettingsBuilder) {
    let source = reader.source();
    let link = image.get(LINK).unwrap_or_default();
    let digest = match (source.files.get(link), image.child("office:binary-data")) {
        (Some(bytes), _) => bytes_digest(bytes),
        (None, Some(data)) => Value::digest(source.digest(data)),
        (None, None) => Value::digest(link),
    };
    settings.add(CONTENT, digest);
}

/// Returns what the user calls the object.
pub fn add_object<'a>(
    reader: &Reader<'a>,
    object: &'a Element,
    settings: &mut SettingsBuilder,
) -> &'static str {
    let outer = reader.source().files;
    let folder = outer.path(object.get(LINK).unwrap_or_default()) + "/";
    let files = Files { folder: &folder, ..outer };
    let parts = outer.package.filter(|_| object.get(LINK).is_some()).and_then(|_| Trees::read(files).ok());
    // In a flat file, the object's root is its first child that is no paragraph.
    let inline = || {
        Element::default().with_children(object.elements().filter(|root| !root.name.ends_with(":p")).cloned())
    };
    let trees =
        parts.filter(|trees| !trees.content.children.is_empty()).unwrap_or_else(|| Trees::flat(inline()));
    match trees.content.body() {
        Some(body) if body.name == "office:chart" => {
            add_chart(files, &trees, body, settings);
            return "chart";
        }
        _ if trees.content.elements().next().is_some() => {
            settings.add(CONTENT, document_digest(files, &trees))
        }
        // This is an object of another program.
        _ => add_image(reader, object, settings),
    }
    "object"
}

/// The digest of an embedded text, sheet or formula.
fn document_digest(files: Files, trees: &Trees) -> Value {
    let source = Source::new(files, &trees.content, trees.styles());
    let body = source.digest(trees.content.body().unwrap_or(&trees.content));
    Value::digest((body, trees.styles().section(NAMED_SECTION).map(|styles| source.digest(styles))))
}

fn add_chart(files: Files, trees: &Trees, body: &Element, settings: &mut SettingsBuilder) {
    let mut rest = body.clone();
    let data = rest.child_mut("chart:chart").and_then(|chart| take_named_parts(chart, settings));
    let source = Source::new(files, &trees.content, trees.styles());
    // A chart of a sheet's cells only keeps a copy of their values.
    let mut ranges = body.all().filter_map(|series| series.get("chart:values-cell-range-address"));
    if let Some(table) = data.as_ref().filter(|_| ranges.all(|range| range.starts_with(OWN_TABLE))) {
        settings.add("data", Value::digest(source.digest(table)));
    }
    source.add_inside(&rest, settings);
}

/// Moves the chart's type, titles and legend to its settings, and returns the table of its data.
fn take_named_parts(chart: &mut Element, settings: &mut SettingsBuilder) -> Option<Element> {
    settings.add_words("type", local_name(&chart.remove("chart:class").unwrap_or_default()));
    chart.remove(LINK);
    let data = chart.child_mut(TABLE).map(std::mem::take);
    chart.walk(&mut |part| {
        // The points at the end of a series that have no style only count its cells.
        let is_plain_point = |node: &Node| {
            node.element().is_some_and(|point| {
                point.name == "chart:data-point"
                    && point.get("chart:style-name").is_none()
                    && point.children.is_empty()
            })
        };
        while part.children.pop_if(|node| node.is_blank() || is_plain_point(node)).is_some() {}
        let legend = part.remove("chart:legend-position");
        // The size is that of the frame. Within it, a save moves all that the user has not placed by hand.
        if matches!(&*part.name, "chart:chart" | "chart:plot-area") || legend.is_some() {
            part.remove_attributes(|name, _| name.starts_with("svg:"));
        }
        if let Some(position) = legend {
            settings.add_words("legend", position);
        } else if matches!(&*part.name, "chart:title" | "chart:subtitle") {
            settings.add_words("titles", paragraphs_of(part));
            part.children.clear();
        }
    });
    data
}
