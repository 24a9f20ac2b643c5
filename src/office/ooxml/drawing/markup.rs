//! Reads DrawingML elements, whatever their prefixes.

use super::noise::is_cached_field;
use crate::office::tree::{Element, Node};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};

/// Holds newer markup, and a fallback for older programs.
pub const ALTERNATIVES: &str = "AlternateContent";

pub trait DrawingElement {
    /// The name without its prefix.
    fn local(&self) -> &str;

    /// The first child with this local name.
    fn member(&self, local: &str) -> Option<&Element>;

    fn member_mut(&mut self, local: &str) -> Option<&mut Element>;

    fn remove_members(&mut self, local: &str);

    /// For a holder of alternatives, the first element of its first choice. Any other element is its own choice.
    fn choice(&self) -> &Element;

    fn number(&self, attribute: &str) -> Option<i64>;

    /// The text that stands directly in the element.
    fn own_text(&self) -> String;

    /// The words of each paragraph, without those that a save fills in.
    fn lines(&self) -> Vec<String>;
}

impl DrawingElement for Element {
    fn local(&self) -> &str {
        local_name(&self.name)
    }

    fn member(&self, local: &str) -> Option<&Element> {
        self.elements().find(|child| child.local() == local)
    }

    fn member_mut(&mut self, local: &str) -> Option<&mut Element> {
        self.elements_mut().find(|child| child.local() == local)
    }

    fn remove_members(&mut self, local: &str) {
        self.children.retain(|node| node.element().is_none_or(|child| child.local() != local));
    }

    fn choice(&self) -> &Element {
        let choice = self.member("Choice").filter(|_| self.local() == ALTERNATIVES);
        choice.and_then(|choice| choice.elements().next()).unwrap_or(self)
    }

    fn number(&self, attribute: &str) -> Option<i64> {
        self.get(attribute)?.parse().ok()
    }

    fn own_text(&self) -> String {
        let texts = self.children.iter().filter_map(|node| match node {
            Node::Text(text) => Some(unescaped(text)),
            Node::Element(_) | Node::Other(_) => None,
        });
        texts.collect()
    }

    fn lines(&self) -> Vec<String> {
        let line = |element: &Element| match element.local() {
            "p" => Some(line_of(element)),
            // A comment on a slide has its words in this, if it is of the older kind.
            "text" => Some(element.own_text()),
            _ => None,
        };
        self.all().filter_map(line).collect()
    }
}

fn line_of(paragraph: &Element) -> String {
    let mut line = String::new();
    for child in paragraph.elements().filter(|child| !is_cached_field(child)) {
        if child.local() == "br" {
            line.push(' ');
        }
        line.extend(child.choice().all().filter(|element| element.local() == "t").map(Element::own_text));
    }
    line
}

/// The element's words on one line.
pub fn words_of(element: &Element) -> String {
    collapsed(&element.lines().join(" "))
}
