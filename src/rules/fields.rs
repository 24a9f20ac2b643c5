//! The single values of a record, by which it can be compared with its siblings.

use super::Version;
use crate::xml::NodeId;
use crate::xml::lexical::trim;

#[derive(Clone, Copy)]
pub enum Field<'a> {
    Attribute(&'a str),
    /// The text of the first child with this name.
    Child(&'a str),
}

impl<'a> Field<'a> {
    /// The attributes of a record, and then its children that hold no elements.
    pub fn all_of(version: &'a Version, record: NodeId) -> impl Iterator<Item = Field<'a>> {
        let attributes = version.attributes(record).map(|attribute| Field::Attribute(attribute.name));
        let children = version.child_elements(record).filter(|&id| !version.has_children(id));
        attributes.chain(children.map(|id| Field::Child(version.name(id))))
    }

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
