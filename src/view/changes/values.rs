//! The whole old and new values of a change. They are read from the files, in which nothing is left out.

use super::gatherer::Gatherer;
use crate::delta::{AttributeChange, Tag};
use crate::diff::Age;
use crate::rules::Version;
use crate::view::ignore::Origin;
use crate::view::model::{AttributeValues, Values};
use crate::xml::NodeId;
use crate::xml::tag::{Attribute, Attributes};

impl<'a> Gatherer<'a> {
    /// `None` if the values are not wanted.
    pub fn values_of_text(&self, old: NodeId, new: NodeId) -> Option<Box<Values>> {
        let value = |age, id| {
            let (file, id) = self.node_in_file(age, id);
            file.string_value(id)
        };
        let values = || Values::Text { old: value(Age::Old, old), new: value(Age::New, new) };
        self.options.values.then(|| Box::new(values()))
    }

    /// `None` if the values are not wanted.
    pub fn values_of_tag(
        &self,
        renamed: Option<[Tag; 2]>,
        changes: &[AttributeChange<'a>],
    ) -> Option<Box<Values>> {
        let name = |age, tag: Tag| {
            let (file, id) = self.node_in_file(age, tag.id);
            file.name(id).to_owned()
        };
        let values = || Values::Tag {
            names: renamed.map(|[old, new]| [name(Age::Old, old), name(Age::New, new)]),
            attributes: changes.iter().map(|change| self.values_of_attribute(change)).collect(),
        };
        self.options.values.then(|| Box::new(values()))
    }

    /// The change, with its attributes as the files spell them.
    pub fn change_in_files(&self, change: &AttributeChange<'a>) -> AttributeChange<'a> {
        let in_file = |age, attribute: Option<Attribute<'a>>| match self.origin(age) {
            Some(origin) => Attributes::new(origin.whole.text(), origin.span(attribute?.span)).next(),
            None => attribute,
        };
        AttributeChange { old: in_file(Age::Old, change.old), new: in_file(Age::New, change.new) }
    }

    fn values_of_attribute(&self, change: &AttributeChange<'a>) -> AttributeValues {
        let change = self.change_in_files(change);
        let [old, new] = [change.old, change.new].map(|side| side.map(|attribute| attribute.parsed_value()));
        AttributeValues { name: change.name().to_owned(), old, new }
    }

    fn node_in_file(&self, age: Age, id: NodeId) -> (&'a Version, NodeId) {
        match self.origin(age) {
            Some(origin) => (&origin.whole, origin.node(id)),
            None => (age.pick(self.delta.old, self.delta.new), id),
        }
    }

    fn origin(&self, age: Age) -> Option<&'a Origin> {
        self.origins.map(|origins| age.pick(&origins.old, &origins.new))
    }
}
