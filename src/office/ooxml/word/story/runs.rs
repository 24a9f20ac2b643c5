//! Writes the content of a paragraph as runs, inside the elements that track their changes.

use crate::office::ooxml::word::markup::{RUN, is_field_code, is_properties};
use crate::office::ooxml::word::pieces::{Content, Field, Form, Piece};
use crate::office::tree::{Element, Node};
use crate::xml::text::escaped;

/// The children of a paragraph or a wrapper, so far.
#[derive(Default)]
pub struct Runs {
    pub nodes: Vec<Node>,
}

/// The element without its content.
pub fn shell(element: &Element) -> Element {
    element.shell().with_children(element.elements().filter(|child| is_properties(&child.name)).cloned())
}

fn holding(name: &str, text: &str) -> Element {
    Element::new(name).with("xml:space", "preserve").with_children([Node::Text(escaped(text).into())])
}

pub fn text_element(text: &str) -> Element {
    holding("w:t", text)
}

pub fn code_element(code: &str) -> Element {
    holding("w:instrText", code)
}

impl Runs {
    /// Adds a run with one child. `changes` go from the outermost inwards.
    pub fn add_run(&mut self, mut child: Element, format: Option<&Element>, changes: &[&Element]) {
        if changes.iter().any(|change| change.name == "w:del") {
            if child.name == "w:t" {
                child.name = "w:delText".into();
            } else if is_field_code(&child) {
                child.name = "w:delInstrText".into();
            }
        }
        self.add(Element::new(RUN).with_children(format.cloned()).with_children([child]), changes);
    }

    /// Continues the last tracked change if that is the same one.
    pub fn add(&mut self, element: Element, changes: &[&Element]) {
        add_within(&mut self.nodes, element, changes);
    }

    pub fn add_field(&mut self, field: &Field) {
        match &field.form {
            Form::Simple(tag) => self.add_wrapper(tag, &field.result),
            Form::Complex { head, tail } => {
                for pieces in [head, &field.result, tail] {
                    self.add_pieces(pieces);
                }
            }
        }
    }

    fn add_wrapper(&mut self, wrapper: &Element, pieces: &[Piece]) {
        let mut inner = Runs::default();
        inner.add_pieces(pieces);
        self.add(shell(wrapper).with_children(inner.nodes), &[]);
    }

    fn add_pieces(&mut self, pieces: &[Piece]) {
        for Piece { content, format, changes } in pieces {
            match content {
                Content::Text(text) => self.add_run(text_element(text), *format, changes),
                Content::Code(code) => self.add_run(code_element(code), *format, changes),
                Content::InRun(child) => self.add_run((*child).clone(), *format, changes),
                Content::BesideRuns(element) => self.add((*element).clone(), changes),
                Content::Wrapper(wrapper, inner) => self.add_wrapper(wrapper, inner),
                Content::Field(field) => self.add_field(field),
            }
        }
    }
}

fn add_within(nodes: &mut Vec<Node>, element: Element, changes: &[&Element]) {
    let Some((outermost, inner)) = changes.split_first() else { return nodes.push(element.into()) };
    let tag = outermost.shell();
    if nodes.last().and_then(Node::element).is_none_or(|last| last.shell() != tag) {
        nodes.push(tag.into());
    }
    if let Some(change) = nodes.last_mut().and_then(Node::element_mut) {
        add_within(&mut change.children, element, inner);
    }
}
