//! What LibreOffice calls the things of a document.

use super::anchor::{SLIDE, is_writer_frame};
use super::cells::is_cell;
use crate::office::odf::grid::{COLUMN, ROW, TABLE};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

/// The attributes that hold the name of a thing, best first.
const NAMES: [&str; 7] = [
    "style:display-name",
    "draw:display-name",
    "style:name",
    "draw:name",
    "table:name",
    "text:name",
    "form:name",
];

/// Elements whose name is not the application's word for them, or that are things of their own.
const THINGS: [(&str, &str); 27] = [
    ("style:header", "header"),
    ("style:header-left", "header of left pages"),
    ("style:header-first", "header of the first page"),
    ("style:footer", "footer"),
    ("style:footer-left", "footer of left pages"),
    ("style:footer-first", "footer of the first page"),
    ("text:list-style", "list style"),
    ("text:outline-style", "chapter numbering"),
    ("text:notes-configuration", "settings of notes"),
    ("text:note", "note"),
    ("text:section", "section"),
    ("text:list", "list"),
    ("text:a", "link"),
    ("text:table-of-content", "table of contents"),
    ("text:changed-region", "tracked change"),
    ("office:annotation", "comment"),
    ("office:chart", "chart"),
    ("presentation:notes", "notes"),
    ("draw:g", "group"),
    ("draw:connector", "connector"),
    ("table:named-range", "named range"),
    ("table:named-expression", "named formula"),
    ("table:database-range", "database range"),
    ("table:data-pilot-table", "pivot table"),
    ("table:content-validation", "validity rule"),
    ("calcext:conditional-format", "conditional format"),
    ("style:font-face", "font"),
];

/// A style's name as the user sees it: `Text_20_body` gives `Text body`.
pub fn shown_name(name: &str) -> String {
    match name {
        "Standard" => "Default".to_owned(),
        _ => unescaped(name).replace("_20_", " "),
    }
}

/// An element's or attribute's name as words: `draw:fill-color` gives `fill colour`.
pub fn spelled_out(name: &str) -> String {
    local_name(name).replace('-', " ").replace("color", "colour")
}

/// `body` is the name of the document's body, such as `office:text`.
fn kind(element: &Element, body: &str) -> Option<String> {
    let family = element.get("style:family").map(|family| match family {
        "text" => "character",
        "table-cell" => "cell",
        "graphic" if body == "office:text" => "frame",
        "graphic" => "drawing",
        other => other,
    });
    let has = |name| element.child(name).is_some();
    let word = match &*element.name {
        "style:style" => return Some(format!("{} style", family?)),
        "style:default-style" => return Some(format!("default {} style", family?)),
        "style:master-page" if body == "office:presentation" => "master slide",
        "style:master-page" => "page style",
        SLIDE if body == "office:presentation" => "slide",
        SLIDE => "page",
        TABLE if body == "office:spreadsheet" => "sheet",
        TABLE => "table",
        ROW => "row",
        COLUMN => "column",
        "draw:frame" if has("draw:object") || has("draw:object-ole") => "object",
        "draw:frame" if has(TABLE) => "table",
        "draw:frame" if has("draw:image") => "picture",
        "draw:frame" if body == "office:text" && is_writer_frame(element) => "frame",
        "draw:frame" => "text box",
        _ if is_cell(element) => "cell",
        name if name.starts_with("number:") && name.ends_with("-style") => "number format",
        name if name.starts_with("draw:") && element.get("draw:style-name").is_some() => "shape",
        name => THINGS.iter().find(|(known, _)| *known == name)?.1,
    };
    Some(word.to_owned())
}

fn named(element: &Element, body: &str) -> Option<String> {
    let kind = kind(element, body)?;
    let has_made_up_name = matches!(&*element.name, SLIDE | "table:content-validation")
        || element.get("table:name").is_some_and(|name| name.starts_with("__Anonymous"));
    let name = NAMES.iter().find_map(|name| element.get(name)).filter(|_| !has_made_up_name);
    Some(name.map_or_else(|| format!("the {kind}"), |name| format!("the {kind} {}", shown_name(name))))
}

/// Names the last of these elements, each of which lies in the one before: `the header of the page style Index`.
pub fn thing(around: &[&Element], body: &str) -> String {
    let mut names = around.iter().rev().filter_map(|element| named(element, body));
    let innermost = names.next();
    // The comment stands on the slide or cell, so of the things further out only a style needs naming.
    let style = around
        .iter()
        .find(|element| element.name == "style:master-page")
        .and_then(|style| named(style, body));
    let is_in_body = around.iter().any(|element| element.name == "office:body");
    match (around.last(), innermost, style) {
        (Some(last), ..) if last.is_paragraph() && is_in_body && body == "office:text" => {
            "the paragraph".to_owned()
        }
        (_, Some(inner), Some(style)) if inner != style => format!("{inner} of {style}"),
        (_, Some(inner), _) => inner,
        (Some(last), None, _) if !last.name.starts_with("office:") => {
            format!("the {}", spelled_out(&last.name))
        }
        _ => "the document".to_owned(),
    }
}
