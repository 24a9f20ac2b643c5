//! A text in a cell, of which one side changed the words and the other only how some of them look.

use crate::hash::Map;
use crate::office::comment::Comment;
use crate::office::flow::{Format, History, Inline, TextMarkup};
use crate::office::ooxml::excel::keyed;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::strings::looks_of;
use crate::office::ooxml::excel::text::{plain_text, text_element};
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::Three;

const PARAGRAPH: &str = "text";
const SPAN: &str = "span";
/// On a span: the key of its `rPr`.
const LOOK: &str = "look";
/// Stands where the sides gave a character looks that cannot be combined.
const DISPUTE: &str = "dispute";

/// `items` are `is` elements. `None` if both sides changed the words, or the same property of one character.
pub fn merge(items: Three<Element>) -> Option<Element> {
    let writer = items.each_ref().map(plain_text).winner_by(|a, b| a == b)?;
    if items.iter().any(|item| item.child("rPh").is_some()) {
        return None;
    }
    let mut looks: Map<String, Element> = Map::default();
    let mut texts = items.map(|item| {
        let spans = item.elements().filter(|piece| matches!(&*piece.name, "r" | "t")).map(|piece| {
            let run = if piece.name == "t" { &item } else { piece };
            let mut span = Element::new(SPAN).with_text(&plain_text(run));
            span.set_or_remove(
                LOOK,
                run.child("rPr").map(|look| shelve(&mut looks, look.clone())).as_deref(),
            );
            span
        });
        Element::default().with_children([Element::new(PARAGRAPH).with_children(spans)])
    });
    let history = History::strip::<Runs>(&mut texts);
    let mut merged = std::mem::take(&mut texts[writer]);
    history.restore::<Runs>(&mut merged, |formats| blend(formats, &mut looks), None);
    let run = |node: &Node| {
        let span =
            node.element().cloned().unwrap_or_else(|| Element::new(SPAN).with_children([node.clone()]));
        let look = span.get(LOOK).and_then(|key| looks.get(key)).cloned();
        Element::new("r").with_children(look).with_children([text_element(&span.own_text())])
    };
    let item = Element::new("is").with_children(merged.child(PARAGRAPH)?.children.iter().map(run));
    merged.find(DISPUTE).is_none().then_some(item)
}

fn shelve(looks: &mut Map<String, Element>, look: Element) -> String {
    let key = looks_of(&look).to_string();
    looks.entry(key.clone()).or_insert(look);
    key
}

/// A run without an `rPr` has the font of its cell, so it cannot be compared with one that has.
fn blend(formats: Three<&Format>, looks: &mut Map<String, Element>) -> Merged<Format> {
    let own = formats.map(|format| format.first().and_then(|key| looks.get(key)).ok_or(())).transpose();
    match own.map(|own| keyed::merge(own, None)) {
        Ok(merged) if merged.contests.is_empty() => {
            Merged { value: vec![shelve(looks, merged.root)], is_contested: false }
        }
        _ => Merged { value: formats.ours.clone(), is_contested: true },
    }
}

struct Runs;

impl TextMarkup for Runs {
    fn is_paragraph(element: &Element) -> bool {
        element.name == PARAGRAPH
    }

    fn inline(element: &Element) -> Inline {
        if element.name == SPAN {
            Inline::Span { style: element.get(LOOK).map(str::to_owned) }
        } else {
            Inline::Object
        }
    }

    fn formatted(nodes: Vec<Node>, format: &Format) -> Vec<Node> {
        let mut span = Element::new(SPAN).with_children(nodes);
        span.set_or_remove(LOOK, format.first().map(String::as_str));
        vec![span.into()]
    }

    fn comment(_: &Comment) -> Node {
        Element::new(DISPUTE).into()
    }
}
