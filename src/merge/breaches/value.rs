//! A value that an edit adds or removes, and the field that it belongs to.
//!
//! ```text
//! <tank tag="T1"/>                   the record is `tank`, the field `@tag`, and the value "T1"
//! <tank><name>T1</name></tank>       the record is `tank`, the field `name`, and the value "T1"
//! ```

use std::fmt;

use crate::delta::EditId;
use crate::rules::{Column, Name, OwnValue, Traits, Version};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;

/// A longer text is neither a name nor a number, so no check needs it.
const MAX_VALUE_BYTES: usize = 1000;

/// An attribute's value, or the text of an element without children.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// The edit that adds or removes the value.
    pub edit: EditId,
    /// The side's version for an added value, and the base for a removed one.
    pub version: &'a Version,
    pub element: NodeId,
    /// The attribute's local name, or `None` if the value is the element's text.
    pub attribute: Option<&'a str>,
    pub raw: &'a str,
}

impl<'a> Value<'a> {
    /// The local name of the element.
    pub fn kind(&self) -> &'a str {
        self.version.local_name(self.element)
    }

    /// The name of the field: that of the attribute, or for a text that of its element.
    pub fn name(&self) -> &'a str {
        self.attribute.unwrap_or(self.kind())
    }

    pub fn traits(&self) -> &'a Traits {
        self.version.traits(self.element)
    }

    /// The record that the value belongs to: an attribute's element, or for a text the parent of its element.
    pub fn record(&self) -> NodeId {
        if self.attribute.is_some() { self.element } else { self.version.parent(self.element) }
    }

    pub fn field(&self) -> RecordField<'a> {
        RecordField {
            record: self.version.local_name(self.record()),
            name: self.name(),
            is_attribute: self.attribute.is_some(),
        }
    }

    /// Whether the value is its record's first attribute, or the text of its record's first child element.
    pub fn comes_first(&self) -> bool {
        let mut attributes =
            self.version.attributes(self.element).filter(|found| found.declared_prefix().is_none());
        match self.attribute {
            Some(name) => attributes.next().is_some_and(|first| local_name(first.name) == name),
            None => self.version.previous_element(self.element).is_none(),
        }
    }
}

/// One field of one kind of record, such as the `@tag` of a `tank`. Both are given by local names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RecordField<'a> {
    record: &'a str,
    pub name: &'a str,
    is_attribute: bool,
}

impl RecordField<'_> {
    /// This field in every record of that kind.
    pub fn column(self) -> Column {
        let (record, wide) = (Name::of(self.record), self.wide_column());
        if self.is_attribute {
            Column { element: record, ..wide }
        } else {
            Column { parent: Some(record), ..wide }
        }
    }

    /// The field of this name in records of any kind.
    pub fn wide_column(self) -> Column {
        let element = if self.is_attribute { Name::any() } else { Name::of(self.name) };
        Column { parent: None, element, value: OwnValue::of(self.is_attribute.then_some(self.name)).path() }
    }
}

impl fmt::Display for RecordField<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.is_attribute { "@" } else { "" }, self.name)
    }
}

/// The element's text as a value, if it is short and the element has no children.
pub fn text_of(edit: EditId, version: &Version, element: NodeId) -> Option<Value<'_>> {
    let is_short = version.content(element).len() <= MAX_VALUE_BYTES;
    (is_short && version.has_text(element) && !version.has_children(element)).then(|| Value {
        edit,
        version,
        element,
        attribute: None,
        raw: trim(version.slice(version.content(element))),
    })
}

/// The element's attributes, and then its text.
pub fn values_of(edit: EditId, version: &Version, element: NodeId) -> impl Iterator<Item = Value<'_>> {
    let attributes = version.attributes(element).filter(|found| found.declared_prefix().is_none());
    attributes
        .map(move |found| Value {
            edit,
            version,
            element,
            attribute: Some(local_name(found.name)),
            raw: found.value,
        })
        .chain(text_of(edit, version, element))
}
