//! The parts of a document as the view finds them. It notes which were read, so that the others can be listed too.

use std::cell::RefCell;

use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::package::{self, Link, Parts};
use crate::office::tree::{Element, Node};
use crate::office::view::Value;
use crate::xml::text::unescaped;

pub struct Source<'a> {
    pub parts: &'a Parts,
    read: RefCell<Set<String>>,
    /// What stands for a part wherever something links to it.
    values: RefCell<Map<String, Value>>,
    /// The links of each part by their ids. A sheet can have one for each of its cells.
    links: Map<(&'a str, &'a str), &'a Link>,
}

#[derive(Clone, Copy)]
pub struct Part<'a> {
    source: &'a Source<'a>,
    pub name: &'a str,
}

pub enum Target<'a> {
    Part(Part<'a>),
    Outside(String),
    Nothing,
}

impl<'a> Source<'a> {
    pub fn new(parts: &'a Parts) -> Source<'a> {
        let links = parts
            .iter()
            .flat_map(|(name, part)| part.links.iter().map(move |link| ((name, &*link.id), link)));
        Source { parts, read: RefCell::default(), values: RefCell::default(), links: links.collect() }
    }

    pub fn part(&'a self, name: &'a str) -> Part<'a> {
        Part { source: self, name }
    }
}

impl<'a> Part<'a> {
    pub fn root(self) -> Result<Element, OfficeError> {
        self.mark_as_read();
        let root = self.source.parts.tree(self.name)?.children.into_iter().find_map(|node| match node {
            Node::Element(root) => Some(root),
            _ => None,
        });
        Ok(root.unwrap_or_default())
    }

    /// The root of the first part of this kind to which this one links. It is empty if there is none.
    pub fn related_root(self, kind: &str) -> Result<Element, OfficeError> {
        self.related(kind).map_or(Ok(Element::default()), Part::root)
    }

    pub fn bytes(self) -> &'a [u8] {
        self.mark_as_read();
        self.source.parts.get(self.name).map_or(&[], |part| &part.content)
    }

    pub fn is_xml(self) -> bool {
        self.source.parts.get(self.name).is_some_and(|part| part.content_type.ends_with("xml"))
    }

    pub fn mark_as_read(self) {
        self.source.read.borrow_mut().insert(self.name.to_owned());
    }

    pub fn was_read(self) -> bool {
        self.source.read.borrow().contains(self.name)
    }

    /// The parts to which this one links, each with the kind of its link.
    pub fn linked(self) -> impl Iterator<Item = (&'a str, Part<'a>)> {
        let links = self.source.parts.links(self.name).iter();
        links.filter_map(move |link| Some((link.kind(), self.source.part(link.part()?))))
    }

    pub fn related(self, kind: &str) -> Option<Part<'a>> {
        self.linked().find(|(own, _)| *own == kind).map(|(_, part)| part)
    }

    pub fn target(self, id: &str) -> Target<'a> {
        let links: &Map<(&str, &str), &'a Link> = &self.source.links;
        match links.get(&(self.name, id)).map(|link| &link.target) {
            Some(package::Target::Part(name)) => Target::Part(self.source.part(name)),
            Some(package::Target::Outside(address) | package::Target::Unresolved(address)) => {
                Target::Outside(unescaped(address).into_owned())
            }
            None => Target::Nothing,
        }
    }

    /// The part to which the element refers by its `r:id`.
    pub fn part_for(self, element: &Element) -> Option<Part<'a>> {
        match self.target(element.get("r:id")?) {
            Target::Part(part) => Some(part),
            Target::Outside(_) | Target::Nothing => None,
        }
    }

    /// Says what stands for this part wherever something links to it.
    pub fn call(self, value: Value) {
        self.source.values.borrow_mut().insert(self.name.to_owned(), value);
    }

    /// What stands for this part. `find` is asked once at most, also if the part links back to itself.
    pub fn remembered(self, find: impl FnOnce() -> Value) -> Value {
        let known = self.source.values.borrow().get(self.name).cloned();
        known.unwrap_or_else(|| {
            self.call(Value::default());
            let value = find();
            self.call(value.clone());
            value
        })
    }
}
