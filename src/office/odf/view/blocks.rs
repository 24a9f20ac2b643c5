//! The view of paragraphs, lists, tables and shapes.

use super::inline::inline_xml;
use super::reader::{Reader, as_attributes, attribute, end_tag, is_object, paragraphs_of};
use crate::office::odf::grid::{ROW, TABLE};
use crate::office::odf::markup::{CHANGES, OdfElement};
use crate::office::tree::Element;
use crate::xml::text::collapsed;

/// Adds all that is inside `parent`.
pub fn add_blocks(reader: &mut Reader, parent: &Element) {
    add_children(reader, parent, "");
}

/// `bullet` goes before each paragraph in the plain text.
fn add_children(reader: &mut Reader, parent: &Element, bullet: &str) {
    for child in parent.elements() {
        match &*child.name {
            CHANGES | "draw:page-thumbnail" => {}
            "presentation:notes" if child.text().trim().is_empty() => {}
            ROW => add_row(reader, child),
            _ if child.is_paragraph() => add_paragraph(reader, child, bullet),
            _ if is_object(child) => {
                let object = reader.object(child);
                reader.view.add_line(&object.xml, &object.plain);
            }
            name => {
                let tag = start_tag(child);
                if let Some(tag) = &tag {
                    reader.view.add_line(&format!("<{tag}>"), "");
                }
                add_children(reader, child, if name == "text:list" { "- " } else { bullet });
                if let Some(tag) = &tag {
                    reader.view.add_line(&end_tag(tag), "");
                }
            }
        }
    }
}

/// The start tag in the view, without its brackets. `None` for an element that a reader does not see as such.
fn start_tag(container: &Element) -> Option<String> {
    Some(match &*container.name {
        "text:list" => "list".to_owned(),
        TABLE => "table".to_owned(),
        "presentation:notes" => "notes".to_owned(),
        _ if container.is_annotation() => "comment".to_owned(),
        name if name.starts_with("draw:") => {
            let (x, y) = (container.get("svg:x")?, container.get("svg:y").unwrap_or_default());
            format!("shape{}{}", attribute("x", x), attribute("y", y))
        }
        _ => return None,
    })
}

fn add_paragraph(reader: &mut Reader, paragraph: &Element, bullet: &str) {
    let mut plain = plain_text(reader, paragraph);
    let is_heading = paragraph.name == "text:h";
    if is_heading {
        reader.view.start_place(&format!("“{plain}”"));
    }
    let (tag, prefix) = if is_heading { ("heading", "# ") } else { ("p", bullet) };
    if !plain.is_empty() {
        plain.insert_str(0, prefix);
    }
    let look = as_attributes(&reader.look(paragraph.get("text:style-name")));
    let content = inline_xml(reader, paragraph);
    reader.view.add_line(&format!("<{tag}{look}>{content}</{tag}>"), &plain);
}

fn add_row(reader: &mut Reader, row: &Element) {
    let (mut xml, mut plain) = (String::new(), Vec::new());
    for cell in row.elements() {
        let paragraphs = cell.all().filter(|inner| inner.is_paragraph());
        let paragraphs: Vec<String> = paragraphs.map(|paragraph| inline_xml(reader, paragraph)).collect();
        xml += &format!("<cell>{}</cell>", paragraphs.join(" ¶ "));
        plain.push(plain_text(reader, cell));
    }
    reader.view.add_line(&format!("<row>{xml}</row>"), &plain.join(" | "));
}

/// The text on one line, followed by its pictures and comments.
fn plain_text(reader: &Reader, element: &Element) -> String {
    let mut pieces = vec![element.text()];
    for inner in element.all() {
        if inner.name == "draw:image" {
            pieces.push(reader.object(inner).plain);
        } else if inner.is_annotation() {
            pieces.push(format!("[comment: {}]", paragraphs_of(inner)));
        }
    }
    collapsed(&pieces.join(" "))
}
