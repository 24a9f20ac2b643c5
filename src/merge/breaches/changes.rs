//! What one side adds to the merge and removes from it, apart from what the other side did too or contests.

use std::collections::BTreeMap;
use std::fmt;

use crate::delta::{Combination, EditId, Op, Tag};
use crate::rules::{Column, Name, OwnValue, Traits, Version};
use crate::sides::Side;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;
use crate::xml::{NodeId, Span};

/// A longer text is neither a name nor a number.
const MAX_VALUE_BYTES: usize = 1000;

/// An attribute's value, or the text of an element without children.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub edit: EditId,
    pub version: &'a Version,
    pub element: NodeId,
    /// The local name; `None` for the text.
    pub attribute: Option<&'a str>,
    pub raw: &'a str,
}

impl<'a> Value<'a> {
    pub fn kind(&self) -> &'a str {
        self.version.local_name(self.element)
    }

    /// What people call the field.
    pub fn name(&self) -> &'a str {
        self.attribute.unwrap_or(self.kind())
    }

    pub fn traits(&self) -> &'a Traits {
        self.version.traits(self.element)
    }

    /// The element that has the attribute, or that holds the element with the text.
    pub fn record(&self) -> NodeId {
        if self.attribute.is_some() { self.element } else { self.version.parent(self.element) }
    }

    pub fn field(&self) -> Field<'a> {
        Field {
            record: self.version.local_name(self.record()),
            name: self.name(),
            is_attribute: self.attribute.is_some(),
        }
    }

    /// Whether it is the first thing that its record says.
    pub fn comes_first(&self) -> bool {
        let mut attributes =
            self.version.attributes(self.element).filter(|found| found.declared_prefix().is_none());
        match self.attribute {
            Some(name) => attributes.next().is_some_and(|first| local_name(first.name) == name),
            None => self.version.previous_element(self.element).is_none(),
        }
    }
}

/// An attribute, or a child with a text, of one kind of record.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Field<'a> {
    record: &'a str,
    pub name: &'a str,
    is_attribute: bool,
}

impl Field<'_> {
    /// This field in every record of that kind.
    pub fn column(self) -> Column {
        let (record, wide) = (Name::of(self.record), self.wide_column());
        if self.is_attribute {
            Column { element: record, ..wide }
        } else {
            Column { parent: Some(record), ..wide }
        }
    }

    /// The fields of this name in records of any kind.
    pub fn wide_column(self) -> Column {
        let element = if self.is_attribute { Name::any() } else { Name::of(self.name) };
        Column { parent: None, element, value: OwnValue::of(self.is_attribute.then_some(self.name)).path() }
    }
}

impl fmt::Display for Field<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.is_attribute { "@" } else { "" }, self.name)
    }
}

pub struct Changes<'a> {
    pub side: Side,
    pub version: &'a Version,
    /// Sorted by where they lie in the base.
    pub edits: Vec<EditId>,
    /// The inserts and deletes of children, by their parent in the base.
    pub lists: BTreeMap<NodeId, Vec<EditId>>,
    /// In this side's version, at any depth.
    pub new_elements: Vec<(EditId, NodeId)>,
    pub added: Vec<Value<'a>>,
    /// In the base.
    pub removed: Vec<Value<'a>>,
}

impl<'a> Changes<'a> {
    /// `None` unless both sides have some.
    pub fn of_both(all: &Combination<'a>) -> Option<[Changes<'a>; 2]> {
        let counts = |&id: &EditId| {
            !all.edit(id).is_layout() && !all.is_contested(id) && (all.is_own(id) || all.is_united(id))
        };
        let [ours, theirs] = Side::BOTH.map(|side| all.ids(side).filter(counts).collect::<Vec<_>>());
        (!ours.is_empty() && !theirs.is_empty())
            .then(|| [Changes::of(all, Side::Ours, ours), Changes::of(all, Side::Theirs, theirs)])
    }

    fn of(all: &Combination<'a>, side: Side, mut edits: Vec<EditId>) -> Changes<'a> {
        edits.sort_by_key(|&id| all.place(id));
        let mut changes = Changes {
            side,
            version: all.version(side),
            edits: Vec::new(),
            lists: BTreeMap::new(),
            new_elements: Vec::new(),
            added: Vec::new(),
            removed: Vec::new(),
        };
        for &id in &edits {
            match all.edit(id).op {
                Op::Tag { old, new, .. } => changes.add_tag(id, Tag { version: all.base, id: old }, new),
                _ => changes.add_content(all, id),
            }
            if all.edit(id).is_sibling() {
                changes.lists.entry(all.edit(id).parent).or_default().push(id);
            }
        }
        Changes { edits, ..changes }
    }

    fn add_tag(&mut self, edit: EditId, old: Tag<'a>, new: NodeId) {
        if old.version.local_name(old.id) != self.version.local_name(new) {
            self.removed.extend(text_of(edit, old.version, old.id));
        }
        for change in old.changes(Tag { version: self.version, id: new }) {
            let attribute = Some(local_name(change.name()));
            let value = |version, element, raw| Value { edit, version, element, attribute, raw };
            self.removed.extend(change.old.map(|found| value(old.version, old.id, found.value)));
            self.added.extend(change.new.map(|found| value(self.version, new, found.value)));
        }
    }

    fn add_content(&mut self, all: &Combination<'a>, id: EditId) {
        let (base, version, edit, matching) =
            (all.base, self.version, all.edit(id), &all.delta(self.side).matching);
        if let (Op::Text { .. }, Some(now)) = (edit.op, matching.new_of(edit.parent)) {
            self.removed.extend(text_of(id, base, edit.parent));
            self.added.extend(text_of(id, version, now));
        }
        for splice in &edit.splices {
            for node in elements_in(base, splice.old).filter(|&node| matching.new_of(node).is_none()) {
                self.removed.extend(values_of(id, base, node));
            }
            for node in elements_in(version, splice.new).filter(|&node| matching.old_of(node).is_none()) {
                self.new_elements.push((id, node));
                self.added.extend(values_of(id, version, node));
            }
        }
    }

    /// The edits that start in this span of the base.
    pub fn within(&self, all: &Combination, span: Span) -> &[EditId] {
        let from = self.edits.partition_point(|&id| all.place(id).start < span.start);
        &self.edits[from..self.edits.partition_point(|&id| all.place(id).start < span.end)]
    }
}

fn elements_in(version: &Version, span: Span) -> impl Iterator<Item = NodeId> {
    let nodes = version.slice(span).contains('<').then(|| version.nodes_in(span));
    nodes.into_iter().flatten().filter(|&id| version.is_element(id))
}

fn text_of(edit: EditId, version: &Version, element: NodeId) -> Option<Value<'_>> {
    let is_short = version.content(element).len() <= MAX_VALUE_BYTES;
    (is_short && version.has_text(element) && !version.has_children(element)).then(|| Value {
        edit,
        version,
        element,
        attribute: None,
        raw: trim(version.slice(version.content(element))),
    })
}

fn values_of(edit: EditId, version: &Version, element: NodeId) -> impl Iterator<Item = Value<'_>> {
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
