//! Small things that all code about workbooks asks of an element.

use crate::office::tree::{self, Element, Node};
use crate::xml::tag::local_name;
use crate::xml::text::{escaped_value, unescaped};

pub trait ExcelElement {
    /// The name without its prefix. An extension often repeats an element of the standard under another prefix.
    fn local(&self) -> &str;
    /// The text directly inside, with its references decoded.
    fn own_text(&self) -> String;
    fn set_own_text(&mut self, text: &str);
    /// An attribute with its references decoded. It is empty if absent.
    fn plain(&self, attribute: &str) -> String;
    fn set_plain(&mut self, attribute: &str, text: &str);
    fn set_or_remove(&mut self, attribute: &str, value: Option<&str>);
    fn number(&self, attribute: &str) -> Option<u32>;
    fn set_number(&mut self, attribute: &str, number: usize);
    fn is_on(&self, attribute: &str) -> bool;
    fn local_child(&self, local: &str) -> Option<&Element>;
    /// The children of the child with this name.
    fn list(&self, name: &str) -> impl Iterator<Item = &Element>;
    /// Removes the children that are wanted, and returns them.
    fn take_where(&mut self, is_wanted: impl Fn(&Element) -> bool) -> Vec<Element>;
    fn take_child(&mut self, name: &str) -> Option<Element>;
    fn renamed(&self, name: &str) -> Element;
}

impl ExcelElement for Element {
    fn local(&self) -> &str {
        local_name(&self.name)
    }

    fn own_text(&self) -> String {
        let texts = self.children.iter().filter_map(|node| match node {
            Node::Text(text) => Some(unescaped(text)),
            _ => None,
        });
        texts.collect()
    }

    fn set_own_text(&mut self, text: &str) {
        self.children = Element::default().with_text(text).children;
    }

    fn plain(&self, attribute: &str) -> String {
        unescaped(self.get(attribute).unwrap_or_default()).into_owned()
    }

    fn set_plain(&mut self, attribute: &str, text: &str) {
        self.set(attribute, &escaped_value(text));
    }

    fn set_or_remove(&mut self, attribute: &str, value: Option<&str>) {
        match value {
            Some(value) => self.set(attribute, value),
            None => _ = self.remove(attribute),
        }
    }

    fn number(&self, attribute: &str) -> Option<u32> {
        self.get(attribute)?.trim().parse().ok()
    }

    fn set_number(&mut self, attribute: &str, number: usize) {
        self.set(attribute, &number.to_string());
    }

    fn is_on(&self, attribute: &str) -> bool {
        matches!(self.get(attribute), Some("1" | "true"))
    }

    fn local_child(&self, local: &str) -> Option<&Element> {
        self.elements().find(|child| child.local() == local)
    }

    fn list(&self, name: &str) -> impl Iterator<Item = &Element> {
        self.child(name).into_iter().flat_map(Element::elements)
    }

    fn take_where(&mut self, is_wanted: impl Fn(&Element) -> bool) -> Vec<Element> {
        let taken = self.children.extract_if(.., |node| node.element().is_some_and(&is_wanted));
        taken
            .filter_map(|node| if let Node::Element(element) = node { Some(element) } else { None })
            .collect()
    }

    fn take_child(&mut self, name: &str) -> Option<Element> {
        self.take_where(|child| child.name == name).pop()
    }

    fn renamed(&self, name: &str) -> Element {
        let tag =
            self.attributes().fold(Element::new(name), |tag, (attribute, value)| tag.with(attribute, value));
        tag.with_children(self.children.clone())
    }
}

/// XML has two spellings of each truth value. Excel writes one, and LibreOffice the other.
pub fn usual_spelling(value: &str) -> &str {
    match value {
        "true" => "1",
        "false" => "0",
        _ => value,
    }
}

/// Makes a list's `count` true, if it has one.
pub fn recount(list: &mut Element) {
    if list.get("count").is_some() {
        list.set_number("count", list.elements().count());
    }
}

/// The root element of a whole tree.
pub fn into_root(tree: Element) -> Element {
    let root = |node| if let Node::Element(root) = node { Some(root) } else { None };
    tree.children.into_iter().find_map(root).unwrap_or_default()
}

/// Reads the source of one element, which need not declare its prefixes.
pub fn parsed(xml: &str) -> Option<Element> {
    tree::read("", xml.to_owned().into(), &[]).ok().map(into_root)
}
