//! Turns paragraphs into a bare form for the text flow and the engine, and back.
//!
//! Properties, breaks and fields are put on a [`Shelf`], and the bare form has their numbers:
//!
//! ```text
//! <a:p><a:pPr lvl="1"/><a:r><a:rPr b="1"/><a:t>Go</a:t></a:r><a:br/></a:p>
//! <p look="0"><span look="1">Go</span><span><object-2/></span></p>
//! ```

use crate::hash::Map;
use crate::office::comment::Comment;
use crate::office::flow::{Format, Inline, TextMarkup};
use crate::office::ooxml::drawing::conflicts::{self, is_remark};
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::meaning::meaning;
use crate::office::tree::{Element, Node};
use crate::xml::text::escaped;

pub const PARAGRAPH: &str = "p";
/// The number of the properties of a paragraph or a span.
pub const LOOK: &str = "look";
/// The number of the format of a paragraph's end.
const END: &str = "end";
const SPAN: &str = "span";
/// The number is part of the name, so that the engine never takes one object for an edit of another.
const OBJECT: &str = "object-";
const TEXT: &str = "a:t";

pub struct BareText;

impl TextMarkup for BareText {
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
        match format.first() {
            Some(look) => vec![Element::new(SPAN).with(LOOK, look).with_children(nodes).into()],
            None => nodes,
        }
    }

    fn comment(comment: &Comment) -> Node {
        conflicts::remark(&comment.cause)
    }
}

/// Elements with the same meaning get one number, and the spelling of the first.
#[derive(Default)]
pub struct Shelf {
    elements: Vec<Element>,
    numbers: Map<u64, usize>,
}

impl Shelf {
    /// `None` if the element says nothing.
    pub fn put(&mut self, element: &Element) -> Option<String> {
        let number = *self.numbers.entry(meaning(element)?).or_insert(self.elements.len());
        if number == self.elements.len() {
            let mut element = element.clone();
            // This marks one word as misspelt, and other words will share the element.
            element.remove("err");
            self.elements.push(element);
        }
        Some(number.to_string())
    }

    pub fn get(&self, number: Option<&str>) -> Option<&Element> {
        self.elements.get(number?.parse::<usize>().ok()?)
    }

    pub fn lower(&mut self, paragraph: &Element) -> Element {
        let mut bare = Element::new(PARAGRAPH);
        let mut spaces = Spaces::of(paragraph);
        for child in paragraph.elements() {
            let content = match child.local() {
                "pPr" | "endParaRPr" => {
                    let attribute = if child.local() == "pPr" { LOOK } else { END };
                    conflicts::set_or_remove(&mut bare, attribute, self.put(child).as_deref());
                    continue;
                }
                "r" => self
                    .lower_text(&child.member("t").map(Element::own_text).unwrap_or_default(), &mut spaces),
                _ => {
                    let mut object = child.clone();
                    object.children.retain(|node| node.element().is_some_and(|inner| inner.local() != "rPr"));
                    spaces.is_after_word = true;
                    vec![self.object_for(&object)]
                }
            };
            let format: Format =
                child.member("rPr").and_then(|format| self.put(format)).into_iter().collect();
            bare.children.extend(BareText::formatted(content, &format));
        }
        bare
    }

    fn object_for(&mut self, element: &Element) -> Node {
        Element::new(&format!("{OBJECT}{}", self.put(element).unwrap_or_default())).into()
    }

    fn lower_text(&mut self, text: &str, spaces: &mut Spaces) -> Vec<Node> {
        let mut nodes = Vec::new();
        for character in text.chars() {
            let spelled = escaped(character.encode_utf8(&mut [0; 4]));
            if spaces.is_taken_for_layout(character) {
                nodes.push(self.object_for(&Element::new(TEXT).with_children([Node::Text(spelled.into())])));
            } else if let Some(Node::Text(before)) = nodes.last_mut() {
                before.push_str(&spelled);
            } else {
                nodes.push(Node::Text(spelled.into()));
            }
        }
        nodes
    }

    /// The reverse of [`Shelf::lower`]. `None` if the paragraph holds anything that is not on the shelf.
    pub fn raise(&self, bare: &Element) -> Option<Element> {
        let mut paragraph = Element::new("a:p").with_children(self.get(bare.get(LOOK)).cloned());
        self.raise_inline(bare, None, &mut paragraph)?;
        Some(paragraph.with_children(self.get(bare.get(END)).cloned()))
    }

    fn raise_inline(
        &self,
        holder: &Element,
        format: Option<&Element>,
        paragraph: &mut Element,
    ) -> Option<()> {
        for node in &holder.children {
            match node {
                Node::Text(_) => add_text(std::slice::from_ref(node), format, paragraph),
                Node::Element(span) if span.name == SPAN => {
                    self.raise_inline(span, self.get(span.get(LOOK)), paragraph)?
                }
                Node::Element(remark) if is_remark(remark) => paragraph.children.push(node.clone()),
                Node::Element(object) => {
                    add_object(self.get(object.name.strip_prefix(OBJECT))?, format, paragraph)
                }
                Node::Other(_) => return None,
            }
        }
        Some(())
    }
}

fn add_object(object: &Element, format: Option<&Element>, paragraph: &mut Element) {
    if object.name == TEXT {
        return add_text(&object.children, format, paragraph);
    }
    let format = format.filter(|_| matches!(object.local(), "br" | "fld")).cloned();
    paragraph
        .children
        .push(object.shell().with_children(format).with_children(object.children.clone()).into());
}

/// Adds text to the last run of the paragraph if that has this format, or else as a new run.
fn add_text(text: &[Node], format: Option<&Element>, paragraph: &mut Element) {
    let last = paragraph.children.last_mut().and_then(Node::element_mut);
    let last = last.filter(|last| last.local() == "r" && last.member("rPr") == format);
    if let Some(holder) = last.and_then(|run| run.member_mut("t")) {
        return holder.children.extend_from_slice(text);
    }
    let holder = Element::new(TEXT).with_children(text.to_vec());
    paragraph
        .children
        .push(Element::new("a:r").with_children(format.cloned()).with_children([holder]).into());
}

/// Tells which white space of a paragraph the engine would take for layout: all but one space between words.
struct Spaces {
    /// How many characters are still to come, up to the last that is no space.
    before_last_word: usize,
    is_after_word: bool,
}

impl Spaces {
    fn of(paragraph: &Element) -> Spaces {
        let runs = paragraph.elements().filter(|child| child.local() == "r");
        let text: String = runs.filter_map(|run| run.member("t")).map(Element::own_text).collect();
        Spaces { before_last_word: text.trim_ascii_end().chars().count(), is_after_word: false }
    }

    fn is_taken_for_layout(&mut self, next: char) -> bool {
        let is_between_words = self.is_after_word && self.before_last_word > 0;
        self.before_last_word = self.before_last_word.saturating_sub(1);
        self.is_after_word = !next.is_ascii_whitespace();
        next.is_ascii_whitespace() && !(next == ' ' && is_between_words)
    }
}
