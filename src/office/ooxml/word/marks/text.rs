//! The words of WordprocessingML, as they are read and as they are written.

use crate::office::ooxml::word::markup::{FALLBACK, own_text};
use crate::office::tree::Element;

/// What a reader sees, on one line. Text that is marked as deleted is left out.
pub fn text_of<'a>(elements: impl IntoIterator<Item = &'a Element>) -> String {
    let mut text = String::new();
    for element in elements {
        add_text(element, &mut text);
    }
    text
}

fn add_text(element: &Element, text: &mut String) {
    match &*element.name {
        "w:t" | "m:t" => *text += &own_text(element),
        "w:tab" | "w:br" | "w:cr" | "w:ptab" => text.push(' '),
        "w:noBreakHyphen" => text.push('-'),
        "w:pPr" | "w:moveFrom" | FALLBACK => {}
        name => {
            if name == "w:p" && !text.is_empty() {
                text.push(' ');
            }
            for child in element.elements() {
                add_text(child, text);
            }
        }
    }
}

/// An element such as `w:t`, whose spaces all count.
pub fn text_element(name: &str, text: &str) -> Element {
    Element::new(name).with("xml:space", "preserve").with_text(text)
}

/// A run with plain text. `properties` is its `w:rPr`.
pub fn run(properties: Option<&Element>, text: &str) -> Element {
    let mut run = Element::new("w:r").with_children(properties.cloned());
    for piece in text.split_inclusive(['\n', '\t']) {
        let words = piece.trim_end_matches(['\n', '\t', '\r']);
        if !words.is_empty() {
            run.children.push(text_element("w:t", words).into());
        }
        match piece.chars().next_back() {
            Some('\n') => run.children.push(Element::new("w:br").into()),
            Some('\t') => run.children.push(Element::new("w:tab").into()),
            _ => {}
        }
    }
    run
}
