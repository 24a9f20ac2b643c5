//! The view of a paragraph's content. In place of spans it has one element for each format, as in
//! `<bold>a <italic>sash</italic></bold>`, so it does not matter where a save cut the spans.

use super::formatting::Setting;
use super::reader::{MAX_SPELLED_OUT, Reader, attribute, end_tag, is_object, paragraphs_of};
use crate::office::tree::{Element, Node};
use crate::xml::tag::local_name;
use crate::xml::text::{escaped, unescaped};

/// A piece of a paragraph.
#[derive(Default)]
struct Run {
    /// The start tag of each of its formats, without the brackets.
    tags: Vec<String>,
    xml: String,
}

pub fn inline_xml(reader: &mut Reader, paragraph: &Element) -> String {
    let mut runs = Vec::new();
    collect_runs(reader, paragraph, &[], &mut runs);
    runs.retain(|run| !run.xml.is_empty());
    // A last run without formats closes all that are still open.
    runs.push(Run::default());
    let mut out = String::new();
    let mut open: Vec<String> = Vec::new();
    for Run { tags, xml } in runs {
        let still_open = open.iter().take_while(|tag| tags.contains(tag)).count();
        for tag in open.drain(still_open..).rev() {
            out += &end_tag(&tag);
        }
        for tag in tags {
            if !open[..still_open].contains(&tag) {
                out += &format!("<{tag}>");
                open.push(tag);
            }
        }
        out += &xml;
    }
    out
}

/// `tags` are those of the formats around `parent`'s children.
fn collect_runs(reader: &mut Reader, parent: &Element, tags: &[String], runs: &mut Vec<Run>) {
    // Inside a frame or shape, white space is only indentation.
    let is_shape = parent.name.starts_with("draw:");
    for node in parent.children.iter().filter(|node| !(is_shape && node.is_blank())) {
        match node {
            Node::Text(text) => {
                let xml = escaped(&unescaped(text).replace(['\n', '\r', '\t'], " "));
                runs.push(Run { tags: tags.to_vec(), xml });
            }
            Node::Element(child) => match as_one_piece(reader, child) {
                Some(xml) => runs.push(Run { tags: tags.to_vec(), xml }),
                None => {
                    let inner = [tags, &format_tags(reader, child)].concat();
                    collect_runs(reader, child, &inner, runs);
                }
            },
            Node::Other(_) => {}
        }
    }
}

/// `None` for an element whose children are shown one by one.
fn as_one_piece(reader: &Reader, element: &Element) -> Option<String> {
    Some(match &*element.name {
        "text:s" => "\u{a0}".repeat(element.count("text:c").min(MAX_SPELLED_OUT) as usize),
        "text:tab" => "<tab/>".into(),
        "text:line-break" => "<br/>".into(),
        "text:note" => format!("<footnote>{}</footnote>", escaped(&paragraphs_of(element))),
        "office:annotation" => format!("<comment>{}</comment>", escaped(&paragraphs_of(element))),
        "text:change" => "<tracked-deletion/>".into(),
        "text:change-start" => "<tracked-insertion/>".into(),
        // What these fields show depends on the day or the page.
        name @ ("text:page-number" | "text:page-count" | "text:date" | "text:time") => {
            format!("<{}/>", local_name(name))
        }
        _ if is_object(element) => reader.object(element).xml,
        _ => return None,
    })
}

/// The formats that a span or a link gives to its text.
fn format_tags(reader: &mut Reader, element: &Element) -> Vec<String> {
    // `<bold>` and `<underline>` say enough, but a colour needs its value.
    let tag = |Setting { name, value }: Setting| {
        if value == name || value == "solid" {
            name.to_owned()
        } else {
            format!("{name}{}", attribute("is", &value))
        }
    };
    match &*element.name {
        "text:span" => reader.look(element.get("text:style-name")).settings.into_iter().map(tag).collect(),
        "text:a" => vec![format!("link{}", attribute("to", element.get("xlink:href").unwrap_or_default()))],
        _ => Vec::new(),
    }
}
