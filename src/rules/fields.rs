//! The fields of a record: its attributes and its simple children. A record can be compared with its
//! siblings field by field.

use super::Version;
use crate::xml::NodeId;
use crate::xml::lexical::trim;

/// One field, named as the document spells it, with its prefix.
#[derive(Clone, Copy)]
pub enum Field<'a> {
    Attribute(&'a str),
    /// The text of the first child with this name.
    Child(&'a str),
}

impl<'a> Field<'a> {
    /// The attributes of a record, and then those of its child elements that have no children.
    pub fn all_of(version: &'a Version, record: NodeId) -> impl Iterator<Item = Field<'a>> {
        let attributes = version.attributes(record).map(|attribute| Field::Attribute(attribute.name));
        let children = version.child_elements(record).filter(|&id| !version.has_children(id));
        attributes.chain(children.map(|id| Field::Child(version.name(id))))
    }

    /// The raw value. `None` if the record lacks the field, or if the child is empty.
    pub fn value(self, version: &Version, record: NodeId) -> Option<&str> {
        match self {
            Field::Attribute(name) => version.attribute(record, name),
            Field::Child(name) => {
                let child = version.child_elements(record).find(|&id| version.name(id) == name)?;
                Some(trim(version.slice(version.content(child)))).filter(|text| !text.is_empty())
            }
        }
    }
}
